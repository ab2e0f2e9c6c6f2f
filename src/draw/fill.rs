//! Rectangles of one colour.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Surface,
    merge::{page_mask, put_down, split_gray},
};
use crate::{
    controller::Packing,
    panel::{ColorOf, Layout, Panel},
};

pub fn fill_solid<P: Panel>(surface: &mut impl Surface<P>, area: &Rectangle, color: ColorOf<P>) {
    let Some((columns, rows)) = surface.clip(area) else { return };
    // Circles and triangles come as many single rows.
    if !Layout::<P>::GRAY && rows.end - rows.start == 1 {
        paint(surface, rows.start / 8, columns.start, columns.end - 1, 1 << (rows.start % 8), color.fill());
    } else {
        fill(surface, columns, rows, color.fill());
    }
}

/// Fills a rectangle that is held and not empty.
#[inline(never)]
pub fn fill<P: Panel>(surface: &mut impl Surface<P>, columns: Range<usize>, rows: Range<usize>, fill: u8) {
    if Layout::<P>::GRAY {
        let (whole_bytes, edges) = split_gray(&columns);
        for edge in edges {
            let (mask, lines) = (0x0F << ColorOf::<P>::shift(edge, 0), rows.clone());
            put_down(surface, edge / 2, lines.map(|line| (line, fill)), mask);
        }
        if !whole_bytes.is_empty() {
            rows.for_each(|row| {
                _ = paint(surface, row, whole_bytes.start, whole_bytes.end - 1, u8::MAX, fill)
            });
        }
    } else {
        for line in rows.start / 8..rows.end.div_ceil(8) {
            let mask = page_mask(line, &rows);
            // A shape under a quarter turn comes as many single columns.
            if columns.end - columns.start == 1 {
                surface.put(line, columns.start, mask, fill);
            } else {
                paint(surface, line, columns.start, columns.end - 1, mask, fill);
            }
        }
    }
}

/// [`Surface::put`] for the bytes of one line from `first` to `last`, both included.
#[inline(always)]
fn paint<P: Panel>(
    surface: &mut impl Surface<P>,
    line: usize,
    mut first: usize,
    mut last: usize,
    mask: u8,
    fill: u8,
) -> Option<()> {
    let (bytes, mask, wanted) = (surface.line_mut(line), u32::from(mask), u32::from(fill & mask));
    while u32::from(*bytes.get(first)?) & mask == wanted {
        if first == last {
            return None;
        }
        first += 1;
    }
    while u32::from(*bytes.get(last)?) & mask == wanted {
        last -= 1;
    }
    surface.mark(line, first, last);
    let bytes = surface.line_mut(line);
    if Layout::<P>::LINE_LEN % 4 == 0 {
        // Frames and strips are aligned for this.
        let words = bytemuck::try_cast_slice_mut::<u8, u32>(bytes).ok()?;
        let (mask, wanted) = (mask * 0x0101_0101, wanted * 0x0101_0101);
        let mut covered = (mask << (first % 4 * 8)).to_le();
        if let Some([start, between @ ..]) = words.get_mut(first / 4..last / 4) {
            *start ^= (*start ^ wanted) & covered;
            if wanted == 0 {
                between.iter_mut().for_each(|word| *word &= !mask);
            } else if wanted == mask {
                between.iter_mut().for_each(|word| *word |= mask);
            } else {
                between.iter_mut().for_each(|word| *word = *word & !mask | wanted);
            }
            covered = mask;
        }
        let end = words.get_mut(last / 4)?;
        *end ^= (*end ^ wanted) & covered & (u32::MAX >> (24 - last % 4 * 8)).to_le();
    } else {
        bytes
            .get_mut(first..last + 1)?
            .iter_mut()
            .for_each(|byte| *byte = *byte & !mask as u8 | wanted as u8);
    }
    Some(())
}
