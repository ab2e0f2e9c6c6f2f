//! The three pages with the ssd1306 crate.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::{hardware::IdleI2c, portable};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let interface = I2CDisplayInterface::new(IdleI2c);
    let mut display =
        Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0).into_buffered_graphics_mode();
    black_box(display.init().is_ok());
    loop {
        display.clear_buffer();
        let _ = portable::product(&mut display, 0, black_box(0));
        black_box(display.flush().is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
