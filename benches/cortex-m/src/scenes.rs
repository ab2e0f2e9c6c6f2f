//! What users' screens are made of, each drawn for frame `t`.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx::{Align, Canvas, PackedFont, PackedImage, TextLayout, VerticalAlign, packed_image};
use ssd13xx_macros::include_font;

pub const SMALL: PackedFont<BinaryColor> = include_font!(ascii::FONT_6X10);
const LARGE: PackedFont<BinaryColor> = include_font!(ascii::FONT_10X20);

/// The outline of a face, 16 pixels wide.
#[rustfmt::skip]
pub const FACE: &[u8] = &[
    0x07, 0xE0, 0x18, 0x18, 0x20, 0x04, 0x40, 0x02, 0x4C, 0x32, 0x8C, 0x31, 0x80, 0x01, 0x80, 0x01,
    0x80, 0x01, 0x90, 0x09, 0x88, 0x11, 0x47, 0xE2, 0x40, 0x02, 0x20, 0x04, 0x18, 0x18, 0x07, 0xE0,
];
const SPRITE: PackedImage<BinaryColor> = packed_image!(BinaryColor, 16, FACE);

#[rustfmt::skip]
const SINE: [i8; 32] = [
    0, 25, 49, 71, 90, 106, 117, 125, 127, 125, 117, 106, 90, 71, 49, 25,
    0, -25, -49, -71, -90, -106, -117, -125, -127, -125, -117, -106, -90, -71, -49, -25,
];

const ON: BinaryColor = BinaryColor::On;
const MIDDLE: TextLayout = TextLayout::new().with_vertical_align(VerticalAlign::Middle);

pub trait Mono: Canvas<Color = BinaryColor> {}

impl<T: Canvas<Color = BinaryColor>> Mono for T {}

fn sine(step: i32, radius: i32) -> i32 {
    (i32::from(SINE[(step & 31) as usize]) * radius) >> 7
}

fn on_a_dial(x: i32, y: i32, step: i32, radius: i32) -> Point {
    Point::new(x + sine(step + 8, radius), y + sine(step, radius))
}

pub fn area(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

pub fn at(x: i32, y: i32) -> Point {
    black_box(Point::new(x, y))
}

pub fn gauge(screen: &mut impl Mono, t: i32) {
    screen.draw_circle(Point::new(33, 1), 63, ON);
    for i in 0..32 {
        screen.draw_line(on_a_dial(64, 32, i, 24), on_a_dial(64, 32, i, 30), ON);
    }
    screen.draw_line(Point::new(64, 32), on_a_dial(64, 32, t, 22), ON);
    screen.fill_circle(Point::new(61, 29), 7, ON);
}

pub fn plot(screen: &mut impl Mono, t: i32) {
    let sample = |x: i32| Point::new(x, 32 + sine(x + t, 18) + sine(5 * (x + t), 5));
    for x in 0..127 {
        screen.draw_line(sample(x), sample(x + 1), ON);
    }
}

pub fn buttons(screen: &mut impl Mono, t: i32) {
    for i in 0..4 {
        screen.draw_box(area(2 + (i & 1) * 62 + (t & 1), 2 + (i >> 1) * 31, 58, 27), 5, ON);
    }
}

pub fn sprites(screen: &mut impl Mono, t: i32) {
    for i in 0..8 {
        let at = Point::new(1 + 13 * i + t, ((i * 3) & 3) * 8 + 1 + ((i + t) & 3) + (i & 1) * 16);
        screen.blit_transparent(&SPRITE, at, BinaryColor::Off);
    }
}

pub fn thermostat(screen: &mut impl Mono, t: i32) {
    // Zero, which the compiler cannot know.
    let unknown = t >> 8;
    screen.draw_text(&SMALL, black_box("Living room"), Point::new(20, 3), ON);
    screen.draw_text(&LARGE, black_box(if t & 1 == 0 { "21.5" } else { "21.6" }), Point::new(8, 25), ON);
    screen.blit_transparent(&SPRITE, Point::new(t & 1, 1), BinaryColor::Off);
    screen.draw_line(Point::new(0, 18), Point::new(127, 18 + unknown), ON);
    screen.draw_box(area(2, 22, 56 + unknown, 26), 4, ON);
    screen.draw_box(area(2, 53, 80 + unknown, 9), 0, ON);
    screen.fill_box(area(4, 55, 30 + t, 5), 0, ON);
    screen.draw_circle(Point::new(85 - unknown, 22 - unknown), (41 + 2 * unknown) as u32, ON);
    screen.draw_line(Point::new(105, 42), on_a_dial(105, 42, t, 18), ON);
}

pub fn marquee(screen: &mut impl Mono, t: i32) {
    let text = black_box("The quick brown fox jumps.");
    screen.window(black_box(area(16, 3, 96, 10))).draw_text(&SMALL, text, Point::new(-7 * t, 0), ON);
}

/// Five rows of a name and a value, drifting in a window, with one of them selected.
pub fn menu(screen: &mut impl Mono, t: i32) {
    let name = MIDDLE.with_ellipsis();
    let mut screen = screen.window(area(t & 1, t >> 1 & 1, 127, 63));
    for (i, label) in
        (0..).zip(black_box(["Brightness", "Contrast", "Sleep after minutes", "Volume", "Language"]))
    {
        screen.draw_text_in(&SMALL, label, area(2, 12 * i, 90, 12), name, ON);
        screen.draw_formatted_in(
            &SMALL,
            17 * i + t,
            area(95, 12 * i, 30, 12),
            name.with_align(Align::Right),
            ON,
        );
    }
    screen.invert(area(0, 12 * (t % 5), 127, 12));
}

pub fn paragraph(screen: &mut impl Mono, t: i32) {
    let text = black_box(
        "Turn the knob to choose a line, and press it to change the value. Hold it down to go back.",
    );
    screen.draw_text_in(&SMALL, text, area(0, t & 1, 128, 63), TextLayout::new().with_wrap(), ON);
}

pub fn bars(screen: &mut impl Mono, t: i32) {
    for i in 0..16 {
        let height = 32 + sine(3 * i + t, 28);
        screen.fill_box(area(8 * i, 64 - height, 7, height), 2, ON);
    }
}

pub fn bubbles(screen: &mut impl Mono, t: i32) {
    for i in 0..6 {
        let at = on_a_dial(14 * i + 8, 20, 5 * i + t, 18);
        screen.fill_circle(at, 12 + 2 * i as u32, ON);
    }
}

/// The edges of a spinning figure: long lines at every slope, some of them off the screen.
pub fn wireframe(screen: &mut impl Mono, t: i32) {
    for i in 0..12 {
        screen.draw_line(on_a_dial(64, 32, 8 * i / 3 + t, 40), on_a_dial(64, 32, 8 * i / 3 + t + 11, 40), ON);
    }
}

pub fn triangle(screen: &mut impl Mono, t: i32) {
    screen.fill_triangle([at(10 + t, 5), at(120, 20), at(40, 60)], ON);
}

pub fn arrows(screen: &mut impl Mono, t: i32) {
    for x in [10 + t, 30 + t, 50 + t, 70 + t] {
        screen.fill_triangle([at(x, 10), at(x + 8, 14), at(x, 18)], ON);
    }
}

pub fn thin_arc(screen: &mut impl Mono, t: i32) {
    screen.draw_arc(at(34, 2), black_box(61), black_box(1), 135..398 + t, ON);
}

pub fn thick_arc(screen: &mut impl Mono, t: i32) {
    screen.draw_arc(at(34, 2), black_box(61), black_box(5), 135..398 + t, ON);
}

/// A hundred rows, of which five show.
pub fn list(screen: &mut impl Mono, _t: i32) {
    let mut body = screen.window(area(0, 12, 128, 52));
    for row in 0..black_box(100) {
        let y = 12 * (row - 48);
        body.draw_text_in(
            &SMALL,
            black_box("Sleep after minutes"),
            area(2, y, 90, 12),
            MIDDLE.with_ellipsis(),
            ON,
        );
        body.draw_formatted_in(&SMALL, row, area(95, y, 30, 12), MIDDLE.with_align(Align::Right), ON);
    }
}

/// A status bar on the display itself, and three pages in windows.
pub fn product(screen: &mut impl Mono, page: i32, t: i32) {
    let right = MIDDLE.with_align(Align::Right);
    screen.blit(&SPRITE, Point::new(t, 0));
    screen.draw_text(&SMALL, black_box("Living room"), Point::new(18, 1), ON);
    screen.draw_line(Point::new(0, 11), Point::new(127, 11 + t), ON);
    screen.draw_box(area(108, 2, 18, 8 + t), 2, ON);
    screen.fill_box(area(110, 4, t, 4), 0, ON);
    screen.draw_formatted_in(&SMALL, format_args!("{t}%"), area(80, 0, 26, 10), right, ON);
    screen.invert(area(0, 0, t, 11));

    let mut body = screen.window(area(0, 13, 128, 51));
    match black_box(page) {
        0 => {
            for (index, name) in (0..).zip(black_box(["Brightness", "Contrast", "Sleep after minutes"])) {
                let mut row = body.window(area(0, 12 * index - t, 128, 12));
                row.draw_text_in(&SMALL, name, area(2, 0, 90, 12), MIDDLE.with_ellipsis(), ON);
                row.draw_formatted_in(&SMALL, index + t, area(95, 0, 30, 12), right, ON);
                if index + t == 3 {
                    row.invert(row.bounding_box());
                }
            }
        }
        1 => {
            let mut dial = body.window(area(2, t, 124, 48));
            dial.draw_circle(Point::new(t, 0), 41 + t as u32, ON);
            dial.draw_line(Point::new(20, 20), at(30, 5), ON);
            dial.blit(&SPRITE, Point::new(44, t));
            dial.draw_text(&LARGE, black_box("21.5"), Point::new(64, 10), ON);
        }
        _ => {
            let help = black_box("Turn the knob to choose a line.");
            body.draw_text_in(&SMALL, help, body.bounding_box(), TextLayout::new().with_wrap(), ON);
        }
    }
}
