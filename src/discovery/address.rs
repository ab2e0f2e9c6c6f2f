//! Looking for a module at its two I2C addresses.

use display_interface::DisplayError;
use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource};

use crate::{
    Error,
    bus::{Address, i2c::COMMANDS},
    sequence::{AFTER_A_FAILURE_MS, RETRY_MS},
};

/// A write that asks whether a module is there.
struct Knock {
    /// The first has no wait before it. Some HALs hang or panic if they are asked for a wait of zero.
    after_ms: Option<u8>,
    address: Address,
    /// A control byte with no command after it, which changes nothing in any controller. It is in RAM, for DMA.
    bytes: [u8; 1],
}

/// Why a search found no module.
pub struct Silence<E> {
    pub error: Error,
    pub cause: Option<E>,
}

/// Knocks at both addresses, as often and for as long as `init` tries one.
pub struct Search<E> {
    first: Address,
    address: Address,
    retries: u16,
    /// The first error that is more than a missing acknowledge, or else the first error.
    error: Option<E>,
}

impl<E: i2c::Error> Search<E> {
    pub fn new(first: Address, retries: u16) -> Self {
        Self { first, address: first, retries, error: None }
    }

    pub fn run(
        mut self,
        i2c: &mut impl i2c::I2c<Error = E>,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<Address, Silence<E>> {
        while let Some(knock) = self.next_knock() {
            if let Some(ms) = knock.after_ms {
                delay.delay_ms(ms.into());
            }
            if self.is_answered(i2c.write(knock.address as u8, &knock.bytes)) {
                return Ok(knock.address);
            }
        }
        Err(self.give_up())
    }

    pub async fn run_async(
        mut self,
        i2c: &mut impl embedded_hal_async::i2c::I2c<Error = E>,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<Address, Silence<E>> {
        while let Some(knock) = self.next_knock() {
            if let Some(ms) = knock.after_ms {
                delay.delay_ms(ms.into()).await;
            }
            if self.is_answered(i2c.write(knock.address as u8, &knock.bytes).await) {
                return Ok(knock.address);
            }
        }
        Err(self.give_up())
    }

    /// Each round has a knock at either address.
    fn next_knock(&mut self) -> Option<Knock> {
        let after_ms = if self.address != self.first {
            Some(AFTER_A_FAILURE_MS)
        } else if self.error.is_none() {
            None
        } else if self.retries > 0 {
            self.retries -= 1;
            Some(RETRY_MS - AFTER_A_FAILURE_MS)
        } else {
            return None;
        };
        let address = self.address;
        self.address = if address == Address::X3C { Address::X3D } else { Address::X3C };
        Some(Knock { after_ms, address, bytes: [COMMANDS] })
    }

    /// Takes the result of the last knock, and says whether that was an answer.
    fn is_answered(&mut self, result: Result<(), E>) -> bool {
        let Err(error) = result else { return true };
        if self.error.as_ref().is_none_or(|kept| is_silence(kept) && !is_silence(&error)) {
            self.error = Some(error);
        }
        false
    }

    fn give_up(self) -> Silence<E> {
        let is_missing = self.error.as_ref().is_none_or(is_silence);
        let error = if is_missing { Error::NoAnswer } else { Error::Bus(DisplayError::BusWriteError) };
        Silence { error, cause: self.error }
    }
}

/// Some HALs call a missing acknowledge `Other`.
fn is_silence(error: &impl i2c::Error) -> bool {
    use NoAcknowledgeSource::{Address, Unknown};
    matches!(error.kind(), ErrorKind::NoAcknowledge(Address | Unknown) | ErrorKind::Other)
}
