//! How long a board is given before it must listen.
//!
//! A board with no reset pin makes its own pulse, with a capacitor or a supervisor, and so listens
//! later than its chip would. With a pin, the same capacitor slows the end of ours.

use crate::controller::Facts;

const USUAL_MS: u16 = 100;
pub const USUAL_AFTER_PULSE_MS: u16 = 10;

/// Some HALs' delays end one tick of a millisecond early, so every wait that a controller needs is this much longer.
const LOST_MS: u8 = 1;

/// Every controller needs less than a millisecond for the reset pulse, and to recover from it.
pub const PULSE_MS: u8 = 1 + LOST_MS;

/// The pause before another try. It is long so that they are few: on some HALs, each try of a stuck bus takes a second.
pub const RETRY_MS: u8 = 200;

/// The shortest pause after a failed transfer. Some HALs report the failure before the stop condition is sent, and then
/// mistake that stop for the end of the next transfer.
pub const AFTER_A_FAILURE_MS: u8 = 1 + LOST_MS;

/// The wait from switching the logic supply on to the reset pulse or the first command.
pub const fn boot_wait_ms(chip: &Facts) -> u16 {
    chip.boot_ms + LOST_MS as u16
}

#[derive(Clone, Copy, Debug)]
pub struct StartUp {
    ms: u16,
    after_pulse_ms: u16,
}

impl StartUp {
    pub const USUAL: Self = Self { ms: USUAL_MS, after_pulse_ms: USUAL_AFTER_PULSE_MS };

    pub fn of_ms(ms: u16) -> Self {
        Self { ms, after_pulse_ms: ms }
    }

    /// The last wait before the first byte, which is never shorter than the chip's own.
    pub fn wait_ms(self, chip: &Facts, after_pulse: bool) -> u16 {
        if after_pulse { self.after_pulse_ms.max(PULSE_MS.into()) } else { self.ms.max(boot_wait_ms(chip)) }
    }

    /// How often a module that does not answer is tried again. A board gets at least half a second in all, and with a
    /// reset pin the first try comes sooner. Whoever asks for no wait gets no retry.
    pub fn retries(self, has_reset: bool) -> u16 {
        match (self.ms, has_reset) {
            (0, _) => 0,
            (_, false) => 2,
            (_, true) => 3,
        }
    }
}
