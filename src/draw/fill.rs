//! Rectangles, filled with one colour or inverted.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Block, Surface, View,
    merge::{page_mask, put_down, split_gray},
    surface::LayoutOf,
    view::Clipped,
};
use crate::controller::Packing;

pub fn fill_solid<S: Surface>(view: View<'_, S>, area: &Rectangle, color: S::Color) {
    if let Some(Clipped { block, .. }) = view.clip(area) {
        fill(view.surface, &block, color.fill());
    }
}

// Round shapes and triangles come as single rows. Inlining that case saves up to 20% of the instructions per frame.
#[inline(always)]
pub fn fill<S: Surface>(surface: &mut S, block: &Block, fill: u8) {
    let Block { columns, rows } = block;
    if !S::Color::GRAY && rows.end - rows.start == 1 {
        paint(surface, rows.start / 8, columns.start, columns.end - 1, 1 << (rows.start % 8), fill);
    } else {
        fill_lines(surface, block, fill);
    }
}

fn fill_lines<S: Surface>(surface: &mut S, Block { columns, rows }: &Block, fill: u8) {
    if S::Color::GRAY {
        let (whole_bytes, edges) = split_gray(columns);
        for edge in edges {
            put_down(
                surface,
                edge / 2,
                rows.clone().map(|row| (row, fill)),
                0x0F << S::Color::shift(edge, 0),
            );
        }
        if !whole_bytes.is_empty() {
            for row in rows.clone() {
                paint(surface, row, whole_bytes.start, whole_bytes.end - 1, u8::MAX, fill);
            }
        }
    } else {
        for line in rows.start / 8..rows.end.div_ceil(8) {
            paint(surface, line, columns.start, columns.end - 1, page_mask(line, rows), fill);
        }
    }
}

/// [`Surface::put`] for the bytes of one line from `first` to `last`, both included.
fn paint<S: Surface>(surface: &mut S, line: usize, mut first: usize, mut last: usize, mask: u8, fill: u8) {
    let bytes = surface.line_mut(line);
    let is_painted = |at: usize| bytes.get(at).is_some_and(|byte| (byte ^ fill) & mask == 0);
    while first < last && is_painted(first) {
        first += 1;
    }
    if first == last {
        return surface.put(line, first, mask, fill);
    }
    while is_painted(last) {
        last -= 1;
    }
    surface.mark(line, first, last);
    let bytes = surface.line_mut(line);
    // Four bytes at a time save over 5% of the instructions per frame.
    match bytemuck::try_cast_slice_mut(bytes) {
        Ok(words) if LayoutOf::<S>::LINE_LEN % 4 == 0 && last - first >= 8 => {
            paint_words(words, first, last, mask, fill)
        }
        _ => {
            for byte in bytes.get_mut(first..last + 1).unwrap_or_default() {
                *byte = *byte & !mask | fill & mask;
            }
        }
    }
}

/// `first` and `last` still count bytes, and lie in different words.
fn paint_words(words: &mut [u32], first: usize, last: usize, mask: u8, fill: u8) {
    let Some([start, between @ .., end]) = words.get_mut(first / 4..last / 4 + 1) else { return };
    let wanted = u32::from(fill & mask) * 0x0101_0101;
    let mask = u32::from(mask) * 0x0101_0101;
    *start ^= (*start ^ wanted) & (mask << (first % 4 * 8)).to_le();
    *end ^= (*end ^ wanted) & (mask >> (24 - last % 4 * 8)).to_le();
    for word in between {
        *word = *word & !mask | wanted;
    }
}

pub fn invert<S: Surface>(view: View<'_, S>, area: &Rectangle) {
    let Some(Clipped { block, .. }) = view.clip(area) else { return };
    let Block { columns, rows } = &block;
    view.surface.mark_block(&block);
    let mut flip = |line: usize, bytes: Range<usize>, mask: u8| {
        for byte in view.surface.line_mut(line).get_mut(bytes).unwrap_or_default() {
            *byte ^= mask;
        }
    };
    if S::Color::GRAY {
        for row in rows.clone() {
            let (whole_bytes, edges) = split_gray(columns);
            flip(row, whole_bytes, u8::MAX);
            for edge in edges {
                flip(row, edge / 2..edge / 2 + 1, 0x0F << S::Color::shift(edge, row));
            }
        }
    } else {
        for line in rows.start / 8..rows.end.div_ceil(8) {
            flip(line, columns.clone(), page_mask(line, rows));
        }
    }
}
