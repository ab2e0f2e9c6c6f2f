//! Text in a box.

use core::ops::ControlFlow::Continue;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{Surface, View, text::Pen};
use crate::{
    PackedFont,
    controller::Color,
    text::{Lines, Text, TextLayout},
};

pub fn draw_text_in<S: Surface, F: Color>(
    view: View<'_, S>,
    area: &Rectangle,
    font: &PackedFont<'_, F>,
    text: &dyn Text,
    layout: TextLayout,
    color: S::Color,
) {
    let Some(bounds) = &view.part(area) else { return };
    let mut pen = Pen::new(View { surface: view.surface, bounds }, font, color);
    let mut lines = Lines::new(font, text, area.size, layout);
    let Some(mut line) = lines.next() else { return };
    let mut top = layout.top(lines);
    loop {
        if pen.shows_line(top) {
            let left = layout.left(line.width(), lines.ink_at_risk(&line), area.size.width);
            pen.move_to(Point::new(left, top));
            lines.read(&line, &mut |_, character: char| {
                let (glyph, times) = lines.spelling(character);
                for _ in 0..times {
                    pen.draw(&glyph);
                }
                Continue(())
            });
        }
        top = top.saturating_add_unsigned(font.line_height());
        // A line below the view is not read, so that an endless text ends.
        if top >= pen.shown_rows.end {
            return;
        }
        let Some(next) = lines.next() else { return };
        line = next;
    }
}
