//! Where the pixels wait: the third type parameter of a display.
//!
//! | Buffer | Made by | Holds | A flush sends |
//! |---|---|---|---|
//! | [`Frame`] | `Display::new` | the picture | the bytes that drawing changed |
//! | `&mut Frame` | `Display::from_frame` | the same, in memory that you lend | the same |
//! | [`Shadowed`] | `with_shadow` | the picture twice | the bytes that differ from the glass |
//! | [`LentPixels`] | `Display::from_pixels` | the same, in memory that you lend | the same |
//! | [`Strips`] | `Display::from_strips` | eight rows | everything, as your closure draws it |
//! | `Console` | `with_packed_console`, `with_console` | the picture and a cursor | the bytes that printing changed |

mod drawing;
mod flushable;
mod frame;
mod marks;
mod pixels;
mod scene;
mod search;
mod shadow;
mod strips;

pub(crate) use flushable::{Flushable, HoldsFrame, Region};
pub use frame::Frame;
pub use pixels::{LentPixels, Pixels};
pub use scene::SceneEnd;
pub use shadow::{Shadow, Shadowed};
pub use strips::{Strip, Strips};

#[cfg(feature = "console")]
pub use crate::console::{Console, ConsoleFont, PackedCells, PackedConsole};
use crate::panel::Panel;

/// Any of the buffers in this module. Sealed.
pub trait Buffer<P: Panel>: Flushable<P> {}

/// A buffer that holds the whole picture, and so can be drawn to and flushed: any but [`Strips`]. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` holds no picture to flush: use `draw_strips`")]
pub trait WholeBuffer<P: Panel>: Buffer<P> + HoldsFrame<P> {}

/// A buffer whose bytes are the picture as it is: a [`Frame`], with or without a shadow. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a plain frame")]
pub trait FrameBuffer<P: Panel>: WholeBuffer<P> {}
