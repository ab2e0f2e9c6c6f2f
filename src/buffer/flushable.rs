//! What a flush needs from a buffer.

use embedded_graphics_core::{geometry::Point, image::GetPixel};

use super::{Frame, SecondBuffer};
use crate::panel::{ColorOf, Layout, Panel};

/// A rectangle of buffer bytes to send. The ends are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub line: u8,
    pub lines: u8,
    pub start: u8,
    pub end: u8,
}

impl Region {
    pub fn width(&self) -> usize {
        usize::from(self.end - self.start)
    }
}

pub trait Flushable<P: Panel> {
    /// The next bytes that the chip lacks: at least one, and no more than `max_bytes` otherwise.
    /// They stay pending until [`Self::sent`] is told of them.
    fn next_region(&mut self, max_bytes: usize) -> Option<Region>;

    /// The chip has all of the region that [`Self::next_region`] returned last.
    fn sent(&mut self, region: Region);

    fn bytes(&self) -> &[u8];

    /// Where `line` begins in the bytes.
    fn line_start(line: u8) -> usize {
        Layout::<P>::line_start(line.into())
    }

    /// The chip's RAM holds nothing of use: all of it must be written before it is shown.
    fn invalidate(&mut self);

    /// Queues the picture again, if the buffer still has it.
    /// It goes on from where the last flush stopped, so that every part gets its turn.
    fn resend(&mut self);

    /// The chip may have lost its RAM, or may still show the picture.
    fn doubt(&mut self) {
        self.resend();
    }

    /// Whether all of the chip's RAM has been written since it was last invalidated or doubted.
    fn is_written(&self) -> bool;

    /// Lays the picture out for a rotation that exchanges x and y, or for one that does not. A blank
    /// one has nothing to move.
    fn set_transposed(&mut self, transposed: bool, is_blank: bool);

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

pub trait HoldsFrame<P: Panel>: Flushable<P> + Sized {
    /// The second buffer of a polled display.
    type Second: SecondBuffer<P, Self>;
    /// The same, if it takes no further picture's worth of RAM, and otherwise none.
    type FreeSecond: SecondBuffer<P, Self>;

    fn frame(&self) -> &Frame<P>;

    /// The frame to draw on, in the picture's own coordinates.
    fn frame_mut(&mut self) -> &mut Frame<P>;

    fn read(&self, point: Point) -> Option<ColorOf<P>> {
        self.frame().pixel(point)
    }
}
