//! A frame that scrolls up, by the chip's start line where the geometry allows.
//!
//! The start line makes a ring of the chip's RAM. The frame is then a ring as well: its rows stay
//! where they are, and only the row that counts as the top moves.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use crate::{
    buffer::{Frame, Region},
    controller::{Chip, Packing},
    draw::{Block, Place, Surface, View, fill_solid},
    panel::{ColorOf, Layout, Panel},
};

/// Where the picture begins in the frame and in the chip's RAM.
#[derive(Clone, Copy, Debug, Default)]
pub struct RingOffset {
    /// The frame's row at the top of the picture.
    top: u8,
    /// The RAM's row at the top of the picture.
    pub start_row: u8,
    /// The chip has not been told of `start_row` yet.
    pub untold: bool,
    /// The top stays where it is.
    pub is_pinned: bool,
}

impl RingOffset {
    /// Where a point within the picture lies in the frame.
    fn in_frame<P: Panel>(&self, frame: &Frame<P>, point: Point) -> Point {
        Point::new(point.x, (point.y + i32::from(self.top)) % View::size_of(frame).height as i32)
    }

    pub fn read<P: Panel>(&self, frame: &Frame<P>, point: Point) -> Option<ColorOf<P>> {
        View::locate_in(frame, point).and_then(|_| frame.pixel(self.in_frame(frame, point)))
    }

    pub fn ram_line<P: Panel>(&self, line: u8) -> u8 {
        let (rows, lines) = (Layout::<P>::ROWS_PER_LINE, Layout::<P>::LINES);
        let below_top = (usize::from(line) + lines - usize::from(self.top) / rows) % lines;
        ((usize::from(self.start_row) / rows + below_top) % (ram_rows::<P>() / rows)) as u8
    }

    /// Ends `region` where its lines stop being neighbours in RAM.
    pub fn cut<P: Panel>(&self, region: Region) -> Region {
        let first = self.ram_line::<P>(region.line);
        let lines =
            (0..region.lines).take_while(|&n| self.ram_line::<P>(region.line + n) == first + n).count();
        Region { lines: lines as u8, ..region }
    }
}

fn ram_rows<P: Panel>() -> usize {
    P::Controller::FACTS.ram_rows as usize
}

/// Draws in the picture's coordinates on a frame that is a ring.
pub struct Ring<'a, P: Panel> {
    pub frame: &'a mut Frame<P>,
    pub offset: &'a mut RingOffset,
}

impl<P: Panel> Ring<'_, P> {
    /// Moves the picture below row `fixed` up by `rows`, and blanks it from row `blank_from` down.
    pub fn scroll(&mut self, fixed: u32, rows: u32, blank_from: u32) {
        if fixed == 0 && !self.offset.is_pinned && self.chip_can_scroll(rows as usize) {
            self.move_top_by(rows as usize);
        } else {
            self.copy_up(fixed, rows);
        }
        self.blank(0..self.size().width, blank_from..self.size().height);
    }

    pub fn blank(&mut self, columns: Range<u32>, rows: Range<u32>) {
        let size = Size::new(columns.end.saturating_sub(columns.start), 1);
        for y in rows.start..rows.end.min(self.size().height) {
            let row = Rectangle::new(self.in_frame(Point::new(columns.start as i32, y as i32)), size);
            fill_solid(View::of(self.frame), &row, BinaryColor::Off.into());
        }
    }

    /// Makes the frame's first row the picture's, and keeps it so, since drawing knows of no ring.
    pub fn pin(&mut self) {
        let (top, height) = (usize::from(self.offset.top), Layout::<P>::HEIGHT);
        if top != 0 {
            // Three reversals turn a ring in place.
            [0..top, top..height, 0..height].into_iter().for_each(|rows| self.reverse(rows));
            self.frame.mark_block(&Block { columns: 0..Layout::<P>::WIDTH, rows: 0..height });
            *self.offset = RingOffset { untold: true, ..RingOffset::default() };
        }
        self.offset.is_pinned = true;
    }

    fn reverse(&mut self, rows: Range<usize>) {
        for (upper, lower) in rows.clone().zip(rows.rev()).take_while(|(upper, lower)| upper < lower) {
            for x in 0..Layout::<P>::WIDTH {
                self.frame.swap_pixels(Place { column: x, row: upper }, Place { column: x, row: lower });
            }
        }
    }

    /// The start line moves the glass's rows only. On glass shorter than the RAM, the two rings
    /// have different lengths, and stay in step only by whole lines.
    fn chip_can_scroll(&self, rows: usize) -> bool {
        let (height, line) = (Layout::<P>::HEIGHT, Layout::<P>::ROWS_PER_LINE);
        let in_step = height == ram_rows::<P>() || (rows % line == 0 && height % line == 0);
        in_step && rows <= height && !self.frame.transposed()
    }

    fn move_top_by(&mut self, rows: usize) {
        let (height, top) = (Layout::<P>::HEIGHT, usize::from(self.offset.top));
        if height < ram_rows::<P>() {
            // The rows that leave at the top come back at the bottom, in RAM that was hidden.
            for row in (top..top + rows).step_by(Layout::<P>::ROWS_PER_LINE) {
                self.frame.mark(row % height / Layout::<P>::ROWS_PER_LINE, 0, Layout::<P>::LINE_LEN - 1);
            }
        }
        *self.offset = RingOffset {
            top: ((top + rows) % height) as u8,
            start_row: ((usize::from(self.offset.start_row) + rows) % ram_rows::<P>()) as u8,
            untold: true,
            is_pinned: false,
        };
    }

    fn copy_up(&mut self, fixed: u32, rows: u32) {
        let Size { width, height } = self.size();
        for y in fixed + rows..height {
            for x in 0..width as i32 {
                if let Some(color) = self.offset.read(self.frame, Point::new(x, y as i32)) {
                    self.set(Point::new(x, (y - rows) as i32), color);
                }
            }
        }
    }

    fn in_frame(&self, point: Point) -> Point {
        self.offset.in_frame(self.frame, point)
    }

    fn set(&mut self, point: Point, color: ColorOf<P>) {
        let place = View::locate_in(self.frame, point)
            .and_then(|_| View::locate_in(self.frame, self.in_frame(point)));
        if let Some(place) = place {
            self.frame.put_pixel(place, color.fill());
        }
    }
}

impl<P: Panel> OriginDimensions for Ring<'_, P> {
    fn size(&self) -> Size {
        View::size_of(self.frame)
    }
}

impl<P: Panel> DrawTarget for Ring<'_, P> {
    type Color = ColorOf<P>;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Self::Color>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, color)| self.set(point, color));
        Ok(())
    }
}
