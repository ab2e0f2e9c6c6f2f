//! Waits on a clock that is read only now and then, and that may wrap at any value.

/// The user's count of milliseconds.
pub struct Clock {
    last_ms: u32,
}

impl Clock {
    pub const NEW: Self = Self { last_ms: 0 };

    /// The time since the last reading. Nobody knows how much a wrap hides, so that counts as none.
    pub fn step_to(&mut self, now_ms: u32) -> u16 {
        let step = now_ms.saturating_sub(self.last_ms);
        self.last_ms = now_ms;
        step.try_into().unwrap_or(u16::MAX)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    Over,
    /// The wait began during a call, so that call's reading of the clock is too early.
    Set {
        ms: u16,
    },
    /// The clock may be just about to tick, however coarse it is, so the wait counts from its next step.
    Read {
        ms: u16,
    },
    Running {
        left_ms: u16,
    },
}

impl Timer {
    pub fn advance(&mut self, step_ms: u16) {
        *self = match *self {
            Self::Set { ms } => Self::Read { ms },
            Self::Read { ms } if step_ms > 0 => Self::Running { left_ms: ms },
            Self::Running { left_ms } if step_ms >= left_ms => Self::Over,
            Self::Running { left_ms } => Self::Running { left_ms: left_ms - step_ms },
            unchanged => unchanged,
        };
    }

    pub fn is_over(self) -> bool {
        matches!(self, Self::Over)
    }
}
