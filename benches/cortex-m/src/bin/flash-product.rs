//! An app of three pages over I2C, with windows and text boxes.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::{
    hardware::{IdleDelay, IdleI2c},
    scenes,
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{Display, bus, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = Display::new(bus::I2c::new(IdleI2c), panel::Ssd1306_128x64);
    black_box(display.init(&mut IdleDelay).is_ok());
    loop {
        let Ok(()) = display.clear(BinaryColor::Off);
        scenes::product(&mut display, 0, black_box(0));
        black_box(display.flush().is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
