//! Carries a plan out, one step at a time.

use super::{
    Line, Plan, Sequencer, Task,
    program::{Op, REPAIR},
    state::Trust,
    transfer::Transfer,
};
use crate::{
    Error,
    buffer::Source,
    controller::{Chip, Group, Packet},
    panel::Panel,
};

/// One thing for a display to do.
#[derive(Debug)]
pub enum Step<'a> {
    Commands(&'a [u8]),
    Data(&'a [u8]),
    WaitMs(u16),
    Pin(Line, bool),
}

// In this order the packet is off an 8-byte boundary, so one `memclr` in flash serves it and the frame.
#[repr(C)]
pub struct Job<T> {
    transfer: Transfer,
    /// The next entry of [`REPAIR`], which goes before the plan. Past its end while none is due.
    repair: u8,
    packet: Packet,
    plan: Plan<T>,
}

const NO_REPAIR: u8 = REPAIR.len() as u8;

impl<T> Job<T> {
    #[inline(always)]
    pub fn new(plan: Plan<T>) -> Self {
        Self { plan, repair: NO_REPAIR, transfer: Transfer::new(), packet: Packet::new() }
    }

    /// Takes the last step as done, and gives the next.
    pub fn next<'a, P: Panel, B: Source<P>>(&'a mut self, state: &'a mut Sequencer<P, B>) -> Option<Step<'a>>
    where
        T: Task<P>,
    {
        loop {
            if !self.packet.is_empty() {
                let (is_data, bytes) = (self.packet.is_data(), self.packet.take());
                return Some(if is_data { Step::Data(bytes) } else { Step::Commands(bytes) });
            }
            self.packet.clear();
            if let Some(piece) = self.transfer.advance(state, &mut self.packet) {
                return Some(Step::Data(piece.of(&state.buffer)));
            }
            if !self.packet.is_empty() {
                continue;
            }
            match self.take_op()? {
                Op::Nothing => {}
                Op::High(line) => return Some(Step::Pin(line, true)),
                Op::Low(line) => return Some(Step::Pin(line, false)),
                Op::WaitMs(ms) => return Some(Step::WaitMs(ms.into())),
                Op::WaitForBoot => return Some(Step::WaitMs(P::Controller::FACTS.boot_ms)),
                Op::Enter(phase) => state.phase = phase,
                Op::Open => self.open(state),
                Op::Send(group) => state.encode(group, &mut self.packet),
                Op::Pixels => {
                    if !self.start_run(state) {
                        self.skip_op();
                    }
                }
                Op::Task => {
                    self.plan.task.fill(state, &mut self.packet);
                    if self.packet.is_empty() {
                        self.skip_op();
                    }
                }
                Op::Close => state.trust = Trust::Synced,
            }
        }
    }

    /// The last step failed. Gives the error back, unless the task has a way to go on.
    pub fn fail<P: Panel>(&mut self, error: Error) -> Result<(), Error>
    where
        T: Task<P>,
    {
        self.plan.ops = self.plan.task.fall_back(error)?;
        self.repair = NO_REPAIR;
        self.packet.clear();
        Ok(())
    }

    pub fn finish<P: Panel>(&mut self) -> Result<T::Output, Error>
    where
        T: Task<P>,
    {
        self.plan.task.finish()
    }

    /// The next op. `Pixels` and `Task` stay in place until they have nothing left.
    fn take_op(&mut self) -> Option<Op> {
        if let Some(&group) = REPAIR.get(usize::from(self.repair)) {
            self.repair += 1;
            return Some(Op::Send(group));
        }
        let op = *self.plan.ops.first()?;
        if !matches!(op, Op::Pixels | Op::Task) {
            self.skip_op();
        }
        Some(op)
    }

    fn skip_op(&mut self) {
        self.plan.ops = self.plan.ops.get(1..).unwrap_or_default();
    }

    fn open<P: Panel, B: Source<P>>(&mut self, state: &mut Sequencer<P, B>) {
        match core::mem::replace(&mut state.trust, Trust::Cut) {
            Trust::Cut => self.repair = 0,
            Trust::Stale => self.repair = 1,
            Trust::Synced if P::Controller::FACTS.has_lock && state.settings.locked => {
                state.encode(Group::Unlock, &mut self.packet);
            }
            Trust::Synced => {}
        }
    }

    /// Queues the next run of pixels. If there is none, queues a changed start line instead.
    fn start_run<P: Panel, B: Source<P>>(&mut self, state: &mut Sequencer<P, B>) -> bool
    where
        T: Task<P>,
    {
        if state.scrolling {
            return false;
        }
        match state.buffer.next_run(self.plan.task.room()) {
            Some(run) if self.plan.task.admit(run) => {
                self.transfer.start(run, state, &mut self.packet);
                return true;
            }
            Some(_) => state.buffer.postpone(),
            None if state.buffer.take_scrolled() => {
                P::Controller::start_line(state.buffer.start_row(), &mut self.packet);
            }
            None => {}
        }
        false
    }
}
