//! Lays text out in cells.

use core::{borrow::BorrowMut, ops::Range};

use embedded_graphics_core::{
    geometry::{Point, Size},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::{
    font::{CellFont, Colors},
    ring::{Ring, RingOffset},
};
use crate::{
    buffer::Frame,
    draw::View,
    panel::{ColorOf, Panel},
};

#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub column: u8,
    pub row: u8,
}

pub struct Page<P: Panel, F, T> {
    pub frame: F,
    pub offset: RingOffset,
    font: T,
    pub colors: Colors<ColorOf<P>>,
    pub is_inverse: bool,
    /// How many cells fit. A font larger than the screen gets one, clipped.
    pub columns: u8,
    pub rows: u8,
    /// Where the next character goes. After a full row that is one column past the last: the wrap
    /// waits for the character, so that a full row and a newline leave no blank row.
    pub next: Cell,
    pub saved_cursor: Cell,
    /// This many rows at the top do not scroll.
    pub title_rows: u8,
}

impl<P: Panel, F: BorrowMut<Frame<P>>, T: CellFont<ColorOf<P>>> Page<P, F, T> {
    /// For a blank frame.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(frame: F, font: T) -> Self {
        let mut page = Self {
            frame,
            offset: RingOffset::default(),
            font,
            colors: Colors { text: BinaryColor::On.into(), background: BinaryColor::Off.into() },
            is_inverse: false,
            columns: 0,
            rows: 0,
            next: Cell::default(),
            saved_cursor: Cell::default(),
            title_rows: 0,
        };
        page.count_cells();
        page
    }

    pub fn ring(&mut self) -> Ring<'_, P> {
        Ring { frame: self.frame.borrow_mut(), offset: &mut self.offset }
    }

    /// Within what a screen can be.
    fn cell_size(&self) -> Size {
        self.font.cell().component_max(Size::new_equal(1)).component_min(Size::new_equal(255))
    }

    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn count_cells(&mut self) {
        let screen = View::size_of(self.frame.borrow());
        let cell = self.cell_size();
        self.columns = times_in(screen.width.saturating_add(self.font.spacing()), cell.width);
        self.rows = times_in(screen.height, cell.height);
    }

    pub fn cursor(&self) -> Cell {
        Cell { column: self.next.column.min(self.columns - 1), ..self.next }
    }

    /// Goes as far as there are cells.
    pub fn move_to(&mut self, Cell { column, row }: Cell) {
        self.next = Cell { column: column.min(self.columns - 1), row: row.min(self.rows - 1) };
    }

    pub fn clear(&mut self) {
        self.erase(0..u8::MAX, 0..u8::MAX);
        self.next = Cell::default();
        self.is_inverse = false;
        self.offset.is_pinned = false;
    }

    fn area(&self, columns: Range<u8>, rows: Range<u8>) -> Rectangle {
        let Size { width, height } = self.cell_size();
        let corner = Size::new(u32::from(columns.start) * width, u32::from(rows.start) * height);
        Rectangle::new(
            Point::new(corner.width as i32, corner.height as i32),
            Size::new(columns.len() as u32 * width, rows.len() as u32 * height),
        )
    }

    /// Cells past the last reach into the margin.
    pub fn erase(&mut self, columns: Range<u8>, rows: Range<u8>) {
        let area = self.area(columns, rows);
        self.ring().blank(area);
    }

    pub fn new_line(&mut self) {
        self.next.column = 0;
        if self.next.row + 1 < self.rows {
            self.next.row += 1;
            return;
        }
        let height = self.cell_size().height as usize;
        let fixed = usize::from(self.title_rows) * height;
        self.ring().scroll(fixed, height);
        self.erase(0..u8::MAX, self.next.row..u8::MAX);
    }

    pub fn print(&mut self, character: char) {
        let cells = self.font.cells(character);
        for _ in 0..cells.max(1) {
            if cells > 0 {
                self.take_a_cell();
            }
            self.paint_the_last_cell(character);
        }
    }

    fn take_a_cell(&mut self) {
        if self.next.column >= self.columns {
            self.new_line();
        }
        self.next.column += 1;
    }

    fn paint_the_last_cell(&mut self, character: char) {
        let Cell { column, row } = self.next;
        let area = self.area(column.saturating_sub(1)..column, row..row + 1);
        let Colors { text, background } = self.colors;
        let colors =
            if self.is_inverse { Colors { text: background, background: text } } else { self.colors };
        let font = self.font;
        self.ring().through_windows(area, |cell| font.paint(cell, character, colors));
    }
}

/// At least once.
fn times_in(room: u32, length: u32) -> u8 {
    room.checked_div(length).unwrap_or(1).clamp(1, u8::MAX.into()) as u8
}
