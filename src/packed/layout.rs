//! From a text to its glyphs and its size.

use core::{
    fmt::{self, Write},
    str::Bytes,
};

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Glyph, PackedFont};
use crate::controller::Color;

impl<'a, C: Color> PackedFont<'a, C> {
    /// The size of `text`: its longest line by the height of its lines. Use it to centre text.
    #[must_use]
    pub fn measure(&self, text: &str) -> Size {
        let mut ruler = Ruler::default();
        ruler.add(self, text);
        ruler.size(self)
    }

    /// [`measure`](Self::measure) for a number or `format_args!`, with no buffer.
    #[must_use]
    pub fn measure_formatted(&self, text: impl fmt::Display) -> Size {
        let mut ruler = Ruler::default();
        in_pieces(text, |piece| ruler.add(self, piece));
        ruler.size(self)
    }

    /// The smallest rectangle around the pixels of `text`, if it is drawn at (0, 0). It has no size for blank text.
    #[must_use]
    pub fn ink(&self, text: &str) -> Rectangle {
        let mut corners: Option<[Point; 2]> = None;
        let mut rest = text.bytes();
        let mut base = self.ascent() as i32;
        while self
            .each_of_line(&mut rest, 0, |glyph, x| {
                let turn = |x: i32, y: i32| if self.transposed { Point::new(y, x) } else { Point::new(x, y) };
                let first = Point::new(x, base) + turn(glyph.corner().0, glyph.corner().1);
                let last = first + turn(glyph.columns() as i32 - 1, glyph.rows() as i32 - 1);
                let [least, most] = corners.unwrap_or([first, last]);
                corners = Some([least.component_min(first), most.component_max(last)]);
            })
            .1
        {
            base += self.line_height() as i32;
        }
        corners.map_or(Rectangle::zero(), |[least, most]| Rectangle::with_corners(least, most))
    }

    /// Takes a line off `text`, and calls `place` with each glyph that has pixels, and the pen's x.
    /// Gives the x at its end, and whether another line follows.
    ///
    /// Lines end as in embedded-graphics: at `\n`, with one `\r` before the end dropped.
    pub(crate) fn each_of_line(
        &self,
        text: &mut Bytes<'_>,
        mut x: i32,
        mut place: impl FnMut(Glyph<'a>, i32),
    ) -> (i32, bool) {
        while let Some(byte) = text.next() {
            let glyph = match self.common_glyph(byte) {
                Some(glyph) => glyph,
                None if byte == b'\n' => return (x, true),
                None if byte == b'\r' && text.clone().next().is_none_or(|next| next == b'\n') => {
                    continue;
                }
                None => self.other_glyph(decode(byte, text)),
            };
            let at = x;
            x = x.wrapping_add(glyph.advance());
            if glyph.columns() > 0 {
                place(glyph, at);
            }
        }
        (x, false)
    }
}

/// Decodes UTF-8 in a third of the flash that `chars` takes.
#[inline(always)]
fn decode(first: u8, rest: &mut Bytes<'_>) -> u32 {
    let mut code = u32::from(first);
    if code >= 0x80 {
        // Each further 1 at the top of the first byte stands for one more byte.
        let mut more = 0x40;
        while code & more != 0 {
            (code, more) = (code << 6 | u32::from(rest.next().unwrap_or(0) & 0x3F), more << 5);
        }
        code &= more - 1;
    }
    code
}

#[derive(Default)]
struct Ruler {
    line: i32,
    longest: u32,
    breaks: u32,
}

impl Ruler {
    fn add<C: Color>(&mut self, font: &PackedFont<'_, C>, text: &str) {
        let mut text = text.bytes();
        loop {
            let (end, has_more) = font.each_of_line(&mut text, self.line, |_, _| {});
            (self.line, self.longest) = (end, self.longest.max(end as u32));
            if !has_more {
                return;
            }
            (self.line, self.breaks) = (0, self.breaks.saturating_add(1));
        }
    }

    fn size<C: Color>(&self, font: &PackedFont<'_, C>) -> Size {
        Size::new(self.longest, self.breaks.saturating_add(1).saturating_mul(font.line_height()))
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
