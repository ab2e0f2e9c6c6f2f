//! Sends one region of pixels: its address, then its bytes.

use core::ops::Range;

use super::State;
use crate::{
    buffer::{Flushable, Region},
    controller::{Axis, Chip, Packet, RamArea},
    panel::{Layout, Panel},
};

/// Linux spidev refuses more in one transfer.
const MAX_TRANSFER: usize = 4096;

pub struct RegionWriter {
    /// The region under way, or the last one.
    region: Region,
    under_way: bool,
    /// The next line of the region to send, and the next byte of that line.
    line: u8,
    byte: u8,
}

impl RegionWriter {
    pub const fn new() -> Self {
        Self { region: Region { line: 0, lines: 0, start: 0, end: 0 }, under_way: false, line: 0, byte: 0 }
    }

    pub fn is_under_way(&self) -> bool {
        self.under_way
    }

    pub fn start<P: Panel, B: Flushable<P>>(
        &mut self,
        region: Region,
        state: &State<P, B>,
        out: &mut Packet,
    ) {
        let same_line = self.region.lines > 0 && region.line == self.region.line;
        *self = Self { region, under_way: true, line: region.line, byte: region.start };
        let orientation = state.settings.orientation;
        let offset = (Layout::<P>::first_in_ram(Axis::X, orientation) / Layout::<P>::COLUMNS_PER_BYTE) as u8;
        let top_line = (Layout::<P>::first_in_ram(Axis::Y, orientation) / Layout::<P>::ROWS_PER_LINE) as u8;
        let first_line = top_line + state.buffer.ram_line(region.line);
        let window = RamArea {
            first_line,
            last_line: first_line + region.lines - 1,
            first_byte: offset + region.start,
            last_byte: offset + self.end(state) - 1,
        };
        P::Controller::address(window, same_line, out);
    }

    /// Gives the next of the buffer's bytes, or gathers them in `out`. After the last, tells the buffer so.
    pub fn advance<P: Panel, B: Flushable<P>>(
        &mut self,
        state: &mut State<P, B>,
        out: &mut Packet,
    ) -> Option<Range<usize>> {
        if !self.under_way {
            return None;
        }
        let line = self.line;
        let start = usize::from(self.region.start);
        let width = self.region.width();
        let left = self.region.line + self.region.lines - line;
        if left == 0 {
            self.under_way = false;
            state.buffer.sent(self.region);
            return None;
        }
        let mut lines = 1;
        if Layout::<P>::GRAY {
            if is_shifted(state) || (left > 1 && 2 * width <= Packet::CAPACITY) {
                self.gather(state, out);
                return None;
            }
            if width == Layout::<P>::LINE_LEN {
                lines = usize::from(left).min(MAX_TRANSFER / Layout::<P>::LINE_LEN);
            }
        }
        let sent_of_line = if Layout::<P>::GRAY { usize::from(self.byte) - start } else { 0 };
        self.line += lines as u8;
        self.byte = self.region.start;
        let first = B::line_start(line) + start;
        Some(first + sent_of_line..first + width * lines)
    }

    /// Copies bytes into the packet: short lines, to save a transfer each, and shifted ones.
    fn gather<P: Panel, B: Flushable<P>>(&mut self, state: &State<P, B>, out: &mut Packet) {
        let end = self.end(state);
        let bytes = core::iter::from_fn(|| {
            if self.line == self.region.line + self.region.lines {
                return None;
            }
            let line = state.buffer.bytes().get(B::line_start(self.line)..)?.get(..Layout::<P>::LINE_LEN)?;
            let byte = |at: u8| line.get(usize::from(at)).copied().unwrap_or(0);
            let at = self.byte;
            self.byte += 1;
            if self.byte == end {
                self.line += 1;
                self.byte = self.region.start;
            }
            Some(if is_shifted(state) { byte(at.wrapping_sub(1)) << 4 | byte(at) >> 4 } else { byte(at) })
        });
        out.load(true, bytes);
    }

    /// Where the region ends among the glass's RAM bytes: a shifted region spills into one more.
    fn end<P: Panel, B>(&self, state: &State<P, B>) -> u8 {
        if is_shifted(state) {
            (self.region.end + 1).min(Layout::<P>::WIDTH as u8 / 2 + 1)
        } else {
            self.region.end
        }
    }
}

/// Whether the glass begins in the second half of a RAM byte, half a byte from the buffer's layout.
fn is_shifted<P: Panel, B>(state: &State<P, B>) -> bool {
    Layout::<P>::SPLITS_BYTES && Layout::<P>::first_in_ram(Axis::X, state.settings.orientation) % 2 == 1
}
