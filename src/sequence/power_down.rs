//! Switching everything off, over a bus and with pins that may fail.

use core::marker::PhantomData;

use super::{
    ControlPin::{Reset, Vcc, Vdd},
    Sequence, State, Wiring,
    phase::Phase,
    power::SETTLE,
    start_up::AFTER_A_FAILURE_MS,
    steps::{
        Step::{self, *},
        when,
    },
};
use crate::{
    Error,
    buffer::Flushable,
    controller::{Chip, CommandSet},
    panel::Panel,
};

impl<P: Panel, B: Flushable<P>> State<P, B> {
    pub fn power_down<W: Wiring>(&mut self) -> Sequence<PowerDown<W>> {
        let steps = if self.phase.is_reachable() {
            self.lower_to(Phase::Off);
            PowerDown::<W>::BY_COMMAND
        } else if W::HAS_RESET || W::HAS_VDD {
            self.phase = Phase::Unreachable;
            PowerDown::<W>::BY_PINS
        } else {
            self.distrust();
            PowerDown::<W>::WITHOUT_PINS
        };
        self.scroll = None;
        let hooks = PowerDown { error: None, attempts: 0, wiring: PhantomData };
        Sequence {
            board_ms: self.start_up.wait_ms(&P::Controller::FACTS, false),
            ..Sequence::with(steps, hooks)
        }
    }
}

/// Gets the supplies off even when the bus is dead.
pub struct PowerDown<W> {
    error: Option<Error>,
    attempts: u8,
    wiring: PhantomData<fn() -> W>,
}

impl<W: Wiring> PowerDown<W> {
    const BY_COMMAND: &'static [Step] = &Self::by_command(false);
    const BY_COMMAND_AGAIN: &'static [Step] = &Self::by_command(true);

    /// The reset line goes low only if the chip loses its supply: another display may share it.
    const fn by_command(follows_a_failure: bool) -> [Step; 13] {
        [
            when(follows_a_failure, WaitMs(AFTER_A_FAILURE_MS)),
            Open,
            Send(CommandSet::Dark),
            Send(CommandSet::Pump),
            Send(CommandSet::Relock),
            Close,
            when(W::HAS_VCC, WaitForPump),
            Low(Vcc),
            when(W::HAS_VDD, Low(Reset)),
            when(W::HAS_VDD && W::HAS_RESET, Enter(Phase::Unreachable)),
            SETTLE,
            when(W::HAS_VDD, Enter(Phase::Unreachable)),
            Low(Vdd),
        ]
    }

    /// When no command gets through, a reset is the only way to switch display and pump off.
    const BY_PINS: &'static [Step] = &[
        Low(Reset),
        when(W::HAS_RESET, Enter(Phase::Unreachable)),
        when(W::HAS_VCC, WaitForPump),
        Low(Vcc),
        SETTLE,
        when(W::HAS_VDD, Enter(Phase::Unreachable)),
        Low(Vdd),
    ];

    /// Before `init`, a chip that is always powered may be lit, or may still be starting.
    const WITHOUT_PINS: &'static [Step] =
        &[WaitForBoard, Enter(Phase::Off), Open, Close, when(W::HAS_VCC, WaitForPump), Low(Vcc), SETTLE];
}

impl<P: Panel, W: Wiring> super::Hooks<P> for PowerDown<W> {
    type Output = ();

    fn fall_back(&mut self, error: Error) -> Result<&'static [Step], Error> {
        self.attempts += 1;
        let steps = match error {
            Error::Bus(_) if self.attempts == 1 => Self::BY_COMMAND_AGAIN,
            Error::Bus(_) => Self::BY_PINS,
            // The logic supply stays on, since the reset line may be driving the chip.
            Error::ResetPin => &[Low(Vcc)],
            // It stays on as well while the panel supply may be.
            _ => return Err(error),
        };
        self.error = Some(error);
        Ok(steps)
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.error.take().map_or(Ok(()), Err)
    }
}
