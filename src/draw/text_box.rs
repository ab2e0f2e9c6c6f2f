//! Text in a box.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{Surface, View, span::Span, stencil::Brush};
use crate::{
    controller::Color,
    packed::{PackedFont, wrapping_sum},
    text::{Line, Text, TextLayout},
};

pub fn draw_text_in<S: Surface, F: Color>(
    view: View<'_, S>,
    area: &Rectangle,
    font: &PackedFont<'_, F>,
    text: &dyn Text,
    layout: TextLayout,
    color: S::Color,
) {
    let size = area.size;
    let view = View { bounds: &view.part(area), surface: view.surface };
    let (lines, mut top) = layout.arrange(font, text, size);
    let shown = if view.surface.transposed() { view.own_columns() } else { view.own_rows() };
    let to_the_pen = view.in_picture(Point::new(0, font.ascent() as i32));
    let mut brush = Brush::new(view, font.transposed, color);
    for Line { bytes, width, ellipsis } in lines {
        if top >= shown.end {
            return;
        }
        if Span::new(top, font.line_height() as usize).within(shown).is_some() {
            let mut pen = wrapping_sum(Point::new(layout.left(width, size.width), top), to_the_pen);
            let mut paint = |character| {
                let glyph = font.glyph_in_a_box(character);
                if glyph.columns() > 0 {
                    brush.glyph::<F>(&glyph, font.along_packing(pen));
                }
                pen.x = pen.x.wrapping_add(glyph.advance());
            };
            text.each_of(bytes, &mut paint);
            ellipsis.chars().for_each(paint);
        }
        top = top.saturating_add_unsigned(font.line_height());
    }
}
