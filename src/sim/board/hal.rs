//! The embedded-hal face of a module.
//!
//! The async buses return `Pending` before every byte, and the async delay once, so that a test
//! can drop a future at any point.

use std::{future::poll_fn, task::Poll};

use embedded_hal::{digital, i2c, spi};

use super::{
    module::Module,
    pins::{HalError, PinName},
    viewer::SCAN_TIME,
};
use crate::panel::Bus;

pub async fn yield_once() {
    let mut yielded = false;
    poll_fn(|context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// The module's I2C bus, at 400 kHz.
///
/// Each operation of a transaction starts a new message, as on the HALs that do not join writes. An SH1106 or SH1107
/// answers a read with its status or its RAM. The other controllers do not acknowledge reads.
#[derive(Clone, Debug)]
pub struct I2c(pub(super) Module);

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), HalError> {
        let mut board = self.0.board();
        operations.iter_mut().try_for_each(|operation| match operation {
            i2c::Operation::Read(bytes) => board.i2c_read(address, bytes),
            i2c::Operation::Write(bytes) => {
                board.i2c_start(address)?;
                bytes.iter().try_for_each(|&byte| board.i2c_byte(byte))
            }
        })
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        for operation in operations {
            match operation {
                i2c::Operation::Read(bytes) => self.0.board().i2c_read(address, bytes)?,
                i2c::Operation::Write(bytes) => {
                    self.0.board().i2c_start(address)?;
                    for &byte in *bytes {
                        yield_once().await;
                        self.0.board().i2c_byte(byte)?;
                    }
                }
            }
        }
        yield_once().await;
        Ok(())
    }
}

/// The module as an `SpiDevice`, which includes the chip select. It runs at the module's fastest clock.
#[derive(Clone, Debug)]
pub struct Spi {
    pub(super) module: Module,
    pub(super) bus: Bus,
}

impl Spi {
    /// The bytes that an operation writes.
    fn written<'a>(&self, operation: &'a spi::Operation<'_, u8>) -> Result<&'a [u8], HalError> {
        match operation {
            spi::Operation::Write(bytes) => Ok(bytes),
            spi::Operation::DelayNs(ns) => {
                self.module.board().now += u64::from(*ns);
                Ok(&[])
            }
            _ => Err(HalError::Bus),
        }
    }
}

impl spi::ErrorType for Spi {
    type Error = HalError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), HalError> {
        self.module.board().spi_start(self.bus)?;
        for operation in operations {
            let bytes = self.written(operation)?;
            let mut board = self.module.board();
            bytes.iter().try_for_each(|&byte| board.spi_byte(self.bus, byte))?;
        }
        self.module.board().spi_end();
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), HalError> {
        self.module.board().spi_start(self.bus)?;
        for operation in operations {
            for &byte in self.written(operation)? {
                yield_once().await;
                self.module.board().spi_byte(self.bus, byte)?;
            }
        }
        self.module.board().spi_end();
        yield_once().await;
        Ok(())
    }
}

/// An output of the microcontroller that is wired to the module.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) module: Module,
    pub(super) name: PinName,
    /// Tells the data lines apart.
    pub(super) bit: u8,
}

impl Pin {
    fn set(&self, high: bool) -> Result<(), HalError> {
        let mut board = self.module.board();
        board.now += board.pin_time;
        board.faults.before_pin(self.name)?;
        match self.name {
            PinName::Reset => board.set_reset(high),
            PinName::Vcc => board.set_vcc(high),
            PinName::Vdd => board.set_vdd(high),
            _ => board.set_port_pin(self.name, self.bit, high),
        }
        Ok(())
    }
}

impl digital::ErrorType for Pin {
    type Error = HalError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.set(true)
    }
}

/// A delay that advances the module's simulated clock. It takes real time only in a live view.
#[derive(Clone, Debug)]
pub struct Delay(pub(super) Module);

impl Delay {
    /// A scan at a time, so that a scroll is seen to move.
    fn pass(&self, mut ns: u64) {
        loop {
            let mut board = self.0.board();
            if ns == 0 {
                return;
            }
            let step = if board.watch.is_on() { ns.min(SCAN_TIME) } else { ns };
            board.wait(step);
            ns -= step;
        }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.pass(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        // Dropping a future takes time too, so only a wait longer than a bus cycle can be cut short.
        let certain = ns.min(300);
        self.pass(certain.into());
        yield_once().await;
        self.pass((ns - certain).into());
    }
}
