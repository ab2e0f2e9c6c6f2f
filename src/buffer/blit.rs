//! Copies a packed image into a buffer, a line at a time.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use super::{
    PackedImage, Surface,
    contiguous::MAX_ROW,
    draw::{copy_line, merge_line, page_mask},
};
use crate::{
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
        let mut turned = [0; MAX_ROW + 16];
        // Each page of the image lands on one line of the buffer, or across two.
        let (mut row, mut image_row) = (self.rows.start, self.first_row);
        let mut page = None;
        let mut bytes: &[u8] = &[];
        while row < self.rows.end {
            if page != Some(image_row / 8) {
                page = Some(image_row / 8);
                bytes = self.mono_page(image_row / 8, &mut turned);
            }
            let count = (8 - row % 8).min(8 - image_row % 8).min(self.rows.end - row);
            let (line, start) = (row / 8, self.columns.start);
            let mask = page_mask(line, &(row..row + count));
            // Doubling a byte lets one shift to the right serve for both directions.
            let shift = (image_row % 8 + 8 - row % 8) % 8;
            let aligned = |byte: u8| ((u16::from(byte) * 0x0101) >> shift) as u8;
            match self.key {
                None if count == 8 => copy_line(surface, line, start, bytes),
                None => merge_line(surface, line, start, bytes, |old, new| old & !mask | aligned(new) & mask),
                Some(0) => merge_line(surface, line, start, bytes, |old, new| old | aligned(new) & mask),
                Some(_) => merge_line(surface, line, start, bytes, |old, new| old & (aligned(new) | !mask)),
            }
            (row, image_row) = (row + count, image_row + count);
        }
    }

    /// The visible columns of the image's rows `8 * page` and on, as the buffer packs them.
    fn mono_page<'b>(&'b self, page: usize, turned: &'b mut [u8]) -> &'b [u8] {
        let (first, count) = (self.first_column, self.columns.len());
        if !self.crosswise {
            return self.image.line(page).get(first..first + count).unwrap_or_default();
        }
        for (source, tile) in (first / 8..(first + count).div_ceil(8)).zip(turned.chunks_exact_mut(8)) {
            let bytes = self.image.line(source).get(page * 8..).unwrap_or_default();
            let whole = bytes
                .first_chunk()
                .copied()
                .unwrap_or_else(|| core::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)));
            tile.copy_from_slice(&transpose(whole));
        }
        turned.get(first % 8..first % 8 + count).unwrap_or_default()
    }

    fn draw_gray<P: Panel>(&self, surface: &mut impl Surface<P>) {
        let Range { start, end } = self.columns;
        let whole_bytes = start.div_ceil(2)..end / 2;
        let mut realigned = [0; MAX_ROW / 2];
        let realigned = realigned.get_mut(..whole_bytes.len()).unwrap_or_default();
        for (row, image_row) in self.rows.clone().zip(self.first_row..=usize::MAX) {
            for edge in [start, end - 1].into_iter().filter(|edge| !whole_bytes.contains(&(edge / 2))) {
                let fill = self.gray_level(self.first_column + (edge - start), image_row) * 0x11;
                if self.key != Some(fill) {
                    surface.put_pixel(edge, row, fill);
                }
            }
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
