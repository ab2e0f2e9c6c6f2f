//! What is shown for a character that a font lacks. Drawing, measuring and the console all ask here.

use core::ops::RangeInclusive;

use crate::{
    controller::Color,
    packed::{Glyph, PackedFont},
};

/// Stands for characters that take no room.
const UNSEEN: char = '\0';

const STAND_INS: &[StandIn] = &[
    stand_for('\t'..='\t', ' '),
    stand_for(' '..=' ', ' '),
    stand_for('\u{A0}'..='\u{A0}', ' '),
    stand_for('\u{2000}'..='\u{200A}', ' '),
    stand_for('\u{202F}'..='\u{202F}', ' '),
    stand_for('\u{3000}'..='\u{3000}', ' '),
    // The soft hyphen, joiners, marks of direction, variation selectors and the byte order mark.
    stand_for('\u{AD}'..='\u{AD}', UNSEEN),
    stand_for('\u{200B}'..='\u{200F}', UNSEEN),
    stand_for('\u{202A}'..='\u{202E}', UNSEEN),
    stand_for('\u{2060}'..='\u{2069}', UNSEEN),
    stand_for('\u{FE00}'..='\u{FE0F}', UNSEEN),
    stand_for('\u{FEFF}'..='\u{FEFF}', UNSEEN),
    stand_for('‘'..='‛', '\''),
    stand_for('′'..='′', '\''),
    stand_for('‹'..='›', '\''),
    stand_for('“'..='‟', '"'),
    stand_for('″'..='″', '"'),
    stand_for('«'..='«', '"'),
    stand_for('»'..='»', '"'),
    stand_for('‐'..='―', '-'),
    stand_for('−'..='−', '-'),
    stand_for('•'..='•', '*'),
    stand_for('…'..='…', '.'),
    stand_for('。'..='。', '.'),
    stand_for('、'..='、', ','),
    stand_for('，'..='，', ','),
    stand_for('！'..='！', '!'),
    stand_for('？'..='？', '?'),
    stand_for('：'..='：', ':'),
    stand_for('；'..='；', ';'),
    stand_for('（'..='（', '('),
    stand_for('）'..='）', ')'),
];

/// Every program with text has the table, so a row is four bytes.
struct StandIn {
    first: u16,
    further: u8,
    look_alike: u8,
}

const fn stand_for(characters: RangeInclusive<char>, look_alike: char) -> StandIn {
    let first = *characters.start() as u16;
    StandIn { first, further: (*characters.end() as u16 - first) as u8, look_alike: look_alike as u8 }
}

/// The ASCII character that stands for this one, and how many times.
pub fn stand_in(character: u32) -> Option<(char, u8)> {
    let row = STAND_INS.iter().find(|row| character.wrapping_sub(row.first.into()) <= row.further.into())?;
    let look_alike = char::from(row.look_alike);
    Some((look_alike, if character == u32::from('…') { 3 } else { u8::from(look_alike != UNSEEN) }))
}

impl<'a, C: Color> PackedFont<'a, C> {
    /// The glyph for a character, and how many times it is drawn.
    pub(crate) fn glyphs(&self, character: u32) -> (Glyph<'a>, u8) {
        self.glyphs_by(character, |character| self.glyph(character))
    }

    /// The same, where `look_up` finds the font's own glyphs.
    pub(crate) fn glyphs_by(
        &self,
        character: u32,
        look_up: impl Fn(u32) -> Option<Glyph<'a>>,
    ) -> (Glyph<'a>, u8) {
        if let Some(glyph) = look_up(character) {
            return (glyph, 1);
        }
        match stand_in(character) {
            Some((_, 0)) => (Glyph::BLANK, 1),
            Some((look_alike, times)) => match look_up(look_alike.into()) {
                Some(glyph) => (glyph, times),
                None if look_alike == ' ' => (self.fallback.blanked(), 1),
                None => (self.fallback, 1),
            },
            None => (self.fallback, 1),
        }
    }
}
