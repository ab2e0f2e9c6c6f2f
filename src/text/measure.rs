//! The size of a text, and of its ink.

use core::fmt;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{in_pieces, next_character, without_return};
use crate::{
    controller::Color,
    packed::{Glyph, PackedFont, wrapping_sum},
};

impl<C: Color> PackedFont<'_, C> {
    /// Returns the size of `text`: the width of its longest line, and the height of all its lines.
    ///
    /// The width includes the spacing after the last character. To get only the lit pixels, use [`ink`](Self::ink).
    #[must_use]
    pub fn measure(&self, text: &str) -> Size {
        let mut ruler = Ruler::default();
        ruler.add(self, without_return(text), |_, _| {});
        ruler.size(self)
    }

    /// Measures a number or `format_args!` as [`measure`](Self::measure) does, without needing a string buffer.
    #[must_use]
    pub fn measure_formatted(&self, text: impl fmt::Display) -> Size {
        let mut ruler = Ruler::default();
        in_pieces(text, |piece| ruler.add(self, piece, |_, _| {}));
        ruler.size(self)
    }

    /// Returns the smallest rectangle around the lit pixels of `text`, when it is drawn at (0, 0). Blank text gives an
    /// empty rectangle.
    #[must_use]
    pub fn ink(&self, text: &str) -> Rectangle {
        let mut ink = Ink::NONE;
        Ruler::default().add(self, without_return(text), |glyph, pen| ink.add(self, glyph, pen));
        ink.rectangle()
    }

    /// Measures a number or `format_args!` as [`ink`](Self::ink) does, without needing a string buffer.
    #[must_use]
    pub fn ink_formatted(&self, text: impl fmt::Display) -> Rectangle {
        let mut ink = Ink::NONE;
        let mut ruler = Ruler::default();
        in_pieces(text, |piece| ruler.add(self, piece, |glyph, pen| ink.add(self, glyph, pen)));
        ink.rectangle()
    }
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
        let mut characters = text.chars();
        while let Some(character) = next_character(&mut characters) {
            if character == '\n' {
                self.at = Point::new(0, self.at.y.saturating_add_unsigned(font.line_height()));
                continue;
            }
            for glyph in font.glyphs(character) {
                place(glyph, wrapping_sum(self.at, Point::new(0, font.ascent() as i32)));
                self.at.x = self.at.x.saturating_add(glyph.advance());
            }
            self.longest = self.longest.max(self.at.x);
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
