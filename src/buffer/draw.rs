//! Pixels and solid fills on packed bytes.
//!
//! Only a byte that really changes is marked, so drawing what is already there costs no bus time.

use core::ops::Range;

use embedded_graphics_core::{
    Pixel,
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{bytes, marks::CELL};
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

    /// Notes a change from byte `first` to byte `last` of a line, both included.
    fn mark(&mut self, line: usize, first: usize, last: usize);

    fn picture_size(&self) -> Size {
        let (width, height) = self.swap(Layout::<P>::WIDTH as u32, Layout::<P>::HEIGHT as u32);
        Size::new(width, height)
    }

    /// Takes a pair from the picture's axes to the buffer's, or back.
    #[inline(always)]
    fn swap<T>(&self, a: T, b: T) -> (T, T) {
        if self.transposed() { (b, a) } else { (a, b) }
    }

    /// A place in the buffer, if it is held.
    #[inline(always)]
    fn held(&self, x: i32, y: i32) -> Option<(usize, usize)> {
        // Negative coordinates turn into large ones.
        let (x, y, rows) = (x as u32, y as u32, self.rows());
        let held = x < Layout::<P>::WIDTH as u32 && (rows.start as u32..rows.end as u32).contains(&y);
        held.then_some((x as usize, y as usize))
    }

    /// Where a point of the picture lies, if it is held.
    #[inline(always)]
    fn locate(&self, point: Point) -> Option<(usize, usize)> {
        let (x, y) = self.swap(point.x, point.y);
        self.held(x, y)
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
                self.mark(line, at, at);
            }
        }
    }

    #[inline(always)]
    fn put_pixel(&mut self, x: usize, y: usize, fill: u8) {
        let (line, at) = (y / Layout::<P>::ROWS_PER_LINE, x / Layout::<P>::COLUMNS_PER_BYTE);
        let shift = ColorOf::<P>::shift(x, y);
        if let Some(byte) = self.line_mut(line).get_mut(at) {
            let change = (*byte >> shift ^ fill) & ColorOf::<P>::PIXEL;
            if change != 0 {
                *byte ^= change << shift;
                self.mark(line, at, at);
            }
        }
    }

    /// [`Self::put`] for a stretch of one line.
    fn paint(&mut self, line: usize, stretch: Range<usize>, mask: u8, fill: u8) {
        let start = stretch.start;
        let Some(old) = self.line_mut(line).get_mut(stretch) else { return };
        let wanted = fill & mask;
        let differs = |&byte: &u8| byte & mask != wanted;
        let Some(first) = old.iter().position(differs) else { return };
        let last = old.iter().rposition(differs).unwrap_or(first);
        let changed = old.get_mut(first..last + 1).unwrap_or_default();
        if mask == u8::MAX {
            changed.fill(fill);
        } else {
            bytes::update(changed, |byte| byte & !mask | wanted);
        }
        self.mark(line, start + first, start + last);
    }

    /// Fills only the cells that need it, so that the gaps between what is wiped stay unmarked.
    fn wipe(&mut self, color: ColorOf<P>) {
        let (wiped, cell_width) = ([color.fill(); CELL], CELL * Layout::<P>::COLUMNS_PER_BYTE);
        let held = self.rows();
        for top in held.clone().step_by(Layout::<P>::ROWS_PER_LINE) {
            let rows = top..held.end.min(top + Layout::<P>::ROWS_PER_LINE);
            let mut cell = 0;
            while cell * cell_width < Layout::<P>::WIDTH {
                let rest =
                    self.line_mut(top / Layout::<P>::ROWS_PER_LINE).get(cell * CELL..).unwrap_or_default();
                let stained =
                    rest.chunks(CELL).take_while(|bytes| bytes.first_chunk() != Some(&wiped)).count();
                if stained > 0 {
                    let columns = cell * cell_width..Layout::<P>::WIDTH.min((cell + stained) * cell_width);
                    fill(self, columns, rows.clone(), color.fill());
                }
                cell += stained + 1;
            }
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

/// Measured fastest on a Cortex-M0: out of line, the iterator left where it is, and one loop for
/// both ways round, so that the iterator has a single caller to be inlined into.
#[inline(never)]
pub fn draw_pixels<P: Panel>(
    surface: &mut impl Surface<P>,
    pixels: &mut impl Iterator<Item = Pixel<ColorOf<P>>>,
) {
    let transposed = surface.transposed();
    for Pixel(Point { x, y }, color) in pixels {
        if transposed {
            if let Some((x, y)) = surface.held(y, x) {
                surface.put_pixel(x, y, color.fill());
            }
        } else if let Some((x, y)) = surface.held(x, y) {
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
        let (whole_bytes, edges) = split_gray(&columns);
        for edge in edges {
            let (mask, lines) = (0x0F << ColorOf::<P>::shift(edge, 0), rows.clone());
            put_down(surface, edge / 2, lines.map(|line| (line, fill)), mask);
        }
        if !whole_bytes.is_empty() {
            rows.for_each(|row| surface.paint(row, whole_bytes.clone(), u8::MAX, fill));
        }
    } else {
        for line in rows.start / 8..rows.end.div_ceil(8) {
            let mask = page_mask(line, &rows);
            // A shape under a quarter turn comes as many single columns.
            if columns.end - columns.start == 1 {
                surface.put(line, columns.start, mask, fill);
            } else {
                surface.paint(line, columns.clone(), mask, fill);
            }
        }
    }
}

/// [`Surface::put`] for byte `at` of many lines, each given with its bits.
#[inline(never)]
pub fn put_down<P: Panel>(
    surface: &mut impl Surface<P>,
    at: usize,
    lines: impl Iterator<Item = (usize, u8)>,
    mask: u8,
) {
    // With the limits in plain sight, the compiler drops its own checks from the loop.
    if at < Layout::<P>::LINE_LEN {
        for (line, bits) in lines.take_while(|(line, _)| *line < Layout::<P>::LINES) {
            surface.put(line, at, mask, bits);
        }
    }
}

/// The grey bytes that `columns` cover whole, and the columns at the edges that cover half of one.
#[inline(always)]
pub fn split_gray(columns: &Range<usize>) -> (Range<usize>, impl Iterator<Item = usize> + use<>) {
    let Range { start, end } = *columns;
    let edges = (start % 2 == 1).then_some(start).into_iter().chain((end % 2 == 1).then(|| end - 1));
    (start.div_ceil(2)..end / 2, edges)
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
    if let Some(changed) = bytes::differing(old, new, |old, new| merge(old, new) == old) {
        bytes::merge(old, new, merge);
        surface.mark(line, start + changed.start, start + changed.end - 1);
    }
}

/// [`merge_line`] where the new bytes replace the old whole.
pub fn copy_line<P: Panel>(surface: &mut impl Surface<P>, line: usize, start: usize, new: &[u8]) {
    let Some(old) = surface.line_mut(line).get_mut(start..start + new.len()) else { return };
    if let Some(changed) = bytes::differing(old, new, |old, new| old == new) {
        old.copy_from_slice(new);
        surface.mark(line, start + changed.start, start + changed.end - 1);
    }
}
