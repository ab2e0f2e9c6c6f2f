//! A frame that scrolls up, by the chip's start line where the geometry allows.
//!
//! The start line makes a ring of the chip's RAM. The frame is then a ring as well: its rows stay
//! where they are, and only the row that counts as the top moves.

use core::ops::Range;

use embedded_graphics_core::{
    draw_target::DrawTarget, geometry::Point, image::GetPixel, pixelcolor::BinaryColor, primitives::Rectangle,
};

use crate::{
    Window,
    buffer::{Frame, Region},
    controller::{Axis, Chip},
    draw::{Block, Place, Surface, View, slide_up},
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
    pub fn read<P: Panel>(&self, frame: &Frame<P>, point: Point) -> Option<ColorOf<P>> {
        View::locate_in(frame, point)?;
        let row = (point.y + i32::from(self.top)) % View::size_of(frame).height as i32;
        frame.pixel(Point::new(point.x, row))
    }

    pub fn ram_line<P: Panel>(&self, line: u8) -> u8 {
        let per_line = Layout::<P>::ROWS_PER_LINE;
        let below_top = around(
            usize::from(line) + Layout::<P>::LINES - usize::from(self.top) / per_line,
            Layout::<P>::LINES,
        );
        ((usize::from(self.start_row) / per_line + below_top) % (ram_rows::<P>() / per_line)) as u8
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

/// The place on a ring of `len`, for less than two turns.
fn around(at: usize, len: usize) -> usize {
    at.checked_sub(len).unwrap_or(at)
}

/// Draws in the picture's coordinates on a frame that is a ring.
pub struct Ring<'a, P: Panel> {
    pub frame: &'a mut Frame<P>,
    pub offset: &'a mut RingOffset,
}

impl<P: Panel> Ring<'_, P> {
    /// Calls `draw` with a window on `area`, and with a second one if the area goes round the end of the frame.
    pub fn through_windows(&mut self, mut area: Rectangle, mut draw: impl FnMut(&mut Window<'_, Frame<P>>)) {
        let height = View::size_of(self.frame).height;
        area.size.height = area.size.height.min(height.saturating_sub(area.top_left.y as u32));
        area.top_left.y += i32::from(self.offset.top);
        while area.top_left.y + area.size.height as i32 > 0 && area.size.height > 0 {
            if area.top_left.y < height as i32 {
                draw(&mut Window::new(View::of(self.frame), &area));
            }
            area.top_left.y -= height as i32;
        }
    }

    pub fn blank(&mut self, area: Rectangle) {
        self.through_windows(area, |window| _ = window.clear(BinaryColor::Off.into()));
    }

    /// Moves the picture below row `fixed` up by `rows`. The rows that this frees may hold anything.
    pub fn scroll(&mut self, fixed: usize, rows: usize) {
        if fixed == 0 && !self.offset.is_pinned && self.chip_can_scroll(rows) {
            self.move_top_by(rows);
        } else {
            slide_up(self.frame, fixed, rows);
        }
    }

    /// Makes the frame's first row the picture's, since drawing and sliding know of no ring.
    pub fn unroll(&mut self) {
        let top = usize::from(self.offset.top);
        let height = Layout::<P>::HEIGHT;
        if top != 0 {
            // Three reversals turn a ring in place.
            self.reverse(0..top);
            self.reverse(top..height);
            self.reverse(0..height);
            self.frame.mark_block(&Block { columns: 0..Layout::<P>::WIDTH, rows: 0..height });
            *self.offset = RingOffset { untold: true, ..RingOffset::default() };
        }
    }

    fn reverse(&mut self, rows: Range<usize>) {
        for (upper, lower) in rows.clone().zip(rows.rev()).take_while(|(upper, lower)| upper < lower) {
            for column in 0..Layout::<P>::WIDTH {
                self.frame.swap_pixels(Place { column, row: upper }, Place { column, row: lower });
            }
        }
    }

    /// The start line moves the picture along the scan only. On glass shorter than the RAM, the two rings
    /// have different lengths, and stay in step only by whole lines.
    fn chip_can_scroll(&self, rows: usize) -> bool {
        let height = Layout::<P>::HEIGHT;
        let per_line = Layout::<P>::ROWS_PER_LINE;
        let in_step = height == ram_rows::<P>() || (rows % per_line == 0 && height % per_line == 0);
        let scans_down_the_text = P::Controller::FACTS.scans_along == Axis::Y && !self.frame.transposed();
        scans_down_the_text && in_step && rows <= height
    }

    fn move_top_by(&mut self, rows: usize) {
        let height = Layout::<P>::HEIGHT;
        let top = usize::from(self.offset.top);
        if height < ram_rows::<P>() {
            // The rows that leave at the top come back at the bottom, in RAM that was hidden.
            for row in (top..top + rows).step_by(Layout::<P>::ROWS_PER_LINE) {
                self.frame.mark(
                    around(row, height) / Layout::<P>::ROWS_PER_LINE,
                    0,
                    Layout::<P>::LINE_LEN - 1,
                );
            }
        }
        *self.offset = RingOffset {
            top: around(top + rows, height) as u8,
            start_row: ((usize::from(self.offset.start_row) + rows) % ram_rows::<P>()) as u8,
            untold: true,
            is_pinned: false,
        };
    }
}
