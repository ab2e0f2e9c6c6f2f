//! The HALs and chips that users really have, in front of a module.

use std::time::Duration;

use embedded_hal::i2c::{self, Error, ErrorKind, NoAcknowledgeSource, Operation};
use ssd13xx::sim::{HalError, Module};

#[derive(Clone, Copy, Debug)]
pub enum Reads {
    /// As the module gives them.
    Passed,
    /// The read with this number fails, counted from 0, and the others pass.
    FailingOnce(usize),
    Refused(ErrorKind),
    Steady {
        status: u8,
        data: u8,
    },
    Changing,
    /// Only the read that real boards are known to answer: two bytes, behind the control byte for one of data.
    OnlyProven,
    /// The last byte that was written as pixels.
    Echoed,
}

pub struct QuirkyI2c {
    pub module: Module,
    pub longest_write: usize,
    /// What a missing acknowledge is called.
    pub silence: ErrorKind,
    pub stuck_with: Option<ErrorKind>,
    pub reads: Reads,
    pub transfers: usize,
    pub reads_so_far: usize,
    pub last_write: Vec<u8>,
    pub last_pixels: u8,
    /// When a transfer last failed.
    pub failed_at: Option<Duration>,
}

impl QuirkyI2c {
    pub fn on(module: Module) -> Self {
        Self {
            module,
            longest_write: usize::MAX,
            silence: ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            stuck_with: None,
            reads: Reads::Passed,
            transfers: 0,
            reads_so_far: 0,
            last_write: Vec::new(),
            last_pixels: 1,
            failed_at: None,
        }
    }

    fn transfer(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        self.transfers += 1;
        self.stuck_with.map_or(Ok(()), Err)?;
        match operations {
            [Operation::Write(bytes)] if bytes.len() > self.longest_write => return Err(ErrorKind::Overrun),
            [Operation::Write(bytes)] => {
                self.last_write = bytes.to_vec();
                if let [.., 0x40, last] = bytes {
                    self.last_pixels = *last;
                }
            }
            [Operation::Read(bytes)] => {
                if let Some(result) = self.answer(bytes) {
                    return result;
                }
            }
            _ => panic!("not every HAL joins operations"),
        }
        let result = i2c::I2c::transaction(&mut self.module.i2c(), address, operations);
        result.map_err(|error| if error == HalError::NoAcknowledge { self.silence } else { error.kind() })
    }

    /// `None` if the read is the module's to answer.
    fn answer(&mut self, bytes: &mut [u8]) -> Option<Result<(), ErrorKind>> {
        self.reads_so_far += 1;
        match self.reads {
            Reads::FailingOnce(number) if number + 1 == self.reads_so_far => {
                return Some(Err(ErrorKind::Bus));
            }
            Reads::Passed | Reads::FailingOnce(_) => return None,
            Reads::OnlyProven if self.last_write.ends_with(&[0xC0]) && bytes.len() == 2 => return None,
            Reads::OnlyProven => return Some(Err(ErrorKind::Other)),
            Reads::Refused(kind) => return Some(Err(kind)),
            Reads::Steady { status, data } => bytes.fill(if self.last_write == [0] { status } else { data }),
            Reads::Changing => fastrand::Rng::with_seed(self.reads_so_far as u64).fill(bytes),
            Reads::Echoed => bytes.fill(if self.last_write == [0] { 0 } else { self.last_pixels }),
        }
        Some(Ok(()))
    }
}

impl i2c::ErrorType for QuirkyI2c {
    type Error = ErrorKind;
}

impl i2c::I2c for QuirkyI2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        // embassy-rp reports a failure before its stop condition, and would take that for the end of this transfer.
        let since_a_failure = self.failed_at.map(|failed_at| self.module.elapsed() - failed_at);
        assert!(
            since_a_failure.is_none_or(|time| time.as_millis() >= 1),
            "a transfer follows a failed one at once"
        );
        let result = self.transfer(address, operations);
        self.failed_at = result.is_err().then(|| self.module.elapsed());
        result
    }
}

impl embedded_hal_async::i2c::I2c for QuirkyI2c {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        i2c::I2c::transaction(self, address, operations)
    }
}
