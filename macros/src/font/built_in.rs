//! The fonts of embedded-graphics, by name.

use std::collections::BTreeSet;

use embedded_graphics::{
    image::GetPixel,
    mono_font::{
        self, MonoFont,
        mapping::{self, StrGlyphMapping},
    },
    prelude::*,
};

use super::face::{Face, Glyph, Line};
use crate::bitmap::Bitmap;

struct CharacterSet {
    name: &'static str,
    mapping: StrGlyphMapping<'static>,
    fonts: &'static [(&'static str, MonoFont<'static>)],
}

macro_rules! set {
    ($set:ident, $mapping:ident) => {
        set!($set, $mapping: FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12 FONT_6X13 FONT_6X13_BOLD
            FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC FONT_7X14 FONT_7X14_BOLD FONT_8X13
            FONT_8X13_BOLD FONT_8X13_ITALIC FONT_9X15 FONT_9X15_BOLD FONT_9X18 FONT_9X18_BOLD FONT_10X20)
    };
    ($set:ident, $mapping:ident: $($font:ident)*) => {
        CharacterSet {
            name: stringify!($set),
            mapping: mapping::$mapping,
            fonts: &[$((stringify!($font), mono_font::$set::$font)),*],
        }
    };
}

const SETS: &[CharacterSet] = &[
    set!(ascii, ASCII),
    set!(iso_8859_1, ISO_8859_1),
    set!(iso_8859_2, ISO_8859_2),
    set!(iso_8859_3, ISO_8859_3),
    set!(iso_8859_4, ISO_8859_4),
    set!(iso_8859_5, ISO_8859_5),
    set!(iso_8859_7, ISO_8859_7),
    set!(iso_8859_9, ISO_8859_9),
    set!(iso_8859_10, ISO_8859_10),
    set!(iso_8859_13, ISO_8859_13),
    set!(iso_8859_14, ISO_8859_14),
    set!(iso_8859_15, ISO_8859_15),
    set!(iso_8859_16, ISO_8859_16),
    set!(jis_x0201, JIS_X0201: FONT_6X13 FONT_7X14 FONT_8X13 FONT_9X15 FONT_9X18 FONT_10X20),
];

struct BuiltIn {
    font: &'static MonoFont<'static>,
    mapping: &'static StrGlyphMapping<'static>,
}

/// `path` ends in a character set and a font.
pub fn open(path: &[String]) -> Result<Box<dyn Face>, String> {
    let [.., set, font] = path else {
        return Err("begin with a file's path in quotes, or with a font of embedded-graphics such as ascii::FONT_6X10".into());
    };
    let set = SETS.iter().find(|known| known.name == set).ok_or_else(|| {
        let names: Vec<&str> = SETS.iter().map(|set| set.name).collect();
        format!("embedded-graphics has no character set `{set}`; choose among: {}", names.join(", "))
    })?;
    let (_, font) = set.fonts.iter().find(|(name, _)| name == font).ok_or_else(|| {
        let names: Vec<&str> = set.fonts.iter().map(|(name, _)| *name).collect();
        format!("`{}` has no font `{font}`; choose among: {}", set.name, names.join(", "))
    })?;
    Ok(Box::new(BuiltIn { font, mapping: &set.mapping }))
}

impl Face for BuiltIn {
    fn size(&self) -> u32 {
        self.font.character_size.height
    }

    fn line(&self) -> Line {
        let ascent = self.font.baseline as i32 + 1;
        Line { ascent, descent: self.size() as i32 - ascent }
    }

    fn contains(&self, character: char) -> bool {
        self.mapping.contains(character)
    }

    fn glyph(&self, character: char) -> Result<Glyph, String> {
        let Size { width, height } = self.font.character_size;
        let index = self.font.glyph_mapping.index(character) as u32;
        let per_row = self.font.image.size().width / width;
        let corner = Point::zero() + Size::new(index % per_row * width, index / per_row * height);
        let is_lit = |x, y| {
            self.font.image.pixel(corner + Size::new(x as u32, y as u32)).is_some_and(|color| color.is_on())
        };
        let bitmap = Bitmap::from_fn(width as usize, height as usize, |x, y| 15 * u8::from(is_lit(x, y)));
        Ok(Glyph { advance: width as i32, x: 0, y: -self.line().ascent, bitmap })
    }

    fn usual_characters(&self) -> BTreeSet<char> {
        self.mapping.chars().filter(|&character| character >= ' ').collect()
    }

    /// The mapping gives the font's own stand-in for what it lacks.
    fn fallback(&self) -> Result<Glyph, String> {
        self.glyph(char::MAX)
    }

    fn other_choice(&self) -> String {
        "another character set, such as iso_8859_1".into()
    }
}
