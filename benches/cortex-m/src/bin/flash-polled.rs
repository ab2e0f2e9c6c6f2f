//! The thermostat on a `PolledDisplay`, which may also go to sleep.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::{hardware::IdleI2c, scenes};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{Display, PolledDisplay, bus, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = PolledDisplay::new(Display::new(bus::I2c::new(IdleI2c), panel::Ssd1306_128x64));
    loop {
        let Ok(()) = display.clear(BinaryColor::Off);
        scenes::thermostat(&mut display, black_box(0));
        display.set_awake(black_box(true));
        black_box(display.poll(black_box(0), 32).is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
