//! A text that can be read again and again, with no buffer.

use core::{
    fmt::{self, Write},
    ops::{ControlFlow, Range},
};

pub trait Text {
    /// Hands `take` each character from byte `start` on, with its place, until that breaks off.
    fn read(&self, start: usize, take: &mut dyn FnMut(usize, char) -> ControlFlow<()>);
}

impl dyn Text + '_ {
    pub fn each_of(&self, bytes: Range<usize>, take: &mut impl FnMut(char)) {
        self.read(bytes.start, &mut |at, character| {
            if at >= bytes.end {
                return ControlFlow::Break(());
            }
            take(character);
            ControlFlow::Continue(())
        });
    }
}

impl Text for &str {
    fn read(&self, start: usize, take: &mut dyn FnMut(usize, char) -> ControlFlow<()>) {
        let _ = read_piece(self, 0, start, take);
    }
}

/// It is formatted anew for each reading.
pub struct Formatted<'a>(pub &'a dyn fmt::Display);

impl Text for Formatted<'_> {
    fn read(&self, start: usize, take: &mut dyn FnMut(usize, char) -> ControlFlow<()>) {
        // Only the text itself can fail here, and what it wrote until then counts.
        let _ = write!(Reader { passed: 0, start, take, flow: ControlFlow::Continue(()) }, "{}", self.0);
    }
}

struct Reader<'a> {
    /// The bytes before the next piece.
    passed: usize,
    start: usize,
    take: &'a mut dyn FnMut(usize, char) -> ControlFlow<()>,
    flow: ControlFlow<()>,
}

impl Write for Reader<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.flow.is_continue() {
            self.flow = read_piece(piece, self.passed, self.start, self.take);
            self.passed = self.passed.saturating_add(piece.len());
        }
        Ok(())
    }
}

/// Reads what lies at `start` or after it of a piece that begins at byte `offset`.
fn read_piece(
    piece: &str,
    offset: usize,
    start: usize,
    take: &mut dyn FnMut(usize, char) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let first = offset.max(start);
    let rest = piece.get(first - offset..).unwrap_or_default();
    rest.char_indices().try_for_each(|(at, character)| take(first.saturating_add(at), character))
}
