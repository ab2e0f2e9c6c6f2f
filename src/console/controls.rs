//! What the control characters and escape sequences of a terminal do to a console.

use core::borrow::BorrowMut;

use super::{
    font::CellFont,
    page::{Cell, Page},
    parser::{Action, Numbers},
};
use crate::{
    buffer::Frame,
    panel::{ColorOf, Panel},
};

const TAB_WIDTH: u8 = 4;

const BACKSPACE: u8 = 0x08;
const VERTICAL_TAB: u8 = 0x0B;
const FORM_FEED: u8 = 0x0C;

impl<P: Panel, F: BorrowMut<Frame<P>>, T: CellFont<ColorOf<P>>> Page<P, F, T> {
    pub fn act(&mut self, action: Action) {
        let column = self.next.column;
        match action {
            Action::Print(character) => self.print(character),
            Action::Control(b'\n' | VERTICAL_TAB | FORM_FEED) => self.new_line(),
            Action::Control(b'\r') => self.next.column = 0,
            Action::Control(b'\t') => {
                self.next.column = (column - column % TAB_WIDTH).saturating_add(TAB_WIDTH).min(self.columns)
            }
            Action::Control(BACKSPACE) => self.next.column = column.saturating_sub(1),
            Action::Escape(b'7') => self.saved_cursor = self.cursor(),
            Action::Escape(b'8') => self.move_to(self.saved_cursor),
            Action::Escape(b'c') => self.clear(),
            Action::Sequence(action, numbers) => self.sequence(action, numbers),
            Action::Control(_) | Action::Escape(_) => {}
        }
    }

    fn sequence(&mut self, action: u8, Numbers { first, second, inverse, .. }: Numbers) {
        // Places count from 1, and a count that is left out is 1.
        let count = first.max(1);
        let Cell { column, row } = self.cursor();
        let up = row.saturating_sub(count).max(self.title_rows.min(row));
        let down = row.saturating_add(count);
        let next = self.next.column;
        match action {
            b'A' => self.move_to(Cell { column, row: up }),
            b'B' => self.move_to(Cell { column, row: down }),
            b'C' => self.move_to(Cell { column: column.saturating_add(count), row }),
            b'D' => self.move_to(Cell { column: column.saturating_sub(count), row }),
            b'E' => self.move_to(Cell { column: 0, row: down }),
            b'F' => self.move_to(Cell { column: 0, row: up }),
            b'G' => self.move_to(Cell { column: count - 1, row }),
            b'd' => self.move_to(Cell { column, row: count - 1 }),
            b'H' | b'f' => self.move_to(Cell { column: second.saturating_sub(1), row: count - 1 }),
            b'u' => self.move_to(self.saved_cursor),
            b's' => self.saved_cursor = Cell { column, row },
            b'J' => self.erase_in_display(first),
            b'K' => self.erase_in_line(first),
            b'X' => self.erase(next..next.saturating_add(count), row..row + 1),
            b'm' => self.is_inverse = inverse.unwrap_or(self.is_inverse),
            _ => {}
        }
    }

    fn erase_in_line(&mut self, part: u8) {
        let Cell { column, row } = self.next;
        let columns = match part {
            0 => column..u8::MAX,
            1 => 0..column.saturating_add(1),
            2 => 0..u8::MAX,
            _ => return,
        };
        self.erase(columns, row..row + 1);
    }

    fn erase_in_display(&mut self, part: u8) {
        let rows = match part {
            0 => self.next.row + 1..u8::MAX,
            1 => 0..self.next.row,
            2 => 0..u8::MAX,
            _ => return,
        };
        self.erase(0..u8::MAX, rows);
        self.erase_in_line(part);
    }
}
