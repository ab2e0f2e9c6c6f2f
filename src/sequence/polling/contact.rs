//! Whether the module is there, as far as its answers tell.
//!
//! | From | Event | To |
//! |---|---|---|
//! | `Steady` | a transfer fails | `MissedOnce` |
//! | `MissedOnce` | a transfer fails | `Lost` |
//! | any | a pin fails, or a transfer of a start fails before the panel supply has settled | `Lost` |
//! | `Lost` | a transfer is answered | `Regained` |
//! | any other | a transfer is answered | `Steady` |
//!
//! A module that answers may have been plugged in after the reset pulse and the waits. So a start counts only if it began
//! with the module known to be there, and if its first try was answered. A board that is slow after every pulse misses
//! that try, so the next start waits for as many tries as it missed.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    Steady,
    /// The repair is due.
    MissedOnce,
    /// A start looks for the module, and ends at its first answer.
    Lost {
        slow_tries: u8,
    },
    /// The start that counts is due.
    Regained {
        slow_tries: u8,
    },
}

impl Contact {
    pub const AWAY: Self = Self::Lost { slow_tries: 0 };

    pub fn after_an_answer(self) -> Self {
        match self {
            Self::Lost { slow_tries } => Self::Regained { slow_tries },
            _ => Self::Steady,
        }
    }

    /// For a try of a start that has further tries. Only a pulse can make a board slow that has just answered.
    pub fn after_a_missed_try(self, has_pulsed: bool) -> Self {
        match self {
            Self::Regained { slow_tries } | Self::Lost { slow_tries: slow_tries @ 1.. } if has_pulsed => {
                Self::Lost { slow_tries: slow_tries.saturating_add(1) }
            }
            _ => Self::AWAY,
        }
    }

    /// If a start is due, the tries that it waits out before its first.
    pub fn start_due(self) -> Option<u8> {
        match self {
            Self::Lost { slow_tries } | Self::Regained { slow_tries } => Some(slow_tries),
            Self::Steady | Self::MissedOnce => None,
        }
    }
}
