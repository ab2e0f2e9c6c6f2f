//! Init, one pixel and flush over I2C, with this crate on an SSD1327.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::hardware::{IdleDelay, IdleI2c};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{Display, bus, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = Display::new(bus::I2c::new(IdleI2c), panel::Ssd1327_128x96);
    black_box(display.init(&mut IdleDelay).is_ok());
    loop {
        let _ = black_box(Pixel(Point::new(3, 4), Gray4::WHITE)).draw(&mut display);
        black_box(display.flush().is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
