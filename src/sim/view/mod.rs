//! What you look at or load: pictures, recordings, traces and captures.

mod capture;
mod picture;
mod recording;
mod sight;
mod snapshot;
pub mod terminal;
mod trace;

pub use capture::Capture;
pub use picture::Picture;
pub use recording::Recording;
pub use sight::Sight;
pub use terminal::Pane;
pub use trace::{Trace, TraceError};
