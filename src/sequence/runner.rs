//! Turns the steps of a sequence into actions, one at a time.

use core::mem::{replace, take};

use display_interface::DisplayError;

use super::{
    ControlPin, Hooks, Sequence, State,
    phase::Phase,
    power::SETTLE,
    region_writer::RegionWriter,
    scroll::ScrollStart,
    start_up::boot_wait_ms,
    state::Trust,
    steps::{REPAIR, RESTORE, RETRY_REPAIR, Step},
};
use crate::{
    Error,
    buffer::Flushable,
    controller::{Chip, CommandSet, Packet},
    panel::Panel,
};

/// The longest region after a failure. Short regions get through a bus that fails often.
const CAUTIOUS_REGION: usize = 64;

/// One thing for a display to do.
#[derive(Debug)]
pub enum Action<'a> {
    Commands(&'a [u8]),
    Data(&'a [u8]),
    WaitMs(u16),
    Pin(ControlPin, bool),
}

pub struct Runner<T> {
    writer: RegionWriter,
    keeps_regions_short: bool,
    scroll: ScrollStart,
    packet: Packet,
    /// The rest of the sequence, while the repair runs.
    after_repair: &'static [Step],
    sequence: Sequence<T>,
}

impl<T> Runner<T> {
    pub fn new(sequence: Sequence<T>) -> Self {
        Self {
            writer: RegionWriter::new(),
            keeps_regions_short: false,
            scroll: ScrollStart::new(),
            packet: Packet::new(),
            after_repair: &[],
            sequence,
        }
    }

    /// Takes the last action as done, and gives the next. There is none at the end, or if the hooks ask for a pause.
    pub fn next<'a, P: Panel, B: Flushable<P>>(&'a mut self, state: &'a mut State<P, B>) -> Option<Action<'a>>
    where
        T: Hooks<P>,
    {
        loop {
            if let Some(range) = self.packet.take() {
                let bytes = self.packet.bytes().get(range)?;
                return Some(if self.packet.is_data() {
                    Action::Data(bytes)
                } else {
                    Action::Commands(bytes)
                });
            }
            self.packet.clear();
            if self.sequence.steps.is_empty() {
                self.sequence.steps = take(&mut self.after_repair);
            }
            let again = self.sequence.steps;
            let (&step, rest) = again.split_first()?;
            self.sequence.steps = rest;
            match step {
                Step::Nothing => {}
                Step::High(pin) => return Some(Action::Pin(pin, true)),
                Step::Low(pin) => return Some(Action::Pin(pin, false)),
                Step::WaitMs(ms) => return Some(Action::WaitMs(ms.into())),
                Step::WaitForChip => return Some(Action::WaitMs(boot_wait_ms(&P::Controller::FACTS))),
                Step::WaitForBoard => return Some(Action::WaitMs(self.sequence.board_ms)),
                Step::WaitForPump if state.must_drain_pump() => return Some(Action::WaitMs(100)),
                Step::WaitForPump => {}
                Step::Enter(phase) => state.phase = phase,
                Step::Open => self.open(state),
                Step::Answered => self.sequence.retries = 0,
                Step::Send(commands) if self.sequence.hooks.skips(commands) => {}
                Step::Send(commands) => {
                    state.encode(commands, &mut self.packet);
                    // The settings may change during a pause, so the commands are encoded anew after it.
                    if self.sequence.hooks.is_spent() && !self.packet.is_empty() {
                        self.packet.clear();
                        self.sequence.steps = again;
                        return None;
                    }
                }
                Step::Repair => self.sequence.steps = REPAIR,
                Step::RestoreIfAwake if T::RESTORES && state.phase == Phase::Restoring => {
                    self.sequence.steps = RESTORE
                }
                Step::RestoreIfAwake => {}
                Step::StopUnlessWritten if state.buffer.is_written() => state.phase = Phase::Awake,
                Step::StopUnlessWritten => self.sequence.steps = &[],
                Step::Close => state.trust = Trust::Synced,
                Step::Started => {
                    state.phase = Phase::Awake;
                    state.needs_a_whole_wake = false;
                }
                Step::Pixels => {
                    if let Some(bytes) = self.writer.advance(state, &mut self.packet) {
                        self.sequence.steps = again;
                        return Some(Action::Data(state.buffer.bytes().get(bytes)?));
                    }
                    if self.packet.is_empty() {
                        self.start_region(state);
                    }
                }
                Step::Scroll => self.scroll.fill(state, &mut self.packet),
                Step::RawCommands => self.sequence.hooks.fill(&mut self.packet),
            }
            // These three come again until they have nothing left.
            if matches!(step, Step::Pixels | Step::Scroll | Step::RawCommands) && !self.packet.is_empty() {
                self.sequence.steps = again;
            }
        }
    }

    /// The last action failed. Gives the error back, unless there is a way to go on.
    pub fn fail<P: Panel>(&mut self, error: Error) -> Result<(), Error>
    where
        T: Hooks<P>,
    {
        if self.sequence.retries > 0 && matches!(error, Error::Bus(DisplayError::BusWriteError)) {
            self.sequence.retries -= 1;
            self.sequence.steps = RETRY_REPAIR;
        } else {
            self.sequence.steps = self.sequence.hooks.fall_back(error)?;
            self.after_repair = &[];
        }
        self.packet.clear();
        Ok(())
    }

    pub fn finish<P: Panel>(&mut self) -> Result<T::Output, Error>
    where
        T: Hooks<P>,
    {
        self.sequence.hooks.finish()
    }

    pub fn hooks(&mut self) -> &mut T {
        &mut self.sequence.hooks
    }

    /// Takes back the last action, which was `len` command bytes. If those were a region's address, the region is
    /// searched for anew, because the buffer may change before the next action.
    pub fn put_back(&mut self, len: usize) {
        if replace(&mut self.writer, RegionWriter::new()).is_under_way() {
            self.packet.clear();
        } else {
            self.packet.put_back(len);
        }
    }

    pub fn is_finished(&self) -> bool {
        self.sequence.steps.is_empty() && self.after_repair.is_empty()
    }

    /// In a pause, whether every command that was encoded has been sent.
    pub fn is_between_commands(&self) -> bool {
        self.packet.is_empty()
    }

    pub fn has_settling_ahead(&self) -> bool {
        self.sequence.steps.contains(&SETTLE) || self.after_repair.contains(&SETTLE)
    }

    /// Whether the module has had its time to start, has answered, and is not in the middle of a command.
    pub fn may_be_dropped(&self) -> bool {
        let awaits_an_answer =
            self.sequence.steps.iter().any(|step| matches!(step, Step::Open | Step::Repair | Step::Answered));
        !awaits_an_answer && !self.packet.is_partly_taken()
    }

    fn open<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>)
    where
        T: Hooks<P>,
    {
        let trust = replace(&mut state.trust, Trust::MayHaveLostPower);
        if trust == Trust::MayHaveLostPower {
            // The failure may have been a power loss.
            self.keeps_regions_short = true;
            state.needs_a_whole_wake = true;
            state.buffer.doubt();
        }
        if trust != Trust::Synced {
            if T::RESTORES && state.phase.is_awake() {
                state.phase = Phase::Restoring;
            }
            self.after_repair = replace(&mut self.sequence.steps, REPAIR);
            return;
        }
        if state.is_locked() {
            state.encode(CommandSet::Unlock, &mut self.packet);
        }
        if T::RESTORES && state.phase == Phase::Restoring {
            self.after_repair = replace(&mut self.sequence.steps, RESTORE);
        }
    }

    /// Queues the next region of pixels. If there is none, queues a changed start line instead.
    fn start_region<P: Panel, B: Flushable<P>>(&mut self, state: &mut State<P, B>)
    where
        T: Hooks<P>,
    {
        let longest = if self.keeps_regions_short { CAUTIOUS_REGION } else { usize::MAX };
        match state.buffer.next_region(self.sequence.hooks.room().min(longest)) {
            Some(region) if self.sequence.hooks.admit(region) => {
                self.writer.start(region, state, &mut self.packet)
            }
            None if state.buffer.take_scrolled() => {
                P::Controller::start_line(state.buffer.start_row(), &mut self.packet);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        buffer::Frame,
        controller::{Dimming, RamArea, ScrollCommands, ScrollSetup, VerticalArea, gray_table::GrayTable},
        panel,
    };

    /// The repair writes every set of commands. These settings make each as long as it can be.
    fn repair_with_the_longest_commands<P: Panel>() {
        let mut state = State::<P, _>::new(Frame::<P>::new());
        state.phase = Phase::Restoring;
        state.buffer.invalidate();
        state.settings.dimming = Dimming::Dim(1);
        state.settings.gray_table = GrayTable::Custom([1; 15]).into();
        state.settings.kept = Some([0; 2]);
        state.scroll = Some(ScrollCommands::new::<P::Controller>(&ScrollSetup {
            leftwards: false,
            columns_per_step: 1,
            rows_per_step: 1,
            interval: 0,
            window: RamArea { first_line: 0, last_line: 0, first_byte: 0, last_byte: 0 },
            vertical_area: Some(VerticalArea { top: 0, rows: 1 }),
        }));
        let mut runner = Runner::new(Sequence::of(REPAIR));
        while runner.next(&mut state).is_some() {}
        assert_eq!(state.phase, Phase::Awake);
    }

    #[test]
    fn every_chips_commands_fit_a_packet() {
        repair_with_the_longest_commands::<panel::Sh1106_128x64>();
        repair_with_the_longest_commands::<panel::Sh1107_128x128>();
        repair_with_the_longest_commands::<panel::Ssd1305_128x64>();
        repair_with_the_longest_commands::<panel::Ssd1306_128x64>();
        repair_with_the_longest_commands::<panel::Ssd1306_72x40>();
        repair_with_the_longest_commands::<panel::Ssd1309_128x64>();
        repair_with_the_longest_commands::<panel::Ssd1315_128x64>();
        repair_with_the_longest_commands::<panel::Ssd1327_128x128>();
    }

    #[test]
    #[should_panic = "do not fit"]
    fn commands_that_do_not_fit_are_noticed() {
        Packet::new().push([0; Packet::CAPACITY + 1]);
    }
}
