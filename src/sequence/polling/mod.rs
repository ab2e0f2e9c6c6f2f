//! Runs the sequences of a polled display, a few actions at a time.
//!
//! [`job`] says what can run and what is due. That follows from the user's [`wishes`], from the [`contact`] with the
//! module, and from the [`upkeep`] of its screen.

mod contact;
mod job;
mod pace;
mod timer;
mod upkeep;
mod wishes;

use self::{
    contact::Contact,
    job::Job,
    pace::{Pace, cost, least_budget},
    timer::{Clock, Timer},
    upkeep::{Chore, Upkeep},
    wishes::Wishes,
};
use super::{AFTER_A_FAILURE_MS, Action, Progress, RETRY_MS, Runner, Sequence, State, Wiring};
use crate::{
    Error,
    buffer::{Flushable, PolledBuffer, SecondBuffer},
    controller::Dimming,
    panel::Panel,
};

pub struct Poller {
    pub wishes: Wishes,
    pub upkeep: Upkeep,
    contact: Contact,
    /// Whether a whole `Sleep` has run since the last start.
    has_slept: bool,
    /// What the runner's sequence is for.
    running: Option<Job>,
    runner: Runner<Pace>,
    clock: Clock,
    wait: Timer,
}

impl Poller {
    pub fn new() -> Self {
        Self {
            wishes: Wishes::NEW,
            upkeep: Upkeep::NEW,
            contact: Contact::Steady,
            has_slept: false,
            running: None,
            runner: Runner::new(Sequence::with(&[], Pace::NEW)),
            clock: Clock::NEW,
            wait: Timer::Over,
        }
    }

    /// Hands `perform` each transfer and pin change that is due, until a wait, a failure or the end of the budget.
    pub fn poll<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>, W: Wiring>(
        &mut self,
        state: &mut State<P, PolledBuffer<P, B, S>>,
        now_ms: u32,
        max_bytes: usize,
        mut perform: impl FnMut(Action<'_>) -> Result<(), Error>,
    ) -> Result<Progress, Error> {
        let step_ms = self.clock.step_to(now_ms);
        self.wait.advance(step_ms);
        self.upkeep.begin_a_call(step_ms);
        if !self.wait.is_over() {
            return Ok(Progress::More);
        }
        if self.wishes.orientation.is_none() {
            state.buffer.take_picture();
        }
        let is_wanted = self.wishes.is_pressing() || self.upkeep.claims_this_call();
        if is_wanted && matches!(self.running, Some(Job::Picture | Job::Upkeep(_))) {
            self.runner.hooks().give_way();
        }
        let budget = max_bytes.max(least_budget::<P>());
        let mut left = budget;
        while let Some(job) = self.find_work::<P, B, S, W>(state, left < budget) {
            self.runner.hooks().left = left;
            let Some(action) = self.runner.next(state) else {
                if !self.runner.is_finished() {
                    break;
                }
                self.end(job, &mut state.buffer);
                continue;
            };
            let sent = match action {
                Action::WaitMs(ms) => {
                    self.wait = Timer::Set { ms };
                    break;
                }
                Action::Commands(bytes) if left < least_budget::<P>() => {
                    let len = bytes.len();
                    self.runner.put_back(len);
                    break;
                }
                Action::Commands(bytes) | Action::Data(bytes) => cost(bytes.len()),
                Action::Pin(..) => 0,
            };
            if let Err(error) = perform(action) {
                self.fail::<P, _, W>(job, state, &error);
                return Err(error);
            }
            if sent > 0 {
                left = left.saturating_sub(sent);
                self.note_an_answer();
            }
        }
        Ok(if self.is_done(state) { Progress::Done } else { Progress::More })
    }

    /// Leaves all that is still owed to the next call of a `Display`.
    pub fn release<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>>(
        mut self,
        mut state: State<P, PolledBuffer<P, B, S>>,
    ) -> State<P, B> {
        if state.buffer.take_scrolled() {
            state.distrust();
        }
        let mut state = state.map_buffer(PolledBuffer::release);
        self.wishes.apply_orientation(&mut state);
        self.wishes.leave_settings_to_the_repair(&mut state);
        if self.wishes.refresh || self.wishes.restart || self.upkeep.is_owed() {
            state.distrust();
            state.buffer.resend();
        }
        state
    }

    /// Gives the job that is running, after starting the one that is due if there was none.
    fn find_work<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>, W: Wiring>(
        &mut self,
        state: &mut State<P, PolledBuffer<P, B, S>>,
        has_sent: bool,
    ) -> Option<Job> {
        if let Some(job) = self.running {
            if self.wishes.awake || job == Job::Sleep || !self.runner.may_be_dropped() {
                return Some(job);
            }
            // The rest of the sequence might light the screen.
            state.abandon_for_sleep();
            self.running = None;
        }
        let (job, sequence) = self.job_due::<P, B, S, W>(state, has_sent)?;
        let is_a_sweep = job == Job::Upkeep(Chore::Sweep);
        let is_unasked = matches!(job, Job::Picture | Job::Upkeep(_)) && !self.upkeep.is_owed();
        let mut pace = Pace::NEW;
        pace.is_one_call = is_a_sweep;
        pace.keeps_the_fade = is_unasked && matches!(state.settings.dimming, Dimming::Fade(_));
        state.buffer.is_sweeping = is_a_sweep;
        self.runner = Runner::new(sequence.with_hooks(pace));
        self.running = Some(job);
        self.running
    }

    fn end<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>>(
        &mut self,
        job: Job,
        buffer: &mut PolledBuffer<P, B, S>,
    ) {
        self.running = None;
        match job {
            Job::Start { is_whole: true } => self.upkeep.rest(),
            Job::Sleep => {
                self.has_slept = true;
                buffer.hide_picture();
            }
            Job::Upkeep(chore) => self.upkeep.end_chore(chore, buffer.is_swept()),
            Job::Start { is_whole: false } | Job::Setting | Job::Picture => {}
        }
    }

    fn is_done<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>>(
        &self,
        state: &State<P, PolledBuffer<P, B, S>>,
    ) -> bool {
        let may_stop = match self.running {
            None if !self.wishes.awake => return true,
            None => true,
            Some(Job::Upkeep(_)) if self.wishes.awake && self.upkeep.is_automatic => {
                self.runner.is_between_commands() && !state.is_locked()
            }
            Some(_) => false,
        };
        let owes = self.wishes.is_pressing() || self.wishes.refresh || self.upkeep.is_owed();
        may_stop && !owes && state.buffer.is_delivered()
    }

    fn note_an_answer(&mut self) {
        self.upkeep.note_a_transfer();
        self.contact = self.contact.after_an_answer();
        if self.contact != Contact::Steady {
            // This start only looked for the module.
            self.running = None;
        }
    }

    fn fail<P: Panel, B: Flushable<P>, W: Wiring>(
        &mut self,
        job: Job,
        state: &mut State<P, B>,
        error: &Error,
    ) {
        if self.runner.fail::<P>(error.clone()).is_ok() {
            self.contact = self.contact.after_a_missed_try(W::HAS_RESET);
            return;
        }
        self.running = None;
        state.note_a_failure();
        let is_starting = matches!(job, Job::Start { .. });
        let is_away =
            if is_starting { self.runner.has_settling_ahead() } else { self.contact == Contact::MissedOnce };
        if is_away || !matches!(error, Error::Bus(_)) {
            self.contact = Contact::AWAY;
            self.wait = Timer::Set { ms: RETRY_MS.into() };
            return;
        }
        if is_starting {
            // The screen may be lit by now, and another start would make it blink.
            state.begin_restoring();
        }
        self.contact = Contact::MissedOnce;
        self.wait = Timer::Set { ms: AFTER_A_FAILURE_MS.into() };
    }
}
