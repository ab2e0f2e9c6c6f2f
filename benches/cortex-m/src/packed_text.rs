//! The work that the C libraries were measured on, each piece on a blank screen.

use core::hint::black_box;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};
use embedded_hal::i2c::I2c;
use ssd13xx::{
    Display, PackedFont, PackedImage, Rotation,
    buffer::{Frame, FrameBuffer},
    bus,
    panel::{ColorOf, Panel, Ssd1306_128x64, Ssd1327_128x96},
};
use ssd13xx_macros::include_font;

use crate::{hardware::IdleDelay, meter::Meter};

type Oled<I, P> = Display<bus::I2c<I>, P>;
type Font = PackedFont<'static, BinaryColor>;

const SMALL: Font = include_font!(ascii::FONT_6X10);
const TURNED: Font = include_font!(ascii::FONT_6X10, rotation = Deg90);
const LARGE: Font = include_font!(ascii::FONT_10X20);
const CYRILLIC: Font = include_font!(iso_8859_5::FONT_6X10);
const PROPORTIONAL: Font = include_font!("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", size = 11);
const SMOOTH: PackedFont<Gray4> =
    include_font!("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", size = 11, color = Gray4);

const HELLO: &str = "Hello, world! 0123456";
/// As much of it is visible on a portrait screen.
const HELLO_WRAPPED: &str = "Hello, wor\nld! 012345\n6";

/// Nothing about a text is known while compiling.
macro_rules! text {
    ($target:expr, $font:expr, $text:expr, $x:expr, $y:expr) => {
        black_box($target.draw_text(
            black_box($font),
            black_box($text),
            black_box(Point::new($x, $y)),
            black_box(BinaryColor::On.into()),
        ))
    };
}

macro_rules! clock {
    ($target:expr, $time:expr) => {{
        text!($target, &SMALL, "Fri 18 Dec", 0, 0);
        text!($target, &LARGE, $time, 24, 22);
        text!($target, &SMALL, "21.5 C   48 %RH", 0, 54);
    }};
}

fn off<P: Panel>() -> ColorOf<P> {
    black_box(BinaryColor::Off.into())
}

pub fn lit<I: I2c, P: Panel>(i2c: I, panel: P, rotation: Rotation) -> Oled<I, P> {
    let mut display = Display::new(bus::I2c::new(i2c), panel).with_rotation(rotation);
    display.init(&mut IdleDelay).expect("the bus does not fail");
    display
}

fn on_blank<I: I2c, P: Panel>(
    meter: &mut dyn Meter,
    name: &str,
    display: &mut Oled<I, P>,
    work: &dyn Fn(&mut Oled<I, P>),
) {
    let Ok(()) = display.clear(off::<P>());
    display.flush().expect("the bus does not fail");
    meter.measure(name, &mut || work(display));
    display.flush().expect("the bus does not fail");
}

fn clock_frame<I: I2c, B: FrameBuffer<Ssd1306_128x64>>(
    meter: &mut dyn Meter,
    name: &str,
    mut display: Display<bus::I2c<I>, Ssd1306_128x64, B>,
) {
    let mut frame = |time: &str| {
        let Ok(()) = display.clear(off::<Ssd1306_128x64>());
        clock!(display, time);
        display.flush().expect("the bus does not fail");
    };
    frame("12:34:55");
    meter.measure(name, &mut || frame("12:34:56"));
}

pub fn run<I: I2c>(meter: &mut dyn Meter, i2c: impl Fn() -> I) {
    clock_frame(meter, "clock", lit(i2c(), Ssd1306_128x64, Rotation::Deg0));
    clock_frame(meter, "clock-shadow", lit(i2c(), Ssd1306_128x64, Rotation::Deg0).with_shadow());
    let mut strips = Display::from_strips(bus::I2c::new(i2c()), Ssd1306_128x64);
    strips.init(&mut IdleDelay).expect("the bus does not fail");
    meter.measure("clock-strips", &mut || {
        let scene = strips.draw_strips(|strip| {
            clock!(strip, "12:34:56");
            Ok(())
        });
        scene.expect("the bus does not fail");
    });

    let mono = &mut lit(i2c(), Ssd1306_128x64, Rotation::Deg0);
    on_blank(meter, "small", mono, &|display| _ = text!(display, &SMALL, HELLO, 0, 3));
    on_blank(meter, "large", mono, &|display| _ = text!(display, &LARGE, "12:34:56", 24, 22));
    on_blank(meter, "proportional", mono, &|display| _ = text!(display, &PROPORTIONAL, HELLO, 0, 3));
    on_blank(meter, "cyrillic", mono, &|display| {
        _ = text!(display, &CYRILLIC, "Привет, мир! 01234567", 0, 3)
    });
    on_blank(meter, "circle", mono, &|display| {
        let circle = Circle::new(black_box(Point::new(10, 2)), black_box(60));
        let Ok(()) = circle.into_styled(PrimitiveStyle::with_fill(black_box(BinaryColor::On))).draw(display);
    });
    // A stripe at each of these distances, starting in each byte of a word: the meter keeps the worst.
    for (step, first) in
        [1, 4, 8, 16, 64, 120, 128].into_iter().flat_map(|step| (0..8).map(move |first| (step, first)))
    {
        for x in (first..128).step_by(step) {
            let Ok(()) =
                mono.fill_solid(&Rectangle::new(Point::new(x, 0), Size::new(1, 64)), BinaryColor::On);
        }
        mono.flush().expect("the bus does not fail");
        meter.measure("clear", &mut || _ = mono.clear(off::<Ssd1306_128x64>()));
    }

    let turned = &mut lit(i2c(), Ssd1306_128x64, Rotation::Deg90);
    on_blank(meter, "crosswise", turned, &|display| _ = text!(display, &SMALL, HELLO_WRAPPED, 0, 3));
    on_blank(meter, "turned", turned, &|display| _ = text!(display, &TURNED, HELLO_WRAPPED, 0, 3));

    let gray = &mut lit(i2c(), Ssd1327_128x96, Rotation::Deg0);
    on_blank(meter, "gray", gray, &|display| _ = text!(display, &SMALL, HELLO, 0, 3));
    on_blank(meter, "smooth", gray, &|display| _ = text!(display, &SMOOTH, HELLO, 0, 3));

    // The same pixels as one image.
    let mut line = Frame::<Ssd1327_128x96>::new();
    line.draw_text(&SMOOTH, HELLO, Point::zero(), Gray4::WHITE);
    let ink = SMOOTH.ink(HELLO);
    let rows = &line.as_image().as_bytes()[64 * ink.top_left.y as usize..][..64 * ink.size.height as usize];
    let image = PackedImage::from_packed(rows, 128, ink.size.height as u16, Rotation::Deg0)
        .expect("they are whole rows");
    for (name, y) in [("blend", 3), ("blend-hidden", 96)] {
        on_blank(meter, name, gray, &|display| {
            black_box(&image).blend_onto(display, black_box(Point::new(0, y)), black_box(Gray4::WHITE))
        });
    }
}
