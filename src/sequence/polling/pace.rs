//! Spreads a sequence over many calls, between which the user may draw.

use core::mem::take;

use crate::{
    Error,
    buffer::Region,
    controller::{Chip, CommandSet, Packet},
    panel::{Layout, Panel},
    sequence::Hooks,
};

/// I2C's address and control byte.
const PER_TRANSFER: usize = 2;

/// An I2C interface may divide a transfer into writes of only this many bytes.
const SHORTEST_WRITE: usize = 16;

/// The most that a transfer of `len` bytes takes on I2C.
pub fn cost(len: usize) -> usize {
    len + PER_TRANSFER * len.div_ceil(SHORTEST_WRITE)
}

/// The budget that any transfer of commands fits, and so does a region of one byte with its address.
pub fn least_budget<P: Panel>() -> usize {
    let smallest_region = P::Controller::ADDRESS_BYTES + 2 * PER_TRANSFER + Layout::<P>::MOST_SENT_PER_BYTE;
    smallest_region.max(cost(Packet::COMMANDS_PER_TRANSFER))
}

/// Makes each region fit the call in which it starts, because drawing on a half-sent region would be lost. Ends the
/// pixels after one lap of the screen, because a program that always draws would never let them run out.
pub struct Pace {
    /// What the present call may still send.
    pub left: usize,
    /// Whether the pixels end with the call that sent the first of them.
    pub is_one_call: bool,
    /// Whether the repair leaves out a fade, which would start again.
    pub keeps_the_fade: bool,
    owes_a_no_op: bool,
    /// The line and the end of the last region.
    last: Option<(u8, u8)>,
    /// How many lines the regions have moved on since the first.
    lines_passed: u8,
}

impl Pace {
    pub const NEW: Self = Self {
        left: 0,
        is_one_call: false,
        keeps_the_fade: false,
        owes_a_no_op: true,
        last: None,
        lines_passed: 0,
    };

    /// Ends the lap early, but only if it has had a region.
    pub fn give_way(&mut self) {
        if self.last.is_some() {
            self.lines_passed = u8::MAX;
        }
    }
}

impl<P: Panel> Hooks<P> for Pace {
    type Output = ();

    const RESTORES: bool = false;

    fn room(&self) -> usize {
        let room = self.left.saturating_sub(P::Controller::ADDRESS_BYTES + 2 * PER_TRANSFER);
        // A region's later writes add up to an eighth, or a quarter if it has several short lines.
        let for_later_writes = if Layout::<P>::GRAY { room / 4 } else { room / 8 };
        (room - for_later_writes) / Layout::<P>::MOST_SENT_PER_BYTE
    }

    fn admit(&mut self, region: Region) -> bool {
        let place = (region.line, region.end);
        let last_line = self.last.map_or(region.line, |(line, _)| line);
        let has_wrapped = self.last.is_some_and(|last| place <= last);
        let line = usize::from(region.line) + if has_wrapped { Layout::<P>::LINES } else { 0 };
        let lines_passed = usize::from(self.lines_passed) + line - usize::from(last_line);
        // The lap began somewhere in its first line, so it ends with that line again.
        if lines_passed > Layout::<P>::LINES {
            return false;
        }
        if Hooks::<P>::is_spent(self) {
            // A region that is admitted now is put back for the next call.
            return !self.is_one_call || self.last.is_none();
        }
        self.last = Some(place);
        self.lines_passed = lines_passed as u8;
        true
    }

    fn skips(&self, commands: CommandSet) -> bool {
        self.keeps_the_fade && commands == CommandSet::Effects
    }

    fn is_spent(&self) -> bool {
        self.left < least_budget::<P>()
    }

    /// The only bytes of a poller's own are the no-op that asks whether the module is there.
    fn fill(&mut self, out: &mut Packet) {
        if take(&mut self.owes_a_no_op) {
            P::Controller::filler(&P::PROFILE.registers, out);
            out.truncate(1);
        }
    }

    fn finish(&mut self) -> Result<(), Error> {
        Ok(())
    }
}
