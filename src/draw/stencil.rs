//! Paints one colour through a mask: a glyph, or an icon.
//!
//! It marks the bytes that it paints, changed or not. Looking for the bytes that change
//! would take as long as painting them.

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{BinaryColor, Gray4},
};

use super::{Block, Place, Surface, View, span::Span};
use crate::{
    controller::{Color, Packing},
    packed::{Glyph, PackedImage, blend, wrapping_sum},
};

/// Paints on a view in one colour. Its coordinates are along the axes that the masks are packed in.
// With its state in memory and its loops out of line, those have a Cortex-M0's few registers to themselves. That
// saves over 5% of the instructions in a frame of text.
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
    pub fn glyph<F: Color>(&mut self, glyph: &Glyph<'_>, pen: Point) {
        let corner = wrapping_sum(pen, glyph.corner());
        let rows = Span::new(corner.y, glyph.rows());
        if F::GRAY {
            self.blend(glyph.pixels, Span::new(corner.x, glyph.columns()), rows);
        } else {
            self.paint(glyph.pixels, corner.x, glyph.columns(), rows);
        }
    }

    /// Paints a mono image, of which any number of pages may be out of sight.
    pub fn image(&mut self, image: &PackedImage<'_, BinaryColor>, corner: Point) {
        let Some(shown) = Span::new(corner.y, image.rows()).within(self.down) else { return };
        if Span::new(corner.x, image.columns()).within(self.across).is_none() {
            return;
        }
        let hidden_pages = (shown.start - corner.y) / 8;
        let pages = image.as_bytes().get(hidden_pages as usize * image.columns()..).unwrap_or_default();
        self.paint(pages, corner.x, image.columns(), Span { start: corner.y + 8 * hidden_pages, ..shown });
    }

    /// Paints a mask of one bit, a page at a time.
    fn paint(&mut self, mut pages: &[u8], x: i32, columns: usize, rows: Span) {
        self.rest = rows;
        while let Some((page, later)) = pages.split_at_checked(columns) {
            self.paint_page(page, x);
            if self.rest.is_empty() {
                return;
            }
            pages = later;
        }
    }

    #[inline(never)]
    fn paint_page(&mut self, bytes: &[u8], x: i32) {
        match self.clip_next_page(bytes, x) {
            Some(page) if self.crosswise || S::Color::GRAY => self.paint_pixels(&page),
            Some(page) => self.paint_bytes(&page),
            None => {}
        }
    }

    fn clip_next_page<'p>(&mut self, mut bytes: &'p [u8], mut x: i32) -> Option<MaskRows<'p>> {
        let top = self.rest.start;
        self.rest.start = self.rest.end.min(top.wrapping_add(8));
        let rows = Span { start: top, end: self.rest.start }.within(self.down)?;
        if !self.across.contains(x) {
            let hidden = usize::try_from(self.across.start.checked_sub(x)?).ok()?;
            bytes = bytes.get(hidden..)?;
            x = self.across.start;
        }
        let room = (self.across.end - x) as usize;
        let bytes = bytes.get(..room.min(bytes.len()))?;
        let mask = (1 << (rows.end - top)) - (1 << (rows.start - top));
        (!bytes.is_empty()).then_some(MaskRows { bytes, left: x as usize, top, rows, mask })
    }

    /// A page falls on two lines, or twice on the same.
    fn paint_bytes(&mut self, page: &MaskRows<'_>) {
        let first_line = page.rows.start as usize / 8;
        let last_line = (page.rows.end - 1) as usize / 8;
        let end = page.left + page.bytes.len();
        self.surface.mark(first_line, page.left, end - 1);
        if last_line != first_line {
            self.surface.mark(last_line, page.left, end - 1);
        }

        let Some([upper, lower]) = self.surface.two_lines(first_line, last_line, page.left..end) else {
            return;
        };
        // Bits that belong above the first line are turned out of its byte.
        let rotation = (8 * first_line as i32 - page.top) as u32;
        let columns = page.bytes.iter().map(|&byte| (u32::from(byte) & page.mask).rotate_right(rotation));
        let columns = columns.zip(upper).zip(lower);
        // A loop for each colour saves 5% of the instructions per frame.
        if self.fill == 0 {
            for ((bits, upper), lower) in columns {
                upper.set(upper.get() & !bits as u8);
                lower.set(lower.get() & !(bits >> 8) as u8);
            }
        } else {
            for ((bits, upper), lower) in columns {
                upper.set(upper.get() | bits as u8);
                lower.set(lower.get() | (bits >> 8) as u8);
            }
        }
    }

    fn paint_pixels(&mut self, page: &MaskRows<'_>) {
        self.mark(Span::new(page.left as i32, page.bytes.len()), page.rows);
        for (along, &byte) in (page.left..).zip(page.bytes) {
            let mut bits = u32::from(byte) & page.mask;
            let mut below = page.top;
            while bits != 0 {
                if bits & 1 != 0 {
                    let Place { column, row } = self.place(along, below as usize);
                    let line = row / S::Color::ROWS_PER_LINE;
                    let Some(byte) = self.surface.byte_mut(line, column / S::Color::COLUMNS_PER_BYTE) else {
                        return;
                    };
                    *byte ^= (*byte ^ self.fill) & S::Color::PIXEL << S::Color::shift(column, row);
                }
                bits >>= 1;
                below += 1;
            }
        }
    }

    fn place(&self, x: usize, y: usize) -> Place {
        if self.crosswise { Place { column: y, row: x } } else { Place { column: x, row: y } }
    }

    fn mark(&mut self, across: Span, down: Span) {
        let [columns, rows] = if self.crosswise { [down, across] } else { [across, down] };
        self.surface.mark_block(&Block { columns: columns.range(), rows: rows.range() });
    }

    /// Lays a grey mask over what is there. Each level of the mask says how much of its pixel is covered.
    pub fn blend(&mut self, mask: &[u8], columns: Span, rows: Span) {
        let Some(across) = columns.within(self.across) else { return };
        let Some(down) = rows.within(self.down) else { return };
        self.mark(across, down);
        // Finding the line once per row, unlike `Glyph::coverage`, saves 8% of the instructions for an image.
        let line_len = columns.len().div_ceil(2);
        for y in down.start..down.end {
            let line = mask.get((y - rows.start) as usize * line_len..).unwrap_or_default();
            for x in across.start..across.end {
                let along = (x - columns.start) as usize;
                let coverage = line.get(along / 2).map_or(0, |byte| byte >> Gray4::shift(along, 0) & 0x0F);
                if coverage > 0 {
                    let Place { column, row } = self.place(x as usize, y as usize);
                    let Some(byte) = self.surface.byte_mut(row, column / 2) else { return };
                    let shift = S::Color::shift(column, row);
                    let background = *byte >> shift & 0x0F;
                    *byte ^= (background ^ blend(background, self.fill & 0x0F, coverage)) << shift;
                }
            }
        }
    }
}

/// What is visible of eight rows of a mask.
struct MaskRows<'a> {
    bytes: &'a [u8],
    left: usize,
    /// The row of each byte's lowest bit.
    top: i32,
    /// The visible rows, and the bits that hold them.
    rows: Span,
    mask: u32,
}
