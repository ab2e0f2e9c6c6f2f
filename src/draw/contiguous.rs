//! Fills an area from a stream of colours, a row at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Block, Place, Surface, View,
    merge::{MAX_ROW, merge_line, put_down, split_gray},
    view::Clipped,
};
use crate::controller::Packing;

/// How many off-screen colours one fill steps over at most: those of a 2048 x 2048 image.
/// An iterator cannot be made to jump, so without a limit a huge area would take years.
const SKIP_LIMIT: u32 = 1 << 22;

pub fn fill_contiguous<S: Surface>(
    view: View<'_, S>,
    area: &Rectangle,
    mut colors: impl Iterator<Item = S::Color>,
) {
    let Some(Clipped { block: Block { columns, rows }, hidden }) = view.clip(area) else { return };
    // The colours come along the picture's axes.
    let hidden = view.turn_size(hidden);
    let surface = view.surface;
    let [xs, ys] = if surface.transposed() { [rows, columns] } else { [columns, rows] };
    let between_rows = area.size.width - xs.len() as u32;

    let mut skip = hidden.height.saturating_mul(area.size.width).saturating_add(hidden.width);
    let mut allowance = SKIP_LIMIT;
    let mut row = [0; MAX_ROW];
    let Some(row) = row.get_mut(..xs.len()) else { return };
    // Where a row of the picture runs across the packing, several rows share their bytes.
    let rows_share_bytes = S::Color::GRAY == surface.transposed();
    let pixels_per_byte = S::Color::ROWS_PER_LINE * S::Color::COLUMNS_PER_BYTE;
    let last_y = ys.end - 1;
    let mut covered = 0;
    for y in ys {
        let mask = if rows_share_bytes { S::Color::PIXEL << S::Color::shift(y, y) } else { u8::MAX };
        let in_view = skip == 0 || step_over(&mut colors, skip, &mut allowance);
        let count = if in_view { take(&mut colors, row, mask) } else { 0 };
        let Some((filled, unfilled)) = row.split_at_checked(count) else { return };
        if !unfilled.is_empty() {
            write_row(surface, xs.start, y, filled, covered | mask);
            return write_row(surface, xs.start + count, y, unfilled, covered);
        }
        covered |= mask;
        if !rows_share_bytes || (y + 1) % pixels_per_byte == 0 || y == last_y {
            write_row(surface, xs.start, y, filled, core::mem::take(&mut covered));
        }
        skip = between_rows;
    }
}

/// Reads one row into the masked bits of a byte a pixel, and says how many colours there were.
fn take(colors: &mut impl Iterator<Item: Packing>, row: &mut [u8], mask: u8) -> usize {
    for (count, slot) in row.iter_mut().enumerate() {
        match colors.next() {
            Some(color) => *slot ^= (*slot ^ color.fill()) & mask,
            None => return count,
        }
    }
    row.len()
}

/// Drops `count` colours, or as many as `allowance` has left. False if the colours ran out.
fn step_over(colors: &mut impl Iterator, count: u32, allowance: &mut u32) -> bool {
    if count > *allowance && colors.size_hint() == (usize::MAX, None) {
        // The limit only serves to find the end, and these colours have none.
        *allowance = 0;
    }
    let mut count = count.min(*allowance);
    *allowance -= count;
    while count > 0 {
        // `usize` may have 16 bits.
        let step = count.min(u16::MAX.into());
        if colors.nth(step as usize - 1).is_none() {
            return false;
        }
        count -= step;
    }
    true
}

/// Writes a byte a pixel, rightwards from a point of the picture. `covered` has the bits of the
/// rows that these bytes hold.
fn write_row<S: Surface>(surface: &mut S, x: usize, y: usize, fills: &[u8], covered: u8) {
    if fills.is_empty() || covered == 0 {
        return;
    }
    match (S::Color::GRAY, surface.transposed()) {
        (false, false) => merge_line(surface, y / 8, x, fills, |_| covered),
        (true, true) => put_down(surface, y / 2, (x..).zip(fills.iter().copied()), covered),
        (false, true) => write_mono_column(surface, Place { column: y, row: x }, fills),
        (true, false) => write_gray_row(surface, Place { column: x, row: y }, fills),
    }
}

/// Down a column, up to eight pixels share a byte.
fn write_mono_column(surface: &mut impl Surface, Place { column, mut row }: Place, mut fills: &[u8]) {
    while let Some((now, later)) = fills.split_at_checked(fills.len().clamp(1, 8 - row % 8)) {
        let bits = now.iter().rev().fold(0, |bits, fill| bits << 1 | fill & 1);
        surface.put(row / 8, column, u8::MAX >> (8 - now.len()) << (row % 8), bits << (row % 8));
        row += now.len();
        fills = later;
    }
}

fn write_gray_row(surface: &mut impl Surface, Place { column: start, row }: Place, fills: &[u8]) {
    let (whole_bytes, edges) = split_gray(&(start..start + fills.len()));
    for column in edges {
        surface.put_pixel(Place { column, row }, fills.get(column - start).copied().unwrap_or(0));
    }
    let mut packed = [0; MAX_ROW / 2];
    for (byte, pair) in packed.iter_mut().zip(fills.get(start % 2..).unwrap_or_default().chunks_exact(2)) {
        if let [left, right] = pair {
            *byte = left & 0xF0 | right & 0x0F;
        }
    }
    merge_line(surface, row, whole_bytes.start, packed.get(..whole_bytes.len()).unwrap_or_default(), |_| {
        u8::MAX
    });
}
