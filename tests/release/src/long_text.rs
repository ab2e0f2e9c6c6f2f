//! Long and endless texts in a box, with lengths on both sides of each limit in the text code.

use std::{cell::Cell, fmt, panic};

use beside_release::digest;
use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::Rectangle};
use ssd13xx::{Canvas, Rotation, TextLayout, VerticalAlign, panel::Ssd1306_128x64};

use crate::{
    samples::{FONTS, Font, drawn},
    text::Writer,
};

const FONT: &Font = &FONTS[0].1;
const WRAP: TextLayout = TextLayout::new().with_wrap();
const SERIAL_NUMBER: &str = "SN-0123456789ABCDEFGHIJKL";

/// It ends after a million writes, and notes that it was read so far.
struct Endless<'a> {
    tail: &'a str,
    would_hang: Cell<bool>,
}

impl fmt::Display for Endless<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SERIAL_NUMBER)?;
        if !self.would_hang.get() {
            (0..1_000_000).try_for_each(|_| f.write_str(self.tail))?;
            self.would_hang.set(true);
        }
        Ok(())
    }
}

pub fn print_cases() {
    print_hyphenated();
    print_padded();
    print_unwrapping();
    print_endless();
}

fn area(height: u32) -> Rectangle {
    Rectangle::new(Point::zero(), Size::new(128, height))
}

fn plain(text: &str, height: u32, layout: TextLayout) -> String {
    digest(drawn(Ssd1306_128x64, Rotation::Deg0, |screen| {
        screen.draw_text_in(FONT, text, area(height), layout, On)
    }))
}

fn formatted(text: impl fmt::Display, height: u32, layout: TextLayout) -> String {
    digest(drawn(Ssd1306_128x64, Rotation::Deg0, |screen| {
        screen.draw_formatted_in(FONT, text, area(height), layout, On)
    }))
}

/// Only a text of up to 4 KB is cut at the edge to make it fit.
fn print_hyphenated() {
    let name = "living-room-thermostat-upstairs-left-".repeat(500);
    for length in (4085..4125).chain([8192, 16_384, 16_385]) {
        let text = &name[..length];
        let height = FONT.measure_wrapped(text, 128).height;
        for (room, height) in [("enough", height), ("a line short", height - 10)] {
            println!(
                "hyphenated {length} {room}\t{} {}",
                plain(text, height, WRAP),
                formatted(text, height, WRAP)
            );
        }
    }
}

/// A formatted text of over 16 KB may be endless.
fn print_padded() {
    for length in [1024, 1025, 4096, 4097, 16_384, 16_385] {
        for (blank, last) in [(" ", " "), ("\n", "\n"), (" ", "x"), ("\n", "x")] {
            let text = [SERIAL_NUMBER, &blank.repeat(length - SERIAL_NUMBER.len() - 1), last].concat();
            for height in [20, 64] {
                let case = format!("{length} {blank:?} {last:?} {height}");
                println!("padded plain {case}\t{}", plain(&text, height, WRAP));
                println!(
                    "padded formatted {case}\t{}",
                    formatted(Writer::PassingErrorsOn(&text), height, WRAP)
                );
            }
        }
    }
}

/// No write fails within the first 1 KB.
fn print_unwrapping() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    for length in 1022..1028 {
        let text = &SERIAL_NUMBER.repeat(50)[..length];
        let result = panic::catch_unwind(|| formatted(Writer::Unwrapping(text), 64, WRAP));
        println!("unwrapping {length}\t{}", result.unwrap_or("panic".into()));
    }
    panic::set_hook(report);
}

fn print_endless() {
    let centred = WRAP.with_ellipsis().with_vertical_align(VerticalAlign::Middle);
    for tail in ["\n", " ", "\r\n", "\u{200B}", "-x", " word"] {
        for (layout, height) in [(WRAP, 20), (WRAP, 64), (WRAP.with_ellipsis(), 20), (centred, 64)] {
            let text = Endless { tail, would_hang: Cell::new(false) };
            let result = formatted(&text, height, layout);
            println!(
                "endless {tail:?} {height} {layout:?}\t{}",
                if text.would_hang.get() { "hangs" } else { &result }
            );
        }
    }
}
