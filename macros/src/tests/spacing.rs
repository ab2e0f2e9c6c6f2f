//! `line_height`, `equal_digits` and `advance`.

use embedded_graphics::pixelcolor::Gray4;
use ssd13xx::PackedFont;

use super::{
    assert_refused,
    fonts::{BDF, built_in, drawn, font, mono},
};

/// Its digits are of three widths.
const MIXED: &str = r#"ascii::FONT_6X10, chars = "0123456:g", merge = (ascii::FONT_4X6, chars = "17"),
    merge = ("../assets/digits.ttf", size = 16, chars = "89")"#;

/// A font with some further options.
type Source = fn(&str) -> Result<Vec<u8>, String>;

fn lit(font: &[u8], text: &str) -> usize {
    drawn(font, text).levels().iter().filter(|&&level| level > 0).count()
}

#[test]
fn lines_are_as_high_as_asked_down_to_the_ink() {
    let sources: [Source; 4] = [
        |options| font(dejavu::sans::regular(), &format!(r#"size = 20, chars = "0123456789", {options}"#)),
        |options| font(BDF, &format!("scale = 3, rotation = Deg90, {options}")),
        |options| font(BDF, &format!("chars = '°', {options}")),
        |options| built_in(&format!("{MIXED}, {options}")),
    ];
    for source in sources {
        let usual = source("").unwrap();
        let all: String = (' '..='°').filter(|&character| mono(&usual).contains(character)).collect();
        let least = mono(&usual).ink(&all).size.height;
        assert_refused(source(&format!("line_height = {}", least - 1)), &format!("`line_height = {least}`"));
        for height in [least, least + 1, least + 20] {
            let packed = source(&format!("line_height = {height}")).unwrap();
            assert_eq!(mono(&packed).measure("0\n0").height, 2 * height);
            assert_eq!(lit(&packed, &all), lit(&usual, &all), "{all:?} in {height}");
            assert!(lit(&packed, "ß") > 0);
        }
        assert_eq!(source(&format!("line_height = {}", mono(&usual).line_height())).unwrap(), usual);
    }
}

#[test]
fn spare_rows_are_shared_between_top_and_bottom() {
    drawn(&font(BDF, "line_height = 7").unwrap(), "j").assert_matches("... ... .#. ... .#. ##. ...");
}

#[test]
fn equal_digits_stand_in_the_middle_of_the_widest() {
    let usual = built_in(MIXED).unwrap();
    let usual = mono(&usual);
    let widest = usual.measure("8").width;
    for options in ["", "rotation = Deg90", "color = Gray4"] {
        let packed = built_in(&format!("{MIXED}, equal_digits = true, {options}")).unwrap();
        let measured = |text: &str| match PackedFont::<Gray4>::from_packed(&packed) {
            Some(gray) => (gray.measure(text).width, gray.ink(text)),
            None => (mono(&packed).measure(text).width, mono(&packed).ink(text)),
        };
        for digit in ('0'..='9').map(String::from) {
            let (width, ink) = measured(&digit);
            let right = width as i32 - ink.top_left.x - ink.size.width as i32;
            assert!(
                width == widest && ink.top_left.x.abs_diff(right) <= 2,
                "{digit} with {options:?}: {ink:?}"
            );
        }
        assert_eq!(measured(":g"), (12, usual.ink(":g")));
    }
    assert_refused(font(BDF, "equal_digits = true"), "has no digits");
}

#[test]
fn advance_gives_each_character_one_width_and_keeps_its_ink() {
    drawn(&font(BDF, "advance = 6").unwrap(), "j°").assert_matches(
        "........##..
         ..#.....#...
         ............
         ..#.........
         .##.........",
    );
    let narrow = font(BDF, "advance = 4, scale = 2, rotation = Deg90").unwrap();
    assert_eq!(mono(&narrow).measure("j° ß").width, 16);
    assert_eq!(mono(&narrow).ink("ß").size.width, 4);
    assert_eq!(lit(&narrow, "j°"), 4 * 7);
    assert_refused(font(BDF, r#"chars = "j🦀", advance = 8"#), "'🦀' is 9 pixels wide; set `advance = 9`");

    let accented = font(dejavu::sans::regular(), r#"size = 12, chars = "i\u{307}", advance = 16"#).unwrap();
    let accented = mono(&accented);
    assert_eq!(accented.measure("i\u{307}").width, 16);
    assert!(accented.ink("i\u{307}").size.width <= 3);
}
