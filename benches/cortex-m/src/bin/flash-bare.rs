//! The flash programs less any driver: only the stand-ins for the HAL.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_bench::hardware::IdleI2c;
use embedded_hal::i2c::I2c;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        black_box(IdleI2c.write(black_box(0x3C), black_box(&[])).is_ok());
    }
}

cortex_m_bench::halt_on_panic!();
