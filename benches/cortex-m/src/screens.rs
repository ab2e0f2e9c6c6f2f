//! Whole frames: each scene cleared, drawn and flushed, and lines printed on a console.

use core::{cell::Cell, hint::black_box};

use embedded_graphics::{mono_font::ascii::FONT_6X10, pixelcolor::BinaryColor, prelude::*};
use embedded_hal::i2c::I2c;
use ssd13xx::{
    Display, Rotation,
    buffer::{Console, ConsoleFont, Frame},
    bus,
    panel::Ssd1306_128x64,
};

use crate::{
    hardware::{CountingI2c, IdleDelay},
    meter::Meter,
    packed_text::lit,
    scenes,
};

type Oled<I, B = Frame<Ssd1306_128x64>> = Display<bus::I2c<I>, Ssd1306_128x64, B>;
type Scene<I> = fn(&mut Oled<I>, i32);

/// Each figure is the sum of this many frames.
pub const FRAMES: i32 = 8;

pub fn run<I: I2c>(meter: &mut dyn Meter, i2c: impl Fn() -> I) {
    let new = || lit(i2c(), Ssd1306_128x64, Rotation::Deg0);
    let all: [(&str, Scene<I>); 16] = [
        ("gauge", scenes::gauge),
        ("plot", scenes::plot),
        ("buttons", scenes::buttons),
        ("sprites", scenes::sprites),
        ("thermostat", scenes::thermostat),
        ("marquee", scenes::marquee),
        ("triangle", scenes::triangle),
        ("arrows", scenes::arrows),
        ("thin-arc", scenes::thin_arc),
        ("thick-arc", scenes::thick_arc),
        ("list", scenes::list),
        ("menu", scenes::menu),
        ("paragraph", scenes::paragraph),
        ("bars", scenes::bars),
        ("bubbles", scenes::bubbles),
        ("wireframe", scenes::wireframe),
    ];
    for (name, scene) in all {
        let mut display = new();
        let mut frame = |t| {
            let Ok(()) = display.clear(BinaryColor::Off);
            scene(&mut display, black_box(t));
            display.flush().expect("the bus does not fail");
        };
        frame(FRAMES - 1);
        meter.measure(name, &mut || (0..FRAMES).for_each(&mut frame));
    }
    let mut display = new();
    let mut off_screen = Frame::<Ssd1306_128x64>::new();
    let mut frame = |t| {
        let Ok(()) = off_screen.clear(BinaryColor::Off);
        scenes::thermostat(&mut off_screen, black_box(t));
        display.blit(&off_screen.as_image(), Point::zero());
        display.flush().expect("the bus does not fail");
    };
    frame(FRAMES - 1);
    meter.measure("off-screen", &mut || (0..FRAMES).for_each(&mut frame));

    let mut strips = Display::from_strips(bus::I2c::new(i2c()), Ssd1306_128x64);
    strips.init(&mut IdleDelay).expect("the bus does not fail");
    meter.measure("list-strips", &mut || {
        for t in 0..FRAMES {
            strips.draw_strips(|strip| scenes::list(strip, t)).expect("the bus does not fail");
        }
    });
    print_lines(meter, "console", 0, new().with_packed_console(&scenes::SMALL));
    print_lines(meter, "console-title", 1, new().with_packed_console(&scenes::SMALL));
    print_lines(meter, "unpacked", 0, new().with_console(&FONT_6X10));
    print_lines(meter, "unpacked-title", 1, new().with_console(&FONT_6X10));
}

fn print_lines<I: I2c, T: ConsoleFont<BinaryColor>>(
    meter: &mut dyn Meter,
    name: &str,
    title_rows: u8,
    mut console: Oled<I, Console<Ssd1306_128x64, Frame<Ssd1306_128x64>, T>>,
) {
    // No two lines that follow each other have a character in the same place.
    const LINES: [&str; 2] = ["\nsensor_3:21.5C,48%RH", "\n12:34:56-link-is-up!"];
    console.set_title_rows(title_rows).expect("there are six rows");
    let mut print = |t: i32| console.print(black_box(LINES[t as usize % 2])).expect("the bus does not fail");
    (0..FRAMES).for_each(&mut print);
    meter.measure(name, &mut || (0..FRAMES).for_each(&mut print));
}

/// Tells `report` how many bytes each piece of work puts on the I2C bus.
pub fn count_bytes(report: impl Fn(&str, u32)) {
    struct Wire<'a, R>(&'a Cell<u32>, R);

    impl<R: Fn(&str, u32)> Meter for Wire<'_, R> {
        fn measure(&mut self, name: &str, work: &mut dyn FnMut()) {
            self.0.set(0);
            work();
            self.1(name, self.0.get());
        }
    }

    let bytes = Cell::new(0);
    run(&mut Wire(&bytes, report), || CountingI2c(&bytes));
}
