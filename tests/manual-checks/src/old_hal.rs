//! The module behind the traits of embedded-hal 0.2.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c as _, spi::SpiBus as _};
use embedded_hal_02::{blocking, digital::v2};
use ssd13xx::{
    TestPicture,
    sim::{Delay, HalError, I2c, Module, Pin, SpiBus},
};

use crate::{MONO, Outcome, assert_shows, on};

/// Runs the manual's wrapper on I2C and on both kinds of SPI.
#[macro_export]
macro_rules! old_hal {
    ($old:ident) => {{
        use embedded_graphics::Drawable;
        use embedded_hal_02::blocking::delay::DelayUs;
        use ssd13xx::{Display, TestPicture, bus, panel::Ssd1306_128x64};
        use $crate::{OldHal, test_picture_on_an_old_hal};

        test_picture_on_an_old_hal(|module, mut delay| {
            let mut display = Display::new(bus::I2c::new($old(OldHal(module.i2c()))), Ssd1306_128x64);
            TestPicture::new().draw(&mut display)?;
            display.find_and_init(&mut $old(&mut delay))?;
            delay.delay_us(1);
            Ok(())
        });
        test_picture_on_an_old_hal(|module, mut delay| {
            let interface = bus::SpiWithoutCs::new($old(OldHal(module.spi_bus())), $old(OldHal(module.dc())));
            let mut display =
                Display::new(interface, Ssd1306_128x64).with_reset($old(OldHal(module.reset())));
            TestPicture::new().draw(&mut display)?;
            display.init(&mut $old(&mut delay))
        });
        test_picture_on_an_old_hal(|module, mut delay| {
            let spi = $old(OldHal(module.spi_bus()));
            let device = embedded_hal_bus::spi::ExclusiveDevice::new_no_delay(spi, $old(OldHal(module.cs())));
            let mut display =
                Display::new(bus::Spi::new(device.unwrap(), $old(OldHal(module.dc()))), Ssd1306_128x64);
            TestPicture::new().draw(&mut display)?;
            display.init(&mut $old(&mut delay))
        });
    }};
}

pub fn test_picture_on_an_old_hal(example: impl FnOnce(&Module, OldHal<Delay>) -> Outcome) {
    assert_shows(
        &on(Module::new(MONO), |module| example(module, OldHal(module.delay()))),
        &TestPicture::new(),
    );
}

pub struct OldHal<T>(pub T);

impl blocking::i2c::Write for OldHal<I2c> {
    type Error = HalError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), HalError> {
        self.0.write(address, bytes)
    }
}

impl blocking::spi::Write<u8> for OldHal<SpiBus> {
    type Error = HalError;

    /// Such a write returns once its bytes are out.
    fn write(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        self.0.write(bytes).and_then(|()| self.0.flush())
    }
}

impl v2::OutputPin for OldHal<Pin> {
    type Error = HalError;

    fn set_low(&mut self) -> Result<(), HalError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.0.set_high()
    }
}

impl blocking::delay::DelayUs<u32> for OldHal<Delay> {
    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}
