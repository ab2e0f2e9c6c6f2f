//! Pixels, fills, blits and text onto a surface.

mod blit;
pub mod bytes;
mod canvas;
mod clear;
mod contiguous;
mod fill;
mod merge;
mod shared_methods;
mod stencil;
mod surface;
mod text;

pub use blit::blit;
pub use canvas::Canvas;
pub use clear::{blank, clear};
pub use contiguous::fill_contiguous;
pub use fill::fill_solid;
pub(crate) use shared_methods::{draw_target, packed_drawing};
pub use surface::{CELL, Surface, draw_pixels};
pub use text::{blit_colored, draw_formatted, draw_text};
