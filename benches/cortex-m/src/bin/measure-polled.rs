//! Like `measure`, for a `PolledDisplay`. In one program, the two would change how each other's code is inlined.

#![no_std]
#![no_main]

use core::{cell::Cell, hint::black_box};

use cortex_m_bench::{
    counter::{self, Counter, exit, peak_stack},
    hardware::IdleI2c,
    meter::Meter,
};
use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use ssd13xx::{
    Display, PolledDisplay, Progress, Rotation, bus,
    panel::{Panel, Ssd1306_128x64, Ssd1327_128x96},
    setting::Brightness,
};

/// A bus on which so many more writes fail.
struct Flaky<'a>(&'a Cell<u8>);

impl ErrorType for Flaky<'_> {
    type Error = ErrorKind;
}

impl I2c for Flaky<'_> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let failures = self.0.replace(self.0.get().saturating_sub(1));
        if failures > 0 { Err(ErrorKind::Other) } else { IdleI2c.transaction(address, operations) }
    }
}

/// Every call of a start, drawing, settings, a sleep, a wake, a failure, a replug and the upkeep. The report takes the worst.
fn calls<P: Panel>(subject: &'static str, panel: P) {
    let mut meter = Counter::new(subject);
    let failures = Cell::new(0);
    let mut display = PolledDisplay::new(Display::new(bus::I2c::new(Flaky(&failures)), panel));
    let on = BinaryColor::On.into();
    let mut now_ms = 0;
    for stage in 0..11 {
        match stage {
            0 => {}
            1 => {
                let dots = (0..64).map(|at| Pixel(Point::new(at % 8 * 16, at / 8 * 8), on));
                let Ok(()) = display.draw_iter(dots);
            }
            // A whole new picture, and then the same again.
            2 | 3 => display.raw_mut(..).unwrap_or_default().fill(0x5A),
            4 => {
                display.set_contrast(1);
                display.set_inverted(true);
                display.set_display_on(false);
                display.set(Brightness::Dim).expect("every chip has it");
            }
            5 => display.set_awake(false),
            6 => display.set_awake(true),
            7 | 8 => {
                failures.set(if stage == 7 { 1 } else { 5 });
                display.request_refresh();
            }
            9 => display.set_rotation(Rotation::Deg180),
            _ => {
                for _ in 0..800 {
                    now_ms += 20;
                    meter.measure("call", &mut || _ = display.poll(black_box(now_ms), black_box(32)));
                }
            }
        }
        let mut outcome = Ok(Progress::More);
        while outcome != Ok(Progress::Done) {
            now_ms += 20;
            meter.measure("call", &mut || outcome = display.poll(black_box(now_ms), black_box(32)));
        }
        if stage < 10 {
            meter.measure("idle", &mut || outcome = display.poll(black_box(now_ms), black_box(32)));
        }
    }
}

fn memory() {
    let stack = peak_stack(&mut || {
        let mut display = PolledDisplay::new(Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64));
        let Ok(()) = Pixel(black_box(Point::new(3, 4)), BinaryColor::On).draw(&mut display);
        for now_ms in 0..500 {
            display.poll(now_ms, 32).unwrap();
        }
    });
    hprintln!("polled stack {}", stack);
    hprintln!("polled ram {}", size_of::<PolledDisplay<bus::I2c<IdleI2c>, Ssd1306_128x64>>());
    let single = PolledDisplay::single_buffered(Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64));
    hprintln!("polled single-ram {}", size_of_val(&single));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    counter::start();
    calls("polled", Ssd1306_128x64);
    calls("polled-gray", Ssd1327_128x96);
    memory();
    exit(debug::EXIT_SUCCESS)
}

cortex_m_bench::exit_on_panic!();
