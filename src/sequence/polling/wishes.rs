//! What the user has asked for, and the module has not been sent yet.

use super::job::Job;
use crate::{
    Error,
    buffer::{Flushable, PolledBuffer, SecondBuffer},
    controller::{
        CommandSet::{self, Contrast, DarkOrLight, Drive, Effects, Mode, Unlock},
        Orientation,
    },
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

/// The turns that follow those of the settings. A console scrolls only after its new line has been sent.
const PIXELS_TURN: usize = SETTINGS.len();
const START_LINE_TURN: usize = PIXELS_TURN + 1;

pub struct Wishes {
    pub awake: bool,
    pub refresh: bool,
    pub restart: bool,
    pub lock: bool,
    /// The framebuffer is laid out for it already, but the chip gets it only together with the next picture.
    pub orientation: Option<Orientation>,
    /// A bit for each of [`SETTINGS`].
    settings: u8,
    /// The settings and the pixels take turns, so that none of them can crowd out another.
    next_turn: u8,
}

impl Wishes {
    pub const NEW: Self = Self {
        awake: true,
        refresh: false,
        restart: false,
        lock: false,
        orientation: None,
        settings: 0,
        next_turn: 0,
    };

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

    /// Lays the framebuffer out for the changed orientation at once, so that the user can draw in it.
    pub fn orient<P: Panel, B: Flushable<P>>(
        &mut self,
        state: &mut State<P, B>,
        change: impl FnOnce(Orientation) -> Orientation,
    ) {
        let old = self.orientation.unwrap_or(state.settings.orientation);
        let new = change(old);
        if new != old {
            state.buffer.set_transposed(new.rotation.transposes(), false);
            self.orientation = Some(new);
        }
    }

    pub fn apply_orientation<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>) {
        if let Some(Orientation { rotation, mirrored }) = self.orientation.take() {
            state.choose_orientation(rotation, mirrored);
        }
    }

    /// Whether something is wished that should not wait for the end of a picture.
    pub fn is_pressing(&self) -> bool {
        self.settings != 0 || self.lock || self.restart || self.orientation.is_some()
    }

    /// Lets the next sequence, whichever it is, send the settings.
    pub fn leave_settings_to_the_repair<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>) {
        if self.settings != 0 || self.lock {
            state.distrust();
        }
        self.settings = 0;
        self.lock = false;
    }

    /// The job for the next setting that is owed, or for the pixels.
    pub fn next<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>>(
        &mut self,
        state: &mut State<P, PolledBuffer<P, B, S>>,
    ) -> Option<(Job, Sequence)> {
        while self.settings != 0 || state.buffer.has_anything_to_send() {
            let turn = usize::from(self.next_turn);
            self.next_turn = if turn < START_LINE_TURN { self.next_turn + 1 } else { 0 };
            match SETTINGS.get(turn) {
                Some((commands, steps)) if self.settings & 1 << turn != 0 => {
                    self.settings &= !(1 << turn);
                    return Some((Job::Setting, Sequence::of(state.fade_steps(*commands).unwrap_or(steps))));
                }
                None if turn == PIXELS_TURN && state.buffer.has_changes() => {
                    return Some((Job::Picture, state.flush().ok()?));
                }
                None if turn == START_LINE_TURN && state.buffer.take_scrolled() => {
                    return Some((Job::Setting, Sequence::of(const { &setting(CommandSet::Orientation) })));
                }
                _ => {}
            }
        }
        self.next_turn = 0;
        None
    }
}
