//! From a text to its glyphs and its size.

use core::{
    fmt::{self, Write},
    str::Bytes,
};

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use crate::{
    controller::Color,
    packed::{Glyph, PackedFont, wrapping_sum},
};

pub enum Piece<'a> {
    Glyph(Glyph<'a>),
    NewLine,
}

impl<'a, C: Color> PackedFont<'a, C> {
    /// The size of `text`: how far its longest line moves the pen, by the height of its lines.
    #[must_use]
    pub fn measure(&self, text: &str) -> Size {
        let mut ruler = Ruler::default();
        ruler.add(self, text, |_, _| {});
        ruler.size(self)
    }

    /// [`measure`](Self::measure) for a number or `format_args!`, with no buffer.
    #[must_use]
    pub fn measure_formatted(&self, text: impl fmt::Display) -> Size {
        let mut ruler = Ruler::default();
        in_pieces(text, |piece| ruler.add(self, piece, |_, _| {}));
        ruler.size(self)
    }

    /// The smallest rectangle around the pixels of `text`, if it is drawn at (0, 0). Blank text gives an
    /// empty one.
    #[must_use]
    pub fn ink(&self, text: &str) -> Rectangle {
        let mut ink = Ink::NONE;
        Ruler::default().add(self, text, |glyph, pen| ink.add(self, glyph, pen));
        ink.rectangle()
    }

    /// [`ink`](Self::ink) for a number or `format_args!`, with no buffer.
    #[must_use]
    pub fn ink_formatted(&self, text: impl fmt::Display) -> Rectangle {
        let mut ink = Ink::NONE;
        let mut ruler = Ruler::default();
        in_pieces(text, |piece| ruler.add(self, piece, |glyph, pen| ink.add(self, glyph, pen)));
        ink.rectangle()
    }

    /// Takes a character off `text`. Lines end as in embedded-graphics: at `\n`, with one `\r` before
    /// the end dropped.
    #[inline(always)]
    pub(crate) fn next_piece(&self, text: &mut Bytes<'_>) -> Option<Piece<'a>> {
        let byte = text.next()?;
        // No font has a control character.
        match self.ascii.glyph(byte.into()) {
            Some(glyph) => Some(Piece::Glyph(glyph)),
            None if byte == b'\n' => Some(Piece::NewLine),
            None if byte == b'\r' && text.clone().next().is_none_or(|next| next == b'\n') => {
                text.next().map(|_| Piece::NewLine)
            }
            None => Some(Piece::Glyph(self.other_glyph(decode(byte, text)))),
        }
    }
}

/// Decodes UTF-8 in a third of the flash that `chars` takes.
fn decode(first: u8, rest: &mut Bytes<'_>) -> u32 {
    let mut code = u32::from(first);
    if code >= 0x80 {
        // Each further 1 at the top of the first byte stands for one more byte.
        let mut more = 0x40;
        while code & more != 0 {
            code = code << 6 | u32::from(rest.next().unwrap_or(0) & 0x3F);
            more <<= 5;
        }
        code &= more - 1;
    }
    code
}

/// Follows a text from (0, 0).
#[derive(Default)]
struct Ruler {
    /// The top left of the next character.
    at: Point,
    longest: i32,
}

impl Ruler {
    /// `place` gets each glyph with its pen.
    fn add<C: Color>(
        &mut self,
        font: &PackedFont<'_, C>,
        text: &str,
        mut place: impl FnMut(Glyph<'_>, Point),
    ) {
        let mut rest = text.bytes();
        while let Some(piece) = font.next_piece(&mut rest) {
            match piece {
                Piece::Glyph(glyph) => {
                    place(glyph, wrapping_sum(self.at, Point::new(0, font.ascent() as i32)));
                    self.at.x = self.at.x.saturating_add(glyph.advance());
                    self.longest = self.longest.max(self.at.x);
                }
                Piece::NewLine => {
                    self.at = Point::new(0, self.at.y.saturating_add_unsigned(font.line_height()))
                }
            }
        }
    }

    fn size<C: Color>(&self, font: &PackedFont<'_, C>) -> Size {
        Size::new(self.longest as u32, self.at.y as u32 + font.line_height())
    }
}

/// The corners of the pixels so far. The second lies just outside them.
struct Ink {
    top_left: Point,
    bottom_right: Point,
}

impl Ink {
    const NONE: Self =
        Self { top_left: Point::new_equal(i32::MAX), bottom_right: Point::new_equal(i32::MIN) };

    fn add<C: Color>(&mut self, font: &PackedFont<'_, C>, glyph: Glyph<'_>, pen: Point) {
        if glyph.columns() > 0 && glyph.rows() > 0 {
            let size = font.along_packing(Point::new(glyph.columns() as i32, glyph.rows() as i32));
            let corner = wrapping_sum(pen, font.along_packing(glyph.corner()));
            self.top_left = self.top_left.component_min(corner);
            self.bottom_right = self.bottom_right.component_max(wrapping_sum(corner, size));
        }
    }

    fn rectangle(&self) -> Rectangle {
        let Self { top_left, bottom_right } = *self;
        if top_left.x > bottom_right.x {
            return Rectangle::zero();
        }
        Rectangle::new(
            top_left,
            Size::new(bottom_right.x.abs_diff(top_left.x), bottom_right.y.abs_diff(top_left.y)),
        )
    }
}

/// Hands `take` the text in pieces that, laid out one after the other, look as the whole does.
pub fn in_pieces(text: impl fmt::Display, take: impl FnMut(&str)) {
    struct Pieces<F> {
        take: F,
        dropped_a_return: bool,
    }

    impl<F: FnMut(&str)> Write for Pieces<F> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            if !piece.is_empty() {
                // It turns out not to have ended a line. Of these two, the second is dropped in its place.
                if self.dropped_a_return && !piece.starts_with('\n') {
                    (self.take)("\r\r");
                }
                (self.take)(piece);
                self.dropped_a_return = piece.ends_with('\r');
            }
            Ok(())
        }
    }

    // Only `text` itself can fail here, and what it wrote until then is shown.
    let _ = write!(Pieces { take, dropped_a_return: false }, "{text}");
}
