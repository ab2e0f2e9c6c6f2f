//! The room that a font's characters and lines take, once all of its sources are merged.

use syn::{Error, Result, spanned::Spanned};

use super::face::{Font, Glyph, Line, hollow_box};
use crate::arguments::{Arguments, Chosen};

pub const OPTIONS: [&str; 3] = ["line_height", "equal_digits", "advance"];

pub fn apply(arguments: &Arguments, font: &mut Font) -> Result<()> {
    if arguments.switch("equal_digits")? == Some(true) {
        make_digits_equal(font).map_err(|cause| Error::new(arguments.source.span(), cause))?;
    }
    if let Some(Chosen { value, span }) = arguments.number("advance", 1..=255)? {
        set_advance(font, value as usize).map_err(|cause| Error::new(span, cause))?;
    }
    // A line is as tall as its tallest glyph, so that text never leaves its measured rows.
    for glyph in font.glyphs.values().chain([&font.fallback]) {
        font.line.ascent = font.line.ascent.max(-glyph.y);
        font.line.descent = font.line.descent.max(glyph.bottom());
    }
    if let Some(Chosen { value, span }) = arguments.number("line_height", 1..=1024)? {
        set_line_height(font, value as i32).map_err(|cause| Error::new(span, cause))?;
    }
    Ok(())
}

/// Shares the difference between both sides, as far as that keeps its ink in the new room.
fn centre(glyph: &mut Glyph, advance: i32) {
    let spare = advance - glyph.bitmap.width as i32;
    if glyph.bitmap.width > 0 {
        glyph.x = (glyph.x + advance.saturating_sub(glyph.advance) / 2).clamp(spare.min(0), spare.max(0));
    }
    glyph.advance = advance;
}

fn make_digits_equal(font: &mut Font) -> std::result::Result<(), &'static str> {
    let widest = font.glyphs.range('0'..='9').map(|(_, digit)| digit.advance).max();
    let widest = widest.ok_or("the font has no digits; add them to `chars`, or leave out `equal_digits`")?;
    for (_, digit) in font.glyphs.range_mut('0'..='9').filter(|(_, digit)| digit.advance < widest) {
        centre(digit, widest);
    }
    Ok(())
}

fn set_advance(font: &mut Font, advance: usize) -> std::result::Result<(), String> {
    let widest = font.glyphs.iter().max_by_key(|(_, glyph)| glyph.bitmap.width);
    if let Some((character, glyph)) = widest.filter(|(_, glyph)| glyph.bitmap.width > advance) {
        let width = glyph.bitmap.width;
        return Err(format!(
            "{character:?} is {width} pixels wide; set `advance = {width}` or more, or choose fewer `chars` or a smaller size"
        ));
    }
    if font.fallback.bitmap.width > advance {
        font.fallback.bitmap = hollow_box(advance, font.fallback.bitmap.height);
    }
    for glyph in font.glyphs.values_mut().chain([&mut font.fallback]) {
        if glyph.advance != 0 {
            centre(glyph, advance as i32);
        } else if glyph.bitmap.width > 0 {
            // An accent stays on the character before it.
            glyph.x = -((advance + glyph.bitmap.width).div_ceil(2) as i32);
        }
    }
    Ok(())
}

/// Shares the difference between top and bottom, as far as that keeps the ink in the line.
fn set_line_height(font: &mut Font, height: i32) -> std::result::Result<(), String> {
    let inked = || font.glyphs.values().filter(|glyph| glyph.bitmap.width > 0);
    let above = inked().map(|glyph| -glyph.y).fold(0, i32::max);
    let below = inked().map(Glyph::bottom).max().unwrap_or(0);
    let least = above + below;
    if height < least {
        return Err(format!(
            "the font's ink is {least} rows tall; set `line_height = {least}` or more, or choose fewer `chars` or a smaller size"
        ));
    }
    let spare = height.saturating_sub(font.line.ascent).saturating_sub(font.line.descent);
    let ascent = (font.line.ascent + spare / 2).clamp(above, height - below);
    font.line = Line { ascent, descent: height - ascent };

    // The box for a lacking character gives way to those that the user chose.
    let fallback = &mut font.fallback;
    if fallback.bitmap.height > height as usize {
        fallback.bitmap = hollow_box(fallback.bitmap.width, height as usize);
    }
    fallback.y = fallback.y.clamp(-ascent, font.line.descent - fallback.bitmap.height as i32);
    Ok(())
}
