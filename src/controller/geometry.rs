//! Where the glass lies among the chip's outputs, and so in its RAM.

use super::Orientation;

/// The part of the chip's outputs that the glass is wired to, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub width: u32,
    pub height: u32,
    /// The RAM column at the left edge of the upright picture.
    pub column_offset: u32,
    /// The first scan line with glass on it.
    pub row_offset: u32,
}

impl Geometry {
    pub const fn last_row(&self) -> u8 {
        self.height as u8 - 1
    }

    /// The RAM column of the buffer's first pixel. Off-centre glass moves when columns are flipped.
    pub const fn first_column(&self, ram_columns: u32, orientation: Orientation) -> u8 {
        if orientation.flips_columns() {
            (ram_columns - self.width - self.column_offset) as u8
        } else {
            self.column_offset as u8
        }
    }

    /// The display offset that puts RAM row 0 on the edge of the glass.
    pub const fn display_offset(&self, ram_rows: u32, orientation: Orientation) -> u8 {
        if orientation.flips_rows() {
            ((ram_rows - self.row_offset) % ram_rows) as u8
        } else {
            self.row_offset as u8
        }
    }
}
