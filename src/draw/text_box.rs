//! Text in a box.

use core::ops::ControlFlow::Continue;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{Surface, View, text::Pen};
use crate::{
    PackedFont,
    controller::Color,
    text::{Text, TextLayout},
};

pub fn draw_text_in<S: Surface, F: Color>(
    view: View<'_, S>,
    area: &Rectangle,
    font: &PackedFont<'_, F>,
    text: &dyn Text,
    layout: TextLayout,
    color: S::Color,
) -> Option<()> {
    let bounds = &view.part(area)?;
    let mut pen = Pen::new(View { surface: view.surface, bounds }, font, color);
    let mut lines = layout.lines(font, text, area.size);
    let mut line = lines.next()?;
    let mut top = layout.top(font, area.size.height, lines);
    loop {
        if pen.shows_line(top) {
            let left = layout.left(line.width(), lines.ink_at_risk(&line), area.size.width);
            pen.move_to(Point::new(left, top));
            lines.read(&line, &mut |_, character: char| {
                let (glyph, times) = lines.glyphs(character);
                (0..times).for_each(|_| pen.draw(&glyph));
                Continue(())
            });
        }
        top =
            Some(top.saturating_add_unsigned(font.line_height())).filter(|&top| top < pen.shown_rows.end)?;
        line = lines.next()?;
    }
}
