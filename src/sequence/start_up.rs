//! How long a board is given before it must listen.
//!
//! A board with no reset pin makes its own pulse, with a capacitor or a supervisor, and so listens
//! later than its chip would. With a pin, the same capacitor slows the end of ours.

use crate::controller::Facts;

const USUAL_MS: u16 = 100;
pub const USUAL_AFTER_PULSE_MS: u16 = 10;

/// Longer than any of the chips needs its reset low, or needs to recover from it.
pub const PULSE_MS: u8 = 1;

/// The pause before another try. It is long so that they are few: on some HALs, each try of a stuck bus takes a second.
pub const RETRY_MS: u8 = 200;

/// The least pause behind a failed transfer. Some HALs report it before its stop condition is out, and then take that
/// for the end of the next.
pub const AFTER_A_FAILURE_MS: u8 = 1;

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
        if after_pulse { self.after_pulse_ms.max(PULSE_MS.into()) } else { self.ms.max(chip.boot_ms) }
    }

    /// When to give up on a module that does not answer.
    pub fn patience_ms(self) -> u16 {
        self.ms.saturating_add(4 * self.ms.min(USUAL_MS))
    }
}
