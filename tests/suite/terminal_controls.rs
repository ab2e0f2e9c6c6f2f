//! The console picks the same controls out of a text as vte, the parser of the Alacritty terminal, does.

use std::fmt::Write;

use embedded_graphics::pixelcolor::BinaryColor;
use fastrand::Rng;
use ssd13xx::{
    Display, PackedFont,
    panel::{Bus, Ssd1306_64x48},
    sim::{Glass, Module, Picture},
};
use vte::{Params, Perform};

const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(iso_8859_1::FONT_5X8);

/// What vte finds, written in the plainest sequences. `console.rs` tests what those do.
#[derive(Default)]
struct Plainest(String);

impl Perform for Plainest {
    fn print(&mut self, character: char) {
        if !character.is_control() {
            self.0.push(character);
        }
    }

    fn execute(&mut self, control: u8) {
        if b"\n\r\t\x08\x0B\x0C".contains(&control) {
            self.0.push(control.into());
        }
    }

    fn csi_dispatch(&mut self, parameters: &Params, private: &[u8], is_too_long: bool, action: char) {
        if is_too_long || !private.is_empty() {
            return;
        }
        let mut codes = parameters.iter();
        if action != 'm' {
            let [first, second] = [(); 2].map(|()| codes.next().map_or(0, |parts| parts[0].min(255)));
            return write!(self.0, "\x1b[{first};{second}{action}").unwrap();
        }
        while let Some(code) = codes.next() {
            match code {
                [7] => self.0 += "\x1b[7m",
                [0 | 27] => self.0 += "\x1b[27m",
                // A colour follows, as an index or as red, green and blue.
                [38 | 48 | 58] => _ = if codes.next() == Some(&[2]) { codes.nth(2) } else { codes.next() },
                _ => {}
            }
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _is_too_long: bool, action: u8) {
        if intermediates.is_empty() && b"78c".contains(&action) {
            write!(self.0, "\x1b{}", char::from(action)).unwrap();
        }
    }
}

/// Whole sequences, broken ones, and text.
fn random_piece(random: &mut Rng) -> String {
    #[rustfmt::skip]
    const PIECES: [&str; 40] = [
        "\x1b", "\x1b[", "\x1b[", "\x1b[", "\x1b]", "\x1bP", "\x1b_", "\x1bX", "\x1b\\", "\x1b(", "\x1b7", "\x1b8",
        ";", ";", ":", "?", ">", " ", "!", "7", "2", "5", "0", "27", "38", "70000", "m", "m",
        "\n", "\r", "\t", "\x07", "\x08", "\x18", "\x1a", "\x7f", "\u{85}", "\x1bPq\u{9c}", "é", "€",
    ];
    let mut any_of = |choices: &str| random.choice(choices.chars().collect::<Vec<_>>()).unwrap();
    let action = any_of("ABCDEFGHJKXdfsummmmc");
    let separator = any_of(";;;;:");
    match random.u8(..8) {
        0 => action.into(),
        1 => random.char('\0'..='~').into(),
        2 => {
            let count = if random.u8(..9) == 0 { random.u8(30..36) } else { random.u8(..7) };
            let numbers = (0..count)
                .map(|_| ["", "0", "1", "2", "3", "5", "7", "27", "38", "48", "263"][random.usize(..11)]);
            format!("\x1b[{}{action}", numbers.collect::<Vec<_>>().join(&separator.to_string()))
        }
        _ => PIECES[random.usize(..PIECES.len())].into(),
    }
}

#[test]
fn random_controls_do_what_vte_reads_in_them() {
    let module = Module::new(Glass::SSD1306_64X48);
    let shown = |pieces: &[String]| {
        let mut console = Display::new(module.interface(Bus::Spi), Ssd1306_64x48).with_packed_console(&FONT);
        console.init(&mut module.delay()).unwrap();
        console.print("some text\nto erase\nor to leave\x1b[2;4H").unwrap();
        pieces.iter().for_each(|piece| console.print(piece).unwrap());
        (Picture::from_pixels(&console), console.cursor())
    };
    let random = &mut Rng::with_seed(1);
    for _ in 0..in_scope!({ 300 } else { 20_000 }) {
        let mut pieces: Vec<String> = (0..random.u8(..24)).map(|_| random_piece(random)).collect();
        pieces.push("end".into());
        let mut plainest = Plainest::default();
        vte::Parser::new().advance(&mut plainest, pieces.concat().as_bytes());
        assert_eq!(shown(&pieces), shown(&[plainest.0]), "{:?}", pieces.concat());
    }
}
