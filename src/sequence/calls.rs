//! The sequences that write pixels and settings.

use super::{
    Plan, Sequencer,
    program::Op::{self, *},
    state::{Phase, Trust},
    task::{Budget, Raw},
};
use crate::{
    Error,
    buffer::Source,
    controller::{Group, Orientation, Rotation, Supply},
    panel::Panel,
    setting::Apply,
};

pub(super) const FLUSH: &[Op] = &[Open, Pixels, Send(Group::Relock), Close];

impl<P: Panel, B: Source<P>> Sequencer<P, B> {
    pub fn flush(&mut self) -> Result<Plan, Error> {
        self.check_listening()?;
        self.check_still()?;
        Ok(Plan::of(FLUSH))
    }

    pub fn flush_some(&mut self, max_bytes: usize) -> Result<Plan<Budget>, Error> {
        Ok(Plan { ops: self.flush()?.ops, task: Budget::new(max_bytes) })
    }

    pub fn refresh(&mut self) -> Result<Plan, Error> {
        let plan = self.flush()?;
        // Noise may have left half a command.
        self.distrust(Trust::Cut);
        self.buffer.resend();
        Ok(plan)
    }

    pub fn set<S: Apply<P>>(&mut self, setting: S) -> Result<Plan, Error> {
        setting.apply(&mut self.settings)?;
        Ok(self.now_or_later(const { &[Open, Send(S::GROUP), Send(Group::Relock), Close] }))
    }

    pub fn send_raw<'a>(&mut self, commands: &'a [u8]) -> Result<Plan<Raw<'a>>, Error> {
        self.check_listening()?;
        Ok(Plan { ops: &[Open, Task, Send(Group::Relock), Close], task: Raw(commands) })
    }

    pub fn rotation(&self) -> Rotation {
        self.settings.orientation.rotation
    }

    pub fn is_mirrored(&self) -> bool {
        self.settings.orientation.mirrored
    }

    pub fn set_orientation(&mut self, rotation: Rotation, mirrored: bool) -> Result<Plan, Error> {
        self.check_still()?;
        self.orient(rotation, mirrored);
        Ok(self.now_or_later(&[Open, Send(Group::Orientation), Pixels, Send(Group::Relock), Close]))
    }

    /// Changes the orientation with no I/O. The next call that sends anything catches up.
    pub fn choose_orientation(&mut self, rotation: Rotation, mirrored: bool) {
        self.orient(rotation, mirrored);
        self.distrust(Trust::Stale);
    }

    /// A supply is switched only in the order that `init` keeps, so it must run again.
    pub fn choose_supply(&mut self, supply: Supply) {
        self.settings.choose_supply(supply, &P::PROFILE.registers);
        self.phase = self.phase.min(Phase::Off);
    }

    fn orient(&mut self, rotation: Rotation, mirrored: bool) {
        let orientation = Orientation::new(rotation, mirrored);
        if orientation != self.settings.orientation {
            self.settings.orientation = orientation;
            self.buffer.set_transposed(rotation.transposes());
            // The order of the columns applies only to what is written afterwards.
            self.buffer.invalidate();
        }
    }

    fn now_or_later(&self, ops: &'static [Op]) -> Plan {
        Plan::of(if self.check_listening().is_ok() { ops } else { &[] })
    }
}
