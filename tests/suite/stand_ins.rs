//! Punctuation and spaces in a font that lacks them.

use embedded_graphics::{
    mono_font::{ascii::FONT_6X10, iso_8859_1},
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    Display, Rotation, TextLayout,
    panel::{Bus, Ssd1306_128x64},
    sim::{Glass, Module, Picture},
};
use ssd13xx_macros::include_font;

use crate::{
    support::{InBits, area},
    text_boxes::{CUT, Font, ON, SMALL, TURNED, check, picture},
};

const AS_WRITTEN_AND_AS_SHOWN: [(&str, &str); 6] = [
    ("I’m ‘in’ “it” „so“", "I'm 'in' \"it\" \"so\""),
    ("1–2 — −5 «6′7″»", "1-2 - -5 \"6'7\"\""),
    ("• Wait…… no…", "* Wait...... no..."),
    ("a\u{A0}b\u{202F}c\u{2009}d\u{3000}e", "a b c d e"),
    ("\u{FEFF}a\u{FE0F}\u{200D}b\u{AD}\u{2068}c", "abc"),
    ("é（1，2、3：4；5！）。", "?(1,2,3:4;5!)."),
];

#[test]
fn drawing_measuring_boxes_and_text_styles_agree() {
    // The last has more than ASCII, and so is searched.
    const SEARCHED: Font = include_font!(iso_8859_5::FONT_6X10, chars = [' '..='~', 'Ж']);
    for (written, shown) in AS_WRITTEN_AND_AS_SHOWN.into_iter().chain([("Hum\t48", "Hum 48")]) {
        let expected =
            picture(Rotation::Deg0, |display| _ = display.draw_text(&SMALL, shown, Point::zero(), ON));
        for font in [&SMALL, &TURNED, &SEARCHED] {
            let drawn: [Picture; 3] = [
                picture(Rotation::Deg0, |display| _ = display.draw_text(font, written, Point::zero(), ON)),
                picture(Rotation::Deg0, |display| {
                    _ = display.draw_formatted(font, InBits(written), Point::zero(), ON)
                }),
                picture(Rotation::Deg0, |display| {
                    _ = Text::with_baseline(written, Point::zero(), font.style(ON), Baseline::Top)
                        .draw(display)
                }),
            ];
            drawn.iter().for_each(|drawn| assert_eq!(drawn, &expected, "{written:?}"));
            check(font, written, area(0, 0, 128, 10), TextLayout::new(), &[(shown, Point::zero())]);
            assert_eq!((font.measure(written), font.ink(written)), (font.measure(shown), font.ink(shown)));
            assert_eq!(font.measure_wrapped(written, 128), font.measure(shown));
            assert!(
                written.chars().all(|character| font.contains(character) == matches!(character, ' '..='~'))
            );
        }
    }
}

#[test]
fn both_consoles_agree_with_them() {
    for (written, shown) in AS_WRITTEN_AND_AS_SHOWN {
        let modules = [(); 2].map(|()| Module::new(Glass::SSD1306_128X64));
        let [one, other] =
            modules.each_ref().map(|module| Display::new(module.interface(Bus::Spi), Ssd1306_128x64));
        let mut packed = one.with_packed_console(&SMALL);
        let mut plain = other.with_console(&FONT_6X10);
        packed.init(&mut modules[0].delay()).and(packed.print(written)).unwrap();
        plain.init(&mut modules[1].delay()).and(plain.print(written)).unwrap();
        let expected =
            picture(Rotation::Deg0, |display| _ = display.draw_text(&SMALL, shown, Point::zero(), ON));
        modules.iter().for_each(|module| assert_eq!(module.picture(), expected, "{written:?}"));
        assert_eq!([packed.cursor(), plain.cursor()], [(shown.len() as u8, 0); 2]);
    }
}

#[test]
fn a_unit_is_drawn_in_whichever_spelling_the_font_has() {
    const LATIN: Font = include_font!(iso_8859_1::FONT_6X10);
    const GREEK: Font = include_font!(iso_8859_7::FONT_6X10);
    const SIGNS: Font = include_font!("tests/suite/ellipsis.bdf", chars = "a\u{2126}");
    for (font, written, shown) in [
        (&LATIN, "5 \u{3BC}g 9 \u{212A}", "5 \u{B5}g 9 K"),
        (&GREEK, "5 \u{B5}s 1 k\u{2126} 21\u{BA}", "5 \u{3BC}s 1 k\u{3A9} 21°"),
        (&SIGNS, "a\u{3A9}", "a\u{2126}"),
    ] {
        assert!(shown.chars().all(|character| font.contains(character)), "{shown}");
        check(font, written, area(0, 0, 128, 10), TextLayout::new(), &[(shown, Point::zero())]);
        assert_eq!(font.ink(written), font.ink(shown));
    }

    let [with_mu, with_micro] = ["5 \u{3BC}g", "5 \u{B5}g"].map(|text| {
        let module = Module::new(Glass::SSD1306_128X64);
        let mut console =
            Display::new(module.interface(Bus::Spi), Ssd1306_128x64).with_console(&iso_8859_1::FONT_6X10);
        console.init(&mut module.delay()).and(console.print(text)).unwrap();
        module.picture()
    });
    assert_eq!(with_mu, with_micro);
}

#[test]
fn a_glyph_of_the_fonts_own_comes_first() {
    const LATIN: Font = include_font!(iso_8859_1::FONT_6X10);
    assert_ne!(LATIN.ink("«"), LATIN.ink("\""));
}

#[test]
fn a_font_of_digits_has_blank_spaces_and_is_cut_with_no_boxes() {
    const BARE: Font = include_font!(ascii::FONT_6X10, chars = "0123456789");
    const DOTTED: Font = include_font!(ascii::FONT_6X10, chars = "0123456789.");
    let at = area(0, 0, 34, 10);
    check(
        &BARE,
        "1 2\u{A0}3",
        at,
        CUT,
        &[("1", Point::zero()), ("2", Point::new(12, 0)), ("3", Point::new(24, 0))],
    );
    check(&BARE, "1234567", at, CUT, &[("12345", Point::zero())]);
    check(&DOTTED, "1234567", at, CUT, &[("12...", Point::zero())]);
    // With no look-alike either, it is one box like any other.
    check(&BARE, "…’", at, CUT, &[("xx", Point::zero())]);
}
