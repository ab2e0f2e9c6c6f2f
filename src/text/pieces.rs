//! From a text to its glyphs and the ends of its lines.

use core::str::Bytes;

use crate::{
    controller::Color,
    packed::{Glyph, PackedFont},
};

pub enum Piece<'a> {
    Glyph(Glyph<'a>),
    NewLine,
}

pub struct Pieces<'t> {
    rest: Bytes<'t>,
    /// How many glyphs the first character of `rest` has given already.
    given: u8,
}

impl<'t> Pieces<'t> {
    pub fn of(text: &'t str) -> Self {
        Self { rest: text.bytes(), given: 0 }
    }

    /// Lines end as in embedded-graphics: at `\n`, with one `\r` before the end dropped.
    #[inline(always)]
    pub fn next<'a, C: Color>(&mut self, font: &PackedFont<'a, C>) -> Option<Piece<'a>> {
        let before = self.rest.clone();
        let byte = self.rest.next()?;
        // No font has a control character.
        match font.ascii.glyph(byte.into()) {
            Some(glyph) => Some(Piece::Glyph(glyph)),
            None if byte == b'\n' => Some(Piece::NewLine),
            None if byte == b'\r' && self.rest.clone().next().is_none_or(|next| next == b'\n') => {
                self.rest.next().map(|_| Piece::NewLine)
            }
            None => {
                let (glyph, times) = font.glyphs(char::from_u32(decode(byte, &mut self.rest))?);
                self.given += 1;
                if self.given < times {
                    self.rest = before;
                } else {
                    self.given = 0;
                }
                Some(Piece::Glyph(glyph))
            }
        }
    }

    /// Goes to the next line, and says whether there is one. If not, it stays where it is.
    pub fn skip_line(&mut self) -> bool {
        let mut behind = self.rest.clone();
        let has_an_end = behind.any(|byte| byte == b'\n');
        if has_an_end {
            self.rest = behind;
        }
        has_an_end
    }
}

/// Decodes UTF-8 in a third of the flash that `chars` takes.
fn decode(first: u8, rest: &mut Bytes<'_>) -> u32 {
    let mut code = u32::from(first);
    if code >= 0x80 {
        // Each further 1 at the top of the first byte stands for one more byte.
        let mut more = 0x40;
        while code & more != 0 {
            code = code << 6 | u32::from(rest.next().unwrap_or_default() & 0x3F);
            more <<= 5;
        }
        code &= more - 1;
    }
    code
}
