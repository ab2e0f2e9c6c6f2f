//! The glyphs that one font gives, by the options that were written for it.

use std::collections::{BTreeMap, BTreeSet};

use syn::{Error, LitInt, LitStr, Result, parse::Parser, spanned::Spanned};

use super::{
    bdf, built_in,
    characters::{Characters, basic, first_few, is_invisible, name},
    face::{Face, Glyph, Line, wrong_size},
    open_type, pcf,
    style::Style,
    web,
};
use crate::{
    arguments::{self, Arguments, Chosen},
    file::{self, File},
};

/// The options that a merged font takes too.
pub const OPTIONS: [&str; 6] = ["size", "chars", "weight", "face", "scale", "raise"];

/// The most pixels that a font's glyphs may have in all.
const MAX_PIXELS: usize = 32 << 20;

pub struct Source {
    /// None for a font of embedded-graphics.
    pub file: Option<File>,
    pub size: u32,
    pub line: Line,
    pub glyphs: BTreeMap<char, Glyph>,
    pub fallback: Glyph,
}

impl Source {
    /// `wanted` has the characters of `chars_from` that no earlier font has, if that option is given.
    pub fn read(
        arguments: &Arguments,
        gray: bool,
        size_if_it_scales: Option<u32>,
        wanted: Option<&BTreeSet<char>>,
    ) -> Result<Self> {
        let style = Style::from_arguments(arguments, gray, size_if_it_scales)?;
        let chosen = Characters::from_arguments(arguments)?;
        let scale = arguments.number("scale", 1..=16)?.map_or(1, |scale| scale.value as i32);
        let raise = arguments.option("raise", "a whole number of pixels from -128 to 127", |input| {
            Ok(Some(input.parse::<LitInt>()?.base10_parse::<i8>()?))
        })?;
        let raise = raise.map_or(0, |raise| i32::from(raise.value));
        let file = syn::parse2::<LitStr>(arguments.source.clone()).ok().map(File::read).transpose()?;
        let error = |cause: String| match &file {
            Some(file) => file.error(cause),
            None => Error::new(arguments.source.span(), cause),
        };

        let unpacked = file.as_ref().map_or(Ok(None), |file| web::unpack(&file.bytes)).map_err(error)?;
        let face = match &file {
            Some(file) => open(unpacked.as_ref().unwrap_or(&file.bytes), &style),
            None => built_in::open(&arguments::path.parse2(arguments.source.clone()).unwrap_or_default())
                .and_then(|face| as_it_is(face, &style)),
        }
        .map_err(error)?;
        let selected = match &chosen {
            Some(chosen) => select(chosen, &*face)?,
            None if wanted.is_some() => basic().filter(|&character| face.contains(character)).collect(),
            None => face.usual_characters(),
        };
        let found = wanted.into_iter().flatten().filter(|&&character| face.contains(character));
        let characters: BTreeSet<char> = selected.iter().chain(found).copied().collect();

        let finish = |glyph: Glyph| glyph.trimmed(gray).scaled(scale).raised(raise);
        let mut glyphs = BTreeMap::new();
        let mut pixels = 0;
        for character in characters {
            let glyph = finish(face.glyph(character).map_err(error)?);
            pixels += glyph.bitmap.levels.len();
            if pixels > MAX_PIXELS {
                return Err(error(super::pack::too_large()));
            }
            glyphs.insert(character, glyph);
        }
        check_ink(&glyphs, chosen.is_some() || wanted.is_some(), &*face).map_err(error)?;
        let size = face.size() * scale as u32;
        let line = Line { ascent: face.line().ascent * scale, descent: face.line().descent * scale };
        let fallback = finish(face.fallback().map_err(error)?);
        drop(face);
        Ok(Self { file, size, line, glyphs, fallback })
    }
}

fn open<'a>(bytes: &'a [u8], style: &Style) -> std::result::Result<Box<dyn Face + 'a>, String> {
    match bytes.first_chunk() {
        Some([0, 1, 0, 0] | b"OTTO" | b"true" | b"ttcf") => open_type::open(bytes, style),
        Some(b"\x01fcp") => as_it_is(pcf::open(bytes)?, style),
        _ if file::opening(bytes).contains("STARTFONT") => as_it_is(bdf::open(&file::text(bytes))?, style),
        _ => Err(file::unknown_kind(
            bytes,
            "TrueType, OpenType, WOFF, OTB, BDF or PCF font",
            "name one of those",
        )),
    }
}

/// For a font that offers no choice.
fn as_it_is<'a>(face: Box<dyn Face + 'a>, style: &Style) -> std::result::Result<Box<dyn Face + 'a>, String> {
    if style.weight.is_some() || style.face.is_some() {
        return Err("this font has one face and one weight; leave out `face` and `weight`".into());
    }
    if style.size.is_some_and(|size| size != face.size()) {
        Err(wrong_size(&[face.size()]))
    } else {
        Ok(face)
    }
}

/// A character that is named must be there. A range takes what is there, which must be something.
fn select(chosen: &Chosen<Characters>, face: &dyn Face) -> Result<BTreeSet<char>> {
    let Characters { named, ranges, .. } = &chosen.value;
    let is_there = |character: &char| !character.is_control() && face.contains(*character);
    let mut kept: BTreeSet<char> = named.iter().copied().filter(is_there).collect();
    let mut missing: Vec<String> =
        named.difference(&kept).filter(|&&named| !is_invisible(named)).map(name).collect();
    for range in ranges {
        let found: Vec<char> = range.clone().filter(is_there).collect();
        if found.is_empty() {
            missing.push(format!("all from {} to {}", name(range.start()), name(range.end())));
        }
        kept.extend(found);
    }
    if missing.is_empty() {
        return Ok(kept);
    }
    let names = first_few(&missing);
    let message =
        format!("the font lacks {names}; take that out of `chars`, or choose {}", face.other_choice());
    Err(Error::new(chosen.span, message))
}

fn check_ink(
    glyphs: &BTreeMap<char, Glyph>,
    are_chosen: bool,
    face: &dyn Face,
) -> std::result::Result<(), String> {
    // Some icon fonts draw a © or an accent, and no letter.
    let counts = |character: char| are_chosen || basic().any(|basic| basic == character);
    if glyphs.iter().any(|(&character, glyph)| glyph.bitmap.width > 0 && counts(character)) {
        return Ok(());
    }
    if !are_chosen {
        let has_ink = |&character: &char| {
            face.contains(character)
                && face.glyph(character).is_ok_and(|glyph| glyph.trimmed(true).bitmap.width > 0)
        };
        let first = ('\u{A1}'..=char::MAX).find(has_ink);
        let example = first.map(|first| format!(", such as `chars = '{}'`", first.escape_unicode()));
        return Err(format!(
            "the font has no ASCII letters or digits; name the icons or characters that you want with `chars`{}",
            example.unwrap_or_default()
        ));
    }
    if glyphs.keys().all(|&character| character.is_whitespace() || is_invisible(character)) {
        return Ok(());
    }
    Err("every character would be blank; choose a larger size, or a font that has outlines and not colour pictures".into())
}
