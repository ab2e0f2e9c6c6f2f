//! The test picture, then a clock, on the ESP32-C3 board that carries a 0.42-inch OLED.

#![no_std]
#![no_main]

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use esp_hal::{
    delay::Delay,
    i2c::master::{Config, I2c},
    time::{Instant, Rate},
};
use panic_halt as _;
use ssd13xx::{Display, Error, PackedFont, Screen, TestPicture, bus, panel};
use ssd13xx_macros::include_font;

esp_bootloader_esp_idf::esp_app_desc!();

const DIGITS: PackedFont<BinaryColor> = include_font!(ascii::FONT_10X20, chars = '0'..=':');

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_khz(400));
    let i2c = I2c::new(board.I2C0, config)
        .expect("400 kHz is in range")
        .with_sda(board.GPIO5)
        .with_scl(board.GPIO6);
    let mut delay = Delay::new();

    let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_72x40);
    let Ok(()) = TestPicture::new().draw(&mut display);
    while display.init(&mut delay).is_err() {}
    delay.delay_millis(10_000);

    loop {
        // After a failure, the next flush brings the whole picture back.
        let _ = show_time(&mut display, Instant::now().duration_since_epoch().as_secs());
        delay.delay_millis(100);
    }
}

fn show_time(screen: &mut impl Screen<Color = BinaryColor>, seconds: u64) -> Result<(), Error> {
    let (minutes, seconds) = (seconds / 60 % 100, seconds % 60);
    screen.clear(BinaryColor::Off)?;
    screen.draw_formatted(
        &DIGITS,
        format_args!("{minutes:02}:{seconds:02}"),
        Point::new(11, 10),
        BinaryColor::On,
    );
    screen.flush()
}
