//! I2C and SPI, byte by byte.

use super::{pins::HalError, port::Framing, state::Board};
use crate::{panel::Bus, sim::chip::Rule};

const I2C_BIT_NS: u64 = 2_500;

impl Board {
    /// Start condition and address. The stop condition's time is counted here too.
    pub fn i2c_start(&mut self, address: u8) -> Result<(), HalError> {
        self.faults.before_transfer()?;
        self.begin_transfer(Bus::I2c);
        self.traffic.bytes += 1;
        self.count_time(11 * I2C_BIT_NS);
        self.now += 11 * I2C_BIT_NS;
        // Asking a board that is still starting breaks no rule: that is how a driver finds out.
        let is_deaf = self.faults.is_absent() || self.power.is_starting(self.now);
        if address != self.i2c_address || is_deaf || !self.check_ready() {
            return Err(HalError::NoAcknowledge);
        }
        self.port.framing = Framing::Control;
        self.faults.after_byte()
    }

    pub fn i2c_byte(&mut self, byte: u8) -> Result<(), HalError> {
        self.count_byte(9 * I2C_BIT_NS);
        self.now += 9 * I2C_BIT_NS;
        match self.port.framing {
            Framing::Control => {
                if byte & 0x3F != 0 {
                    self.log.event(Rule::OutOfRange, std::format!("{byte:02X} is no I2C control byte"));
                }
                let is_data = byte & 0x40 != 0;
                self.port.reads_data = is_data;
                self.port.framing =
                    if byte & 0x80 != 0 { Framing::One { is_data } } else { Framing::Rest { is_data } };
            }
            Framing::One { is_data } => {
                self.deliver(is_data, byte);
                self.port.framing = Framing::Control;
            }
            Framing::Rest { is_data } => self.deliver(is_data, byte),
        }
        self.faults.after_byte()
    }

    /// Solomon's datasheets provide for no serial read, so their chips do not acknowledge one.
    pub fn i2c_read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), HalError> {
        self.i2c_start(address)?;
        if !self.glass.chip.is_sh110x() {
            return Err(HalError::NoAcknowledge);
        }
        bytes.iter_mut().try_for_each(|byte| {
            self.count_byte(9 * I2C_BIT_NS);
            self.now += 9 * I2C_BIT_NS;
            *byte = if self.port.reads_data { self.controller.read_data() } else { self.controller.status() };
            self.faults.after_byte()
        })
    }

    /// Chip select falls, on either kind of SPI.
    pub fn spi_start(&mut self, bus: Bus) -> Result<(), HalError> {
        self.port.word.clear();
        self.faults.before_transfer()?;
        self.begin_transfer(bus);
        Ok(())
    }

    pub fn spi_end(&mut self) {
        if !self.port.word.is_empty() {
            self.log.event(Rule::UnfinishedWord, "chip select rose in the middle of a nine-bit word");
        }
    }

    fn shift_in(&mut self, bit: bool) {
        self.port.word.push(bit);
        if let [is_data, ref bits @ ..] = self.port.word[..] {
            if bits.len() == 8 {
                let byte = bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
                self.port.word.clear();
                self.deliver(is_data, byte);
            }
        }
    }

    pub fn spi_byte(&mut self, bus: Bus, byte: u8) -> Result<(), HalError> {
        let ns = 8_000_000_000 / u64::from(self.glass.spi_hz);
        self.count_byte(ns);
        self.now += ns;
        match bus {
            _ if self.faults.is_absent() => {}
            Bus::ThreeWireSpi => (0..8).rev().for_each(|bit| self.shift_in(byte >> bit & 1 != 0)),
            _ => self.deliver(self.port.dc, byte),
        }
        self.faults.after_byte()
    }
}
