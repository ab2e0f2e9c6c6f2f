//! What the firmware and the host's report share.

#![no_std]

pub mod boards;
#[cfg(feature = "firmware")]
pub mod counter;
pub mod hardware;
pub mod hash;
pub mod meter;
pub mod packed_text;
pub mod portable;
pub mod scenes;
pub mod screens;
pub mod work;

/// The smallest panic handler, for the programs whose size is measured.
#[macro_export]
macro_rules! halt_on_panic {
    () => {
        #[panic_handler]
        fn panic(_info: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}
