//! A program for the ssd1306 crate's terminal mode, beside its port by the manual.

use std::collections::BTreeSet;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, PackedFont, bus,
    panel::Ssd1306_128x64,
    sim::{Glass, Module, Picture},
};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_5X8, advance = 8);

enum Step {
    Clear,
    MoveTo(u8, u8),
    Print(&'static str),
}

const PROGRAM: [Step; 8] = [
    Step::Print("Starting"),
    Step::Clear,
    Step::Print("Status: ok\nA line that is too long for its row\n"),
    Step::MoveTo(12, 4),
    Step::Print("21.5 degrees\rC"),
    Step::MoveTo(0, 7),
    Step::Print("Footer"),
    Step::Print(" 12:34"),
];

/// The glass after the program, in which every character but `shown` is a space.
fn on_theirs(shown: char) -> Picture {
    let module = Module::new(Glass::SSD1306_128X64);
    module.delay().delay_ms(100);
    let interface = I2CDisplayInterface::new(module.i2c());
    let mut display =
        Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0).into_terminal_mode();
    display.init().unwrap();
    for step in PROGRAM {
        match step {
            Step::Clear => display.clear().unwrap(),
            Step::MoveTo(column, row) => display.set_position(column, row).unwrap(),
            Step::Print(text) => {
                only(shown, text).chars().for_each(|character| display.print_char(character).unwrap())
            }
        }
    }
    module.picture()
}

fn on_ours(shown: char) -> Picture {
    let module = Module::new(Glass::SSD1306_128X64);
    let mut display = Display::new(bus::I2c::new(module.i2c()), Ssd1306_128x64).with_packed_console(&FONT);
    display.init(&mut module.delay()).unwrap();
    for step in PROGRAM {
        match step {
            Step::Clear => display.clear_text(),
            Step::MoveTo(column, row) => display.set_cursor(column, row).unwrap(),
            Step::Print(text) => display.print(only(shown, text)).unwrap(),
        }
    }
    module.picture()
}

fn only(shown: char, text: &str) -> String {
    text.replace(|character: char| character != shown && !character.is_control(), " ")
}

fn lit_cells(picture: &Picture) -> BTreeSet<Point> {
    let pixels = picture.bounding_box().points().zip(picture.levels());
    pixels.filter(|(_, level)| **level > 0).map(|(at, _)| at / 8).collect()
}

/// The two fonts differ, so each character is looked for alone.
#[test]
fn each_character_lands_in_the_same_cell() {
    for character in "Stus:okAlinehafrw21.5dgCF34".chars() {
        let expected = lit_cells(&on_theirs(character));
        assert!(!expected.is_empty(), "{character:?}");
        assert_eq!(lit_cells(&on_ours(character)), expected, "{character:?}");
    }
}
