//! Finds out whether a chip gives its RAM back over I2C, an exchange at a time and with no I/O.
//!
//! Status bits are known to mislead, so only a written byte that comes back counts. The reads before that spare
//! the RAM of a chip that only gives junk.
//!
//! RAM is read as FlashFloppy and GP2040-CE read it: a write that ends in the control byte for one byte of data, and
//! then a read of a dummy and that byte. The datasheet allows longer reads, but no board is known to answer them.

use super::Family;
use crate::{
    bus::i2c::{COMMANDS, DATA, ONE_COMMAND, ONE_DATA},
    controller::probe::{FILLER, FILLER_LEN, PROBED},
};

/// Each byte is written by itself, since other firmware may have left an SH1107's pointer to move downwards.
#[derive(Clone, Copy)]
enum Stage {
    TryToRead,
    ReadStatus,
    FinishAnyCommand,
    Sample(usize),
    SampleAgain(usize),
    Mark,
    /// Writes the next byte as it is, for a chip that echoes the last one.
    Distract,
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
    reply: [u8; 2],
    /// `None` if it is refused, or zero, as blank RAM is.
    status: Option<u8>,
    samples: [u8; PROBED.len()],
}

impl Probe {
    pub const fn new() -> Self {
        Self {
            stage: Stage::TryToRead,
            has_failed_once: false,
            request: [0; 1 + FILLER_LEN],
            reply: [0; 2],
            status: None,
            samples: [0; PROBED.len()],
        }
    }

    pub fn exchange(&mut self) -> Exchange<'_> {
        let [first, second, ..] = self.samples;
        let at = |sample: usize| {
            let [page, high, low] = PROBED.get(sample).copied().unwrap_or([FILLER; 3]);
            [ONE_COMMAND, page, ONE_COMMAND, high, ONE_COMMAND, low]
        };
        match self.stage {
            Stage::TryToRead => self.ask(&[], &[ONE_DATA], 2),
            Stage::ReadStatus => self.ask(&[COMMANDS], &[], 1),
            Stage::FinishAnyCommand => self.ask(&[COMMANDS], &[FILLER; FILLER_LEN], 0),
            Stage::Sample(sample) | Stage::SampleAgain(sample) => self.ask(&at(sample), &[ONE_DATA], 2),
            Stage::Mark => self.ask(&at(0), &[DATA, !first], 0),
            Stage::Distract => self.ask(&at(1), &[DATA, second], 0),
            Stage::ReadMark => self.ask(&at(0), &[ONE_DATA], 2),
            Stage::Restore(_) => self.ask(&at(0), &[DATA, first], 0),
        }
    }

    fn ask(&mut self, head: &[u8], tail: &[u8], reply_len: usize) -> Exchange<'_> {
        for (slot, byte) in self.request.iter_mut().zip(head.iter().chain(tail)) {
            *slot = *byte;
        }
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
        if self.has_failed_once {
            return None;
        }
        let [status, byte] = self.reply;
        let [first, ..] = self.samples;
        self.stage = match self.stage {
            Stage::ReadStatus => {
                if !is_refused && status != 0 {
                    self.status = Some(status);
                }
                Stage::FinishAnyCommand
            }
            Stage::ReadMark if is_refused || byte != !first => Stage::Restore(Family::Ssd13xx),
            _ if is_refused => return Some(Family::Ssd13xx),
            Stage::TryToRead => Stage::ReadStatus,
            Stage::FinishAnyCommand => Stage::Sample(0),
            Stage::Sample(sample) => {
                if let Some(kept) = self.samples.get_mut(sample) {
                    *kept = byte;
                }
                if sample + 1 < PROBED.len() { Stage::Sample(sample + 1) } else { Stage::SampleAgain(0) }
            }
            Stage::SampleAgain(sample) if self.is_junk(sample, byte) => return Some(Family::Ssd13xx),
            Stage::SampleAgain(sample) if sample + 1 < PROBED.len() => Stage::SampleAgain(sample + 1),
            Stage::SampleAgain(_) => Stage::Mark,
            Stage::Mark => Stage::Distract,
            Stage::Distract => Stage::ReadMark,
            Stage::ReadMark => Stage::Restore(Family::Sh110x),
            Stage::Restore(family) => return Some(family),
        };
        None
    }

    /// Solomon's chips that answer at all tend to give their status to every read.
    fn is_junk(&self, sample: usize, read_again: u8) -> bool {
        self.samples.get(sample) != Some(&read_again)
            || self.samples.iter().all(|&byte| Some(byte) == self.status)
    }
}
