//! The three pages as they are written for the ssd1306 crate, ported unchanged.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::{
    hardware::{IdleDelay, IdleI2c},
    portable,
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{Display, bus, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = Display::new(bus::I2c::new(IdleI2c), panel::Ssd1306_128x64);
    black_box(display.init(&mut IdleDelay).is_ok());
    loop {
        let Ok(()) = display.clear(BinaryColor::Off);
        let Ok(()) = portable::product(&mut display, 0, black_box(0));
        black_box(display.flush().is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
