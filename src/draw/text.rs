//! Text in a packed font.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Point;

use super::{Surface, View, span::Span, stencil::Brush};
use crate::{
    controller::Color,
    packed::{Glyph, PackedFont, swapped_if, wrapping_sum},
    text::next_character,
};

/// Draws from `at` on, and starts further lines at `left`. Far off the screen, coordinates wrap.
pub fn draw_text<S: Surface, F: Color>(
    view: View<'_, S>,
    font: &PackedFont<'_, F>,
    text: &str,
    left: i32,
    mut at: Point,
    color: S::Color,
) -> Point {
    let mut pen = Pen::new(view, font, color);
    let mut characters = text.chars();
    loop {
        // `contains` would link over 200 bytes of flash.
        let is_last = characters.as_str().bytes().all(|byte| byte != b'\n');
        let is_shown = pen.shows_line(at.y);
        pen.move_to(at);
        while let Some(character) = next_character(&mut characters) {
            if character == '\n' {
                break;
            }
            // Of the lines that are out of sight only the last is measured, for the place that is returned.
            if is_shown {
                let (glyph, times) = font.spelling(character);
                for _ in 0..times {
                    pen.draw(&glyph);
                }
            } else if is_last {
                pen.pass(font.advance(character));
            }
        }
        if is_last {
            return pen.place();
        }
        at = Point::new(left, at.y.wrapping_add_unsigned(font.line_height()));
    }
}

/// Draws the glyphs of one font on a view.
pub struct Pen<'a, S, F> {
    brush: Brush<'a, S>,
    font: PhantomData<F>,
    line_height: usize,
    transposed: bool,
    /// From the top left of a character on the canvas to the first row under it in the picture.
    to_the_base: Point,
    /// That row, at the next character.
    base: Point,
    pub shown_rows: Span,
}

impl<'a, S: Surface, F: Color> Pen<'a, S, F> {
    pub fn new(view: View<'a, S>, font: &PackedFont<'_, F>, color: S::Color) -> Self {
        Self {
            font: PhantomData,
            line_height: font.line_height() as usize,
            transposed: font.transposed,
            to_the_base: view.in_picture(Point::new(0, font.ascent() as i32)),
            base: Point::zero(),
            shown_rows: view.shown().own_rows(),
            brush: Brush::new(view, font.transposed, color),
        }
    }

    pub fn shows_line(&self, top: i32) -> bool {
        Span::new(top, self.line_height).within(self.shown_rows).is_some()
    }

    /// Takes the top left of the next character.
    pub fn move_to(&mut self, top_left: Point) {
        self.base = wrapping_sum(top_left, self.to_the_base);
    }

    fn place(&self) -> Point {
        Point::new(self.base.x.wrapping_sub(self.to_the_base.x), self.base.y.wrapping_sub(self.to_the_base.y))
    }

    pub fn draw(&mut self, glyph: &Glyph<'_>) {
        let base = swapped_if(self.transposed, self.base);
        self.pass(glyph.advance());
        if glyph.columns() > 0 {
            self.brush.glyph::<F>(glyph, base);
        }
    }

    fn pass(&mut self, advance: i32) {
        self.base.x = self.base.x.wrapping_add(advance);
    }
}
