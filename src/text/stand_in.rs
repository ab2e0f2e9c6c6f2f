//! What is shown for a character that a font lacks. Drawing, measuring and the console all ask here.

use core::{iter::repeat_n, ops::RangeInclusive};

use crate::{
    controller::Color,
    packed::{Glyph, PackedFont},
};

/// Stands for characters that take no room.
const UNSEEN: char = '\0';

// Units come in either spelling, and these look alike in source code too.
const MU: char = '\u{3BC}';
const MICRO: char = '\u{B5}';
const OMEGA: char = '\u{3A9}';
const OHM: char = '\u{2126}';
const KELVIN: char = '\u{212A}';
const ORDINAL_O: char = '\u{BA}';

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
    stand_for(MU..=MU, MICRO),
    stand_for(MICRO..=MICRO, MU),
    stand_for(OMEGA..=OMEGA, OHM),
    stand_for(OHM..=OHM, OMEGA),
    stand_for(KELVIN..=KELVIN, 'K'),
    stand_for(ORDINAL_O..=ORDINAL_O, '°'),
];

/// With codes of 16 bits, the table takes 200 bytes of flash less.
struct StandIn {
    first: u16,
    last: u16,
    look_alike: u16,
}

const fn stand_for(characters: RangeInclusive<char>, look_alike: char) -> StandIn {
    StandIn {
        first: *characters.start() as u16,
        last: *characters.end() as u16,
        look_alike: look_alike as u16,
    }
}

/// The character that stands for this one, and how many times.
pub fn stand_in(character: char) -> Option<(char, u8)> {
    let code = u16::try_from(character).ok()?;
    let row = STAND_INS.iter().find(|row| row.first <= code && code <= row.last)?;
    match char::from_u32(row.look_alike.into())? {
        UNSEEN => Some((UNSEEN, 0)),
        look_alike => Some((look_alike, if character == '…' { 3 } else { 1 })),
    }
}

impl<'a, C: Color> PackedFont<'a, C> {
    /// The glyph for a character, and how many times it is drawn.
    pub(crate) fn spelling(&self, character: char) -> (Glyph<'a>, u8) {
        match self.ascii.glyph(character) {
            Some(glyph) => (glyph, 1),
            None => self.own_or_stand_in(character),
        }
    }

    /// How far a character moves the pen.
    pub(crate) fn advance(&self, character: char) -> i32 {
        // Strips measure each text that they do not show, and this saves them an eighth of a frame.
        if let Some(advance) = self.ascii.advance(character) {
            return advance.into();
        }
        let (glyph, times) = self.spelling(character);
        glyph.advance() * i32::from(times)
    }

    fn own_or_stand_in(&self, character: char) -> (Glyph<'a>, u8) {
        if let Some(glyph) = self.glyph(character) {
            return (glyph, 1);
        }
        match stand_in(character) {
            Some((UNSEEN, _)) => (Glyph::BLANK, 1),
            Some((look_alike, times)) => match self.glyph(look_alike) {
                Some(glyph) => (glyph, times),
                None if look_alike == ' ' => (self.fallback.blanked(), 1),
                None => (self.fallback, 1),
            },
            None => (self.fallback, 1),
        }
    }

    pub(crate) fn glyphs(&self, character: char) -> impl Iterator<Item = Glyph<'a>> + use<'a, C> {
        let (glyph, times) = self.spelling(character);
        repeat_n(glyph, times.into())
    }
}
