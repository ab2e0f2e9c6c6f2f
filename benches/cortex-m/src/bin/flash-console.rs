//! A console in a packed font that prints a number, over I2C.

#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use cortex_m_bench::{
    hardware::{IdleDelay, IdleI2c},
    scenes::SMALL,
};
use ssd13xx::{Display, bus, panel};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut console = Display::new(bus::I2c::new(IdleI2c), panel::Ssd1306_128x64).with_packed_console(&SMALL);
    black_box(console.init(&mut IdleDelay).is_ok());
    loop {
        black_box(writeln!(console, "battery {} mV", black_box(3712u32)).is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
