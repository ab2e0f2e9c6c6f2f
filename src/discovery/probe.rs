//! Finds out whether a chip gives its RAM back over I2C, an exchange at a time and with no I/O.
//!
//! Status bits are known to mislead, so only a written byte that comes back counts. Three reads come first,
//! which spare the RAM of a chip that only gives junk.

use super::Family;
use crate::{
    bus::i2c::{COMMANDS, DATA, ONE_COMMAND},
    controller::probe::{FILLER_LEN, PROBED_COLUMNS, PROBED_PAGE},
};

/// The first byte of a read is a dummy.
const SAMPLE_LEN: usize = 1 + 24;

#[derive(Clone, Copy)]
enum Stage {
    ReadStatus,
    FinishAnyCommand,
    Sample,
    SampleAgain,
    Mark,
    ReadMark,
    Restore(Family),
}

/// A write, and then a read unless `reply` is empty. Both are in RAM, for DMA.
pub struct Exchange<'a> {
    pub request: &'a [u8],
    pub reply: &'a mut [u8],
}

pub struct Probe {
    stage: Stage,
    has_failed_once: bool,
    request: [u8; 1 + FILLER_LEN],
    reply: [u8; SAMPLE_LEN],
    status: u8,
    sample: [u8; SAMPLE_LEN],
}

impl Probe {
    pub const fn new() -> Self {
        Self {
            stage: Stage::ReadStatus,
            has_failed_once: false,
            request: [0; 1 + FILLER_LEN],
            reply: [0; SAMPLE_LEN],
            status: 0,
            sample: [0; SAMPLE_LEN],
        }
    }

    pub fn exchange(&mut self) -> Exchange<'_> {
        let [low, high] = PROBED_COLUMNS;
        let [_, first, second, ..] = self.sample;
        let at_the_probe = [ONE_COMMAND, PROBED_PAGE, ONE_COMMAND, low, ONE_COMMAND, high, DATA];
        match self.stage {
            Stage::ReadStatus => self.ask(&[COMMANDS], &[], 1),
            Stage::FinishAnyCommand => self.ask(&[COMMANDS], &[PROBED_PAGE; FILLER_LEN], 0),
            Stage::Sample | Stage::SampleAgain | Stage::ReadMark => self.ask(&at_the_probe, &[], SAMPLE_LEN),
            // The second byte is for a chip that echoes the last one.
            Stage::Mark => self.ask(&at_the_probe, &[!first, first], 0),
            Stage::Restore(_) => self.ask(&at_the_probe, &[first, second], 0),
        }
    }

    fn ask(&mut self, head: &[u8], tail: &[u8], reply_len: usize) -> Exchange<'_> {
        self.request.iter_mut().zip(head.iter().chain(tail)).for_each(|(slot, byte)| *slot = *byte);
        Exchange {
            request: self.request.get(..head.len() + tail.len()).unwrap_or_default(),
            reply: self.reply.get_mut(..reply_len).unwrap_or_default(),
        }
    }

    /// The exchange is over. Gives the family, once that is known.
    pub fn conclude(&mut self, has_read_failed: bool) -> Option<Family> {
        // A read that fails once may be a glitch.
        let is_refused = has_read_failed && self.has_failed_once;
        self.has_failed_once = has_read_failed && !is_refused;
        let [status, columns @ ..] = self.reply;
        let [_, sampled @ ..] = self.sample;
        let [first, ..] = columns;
        let [first_sampled, ..] = sampled;
        self.stage = match self.stage {
            _ if self.has_failed_once => return None,
            Stage::ReadMark if is_refused || first != !first_sampled => Stage::Restore(Family::Ssd13xx),
            _ if is_refused => return Some(Family::Ssd13xx),
            Stage::ReadStatus => {
                self.status = status;
                Stage::FinishAnyCommand
            }
            Stage::FinishAnyCommand => Stage::Sample,
            // Solomon's chips that answer at all tend to give their status to every read. Zeros may be blank RAM.
            Stage::Sample if self.status != 0 && columns.iter().all(|&byte| byte == self.status) => {
                return Some(Family::Ssd13xx);
            }
            Stage::Sample => {
                self.sample = self.reply;
                Stage::SampleAgain
            }
            Stage::SampleAgain if columns != sampled => return Some(Family::Ssd13xx),
            Stage::SampleAgain => Stage::Mark,
            Stage::Mark => Stage::ReadMark,
            Stage::ReadMark => Stage::Restore(Family::Sh110x),
            Stage::Restore(family) => return Some(family),
        };
        None
    }
}
