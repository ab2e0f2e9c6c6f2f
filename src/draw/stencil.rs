//! Paints one colour through a mask: a glyph, or an icon.
//!
//! It marks the bytes that it paints, changed or not. Looking for the bytes that change
//! would take as long as painting them.

use embedded_graphics_core::geometry::Point;

use super::{Block, Surface, View, span::Span, surface::LayoutOf};
use crate::{
    controller::{Color, Packing},
    packed::{Glyph, blend, wrapping_sum},
};

/// Paints on a view in one colour. Its coordinates are along the axes that the masks are packed in.
// With its state in memory and its loops out of line, those have a Cortex-M0's few registers to themselves.
pub struct Brush<'a, S> {
    /// The rows from the page that is being painted to the end of its mask.
    rest: Span,
    pub view: View<'a, S>,
    /// The length of a line. As a constant, it would be added anew for each column.
    stride: usize,
    fill: u8,
    /// Whether a mask's x is the buffer's y.
    crosswise: bool,
}

impl<'a, S: Surface> Brush<'a, S> {
    /// `transposed` tells that a mask's x is the picture's y.
    pub fn new(view: View<'a, S>, transposed: bool, color: S::Color) -> Self {
        Self {
            rest: Span::EMPTY,
            stride: core::hint::black_box(LayoutOf::<S>::LINE_LEN),
            fill: color.fill(),
            crosswise: transposed != view.surface.transposed(),
            view,
        }
    }

    /// Paints a glyph of a font of colour `F`.
    #[inline(always)]
    pub fn glyph<F: Color>(&mut self, glyph: &Glyph<'_>, pen: Point) {
        let corner = wrapping_sum(pen, glyph.corner());
        let rows = Span::new(corner.y, glyph.rows());
        if F::GRAY {
            self.blend::<F>(glyph, Span::new(corner.x, glyph.columns()), rows);
        } else {
            self.paint(glyph.pixels, corner.x, glyph.columns(), rows);
        }
    }

    /// Paints a mask of one bit, a page at a time.
    #[inline(always)]
    pub fn paint(&mut self, mut pages: &[u8], x: i32, columns: usize, rows: Span) {
        self.rest = rows;
        while pages.len() >= columns {
            let (page, rest) = pages.split_at(columns);
            if self.crosswise {
                self.paint_pixels::<true>(page, x);
            } else if S::Color::GRAY {
                self.paint_pixels::<false>(page, x);
            } else {
                self.paint_bytes(page, x);
            }
            if self.rest.is_empty() {
                return;
            }
            pages = rest;
        }
    }

    /// The rows of the next page.
    #[inline(always)]
    fn take_page(&mut self) -> Span {
        let top = self.rest.start;
        self.rest.start = self.rest.end.min(top.wrapping_add(8));
        Span { start: top, end: self.rest.start }
    }

    /// A page falls on one line or on two, which one pass paints.
    #[inline(never)]
    fn paint_bytes(&mut self, page: &[u8], x: i32) -> Option<()> {
        let rows = self.take_page();
        let shown = rows.within(self.view.rows())?;
        let (page, start) = visible_part(page, x, self.view.columns())?;
        let count = page.len();
        let last = start + count.checked_sub(1)?;
        let mask = bits_of(shown.moved(-rows.start));

        let surface = &mut *self.view.surface;
        let line = shown.start as usize / 8;
        if S::HELD_LINES == 1 || shown.end as usize <= 8 * line + 8 {
            // Bits that belong above the line are turned out of the byte.
            let rotation = (8 * line as i32 - rows.start) as u32;
            surface.mark(line, start, last);
            let bytes = surface.line_mut(line).get_mut(start..)?;
            return each_column(count, self.fill, |at, paint| {
                let byte = bytes.get_mut(at)?;
                *byte = paint(*byte, (u32::from(*page.get(at)?) & mask).rotate_right(rotation));
                Some(())
            });
        }
        let shift = rows.start as u32 % 8;
        surface.mark(line + 1, start, last);
        surface.mark(line, start, last);
        let both = surface.held_bytes().get_mut(LayoutOf::<S>::line_start(line) + start..)?;
        let (upper, lower) = both.split_at_mut_checked(self.stride)?;
        let upper = upper.get_mut(..count)?;
        let lower = lower.get_mut(..count)?;
        each_column(count, self.fill, |at, paint| {
            let bits = (u32::from(*page.get(at)?) & mask) << shift;
            let upper = upper.get_mut(at)?;
            *upper = paint(*upper, bits);
            let lower = lower.get_mut(at)?;
            *lower = paint(*lower, bits >> 8);
            Some(())
        })
    }

    /// The visible part of a mask, which is marked as changed.
    #[inline(always)]
    fn mark_visible(&mut self, across: Span, down: Span, crosswise: bool) -> Option<[Span; 2]> {
        let [columns, rows] = if crosswise { [down, across] } else { [across, down] };
        let columns = columns.within(self.view.columns())?;
        let rows = rows.within(self.view.rows())?;
        self.view.surface.mark_block(&Block { columns: columns.range(), rows: rows.range() });
        Some(if crosswise { [rows, columns] } else { [columns, rows] })
    }

    #[inline(never)]
    fn paint_pixels<const CROSSWISE: bool>(&mut self, page: &[u8], x: i32) -> Option<()> {
        let rows = self.take_page();
        let [across, down] = self.mark_visible(Span::new(x, page.len()), rows, CROSSWISE)?;
        let shown = bits_of(down.moved(-down.start));
        for (along, &byte) in (across.start as usize..).zip(page.get(across.moved(-x).range())?) {
            let mut bits = u32::from(byte) >> (down.start - rows.start) & shown;
            let mut below = down.start as usize;
            while bits != 0 {
                if bits & 1 != 0 {
                    let [column, row] = if CROSSWISE { [below, along] } else { [along, below] };
                    let byte = self
                        .view
                        .surface
                        .byte_mut(row / S::Color::ROWS_PER_LINE, column / S::Color::COLUMNS_PER_BYTE)?;
                    *byte ^= (*byte ^ self.fill) & S::Color::PIXEL << S::Color::shift(column, row);
                }
                bits >>= 1;
                below += 1;
            }
        }
        Some(())
    }

    /// Lays an anti-aliased glyph over what is there.
    fn blend<F: Color>(&mut self, glyph: &Glyph<'_>, columns: Span, rows: Span) -> Option<()> {
        let [across, down] = self.mark_visible(columns, rows, self.crosswise)?;
        for y in down.start..down.end {
            for x in across.start..across.end {
                let coverage = glyph.coverage::<F>((x - columns.start) as usize, (y - rows.start) as usize);
                if coverage > 0 {
                    let [column, row] =
                        if self.crosswise { [y as usize, x as usize] } else { [x as usize, y as usize] };
                    let byte = self.view.surface.byte_mut(row, column / 2)?;
                    let shift = S::Color::shift(column, row);
                    let ground = *byte >> shift & 0x0F;
                    *byte ^= (ground ^ blend(ground, self.fill & 0x0F, coverage)) << shift;
                }
            }
        }
        Some(())
    }
}

/// What falls on `columns` of a page that begins at `x`, and where that begins.
#[inline(always)]
fn visible_part(mut page: &[u8], mut x: i32, columns: Span) -> Option<(&[u8], usize)> {
    if !columns.contains(x) {
        page = page.get(usize::try_from(columns.start.checked_sub(x)?).ok()?..)?;
        x = columns.start;
    }
    Some((page.get(..page.len().min((columns.end - x) as usize))?, x as usize))
}

/// The bits of a page's byte that hold these of its rows.
fn bits_of(rows: Span) -> u32 {
    (1 << rows.end) - (1 << rows.start)
}

/// Each colour has a loop of its own, which saves two instructions a byte.
#[inline(always)]
fn each_column(
    count: usize,
    fill: u8,
    mut column: impl FnMut(usize, fn(u8, u32) -> u8) -> Option<()>,
) -> Option<()> {
    if fill == 0 {
        for at in (0..count).rev() {
            column(at, |byte, bits| byte & !bits as u8)?;
        }
    } else {
        for at in (0..count).rev() {
            column(at, |byte, bits| byte | bits as u8)?;
        }
    }
    Some(())
}
