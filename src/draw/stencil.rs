//! Paints one colour through a mask: a glyph, or an icon.
//!
//! It marks the bytes that it paints, changed or not. Looking for the bytes that change
//! would take as long as painting them.

use embedded_graphics_core::{geometry::Point, pixelcolor::BinaryColor};

use super::{Block, Surface, View, span::Span};
use crate::{
    controller::{Color, Packing},
    packed::{Glyph, PackedImage, blend, wrapping_sum},
};

/// Paints on a view in one colour. Its coordinates are along the axes that the masks are packed in.
// With its state in memory and its loops out of line, those have a Cortex-M0's few registers to themselves.
pub struct Brush<'a, S> {
    /// The rows from the page that is being painted to the end of its mask.
    rest: Span,
    /// What may be painted on.
    across: Span,
    down: Span,
    surface: &'a mut S,
    fill: u8,
    /// Whether a mask's x is the buffer's y.
    crosswise: bool,
}

impl<'a, S: Surface> Brush<'a, S> {
    /// `transposed` tells that a mask's x is the picture's y.
    pub fn new(view: View<'a, S>, transposed: bool, color: S::Color) -> Self {
        let crosswise = transposed != view.surface.transposed();
        let [across, down] =
            if crosswise { [view.rows(), view.columns()] } else { [view.columns(), view.rows()] };
        Self { rest: Span::EMPTY, fill: color.fill(), crosswise, across, down, surface: view.surface }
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

    /// Paints a mono image, of which any number of pages may be out of sight.
    pub fn image(&mut self, image: &PackedImage<'_, BinaryColor>, corner: Point) -> Option<()> {
        Span::new(corner.x, image.columns()).within(self.across)?;
        let shown = Span::new(corner.y, image.rows()).within(self.down)?;
        let hidden_pages = (shown.start - corner.y) / 8;
        let pages = image.as_bytes().get(hidden_pages as usize * image.columns()..)?;
        self.paint(pages, corner.x, image.columns(), Span { start: corner.y + 8 * hidden_pages, ..shown });
        Some(())
    }

    /// Paints a mask of one bit, a page at a time.
    fn paint(&mut self, mut pages: &[u8], x: i32, columns: usize, rows: Span) {
        self.rest = rows;
        while pages.len() >= columns {
            let (page, rest) = pages.split_at(columns);
            self.paint_page(page, x);
            if self.rest.is_empty() {
                return;
            }
            pages = rest;
        }
    }

    #[inline(never)]
    fn paint_page(&mut self, bytes: &[u8], x: i32) -> Option<()> {
        let page = self.clip_next_page(bytes, x)?;
        if self.crosswise || S::Color::GRAY { self.paint_pixels(&page) } else { self.paint_bytes(&page) }
    }

    fn clip_next_page<'p>(&mut self, mut bytes: &'p [u8], mut x: i32) -> Option<Page<'p>> {
        let top = self.rest.start;
        self.rest.start = self.rest.end.min(top.wrapping_add(8));
        let rows = Span { start: top, end: self.rest.start }.within(self.down)?;
        if !self.across.contains(x) {
            bytes = bytes.get(usize::try_from(self.across.start.checked_sub(x)?).ok()?..)?;
            x = self.across.start;
        }
        let room = (self.across.end - x) as usize;
        let bytes = bytes.get(..room.min(bytes.len())).filter(|bytes| !bytes.is_empty())?;
        let mask = (1 << (rows.end - top)) - (1 << (rows.start - top));
        Some(Page { bytes, left: x as usize, top, rows, mask })
    }

    /// A page falls on two lines, or twice on the same.
    fn paint_bytes(&mut self, page: &Page<'_>) -> Option<()> {
        let first_line = page.rows.start as usize / 8;
        let last_line = (page.rows.end - 1) as usize / 8;
        let right = page.left + page.bytes.len() - 1;
        self.surface.mark(first_line, page.left, right);
        if last_line != first_line {
            self.surface.mark(last_line, page.left, right);
        }

        let [upper, lower] = self.surface.two_lines(first_line, last_line)?;
        let upper = upper.get(page.left..)?.get(..page.bytes.len())?;
        let lower = lower.get(page.left..)?.get(..page.bytes.len())?;
        // Bits that belong above the first line are turned out of its byte.
        let rotation = (8 * first_line as i32 - page.top) as u32;
        let columns = page.bytes.iter().map(|&byte| (u32::from(byte) & page.mask).rotate_right(rotation));
        let has_two_lines = S::HELD_LINES > 1;
        // A loop for each colour saves six instructions a column.
        if self.fill == 0 {
            for (at, bits) in columns.enumerate().rev() {
                upper.get(at)?.set(upper.get(at)?.get() & !bits as u8);
                if has_two_lines {
                    lower.get(at)?.set(lower.get(at)?.get() & !(bits >> 8) as u8);
                }
            }
        } else {
            for (at, bits) in columns.enumerate().rev() {
                upper.get(at)?.set(upper.get(at)?.get() | bits as u8);
                if has_two_lines {
                    lower.get(at)?.set(lower.get(at)?.get() | (bits >> 8) as u8);
                }
            }
        }
        Some(())
    }

    fn paint_pixels(&mut self, page: &Page<'_>) -> Option<()> {
        // A mono surface comes here for no other reason.
        let crosswise = self.crosswise || !S::Color::GRAY;
        self.mark(Span::new(page.left as i32, page.bytes.len()), page.rows, crosswise);
        for (along, &byte) in (page.left..).zip(page.bytes) {
            let mut bits = u32::from(byte) & page.mask;
            let mut below = page.top;
            while bits != 0 {
                if bits & 1 != 0 {
                    let [column, row] =
                        if crosswise { [below as usize, along] } else { [along, below as usize] };
                    let byte = self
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

    fn mark(&mut self, across: Span, down: Span, crosswise: bool) {
        let [columns, rows] = if crosswise { [down, across] } else { [across, down] };
        self.surface.mark_block(&Block { columns: columns.range(), rows: rows.range() });
    }

    /// Lays an anti-aliased glyph over what is there.
    fn blend<F: Color>(&mut self, glyph: &Glyph<'_>, columns: Span, rows: Span) -> Option<()> {
        let across = columns.within(self.across)?;
        let down = rows.within(self.down)?;
        self.mark(across, down, self.crosswise);
        for y in down.start..down.end {
            for x in across.start..across.end {
                let coverage = glyph.coverage::<F>((x - columns.start) as usize, (y - rows.start) as usize);
                if coverage > 0 {
                    let [column, row] =
                        if self.crosswise { [y as usize, x as usize] } else { [x as usize, y as usize] };
                    let byte = self.surface.byte_mut(row, column / 2)?;
                    let shift = S::Color::shift(column, row);
                    let ground = *byte >> shift & 0x0F;
                    *byte ^= (ground ^ blend(ground, self.fill & 0x0F, coverage)) << shift;
                }
            }
        }
        Some(())
    }
}

/// What is visible of eight rows of a mask.
struct Page<'a> {
    bytes: &'a [u8],
    left: usize,
    /// The row of each byte's lowest bit.
    top: i32,
    /// The visible rows, and the bits that hold them.
    rows: Span,
    mask: u32,
}
