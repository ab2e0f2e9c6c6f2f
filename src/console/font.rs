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
    packed::Glyph,
};

/// A font that a [`Console`](super::Console) of colour `C` prints in: [`PackedCells`], or a reference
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

/// A [`PackedFont`] of colour `F` as a console holds it. [`PackedConsole`](super::PackedConsole) saves naming it.
#[derive(Clone, Copy, Debug)]
pub struct PackedCells<'a, F> {
    font: &'a PackedFont<'a, F>,
    /// As a pointer, it leaves the search for other characters out of a console in ASCII.
    glyph: for<'b> fn(&PackedFont<'b, F>, char) -> Glyph<'b>,
}

impl<'a, F: Color> PackedCells<'a, F> {
    pub(crate) fn new(font: &'a PackedFont<'a, F>) -> Self {
        if font.has_only_ascii {
            Self { font, glyph: |font, character| font.ascii_glyph(character) }
        } else {
            Self { font, glyph: |font, character| font.glyph(character) }
        }
    }
}

impl<C: Color, F: DrawsOn<C>> CellFont<C> for PackedCells<'_, F> {
    fn cell(self) -> Size {
        Size::new(self.font.extent.widest_advance.into(), self.font.line_height())
    }

    fn takes_a_cell(self, character: char) -> bool {
        (self.glyph)(self.font, character).advance() > 0
    }

    fn paint(self, cell: &mut Window<'_, impl Surface<Color = C>>, character: char, colors: Colors<C>) {
        let glyph = (self.glyph)(self.font, character);
        // An accent reaches back from where the pen is after its letter.
        let is_an_accent = glyph.advance() == 0;
        if !is_an_accent {
            let Ok(()) = cell.clear(colors.background);
        }
        let left = if is_an_accent { self.font.extent.widest_advance.into() } else { 0 };
        Pen::new(Window::view_of(cell), self.font, colors.text).draw(&glyph, Point::new(left, 0));
    }
}
