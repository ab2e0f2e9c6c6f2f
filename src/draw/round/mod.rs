//! Circles, and boxes with round corners. A circle is a box that is all corners.

mod arc;
mod edge;
mod shape;

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

pub use self::arc::arc;
use self::{edge::Edge, shape::Shape};
use super::{CELL, Surface, View};
use crate::controller::Packing;

/// A run of up to this many pixels is set one by one, not filled, which saves a seventh of a frame with outlines.
const SHORT_RUN: u32 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Outline,
    Filled,
}

pub fn circle<S: Surface>(view: View<'_, S>, top_left: Point, diameter: u32, style: Style, color: S::Color) {
    rounded(view, &Rectangle::new(top_left, Size::new_equal(diameter)), diameter, style, color);
}

pub fn round_box<S: Surface>(
    view: View<'_, S>,
    area: &Rectangle,
    radius: u32,
    style: Style,
    color: S::Color,
) {
    let radius = radius.min(area.size.width.min(area.size.height) / 2);
    rounded(view, area, 2 * radius, style, color);
}

fn rounded<S: Surface>(view: View<'_, S>, area: &Rectangle, diameter: u32, style: Style, color: S::Color) {
    let is_turned = view.surface.transposed();
    let Some(mut shape) = Shape::new(view, area, color) else { return };
    // embedded-graphics leaves out the sides of an outline that has no column between them.
    let has_sides = style == Style::Filled || area.size.width > 2;
    let corner_rows = diameter.div_ceil(2).max(1);
    if has_sides || !is_turned {
        shape.draw_ends(diameter, corner_rows, style);
    }
    if has_sides || is_turned {
        let skipped = if has_sides { corner_rows } else { 0 };
        shape.draw_middle(skipped..shape.rows.len - skipped, style);
    }
}

impl<S: Surface> Shape<'_, S> {
    /// The rows with the corners, at the top and at the bottom.
    fn draw_ends(&mut self, diameter: u32, corner_rows: u32, style: Style) {
        let depths = self.rows.visible_depths();
        let mut outer = Edge::new(diameter);
        let mut inner = Edge::new(diameter.saturating_sub(2));
        let shows_both_sides = self.columns.visible.len() as u32 == self.columns.len;
        for depth in depths.start..depths.end.min(corner_rows) {
            let start = outer.inset(depth);
            if style == Style::Filled || depth == 0 {
                self.fill_top_and_bottom(start..self.columns.len - start, depth);
                continue;
            }
            let run = start..1 + inner.inset(depth - 1);
            if shows_both_sides && run.end <= run.start + SHORT_RUN {
                self.put_in_each_corner(run, depth);
            } else {
                self.fill_top_and_bottom(self.columns.mirrored(&run), depth);
                self.fill_top_and_bottom(run, depth);
            }
        }
    }

    fn draw_middle(&mut self, rows: Range<u32>, style: Style) {
        let width = self.columns.len;
        if style == Style::Outline {
            self.fill(0..1, rows.clone());
            self.fill(width - 1..width, rows);
        } else {
            self.fill(0..width, rows);
        }
    }

    fn put_in_each_corner(&mut self, run: Range<u32>, depth: u32) {
        let first = self.columns.visible.start as usize;
        let last = self.columns.visible.end as usize - 1;
        for place in run.start as usize..run.end as usize {
            for depth in [depth, self.rows.len - 1 - depth] {
                if let Some(row) = self.rows.locate(depth) {
                    put_pair(self.surface, first + place, last - place, row, self.fill);
                }
            }
        }
    }

    fn fill_top_and_bottom(&mut self, columns: Range<u32>, depth: u32) {
        let rows = depth..depth + 1;
        self.fill(columns.clone(), self.rows.mirrored(&rows));
        self.fill(columns, rows);
    }
}

/// Two pixels of a row are marked together, if either changes.
fn put_pair<S: Surface>(surface: &mut S, left: usize, right: usize, row: usize, fill: u8) {
    let line = row / S::Color::ROWS_PER_LINE;
    let bytes = surface.line_mut(line);
    let mut put = |column: usize| {
        let Some(byte) = bytes.get_mut(column / S::Color::COLUMNS_PER_BYTE) else { return 0 };
        let change = (*byte ^ fill) & S::Color::PIXEL << S::Color::shift(column, row);
        *byte ^= change;
        change
    };
    if put(left) | put(right) != 0 {
        let first = left / S::Color::COLUMNS_PER_BYTE;
        let last = right / S::Color::COLUMNS_PER_BYTE;
        surface.mark_cells(line, first, last, 1 << (first / CELL) | 1 << (last / CELL));
    }
}
