//! Chooses the sequences of a polled display, and runs them a few actions at a time.

mod pace;
mod timer;
mod wishes;

use self::{
    pace::{Pace, cost, least_budget},
    timer::Timer,
    wishes::Wishes,
};
use super::{
    AFTER_A_FAILURE_MS, Action, Progress, RETRY_MS, Runner, Sequence, State, Wiring, phase::Phase,
    power::SETTLE_MS, state::Trust,
};
use crate::{Error, buffer::Flushable, panel::Panel};

/// What the runner's sequence is for. In the first four, it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Task {
    None,
    /// The last sequence was a whole `Sleep`.
    Slept,
    /// `Search` is due.
    Away,
    /// `Restart` is due.
    Found,
    /// `init` or `wake`.
    Start,
    /// `init`, up to the first answer of a module that was away. It may have come back only after the waits.
    Search,
    /// The whole `init` that follows that answer.
    Restart,
    /// Pixels, a setting or the repair.
    Update,
    Sleep,
}

pub struct Poller {
    pub wishes: Wishes,
    task: Task,
    runner: Runner<Pace>,
    wait: Timer,
    /// A repair may have switched the pump on, so it is given its time before the display is. Pixels go on meanwhile.
    pump: Option<Timer>,
    has_just_failed: bool,
}

impl Poller {
    pub fn new() -> Self {
        Self {
            wishes: Wishes::new(),
            task: Task::None,
            runner: Runner::new(Sequence::with(&[], Pace::new(false))),
            wait: Timer::Over,
            pump: None,
            has_just_failed: false,
        }
    }

    /// Hands `perform` each transfer and pin change that is due, until a wait, a failure or the end of the budget.
    pub fn poll<P: Panel, B: Flushable<P>, W: Wiring>(
        &mut self,
        state: &mut State<P, B>,
        now_ms: u32,
        max_bytes: usize,
        mut perform: impl FnMut(Action<'_>) -> Result<(), Error>,
    ) -> Result<Progress, Error> {
        self.wait.advance(now_ms);
        if let Some(pump) = &mut self.pump {
            pump.advance(now_ms);
        }
        if !self.wait.is_over() {
            return Ok(Progress::More);
        }
        if state.phase.may_light() && self.wishes.has_a_setting() {
            self.runner.hooks().give_way();
        }
        let mut left = max_bytes.max(least_budget::<P>());
        while self.find_work::<P, B, W>(state) {
            self.runner.hooks().left = left;
            let Some(action) = self.runner.next(state) else {
                self.end_task(state.phase);
                continue;
            };
            let sent = match action {
                Action::WaitMs(ms) => {
                    self.wait = Timer::Set { ms };
                    return Ok(Progress::More);
                }
                Action::Commands(bytes) if left < least_budget::<P>() => {
                    let len = bytes.len();
                    self.runner.put_back(len);
                    return Ok(Progress::More);
                }
                Action::Commands(bytes) | Action::Data(bytes) => cost(bytes.len()),
                Action::Pin(..) => 0,
            };
            if let Err(error) = perform(action) {
                self.fail::<P, B, W>(state, &error);
                return Err(error);
            }
            if sent > 0 {
                left = left.saturating_sub(sent);
                self.has_just_failed = false;
                if self.task == Task::Search {
                    self.task = Task::Found;
                }
            }
        }
        Ok(if self.pump.is_some() { Progress::More } else { Progress::Done })
    }

    /// Says whether the runner has a sequence, and gives it the next one if one is due.
    fn find_work<P: Panel, B: Flushable<P>, W: Wiring>(&mut self, state: &mut State<P, B>) -> bool {
        match self.task {
            Task::None | Task::Slept | Task::Away | Task::Found => {}
            Task::Sleep => return true,
            _ if self.wishes.awake || !self.runner.may_be_dropped() => return true,
            // The rest of the sequence might light the screen.
            _ => {
                state.trust = Trust::Stale;
                state.phase = Phase::Asleep;
            }
        }
        // Every sequence takes the lock for what the settings say, and a console's start line must not wait for a pause
        // in the drawing.
        if state.buffer.take_scrolled() || self.wishes.lock {
            state.distrust();
            self.wishes.lock = false;
        }
        let Some((task, sequence)) = self.choose::<P, B, W>(state) else { return false };
        self.runner = Runner::new(sequence.with_hooks(Pace::new(self.pump.is_some_and(Timer::is_over))));
        self.task = task;
        true
    }

    fn choose<P: Panel, B: Flushable<P>, W: Wiring>(
        &mut self,
        state: &mut State<P, B>,
    ) -> Option<(Task, Sequence)> {
        let start = match self.task {
            Task::Away => Task::Search,
            Task::Found => Task::Restart,
            _ => Task::Start,
        };
        if start != Task::Start || !state.phase.is_initialized() {
            self.wishes.leave_to_the_repair(state);
            return Some((start, state.init::<W>()));
        }
        if !self.wishes.awake {
            if self.task == Task::Slept || state.phase == Phase::DeepSleep {
                return None;
            }
            return Some((Task::Sleep, state.sleep::<W>().ok()?));
        }
        if state.scroll.is_some() {
            state.end_scroll();
        }
        if !state.phase.is_awake() {
            self.wishes.leave_to_the_repair(state);
            return Some((Task::Start, state.wake::<W>().ok()?));
        }
        if self.wishes.refresh {
            self.wishes.leave_to_the_repair(state);
        }
        let awaits_light = state.phase == Phase::Restoring && self.pump.is_none_or(Timer::is_over);
        let sequence = if state.trust != Trust::Synced || awaits_light {
            state.flush().ok()
        } else {
            self.wishes.next(state)
        };
        Some((Task::Update, sequence?))
    }

    fn end_task(&mut self, phase: Phase) {
        self.task = if self.task == Task::Sleep { Task::Slept } else { Task::None };
        let pump = self.pump.unwrap_or(Timer::Set { ms: SETTLE_MS.into() });
        self.pump = (phase == Phase::Restoring).then_some(pump);
    }

    /// One failed transfer is repaired. After two in a row, or one while the module starts, it counts as away.
    fn fail<P: Panel, B: Flushable<P>, W: Wiring>(&mut self, state: &mut State<P, B>, error: &Error) {
        self.pump = None;
        if self.runner.fail::<P>(error.clone()).is_ok() {
            // A board that is slow after its reset pulse misses the first try of every start, so `Restart` must go on.
            if self.task == Task::Start || !W::HAS_RESET {
                self.task = Task::Search;
            }
            return;
        }
        let is_starting = !matches!(self.task, Task::Update | Task::Sleep);
        let is_away = if is_starting { self.runner.has_settling_ahead() } else { self.has_just_failed };
        if is_away || !matches!(error, Error::Bus(_)) {
            self.task = Task::Away;
            self.wait = Timer::Set { ms: RETRY_MS.into() };
            return;
        }
        if is_starting {
            // The screen may be lit by now, and another start would make it blink.
            state.phase = Phase::Awake;
        }
        self.task = Task::None;
        self.has_just_failed = true;
        self.wait = Timer::Set { ms: AFTER_A_FAILURE_MS.into() };
    }
}
