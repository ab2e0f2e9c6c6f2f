//! Fills an area from a stream of colours, a row at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{Surface, draw::merge_line};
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
    for y in ys {
        if skip > 0 && step_over(&mut colors, skip, &mut allowance).is_none() {
            return;
        }
        let count = take(&mut colors, row);
        write_row(surface, xs.start, y, row.get(..count).unwrap_or_default());
        if count < row.len() {
            return;
        }
        skip = between_rows;
    }
}

/// Reads the fill bytes of one row, and says how many there were.
#[inline(always)]
fn take(colors: &mut impl Iterator<Item: Packing>, row: &mut [u8]) -> usize {
    for (count, slot) in row.iter_mut().enumerate() {
        match colors.next() {
            Some(color) => *slot = color.fill(),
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

/// Writes one fill byte a pixel, rightwards from a point of the picture.
fn write_row<P: Panel>(surface: &mut impl Surface<P>, x: usize, y: usize, fills: &[u8]) {
    let mask = ColorOf::<P>::mask;
    match (Layout::<P>::GRAY, surface.transposed()) {
        // Each pixel has a byte of its own, on one line or on a line each.
        (false, false) => merge_line(surface, y / 8, x, fills, |old, new| old ^ (old ^ new) & mask(0, y)),
        (true, true) => (x..).zip(fills).for_each(|(row, &fill)| surface.put_pixel(y, row, fill)),
        // Neighbours share a byte, which is put together first.
        (gray, _) => {
            let (mut covered, mut bits) = (0, 0);
            for (along, &fill) in (x..).zip(fills) {
                let pixel = mask(along, along);
                (covered, bits) = (covered | pixel, bits | fill & pixel);
                if pixel == mask(1, 7) || along + 1 == x + fills.len() {
                    let (line, at) = if gray { (y, along / 2) } else { (along / 8, y) };
                    surface.put(line, at, covered, bits);
                    (covered, bits) = (0, 0);
                }
            }
        }
    }
}
