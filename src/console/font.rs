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
    draw::{self, Sealed, Surface},
};

/// A font that a [`Console`](super::Console) of colour `C` prints in: a reference to a [`PackedFont`] or
/// to one of embedded-graphics' `MonoFont`s. Sealed.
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

    /// False for a character that is unseen, or an accent for the one before it.
    fn takes_a_cell(self, _character: char) -> bool {
        true
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>);
}

impl<C: Color> CellFont<C> for &'static MonoFont<'static> {
    fn cell(self) -> Size {
        self.character_size.saturating_add(Size::new(self.character_spacing, 0))
    }

    fn spacing(self) -> u32 {
        self.character_spacing
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>) {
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

impl<C: Color, F: DrawsOn<C>> CellFont<C> for &PackedFont<'_, F> {
    fn cell(self) -> Size {
        Size::new(self.extent.widest_advance.into(), self.line_height())
    }

    fn takes_a_cell(self, character: char) -> bool {
        self.glyph(character).advance() > 0
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>) {
        let glyph = self.glyph(character);
        // An accent reaches back from where the pen is after its letter.
        let is_an_accent = glyph.advance() == 0;
        if !is_an_accent {
            let Ok(()) = cell.clear(colors.background);
        }
        let left = if is_an_accent { self.extent.widest_advance.into() } else { 0 };
        draw::draw_glyph(Window::view_of(cell), self, &glyph, Point::new(left, 0), colors.text);
    }
}
