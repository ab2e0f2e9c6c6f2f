//! Turns the marks of a frame into the cheapest regions to send.

use core::ops::Range;

use super::{Changes, Region, marks};
use crate::panel::{Layout, Panel, Sizes};

/// The I2C bytes that one more window costs on the SSD1327, with the start of its data.
const WINDOW_COST: usize = 10;

/// The most unchanged bytes that are cheaper to send than to skip on I2C.
const BRIDGED_GAP: usize = 5;

/// A copy of the chip's RAM, and the pixels that it should hold.
pub struct Comparison<'a, P: Panel> {
    pub held: &'a <P::Memory as Sizes>::Pixels,
    pub pixels: &'a <P::Memory as Sizes>::Pixels,
}

/// There is none without a shadow buffer.
type ShadowBytes<'a, P> = Option<&'a Comparison<'a, P>>;

/// The first stretch in which `pixels` differ from what the chip `holds`.
// Not inlining it frees registers for its loops, which saves 5% of the instructions per frame.
#[inline(never)]
fn first_difference(holds: &[u8], pixels: &[u8]) -> Option<Range<usize>> {
    let mut pairs = pixels.iter().zip(holds);
    let start = pairs.position(|(new, old)| new != old)?;
    let mut end = start + 1;
    let mut gap = 0;
    for (new, old) in pairs {
        if new != old {
            end += gap + 1;
            gap = 0;
        } else if gap == BRIDGED_GAP {
            break;
        } else {
            gap += 1;
        }
    }
    Some(start..end)
}

impl<P: Panel> Changes<P> {
    /// Goes round the frame from the cursor, to the next thing to send.
    pub(super) fn search(&mut self, shadow: ShadowBytes<'_, P>, max_bytes: usize) -> Option<Region> {
        // One line more than the frame has, for the part of the first that lies before the cursor.
        for _ in 0..Layout::<P>::LINES + 1 {
            let line = self.cursor_line();
            if let Some(Range { start, end }) = self.find(shadow, line, self.cursor_byte.into()) {
                let end = start + (end - start).min(max_bytes.max(1));
                let mut region = Region { line: line as u8, lines: 1, start: start as u8, end: end as u8 };
                if Layout::<P>::GRAY {
                    self.extend_down(shadow, &mut region, max_bytes);
                }
                return Some(region);
            }
            self.pass_line();
        }
        self.cursor_line = 0;
        None
    }

    pub(super) fn unmark(&mut self, shadow: ShadowBytes<'_, P>, region: Region) {
        self.unmark_to(region.end);
        if Layout::<P>::GRAY {
            for line in region.line + 1..region.line + region.lines {
                marks::remove(self.marks(line.into()), 0, region.end.into());
            }
            // Lines that are done now must not come first again if drawing touches them.
            for _ in 0..region.lines {
                if self.find(shadow, self.cursor_line(), self.cursor_byte.into()).is_some() {
                    break;
                }
                self.pass_line();
            }
        }
    }

    fn cursor_line(&self) -> usize {
        Layout::<P>::bounded(self.cursor_line.into())
    }

    /// The chip has the cursor's line from the cursor up to `end`.
    fn unmark_to(&mut self, end: u8) {
        let line = self.cursor_line();
        let from = self.cursor_byte;
        marks::remove(self.marks(line), from.into(), end.into());
        self.cursor_byte = end;
    }

    /// Nothing from the cursor to the end of its line is worth sending.
    fn pass_line(&mut self) {
        self.unmark_to(u8::MAX);
        let next = self.cursor_line() + 1;
        self.cursor_line = if next == Layout::<P>::LINES { 0 } else { next as u8 };
        self.cursor_byte = 0;
        self.unknown_lines = self.unknown_lines.saturating_sub(1);
    }

    fn find(&mut self, shadow: ShadowBytes<'_, P>, line: usize, mut from: usize) -> Option<Range<usize>> {
        let shadow = match shadow {
            Some(shadow) if self.unknown_lines == 0 => shadow,
            _ => return marks::stretch(self.marks(line), from),
        };
        let start = Layout::<P>::line_start(line);
        while let Some(marked) = marks::stretch(self.marks(line), from) {
            let bytes = start + marked.start..start + marked.end;
            if let Some(found) =
                first_difference(shadow.held.as_ref().get(bytes.clone())?, shadow.pixels.as_ref().get(bytes)?)
            {
                return Some(marked.start + found.start..marked.start + found.end);
            }
            from = marked.end;
        }
        None
    }

    /// Adds the leftmost change of each line below, while one window is cheaper than two.
    fn extend_down(&mut self, shadow: ShadowBytes<'_, P>, region: &mut Region, max_bytes: usize) {
        for line in usize::from(region.line) + 1..Layout::<P>::LINES {
            let Some(below) = self.find(shadow, line, 0) else { return };
            let start = below.start.min(region.start.into());
            let end = below.end.max(region.end.into());
            let lines = usize::from(region.lines);
            let together = (end - start) * (lines + 1);
            if together > max_bytes || together > region.width() * lines + WINDOW_COST + below.len() {
                return;
            }
            *region = Region { lines: region.lines + 1, start: start as u8, end: end as u8, ..*region };
        }
    }
}
