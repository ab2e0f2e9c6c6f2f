//! Copies a packed image into a buffer, a line at a time.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use super::{
    Surface, bytes,
    contiguous::MAX_ROW,
    merge::{copy_line, merge_line, page_mask, split_gray},
};
use crate::{
    PackedImage,
    controller::{Color, Packing},
    panel::{ColorOf, Layout, Panel},
};

/// The visible part of an image, along the buffer's axes.
struct Placement<'a, C> {
    image: &'a PackedImage<'a, C>,
    /// The image is packed across the buffer's lines, and must be turned on the way.
    crosswise: bool,
    columns: Range<usize>,
    rows: Range<usize>,
    /// The image's own column and row at the start of `columns` and `rows`.
    first_column: usize,
    first_row: usize,
    /// The fill byte of the colour that is left out.
    key: Option<u8>,
}

/// Draws `image` with its top left at `at`, but for its pixels of colour `key`.
pub fn blit<P: Panel>(
    surface: &mut impl Surface<P>,
    image: &PackedImage<'_, ColorOf<P>>,
    at: Point,
    key: Option<ColorOf<P>>,
) {
    let Some((columns, rows)) = surface.clip(&Rectangle::new(at, image.size())) else { return };
    let (x, y) = surface.swap(at.x, at.y);
    let placement = Placement {
        image,
        crosswise: image.transposed != surface.transposed(),
        first_column: (columns.start as i32 - x) as usize,
        first_row: (rows.start as i32 - y) as usize,
        columns,
        rows,
        key: key.map(Packing::fill),
    };
    if Layout::<P>::GRAY {
        placement.draw_gray(surface);
    } else {
        placement.draw_mono(surface);
    }
}

impl<C: Color> Placement<'_, C> {
    fn draw_mono<P: Panel>(&self, surface: &mut impl Surface<P>) {
        let (mut realigned, start) = (None, self.columns.start);
        for line in self.rows.start / 8..self.rows.end.div_ceil(8) {
            let mask = page_mask(line, &self.rows);
            // Counted from 8 rows above the image, since its first line may begin before it does.
            let bytes = self.mono_line(self.first_row + line * 8 + 8 - self.rows.start, &mut realigned);
            match self.key {
                None if mask == u8::MAX => copy_line(surface, line, start, bytes),
                None => merge_line(surface, line, start, bytes, |old, new| old ^ (old ^ new) & mask),
                Some(0) => merge_line(surface, line, start, bytes, |old, new| old | new & mask),
                Some(_) => merge_line(surface, line, start, bytes, |old, new| old & (new | !mask)),
            }
        }
    }

    /// The visible columns of the eight image rows above row `end`, as the buffer packs them.
    /// Rows outside the image hold anything. `realigned` is made only if the bytes must be.
    fn mono_line<'b>(&'b self, end: usize, realigned: &'b mut Option<[u8; MAX_ROW + 12]>) -> &'b [u8] {
        let (first, count) = (self.first_column, self.columns.len());
        if self.crosswise {
            let turned = realigned.get_or_insert([0; MAX_ROW + 12]);
            for (source, tile) in (first / 8..(first + count).div_ceil(8)).zip(turned.chunks_exact_mut(8)) {
                let rows = self.image.line(source);
                let whole = rows.get(..end).and_then(<[u8]>::last_chunk).copied().unwrap_or_else(|| {
                    core::array::from_fn(|at| rows.get((end + at).wrapping_sub(8)).copied().unwrap_or(0))
                });
                tile.copy_from_slice(&transpose(whole));
            }
            return turned.get(first % 8..first % 8 + count).unwrap_or_default();
        }
        let page = |index: usize| self.image.line(index).get(first..first + count);
        let (upper, shift) = (page((end / 8).wrapping_sub(1)), end % 8);
        if shift == 0 {
            return upper.unwrap_or_default();
        }
        let shifted = realigned.get_or_insert([0; MAX_ROW + 12]).get_mut(..count).unwrap_or_default();
        if let Some(upper) = upper {
            bytes::merge(shifted, upper, |_, upper| upper);
        }
        let lower = page(end / 8).or(upper).unwrap_or_default();
        bytes::merge(shifted, lower, |upper, lower| {
            ((u32::from(lower) << 8 | u32::from(upper)) >> shift) as u8
        });
        shifted
    }

    fn draw_gray<P: Panel>(&self, surface: &mut impl Surface<P>) {
        let (start, (whole_bytes, edges)) = (self.columns.start, split_gray(&self.columns));
        let rows = || self.rows.clone().zip(self.first_row..);
        for edge in edges {
            for (row, image_row) in rows() {
                let fill = self.gray_level(self.first_column + (edge - start), image_row) * 0x11;
                if self.key != Some(fill) {
                    surface.put_pixel(edge, row, fill);
                }
            }
        }
        let mut realigned = [0; MAX_ROW / 2];
        let realigned = realigned.get_mut(..whole_bytes.len()).unwrap_or_default();
        for (row, image_row) in rows() {
            let bytes = self.gray_row(self.first_column + start % 2, image_row, realigned);
            match self.key {
                None => copy_line(surface, row, whole_bytes.start, bytes),
                Some(key) => merge_line(surface, row, whole_bytes.start, bytes, |old, new| {
                    let shown =
                        |nibble: u8| if (new ^ key) & nibble == 0 { old & nibble } else { new & nibble };
                    shown(0xF0) | shown(0x0F)
                }),
            }
        }
    }

    fn gray_level(&self, column: usize, row: usize) -> u8 {
        let (along, line) = if self.crosswise { (row, column) } else { (column, row) };
        self.image.line(line).get(along / 2).map_or(0, |byte| byte >> (4 - along % 2 * 4) & 0x0F)
    }

    /// As many bytes as `realigned` has, of the image's `row` from `column` on.
    fn gray_row<'b>(&'b self, column: usize, row: usize, realigned: &'b mut [u8]) -> &'b [u8] {
        if self.crosswise {
            // The row's pixels lie one under the other, each in the same nibble of its line.
            let stride = self.image.line(0).len();
            let below = self.image.as_bytes().get(column * stride + row / 2..).unwrap_or_default();
            let (shift, mut at) = (4 - row % 2 * 4, 0);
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
        let Some((&first, rest)) = bytes.split_first() else { return &[] };
        let mut before = first;
        for (slot, &byte) in realigned.iter_mut().zip(rest) {
            *slot = before << 4 | byte >> 4;
            before = byte;
        }
        realigned
    }
}

/// Mirrors an 8 x 8 block of bits on its diagonal, by exchanging ever larger corners.
fn transpose([a, b, c, d, e, f, g, h]: [u8; 8]) -> [u8; 8] {
    let exchange = |word: u32, corners: u32, distance: u32| {
        let change = (word ^ word >> distance) & corners;
        word ^ change ^ change << distance
    };
    let quarters = |word| exchange(exchange(word, 0x00AA_00AA, 7), 0x0000_CCCC, 14);
    let (low, high) =
        (quarters(u32::from_le_bytes([a, b, c, d])), quarters(u32::from_le_bytes([e, f, g, h])));
    let change = (low >> 4 ^ high) & 0x0F0F_0F0F;
    let ([a, b, c, d], [e, f, g, h]) = ((low ^ change << 4).to_le_bytes(), (high ^ change).to_le_bytes());
    [a, b, c, d, e, f, g, h]
}
