//! How pixels lie in a chip's RAM.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor};

/// A colour that some chip shows: [`BinaryColor`] or [`Gray4`]. Sealed.
pub trait Color: PixelColor + From<BinaryColor> + Packing {}

impl Color for BinaryColor {}
impl Color for Gray4 {}

/// RAM is a stack of *lines* of bytes. A mono line is a page: each byte is eight rows of one
/// column, top row in bit 0. A grey line is one row: each byte is two columns, the left one in the
/// high nibble.
pub trait Packing: Copy {
    const GRAY: bool;
    const ROWS_PER_LINE: usize = if Self::GRAY { 1 } else { 8 };
    const COLUMNS_PER_BYTE: usize = if Self::GRAY { 2 } else { 1 };

    /// Room for the lines that are drawn at once without a frame.
    type Strip: Bytes;

    /// A byte whose pixels all have this colour.
    fn fill(self) -> u8;

    /// The colour of the one pixel left in a masked byte.
    fn from_masked(byte: u8) -> Self;

    /// The bits that the pixel at (`x`, `y`) has in its byte.
    #[inline(always)]
    fn mask(x: usize, y: usize) -> u8 {
        if Self::GRAY { 0xF0 >> (x % 2 * 4) } else { 1 << (y % 8) }
    }
}

impl Packing for BinaryColor {
    const GRAY: bool = false;
    type Strip = [u8; 132];

    #[inline(always)]
    fn fill(self) -> u8 {
        u8::from(self == Self::On).wrapping_neg()
    }

    fn from_masked(byte: u8) -> Self {
        (byte != 0).into()
    }
}

impl Packing for Gray4 {
    const GRAY: bool = true;
    type Strip = [u8; 512];

    #[inline(always)]
    fn fill(self) -> u8 {
        self.luma() << 4 | self.luma()
    }

    fn from_masked(byte: u8) -> Self {
        Self::new(byte >> 4 | byte & 0x0F)
    }
}

/// A byte array whose length a trait chooses.
pub trait Bytes: AsRef<[u8]> + AsMut<[u8]> + Copy + Send + Sync + 'static {
    const ZERO: Self;
    const LEN: usize;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
    const LEN: usize = N;
}
