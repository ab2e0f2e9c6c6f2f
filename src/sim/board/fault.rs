//! Failures on demand.

use super::pins::{HalError, PinName};

/// A failure to [`inject`](super::Module::inject).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The I2C or SPI transfer fails after this many more bytes have reached the controller. To make a parallel bus
    /// fail, use `Pin`.
    Bus {
        /// The number of bytes that get through, including I2C's address and control bytes.
        after_bytes: usize,
    },
    /// A pin keeps its level and returns an error.
    Pin {
        /// Which pin. The eight data lines count as one.
        pin: PinName,
        /// How many calls on it succeed first.
        after_calls: usize,
    },
    /// The module is disconnected until you call [`heal`](super::Module::heal). I2C gets no acknowledge, and the other
    /// buses report no error.
    Absent,
}

#[derive(Debug, Default)]
pub struct Faults {
    pub armed: Option<Fault>,
    pub lasting: bool,
    pub struck: bool,
}

impl Faults {
    pub fn is_absent(&mut self) -> bool {
        let absent = self.armed == Some(Fault::Absent);
        self.struck |= absent;
        absent
    }

    pub fn before_transfer(&mut self) -> Result<(), HalError> {
        if self.armed == Some(Fault::Bus { after_bytes: 0 }) { self.strike(HalError::Bus) } else { Ok(()) }
    }

    pub fn after_byte(&mut self) -> Result<(), HalError> {
        if let Some(Fault::Bus { after_bytes }) = &mut self.armed {
            *after_bytes = after_bytes.saturating_sub(1);
        }
        self.before_transfer()
    }

    pub fn before_pin(&mut self, called: PinName) -> Result<(), HalError> {
        match &mut self.armed {
            Some(Fault::Pin { pin, after_calls: 0 }) if *pin == called => return self.strike(HalError::Pin),
            Some(Fault::Pin { pin, after_calls }) if *pin == called => *after_calls -= 1,
            _ => {}
        }
        Ok(())
    }

    fn strike(&mut self, error: HalError) -> Result<(), HalError> {
        self.struck = true;
        if !self.lasting {
            self.armed = None;
        }
        Err(error)
    }
}
