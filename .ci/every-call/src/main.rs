//! Links only if none of the calls can panic.

#![no_std]
#![no_main]

mod handler;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        every_call::every_blocking_call();
    }
}
