//! Looks after an awake screen: refreshes it in the background, and asks whether it is still there.
//!
//! | Stage of the refresh | Its chore | It ends when | Next |
//! |---|---|---|---|
//! | `Resting` | none | five seconds are over, the user asks, or a transfer has failed | `Registers` |
//! | `Registers` | `Registers` | they are written | `Pixels` |
//! | `Pixels` | `Sweep`, for one call at a time | the whole picture is written | `Light` |
//! | `Light` | `Light`, once the charge pump has settled | "display on" is sent | `Resting` |
//!
//! In any stage, the chore `Probe` is due when nothing has been sent for a while.

use super::timer::Timer;
use crate::sequence::power::SETTLE_MS;

const REST_MS: u16 = 5000;

/// Nobody unplugs and replugs a screen by hand in less.
const QUIET_MS: u16 = 100;

/// A refresh yields to the user's work for this long. After that it claims one call in [`CALLS_PER_CLAIM`], or else a
/// program that always draws would never get a dark screen back.
const YIELDING_MS: u16 = 1000;
const CALLS_PER_CLAIM: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chore {
    Registers,
    Sweep,
    Light,
    Probe,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Resting,
    Registers,
    Pixels,
    Light,
}

pub struct Upkeep {
    pub is_automatic: bool,
    stage: Stage,
    /// Whether the user or a failure has called for this refresh, so that `Done` waits for it.
    is_owed: bool,
    /// Until the rest is over, or until the refresh stops yielding.
    stage_time: Timer,
    /// The registers may have switched the charge pump on.
    pump: Timer,
    quiet: Timer,
    calls_waited: u8,
}

impl Upkeep {
    pub const NEW: Self = Self {
        is_automatic: true,
        stage: Stage::Resting,
        is_owed: false,
        stage_time: Timer::Set { ms: REST_MS },
        pump: Timer::Over,
        quiet: Timer::Set { ms: QUIET_MS },
        calls_waited: 0,
    };

    pub fn begin_a_call(&mut self, step_ms: u16) {
        for timer in [&mut self.stage_time, &mut self.pump, &mut self.quiet] {
            timer.advance(step_ms);
        }
        if self.stage != Stage::Resting && self.stage_time.is_over() {
            self.calls_waited = self.calls_waited.saturating_add(1);
        }
    }

    pub fn note_a_transfer(&mut self) {
        self.quiet = Timer::Set { ms: QUIET_MS };
    }

    pub fn is_owed(&self) -> bool {
        self.is_owed
    }

    pub fn claims_this_call(&self) -> bool {
        self.calls_waited >= CALLS_PER_CLAIM
    }

    pub fn refresh_on_request(&mut self) {
        self.enter(Stage::Registers, YIELDING_MS);
        self.is_owed = true;
    }

    /// The screen may well be dark, so this refresh claims its calls from the start.
    pub fn refresh_after_a_failure(&mut self) {
        self.refresh_on_request();
        self.stage_time = Timer::Over;
    }

    pub fn rest(&mut self) {
        self.enter(Stage::Resting, REST_MS);
    }

    /// Begins or gives up a refresh that nobody has called for.
    pub fn follow_the_routine(&mut self) {
        if self.stage == Stage::Resting && self.is_automatic && self.stage_time.is_over() {
            self.enter(Stage::Registers, YIELDING_MS);
        } else if self.stage != Stage::Resting && !self.is_automatic && !self.is_owed {
            self.rest();
        }
    }

    pub fn chore_due(&self) -> Option<Chore> {
        match self.stage {
            Stage::Registers => Some(Chore::Registers),
            Stage::Pixels => Some(Chore::Sweep),
            Stage::Light if self.pump.is_over() => Some(Chore::Light),
            _ => (self.is_automatic && self.quiet.is_over()).then_some(Chore::Probe),
        }
    }

    pub fn end_chore(&mut self, chore: Chore, is_swept: bool) {
        self.calls_waited = 0;
        match chore {
            Chore::Registers => {
                self.stage = Stage::Pixels;
                self.pump = Timer::Set { ms: SETTLE_MS.into() };
            }
            Chore::Sweep if is_swept => self.stage = Stage::Light,
            Chore::Light => self.rest(),
            Chore::Sweep | Chore::Probe => {}
        }
    }

    fn enter(&mut self, stage: Stage, ms: u16) {
        self.stage = stage;
        self.stage_time = Timer::Set { ms };
        self.is_owed = false;
        self.calls_waited = 0;
    }
}
