//! A text that can be read again and again, with no buffer.

use core::{
    fmt::{self, Write},
    ops::ControlFlow,
};

/// A text may unwrap its writes, so none fails within this many bytes. Past them, an error ends an endless text.
const SAFE_TO_WRITE: usize = 1024;

pub trait Text {
    /// Hands `take` each character from byte `start` on, with its place, until that breaks off.
    fn read(&self, start: usize, take: &mut dyn Take);
}

/// A `dyn FnMut` would link each closure a second time, as `FnOnce`, which takes over a kilobyte of flash.
pub trait Take {
    fn character(&mut self, at: usize, character: char) -> ControlFlow<()>;
}

impl<F: FnMut(usize, char) -> ControlFlow<()>> Take for F {
    fn character(&mut self, at: usize, character: char) -> ControlFlow<()> {
        self(at, character)
    }
}

impl Text for &str {
    fn read(&self, start: usize, take: &mut dyn Take) {
        let _ = read_piece(self, 0, start, take);
    }
}

/// It is formatted again for each reading.
pub struct Formatted<'a>(pub &'a dyn fmt::Display);

impl Text for Formatted<'_> {
    fn read(&self, start: usize, take: &mut dyn Take) {
        // If the text itself fails, what it wrote until then counts.
        let _ = write!(Reader { passed: 0, start, take, is_done: false }, "{}", self.0);
    }
}

struct Reader<'a> {
    /// The bytes before the next piece.
    passed: usize,
    start: usize,
    take: &'a mut dyn Take,
    is_done: bool,
}

impl Write for Reader<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let offset = self.passed;
        self.passed = offset.saturating_add(piece.len());
        self.is_done = self.is_done || read_piece(piece, offset, self.start, self.take).is_break();
        if self.is_done && offset >= SAFE_TO_WRITE { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Reads what lies at `start` or after it of a piece that begins at byte `offset`.
fn read_piece(piece: &str, offset: usize, start: usize, take: &mut dyn Take) -> ControlFlow<()> {
    let first = offset.max(start);
    let rest = piece.get(first - offset..).unwrap_or_default();
    rest.char_indices().try_for_each(|(at, character)| take.character(first.saturating_add(at), character))
}
