//! Text: its measures, and its pixels alone and in boxes.

use std::{fmt, panic};

use beside_release::digest;
use embedded_graphics::{
    pixelcolor::{BinaryColor::On, Gray4},
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use fastrand::Rng;
use ssd13xx::{
    Align, Canvas, Display, PackedFont, Rotation, TextLayout, VerticalAlign,
    panel::{Ssd1306_128x64, Ssd1327_128x96},
};

use crate::samples::{self, FONTS, Font, NoBus, ROTATIONS, drawn, one_of};

const SMOOTH: PackedFont<Gray4> = ssd13xx_macros::include_font!(
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    size = 13,
    color = Gray4
);

/// A text that is formatted a character at a time.
#[derive(Clone, Copy, Debug)]
pub enum Writer<'a> {
    PassingErrorsOn(&'a str),
    Unwrapping(&'a str),
    IgnoringErrors(&'a str),
    FailingAtItsEnd(&'a str),
}

impl fmt::Display for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |character: char| write!(f, "{character}");
        match *self {
            Self::PassingErrorsOn(text) => return text.chars().try_for_each(write),
            Self::FailingAtItsEnd(text) => return text.chars().try_for_each(write).and(Err(fmt::Error)),
            Self::Unwrapping(text) => text.chars().for_each(|character| write(character).unwrap()),
            Self::IgnoringErrors(text) => text.chars().for_each(|character| _ = write(character)),
        }
        Ok(())
    }
}

pub fn print_cases() {
    let random = &mut Rng::with_seed(1);
    let (name, font) = &FONTS[0];
    let serial_number = "SN-0123456789ABCDEFGH";
    print_box(random, (name, font), serial_number, Size::new(72, 20), TextLayout::new().with_wrap());
    for _ in 0..6000 {
        let (name, font) = &one_of(random, &FONTS);
        let text = samples::text(random);
        let size = Size::new(random.u32(..=128), random.u32(..=64));
        let layout = layout(random);
        print_box(random, (name, font), &text, size, layout);
    }
    for _ in 0..1000 {
        let (name, font) = &one_of(random, &FONTS);
        let text = samples::text(random);
        print_unboxed(random, (name, font), &text);
        print_formatted(random, (name, font), &text);
    }
}

fn layout(random: &mut Rng) -> TextLayout {
    let plain = TextLayout::new();
    let wrap = plain.with_wrap();
    one_of(random, &[plain, plain.with_ellipsis(), wrap, wrap, wrap.with_ellipsis()])
        .with_align(one_of(random, &[Align::Left, Align::Center, Align::Right]))
        .with_vertical_align(one_of(
            random,
            &[VerticalAlign::Top, VerticalAlign::Middle, VerticalAlign::Bottom],
        ))
}

fn upright(draw: impl FnOnce(&mut Display<NoBus, Ssd1306_128x64>)) -> Vec<u8> {
    drawn(Ssd1306_128x64, Rotation::Deg0, draw)
}

/// Whether a frame has as many pixels as the text's characters have, each alone.
fn wholeness(frame: &[u8], font: &Font, text: &str) -> &'static str {
    let lit = |frame: &[u8]| frame.iter().map(|byte| byte.count_ones()).sum::<u32>();
    let alone =
        |character| upright(|screen| _ = screen.draw_formatted(font, character, Point::new(9, 9), On));
    let expected: u32 = text.chars().map(|character| lit(&alone(character))).sum();
    if lit(frame) == expected { "whole" } else { "cut" }
}

fn print_box(random: &mut Rng, (name, font): (&str, &Font), text: &str, size: Size, layout: TextLayout) {
    let in_sight = Rectangle::new(Point::zero(), size);
    let anywhere = Rectangle::new(samples::point(random), size);
    let plain = upright(|screen| screen.draw_text_in(font, text, in_sight, layout, On));
    let formatted = drawn(Ssd1306_128x64, one_of(random, &ROTATIONS), |screen| {
        screen.draw_formatted_in(font, Writer::PassingErrorsOn(text), anywhere, layout, On);
    });
    println!(
        "box {name} {text:?} {size} {layout:?}\t{} {}",
        wholeness(&plain, font, text),
        digest((&plain, formatted))
    );
}

fn print_unboxed(random: &mut Rng, (name, font): (&str, &Font), text: &str) {
    let width = random.u32(..140);
    let in_bits = Writer::PassingErrorsOn(text);
    println!(
        "measure {name} {text:?} {width}\t{} {} {:?} {:?} {} {}",
        font.measure(text),
        font.measure_formatted(in_bits),
        font.ink(text),
        font.ink_formatted(in_bits),
        font.measure_wrapped(text, width),
        font.measure_wrapped_formatted(in_bits, width),
    );

    let at = samples::point(random);
    let rotation = one_of(random, &ROTATIONS);
    let mut ends = Vec::new();
    let frames = [
        drawn(Ssd1306_128x64, rotation, |screen| ends.push(screen.draw_text(font, text, at, On))),
        drawn(Ssd1306_128x64, rotation, |screen| ends.push(screen.draw_formatted(font, in_bits, at, On))),
        drawn(Ssd1306_128x64, rotation, |screen| {
            ends.extend(Text::new(text, at, font.style(On)).draw(screen))
        }),
        drawn(Ssd1327_128x96, rotation, |screen| {
            screen.draw_text(font, text, at, Gray4::new(5));
            screen.draw_text(&SMOOTH, "Smooth 21°", at, Gray4::new(14));
        }),
    ];
    println!("text {name} {text:?} {at} {rotation:?}\t{}", digest((frames, ends)));
}

fn print_formatted(random: &mut Rng, (name, font): (&str, &Font), text: &str) {
    let writers = [Writer::Unwrapping(text), Writer::IgnoringErrors(text), Writer::FailingAtItsEnd(text)];
    let writer = one_of(random, &writers);
    let area = Rectangle::new(Point::zero(), Size::new(random.u32(..=128), random.u32(..=64)));
    let layout = layout(random);
    let report = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let frame =
        panic::catch_unwind(|| upright(|screen| screen.draw_formatted_in(font, writer, area, layout, On)));
    panic::set_hook(report);
    let result = match frame {
        Ok(frame) => format!("{} {}", wholeness(&frame, font, text), digest(&frame)),
        Err(_) => "panic".into(),
    };
    println!("formatted {name} {writer:?} {} {layout:?}\t{result}", area.size);
}
