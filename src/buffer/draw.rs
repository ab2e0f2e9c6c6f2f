//! Pixels and solid fills on packed bytes.
//!
//! Only a byte that really changes is marked, so drawing what is already there costs no bus time.

use core::ops::Range;

use embedded_graphics_core::{
    Pixel,
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::marks::CELL;
use crate::{
    controller::Packing,
    panel::{ColorOf, Layout, Panel},
};

/// Lines of packed pixels to draw on. Coordinates are the buffer's unless they come as a `Point`.
pub trait Surface<P: Panel>: Sized {
    /// Whether the picture's x is the buffer's y.
    fn transposed(&self) -> bool;

    /// The rows that are held. They begin with a whole line.
    fn rows(&self) -> Range<usize>;

    fn line_mut(&mut self, line: usize) -> &mut [u8];

    fn mark(&mut self, line: usize, bytes: Range<usize>);

    fn picture_size(&self) -> Size {
        let (width, height) = self.swap(Layout::<P>::WIDTH as u32, Layout::<P>::HEIGHT as u32);
        Size::new(width, height)
    }

    /// Takes a pair from the picture's axes to the buffer's, or back.
    #[inline(always)]
    fn swap<T>(&self, a: T, b: T) -> (T, T) {
        if self.transposed() { (b, a) } else { (a, b) }
    }

    /// Where a point of the picture lies, if it is held.
    #[inline(always)]
    fn locate(&self, point: Point) -> Option<(usize, usize)> {
        // Negative coordinates turn into large ones.
        let (x, y) = self.swap(point.x as u32, point.y as u32);
        let rows = self.rows();
        let held = x < Layout::<P>::WIDTH as u32 && (rows.start as u32..rows.end as u32).contains(&y);
        held.then_some((x as usize, y as usize))
    }

    /// The held columns and rows that an area of the picture covers.
    #[inline(always)]
    fn clip(&self, area: &Rectangle) -> Option<(Range<usize>, Range<usize>)> {
        let ((x, width), (y, height)) =
            self.swap((area.top_left.x, area.size.width), (area.top_left.y, area.size.height));
        Some((overlap(x, width, 0..Layout::<P>::WIDTH)?, overlap(y, height, self.rows())?))
    }

    /// Gives the masked bits of one byte the value that they have in `bits`.
    #[inline(always)]
    fn put(&mut self, line: usize, at: usize, mask: u8, bits: u8) {
        if let Some(byte) = self.line_mut(line).get_mut(at) {
            let change = (*byte ^ bits) & mask;
            if change != 0 {
                *byte ^= change;
                self.mark(line, at..at + 1);
            }
        }
    }

    #[inline(always)]
    fn put_pixel(&mut self, x: usize, y: usize, fill: u8) {
        self.put(
            y / Layout::<P>::ROWS_PER_LINE,
            x / Layout::<P>::COLUMNS_PER_BYTE,
            ColorOf::<P>::mask(x, y),
            fill,
        );
    }

    /// [`Self::put`] for a stretch of one line.
    fn paint(&mut self, line: usize, bytes: Range<usize>, mask: u8, fill: u8) {
        let start = bytes.start;
        let Some(bytes) = self.line_mut(line).get_mut(bytes) else { return };
        let wanted = fill & mask;
        let differs = |&byte: &u8| byte & mask != wanted;
        let Some(first) = bytes.iter().position(differs) else { return };
        let end = bytes.iter().rposition(differs).unwrap_or(first) + 1;
        let changed = bytes.get_mut(first..end).unwrap_or_default();
        if mask == u8::MAX {
            changed.fill(fill);
        } else {
            changed.iter_mut().for_each(|byte| *byte = *byte & !mask | wanted);
        }
        self.mark(line, start + first..start + end);
    }

    /// Fills cell by cell, so that the gaps between the things that are wiped stay unmarked.
    fn wipe(&mut self, color: ColorOf<P>) {
        let step = CELL * Layout::<P>::COLUMNS_PER_BYTE;
        for x in (0..Layout::<P>::WIDTH).step_by(step) {
            fill(self, x..Layout::<P>::WIDTH.min(x + step), self.rows(), color.fill());
        }
    }
}

/// The part of `within` that `len` pixels from `start` cover, unless that is nothing.
#[inline(always)]
fn overlap(start: i32, len: u32, within: Range<usize>) -> Option<Range<usize>> {
    let first = start.max(within.start as i32);
    if first >= within.end as i32 {
        return None;
    }
    let count = len.checked_sub(first.wrapping_sub(start) as u32).filter(|&count| count > 0)?;
    let first = first as usize;
    Some(first..first + count.min((within.end - first) as u32) as usize)
}

/// The bits of mono line `line` that lie in `rows`, which must touch it.
#[inline(always)]
pub fn page_mask(line: usize, rows: &Range<usize>) -> u8 {
    let top = line * 8;
    u8::MAX << rows.start.saturating_sub(top) & u8::MAX >> (top + 8).saturating_sub(rows.end)
}

#[inline(always)]
pub fn draw_pixels<P: Panel>(
    surface: &mut impl Surface<P>,
    pixels: impl IntoIterator<Item = Pixel<ColorOf<P>>>,
) {
    for Pixel(point, color) in pixels {
        if let Some((x, y)) = surface.locate(point) {
            surface.put_pixel(x, y, color.fill());
        }
    }
}

pub fn fill_solid<P: Panel>(surface: &mut impl Surface<P>, area: &Rectangle, color: ColorOf<P>) {
    if let Some((columns, rows)) = surface.clip(area) {
        fill(surface, columns, rows, color.fill());
    }
}

/// Fills a rectangle that is held and not empty.
pub fn fill<P: Panel>(surface: &mut impl Surface<P>, columns: Range<usize>, rows: Range<usize>, fill: u8) {
    if Layout::<P>::GRAY {
        let whole_bytes = columns.start.div_ceil(2)..columns.end / 2;
        for row in rows {
            if columns.start % 2 == 1 {
                surface.put_pixel(columns.start, row, fill);
            }
            if !whole_bytes.is_empty() {
                surface.paint(row, whole_bytes.clone(), u8::MAX, fill);
            }
            if columns.end % 2 == 1 {
                surface.put_pixel(columns.end - 1, row, fill);
            }
        }
    } else {
        for line in rows.start / 8..rows.end.div_ceil(8) {
            let mask = page_mask(line, &rows);
            // A shape under a quarter turn comes as many single columns.
            if columns.len() == 1 {
                surface.put(line, columns.start, mask, fill);
            } else {
                surface.paint(line, columns.clone(), mask, fill);
            }
        }
    }
}

/// Merges `new` into a line from byte `start` on. `merge` gives a byte's value from old and new.
#[inline(always)]
pub fn merge_line<P: Panel>(
    surface: &mut impl Surface<P>,
    line: usize,
    start: usize,
    new: &[u8],
    merge: impl Fn(u8, u8) -> u8,
) {
    let Some(old) = surface.line_mut(line).get_mut(start..start + new.len()) else { return };
    let Some(changed) = changed_part(old, new, &merge) else { return };
    if let (Some(old), Some(new)) = (old.get_mut(changed.clone()), new.get(changed.clone())) {
        old.iter_mut().zip(new).for_each(|(old, &new)| *old = merge(*old, new));
    }
    surface.mark(line, start + changed.start..start + changed.end);
}

/// [`merge_line`] where the new bytes replace the old whole.
pub fn copy_line<P: Panel>(surface: &mut impl Surface<P>, line: usize, start: usize, new: &[u8]) {
    let Some(old) = surface.line_mut(line).get_mut(start..start + new.len()) else { return };
    let Some(changed) = changed_part(old, new, |_, new| new) else { return };
    old.copy_from_slice(new);
    surface.mark(line, start + changed.start..start + changed.end);
}

/// From the first byte that `merge` changes to the last.
#[inline(always)]
fn changed_part(old: &[u8], new: &[u8], merge: impl Fn(u8, u8) -> u8) -> Option<Range<usize>> {
    let changes = |(&old, &new): (&u8, &u8)| merge(old, new) != old;
    let first = old.iter().zip(new).position(changes)?;
    let unchanged_tail = old.iter().rev().zip(new.iter().rev()).position(changes)?;
    Some(first..old.len() - unchanged_tail)
}
