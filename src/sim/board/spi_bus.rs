//! An SPI bus with no chip select.

use embedded_hal::spi;

use super::{hal::yield_once, module::Module, pins::HalError};
use crate::panel::Bus;

/// The module's `SpiBus`, with the chip select tied low.
///
/// As embedded-hal allows, a write returns before its last byte has been sent. That byte arrives at the next write or
/// flush.
#[derive(Debug)]
pub struct SpiBus {
    pub(super) module: Module,
    pub(super) on_its_way: Option<u8>,
}

impl SpiBus {
    fn shift(&mut self, next: Option<u8>) -> Result<(), HalError> {
        self.on_its_way.take().map_or(Ok(()), |byte| self.module.board().spi_byte(Bus::Spi, byte))?;
        self.on_its_way = next;
        Ok(())
    }
}

impl spi::ErrorType for SpiBus {
    type Error = HalError;
}

/// Nothing can be read from the module.
macro_rules! no_reads {
    ($($async:tt)?) => {
        $($async)? fn read(&mut self, _words: &mut [u8]) -> Result<(), HalError> {
            Err(HalError::Bus)
        }

        $($async)? fn transfer(&mut self, _read: &mut [u8], _write: &[u8]) -> Result<(), HalError> {
            Err(HalError::Bus)
        }

        $($async)? fn transfer_in_place(&mut self, _words: &mut [u8]) -> Result<(), HalError> {
            Err(HalError::Bus)
        }
    };
}

impl spi::SpiBus for SpiBus {
    no_reads!();

    fn write(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        self.module.board().spi_start(Bus::Spi)?;
        bytes.iter().try_for_each(|&byte| self.shift(Some(byte)))
    }

    fn flush(&mut self) -> Result<(), HalError> {
        self.shift(None)
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    no_reads!(async);

    async fn write(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        self.module.board().spi_start(Bus::Spi)?;
        for &byte in bytes {
            yield_once().await;
            self.shift(Some(byte))?;
        }
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        yield_once().await;
        self.shift(None)
    }
}
