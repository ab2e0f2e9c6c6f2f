//! The three pages, drawn on a frame and shown on whichever of two boards is fitted.

#![no_std]
#![no_main]

use cortex_m_bench::boards;

#[cortex_m_rt::entry]
fn main() -> ! {
    if core::hint::black_box(true) { boards::run_ssd1309_on_spi() } else { boards::run_ssd1305_on_8080() }
}

cortex_m_bench::halt_on_panic!();
