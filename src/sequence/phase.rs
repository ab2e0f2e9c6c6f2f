//! The power states of a module, and the calls that move between them.
//!
//! A call passes through the phases in the last column from left to right. If it fails, the phase that it had reached
//! remains. Calls that are not listed leave the phase alone.
//!
//! | Call | From | To |
//! |---|---|---|
//! | any drawing | `New` | `Untouched` |
//! | `init` | any | `Unreachable` during a reset pulse or if it was not reachable, `Off`, `Awake` |
//! | `take_over` | `New`, `Untouched` | `Adopted` |
//! | `flush`, `flush_some`, `draw_strips` | `Adopted` | `Awake` |
//! | `sleep` | any that is initialized | `Asleep` |
//! | `deep_sleep` | any that is initialized | `Asleep`, `DeepSleep` |
//! | `wake` | `Waking`, `DeepSleep`, `Asleep` | `Waking` until its reset pulse is over, `Asleep`, `Awake` |
//! | `power_down` | any | `Off` while it can send commands, `Unreachable` if it leaves the chip unpowered or in reset |
//! | `with_supply` | any that is initialized | `Off` |
//! | the repair, as in `refresh` or after a failure | any that is awake | `Restoring`, `Awake` once all pixels are written |
//! | `begin_restoring`, when a poller has had a failure | any that is awake, or the end of a start | `Restoring` |
//! | `end_restoring`, when its refresh has written all pixels | `Restoring` | `Awake` |
//! | `abandon_for_sleep`, when it drops a sequence | any that is reachable | `Asleep` |

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Nothing has been sent or drawn. The options then have no pixels to change, which lets the compiler build a
    /// display in place and avoids a copy of the framebuffer on the stack.
    New,
    /// Nothing has been sent yet, so the module may be in any state.
    Untouched,
    /// The chip is unpowered, in reset or still starting, so no byte may be sent.
    Unreachable,
    /// The chip takes commands, but only `init` makes it usable.
    Off,
    /// `wake` has begun its reset pulse, so no byte may be sent.
    Waking,
    /// The panel supply and the chip's regulator are off, so its RAM cannot be written.
    DeepSleep,
    /// The panel supply is off.
    Asleep,
    /// The chip may have lost its RAM, so the display is not switched on until all pixels are written.
    Restoring,
    /// The glass shows another program's picture, whose start line and addressing stay until it is replaced.
    Adopted,
    Awake,
}

use Phase::*;

impl Phase {
    pub fn has_sent_nothing(self) -> bool {
        matches!(self, New | Untouched)
    }

    /// Whether the chip is known to take commands.
    pub fn is_reachable(self) -> bool {
        !matches!(self, New | Untouched | Unreachable | Waking)
    }

    /// Whether `init` or `take_over` has succeeded, with no `power_down` since.
    pub fn is_initialized(self) -> bool {
        !matches!(self, New | Untouched | Unreachable | Off)
    }

    /// Whether pixels and settings are sent now, rather than kept for `init` or `wake`.
    pub fn takes_pixels(self) -> bool {
        matches!(self, Asleep | Restoring | Adopted | Awake)
    }

    /// Whether the panel supply should be on.
    pub fn is_awake(self) -> bool {
        matches!(self, Restoring | Adopted | Awake)
    }

    /// Whether the display may be switched on, because the chip is awake and its RAM holds a picture.
    pub fn may_light(self) -> bool {
        matches!(self, Adopted | Awake)
    }
}
