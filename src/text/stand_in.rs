//! What is shown for a character that a font lacks. Drawing, measuring and the console all ask here.

use crate::{
    controller::Color,
    packed::{Glyph, PackedFont},
};

/// The character that stands for this one, and how many times. One that takes no room is drawn no times.
pub fn stand_in(character: char) -> Option<(char, u8)> {
    let look_alike = match character {
        '…' => return Some(('.', 3)),
        // The soft hyphen, joiners, marks of direction, variation selectors and the byte order mark.
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => {
            return Some((' ', 0));
        }
        '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' => return Some((' ', 0)),
        '\t' | ' ' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => ' ',
        '‘'..='‛' | '′' | '‹' | '›' => '\'',
        '“'..='‟' | '″' | '«' | '»' => '"',
        '‐'..='―' | '−' => '-',
        '•' => '*',
        '。' => '.',
        '、' | '，' => ',',
        '！' => '!',
        '？' => '?',
        '：' => ':',
        '；' => ';',
        '（' => '(',
        '）' => ')',
        MU => MICRO,
        MICRO => MU,
        OMEGA => OHM,
        OHM => OMEGA,
        KELVIN => 'K',
        ORDINAL_O => '°',
        _ => return None,
    };
    Some((look_alike, 1))
}

// Units come in either spelling, and these look alike in source code too.
const MU: char = '\u{3BC}';
const MICRO: char = '\u{B5}';
const OMEGA: char = '\u{3A9}';
const OHM: char = '\u{2126}';
const KELVIN: char = '\u{212A}';
const ORDINAL_O: char = '\u{BA}';

impl<'a, C: Color> PackedFont<'a, C> {
    /// The glyph for a character, and how many times it is drawn.
    pub(crate) fn glyphs(&self, character: char) -> (Glyph<'a>, u8) {
        self.glyphs_by(character, |character| self.glyph(character.into()))
    }

    /// The same, where `look_up` finds the font's own glyphs.
    pub(crate) fn glyphs_by(
        &self,
        character: char,
        look_up: impl Fn(char) -> Option<Glyph<'a>>,
    ) -> (Glyph<'a>, u8) {
        if let Some(glyph) = look_up(character) {
            return (glyph, 1);
        }
        match stand_in(character) {
            Some((_, 0)) => (Glyph::BLANK, 1),
            Some((look_alike, times)) => match look_up(look_alike) {
                Some(glyph) => (glyph, times),
                None if look_alike == ' ' => (self.fallback.blanked(), 1),
                None => (self.fallback, 1),
            },
            None => (self.fallback, 1),
        }
    }
}
