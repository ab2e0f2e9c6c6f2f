//! TrueType, OpenType and OTB: choosing the face, its weight, and its bitmaps or its outlines.

use skrifa::{
    FontRef, GlyphId, MetadataProvider, Tag,
    charmap::Charmap,
    instance::{Location, Size},
    raw::FileRef,
    string::StringId,
};

use super::{
    face::{Face, Glyph, Line, broken, list, wrong_size},
    outline::Outlines,
    strike::Strike,
    style::{FaceName, Style},
};

const WEIGHT: Tag = Tag::new(b"wght");
const REGULAR: f32 = 400.0;

struct OpenType<'a> {
    characters: Charmap<'a>,
    size: u32,
    line: Line,
    strike: Option<Strike<'a>>,
    outlines: Option<Outlines<'a>>,
}

pub fn open<'a>(bytes: &'a [u8], style: &Style) -> Result<Box<dyn Face + 'a>, String> {
    let font = choose_face(bytes, style.face.as_ref())?;
    let tables = font.table_directory.table_records();
    let is_cut =
        tables.iter().any(|table| u64::from(table.offset()) + u64::from(table.length()) > bytes.len() as u64);
    if tables.is_empty() || is_cut {
        return Err(broken("a table is missing"));
    }
    let has = |name: &[u8; 4]| font.table_data(Tag::new(name)).is_some_and(|table| !table.is_empty());
    let has_outlines = [b"glyf", b"CFF ", b"CFF2"].into_iter().any(has);
    let strikes = Strike::all(&font);
    let sizes: Vec<u32> = strikes.iter().map(Strike::size).collect();
    let size = match (has_outlines, &sizes[..], style.size) {
        (true, _, Some(size)) => size,
        (true, _, None) => style
            .size_if_it_scales
            .ok_or("this font can have any size, so give one in pixels, such as `size = 16`")?,
        (false, [], _) if has(b"CBDT") || has(b"sbix") => {
            return Err(
                "the font has only colour pictures; choose one that has outlines, such as Noto Emoji".into(),
            );
        }
        (false, [], _) => return Err(broken("it has neither outlines nor bitmaps")),
        (false, &[only], None) => only,
        (false, _, Some(size)) if sizes.contains(&size) => size,
        (false, _, _) => return Err(wrong_size(&sizes)),
    };

    let location = choose_weight(&font, style.weight)?;
    let metrics = font.metrics(Size::new(size as f32), &location);
    let scaled_line = Line {
        ascent: metrics.ascent.round() as i32,
        descent: (metrics.leading - metrics.descent).round() as i32,
    };
    let strike = strikes.into_iter().find(|strike| strike.size() == size);
    Ok(Box::new(OpenType {
        characters: font.charmap(),
        size,
        line: strike.as_ref().and_then(Strike::line).unwrap_or(scaled_line),
        strike,
        outlines: has_outlines
            .then(|| Outlines::new(font.clone(), size, location, style.gray))
            .transpose()?,
    }))
}

fn choose_face<'a>(bytes: &'a [u8], wanted: Option<&FaceName>) -> Result<FontRef<'a>, String> {
    let Some(wanted) = wanted else { return FontRef::from_index(bytes, 0).map_err(broken) };
    let faces: Vec<FontRef<'a>> =
        FileRef::new(bytes).map_err(broken)?.fonts().collect::<Result<_, _>>().map_err(broken)?;
    let name = |face: &FontRef<'_>| {
        face.localized_strings(StringId::FULL_NAME)
            .english_or_first()
            .map(|name| name.to_string())
            .unwrap_or_default()
    };
    let found = match wanted {
        FaceName::Number(number) => faces.get(*number),
        FaceName::Name(wanted) => faces.iter().find(|face| name(face).eq_ignore_ascii_case(wanted)),
    };
    found.cloned().ok_or_else(|| {
        let names = faces.iter().enumerate().map(|(number, face)| format!("{number} or {:?}", name(face)));
        format!("the file has no such face; set `face` to one of: {}", list(names))
    })
}

fn choose_weight(font: &FontRef<'_>, weight: Option<u32>) -> Result<Location, String> {
    let Some(weight) = weight.map(|weight| weight as f32) else {
        // A file's own default may be its thinnest. The library takes the nearest weight that the font has.
        return Ok(font.axes().location([(WEIGHT, REGULAR)]));
    };
    match font.axes().get_by_tag(WEIGHT) {
        Some(axis) if (axis.min_value()..=axis.max_value()).contains(&weight) => {
            Ok(font.axes().location([(WEIGHT, weight)]))
        }
        Some(axis) => Err(format!(
            "this font's weights go from {} to {}; choose one of those",
            axis.min_value(),
            axis.max_value()
        )),
        None if font.attributes().weight.value() == weight => Ok(Location::default()),
        None => Err(format!(
            "this font has only the weight {}; leave out `weight`, and name the file or the `face` of the one that you want",
            font.attributes().weight.value()
        )),
    }
}

impl OpenType<'_> {
    fn id(&self, character: char) -> Option<GlyphId> {
        self.characters.map(character).filter(|id| id.to_u32() != 0)
    }

    fn bitmap(&self, id: GlyphId) -> Option<Glyph> {
        self.strike.as_ref()?.glyph(id)
    }
}

impl Face for OpenType<'_> {
    fn size(&self) -> u32 {
        self.size
    }

    fn line(&self) -> Line {
        self.line
    }

    fn contains(&self, character: char) -> bool {
        self.id(character).is_some_and(|id| self.outlines.is_some() || self.bitmap(id).is_some())
    }

    fn glyph(&self, character: char) -> Result<Glyph, String> {
        let lacks = || broken(format!("{character:?} has no picture"));
        let id = self.id(character).ok_or_else(lacks)?;
        match self.bitmap(id) {
            Some(glyph) => Ok(glyph),
            None => self.outlines.as_ref().ok_or_else(lacks)?.glyph(id, character),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A font of nothing but its weight axis.
    fn with_weights(least: u16, default: u16, most: u16) -> Vec<u8> {
        let words = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
        let directory = [words(&[1, 0, 1, 0, 0, 0]), b"fvar".into(), words(&[0, 0, 0, 28, 0, 36])];
        let axis = [
            words(&[1, 0, 16, 2, 1, 20, 0, 8]),
            b"wght".into(),
            words(&[least, 0, default, 0, most, 0, 0, 256]),
        ];
        [directory, axis].concat().concat()
    }

    #[test]
    fn the_usual_weight_is_the_nearest_to_400() {
        for (least, default, most, expected) in
            [(100, 100, 900, 400), (100, 900, 900, 400), (500, 700, 900, 500), (100, 100, 300, 300)]
        {
            let file = with_weights(least, default, most);
            let font = FontRef::new(&file).unwrap();
            let [usual, chosen] = [None, Some(expected)].map(|weight| choose_weight(&font, weight).unwrap());
            assert_eq!(usual.coords(), chosen.coords());
            assert_ne!(usual.coords(), [skrifa::instance::NormalizedCoord::ZERO]);
        }
    }
}
