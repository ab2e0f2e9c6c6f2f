//! The power states of a module.

/// How far the module is powered, in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// As `Untouched`, and nothing has been drawn. The options then have no pixel to touch, which lets the
    /// compiler build a display in place, with no second frame on the stack.
    New,
    /// Nothing has been sent yet: the module may be in any state.
    Untouched,
    /// Unpowered, in reset or still starting, so no byte may be sent.
    Unreachable,
    /// It listens, but only `init` makes it usable.
    Off,
    /// `wake` has begun its reset pulse, so the chip may not listen.
    Waking,
    DeepSleep,
    Asleep,
    /// Awake, but the chip may have lost its RAM, and is not switched on until that is written.
    Restoring,
    /// Awake with another program's picture, whose start line and addressing are left until it is replaced.
    Adopted,
    Awake,
}
