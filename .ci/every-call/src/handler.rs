//! A panic handler that calls a function which does not exist. So a program links only if nothing in it can panic.

unsafe extern "C" {
    safe fn a_panic_path_was_linked() -> !;
}

#[panic_handler]
fn panic(_info: &core::panic::PanicInfo<'_>) -> ! {
    a_panic_path_was_linked()
}
