//! Tests of firmware with embedded-hal-mock: on I2C and on SPI, with pins and a delay, blocking and async.
//!
//! Starting a display takes dozens of writes that are the driver's business. So each test starts it on the emulator,
//! and then swaps the mock in with `replace_interface`. Your crate needs these dev-dependencies:
//!
//! ```toml
//! embassy-futures = "0.1"
//! embedded-hal-mock = { version = "0.11", features = ["embedded-hal-async"] }
//! ssd13xx = { path = "../ssd13xx", features = ["sim"] }
//! ```
//!
//! `cargo test --example mock_test` runs the tests.

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;
use embedded_hal_mock::eh1::{
    delay::{self, CheckedDelay},
    digital::{self, State},
    i2c, spi,
};
use ssd13xx::{
    AsyncDisplay, AsyncScreen, Display, Error, Screen, bus,
    panel::{Bus, Ssd1306_96x16},
    sim::{Glass, Module},
};

/// The firmware under test dims the screen, lights one pixel, and goes to sleep.
fn good_night(display: &mut impl Screen<Color = BinaryColor>, delay: &mut impl DelayNs) -> Result<(), Error> {
    display.set_contrast(8)?;
    Pixel(Point::new(95, 15), BinaryColor::On).draw(display)?;
    display.flush()?;
    display.sleep(delay)
}

async fn good_night_async(
    display: &mut impl AsyncScreen<Color = BinaryColor>,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<(), Error> {
    display.set_contrast(8).await?;
    Pixel(Point::new(95, 15), BinaryColor::On).draw(display)?;
    display.flush().await?;
    display.sleep(delay).await
}

/// On I2C, a write of commands begins with 0x00, and a write of pixels with 0x40.
fn i2c_mock() -> i2c::Mock {
    i2c::Mock::new(&[
        i2c::Transaction::write(0x3C, vec![0x00, 0x81, 8]), // the contrast
        i2c::Transaction::write(0x3C, vec![0x00, 0x0F, 0x15, 0xB1]), // column 95 of page 1
        i2c::Transaction::write(0x3C, vec![0x40, 0b1000_0000]), // the pixel
        i2c::Transaction::write(0x3C, vec![0x00, 0xAE]),    // display off
        i2c::Transaction::write(0x3C, vec![0x00, 0x8D, 0x10]), // charge pump off
    ])
}

/// On SPI, the data/command pin is low for commands and high for pixels.
fn spi_and_dc_mocks() -> (spi::Mock<u8>, digital::Mock) {
    let writes = [
        (State::Low, vec![0x81, 8]),
        (State::Low, vec![0x0F, 0x15, 0xB1]),
        (State::High, vec![0b1000_0000]),
        (State::Low, vec![0xAE]),
        (State::Low, vec![0x8D, 0x10]),
    ];
    let mut transactions = Vec::new();
    let mut levels = Vec::new();
    for (level, bytes) in writes {
        levels.push(level);
        transactions.push(spi::Transaction::transaction_start());
        transactions.push(spi::Transaction::write_vec(bytes));
        transactions.push(spi::Transaction::transaction_end());
    }
    (spi::Mock::new(&transactions), pin_mock(&levels))
}

fn pin_mock(levels: &[State]) -> digital::Mock {
    digital::Mock::new(&Vec::from_iter(levels.iter().copied().map(digital::Transaction::set)))
}

/// The reset pin stays with the display, so its mock sees the pulse that `init` makes.
fn reset_mock() -> digital::Mock {
    pin_mock(&[State::Low, State::High])
}

/// `sleep` waits for the panel to discharge.
fn delay_mock() -> CheckedDelay {
    CheckedDelay::new(&[delay::Transaction::delay_ms(100)])
}

#[cfg_attr(test, test)]
fn on_i2c() -> Result<(), Error> {
    let module = Module::new(Glass::SSD1306_96X16);
    let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_96x16);
    display.init(&mut module.delay())?;

    let mut i2c = i2c_mock();
    let mut delay = delay_mock();
    let (mut display, _) = display.replace_interface(bus::I2c::new(i2c.clone()));
    good_night(&mut display, &mut delay)?;
    i2c.done();
    delay.done();
    Ok(())
}

#[cfg_attr(test, test)]
fn on_spi() -> Result<(), Error> {
    let module = Module::new(Glass::SSD1306_96X16);
    let mut reset = reset_mock();
    let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_96x16).with_reset(reset.clone());
    display.init(&mut module.delay())?;

    let (mut spi, mut dc) = spi_and_dc_mocks();
    let mut delay = delay_mock();
    let (mut display, _) = display.replace_interface(bus::Spi::new(spi.clone(), dc.clone()));
    good_night(&mut display, &mut delay)?;
    spi.done();
    dc.done();
    reset.done();
    delay.done();
    Ok(())
}

#[cfg_attr(test, test)]
fn on_async_i2c() -> Result<(), Error> {
    let module = Module::new(Glass::SSD1306_96X16);
    let mut display = AsyncDisplay::new(module.interface(Bus::I2c), Ssd1306_96x16);
    block_on(display.init(&mut module.delay()))?;

    let mut i2c = i2c_mock();
    let mut delay = delay_mock();
    let (mut display, _) = display.replace_interface(bus::I2c::new(i2c.clone()));
    block_on(good_night_async(&mut display, &mut delay))?;
    i2c.done();
    delay.done();
    Ok(())
}

#[cfg_attr(test, test)]
fn on_async_spi() -> Result<(), Error> {
    let module = Module::new(Glass::SSD1306_96X16);
    let mut reset = reset_mock();
    let mut display = AsyncDisplay::new(module.interface(Bus::Spi), Ssd1306_96x16).with_reset(reset.clone());
    block_on(display.init(&mut module.delay()))?;

    let (mut spi, mut dc) = spi_and_dc_mocks();
    let mut delay = delay_mock();
    let (mut display, _) = display.replace_interface(bus::Spi::new(spi.clone(), dc.clone()));
    block_on(good_night_async(&mut display, &mut delay))?;
    spi.done();
    dc.done();
    reset.done();
    delay.done();
    Ok(())
}

fn main() -> Result<(), Error> {
    on_i2c()?;
    on_spi()?;
    on_async_i2c()?;
    on_async_spi()?;
    println!("Every mock got what it expected.");
    Ok(())
}
