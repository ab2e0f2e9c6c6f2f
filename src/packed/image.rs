//! Images in the chips' own layout.

use core::marker::PhantomData;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use crate::controller::{Color, Rotation};

/// Leaves room for sums of coordinates where `usize` has 16 bits.
const MAX_SIDE: u16 = 32767;

/// Converts an array of pixel rows into a [`PackedImage`] at compile time.
///
/// The arguments are the colour type, the width in pixels, and the bytes. The bytes have the same layout as for
/// embedded-graphics' `ImageRaw`. The rows go from top to bottom, each row starts on a new byte, and the leftmost pixel
/// is in the highest bits.
///
/// For a picture file, use `include_image!` from the crate `ssd13xx-macros` instead. That also reads C headers, in
/// either bit order. An array with one byte per column is already packed, so pass it to
/// [`PackedImage::from_packed`].
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{PackedImage, packed_image};
///
/// const ARROW: PackedImage<BinaryColor> =
///     packed_image!(BinaryColor, 5, &[0b00100_000, 0b01110_000, 0b11111_000]);
///
/// assert_eq!(ARROW.size(), Size::new(5, 3));
/// assert_eq!(ARROW.as_bytes(), [0b100, 0b110, 0b111, 0b110, 0b100]);
/// ```
///
/// An optional fourth argument is the [`Rotation`](crate::Rotation) at which the image will be drawn fastest. It looks
/// the same at every rotation. The macro fails to compile if the bytes are not a whole number of rows.
#[macro_export]
macro_rules! packed_image {
    ($color:ty, $width:expr, $rows:expr $(,)?) => {
        $crate::packed_image!($color, $width, $rows, $crate::Rotation::Deg0)
    };
    ($color:ty, $width:expr, $rows:expr, $rotation:expr $(,)?) => {
        const {
            // Items in a macro are not hygienic, hence names that no caller uses.
            const __SIZE: (u16, u16) = (
                $width,
                $crate::PackedImage::<$color>::height_of($rows, $width)
                    .expect("the image's bytes must be 1 to 32767 whole rows of its width"),
            );
            const __LEN: usize =
                $crate::PackedImage::<$color>::packed_len(__SIZE.0, __SIZE.1, $rotation) as usize;
            const __BYTES: &[u8; __LEN] =
                &$crate::PackedImage::<$color>::pack($rows, __SIZE.0, $rotation).unwrap();
            $crate::PackedImage::<$color>::from_packed(__BYTES, __SIZE.0, __SIZE.1, $rotation).unwrap()
        }
    };
}

/// An image for [`blit`](crate::Display::blit). Its pixels are stored in the controller's own layout, so drawing it
/// only copies bytes.
///
/// Create one from a file with `include_image!` from the crate `ssd13xx-macros`, or from an array with
/// [`packed_image!`](crate::packed_image). You can also wrap it in embedded-graphics' `Image`, which is slower but
/// works on any draw target.
///
/// # Format
///
/// The bytes have no header. Every later release will read this format.
///
/// - A `BinaryColor` image consists of pages of eight rows, from top to bottom. A page has one byte per column, from
///   left to right, with the top row in bit 0.
/// - A `Gray4` image consists of rows, from top to bottom. A row has one byte per two columns, from left to right, with
///   the left pixel in the high nibble.
/// - In an image that is packed for `Deg90` or `Deg270`, x and y are swapped first.
/// - Unused bits are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PackedImage<'a, C> {
    bytes: &'a [u8],
    width: u16,
    height: u16,
    pub(crate) transposed: bool,
    color: PhantomData<C>,
}

impl<'a, C: Color> PackedImage<'a, C> {
    /// Creates an image from bytes that are in the [packed format](#format) for `rotation`.
    ///
    /// Returns `None` if the number of bytes does not match the size, or if a side is longer than 32,767 pixels.
    #[must_use]
    pub const fn from_packed(bytes: &'a [u8], width: u16, height: u16, rotation: Rotation) -> Option<Self> {
        if width > MAX_SIDE
            || height > MAX_SIDE
            || bytes.len() as u64 != Self::packed_len(width, height, rotation) as u64
        {
            return None;
        }
        Some(Self { bytes, width, height, transposed: rotation.transposes(), color: PhantomData })
    }

    /// Returns the packed bytes.
    #[must_use]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Returns the number of bytes in an image of this size that is packed for `rotation`.
    #[must_use]
    pub const fn packed_len(width: u16, height: u16, rotation: Rotation) -> u32 {
        let [columns, rows] = if rotation.transposes() { [height, width] } else { [width, height] };
        columns.div_ceil(C::COLUMNS_PER_BYTE as u16) as u32 * rows.div_ceil(C::ROWS_PER_LINE as u16) as u32
    }

    /// Returns the height of an image with these rows of pixels, or `None` unless they are 1 to 32,767 whole rows of
    /// `width` pixels.
    #[must_use]
    pub const fn height_of(rows: &[u8], width: u16) -> Option<u16> {
        let stride = width.div_ceil(Self::PIXELS_PER_BYTE as u16) as usize;
        if stride == 0
            || rows.is_empty()
            || rows.len() % stride != 0
            || (rows.len() / stride) as u64 > MAX_SIDE as u64
        {
            return None;
        }
        Some((rows.len() / stride) as u16)
    }

    /// Converts rows of pixels to the packed format for `rotation`. [`packed_image!`](crate::packed_image) calls this
    /// for you.
    ///
    /// Returns `None` unless the bytes are whole rows of `width` pixels, and `N` is their
    /// [`packed_len`](Self::packed_len).
    #[must_use]
    #[expect(clippy::indexing_slicing, reason = "`get` is not const; both lengths are checked first")]
    pub const fn pack<const N: usize>(rows: &[u8], width: u16, rotation: Rotation) -> Option<[u8; N]> {
        let Some(height) = Self::height_of(rows, width) else { return None };
        if N as u64 != Self::packed_len(width, height, rotation) as u64 {
            return None;
        }
        let width = width as usize;
        let height = height as usize;
        let turned = rotation.transposes();
        let stride = rows.len() / height;
        let line_len = if turned { height } else { width }.div_ceil(C::COLUMNS_PER_BYTE);
        let bits = 8 / Self::PIXELS_PER_BYTE;
        let mut packed = [0; N];
        let mut y = 0;
        while y < height {
            let mut x = 0;
            while x < width {
                let byte = rows[y * stride + x / Self::PIXELS_PER_BYTE];
                let level = byte << (x % Self::PIXELS_PER_BYTE * bits) >> (8 - bits);
                let [column, row] = if turned { [y, x] } else { [x, y] };
                let shift = if C::GRAY { 4 - column % 2 * 4 } else { row % 8 };
                packed[row / C::ROWS_PER_LINE * line_len + column / C::COLUMNS_PER_BYTE] |= level << shift;
                x += 1;
            }
            y += 1;
        }
        Some(packed)
    }

    const PIXELS_PER_BYTE: usize = C::COLUMNS_PER_BYTE * C::ROWS_PER_LINE;

    /// For a frame's bytes, which always fit its size.
    pub(crate) fn of_a_frame(bytes: &'a [u8], size: Size, transposed: bool) -> Self {
        Self { bytes, width: size.width as u16, height: size.height as u16, transposed, color: PhantomData }
    }

    /// Takes a point from the picture's axes to the packed ones.
    pub(crate) fn along_packing(&self, point: Point) -> Point {
        super::swapped_if(self.transposed, point)
    }

    /// For an image that is mono, in code that cannot name its colour.
    pub(crate) fn as_mask(&self) -> PackedImage<'a, BinaryColor> {
        let Self { bytes, width, height, transposed, .. } = *self;
        PackedImage { bytes, width, height, transposed, color: PhantomData }
    }

    /// Its width as it is packed.
    pub(crate) fn columns(&self) -> usize {
        if self.transposed { self.height } else { self.width }.into()
    }

    pub(crate) fn rows(&self) -> usize {
        if self.transposed { self.width } else { self.height }.into()
    }

    /// Line `index` of the image as it is packed; empty past the end.
    pub(crate) fn line(&self, index: usize) -> &'a [u8] {
        if index >= self.rows().div_ceil(C::ROWS_PER_LINE) {
            return &[];
        }
        let len = self.columns().div_ceil(C::COLUMNS_PER_BYTE);
        self.bytes.get(index * len..index * len + len).unwrap_or_default()
    }
}

impl<C> OriginDimensions for PackedImage<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl<C: Color> GetPixel for PackedImage<'_, C> {
    type Color = C;

    fn pixel(&self, Point { x, y }: Point) -> Option<C> {
        if x as u32 >= self.width.into() || y as u32 >= self.height.into() {
            return None;
        }
        let place = self.along_packing(Point { x, y });
        let column = place.x as usize;
        let row = place.y as usize;
        let byte = self.line(row / C::ROWS_PER_LINE).get(column / C::COLUMNS_PER_BYTE)?;
        Some(C::from_low_bits(byte >> C::shift(column, row)))
    }
}

impl<C: Color> ImageDrawable for PackedImage<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        super::draw_part(self, area, target)
    }
}
