//! How text is set: its size, its lines, and their places in a box. Nothing here draws on a canvas.

mod breaks;
mod line_ends;
mod lines;
mod measure;
mod placement;
mod reading;
mod stand_in;
#[cfg(feature = "text-style")]
mod style;
mod wrap;

pub use line_ends::{in_pieces, next_character, without_return};
pub use lines::Lines;
pub use placement::{Align, TextLayout, VerticalAlign};
pub use reading::{Formatted, Text};
#[cfg(feature = "console")]
pub use stand_in::stand_in;
#[cfg(feature = "text-style")]
pub use style::PackedTextStyle;
