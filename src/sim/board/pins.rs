//! The module's pins, and the ways in which they and the buses fail.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

/// A pin of the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PinName {
    /// RES#.
    Reset,
    /// The switch of the panel supply.
    Vcc,
    /// The switch of the logic supply.
    Vdd,
    /// D/C#.
    Dc,
    /// CS# of a parallel bus.
    Cs,
    /// WR# of an 8080 bus.
    Wr,
    /// RD# of an 8080 bus.
    Rd,
    /// E of a 6800 bus.
    E,
    /// R/W# of a 6800 bus.
    Rw,
    /// Any of D0 to D7.
    Data,
}

/// The error of the emulated buses and pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HalError {
    /// Nothing answered at the I2C address.
    NoAcknowledge,
    /// An injected bus fault, or an attempt to read over SPI.
    Bus,
    /// An injected pin fault.
    Pin,
}

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoAcknowledge => "nothing answered at the I2C address",
            Self::Bus => "the emulated bus failed",
            Self::Pin => "the emulated pin failed",
        })
    }
}

impl std::error::Error for HalError {}

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::Bus | Self::Pin => i2c::ErrorKind::Bus,
        }
    }
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}
