//! Counts instructions and stack under QEMU.

use core::hint::black_box;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, hprintln};

use crate::meter::Meter;

pub fn start() {
    let mut systick = cortex_m::Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(0x00FF_FFFF);
    systick.clear_current();
    systick.enable_counter();
}

/// Counts instructions: at `-icount shift=6` the 25 MHz SysTick makes 1.6 ticks for each.
pub struct Counter {
    subject: &'static str,
    overhead: u32,
}

#[inline(never)]
fn instructions(work: &mut dyn FnMut()) -> u32 {
    // SAFETY: nothing else uses the timer once `start` has started it.
    let mut systick = unsafe { cortex_m::Peripherals::steal() }.SYST;
    systick.clear_current();
    let start = SYST::get_current();
    black_box(work)();
    let ticks = start.wrapping_sub(SYST::get_current()) & 0x00FF_FFFF;
    assert!(
        !systick.has_wrapped(),
        "the work takes more than the ten million instructions that can be counted"
    );
    (ticks * 5 + 4) / 8
}

impl Counter {
    pub fn new(subject: &'static str) -> Self {
        Self { subject, overhead: instructions(&mut || {}) }
    }
}

impl Meter for Counter {
    fn measure(&mut self, name: &str, work: &mut dyn FnMut()) {
        let count = instructions(work) - self.overhead;
        hprintln!("{} {} {}", self.subject, name, count);
    }
}

/// The most stack that `work` uses, found by painting the free stack first.
#[inline(never)]
pub fn peak_stack(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xC0DE_FACE;
    const WORDS: usize = 12 * 1024;
    let top = cortex_m::register::msp::read() as *mut u32;
    // SAFETY: these words are RAM below the stack pointer and far above the statics, and no
    // interrupt is enabled.
    unsafe {
        for depth in 1..=WORDS {
            top.sub(depth).write_volatile(PAINT);
        }
        black_box(work)();
        (1..=WORDS).rev().find(|&depth| top.sub(depth).read_volatile() != PAINT).unwrap_or(0) * 4
    }
}

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

/// The panic handler of the programs that run.
#[macro_export]
macro_rules! exit_on_panic {
    () => {
        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
            cortex_m_semihosting::heprintln!("{}", info);
            $crate::counter::exit(cortex_m_semihosting::debug::EXIT_FAILURE)
        }
    };
}
