//! Stand-ins for a HAL that the optimiser cannot see through.

use core::{cell::Cell, hint::black_box};

use embedded_hal::{
    digital,
    i2c::{ErrorKind, ErrorType, Operation},
    spi,
};

/// An I2C bus that does nothing, and might fail for all the compiler knows.
pub struct IdleI2c;

impl ErrorType for IdleI2c {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for IdleI2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        black_box((address, operations));
        black_box(Ok(()))
    }

    #[inline(never)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        black_box((address, bytes));
        black_box(Ok(()))
    }
}

impl embedded_hal_async::i2c::I2c for IdleI2c {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }

    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::write(self, address, bytes)
    }
}

/// An I2C bus that folds every write, and where it ends, into an FNV-1a hash.
pub struct HashingI2c<'a>(pub &'a Cell<u32>);

impl ErrorType for HashingI2c<'_> {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for HashingI2c<'_> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        for operation in operations {
            let Operation::Write(bytes) = operation else { return Err(ErrorKind::Other) };
            for &byte in [address, bytes.len() as u8].iter().chain(*bytes) {
                self.0.set((self.0.get() ^ u32::from(byte)).wrapping_mul(0x0100_0193));
            }
        }
        Ok(())
    }
}

/// An I2C bus that counts its bytes, addresses included.
pub struct CountingI2c<'a>(pub &'a Cell<u32>);

impl ErrorType for CountingI2c<'_> {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for CountingI2c<'_> {
    fn transaction(&mut self, _address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = operations else { return Err(ErrorKind::Other) };
        self.0.set(self.0.get() + 1 + bytes.len() as u32);
        Ok(())
    }
}

pub struct IdleSpi;

impl spi::ErrorType for IdleSpi {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for IdleSpi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        black_box(operations);
        black_box(Ok(()))
    }
}

pub struct IdleDelay;

impl embedded_hal::delay::DelayNs for IdleDelay {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for IdleDelay {
    async fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

pub struct IdlePin;

impl digital::ErrorType for IdlePin {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for IdlePin {
    fn set_low(&mut self) -> Result<(), digital::ErrorKind> {
        black_box(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), digital::ErrorKind> {
        black_box(Ok(()))
    }
}
