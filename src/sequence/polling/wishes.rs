//! What the user has asked for, and the module has not been sent yet.

use crate::{
    Error,
    buffer::Flushable,
    controller::CommandSet::{self, Contrast, DarkOrLight, Drive, Effects, Mode, Unlock},
    panel::Panel,
    sequence::{Sequence, State, calls::setting, steps::Step},
    setting::Apply,
};

/// The settings that are sent by themselves, each with its steps. The lock is sent by the repair.
const SETTINGS: [(CommandSet, [Step; 4]); 5] = [
    (Contrast, setting(Contrast)),
    (Drive, setting(Drive)),
    (Mode, setting(Mode)),
    (Effects, setting(Effects)),
    (DarkOrLight, setting(DarkOrLight)),
];

pub struct Wishes {
    pub awake: bool,
    pub refresh: bool,
    /// Whether the buffer may have something to send. Searching it takes far longer than asking this.
    pub pixels: bool,
    pub lock: bool,
    /// A bit for each of [`SETTINGS`].
    settings: u8,
    /// Which of those came last, where the place after them stands for the pixels. They take turns, so that none of
    /// them can crowd out another.
    turn: u8,
}

impl Wishes {
    pub fn new() -> Self {
        Self { awake: true, refresh: false, pixels: true, lock: false, settings: 0, turn: 0 }
    }

    /// Stores the setting. It is owed only if that was a change.
    pub fn set<P: Panel, B, S: Apply<P>>(&mut self, state: &mut State<P, B>, value: S) -> Result<(), Error> {
        let before = state.settings.values();
        value.apply(&mut state.settings)?;
        if state.settings.values() != before {
            self.lock |= S::COMMANDS == Unlock;
            if let Some(index) = SETTINGS.iter().position(|(commands, _)| *commands == S::COMMANDS) {
                self.settings |= 1 << index;
            }
        }
        Ok(())
    }

    pub fn has_a_setting(&self) -> bool {
        self.lock || self.settings != 0
    }

    /// Lets the next sequence, whichever it is, send the settings and the refresh.
    pub fn leave_to_the_repair<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>) {
        if self.refresh {
            state.buffer.resend();
        }
        if self.refresh || self.has_a_setting() {
            state.distrust();
        }
        self.refresh = false;
        self.lock = false;
        self.settings = 0;
    }

    /// The sequence for the next setting that is owed, or for the pixels.
    pub fn next<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>) -> Option<Sequence> {
        for _ in 0..=SETTINGS.len() {
            self.turn = if usize::from(self.turn) < SETTINGS.len() { self.turn + 1 } else { 0 };
            if let Some((commands, steps)) = SETTINGS.get(usize::from(self.turn)) {
                let bit = 1 << self.turn;
                if self.settings & bit != 0 {
                    self.settings &= !bit;
                    return Some(Sequence::of(state.fade_steps(*commands).unwrap_or(steps)));
                }
            } else if self.pixels {
                self.pixels = state.buffer.next_region(1).is_some();
                if self.pixels {
                    return state.flush().ok();
                }
            }
        }
        None
    }
}
