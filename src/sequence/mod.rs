//! What to send, wait for and switch, as steps. Nothing here does I/O.
//!
//! A call on [`State`] records what the user wants and returns a [`Sequence`] of steps. A [`Runner`]
//! turns those into [`Action`]s. Asking it for the next action confirms the one before, so an action
//! that failed, or whose future was dropped, is never taken for done.

mod calls;
mod hooks;
mod phase;
mod polling;
mod power;
mod power_down;
mod region_writer;
mod runner;
mod scroll;
mod start_up;
mod state;
mod steps;

pub(crate) use hooks::Hooks;
pub use hooks::Progress;
pub(crate) use polling::Poller;
pub(crate) use power::Wiring;
pub(crate) use runner::{Action, Runner};
pub(crate) use start_up::{AFTER_A_FAILURE_MS, RETRY_MS, USUAL_AFTER_PULSE_MS, boot_wait_ms};
pub(crate) use state::State;
pub(crate) use steps::{ControlPin, Sequence};
