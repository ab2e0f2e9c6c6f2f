//! Copies a packed image into a buffer, a line at a time.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use super::{
    Block, Place, Surface, View, bytes,
    merge::{MAX_ROW, merge_line, page_mask, split_gray},
    view::Clipped,
};
use crate::{
    PackedImage,
    controller::{Color, Packing},
};

/// A line, and the parts of two tiles of eight that stick out at its ends.
type Scratch = [u8; MAX_ROW + 12];

/// The visible part of an image, along the buffer's axes.
struct Placement<'a, C> {
    image: &'a PackedImage<'a, C>,
    /// The image is packed across the buffer's lines, and must be turned on the way.
    crosswise: bool,
    block: Block,
    /// The image's own pixel at the block's corner.
    first: Place,
    /// The fill byte of the colour that is left out.
    key: Option<u8>,
}

/// Draws `image` with its top left at `at`, but for its pixels of colour `key`.
pub fn blit<S: Surface>(
    view: View<'_, S>,
    image: &PackedImage<'_, S::Color>,
    at: Point,
    key: Option<S::Color>,
) {
    let Some(Clipped { block, hidden }) = view.clip(&Rectangle::new(at, image.size())) else { return };
    let placement = Placement {
        image,
        crosswise: image.transposed != view.surface.transposed(),
        block,
        first: Place { column: hidden.width as usize, row: hidden.height as usize },
        key: key.map(Packing::fill),
    };
    if S::Color::GRAY {
        placement.draw_gray(view.surface);
    } else {
        placement.draw_mono(view.surface);
    }
}

impl<C: Color> Placement<'_, C> {
    /// The bits of the pixels in a byte that are not of the key's colour.
    fn shown_bits(&self, byte: u8) -> u8 {
        let Some(key) = self.key else { return u8::MAX };
        let shown = |nibble: u8| if (byte ^ key) & nibble == 0 { 0 } else { nibble };
        if C::GRAY { shown(0xF0) | shown(0x0F) } else { byte ^ key }
    }

    fn draw_mono(&self, surface: &mut impl Surface) {
        let Block { columns, rows } = &self.block;
        let start = columns.start;
        let mut scratch = [0; size_of::<Scratch>()];
        for line in rows.start / 8..rows.end.div_ceil(8) {
            let mask = page_mask(line, rows);
            // Counted from 8 rows above the image, since its first line may begin before it does.
            let end = self.first.row + line * 8 + 8 - rows.start;
            let bytes = if self.crosswise {
                self.turned_line(end, &mut scratch)
            } else {
                self.mono_line(end, &mut scratch)
            };
            merge_line(surface, line, start, bytes, |new| mask & self.shown_bits(new));
        }
    }

    /// The visible columns of the eight image rows above row `end`, as the buffer packs them.
    /// Rows outside the image hold anything.
    fn mono_line<'b>(&'b self, end: usize, scratch: &'b mut Scratch) -> &'b [u8] {
        let columns = self.first.column..self.first.column + self.block.columns.len();
        let page = |index: usize| self.image.line(index).get(columns.clone());
        let upper = page((end / 8).wrapping_sub(1));
        if end % 8 == 0 {
            return upper.unwrap_or_default();
        }
        let lower = page(end / 8).or(upper).unwrap_or_default();
        bytes::shift_pages(scratch, upper.unwrap_or(lower), lower, end % 8)
    }

    /// [`mono_line`](Self::mono_line) for an image that is packed crosswise.
    fn turned_line<'b>(&self, end: usize, scratch: &'b mut Scratch) -> &'b [u8] {
        let first = self.first.column;
        let count = self.block.columns.len();
        for (source, tile) in (first / 8..(first + count).div_ceil(8)).zip(scratch.chunks_exact_mut(8)) {
            let rows = self.image.line(source);
            let whole = rows.get(..end).and_then(<[u8]>::last_chunk).copied().unwrap_or_else(|| {
                core::array::from_fn(|at| rows.get((end + at).wrapping_sub(8)).copied().unwrap_or(0))
            });
            tile.copy_from_slice(&bytes::transpose(whole));
        }
        scratch.get(first % 8..first % 8 + count).unwrap_or_default()
    }

    fn draw_gray(&self, surface: &mut impl Surface) {
        let start = self.block.columns.start;
        let (whole_bytes, edges) = split_gray(&self.block.columns);
        let rows = || self.block.rows.clone().zip(self.first.row..);
        for column in edges {
            for (row, image_row) in rows() {
                let fill = self.gray_level(self.first.column + (column - start), image_row) * 0x11;
                if self.key != Some(fill) {
                    surface.put_pixel(Place { column, row }, fill);
                }
            }
        }
        let mut realigned = [0; MAX_ROW / 2];
        let realigned = realigned.get_mut(..whole_bytes.len()).unwrap_or_default();
        for (row, image_row) in rows() {
            let bytes = self.gray_row(self.first.column + start % 2, image_row, realigned);
            merge_line(surface, row, whole_bytes.start, bytes, |new| self.shown_bits(new));
        }
    }

    fn gray_level(&self, column: usize, row: usize) -> u8 {
        let [along, line] = if self.crosswise { [row, column] } else { [column, row] };
        self.image.line(line).get(along / 2).map_or(0, |byte| byte >> (4 - along % 2 * 4) & 0x0F)
    }

    /// As many bytes as `realigned` has, of the image's `row` from `column` on.
    fn gray_row<'b>(&'b self, column: usize, row: usize, realigned: &'b mut [u8]) -> &'b [u8] {
        if self.crosswise {
            // The row's pixels lie one under the other, each in the same nibble of its line.
            let stride = self.image.line(0).len();
            let below = self.image.as_bytes().get(column * stride + row / 2..).unwrap_or_default();
            let shift = 4 - row % 2 * 4;
            let mut at = 0;
            let mut next = || {
                let level = below.get(at).map_or(0, |byte| byte >> shift & 0x0F);
                at += stride;
                level
            };
            realigned.fill_with(|| next() << 4 | next());
            return realigned;
        }
        let bytes = self.image.line(row).get(column / 2..).unwrap_or_default();
        if column % 2 == 0 {
            return bytes.get(..realigned.len()).unwrap_or_default();
        }
        bytes::shift_nibbles(realigned, bytes)
    }
}
