//! The fonts, texts and displays that the cases are made of.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use fastrand::Rng;
use ssd13xx::{
    Display, PackedFont, Rotation,
    bus::{DataFormat, DisplayError, WriteOnlyDataCommand},
    panel::Panel,
};
use ssd13xx_macros::include_font;

pub type Font = PackedFont<'static, BinaryColor>;

pub const FONTS: [(&str, Font); 6] = [
    ("ascii", include_font!(ascii::FONT_6X10)),
    ("turned", include_font!(ascii::FONT_5X8, rotation = Deg90)),
    ("latin", include_font!(iso_8859_1::FONT_6X10)),
    ("greek", include_font!(iso_8859_7::FONT_7X13)),
    ("italic", include_font!("/usr/share/fonts/truetype/liberation2/LiberationSerif-Italic.ttf", size = 14)),
    (
        "japanese",
        include_font!(
            "/usr/share/fonts/X11/misc/12x13ja.pcf.gz",
            chars = [' '..='~', "…、。「」（）！\u{3000}温度高電池接続ー", 'ぁ'..='ヶ']
        ),
    ),
];

pub const ROTATIONS: [Rotation; 4] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

/// The pieces of each kind of text, between bars.
const VOCABULARIES: [&str; 6] = [
    "Fan |on |Temp |21.5 |jiffy |a |Brightness |(off) |  |\n|48%|fjord",
    "SN-|0123456789|ABCDEFGH|-|Wi-Fi |eu-west-1|/dev/| |-40|a4:cf:12",
    "温度|高|電池|接続|。|、|「|」|メッセージ|WiFi| |21|！|\u{3000}",
    "I’m |“late” |– |…|café|21\u{A0}°C |Tempe\u{AD}ratur|\t|\u{200B}|«a» |ok ",
    "5 |μg |µs |kΩ |k\u{2126} |21ºC |300\u{212A} |V|\n",
    "one|\r\n|\r|\n| |two words|\r\r",
];

pub fn one_of<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

pub fn text(random: &mut Rng) -> String {
    let pieces = Vec::from_iter(one_of(random, &VOCABULARIES).split('|'));
    (0..random.u8(..9)).map(|_| one_of(random, &pieces)).collect()
}

/// It may be off the screen.
pub fn point(random: &mut Rng) -> Point {
    Point::new(random.i32(-30..140), random.i32(-30..100))
}

pub fn area(random: &mut Rng) -> Rectangle {
    Rectangle::new(point(random), Size::new(random.u32(..90), random.u32(..70)))
}

pub struct NoBus;

impl WriteOnlyDataCommand for NoBus {
    fn send_commands(&mut self, _commands: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _data: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

/// The frame of a new display, once it is drawn on.
pub fn drawn<P: Panel>(panel: P, rotation: Rotation, draw: impl FnOnce(&mut Display<NoBus, P>)) -> Vec<u8> {
    let mut display = Display::new(NoBus, panel).with_rotation(rotation);
    draw(&mut display);
    display.raw().to_vec()
}
