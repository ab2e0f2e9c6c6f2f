//! The sequences that start and stop a scroll.

use super::{Sequence, State, calls::FLUSH, steps::Step};
use crate::{
    Error,
    buffer::Flushable,
    controller::{Axis, Chip, CommandSet, HasScroll, Packet, RamArea, ScrollCommands},
    panel::{Layout, Panel},
    setting::Scroll,
};

impl<P: Panel<Controller: HasScroll>, B: Flushable<P>> State<P, B> {
    pub fn start_scroll(&mut self, scroll: Scroll<P::Controller>) -> Result<Sequence, Error> {
        let setup = scroll.setup::<P>(self.settings.orientation)?;
        self.check_listening()?;
        self.end_scroll();
        self.scroll = Some(ScrollCommands::new::<P::Controller>(&setup));
        Ok(Sequence::of(&[
            Step::Open,
            Step::Pixels,
            Step::Scroll,
            Step::Send(CommandSet::Relock),
            Step::Close,
        ]))
    }

    pub fn stop_scroll(&mut self) -> Result<Sequence, Error> {
        self.check_listening()?;
        self.end_scroll();
        Ok(Sequence::of(FLUSH))
    }
}

impl<P: Panel, B: Flushable<P>> State<P, B> {
    /// The repair stops the chip and puts the start line back; the scroll has moved all of RAM.
    pub(super) fn end_scroll(&mut self) {
        self.give_up_adopted_picture();
        if self.scroll.take().is_some() {
            self.distrust();
            self.buffer.invalidate();
        }
    }
}

/// Blanks the RAM on both sides of the glass, which is about to come into view, then starts.
pub struct ScrollStart {
    started: bool,
    margins_begun: u8,
    zeros_left: u16,
}

impl ScrollStart {
    pub const fn new() -> Self {
        Self { started: false, margins_begun: 0, zeros_left: 0 }
    }

    /// Gives the next bytes, or none when the scroll runs or none is wanted.
    pub fn fill<P: Panel, B>(&mut self, state: &State<P, B>, out: &mut Packet) {
        let Some(commands) = &state.scroll else { return };
        if self.started {
            return;
        }
        if Layout::<P>::WIDTH < P::Controller::FACTS.ram_columns as usize {
            if self.zeros_left > 0 {
                self.zeros_left -= out.load(true, core::iter::repeat_n(0, self.zeros_left.into())) as u16;
                return;
            }
            if let Some(margin) =
                self.next_margin::<P>(Layout::<P>::first_in_ram(Axis::X, state.settings.orientation))
            {
                return P::Controller::address(margin, false, out);
            }
        }
        self.started = true;
        commands.start(out);
    }

    /// The next margin that has any bytes: two a page, or two in all where a window spans lines.
    fn next_margin<P: Panel>(&mut self, first_column: usize) -> Option<RamArea> {
        let lines = if Layout::<P>::GRAY { Layout::<P>::LINES } else { 1 };
        let glass_start = first_column / Layout::<P>::COLUMNS_PER_BYTE;
        let glass_end = (first_column + Layout::<P>::WIDTH).div_ceil(Layout::<P>::COLUMNS_PER_BYTE);
        while usize::from(self.margins_begun) < 2 * Layout::<P>::LINES / lines {
            let first_line = self.margins_begun / 2;
            let is_left = self.margins_begun % 2 == 0;
            self.margins_begun += 1;
            let bytes = if is_left { 0..glass_start } else { glass_end..Layout::<P>::RAM_LINE_LEN };
            if !bytes.is_empty() {
                self.zeros_left = (bytes.len() * lines) as u16;
                let last_line = first_line + lines as u8 - 1;
                return Some(RamArea {
                    first_line,
                    last_line,
                    first_byte: bytes.start as u8,
                    last_byte: bytes.end as u8 - 1,
                });
            }
        }
        None
    }
}
