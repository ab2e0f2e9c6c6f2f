//! The two kinds of font that a console prints in.

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyleBuilder},
    text::{Baseline, renderer::TextRenderer},
};
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Point, Size},
};

use crate::{
    DrawsOn, PackedFont, Window,
    controller::Color,
    draw::{Pen, Sealed, Surface},
    text::stand_in,
};

/// A font for a [`Console`](super::Console) of colour type `C`: a reference to either a [`PackedFont`] or one of
/// embedded-graphics' `MonoFont`s. This trait is sealed.
pub trait ConsoleFont<C: Color>: CellFont<C> {}

impl<C: Color, T: CellFont<C>> ConsoleFont<C> for T {}

#[derive(Clone, Copy, Debug)]
pub struct Colors<C> {
    pub text: C,
    pub background: C,
}

pub trait CellFont<C: Color>: Copy {
    fn cell(self) -> Size;

    /// The blank columns at the right of a cell, which the last of a row does not need.
    fn spacing(self) -> u32 {
        0
    }

    /// How many cells it is painted in. One that is unseen, or an accent for the one before it, has none of its own.
    fn cells(self, character: char) -> u8;

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>);
}

impl<C: Color> CellFont<C> for &'static MonoFont<'static> {
    fn cell(self) -> Size {
        self.character_size.saturating_add(Size::new(self.character_spacing, 0))
    }

    fn spacing(self) -> u32 {
        self.character_spacing
    }

    fn cells(self, character: char) -> u8 {
        spelled(self, character).1
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>) {
        let (character, times) = spelled(self, character);
        if times == 0 {
            return;
        }
        let style = MonoTextStyleBuilder::new()
            .font(self)
            .text_color(colors.text)
            .background_color(colors.background)
            .build();
        let Ok(end) =
            style.draw_string(character.encode_utf8(&mut [0; 4]), Point::zero(), Baseline::Top, cell);
        let Ok(_) = style.draw_whitespace(self.character_spacing, end, Baseline::Top, cell);
    }
}

/// The character to draw, and how many times.
fn spelled(font: &MonoFont<'_>, character: char) -> (char, u8) {
    // A `MonoFont` tells what it lacks only by giving its replacement glyph.
    let lacks_it = || font.glyph_mapping.index(character) == font.glyph_mapping.index(char::MAX);
    // Users' own mappings may not expect other characters, so ask only where a stand-in exists.
    match stand_in(character) {
        Some(stand_in) if !character.is_ascii() && lacks_it() => stand_in,
        _ => (character, 1),
    }
}

impl<C: Color, F: DrawsOn<C>> CellFont<C> for &PackedFont<'_, F> {
    fn cell(self) -> Size {
        Size::new(self.extent.widest_advance.into(), self.line_height())
    }

    fn cells(self, character: char) -> u8 {
        let (glyph, times) = self.spelling(character);
        if glyph.advance() > 0 { times } else { 0 }
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>) {
        let (glyph, _) = self.spelling(character);
        // An accent reaches back from where the pen is after its letter.
        let is_an_accent = glyph.advance() == 0;
        if !is_an_accent {
            let Ok(()) = cell.clear(colors.background);
        }
        let left = if is_an_accent { self.extent.widest_advance.into() } else { 0 };
        let mut pen = Pen::new(Window::view_of(cell), self, colors.text);
        pen.move_to(Point::new(left, 0));
        pen.draw(&glyph);
    }
}
