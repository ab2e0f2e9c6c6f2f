//! How long a board is given before it must listen.
//!
//! A board with no reset pin makes its own pulse, with a capacitor or a supervisor, and so listens
//! later than its chip would. With a pin, the same capacitor slows the end of ours.

use core::num::NonZeroU16;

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

/// The wait that the user chose, plus one so that it fits two bytes.
#[derive(Clone, Copy, Debug)]
pub struct StartUp(Option<NonZeroU16>);

impl StartUp {
    pub const USUAL: Self = Self(None);

    pub fn of_ms(ms: u16) -> Self {
        Self(Some(NonZeroU16::MIN.saturating_add(ms)))
    }

    fn ms_or(self, usual: u16) -> u16 {
        self.0.map_or(usual, |ms| ms.get() - 1)
    }

    /// The last wait before the first byte, which is never shorter than the chip's own.
    pub fn wait_ms(self, chip: &Facts, after_pulse: bool) -> u16 {
        if after_pulse {
            self.ms_or(USUAL_AFTER_PULSE_MS).max(PULSE_MS.into())
        } else {
            self.ms_or(USUAL_MS).max(chip.boot_ms)
        }
    }

    /// When to give up on a module that does not answer.
    pub fn patience_ms(self) -> u16 {
        let ms = self.ms_or(USUAL_MS);
        ms.saturating_add(4 * ms.min(USUAL_MS))
    }
}
