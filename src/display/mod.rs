//! The public display types: a blocking, an async and a polled one, which carry out actions.

mod asynch;
mod blocking;
#[cfg(feature = "console")]
mod console;
mod drawing;
mod find;
mod options;
mod perform;
mod pins;
mod polled;
mod reset;

pub use asynch::{AsyncDisplay, AsyncStaticDisplay};
pub use blocking::{Display, StaticDisplay};
pub use pins::{ControlPins, Pins};
pub use polled::PolledDisplay;
pub use reset::{pulse_reset, pulse_reset_async};

/// The delay of the sequences that never wait.
struct NoDelay;

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, _ns: u32) {}

    async fn delay_ms(&mut self, _ms: u32) {}
}
