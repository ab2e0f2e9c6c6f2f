//! How text is set: its size, its lines, and their places in a box. Nothing here draws on a canvas.

mod lines;
mod measure;
mod placement;
mod reading;
#[cfg(feature = "text-style")]
mod style;

pub use measure::{Piece, in_pieces};
pub use placement::{Align, TextLayout, VerticalAlign};
pub use reading::{Formatted, Text};
#[cfg(feature = "text-style")]
pub use style::PackedTextStyle;
