//! The bytes that are drawn on, and the note of which have changed.
//!
//! All here is along the buffer's axes, and has been clipped.

use core::{cell::Cell, ops::Range};

use crate::{
    controller::{Color, Packing},
    panel::{Layout, Panel},
};

/// Changes are noted for each this many bytes of a line.
pub const CELL: usize = 8;

/// The sizes of surface `S`.
pub type LayoutOf<S> = Layout<<S as Surface>::Panel>;

/// A pixel that is held.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub column: usize,
    pub row: usize,
}

/// A rectangle that is held and not empty.
#[derive(Clone, Debug)]
pub struct Block {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

/// Lines of packed pixels: a frame or a strip.
pub trait Surface: Sized {
    type Panel: Panel;
    type Color: Color;

    /// The most lines that are held.
    const HELD_LINES: usize;

    /// Whether the picture's x is the buffer's y.
    fn transposed(&self) -> bool;

    /// The rows that are held. They begin with a whole line.
    fn rows(&self) -> Range<usize>;

    /// The held lines, one after the other.
    fn held_bytes(&mut self) -> &mut [u8];

    /// One of the held lines.
    fn line_mut(&mut self, line: usize) -> &mut [u8];

    /// Some bytes of two held lines, which may be the same.
    fn two_lines(&mut self, one: usize, other: usize, bytes: Range<usize>) -> Option<[&[Cell<u8>]; 2]> {
        let first_held = self.rows().start / Self::Color::ROWS_PER_LINE;
        let held = Cell::from_mut(self.held_bytes()).as_slice_of_cells();
        let line = |line: usize| {
            let start = LayoutOf::<Self>::line_start(line - first_held);
            held.get(start + bytes.start..start + bytes.end)
        };
        Some([line(one)?, line(other)?])
    }

    /// Notes a change from byte `first` to byte `last` of a line, both included, in these cells.
    fn mark_cells(&mut self, line: usize, first: usize, last: usize, cells: u32);

    /// Notes a change from byte `first` to byte `last` of a line, both included.
    fn mark(&mut self, line: usize, first: usize, last: usize) {
        self.mark_cells(line, first, last, (2 << (last / CELL)) - (1 << (first / CELL)));
    }

    fn mark_byte(&mut self, line: usize, at: usize) {
        self.mark_cells(line, at, at, 1 << (at / CELL));
    }

    fn mark_block(&mut self, Block { columns, rows }: &Block) {
        let per_byte = Self::Color::COLUMNS_PER_BYTE;
        let per_line = Self::Color::ROWS_PER_LINE;
        for line in rows.start / per_line..(rows.end - 1) / per_line + 1 {
            self.mark(line, columns.start / per_byte, (columns.end - 1) / per_byte);
        }
    }

    fn byte_mut(&mut self, line: usize, at: usize) -> Option<&mut u8> {
        self.line_mut(line).get_mut(at)
    }

    /// Gives the masked bits of one byte the value that they have in `bits`. Only a byte that really
    /// changes is marked, so drawing what is already there costs no bus time.
    fn put(&mut self, line: usize, at: usize, mask: u8, bits: u8) {
        if let Some(byte) = self.byte_mut(line, at) {
            let change = (*byte ^ bits) & mask;
            if change != 0 {
                *byte ^= change;
                self.mark_byte(line, at);
            }
        }
    }

    /// [`put`](Self::put) for one pixel. Having it apart and inlined saves 5% of the instructions in a frame of lines.
    #[inline(always)]
    fn put_pixel(&mut self, Place { column, row }: Place, fill: u8) {
        let line = row / Self::Color::ROWS_PER_LINE;
        let at = column / Self::Color::COLUMNS_PER_BYTE;
        let shift = Self::Color::shift(column, row);
        if let Some(byte) = self.byte_mut(line, at) {
            let change = (*byte >> shift ^ fill) & Self::Color::PIXEL;
            if change != 0 {
                *byte ^= change << shift;
                self.mark_byte(line, at);
            }
        }
    }
}
