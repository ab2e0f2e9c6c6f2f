//! A wait on a clock that is read only now and then.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    Over,
    /// The wait began during a call, so that call's reading of the clock is too early.
    Set {
        ms: u16,
    },
    /// The clock may be just about to tick, however coarse it is, so the wait counts from its next reading.
    Read {
        ms: u16,
        at: u32,
    },
    Running {
        ms: u16,
        since: u32,
    },
}

impl Timer {
    pub fn advance(&mut self, now_ms: u32) {
        *self = match *self {
            Self::Set { ms } => Self::Read { ms, at: now_ms },
            Self::Read { ms, at } if now_ms != at => Self::Running { ms, since: now_ms },
            Self::Running { ms, since } if now_ms.wrapping_sub(since) >= ms.into() => Self::Over,
            unchanged => unchanged,
        };
    }

    pub fn is_over(self) -> bool {
        matches!(self, Self::Over)
    }
}
