use std::collections::HashSet;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use ssd13xx::{
    Align, Canvas, Display, PackedFont, TextLayout,
    panel::{Bus, Ssd1306_128x64},
    sim::{Glass, Module, Picture},
};

use super::{assert_refused, assert_survives_damage, with_file};
use crate::font::convert;

pub const BDF: &str = "STARTFONT 2.1
COMMENT STARTCHAR in a comment
FONTBOUNDINGBOX 4 5 0 -1
STARTPROPERTIES 2
CHARSET_REGISTRY \"ISO10646\"
FONT_ASCENT 4
ENDPROPERTIES
CHARS 3
STARTCHAR j
ENCODING 106
DWIDTH 3 0
BBX 2 4 0 -1
BITMAP
40
COMMENT among the rows
00
40
c0
ENDCHAR

STARTCHAR degree
ENCODING 176
DWIDTH 4 0
BBX 2 2 1 2
BITMAP
C0
80
ENDCHAR
STARTCHAR crab
ENCODING 129408
DWIDTH 10 0
BBX 9 1 0 0
BITMAP
AA80
ENDCHAR
ENDFONT
";

const DIGITS: &[u8] = include_bytes!("../../../assets/digits.ttf");

pub fn font(bytes: impl AsRef<[u8]>, options: &str) -> Result<Vec<u8>, String> {
    with_file(bytes, options, |input| Ok(convert(input)?.bytes))
}

pub fn built_in(arguments: &str) -> Result<Vec<u8>, String> {
    convert(arguments.parse().unwrap()).map(|font| font.bytes).map_err(|error| error.to_string())
}

pub fn mono(bytes: &[u8]) -> PackedFont<'_, BinaryColor> {
    PackedFont::from_packed(bytes).unwrap()
}

pub fn drawn(font: &[u8], text: &str) -> Picture {
    let mut picture = Picture::new(mono(font).measure(text));
    let Ok(_) = Text::with_baseline(text, Point::zero(), mono(font).style(Gray4::WHITE), Baseline::Top)
        .draw(&mut picture);
    picture
}

#[test]
fn only_the_chosen_characters_are_kept() {
    let kept = |font: Result<Vec<u8>, String>| {
        let font = font.unwrap();
        let font = mono(&font);
        let takes_room = |character: &char| font.measure(&character.to_string()).width > 0;
        ('\0'..'\u{20000}')
            .filter(|&character| font.contains(character))
            .filter(takes_room)
            .collect::<String>()
    };
    assert_eq!(kept(font(BDF, "")), "j°");
    let latin_1 = (' '..='~').chain('\u{A0}'..='ÿ').filter(|&character| character != '\u{AD}');
    assert_eq!(kept(font(dejavu::sans::regular(), "size = 9")), String::from_iter(latin_1) + "Ω€");
    assert_eq!(kept(font(BDF.replace("ENCODING 176", "ENCODING 8486"), "")), "j\u{2126}");
    assert_eq!(kept(built_in(r#"ascii::FONT_6X10, chars = ["10-9", '2'..='8']"#)), "-0123456789");
    assert_eq!(kept(built_in(r#"ascii::FONT_6X10, chars = "re-try""#)), "-erty");
    assert_eq!(
        kept(font(dejavu::sans::regular(), r#"size = 9, chars = ["Ω1\n1", 'а'..='в', '😀']"#)),
        "1Ωабв😀"
    );
    assert_eq!(kept(font(BDF, "chars = ' '..='ÿ'")), "j°");
    assert_eq!(kept(built_in("iso_8859_1::FONT_6X10, chars = '}'..='¡'")), "}~\u{A0}¡");
    assert_eq!(kept(built_in(r#"iso_8859_1::FONT_6X10, chars = "°C""#)), "C°");
}

#[test]
fn a_font_too_large_for_one_block_draws_as_its_characters_do_alone() {
    let all = font(dejavu::sans::regular(), r"size = 72, chars = '\u{A1}'..='\u{24F}'").unwrap();
    assert!(all.len() > 1 << 16);
    let ink =
        |picture: Picture| picture.to_string().lines().filter(|row| row.contains('#')).collect::<String>();
    for character in ('\u{A1}'..='\u{24F}').step_by(43) {
        let alone = font(dejavu::sans::regular(), &format!("size = 72, chars = {character:?}")).unwrap();
        assert_eq!(ink(drawn(&all, &character.to_string())), ink(drawn(&alone, &character.to_string())));
    }
}

#[test]
fn small_outline_fonts_keep_every_character_apart_and_no_stroke_drops_out() {
    for (file, size) in [dejavu::sans::regular(), dejavu::sans_mono::regular()]
        .into_iter()
        .flat_map(|file| (10..=13).map(move |size| (file, size)))
    {
        let packed = font(file, &format!("size = {size}")).unwrap();
        let glyphs = ('0'..='9').chain('a'..='z').chain('A'..='Z').filter(|&character| character != 'I');
        let shapes: HashSet<_> =
            glyphs.clone().map(|character| drawn(&packed, &character.to_string()).to_string()).collect();
        assert_eq!(shapes.len(), glyphs.count(), "size {size}");

        // An H has two whole stems of one pixel, and one bar.
        let letter = drawn(&packed, "H").to_string();
        let lit: Vec<usize> =
            letter.lines().map(|row| row.matches('#').count()).filter(|&lit| lit > 0).collect();
        assert_eq!(lit.iter().filter(|&&lit| lit != 2).count(), 1, "size {size}:\n{letter}");
        assert!(lit.len() * 3 >= size * 2, "size {size}:\n{letter}");
    }
}

/// These are FreeType's pixels. `tests/freetype` compares thousands more.
#[test]
fn hinted_text_has_no_stray_pixel() {
    drawn(&font(dejavu::sans::regular(), "size = 10, chars = [' '..='~', '°']").unwrap(), "R4e%")
        .assert_matches(
            ".............................
         .............................
         .####......#........###..#...
         .#...#....##........#.#..#...
         .#...#...#.#...###..#.#.#....
         .####...#..#..#...#.########.
         .#..#...#####.#####....#.#.#.
         .#...#.....#..#.......#..#.#.
         .#....#....#...####...#..###.
         .............................
         .............................",
        );
}

#[test]
fn a_web_font_draws_as_the_font_in_it() {
    let number = |at: usize| u32::from_be_bytes(*DIGITS[at..].first_chunk().unwrap());
    let count = number(4) >> 16;
    // The tables are stored as they are, each where it was, moved on by the longer header.
    let shift = 32 + 4 * count;
    let len = DIGITS.len() as u32;
    let mut woff =
        [u32::from_be_bytes(*b"wOFF"), number(0), len + shift, count << 16, len, 0, 0, 0, 0, 0, 0].to_vec();
    for entry in (0..count as usize).map(|table| 12 + 16 * table) {
        woff.extend([
            number(entry),
            number(entry + 8) + shift,
            number(entry + 12),
            number(entry + 12),
            number(entry + 4),
        ]);
    }
    let tables = &DIGITS[12 + 16 * count as usize..];
    let woff: Vec<u8> = woff.into_iter().flat_map(u32::to_be_bytes).chain(tables.iter().copied()).collect();
    assert_eq!(font(&woff, "size = 20").unwrap(), font(DIGITS, "size = 20").unwrap());
    assert_refused(font(&woff[..300], "size = 20"), "download it again");
}

#[test]
fn merged_characters_stand_on_the_same_line_at_the_same_size() {
    let digits = r#""../assets/digits.ttf""#;
    let merged =
        font(dejavu::sans::regular(), &format!("size = 16, merge = ({digits}, chars = '8')")).unwrap();
    let ink = |font: &[u8], text| {
        let picture = drawn(font, text);
        let base = Point::new(0, mono(font).ascent() as i32);
        let lit = picture.bounding_box().points().zip(picture.levels()).filter(|pixel| *pixel.1 > 0);
        lit.map(|(at, _)| at - base).collect::<Vec<_>>()
    };
    assert_eq!(ink(&merged, "8"), ink(&font(DIGITS, "size = 16").unwrap(), "8"));
    assert_eq!(ink(&merged, "7"), ink(&font(dejavu::sans::regular(), "size = 16").unwrap(), "7"));

    // With no `chars`, it only fills the gaps.
    let raised = font(BDF, "merge = (ascii::FONT_4X6, raise = 2)").unwrap();
    let lower = ink(&built_in("ascii::FONT_4X6").unwrap(), "x");
    assert_eq!(ink(&raised, "x"), lower.iter().map(|&at| at - Point::new(0, 2)).collect::<Vec<_>>());
    assert_eq!(ink(&raised, "j"), ink(&font(BDF, "").unwrap(), "j"));
}

#[test]
fn invisible_characters_take_no_room() {
    let sun = font(dejavu::sans::regular(), r#"size = 12, chars = "☀\u{FE0F}\u{FEFF}""#).unwrap();
    let pasted = "\u{FEFF}☀\u{FE0F}\u{200D}\u{2068}☀\u{2069}\u{AD}";
    drawn(&sun, pasted).assert_matches(drawn(&sun, "☀☀"));
    assert_eq!(sun, font(dejavu::sans::regular(), "size = 12, chars = '☀'").unwrap());
}

#[test]
fn the_box_of_a_text_holds_its_ink() {
    let packed = font(dejavu::serif::italic(), "size = 24").unwrap();
    let serif = mono(&packed);
    for words in ["j", "jf", "fjord of", "Y"] {
        let text = Text::new(words, Point::new(20, 30), serif.style(Gray4::WHITE));
        let [mut whole, mut clipped] = [(); 2].map(|()| Picture::new(Size::new(128, 48)));
        let Ok(_) = text.draw(&mut whole).and(text.draw(&mut clipped.clipped(&text.bounding_box())));
        clipped.assert_matches(whole);
    }
}

#[test]
fn a_box_with_room_for_the_ink_cuts_none_of_it() {
    let module = Module::new(Glass::SSD1306_128X64);
    let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_128x64);
    for rotation in [0, 90] {
        let packed = font(
            dejavu::serif::italic(),
            &format!(r#"size = 24, chars = "jfordY1 ", rotation = {rotation}"#),
        )
        .unwrap();
        let serif = mono(&packed);
        for words in ["j", "f", "jf", "fjord of", "Y", "1", "o"] {
            let mut lit = |width, align| {
                let Ok(()) = display.clear(BinaryColor::Off);
                let area = Rectangle::new(Point::new(9, 0), Size::new(width, 40));
                display.draw_text_in(
                    &serif,
                    words,
                    area,
                    TextLayout::new().with_align(align),
                    BinaryColor::On,
                );
                display.raw().iter().map(|byte| byte.count_ones()).sum::<u32>()
            };
            let all = lit(119, Align::Center);
            for (spare, align) in (0..8)
                .flat_map(|spare| [Align::Left, Align::Center, Align::Right].map(|align| (spare, align)))
            {
                assert_eq!(
                    lit(serif.ink(words).size.width + spare, align),
                    all,
                    "{words:?}, {spare}, {align:?}"
                );
            }
        }
    }
}

#[test]
fn a_cut_or_altered_outline_font_is_read_or_refused() {
    assert_survives_damage(DIGITS, |damaged| font(damaged, "size = 9, chars = '8'").is_ok());
}

#[test]
fn a_mistake_is_refused_with_its_remedy() {
    let sans = dejavu::sans::regular();
    for (result, words) in [
        (font(sans, ""), "size = "),
        (font(sans, "size = 161"), "from 5 to 160"),
        (font(sans, r#"size = 9, chars = "a漢""#), "lacks '漢' (U+6F22)"),
        (font(sans, r#"size = 9, chars = """#), "not empty"),
        (font(sans, "size = 9, chars = 'z'..='a'"), "a range"),
        (font(sans, "size = 9, chars = ['a', '一'..='三']"), "lacks all from '一' (U+4E00) to"),
        (font(sans, r#"size = 9, chars = "0-9:""#), "`'0'..='9'`"),
        (font(sans, r#"size = 9, chars = [' ', "a-z"]"#), "`'a'..='z'`"),
        (font(sans, r#"size = 9, merge = (ascii::FONT_6X10, chars = "A-Z")"#), "`'A'..='Z'`"),
        (
            font(sans, r#"size = 9, chars = "../assets/greetings.txt""#),
            "`chars_from = \"../assets/greetings.txt\"`",
        ),
        (
            font(sans, "size = 9, merge = (iso_8859_1::FONT_6X10, scale = 1), merge = (ascii::FONT_6X10)"),
            "adds no character; name those that it should give with `chars`",
        ),
        (font(sans, "size = 9, weight = 700"), "only the weight 400"),
        (font(sans, "size = 9, face = 1"), "0 or \"DejaVu Sans\""),
        (font(sans, "size = 9, merge = \"icons.ttf\""), "write it as `merge = ("),
        (
            font(BDF.replace("ENCODING 106", "ENCODING 61461").replace("ENCODING 176", "ENCODING -1"), ""),
            r"`chars = '\u{f015}'`",
        ),
        (font("<!DOCTYPE html>", ""), "a web page"),
        (font("PK\x03\x04", ""), "an archive"),
        (font(sans, "size = 160, chars = 'Å'"), "limit of 127 pixels"),
        (font(sans, "size = 9, bold = true"), "unknown option `bold`"),
        (font(&sans[..sans.len() / 2], "size = 9"), "again"),
        (font("wOF2", "size = 9"), if cfg!(feature = "woff2") { "again" } else { r#"features = ["woff2"]"# }),
        (font("hello", ""), "no TrueType, OpenType, WOFF"),
        (font(BDF, "size = 9"), "leave out `size`"),
        (font(&BDF[..300], ""), "again"),
        (font(BDF.replace("AA80", "AA"), ""), "line 35: the glyph's BITMAP"),
        (font(BDF.replace("BBX 2 2", "BBX 2 99999"), ""), "past the limit"),
        (built_in("ascii::FONT_6X11"), "FONT_6X10"),
        (built_in("ascii::FONT_6X10, chars = '°'"), "such as iso_8859_1"),
    ] {
        assert_refused(result, words);
    }
}
