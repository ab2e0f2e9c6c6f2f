//! The handles for a module's buses and pins.

use super::{
    hal::{Delay, I2c, Pin, Spi},
    module::Module,
    pins::PinName,
    spi_bus::SpiBus,
};
use crate::panel::Bus;

/// The module's buses and pins.
impl Module {
    /// Returns the module's I2C bus.
    #[must_use]
    pub fn i2c(&self) -> I2c {
        I2c(self.clone())
    }

    /// Returns the module's `SpiDevice`. You also need [`dc`](Self::dc).
    #[must_use]
    pub fn spi(&self) -> Spi {
        Spi { module: self.clone(), bus: Bus::Spi }
    }

    /// Returns an `SpiDevice` for 3-wire SPI, whose bits the module reads as 9-bit words.
    #[must_use]
    pub fn three_wire_spi(&self) -> Spi {
        Spi { module: self.clone(), bus: Bus::ThreeWireSpi }
    }

    /// Returns the module's `SpiBus`, with the chip select tied low. You also need [`dc`](Self::dc).
    #[must_use]
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus { module: self.clone(), on_its_way: None }
    }

    /// Returns a delay that advances the module's simulated clock.
    #[must_use]
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// The data/command pin.
    #[must_use]
    pub fn dc(&self) -> Pin {
        self.pin(PinName::Dc)
    }

    /// D0 to D7, as [`Generic8BitBus`](crate::bus::Generic8BitBus) takes them.
    #[must_use]
    pub fn data_pins(&self) -> (Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin) {
        std::array::from_fn(|bit| Pin { bit: bit as u8, ..self.pin(PinName::Data) }).into()
    }

    /// The write strobe of an 8080 bus. It starts high.
    #[must_use]
    pub fn wr(&self) -> Pin {
        self.board().port.bus = Some(Bus::Parallel8080);
        self.pin(PinName::Wr)
    }

    /// The read strobe of an 8080 bus. It starts high, and must stay so.
    #[must_use]
    pub fn rd(&self) -> Pin {
        self.pin(PinName::Rd)
    }

    /// The enable strobe of a 6800 bus. It starts low.
    #[must_use]
    pub fn e(&self) -> Pin {
        self.board().port.bus = Some(Bus::Parallel6800);
        self.pin(PinName::E)
    }

    /// The read/write pin of a 6800 bus. It starts low, and must stay so.
    #[must_use]
    pub fn rw(&self) -> Pin {
        self.pin(PinName::Rw)
    }

    /// The chip select of a parallel bus. It starts high; if you never ask for it, it is tied low.
    #[must_use]
    pub fn cs(&self) -> Pin {
        self.board().port.deselected = true;
        self.pin(PinName::Cs)
    }

    /// The reset line.
    #[must_use]
    pub fn reset(&self) -> Pin {
        self.board().rewire(|power| power.reset_high = power.reset_high.or(Some(false)));
        self.pin(PinName::Reset)
    }

    /// The switch of the panel supply.
    #[must_use]
    pub fn vcc(&self) -> Pin {
        self.board().rewire(|power| power.vcc = power.vcc.or(Some(false)));
        self.pin(PinName::Vcc)
    }

    /// The switch of the logic supply.
    #[must_use]
    pub fn vdd(&self) -> Pin {
        self.board().rewire(|power| power.logic &= std::mem::replace(&mut power.logic_switched, true));
        self.pin(PinName::Vdd)
    }

    fn pin(&self, name: PinName) -> Pin {
        Pin { module: self.clone(), name, bit: 0 }
    }
}
