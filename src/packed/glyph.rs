//! One character of a packed font.

use embedded_graphics_core::geometry::Point;

use crate::controller::Color;

/// One character. Its x and y are the font's: exchanged, if that is packed for a quarter turn.
#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    pub(super) advance: u8,
    pub(super) shape: &'a [u8; 4],
    /// Its pixels, and whatever follows them in the font.
    pub pixels: &'a [u8],
}

impl Glyph<'_> {
    pub const BLANK: Self = Self { advance: 0, shape: &[0; 4], pixels: &[] };

    /// As wide, with no pixels.
    pub fn blanked(self) -> Self {
        Self { advance: self.advance, ..Self::BLANK }
    }

    pub const fn advance(&self) -> i32 {
        self.advance as i32
    }

    /// The top left of its pixels, from the pen.
    pub const fn corner(&self) -> Point {
        Point::new(self.shape[0] as i8 as i32, self.shape[1] as i8 as i32)
    }

    pub const fn columns(&self) -> usize {
        self.shape[2] as usize
    }

    pub const fn rows(&self) -> usize {
        self.shape[3] as usize
    }

    /// How much of a pixel is covered, from 0 to 15.
    #[cfg(feature = "text-style")]
    pub fn coverage<C: Color>(&self, column: usize, row: usize) -> u8 {
        let line = row / C::ROWS_PER_LINE * self.columns().div_ceil(C::COLUMNS_PER_BYTE);
        let byte = self.pixels.get(line + column / C::COLUMNS_PER_BYTE).copied().unwrap_or(0);
        (byte >> C::shift(column, row) & C::PIXEL) * (15 / C::PIXEL)
    }

    /// The picture's rows that its pixels take, counted from the pen.
    pub const fn ink_rows(&self, transposed: bool) -> core::ops::Range<i32> {
        let top = if transposed { self.corner().x } else { self.corner().y };
        top..top + if transposed { self.columns() } else { self.rows() } as i32
    }

    /// Likewise its columns.
    pub const fn ink_columns(&self, transposed: bool) -> core::ops::Range<i32> {
        self.ink_rows(!transposed)
    }

    pub(super) const fn is_whole<C: Color>(&self) -> bool {
        let line = self.columns().div_ceil(C::COLUMNS_PER_BYTE);
        self.pixels.len() >= line * self.rows().div_ceil(C::ROWS_PER_LINE)
    }
}
