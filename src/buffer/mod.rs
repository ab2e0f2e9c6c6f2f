//! The buffers in which a display keeps its picture. The buffer is a display's third type parameter.
//!
//! | Buffer | Created by | Holds | A flush sends |
//! |---|---|---|---|
//! | [`Frame`] | `Display::new` | the picture | the bytes that drawing changed |
//! | `&mut Frame` | `Display::from_frame` | the picture, in memory that you provide | the bytes that drawing changed |
//! | [`Shadowed`] | `with_shadow` | two copies of the picture | the bytes that differ from the screen |
//! | [`LentPixels`] | `Display::from_pixels` | two copies, in memory that you provide | the bytes that differ from the screen |
//! | [`Strips`] | `Display::from_strips` | eight rows | the whole picture, as your closure draws it |
//! | `Console` | `with_packed_console`, `with_console` | the picture and a cursor | the bytes that printing changed |

mod changes;
mod drawing;
mod flushable;
mod frame;
mod marks;
mod pixels;
mod polled;
mod scene;
mod search;
mod shadow;
mod snapshot;
mod strips;

use changes::Changes;
pub(crate) use flushable::{Flushable, HoldsFrame, Region};
pub use frame::Frame;
pub use pixels::{LentPixels, Pixels};
pub(crate) use polled::PolledBuffer;
pub use scene::SceneEnd;
pub use shadow::{Shadow, Shadowed};
pub(crate) use snapshot::SecondBuffer;
pub use strips::{Strip, Strips};

#[cfg(feature = "console")]
pub use crate::console::{Console, ConsoleFont, PackedConsole};
use crate::panel::Panel;

/// Any of the buffers in this module. This trait is sealed.
pub trait Buffer<P: Panel>: Flushable<P> {}

/// A buffer that holds the whole picture, so that you can draw on it and flush it. That is every buffer except
/// [`Strips`]. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` holds no picture to flush: use `draw_strips`")]
pub trait WholeBuffer<P: Panel>: Buffer<P> + HoldsFrame<P> {}

/// A plain [`Frame`], with or without a shadow buffer. Raw access and scrolling need one. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a plain frame")]
pub trait FrameBuffer<P: Panel>: WholeBuffer<P> {}
