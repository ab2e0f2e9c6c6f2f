//! The words that sequences are written in.

use super::{phase::Phase, start_up::RETRY_MS};
use crate::controller::CommandSet;

/// One of the three optional pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ControlPin {
    Reset,
    Vcc,
    Vdd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Nothing,
    High(ControlPin),
    Low(ControlPin),
    WaitMs(u8),
    /// The chip's own time from logic supply to reset pulse and first command.
    WaitForChip,
    /// The time that the board needs before the first byte.
    WaitForBoard,
    /// Lets a pump that was running discharge, before its supply goes.
    WaitForPump,
    Enter(Phase),
    /// Comes before any byte: unlocks the chip, and runs [`REPAIR`] if it cannot be trusted.
    Open,
    /// The module has taken a transfer, so a failure is no longer worth another try.
    Answered,
    Send(CommandSet),
    /// Sends what the buffer has pending.
    Pixels,
    /// Starts the scroll, if one is wanted.
    Scroll,
    /// Sends the bytes that the user handed over.
    RawCommands,
    /// Goes on with [`REPAIR`].
    Repair,
    /// Goes on with [`RESTORE`], if the glass should be lit.
    RestoreIfAwake,
    /// Ends [`RESTORE`] early, unless all of the chip's RAM has been written.
    StopUnlessWritten,
    /// Comes after the last byte: until here, a failure leaves the chip distrusted.
    Close,
    /// Ends `init` or `wake`: the module is awake, and no earlier failure counts any more.
    Started,
}

use Step::*;

pub const fn when(condition: bool, step: Step) -> Step {
    if condition { step } else { Nothing }
}

/// The steps that only switch pins and wait, and those from [`Step::Open`] on.
pub fn split_before_first_byte(steps: &[Step]) -> (&[Step], &[Step]) {
    let before = steps.iter().take_while(|step| !matches!(step, Open)).count();
    steps.split_at_checked(before).unwrap_or_default()
}

/// Brings a chip in any state in line with the settings, even one that has lost its supply. It does not switch a lit
/// glass off.
pub const REPAIR: &[Step] = &[
    Send(CommandSet::Filler),
    Answered,
    Send(CommandSet::Unlock),
    Send(CommandSet::Dark),
    Send(CommandSet::Regulator),
    // A chip that is sold as an SSD1306 but cannot fade runs the argument as a command. The later steps undo that.
    Send(CommandSet::Effects),
    Send(CommandSet::FillerBehindFade),
    Send(CommandSet::Kept),
    Send(CommandSet::StopScroll),
    Send(CommandSet::Fixed),
    Send(CommandSet::Addressing),
    Send(CommandSet::Orientation),
    Send(CommandSet::Drive),
    Send(CommandSet::Mode),
    // There is no delay here, so the pump has only the time of the pixels to settle.
    Send(CommandSet::Pump),
    RestoreIfAwake,
];

/// Tries the repair again, for a module that has not answered yet.
pub const RETRY_REPAIR: &[Step] = &[WaitMs(RETRY_MS), Repair];

/// Ends the repair: a dark glass is switched on only after all pixels are written. A flush in parts, or a scene in
/// strips, goes through this several times.
pub const RESTORE: &[Step] = &[Pixels, StopUnlessWritten, Scroll, Send(CommandSet::Light)];

/// A sequence, with the part of it that differs from call to call.
#[must_use]
pub struct Sequence<T = ()> {
    pub(super) steps: &'static [Step],
    pub(super) board_ms: u16,
    /// How often a module that does not answer is tried again.
    pub(super) retries: u16,
    pub(super) hooks: T,
}

impl Sequence {
    pub(super) const fn of(steps: &'static [Step]) -> Self {
        Self::with(steps, ())
    }

    pub(super) fn with_hooks<T>(self, hooks: T) -> Sequence<T> {
        Sequence { steps: self.steps, board_ms: self.board_ms, retries: self.retries, hooks }
    }
}

impl<T> Sequence<T> {
    pub(super) const fn with(steps: &'static [Step], hooks: T) -> Self {
        Self { steps, board_ms: 0, retries: 0, hooks }
    }
}
