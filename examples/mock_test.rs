//! A test with embedded-hal-mock: the exact I2C writes of firmware that dims its display.
//!
//! `cargo test --example mock_test` runs it.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::i2c::I2c;
use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    i2c::{Mock, Transaction},
};
use ssd13xx::{Display, Error, bus, panel::Ssd1306_96x16};

type Oled<I> = Display<bus::I2c<I>, Ssd1306_96x16>;

/// The firmware's own code.
fn night_mode<I: I2c>(display: &mut Oled<I>) -> Result<(), Error> {
    display.set_contrast(8)?;
    Pixel(Point::new(95, 15), BinaryColor::On).draw(display)?;
    display.flush()
}

fn night_mode_dims_and_lights_one_pixel() -> Result<(), Error> {
    // Power-up is the driver's business, so it runs on a mock that takes anything.
    let mut display = Display::new(bus::I2c::new(Switchable(None)), Ssd1306_96x16);
    display.init(&mut NoopDelay)?;

    let mut mock = Mock::new(&[
        Transaction::write(0x3C, vec![0x00, 0x81, 8]),
        Transaction::write(0x3C, vec![0x00, 0x0F, 0x15, 0xB1]),
        Transaction::write(0x3C, vec![0x40, 0b1000_0000]),
    ]);
    *display.interface_mut() = bus::I2c::new(Switchable(Some(mock.clone())));
    night_mode(&mut display)?;
    mock.done();
    Ok(())
}

/// A mock, or a bus that ignores what it is sent.
struct Switchable(Option<Mock>);

impl embedded_hal::i2c::ErrorType for Switchable {
    type Error = embedded_hal::i2c::ErrorKind;
}

impl I2c for Switchable {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.as_mut().map_or(Ok(()), |mock| mock.write(address, bytes))
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [embedded_hal::i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        self.0.as_mut().map_or(Ok(()), |mock| mock.transaction(address, operations))
    }
}

#[test]
fn night_mode_sends_three_writes() -> Result<(), Error> {
    night_mode_dims_and_lights_one_pixel()
}

fn main() -> Result<(), Error> {
    night_mode_dims_and_lights_one_pixel()
        .inspect(|()| println!("The mock got the three writes that it expected."))
}
