//! Drawing. A call on a [`Canvas`] goes to a painter, which asks its `View` what is visible and where that
//! lies, and then changes the bytes of a `Surface`.

mod blend;
mod blit;
mod bytes;
mod canvas;
mod clear;
mod contiguous;
mod fill;
mod line;
mod merge;
mod pixels;
mod round;
mod shared_methods;
#[cfg(feature = "console")]
mod slide;
mod slope;
mod span;
mod sprite;
mod stencil;
mod surface;
mod text;
mod text_box;
mod triangle;
mod view;
mod window;

pub use canvas::{Canvas, Sealed};
pub use clear::clear;
pub use contiguous::fill_contiguous;
pub use fill::fill_solid;
pub use pixels::draw_pixels;
pub(crate) use shared_methods::{draw_target_methods, inherent_methods};
pub use surface::{Block, CELL, Place, Surface};
pub use view::View;
pub use window::Window;
#[cfg(feature = "console")]
pub use {slide::slide_up, text::Pen};
