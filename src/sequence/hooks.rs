//! The part of a sequence that cannot be a constant. A program links only the hooks that it uses.

use super::steps::Step;
use crate::{
    Error,
    buffer::Region,
    controller::{Chip, CommandSet, Packet, raw::Unfinished},
    panel::{Layout, Panel},
};

pub trait Hooks<P: Panel> {
    type Output;

    /// Whether the repair ends by sending the picture and switching the display on. A poller does that in its own time.
    const RESTORES: bool = true;

    /// The most pixel bytes that the next region may have.
    fn room(&self) -> usize {
        usize::MAX
    }

    /// Whether `region` is to be sent now.
    fn admit(&mut self, _region: Region) -> bool {
        true
    }

    /// Whether these commands are left out.
    fn skips(&self, _commands: CommandSet) -> bool {
        false
    }

    /// Whether the sequence must pause before its next commands.
    fn is_spent(&self) -> bool {
        false
    }

    /// Gives the next bytes for [`Step::RawCommands`], or none when it is done.
    fn fill(&mut self, _out: &mut Packet) {}

    /// The sequence to go on with after a failed action.
    fn fall_back(&mut self, error: Error) -> Result<&'static [Step], Error> {
        Err(error)
    }

    fn finish(&mut self) -> Result<Self::Output, Error>;
}

impl<P: Panel> Hooks<P> for () {
    type Output = ();

    fn finish(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// Whether [`flush_some`](crate::Display::flush_some) or [`poll`](crate::PolledDisplay::poll) has finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// Nothing is left to do.
    Done,
    /// More is left to send, or to wait for.
    More,
}

/// Stops a flush after a number of bytes.
pub struct Budget {
    left: usize,
    /// Any budget but 0 moves at least one byte, so that every loop comes to an end.
    owes_a_region: bool,
    progress: Progress,
}

impl Budget {
    pub fn new(bytes: usize) -> Self {
        Self { left: bytes, owes_a_region: bytes > 0, progress: Progress::Done }
    }
}

impl<P: Panel> Hooks<P> for Budget {
    type Output = Progress;

    fn room(&self) -> usize {
        self.left.saturating_sub(P::Controller::ADDRESS_BYTES) / Layout::<P>::MOST_SENT_PER_BYTE
    }

    fn admit(&mut self, region: Region) -> bool {
        let pixels = region.width() * usize::from(region.lines) * Layout::<P>::MOST_SENT_PER_BYTE;
        let cost = P::Controller::ADDRESS_BYTES + pixels;
        if cost > self.left && !self.owes_a_region {
            self.progress = Progress::More;
            return false;
        }
        self.left = self.left.saturating_sub(cost);
        self.owes_a_region = false;
        true
    }

    fn finish(&mut self) -> Result<Progress, Error> {
        Ok(self.progress)
    }
}

/// The user's own command bytes.
pub struct Raw<'a> {
    pub rest: &'a [u8],
    /// Their last command, if the next call may complete it.
    pub unfinished: Option<Unfinished>,
}

impl<P: Panel> Hooks<P> for Raw<'_> {
    type Output = Option<Unfinished>;

    fn fill(&mut self, out: &mut Packet) {
        let taken = out.load(false, self.rest.iter().copied());
        self.rest = self.rest.get(taken..).unwrap_or_default();
    }

    fn finish(&mut self) -> Result<Option<Unfinished>, Error> {
        Ok(self.unfinished)
    }
}
