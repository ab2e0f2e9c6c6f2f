//! Runs under QEMU, and prints a line `SUBJECT FIGURE VALUE` for everything that it measures.

#![no_std]
#![no_main]

use core::{hint::black_box, mem::size_of_val};

use cortex_m_bench::{
    counter::{self, Counter, exit, peak_stack},
    hardware::{IdleDelay, IdleI2c, IdlePin},
    hash,
    meter::Meter,
    packed_text, portable,
    scenes::{self, SMALL},
    screens,
    work::{self, Artwork, Floor},
};
use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{
    AsyncDisplay, Display, Rotation, Screen, Supply,
    buffer::Frame,
    bus,
    controller::Ssd1306Speed,
    panel::{ColorOf, Panel, Ssd1306_128x64, Ssd1327_128x96},
    setting::{Direction, GrayTable, Scroll},
};
use ssd1306::{I2CDisplayInterface, Ssd1306, Ssd1306Async, prelude::*};

/// The size of the largest of some futures.
macro_rules! largest {
    ($($future:expr),*) => {{
        let mut largest = 0;
        $(largest = size_of_val(&$future).max(largest);)*
        largest
    }};
}

fn light_a_pixel<D: DrawTarget<Color: From<BinaryColor>>>(display: &mut D) {
    let _ = Pixel(black_box(Point::new(3, 4)), BinaryColor::On.into()).draw(display);
}

fn peer(subject: &'static str, rotation: DisplayRotation) {
    let new = || {
        Ssd1306::new(I2CDisplayInterface::new(IdleI2c), DisplaySize128x64, rotation)
            .into_buffered_graphics_mode()
    };
    let (mut display, mut meter) = (new(), Counter::new(subject));
    display.init().unwrap();
    work::draw_all(&mut meter, &mut display, |_, _| {});
    meter.measure("flush", &mut || display.flush().unwrap());
    meter.measure("clear", &mut || _ = display.clear(black_box(BinaryColor::Off)));

    work::draw_text_alone(&mut meter, &mut display);

    hprintln!("{} ram {}", subject, size_of_val(&display));
    let stack = peak_stack(&mut || {
        let mut display = new();
        display.init().unwrap();
        light_a_pixel(&mut display);
        display.flush().unwrap();
    });
    hprintln!("{} stack {}", subject, stack);

    let mut display = Ssd1306Async::new(I2CDisplayInterface::new(IdleI2c), DisplaySize128x64, rotation)
        .into_buffered_graphics_mode();
    let flush = size_of_val(&display.flush());
    hprintln!("{} future-flush {}", subject, flush);
    hprintln!("{} future-largest {}", subject, largest!(display.init(), display.flush()));
}

fn ours<P: Panel + Copy>(subject: &'static str, panel: P, rotation: Rotation)
where
    ColorOf<P>: Artwork,
{
    let mut display = Display::new(bus::I2c::new(IdleI2c), panel).with_rotation(rotation);
    display.init(&mut IdleDelay).unwrap();
    work::run_ours(&mut Counter::new(subject), &mut display);
}

fn our_memory<P: Panel + Copy>(subject: &'static str, panel: P, largest_own_future: usize) {
    let new = || Display::new(bus::I2c::new(IdleI2c), panel);
    hprintln!("{} ram {}", subject, size_of_val(&new()));
    hprintln!("{} ram-shadow {}", subject, size_of_val(&new().with_shadow()));
    hprintln!("{} ram-strips {}", subject, size_of_val(&Display::from_strips(bus::I2c::new(IdleI2c), panel)));

    let stack = peak_stack(&mut || {
        let mut display = new();
        display.init(&mut IdleDelay).unwrap();
        light_a_pixel(&mut display);
        display.flush().unwrap();
    });
    hprintln!("{} stack {}", subject, stack);
    let mut frame = Frame::new();
    let stack = peak_stack(&mut || {
        let mut display = Display::from_frame(bus::I2c::new(IdleI2c), panel, &mut frame);
        display.init(&mut IdleDelay).unwrap();
        light_a_pixel(&mut display);
        display.flush().unwrap();
    });
    hprintln!("{} stack-lent {}", subject, stack);

    let mut strips = AsyncDisplay::from_strips(bus::I2c::new(IdleI2c), panel);
    let mut display = AsyncDisplay::new(bus::I2c::new(IdleI2c), panel);
    let flush = size_of_val(&display.flush());
    let largest = largest!(
        display.init(&mut IdleDelay),
        display.flush_some(1),
        display.refresh(),
        display.sleep(&mut IdleDelay),
        display.wake(&mut IdleDelay),
        display.power_down(&mut IdleDelay),
        display.take_over(),
        display.set_contrast(1),
        display.set_rotation(Rotation::Deg90),
        display.send_raw(&[]),
        strips.draw_strips(|_| Ok(()))
    );
    hprintln!("{} future-flush {}", subject, flush);
    hprintln!("{} future-largest {}", subject, largest.max(flush).max(largest_own_future));
}

/// Measures the second frame of each page.
fn pages(subject: &'static str, frame: &mut dyn FnMut(i32)) {
    let mut meter = Counter::new(subject);
    for (page, name) in (0..).zip(["menu", "dial", "help"]) {
        frame(page);
        meter.measure(name, &mut || frame(page));
    }
}

fn three_pages() {
    let mut peer =
        Ssd1306::new(I2CDisplayInterface::new(IdleI2c), DisplaySize128x64, DisplayRotation::Rotate0)
            .into_buffered_graphics_mode();
    peer.init().unwrap();
    pages("peer-product", &mut |page| {
        peer.clear_buffer();
        portable::product(&mut peer, page, black_box(1)).unwrap();
        peer.flush().unwrap();
    });

    let mut display = packed_text::lit(IdleI2c, Ssd1306_128x64, Rotation::Deg0);
    pages("ported-product", &mut |page| {
        let Ok(()) = display.clear(BinaryColor::Off);
        let Ok(()) = portable::product(&mut display, page, black_box(1));
        display.flush().unwrap();
    });
    pages("product", &mut |page| {
        let Ok(()) = display.clear(BinaryColor::Off);
        scenes::product(&mut display, page, black_box(1));
        display.flush().unwrap();
    });
}

fn stack_of_options() {
    fn show_text(screen: &mut impl Screen<Color = BinaryColor>) {
        screen.init(&mut IdleDelay).unwrap();
        screen.draw_text(&SMALL, black_box("Hello"), Point::zero(), BinaryColor::On);
        screen.flush().unwrap();
    }
    // Each stands as users write it, since a shared helper would hide the new display from the compiler.
    let rotation = peak_stack(&mut || {
        show_text(
            &mut Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64)
                .with_rotation(black_box(Rotation::Deg90)),
        );
    });
    let shadow = peak_stack(&mut || {
        show_text(&mut Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64).with_shadow())
    });
    let all = peak_stack(&mut || {
        let display =
            Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64).with_start_up_ms(0).with_mirrored(true);
        let display =
            display.with_supply(Supply::External).with_reset(IdlePin).with_vcc(IdlePin).with_vdd(IdlePin);
        show_text(&mut display.with_packed_console(&SMALL).with_rotation(Rotation::Deg90));
    });
    let both = peak_stack(&mut || {
        let display = Display::new(bus::I2c::new(IdleI2c), Ssd1306_128x64).with_reset(IdlePin);
        show_text(&mut display.with_rotation(black_box(Rotation::Deg90)).with_shadow());
    });
    hprintln!("both stack {}", both);
    hprintln!("rotation stack {}\nshadow stack {}\noptions stack {}", rotation, shadow, all);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    counter::start();

    // 1000 turns of a loop of two instructions: the report refuses a clock that is off.
    // SAFETY: it only counts a register down.
    Counter::new("check").measure("loop", &mut || unsafe {
        core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 1000 => _);
    });

    work::draw_all(&mut Counter::new("floor"), &mut Floor, |_, _| {});
    peer("peer", DisplayRotation::Rotate0);
    peer("peer-turned", DisplayRotation::Rotate90);
    ours("mono", Ssd1306_128x64, Rotation::Deg0);
    ours("mono-turned", Ssd1306_128x64, Rotation::Deg90);
    ours("gray", Ssd1327_128x96, Rotation::Deg0);
    ours("gray-turned", Ssd1327_128x96, Rotation::Deg90);

    packed_text::run(&mut Counter::new("packed"), || IdleI2c);
    screens::run(&mut Counter::new("screen"), || IdleI2c);
    screens::count_bytes(|name, bytes| hprintln!("wire {} {}", name, bytes));
    three_pages();
    stack_of_options();

    let mut mono = AsyncDisplay::new(bus::I2c::new(IdleI2c), Ssd1306_128x64);
    let scroll = Scroll::horizontal(Direction::Left, Ssd1306Speed::Frames2);
    our_memory("mono", Ssd1306_128x64, largest!(mono.start_scroll(scroll), mono.stop_scroll()));
    let mut gray = AsyncDisplay::new(bus::I2c::new(IdleI2c), Ssd1327_128x96);
    our_memory(
        "gray",
        Ssd1327_128x96,
        largest!(gray.set(GrayTable::Linear), gray.deep_sleep(&mut IdleDelay)),
    );

    hprintln!("check hash {}", hash::of_bytes_sent());
    exit(debug::EXIT_SUCCESS)
}

cortex_m_bench::exit_on_panic!();
