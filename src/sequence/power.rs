//! The sequences that switch supplies, in the order of the module sheets.

use core::marker::PhantomData;

use super::{
    Line::{Reset, Vcc, Vdd},
    Plan, Sequencer,
    program::{
        Op::{self, *},
        when,
    },
    state::{Phase, Trust},
};
use crate::{
    Error,
    buffer::Source,
    controller::{Chip, Group},
    panel::Panel,
};

/// Which of the optional pins change a sequence by being there.
pub trait Wiring {
    const HAS_RESET: bool;
    const HAS_VDD: bool;
}

/// For the panel supply to rise, or the glass to discharge.
const SETTLE: Op = WaitMs(100);

/// Longer than any of the chips needs its reset low, or needs to recover from it.
const RESET_TIME: Op = WaitMs(1);

impl<P: Panel, B: Source<P>> Sequencer<P, B> {
    pub fn init<W: Wiring>(&mut self) -> Plan {
        self.phase = self.phase.clamp(Phase::Unreachable, Phase::Off);
        self.scrolling = false;
        self.distrust(if W::HAS_RESET { Trust::Stale } else { Trust::Cut });
        self.buffer.invalidate();
        let ops = const {
            let hold = W::HAS_RESET && P::Controller::FACTS.needs_reset_low_at_power_up;
            &[
                when(hold, Low(Reset)),
                when(hold, Enter(Phase::Unreachable)),
                High(Vdd),
                WaitForBoot,
                Low(Reset),
                when(W::HAS_RESET, Enter(Phase::Unreachable)),
                when(W::HAS_RESET, RESET_TIME),
                High(Reset),
                when(W::HAS_RESET, RESET_TIME),
                Enter(Phase::Off),
                // Display off, and every register.
                Open,
                // The panel supply may be on from before, and goes off only behind the display.
                Low(Vcc),
                Pixels,
                High(Vcc),
                Send(Group::StartPump),
                SETTLE,
                Enter(Phase::Awake),
                Send(Group::Light),
                Send(Group::Relock),
                Close,
            ]
        };
        Plan::of(ops)
    }

    pub fn take_over(&mut self) -> Result<Plan, Error> {
        if self.phase != Phase::Untouched {
            self.check_listening()?;
            return Ok(Plan::of(&[Open, Send(Group::Relock), Close]));
        }
        self.distrust(Trust::Cut);
        self.buffer.resend();
        Ok(Plan::of(&[
            High(Vdd),
            High(Reset),
            High(Vcc),
            Enter(Phase::Awake),
            Open,
            Send(Group::Relock),
            Close,
        ]))
    }

    pub fn sleep(&mut self) -> Result<Plan, Error> {
        self.check_initialized()?;
        self.lower_to(Phase::Asleep);
        Ok(Plan::of(&[
            Open,
            Send(Group::Dark),
            Send(Group::Pump),
            Send(Group::Relock),
            Close,
            Low(Vcc),
            SETTLE,
        ]))
    }

    pub fn deep_sleep(&mut self) -> Result<Plan, Error> {
        self.check_initialized()?;
        self.lower_to(Phase::Asleep);
        Ok(Plan::of(&[
            Open,
            Send(Group::Dark),
            Low(Vcc),
            SETTLE,
            Enter(Phase::DeepSleep),
            Send(Group::Regulator),
            Send(Group::Relock),
            Close,
        ]))
    }

    pub fn wake(&mut self) -> Result<Plan, Error> {
        self.check_initialized()?;
        if self.phase == Phase::Awake {
            return Ok(Plan::of(super::calls::FLUSH));
        }
        self.lower_to(Phase::Asleep);
        Ok(Plan::of(&[
            Open,
            Pixels,
            High(Vcc),
            Send(Group::StartPump),
            SETTLE,
            Enter(Phase::Awake),
            Send(Group::Light),
            Send(Group::Relock),
            Close,
        ]))
    }

    pub fn power_down<W: Wiring>(&mut self) -> Plan<PowerDown<W>> {
        let ops = if self.phase >= Phase::Off {
            self.lower_to(Phase::Off);
            PowerDown::<W>::BY_COMMAND
        } else if W::HAS_RESET || W::HAS_VDD {
            self.phase = Phase::Unreachable;
            PowerDown::<W>::BY_PINS
        } else {
            self.distrust(Trust::Cut);
            PowerDown::<W>::WITHOUT_PINS
        };
        self.scrolling = false;
        Plan { ops, task: PowerDown { error: None, attempts: 0, wiring: PhantomData } }
    }

    /// Leaving deep sleep takes the repair, which switches the core back on.
    fn lower_to(&mut self, phase: Phase) {
        if self.phase == Phase::DeepSleep {
            self.distrust(Trust::Stale);
        }
        self.phase = phase;
    }
}

/// Gets the supplies off even when the bus is dead.
pub struct PowerDown<W> {
    error: Option<Error>,
    attempts: u8,
    wiring: PhantomData<fn() -> W>,
}

impl<W: Wiring> PowerDown<W> {
    /// The reset line goes low only if the chip loses its supply: another display may share it.
    const BY_COMMAND: &'static [Op] = &[
        Open,
        Send(Group::Dark),
        Send(Group::Pump),
        Send(Group::Relock),
        Close,
        Low(Vcc),
        when(W::HAS_VDD, Low(Reset)),
        when(W::HAS_VDD && W::HAS_RESET, Enter(Phase::Unreachable)),
        SETTLE,
        when(W::HAS_VDD, Enter(Phase::Unreachable)),
        Low(Vdd),
    ];

    /// When no command gets through, a reset is the only way to switch display and pump off.
    const BY_PINS: &'static [Op] = &[
        Low(Reset),
        when(W::HAS_RESET, Enter(Phase::Unreachable)),
        Low(Vcc),
        SETTLE,
        when(W::HAS_VDD, Enter(Phase::Unreachable)),
        Low(Vdd),
    ];

    /// Before `init`, a chip that is always powered may be lit, or may still be starting.
    const WITHOUT_PINS: &'static [Op] = &[WaitForBoot, Enter(Phase::Off), Open, Close, Low(Vcc), SETTLE];
}

impl<P: Panel, W: Wiring> super::Task<P> for PowerDown<W> {
    type Output = ();

    fn fall_back(&mut self, error: Error) -> Result<&'static [Op], Error> {
        self.attempts += 1;
        let ops = match error {
            Error::Bus(_) if self.attempts == 1 => Self::BY_COMMAND,
            Error::Bus(_) => Self::BY_PINS,
            // The logic supply stays on, since the reset line may be driving the chip.
            Error::ResetPin => &[Low(Vcc)],
            // It stays on as well while the panel supply may be.
            _ => return Err(error),
        };
        self.error = Some(error);
        Ok(ops)
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.error.take().map_or(Ok(()), Err)
    }
}
