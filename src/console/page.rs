//! Lays text out in cells.

use core::{borrow::BorrowMut, ops::Range};

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyleBuilder},
    text::{Baseline, renderer::TextRenderer},
};
use embedded_graphics_core::{geometry::Point, pixelcolor::BinaryColor};

use super::ring::{Ring, RingOffset};
use crate::{
    buffer::Frame,
    draw::{self, View},
    panel::{ColorOf, Panel},
};

pub struct Page<P: Panel, F> {
    pub frame: F,
    pub offset: RingOffset,
    font: &'static MonoFont<'static>,
    pub color: ColorOf<P>,
    pub background: ColorOf<P>,
    pub is_inverse: bool,
    /// Equal to the number of columns after a full row: the wrap waits for the next character,
    /// so that a full row and a newline leave no blank row.
    pub column: u8,
    pub row: u8,
    pub saved_cursor: (u8, u8),
    /// This many rows at the top do not scroll.
    pub title_rows: u8,
}

impl<P: Panel, F: BorrowMut<Frame<P>>> Page<P, F> {
    pub fn new(frame: F, font: &'static MonoFont<'static>) -> Self {
        let mut page = Self {
            frame,
            offset: RingOffset::default(),
            font,
            color: BinaryColor::On.into(),
            background: BinaryColor::Off.into(),
            is_inverse: false,
            column: 0,
            row: 0,
            saved_cursor: (0, 0),
            title_rows: 0,
        };
        page.clear();
        page
    }

    pub fn ring(&mut self) -> Ring<'_, P> {
        Ring { frame: self.frame.borrow_mut(), offset: &mut self.offset }
    }

    /// Width and height of a cell, within what a screen can be.
    fn cell(&self) -> (u32, u32) {
        let size = self.font.character_size;
        (size.width.saturating_add(self.font.character_spacing).clamp(1, 255), size.height.clamp(1, 255))
    }

    /// Columns and rows. A font larger than the screen gets one clipped cell.
    pub fn grid(&self) -> (u8, u8) {
        let (screen, (width, height)) = (View::size_of(self.frame.borrow()), self.cell());
        // The last character of a row needs no spacing after it.
        let columns = screen.width.saturating_add(self.font.character_spacing) / width;
        (columns.clamp(1, 255) as u8, (screen.height / height).max(1) as u8)
    }

    pub fn cursor(&self) -> (u8, u8) {
        (self.column.min(self.grid().0 - 1), self.row)
    }

    /// Goes as far as there are cells.
    pub fn move_to(&mut self, column: u8, row: u8) {
        let (columns, rows) = self.grid();
        (self.column, self.row) = (column.min(columns - 1), row.min(rows - 1));
    }

    pub fn clear(&mut self) {
        draw::clear(self.frame.borrow_mut(), BinaryColor::Off.into());
        (self.column, self.row, self.is_inverse, self.offset.is_pinned) = (0, 0, false, false);
    }

    /// Cells past the last reach into the margin.
    pub fn erase(&mut self, columns: Range<u8>, rows: Range<u8>) {
        let pixels = |cells: Range<u8>, size: u32| u32::from(cells.start) * size..u32::from(cells.end) * size;
        let (width, height) = self.cell();
        self.ring().blank(pixels(columns, width), pixels(rows, height));
    }

    pub fn new_line(&mut self) {
        self.column = 0;
        if self.row + 1 < self.grid().1 {
            self.row += 1;
        } else {
            let (height, row, title) = (self.cell().1, u32::from(self.row), u32::from(self.title_rows));
            self.ring().scroll(title * height, height, row * height);
        }
    }

    pub fn glyph(&mut self, character: char) {
        if self.column >= self.grid().0 {
            self.new_line();
        }
        let (color, background) =
            if self.is_inverse { (self.background, self.color) } else { (self.color, self.background) };
        let style = MonoTextStyleBuilder::new()
            .font(self.font)
            .text_color(color)
            .background_color(background)
            .build();
        let (width, height) = self.cell();
        let at = Point::new(i32::from(self.column) * width as i32, i32::from(self.row) * height as i32);
        let Ok(end) =
            style.draw_string(character.encode_utf8(&mut [0; 4]), at, Baseline::Top, &mut self.ring());
        let spacing = width.saturating_sub(self.font.character_size.width);
        let Ok(_) = style.draw_whitespace(spacing, end, Baseline::Top, &mut self.ring());
        self.column += 1;
    }
}
