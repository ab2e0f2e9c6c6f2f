//! Links only if nothing in the program can panic: the handler calls a function that does not exist.

#![no_std]
#![no_main]

unsafe extern "C" {
    safe fn a_panic_path_was_linked() -> !;
}

#[panic_handler]
fn panic(_info: &core::panic::PanicInfo<'_>) -> ! {
    a_panic_path_was_linked()
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        if cfg!(feature = "control") {
            core::hint::black_box([0u8; 4][core::hint::black_box(0)]);
        } else {
            every_call::every_blocking_call();
        }
    }
}
