//! How pixels lie in a chip's RAM.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor};

/// A colour type that a controller can show: [`BinaryColor`] or [`Gray4`]. This trait is sealed.
pub trait Color: PixelColor + From<BinaryColor> + Packing {}

impl Color for BinaryColor {}
impl Color for Gray4 {}

/// RAM is a stack of *lines* of bytes. A mono line is a page: each byte is eight rows of one
/// column, top row in bit 0. A grey line is one row: each byte is two columns, the left one in the
/// high nibble.
pub trait Packing: Copy {
    const GRAY: bool;
    /// The bits of one pixel, before they are shifted.
    const PIXEL: u8 = if Self::GRAY { 0x0F } else { 0x01 };
    const ROWS_PER_LINE: usize = if Self::GRAY { 1 } else { 8 };
    const COLUMNS_PER_BYTE: usize = if Self::GRAY { 2 } else { 1 };

    /// Room for the lines that are drawn at once without a frame.
    type Strip: Bytes;

    /// A byte whose pixels all have this colour.
    fn fill(self) -> u8;

    /// The colour in the lowest bits of a byte.
    fn from_low_bits(byte: u8) -> Self;

    /// How far up its byte the pixel at (`x`, `y`) lies.
    fn shift(x: usize, y: usize) -> usize {
        if Self::GRAY { 4 - x % 2 * 4 } else { y % 8 }
    }
}

impl Packing for BinaryColor {
    const GRAY: bool = false;
    type Strip = [u8; 132];

    fn fill(self) -> u8 {
        if self.is_on() { u8::MAX } else { 0 }
    }

    fn from_low_bits(byte: u8) -> Self {
        (byte & 1 != 0).into()
    }
}

impl Packing for Gray4 {
    const GRAY: bool = true;
    type Strip = [u8; 512];

    fn fill(self) -> u8 {
        self.luma() << 4 | self.luma()
    }

    fn from_low_bits(byte: u8) -> Self {
        Self::new(byte & 0x0F)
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
