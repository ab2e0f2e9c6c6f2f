//! The three pages, drawn on a frame and shown on one board.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    cortex_m_bench::boards::run_ssd1309_on_spi()
}

cortex_m_bench::halt_on_panic!();
