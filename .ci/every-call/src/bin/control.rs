//! Has one index that can be out of bounds, to show that the link then fails.

#![no_std]
#![no_main]

#[path = "../handler.rs"]
mod handler;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        core::hint::black_box([0u8; 4][core::hint::black_box(0)]);
    }
}
