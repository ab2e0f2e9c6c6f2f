//! Text in a packed font.

use embedded_graphics_core::geometry::Point;

use super::{Surface, View, span::Span, stencil::Brush, surface::LayoutOf};
use crate::{
    controller::Color,
    packed::{PackedFont, wrapping_sum},
    text::Piece,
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
    let to_the_pen = view.in_picture(Point::new(0, font.ascent() as i32));
    let mut is_shown = may_be_shown(&view, font, at);
    let mut brush = Brush::new(view, font.transposed, color);
    let mut rest = text.bytes();
    while let Some(piece) = font.next_piece(&mut rest) {
        match piece {
            Piece::Glyph(glyph) => {
                let pen = wrapping_sum(at, to_the_pen);
                at.x = at.x.wrapping_add(glyph.advance());
                if is_shown && glyph.columns() > 0 {
                    brush.glyph::<F>(&glyph, font.along_packing(pen));
                }
            }
            Piece::NewLine => {
                at = Point::new(left, at.y.wrapping_add_unsigned(font.line_height()));
                is_shown = may_be_shown(&brush.view, font, at);
            }
        }
    }
    at
}

/// Draws one character, whose line has its top left at `at`.
#[cfg(feature = "console")]
pub fn draw_glyph<S: Surface, F: Color>(
    view: View<'_, S>,
    font: &PackedFont<'_, F>,
    glyph: &crate::packed::Glyph<'_>,
    at: Point,
    color: S::Color,
) {
    let pen = view.in_picture(wrapping_sum(at, Point::new(0, font.ascent() as i32)));
    if glyph.columns() > 0 {
        Brush::new(view, font.transposed, color).glyph::<F>(glyph, font.along_packing(pen));
    }
}

/// Most lines of text pass a strip by, and are only measured.
fn may_be_shown<S: Surface, F: Color>(view: &View<'_, S>, font: &PackedFont<'_, F>, at: Point) -> bool {
    let is_a_strip = S::HELD_LINES < LayoutOf::<S>::LINES;
    let rows = Span::new(at.y, font.line_height() as usize);
    !is_a_strip || view.surface.transposed() || rows.within(view.own_rows()).is_some()
}
