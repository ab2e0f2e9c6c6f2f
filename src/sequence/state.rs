//! What the driver knows about the chip, and what the user wants of it.

use super::{phase::Phase, start_up::StartUp};
use crate::{
    Error,
    buffer::Flushable,
    controller::{Chip, CommandSet, Packet, ScrollCommands, Settings, Switch, raw::Unfinished},
    panel::Panel,
};

/// How far the chip's registers can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    Synced,
    /// `send_raw` stopped in a command. Only another `send_raw` may go on with it.
    InACommand(Unfinished),
    /// They must all be written, and the chip may be waiting for the rest of a command.
    Stale,
    /// Worse, a sequence has not reached its end. If it failed, the chip may have lost its supply as well.
    MayHaveLostPower,
}

pub struct State<P: Panel, B> {
    pub buffer: B,
    pub(super) start_up: StartUp,
    pub(super) settings: Settings<P::Controller>,
    pub(super) phase: Phase,
    pub(super) trust: Trust,
    /// Whether a failed call has been repaired since the last whole start. The chip may have lost its supply in it.
    pub(super) needs_a_whole_wake: bool,
    /// The scroll that is wanted, kept so that it can be started again.
    pub(super) scroll: Option<ScrollCommands>,
}

impl<P: Panel, B> State<P, B> {
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(buffer: B) -> Self {
        Self {
            settings: Settings::new(&P::PROFILE.registers),
            phase: Phase::New,
            trust: Trust::Stale,
            needs_a_whole_wake: false,
            start_up: StartUp::USUAL,
            scroll: None,
            buffer,
        }
    }

    pub fn is_new(&self) -> bool {
        self.phase == Phase::New
    }

    /// The buffer, for a change of its pixels.
    pub fn buffer_to_draw_on(&mut self) -> &mut B {
        if self.is_new() {
            self.phase = Phase::Untouched;
        }
        &mut self.buffer
    }

    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn map_buffer<T>(self, change: impl FnOnce(B) -> T) -> State<P, T> {
        let Self { settings, phase, trust, needs_a_whole_wake, start_up, scroll, buffer } = self;
        State { settings, phase, trust, needs_a_whole_wake, start_up, scroll, buffer: change(buffer) }
    }
}

impl<P: Panel, B: Flushable<P>> State<P, B> {
    /// Lets the next sequence begin with the repair.
    pub(super) fn distrust(&mut self) {
        if self.trust != Trust::MayHaveLostPower {
            self.trust = Trust::Stale;
        }
    }

    /// For a sequence that failed without having opened, and so left the trust as it was.
    pub(super) fn note_a_failure(&mut self) {
        self.trust = Trust::MayHaveLostPower;
    }

    /// Keeps a screen that may have gone dark from being switched on, until [`Self::end_restoring`].
    pub(super) fn begin_restoring(&mut self) {
        self.phase = Phase::Restoring;
    }

    pub(super) fn end_restoring(&mut self) {
        if self.phase == Phase::Restoring {
            self.phase = Phase::Awake;
        }
    }

    /// A sequence was dropped between two commands, because the screen should sleep. The repair makes up for the rest.
    pub(super) fn abandon_for_sleep(&mut self) {
        self.trust = Trust::Stale;
        self.phase = Phase::Asleep;
    }

    /// Lets the repair write the registers that `take_over` left.
    pub(super) fn give_up_adopted_picture(&mut self) {
        if self.phase == Phase::Adopted {
            self.distrust();
        }
    }

    pub(super) fn is_locked(&self) -> bool {
        P::Controller::FACTS.has_lock && self.settings.is(Switch::Locked)
    }

    pub(super) fn must_drain_pump(&self) -> bool {
        P::Controller::FACTS.drains_pump && self.settings.pump.is_some()
    }

    pub(super) fn check_initialized(&self) -> Result<(), Error> {
        if self.phase.is_initialized() { Ok(()) } else { Err(Error::NotInitialized) }
    }

    /// Whether the chip takes commands now. Otherwise `init` or `wake` writes every setting.
    pub(super) fn check_listening(&self) -> Result<(), Error> {
        self.check_initialized()?;
        if self.phase.takes_pixels() { Ok(()) } else { Err(Error::DeepSleep) }
    }

    pub(super) fn check_still(&self) -> Result<(), Error> {
        if self.scroll.is_some() { Err(Error::Scrolling) } else { Ok(()) }
    }

    /// Writes the bytes of `commands` for the present state, which may be none.
    // Out of line, it takes up to 200 bytes of flash less.
    #[inline(never)]
    pub(super) fn encode(&self, commands: CommandSet, out: &mut Packet) {
        let geometry = &P::PROFILE.geometry;
        let registers = &P::PROFILE.registers;
        let settings = &self.settings;
        let awake = self.phase.is_awake();
        let on = settings.is(Switch::DisplayOn);
        // It is empty already. Saying so turns most sets into constant stores, and saves about 200 bytes of flash.
        out.clear();
        match commands {
            CommandSet::FillerBehindFade if !P::Controller::FACTS.has_effects => {}
            CommandSet::Filler | CommandSet::FillerBehindFade => P::Controller::filler(registers, out),
            CommandSet::Unlock if P::Controller::FACTS.has_lock => P::Controller::lock(false, out),
            CommandSet::Relock if self.is_locked() => P::Controller::lock(true, out),
            CommandSet::Dark | CommandSet::DarkOrLight if !(awake && on) => P::Controller::dark(out),
            CommandSet::DarkOrLight if self.phase.may_light() => Chip::light(settings, out),
            CommandSet::Light if on => Chip::light(settings, out),
            CommandSet::Unlock
            | CommandSet::Relock
            | CommandSet::Dark
            | CommandSet::DarkOrLight
            | CommandSet::Light => {}
            CommandSet::Regulator => P::Controller::regulator(self.phase != Phase::DeepSleep, out),
            // The sequences drive that pin, whatever `send_raw` has set it to.
            CommandSet::Kept if registers.supply_on_gpio => {}
            CommandSet::Kept => {
                if let Some(command) = settings.kept {
                    out.push(command);
                }
            }
            CommandSet::StopScroll => P::Controller::stop_scroll(out),
            CommandSet::Fixed => P::Controller::fixed(geometry, registers, out),
            CommandSet::Addressing => P::Controller::addressing(out),
            CommandSet::Orientation => {
                Chip::orientation(geometry, registers, settings, out);
                if self.phase != Phase::Adopted {
                    P::Controller::start_line(self.buffer.start_row(), out);
                }
            }
            CommandSet::Contrast => Chip::contrast(settings, out),
            CommandSet::Drive => {
                Chip::contrast(settings, out);
                Chip::drive(settings, out);
            }
            CommandSet::Mode => Chip::mode(settings, out),
            CommandSet::Effects => Chip::effects(settings, out),
            CommandSet::Pump if registers.supply_on_gpio => P::Controller::gpio(awake, out),
            CommandSet::StartPump if registers.supply_on_gpio => P::Controller::gpio(true, out),
            CommandSet::Pump if !awake => P::Controller::pump(None, awake, out),
            CommandSet::Pump | CommandSet::StartPump => P::Controller::pump(settings.pump, awake, out),
        }
    }
}
