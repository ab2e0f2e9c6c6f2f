//! Drawing without a frame: eight rows at a time.

use core::{fmt, ops::Range};

use embedded_graphics_core::primitives::Rectangle;

use super::{Buffer, Flushable, Region};
use crate::{
    controller::{Bytes, Packing},
    draw::{Surface, View},
    panel::{ColorOf, Layout, Panel},
};

const ROWS: usize = 8;

/// The buffer type of a display without a framebuffer. See [`Display::from_strips`](crate::Display::from_strips).
pub struct Strips<P: Panel> {
    strip: Strip<P>,
    /// The lines still to send. While the screen is blanked they all come from one empty strip.
    /// After a failure the next scene starts at the first of them, so that every line gets its turn.
    pending: Range<u8>,
    /// This many more lines must be sent before the chip's RAM is known again.
    unknown_lines: u8,
}

/// The canvas that [`draw_strips`](crate::Display::draw_strips) passes to your closure.
///
/// It has the size of the whole screen, but keeps only what you draw on eight of the panel's rows.
// Aligned, so that its bytes can be worked on as words.
#[repr(C, align(4))]
pub struct Strip<P: Panel> {
    bytes: <ColorOf<P> as Packing>::Strip,
    transposed: bool,
    first_row: u8,
}

impl<P: Panel> Strips<P> {
    const LINES: u8 = (ROWS / Layout::<P>::ROWS_PER_LINE) as u8;

    pub(crate) const fn new() -> Self {
        let () = Layout::<P>::CHECKED;
        Self {
            strip: Strip { transposed: false, first_row: 0, bytes: Bytes::ZERO },
            pending: 0..0,
            unknown_lines: 0,
        }
    }

    /// The lines of each strip of a scene, in the order in which to send them.
    pub(crate) fn round(&self) -> impl Iterator<Item = Range<u8>> + use<P> {
        let all = Layout::<P>::LINES as u8;
        let first = if self.pending.is_empty() && self.is_written() { 0 } else { self.pending.start % all };
        let mut start = first;
        let mut left = all;
        core::iter::from_fn(move || {
            let end = ((start / Self::LINES + 1) * Self::LINES).min(all).min(start + left);
            let lines = start..end;
            left -= end - start;
            start = if end == all { 0 } else { end };
            (!lines.is_empty()).then_some(lines)
        })
    }

    /// Blanks the buffer as the strip that has `lines`, and queues those.
    pub(crate) fn begin(&mut self, lines: Range<u8>) -> &mut Strip<P> {
        self.strip.bytes.as_mut().fill(0);
        self.strip.first_row = lines.start / Self::LINES * ROWS as u8;
        self.pending = lines;
        &mut self.strip
    }
}

impl<P: Panel> Buffer<P> for Strips<P> {}

impl<P: Panel> Flushable<P> for Strips<P> {
    fn next_region(&mut self, max_bytes: usize) -> Option<Region> {
        let Range { start: line, end } = self.pending;
        (line < end).then(|| Region {
            line,
            lines: (end - line).min((max_bytes / Layout::<P>::LINE_LEN).clamp(1, Self::LINES.into()) as u8),
            start: 0,
            end: Layout::<P>::LINE_LEN as u8,
        })
    }

    fn sent(&mut self, region: Region) {
        self.pending.start += region.lines;
        self.unknown_lines = self.unknown_lines.saturating_sub(region.lines);
    }

    fn bytes(&self) -> &[u8] {
        self.strip.bytes.as_ref()
    }

    fn line_start(line: u8) -> usize {
        Layout::<P>::line_start((line % Self::LINES).into())
    }

    fn invalidate(&mut self) {
        self.begin(0..Layout::<P>::LINES as u8);
        self.doubt();
    }

    fn resend(&mut self) {}

    fn doubt(&mut self) {
        self.unknown_lines = Layout::<P>::LINES as u8;
    }

    fn is_written(&self) -> bool {
        self.unknown_lines == 0
    }

    fn set_transposed(&mut self, transposed: bool, _is_blank: bool) {
        self.strip.transposed = transposed;
    }
}

impl<P: Panel> Strip<P> {
    /// Returns the part of the picture that this strip keeps. To save time, you can skip drawing anything outside it.
    #[must_use]
    pub fn area(&self) -> Rectangle {
        View::area_of(self)
    }
}

impl<P: Panel> Surface for Strip<P> {
    type Panel = P;
    type Color = ColorOf<P>;

    const HELD_LINES: usize = Strips::<P>::LINES as usize;

    fn transposed(&self) -> bool {
        self.transposed
    }

    fn rows(&self) -> Range<usize> {
        let first = usize::from(self.first_row);
        first..Layout::<P>::HEIGHT.min(first + ROWS)
    }

    fn held_bytes(&mut self) -> &mut [u8] {
        self.bytes.as_mut()
    }

    fn line_mut(&mut self, line: usize) -> &mut [u8] {
        let start = Layout::<P>::line_start(line % usize::from(Strips::<P>::LINES));
        self.bytes.as_mut().get_mut(start..start + Layout::<P>::LINE_LEN).unwrap_or_default()
    }

    fn mark_cells(&mut self, _line: usize, _first: usize, _last: usize, _cells: u32) {}
}

impl<P: Panel> fmt::Debug for Strip<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strip").field("area", &self.area()).finish_non_exhaustive()
    }
}

impl<P: Panel> fmt::Debug for Strips<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strips").finish_non_exhaustive()
    }
}
