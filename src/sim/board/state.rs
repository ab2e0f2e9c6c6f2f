//! Everything that the handles of one module share.

use std::time::Duration;

use super::{fault::Faults, port::Port, power::Power, viewer::Watch};
use crate::sim::{
    chip::{Controller, Glass, Log},
    view::Trace,
};

/// Statistics of the traffic on the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// The number of bytes, including I2C's address and control bytes.
    pub bytes: usize,
    /// How many of those bytes were pixel data.
    pub pixel_bytes: usize,
    /// The number of I2C writes or SPI transactions. On a parallel bus, it counts how often D/C was set.
    pub transfers: usize,
    /// The bytes of the longest transfer, not counting an I2C address.
    pub longest_transfer: usize,
    /// How long the traffic takes at the module's fastest clock, with no gaps.
    pub time: Duration,
}

#[derive(Debug)]
pub struct Board {
    pub glass: Glass,
    pub controller: Controller,
    pub power: Power,
    pub port: Port,
    pub faults: Faults,
    pub log: Log,
    pub trace: Trace,
    pub traffic: Traffic,
    pub watch: Watch,
    /// Virtual time, in nanoseconds.
    pub now: u64,
    pub pin_time: u64,
    pub i2c_address: u8,
    pub times_switched_off: usize,
    pub transfer_len: usize,
}

impl Board {
    pub fn new(glass: Glass) -> Self {
        Self {
            glass,
            controller: Controller::new(glass.chip),
            power: Power::new(glass.chip),
            port: Port::default(),
            faults: Faults::default(),
            log: Log::default(),
            trace: Trace::default(),
            traffic: Traffic::default(),
            watch: Watch::default(),
            now: 0,
            pin_time: 0,
            i2c_address: 0x3C,
            times_switched_off: 0,
            transfer_len: 0,
        }
    }
}
