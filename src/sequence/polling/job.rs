//! What a poller can be running, and which of that is due.
//!
//! One job runs at a time. When none runs, the first row that applies gives the next.
//!
//! | If | Job |
//! |---|---|
//! | the module was never started, the [`Contact`](super::contact) is lost or regained, or a restart is wished | `Start`, with `init` |
//! | the screen should sleep | `Sleep`, and after that none |
//! | the screen is asleep | `Start`, with `wake` |
//! | a transfer has failed | `Upkeep`, which begins a refresh |
//! | a refresh has yielded for too long | `Upkeep` |
//! | a setting or a picture is owed | `Setting` or `Picture`, by turns |
//! | the registers are stale | `Picture`, for the repair that it begins with |
//! | a [`Chore`] is due, and this call has sent nothing yet | `Upkeep` |

use core::mem::take;

use super::{Poller, upkeep::Chore};
use crate::{
    buffer::{Flushable, PolledBuffer, SecondBuffer},
    controller::CommandSet,
    panel::Panel,
    sequence::{RETRY_MS, Sequence, State, Wiring, calls::setting, phase::Phase, state::Trust, steps::Step},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// A quick wake is not whole, because it leaves the registers and the RAM as they are.
    Start {
        is_whole: bool,
    },
    Sleep,
    Setting,
    Picture,
    Upkeep(Chore),
}

/// A locked chip acknowledges a no-op too, so this needs no `Open`.
const PROBE: &[Step] = &[Step::RawCommands];

impl Poller {
    pub(super) fn job_due<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>, W: Wiring>(
        &mut self,
        state: &mut State<P, PolledBuffer<P, B, S>>,
        has_sent: bool,
    ) -> Option<(Job, Sequence)> {
        if self.wishes.orientation.is_some() && state.buffer.may_take_a_picture() {
            state.buffer.take_picture();
            self.wishes.apply_orientation(state);
        }
        // `Open` unlocks only if the settings say "locked". After a change they may be wrong, and the repair always unlocks.
        if take(&mut self.wishes.lock) {
            state.distrust();
        }
        let slow_tries = self.contact.start_due();
        if slow_tries.is_some() || !state.phase.is_initialized() || self.wishes.awake && self.wishes.restart {
            self.wishes.restart = false;
            self.prepare_a_start(state);
            let mut init = state.init::<W>();
            init.board_ms =
                init.board_ms.saturating_add(u16::from(slow_tries.unwrap_or(0)) * u16::from(RETRY_MS));
            return Some((Job::Start { is_whole: true }, init));
        }
        if !self.wishes.awake {
            if self.has_slept || state.phase == Phase::DeepSleep {
                return None;
            }
            return Some((Job::Sleep, state.sleep::<W>().ok()?));
        }
        if state.scroll.is_some() {
            state.end_scroll();
        }
        if !state.phase.is_awake() {
            let is_whole = self.prepare_a_start(state) || !state.may_wake_quickly();
            return Some((Job::Start { is_whole }, state.wake::<W>().ok()?));
        }
        self.job_due_while_awake(state, has_sent)
    }

    /// Lets a start send the settings and any refresh that are owed. Says whether there was such a refresh.
    fn prepare_a_start<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>) -> bool {
        self.has_slept = false;
        self.wishes.leave_settings_to_the_repair(state);
        let refreshes = take(&mut self.wishes.refresh) || self.upkeep.is_owed();
        if refreshes {
            state.distrust();
            state.buffer.invalidate();
        }
        refreshes
    }

    fn job_due_while_awake<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>>(
        &mut self,
        state: &mut State<P, PolledBuffer<P, B, S>>,
        has_sent: bool,
    ) -> Option<(Job, Sequence)> {
        // A `Display` may have been handed over in the middle of its own repair.
        if state.trust == Trust::MayHaveLostPower || state.phase == Phase::Restoring && !self.upkeep.is_owed()
        {
            state.begin_restoring();
            self.upkeep.refresh_after_a_failure();
            return job_for(Chore::Registers, state);
        }
        if state.phase == Phase::Adopted {
            return Some((Job::Picture, state.flush().ok()?));
        }
        // A request that comes in every turn must not keep a refresh from ending.
        if !self.upkeep.is_owed() && take(&mut self.wishes.refresh) {
            self.upkeep.refresh_on_request();
        }
        self.upkeep.follow_the_routine();
        let chore = self.upkeep.chore_due();
        if chore.is_none() || !self.upkeep.claims_this_call() {
            if let Some(job) = self.wishes.next(state) {
                return Some(job);
            }
            if state.trust != Trust::Synced {
                return Some((Job::Picture, state.flush().ok()?));
            }
            if has_sent {
                return None;
            }
        }
        job_for(chore?, state)
    }
}

fn job_for<P: Panel, B: Flushable<P>>(chore: Chore, state: &mut State<P, B>) -> Option<(Job, Sequence)> {
    let sequence = match chore {
        Chore::Registers => state.refresh().ok()?,
        Chore::Sweep => state.flush().ok()?,
        Chore::Light => {
            state.end_restoring();
            Sequence::of(const { &setting(CommandSet::DarkOrLight) })
        }
        Chore::Probe => Sequence::of(PROBE),
    };
    Some((Job::Upkeep(chore), sequence))
}
