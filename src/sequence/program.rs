//! The words that sequences are written in.

use super::state::Phase;
use crate::controller::Group;

/// One of the three optional pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Reset,
    Vcc,
    Vdd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Nothing,
    High(Line),
    Low(Line),
    WaitMs(u8),
    /// The chip's own time from logic supply to reset pulse and first command.
    WaitForBoot,
    Enter(Phase),
    /// Comes before any byte: unlocks the chip, and runs [`REPAIR`] if it cannot be trusted.
    Open,
    Send(Group),
    /// Sends what the buffer has pending, unless the chip scrolls.
    Pixels,
    /// Sends whatever the plan's task has.
    Task,
    /// Comes after the last byte: until here, a failure leaves the chip distrusted.
    Close,
}

pub const fn when(condition: bool, op: Op) -> Op {
    if condition { op } else { Op::Nothing }
}

/// Brings a chip in any state in line with the settings, without switching a lit glass off.
/// The filler is left out unless a command may have been cut.
pub const REPAIR: &[Group] = &[
    Group::Filler,
    Group::Unlock,
    Group::Dark,
    Group::Regulator,
    Group::StopScroll,
    Group::Fixed,
    Group::Orientation,
    Group::Drive,
    Group::Mode,
    Group::Effects,
    Group::Pump,
    Group::Light,
];

/// A sequence, with the part of it that differs from call to call.
#[must_use]
pub struct Plan<T = ()> {
    pub(super) ops: &'static [Op],
    pub(super) task: T,
}

impl Plan {
    pub(super) const fn of(ops: &'static [Op]) -> Self {
        Self { ops, task: () }
    }
}
