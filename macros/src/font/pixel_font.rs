//! What BDF and PCF have in common: named properties, and a bitmap for each code.

use std::collections::HashMap;

use super::{
    charset::Charset,
    face::{Face, Glyph, Line},
};

/// The widest and tallest bitmap that is read. The packed format then has the last word.
pub const MAX_SIDE: i32 = 1024;

#[derive(Default)]
pub struct Properties(pub HashMap<String, String>);

impl Properties {
    pub fn length(&self, name: &str) -> Option<i32> {
        self.0.get(name)?.parse().ok().filter(|length: &i32| (-MAX_SIDE..=MAX_SIDE).contains(length))
    }

    fn charset(&self) -> Charset {
        let text = |name: &str| self.0.get(name).map_or("", String::as_str);
        // An X11 font's name has fourteen fields, and ends in the same two.
        let fields: Vec<&str> = text("FONT").split('-').collect();
        match (text("CHARSET_REGISTRY"), &fields[..]) {
            ("", [.., registry, encoding]) if fields.len() == 15 => {
                Some(Charset::new(registry, encoding)).filter(|charset| charset.unknown().is_none())
            }
            (registry, _) => Some(Charset::new(registry, text("CHARSET_ENCODING"))),
        }
        .unwrap_or_else(|| Charset::new("", ""))
    }
}

/// `draw` makes a glyph of its entry, which happens only if it is kept.
pub struct PixelFont<E, D> {
    size: u32,
    line: Line,
    charset: Charset,
    entries: HashMap<char, E>,
    draw: D,
}

impl<E, D: Fn(&E) -> Result<Glyph, String>> PixelFont<E, D> {
    /// `line` counts where the properties are silent.
    pub fn new(properties: &Properties, line: Line, entries: Vec<(u32, E)>, draw: D) -> Self {
        let line = Line {
            ascent: properties.length("FONT_ASCENT").unwrap_or(line.ascent),
            descent: properties.length("FONT_DESCENT").unwrap_or(line.descent),
        };
        let charset = properties.charset();
        Self {
            size: properties.length("PIXEL_SIZE").unwrap_or(line.ascent + line.descent).unsigned_abs(),
            line,
            entries: entries
                .into_iter()
                .filter_map(|(code, entry)| Some((charset.character(code)?, entry)))
                .collect(),
            charset,
            draw,
        }
    }
}

impl<E, D: Fn(&E) -> Result<Glyph, String>> Face for PixelFont<E, D> {
    fn size(&self) -> u32 {
        self.size
    }

    fn line(&self) -> Line {
        self.line
    }

    fn contains(&self, character: char) -> bool {
        self.entries.contains_key(&character)
    }

    fn glyph(&self, character: char) -> Result<Glyph, String> {
        (self.draw)(&self.entries[&character])
    }

    fn other_choice(&self) -> String {
        match self.charset.unknown() {
            Some(name) => {
                format!("a Unicode (ISO10646) copy of it, since only ASCII is known of its encoding, {name}")
            }
            None => "another font".into(),
        }
    }
}
