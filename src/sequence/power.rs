//! The sequences that switch supplies, in the order of the module sheets.

use super::{
    ControlPin::{Reset, Vcc, Vdd},
    Sequence, State,
    hooks::Budget,
    phase::Phase,
    start_up::PULSE_MS,
    state::Trust,
    steps::{
        Step::{self, *},
        split_before_first_byte, when,
    },
};
use crate::{
    Error,
    buffer::Flushable,
    controller::{Chip, CommandSet, Switch},
    panel::Panel,
};

/// Which of the optional pins change a sequence by being there.
pub trait Wiring {
    const HAS_RESET: bool;
    const HAS_VCC: bool;
    const HAS_VDD: bool;
}

/// Runs the repair if one is due, and nothing else.
const SYNC: &[Step] = &[Open, Send(CommandSet::Relock), Close];

/// For the panel supply to rise, or the glass to discharge.
pub(super) const SETTLE_MS: u8 = 100;
pub(super) const SETTLE: Step = WaitMs(SETTLE_MS);

const fn init<P: Panel, W: Wiring>(keeps_vcc: bool) -> [Step; 20] {
    let hold = W::HAS_RESET && P::Controller::FACTS.needs_reset_low_at_power_up;
    [
        when(hold, Low(Reset)),
        when(hold, Enter(Phase::Unreachable)),
        High(Vdd),
        when(W::HAS_RESET, WaitForChip),
        Low(Reset),
        when(W::HAS_RESET, Enter(Phase::Unreachable)),
        when(W::HAS_RESET, WaitMs(PULSE_MS)),
        High(Reset),
        WaitForBoard,
        Enter(Phase::Off),
        // Display off, and every register.
        Open,
        // The panel supply may be on from before, and may go off only after the display.
        when(!keeps_vcc, Low(Vcc)),
        Pixels,
        High(Vcc),
        Send(CommandSet::StartPump),
        SETTLE,
        Send(CommandSet::Light),
        Send(CommandSet::Relock),
        Close,
        Started,
    ]
}

pub struct InitInTwo {
    pub power_up: Sequence,
    /// How often a module that does not answer is tried again.
    pub retries: u16,
    pub rest: Sequence,
}

/// For a quick wake, `Close` comes last, so that a failure at a pin or in a wait also forces the whole start.
const fn sleep<W: Wiring>(wakes_quickly: bool) -> [Step; 13] {
    [
        WaitMs(PULSE_MS),
        High(Reset),
        WaitForBoard,
        Enter(Phase::Asleep),
        Open,
        Send(CommandSet::Dark),
        Send(CommandSet::Pump),
        Send(CommandSet::Relock),
        when(!wakes_quickly, Close),
        when(W::HAS_VCC, WaitForPump),
        Low(Vcc),
        SETTLE,
        when(wakes_quickly, Close),
    ]
}

/// The board may have cut the module's supply during the sleep, and brought it back only now. A quick wake begins at `Open`.
const fn wake<W: Wiring>() -> [Step; 16] {
    [
        when(W::HAS_RESET, WaitForChip),
        Low(Reset),
        when(W::HAS_RESET, WaitMs(PULSE_MS)),
        High(Reset),
        WaitForBoard,
        Enter(Phase::Asleep),
        Open,
        Pixels,
        Scroll,
        High(Vcc),
        Send(CommandSet::StartPump),
        SETTLE,
        Send(CommandSet::Light),
        Send(CommandSet::Relock),
        Close,
        Started,
    ]
}

/// Every register, but for those that would move the picture on the glass.
const TAKE_OVER: &[Step] = &[
    High(Vdd),
    High(Reset),
    High(Vcc),
    Enter(Phase::Adopted),
    Send(CommandSet::Filler),
    Send(CommandSet::Unlock),
    Send(CommandSet::Dark),
    Send(CommandSet::Regulator),
    Send(CommandSet::Effects),
    Send(CommandSet::FillerBehindFade),
    Send(CommandSet::Fixed),
    Send(CommandSet::Orientation),
    Send(CommandSet::Drive),
    Send(CommandSet::Mode),
    Send(CommandSet::Pump),
    Send(CommandSet::Light),
    Send(CommandSet::Relock),
    Close,
];

impl<P: Panel, B: Flushable<P>> State<P, B> {
    pub fn init<W: Wiring>(&mut self) -> Sequence {
        // A pump's input supply may stay on meanwhile. Switching it off would take another wait.
        let sequence = self.starting::<W>(if self.must_drain_pump() {
            &const { init::<P, W>(true) }
        } else {
            &const { init::<P, W>(false) }
        });
        self.phase = if self.phase.is_reachable() { Phase::Off } else { Phase::Unreachable };
        self.scroll = None;
        self.distrust();
        self.buffer.invalidate();
        sequence
    }

    /// [`init`](Self::init) with a gap before its first byte, in which the module can be looked for.
    pub fn init_in_two<W: Wiring>(&mut self) -> InitInTwo {
        let whole = self.init::<W>();
        let (power_up, rest) = split_before_first_byte(whole.steps);
        InitInTwo {
            retries: whole.retries,
            power_up: Sequence { steps: power_up, ..whole },
            rest: Sequence::of(rest),
        }
    }

    /// A budget of 0 sends no pixels, so the old picture stays.
    pub fn take_over(&mut self) -> Result<Sequence<Budget>, Error> {
        if !self.phase.has_sent_nothing() {
            self.check_listening()?;
            return Ok(Sequence::with(SYNC, Budget::new(0)));
        }
        self.buffer.resend();
        self.trust = Trust::MayHaveLostPower;
        Ok(Sequence::with(TAKE_OVER, Budget::new(0)))
    }

    pub fn sleep<W: Wiring>(&mut self) -> Result<Sequence, Error> {
        let wakes_quickly = self.settings.is(Switch::QuickWake);
        self.fall_asleep(if wakes_quickly {
            &const { sleep::<W>(true) }
        } else {
            &const { sleep::<W>(false) }
        })
    }

    pub fn deep_sleep(&mut self) -> Result<Sequence, Error> {
        self.fall_asleep(&[
            WaitMs(PULSE_MS),
            High(Reset),
            WaitForBoard,
            Enter(Phase::Asleep),
            Open,
            Send(CommandSet::Dark),
            Send(CommandSet::Pump),
            Low(Vcc),
            SETTLE,
            Enter(Phase::DeepSleep),
            Send(CommandSet::Regulator),
            Send(CommandSet::Relock),
            Close,
        ])
    }

    /// The steps before the first byte complete the reset pulse of a `wake` that stopped in it.
    fn fall_asleep(&mut self, steps: &'static [Step]) -> Result<Sequence, Error> {
        self.check_initialized()?;
        if self.phase == Phase::Waking {
            let board_ms = self.start_up.wait_ms(&P::Controller::FACTS, true);
            return Ok(Sequence { board_ms, ..Sequence::of(steps) });
        }
        self.lower_to(Phase::Asleep);
        Ok(Sequence::of(split_before_first_byte(steps).1))
    }

    pub fn wake<W: Wiring>(&mut self) -> Result<Sequence, Error> {
        self.check_initialized()?;
        if self.phase.is_awake() {
            return if self.scroll.is_some() { Ok(Sequence::of(SYNC)) } else { self.flush() };
        }
        let steps = &const { wake::<W>() };
        let is_quick = self.may_wake_quickly();
        // A scroll has moved the RAM, and forbids writing to it, so it is restarted after a quick wake too.
        if !is_quick || self.scroll.is_some() {
            self.distrust();
            self.buffer.invalidate();
        }
        if is_quick {
            self.lower_to(Phase::Asleep);
            return Ok(Sequence::of(split_before_first_byte(steps).1));
        }
        self.phase = if W::HAS_RESET { Phase::Waking } else { Phase::Asleep };
        Ok(self.starting::<W>(steps))
    }

    pub(super) fn may_wake_quickly(&self) -> bool {
        let was_interrupted =
            self.needs_a_whole_wake || self.trust == Trust::MayHaveLostPower || self.phase == Phase::Waking;
        self.settings.is(Switch::QuickWake) && !was_interrupted
    }

    /// For steps that wait for the board.
    fn starting<W: Wiring>(&self, steps: &'static [Step]) -> Sequence {
        Sequence {
            steps,
            board_ms: self.start_up.wait_ms(&P::Controller::FACTS, W::HAS_RESET),
            retries: self.start_up.retries(W::HAS_RESET),
            hooks: (),
        }
    }

    /// Leaving deep sleep takes the repair, which switches the core back on.
    pub(super) fn lower_to(&mut self, phase: Phase) {
        self.give_up_adopted_picture();
        if self.phase == Phase::DeepSleep {
            self.distrust();
        }
        self.phase = phase;
    }
}
