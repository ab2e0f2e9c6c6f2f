//! Fills an area from a stream of colours, a row at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Surface,
    merge::{copy_line, merge_line, put_down, split_gray},
};
use crate::{
    controller::Packing,
    panel::{ColorOf, Layout, Panel},
};

/// The longest row of any picture.
pub const MAX_ROW: usize = 132;

/// How many off-screen colours one fill steps over at most: those of a 2048 x 2048 image.
/// An iterator cannot be made to jump, so without a limit a huge area would take years.
const SKIP_LIMIT: u32 = 1 << 22;

pub fn fill_contiguous<P: Panel>(
    surface: &mut impl Surface<P>,
    area: &Rectangle,
    mut colors: impl Iterator<Item = ColorOf<P>>,
) {
    let Some((columns, rows)) = surface.clip(area) else { return };
    let (xs, ys) = surface.swap(columns, rows);
    let left = (xs.start as i32).wrapping_sub(area.top_left.x) as u32;
    let above = (ys.start as i32).wrapping_sub(area.top_left.y) as u32;
    let between_rows = area.size.width - xs.len() as u32;

    let mut skip = above.saturating_mul(area.size.width).saturating_add(left);
    let mut allowance = SKIP_LIMIT;
    let mut row = [0; MAX_ROW];
    let Some(row) = row.get_mut(..xs.len()) else { return };
    // Where a row of the picture runs across the packing, several rows share their bytes.
    let rows_share_bytes = Layout::<P>::GRAY == surface.transposed();
    let (last_y, mut covered) = (ys.end - 1, 0);
    for y in ys {
        let shift = ColorOf::<P>::shift(y, y);
        let mask = if rows_share_bytes { ColorOf::<P>::PIXEL << shift } else { u8::MAX };
        let in_view = skip == 0 || step_over(&mut colors, skip, &mut allowance).is_some();
        let count = if in_view { take(&mut colors, row, mask) } else { 0 };
        let Some((filled, unfilled)) = row.split_at_checked(count) else { return };
        if !unfilled.is_empty() {
            write_row(surface, xs.start, y, filled, covered | mask);
            return write_row(surface, xs.start + count, y, unfilled, covered);
        }
        covered |= mask;
        if !rows_share_bytes || shift == ColorOf::<P>::shift(1, 7) || y == last_y {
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

/// Drops `count` colours, or as many as `allowance` has left. `None` if the colours ran out.
fn step_over(colors: &mut impl Iterator, count: u32, allowance: &mut u32) -> Option<()> {
    if count > *allowance && colors.size_hint() == (usize::MAX, None) {
        // The limit only serves to find the end, and these colours have none.
        *allowance = 0;
    }
    let mut count = count.min(*allowance);
    *allowance -= count;
    while count > 0 {
        // `usize` may have 16 bits.
        let step = count.min(u16::MAX.into());
        colors.nth(step as usize - 1)?;
        count -= step;
    }
    Some(())
}

/// Writes a byte a pixel, rightwards from a point of the picture. `covered` has the bits of the
/// rows that these bytes hold.
fn write_row<P: Panel>(surface: &mut impl Surface<P>, x: usize, y: usize, fills: &[u8], covered: u8) {
    if fills.is_empty() || covered == 0 {
        return;
    }
    match (Layout::<P>::GRAY, surface.transposed()) {
        (false, false) => merge_line(surface, y / 8, x, fills, |old, new| old ^ (old ^ new) & covered),
        (true, true) => put_down(surface, y / 2, (x..).zip(fills.iter().copied()), covered),
        // Down a column, up to eight pixels share a byte.
        (false, true) => {
            let (mut row, mut rest) = (x, fills);
            while let Some((now, later)) = rest.split_at_checked(rest.len().clamp(1, 8 - row % 8)) {
                let bits = now.iter().rev().fold(0, |bits, fill| bits << 1 | fill & 1);
                surface.put(row / 8, y, u8::MAX >> (8 - now.len()) << (row % 8), bits << (row % 8));
                (row, rest) = (row + now.len(), later);
            }
        }
        (true, false) => {
            let (whole_bytes, edges) = split_gray(&(x..x + fills.len()));
            edges.for_each(|edge| surface.put_pixel(edge, y, fills.get(edge - x).copied().unwrap_or(0)));
            let mut packed = [0; MAX_ROW / 2];
            for (byte, pair) in packed.iter_mut().zip(fills.get(x % 2..).unwrap_or_default().chunks_exact(2))
            {
                if let [left, right] = pair {
                    *byte = left & 0xF0 | right & 0x0F;
                }
            }
            copy_line(surface, y, whole_bytes.start, packed.get(..whole_bytes.len()).unwrap_or_default());
        }
    }
}
