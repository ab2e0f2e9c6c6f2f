//! Text in a box: against lines that are broken the plain way, and placed by hand.

use std::{cell::Cell, fmt};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use fastrand::Rng;
use ssd13xx::{
    Align, Canvas, Display, PackedFont, Rotation, TextLayout, VerticalAlign,
    panel::{Bus, Ssd1306_128x64},
    sim::{Glass, Interface, Module, Picture},
};
use ssd13xx_macros::include_font;

use crate::support::{InBits, area, covered};

pub type Font = PackedFont<'static, BinaryColor>;

pub const SMALL: Font = include_font!(ascii::FONT_6X10);
pub const TURNED: Font = include_font!(ascii::FONT_6X10, rotation = Deg90);
const CYRILLIC: Font = include_font!(iso_8859_5::FONT_6X10);
pub const DIGITS: Font = include_font!("assets/digits.ttf", size = 20);

pub const WRAP: TextLayout = TextLayout::new().with_wrap();
pub const CUT: TextLayout = TextLayout::new().with_ellipsis();
pub const ON: BinaryColor = BinaryColor::On;

pub fn picture(rotation: Rotation, draw: impl FnOnce(&mut Display<Interface, Ssd1306_128x64>)) -> Picture {
    let module = Module::new(Glass::SSD1306_128X64);
    let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_128x64).with_rotation(rotation);
    draw(&mut display);
    Picture::from_pixels(&display)
}

/// `text` in the box looks as `lines` do, each at its place in a window.
#[track_caller]
pub fn check(font: &Font, text: &str, at: Rectangle, layout: TextLayout, lines: &[(&str, Point)]) {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let expected = picture(rotation, |display| {
            for &(line, place) in lines {
                display.window(at).draw_text(font, line, place, ON);
            }
        });
        let plain = picture(rotation, |display| display.draw_text_in(font, text, at, layout, ON));
        let formatted =
            picture(rotation, |display| display.draw_formatted_in(font, InBits(text), at, layout, ON));
        assert_eq!(plain, expected, "{text:?} in {at:?}, {layout:?}");
        assert_eq!(formatted, expected, "{text:?} formatted in {at:?}, {layout:?}");
    }
}

/// The same in a box of so many cells of 6x10, with the lines at its left and top.
#[track_caller]
pub fn check_cells(text: &str, [columns, rows]: [u32; 2], layout: TextLayout, lines: &[&str]) {
    let placed: Vec<_> = (0..).zip(lines).map(|(row, &line)| (line, Point::new(0, 10 * row))).collect();
    for font in [&SMALL, &TURNED] {
        check(font, text, area(1, 3, 6 * columns, 10 * rows), layout, &placed);
    }
}

#[test]
fn lines_are_aligned_by_the_pen() {
    let at = area(3, 4, 41, 35);
    for (align, lefts) in [(Align::Left, [0, 0]), (Align::Center, [14, -4]), (Align::Right, [29, -7])] {
        for (vertical_align, top) in
            [(VerticalAlign::Top, 0), (VerticalAlign::Middle, 7), (VerticalAlign::Bottom, 15)]
        {
            let layout = TextLayout::new().with_align(align).with_vertical_align(vertical_align);
            let lines = [("ab", Point::new(lefts[0], top)), ("too wide", Point::new(lefts[1], top + 10))];
            check(&SMALL, "ab\r\ntoo wide", at, layout, &lines);
        }
    }
}

#[test]
fn a_font_of_digits_fills_a_box_of_its_ink_and_does_not_jump() {
    let ink = DIGITS.ink("0123456789:.-");
    assert!(ink.size.height < DIGITS.line_height());
    let middle = TextLayout::new().with_vertical_align(VerticalAlign::Middle);
    for text in ["18", "."] {
        check(
            &DIGITS,
            text,
            area(0, 5, 60, ink.size.height),
            middle,
            &[(text, Point::new(0, -ink.top_left.y))],
        );
    }
}

#[test]
fn wrapping_breaks_at_spaces_and_inside_long_words() {
    check_cells("one two three", [7, 4], WRAP, &["one two", "three"]);
    check_cells("one   two", [5, 4], WRAP, &["one", "two"]);
    check_cells("a incomprehensible b", [6, 5], WRAP, &["a", "incomp", "rehens", "ible b"]);
    check_cells("  indent kept\n\nend", [9, 5], WRAP, &["  indent", "kept", "", "end"]);
    check_cells("full\nnext", [4, 3], WRAP, &["full", "next"]);
    check(&SMALL, "ab", area(0, 0, 4, 30), WRAP, &[("a\nb", Point::zero())]);
    check(&CYRILLIC, "да нетнет", area(0, 0, 24, 40), WRAP, &[("да\nнетн\nет", Point::zero())]);
    check(
        &SMALL,
        "ab cd e",
        area(0, 0, 20, 40),
        WRAP.with_align(Align::Right),
        &[("ab\ncd", Point::new(8, 0)), ("e", Point::new(14, 20))],
    );
}

#[test]
fn an_ellipsis_ends_what_does_not_fit() {
    check_cells("exactly", [7, 1], CUT, &["exactly"]);
    check_cells("Brightness", [7, 1], CUT, &["Brig..."]);
    check_cells("one two three", [7, 1], CUT, &["one..."]);
    check_cells("fits    ", [5, 1], CUT, &["fits"]);
    check_cells("first line\nb\nc", [7, 2], CUT, &["firs...", "b..."]);
    check_cells("a\nb\n", [7, 2], CUT, &["a", "b"]);
    check_cells("one two three four five", [9, 2], CUT.with_wrap(), &["one two", "three..."]);
    // A line that does not fit whole is left out, unless it is the first.
    check(&SMALL, "a\nb", area(0, 0, 60, 15), CUT, &[("a...", Point::zero())]);
    check(&SMALL, "a", area(0, 0, 60, 5), CUT, &[("a", Point::zero())]);
}

#[test]
fn a_font_with_an_ellipsis_of_its_own_uses_that() {
    const OWN: Font = include_font!("tests/suite/ellipsis.bdf", chars = "a…");
    check(&OWN, "aaaaaa", area(0, 0, 9, 9), CUT, &[("aa…", Point::zero())]);
}

/// Fills each line with as many words as fit.
fn broken_plainly(font: &Font, text: &str, width: u32) -> Vec<String> {
    let fits = |line: &str| font.measure(line).width <= width;
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        let last = lines.last_mut().unwrap();
        if !last.is_empty() && fits(&format!("{last} {word}")) {
            *last += &format!(" {word}");
            continue;
        }
        let mut needs_a_line = !last.is_empty();
        for character in word.chars() {
            let last = lines.last_mut().unwrap();
            if needs_a_line || !(last.is_empty() || fits(&format!("{last}{character}"))) {
                lines.push(String::new());
            }
            lines.last_mut().unwrap().push(character);
            needs_a_line = false;
        }
    }
    lines
}

#[test]
fn random_words_wrap_as_they_do_the_plain_way() {
    let random = &mut Rng::with_seed(1);
    for round in 0..60 {
        let font = [&SMALL, &DIGITS][round % 2];
        let mut word = || (0..random.u8(1..9)).map(|_| random.char('0'..=':')).collect::<String>();
        let text = [(); 6].map(|()| word()).join(" ");
        let at = area(random.i32(-9..20), random.i32(-40..20), random.u32(1..110), 100);
        let lines = broken_plainly(font, &text, at.size.width).join("\n");
        check(font, &text, at, WRAP, &[(&lines, Point::zero())]);
        assert_eq!(font.measure_wrapped(&text, at.size.width), font.measure(&lines));
        assert_eq!(font.measure_wrapped_formatted(InBits(&text), at.size.width), font.measure(&lines));
    }
}

#[test]
fn a_box_of_any_size_keeps_its_text_inside() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..200 {
        let [x, y] = [(); 2].map(|()| [i32::MIN, -4, 9, i32::MAX][random.usize(..4)]);
        let [width, height] = [(); 2].map(|()| [0, 1, 17, 1 << 31, u32::MAX][random.usize(..5)]);
        let layout = [TextLayout::new(), WRAP, CUT, CUT.with_wrap()][random.usize(..4)]
            .with_align([Align::Left, Align::Center, Align::Right][random.usize(..3)])
            .with_vertical_align(
                [VerticalAlign::Top, VerticalAlign::Middle, VerticalAlign::Bottom][random.usize(..3)],
            );
        let at = area(x, y, width, height);
        let outside = picture(Rotation::Deg0, |display| {
            display.draw_text_in(&SMALL, " some\u{1F980} words\r\n\nin a box ", at, layout, ON);
            display.fill_box(at, 0, BinaryColor::Off);
        });
        assert_eq!(outside, Picture::new(outside.size()), "{at:?}, {layout:?}");
    }
}

#[test]
fn ink_is_the_smallest_rectangle_around_the_pixels() {
    for font in [&SMALL, &TURNED, &DIGITS] {
        for text in ["1", " 10: ", "7\n .", "\n8€"] {
            let pixels = covered(font.as_bytes(), text, Point::zero());
            let lit = || pixels.iter().filter(|pixel| pixel.1 > 0).map(|pixel| pixel.0);
            let [first, last] =
                [Point::component_min, Point::component_max].map(|end| lit().reduce(end).unwrap());
            assert_eq!(font.ink(text), Rectangle::with_corners(first, last), "{text:?}");
            assert_eq!(font.ink_formatted(InBits(text)), font.ink(text));
        }
    }
    assert_eq!(SMALL.ink(" \n"), Rectangle::zero());
}

/// Writes words until that fails, and counts them.
struct Endless(Cell<u32>);

impl fmt::Display for Endless {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..100_000).try_for_each(|_| {
            self.0.set(self.0.get() + 1);
            f.write_str("word ")
        })
    }
}

fn words_formatted(rotation: Rotation, at: Rectangle, layout: TextLayout) -> u32 {
    let text = Endless(Cell::new(0));
    picture(rotation, |display| {
        display.window(area(0, 10, 60, 30)).draw_formatted_in(&SMALL, &text, at, layout, ON)
    });
    text.0.get()
}

#[test]
fn text_is_formatted_only_for_a_box_in_sight_and_until_that_is_full() {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        for at in [area(0, -10, 60, 10), area(0, 30, 60, 10), area(60, 0, 60, 10), area(-60, 0, 60, 10)] {
            assert_eq!(words_formatted(rotation, at, WRAP), 0, "{at:?}");
        }
        // Each of a few readings goes through the first 1 KB, which is 205 words.
        for layout in [TextLayout::new(), CUT, CUT.with_align(Align::Right), WRAP, WRAP.with_ellipsis()] {
            assert!((1..1300).contains(&words_formatted(rotation, area(0, 0, 60, 10), layout)), "{layout:?}");
        }
        assert!((1..1300).contains(&words_formatted(rotation, area(0, 0, 60, 9000), WRAP)));
    }
}

#[test]
fn an_endless_text_of_long_words_ends_in_an_endless_box() {
    struct SerialNumbers;

    impl fmt::Display for SerialNumbers {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            loop {
                f.write_str("SN-0123456789AB ")?;
            }
        }
    }

    let at = area(0, 44, 72, u32::MAX);
    let shown =
        picture(Rotation::Deg0, |display| display.draw_formatted_in(&SMALL, SerialNumbers, at, WRAP, ON));
    let lines = "SN-\n0123456789AB";
    assert_eq!(
        shown,
        picture(Rotation::Deg0, |display| _ = display.draw_text(&SMALL, lines, at.top_left, ON))
    );
}

#[test]
fn no_write_fails_within_the_first_kilobyte() {
    struct Unwrapping<'a>(&'a str);

    impl fmt::Display for Unwrapping<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{}", InBits(self.0)).unwrap();
            Ok(())
        }
    }

    let at = area(0, 0, 60, 20);
    for text in ["Temp 21 C\nFan on".into(), "one\ntwo ".repeat(128)] {
        for layout in [TextLayout::new(), CUT, WRAP, WRAP.with_vertical_align(VerticalAlign::Bottom)] {
            assert_eq!(
                picture(Rotation::Deg0, |display| display.draw_formatted_in(
                    &SMALL,
                    Unwrapping(&text),
                    at,
                    layout,
                    ON
                )),
                picture(Rotation::Deg0, |display| display.draw_text_in(&SMALL, &text, at, layout, ON)),
            );
        }
        assert_eq!(SMALL.measure_wrapped_formatted(Unwrapping(&text), 60), SMALL.measure_wrapped(&text, 60));
    }
}
