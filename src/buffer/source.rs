//! What a flush needs from a buffer.

use super::Frame;
use crate::panel::Panel;

/// A rectangle of buffer bytes to send. The ends are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub line: u8,
    pub lines: u8,
    pub start: u8,
    pub end: u8,
}

impl Run {
    pub fn width(&self) -> usize {
        usize::from(self.end - self.start)
    }
}

pub trait Source<P: Panel> {
    /// The next bytes that the chip lacks: at least one, and no more than `max_bytes` otherwise.
    /// They stay pending until [`Self::sent`] is told of them.
    fn next_run(&mut self, max_bytes: usize) -> Option<Run>;

    /// The chip has all of the run that [`Self::next_run`] returned last.
    fn sent(&mut self, run: Run);

    /// None of the run that [`Self::next_run`] returned last was sent.
    fn postpone(&mut self) {}

    /// The buffer from the start of `line` on.
    fn bytes_from(&self, line: u8) -> &[u8];

    /// The chip's RAM holds nothing of use: all of it must be written before it is shown.
    fn invalidate(&mut self);

    /// Queues the picture again, if the buffer still has it.
    fn resend(&mut self) {
        self.invalidate();
    }

    /// Lays the picture out for a rotation that exchanges x and y, or for one that does not.
    fn set_transposed(&mut self, transposed: bool);

    /// The RAM line that `line` goes to.
    fn ram_line(&self, line: u8) -> u8 {
        line
    }

    /// The RAM row at the top of the picture.
    fn start_row(&self) -> u8 {
        0
    }

    /// Whether [`Self::start_row`] changed since the last call.
    fn take_scrolled(&mut self) -> bool {
        false
    }
}

pub trait HoldsFrame<P: Panel> {
    fn frame(&self) -> &Frame<P>;
    fn frame_mut(&mut self) -> &mut Frame<P>;
}
