//! The sequences that write pixels and settings.

use super::{
    Sequence, State,
    hooks::{Budget, Raw},
    phase::Phase,
    start_up::StartUp,
    state::Trust,
    steps::{
        Step::{self, *},
        when,
    },
};
use crate::{
    Error,
    buffer::Flushable,
    controller::{
        Chip, CommandSet, Dimming, Orientation, Rotation, Supply, Switch,
        raw::{Ending, Reading, Unfinished},
    },
    panel::Panel,
    setting::Apply,
};

pub(super) const FLUSH: &[Step] = &[Open, Pixels, Send(CommandSet::Relock), Close];

/// Begins with the registers that `take_over` left, since they would have moved the old picture.
const FIRST_FLUSH: &[Step] = &[
    Open,
    Send(CommandSet::StopScroll),
    Send(CommandSet::Addressing),
    Send(CommandSet::Orientation),
    Pixels,
    Send(CommandSet::Relock),
    Close,
];

pub(super) const fn setting(commands: CommandSet) -> [Step; 4] {
    [Open, Send(commands), Send(CommandSet::Relock), Close]
}

/// Some chips that are sold as an SSD1306 cannot fade, and run the argument as a command. That can change their
/// addressing, start a scroll or set a pump voltage, so the later steps undo those.
const fn fade(scrolling: bool) -> [Step; 7] {
    [
        Open,
        Send(CommandSet::Effects),
        Send(CommandSet::FillerBehindFade),
        when(!scrolling, Send(CommandSet::StopScroll)),
        Send(CommandSet::Addressing),
        Send(CommandSet::Orientation),
        Close,
    ]
}

impl<P: Panel, B: Flushable<P>> State<P, B> {
    pub fn flush(&mut self) -> Result<Sequence, Error> {
        self.check_listening()?;
        self.check_still()?;
        if self.phase == Phase::Adopted {
            self.phase = Phase::Awake;
            return Ok(Sequence::of(FIRST_FLUSH));
        }
        Ok(Sequence::of(FLUSH))
    }

    /// A strip exists only in the chip's RAM, so it is refused if `wake` would blank that.
    pub fn check_strips_are_kept(&self) -> Result<(), Error> {
        if self.phase == Phase::Asleep && !self.may_wake_quickly() { Err(Error::DeepSleep) } else { Ok(()) }
    }

    pub fn flush_some(&mut self, max_bytes: usize) -> Result<Sequence<Budget>, Error> {
        // A call that only asks for the progress must not disturb the picture that `take_over` kept.
        let only_asks = max_bytes == 0 && self.phase == Phase::Adopted;
        let steps = if only_asks { FLUSH } else { self.flush()?.steps };
        Ok(Sequence::with(steps, Budget::new(max_bytes)))
    }

    pub fn refresh(&mut self) -> Result<Sequence, Error> {
        let sequence = self.flush()?;
        self.distrust();
        self.buffer.resend();
        Ok(sequence)
    }

    pub fn set<S: Apply<P>>(&mut self, value: S) -> Result<Sequence, Error> {
        value.apply(&mut self.settings)?;
        Ok(self.now_or_later(self.fade_steps(S::COMMANDS).unwrap_or(const { &setting(S::COMMANDS) })))
    }

    /// The steps that take the place of a setting's own, if its commands include a fade.
    pub(super) fn fade_steps(&self, commands: CommandSet) -> Option<&'static [Step]> {
        let fades = commands == CommandSet::Effects && matches!(self.settings.dimming, Dimming::Fade(_));
        fades.then_some(if self.scroll.is_some() { &const { fade(true) } } else { &const { fade(false) } })
    }

    pub fn send_raw<'a>(&mut self, commands: &'a [u8]) -> Result<Sequence<Raw<'a>>, Error> {
        self.check_listening()?;
        let mut earlier = None;
        if let Trust::InACommand(unfinished) = self.trust {
            earlier = Some(unfinished);
            self.trust = Trust::Synced;
        }
        let Reading { ending, to_keep } = Reading::of::<P::Controller>(commands, earlier);
        if let Some(command) = to_keep {
            self.settings.kept = P::Controller::KEPT.contains(&command).then_some(command);
        }
        // 3-wire SPI holds a command back until it is whole, and with it whatever seems to be its arguments.
        let (steps, unfinished): (&[Step], _) = match ending {
            Ending::Whole => (&[Open, RawCommands, Send(CommandSet::Relock), Close], None),
            Ending::Unfinished(last) if !self.is_locked() => (&[Open, RawCommands, Close], Some(last)),
            _ => (&[Open, RawCommands, Send(CommandSet::Filler), Send(CommandSet::Relock), Close], None),
        };
        Ok(Sequence::with(steps, Raw { rest: commands, unfinished }))
    }

    /// Takes what the sequence of [`send_raw`](Self::send_raw) gave.
    pub fn end_raw(&mut self, unfinished: Option<Unfinished>) {
        if let Some(unfinished) = unfinished {
            self.trust = Trust::InACommand(unfinished);
        }
    }

    pub fn rotation(&self) -> Rotation {
        self.settings.orientation.rotation
    }

    pub fn is_mirrored(&self) -> bool {
        self.settings.orientation.mirrored
    }

    pub fn set_orientation(&mut self, rotation: Rotation, mirrored: bool) -> Result<Sequence, Error> {
        self.check_still()?;
        self.orient(rotation, mirrored);
        self.give_up_adopted_picture();
        Ok(self.now_or_later(&[Open, Send(CommandSet::Orientation), Pixels, Send(CommandSet::Relock), Close]))
    }

    /// Changes the orientation with no I/O. The next call that sends anything catches up.
    pub fn choose_orientation(&mut self, rotation: Rotation, mirrored: bool) {
        if self.orient(rotation, mirrored) {
            self.distrust();
        }
    }

    /// The same for a new display, which has no picture to turn.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn choose_first_orientation(&mut self, rotation: Rotation, mirrored: bool) {
        self.settings.orientation = Orientation { rotation, mirrored };
        self.buffer.set_transposed(rotation.transposes(), true);
    }

    #[inline] // Avoids a copy of the framebuffer on the stack.
    pub fn choose_start_up_ms(&mut self, ms: u16) {
        self.start_up = StartUp::of_ms(ms);
    }

    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn choose_quick_wake(&mut self) {
        self.settings.switch(Switch::QuickWake, true);
    }

    /// A supply is switched only in the order that `init` keeps, so it must run again.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn choose_supply(&mut self, supply: Supply) {
        self.settings.choose_supply(supply, &P::PROFILE.registers);
        if self.phase.is_initialized() {
            self.phase = Phase::Off;
        }
    }

    /// Says whether that was a change.
    fn orient(&mut self, rotation: Rotation, mirrored: bool) -> bool {
        let orientation = Orientation { rotation, mirrored };
        let changes = orientation != self.settings.orientation;
        if changes {
            self.settings.orientation = orientation;
            self.buffer.set_transposed(rotation.transposes(), false);
            // The order of the columns applies only to what is written afterwards.
            self.buffer.invalidate();
        }
        changes
    }

    /// For a setting that has just been stored.
    fn now_or_later(&mut self, steps: &'static [Step]) -> Sequence {
        // Pending pixels are sent first, and a new orientation or lock affects them, so the whole repair must run.
        if self.phase == Phase::Restoring {
            self.distrust();
        }
        Sequence::of(if self.phase.takes_pixels() { steps } else { &[] })
    }
}
