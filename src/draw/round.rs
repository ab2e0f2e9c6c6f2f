//! Circles, and boxes with round corners. A circle is a box that is all corners.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Block, CELL, Surface, View, fill::fill, span::Span, view::Clipped};
use crate::controller::Packing;

/// A run of up to this many pixels is quicker set one by one than filled.
const SHORT_RUN: u32 = 5;

/// The edge of a circle up to this size is walked, and that of a larger one searched for in each row.
const WALKED_DIAMETER: u32 = 512;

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
    let Some(Clipped { block, hidden }) = view.clip(area) else { return };
    let size = view.turn_size(area.size);
    let is_turned = view.surface.transposed();
    let mut shape = Shape {
        columns: Axis::new(block.columns, hidden.width, size.width),
        rows: Axis::new(block.rows, hidden.height, size.height),
        fill: color.fill(),
        surface: view.surface,
    };
    // embedded-graphics leaves out the sides of an outline that has no column between them.
    let has_sides = style == Style::Filled || area.size.width > 2;
    let corner_rows = diameter.div_ceil(2).max(1);
    if has_sides || !is_turned {
        shape.draw_ends(diameter, corner_rows, style);
    }
    if has_sides || is_turned {
        let skipped = if has_sides { corner_rows } else { 0 };
        shape.draw_middle(skipped..size.height - skipped, style);
    }
}

/// A shape along one of the buffer's axes. Places in it count from its start.
struct Axis {
    visible: Span,
    /// How many of its pixels come before those.
    hidden: u32,
    len: u32,
}

impl Axis {
    fn new(visible: Range<usize>, hidden: u32, len: u32) -> Self {
        Self { visible: Span::of(visible), hidden, len }
    }

    fn mirrored(&self, places: &Range<u32>) -> Range<u32> {
        self.len - places.end..self.len - places.start
    }

    fn clip(&self, places: Range<u32>) -> Option<Range<usize>> {
        let start = places.start.saturating_sub(self.hidden);
        let end = places.end.checked_sub(self.hidden)?.min(self.visible.len() as u32);
        (start < end).then(|| Span { start: start as i32, end: end as i32 }.moved(self.visible.start).range())
    }

    fn locate(&self, place: u32) -> Option<usize> {
        let index = place.wrapping_sub(self.hidden);
        (index < self.visible.len() as u32).then(|| self.visible.start as usize + index as usize)
    }

    /// How far its visible places are from the nearer end.
    fn visible_depths(&self) -> Range<u32> {
        let end = self.hidden + self.visible.len() as u32;
        self.hidden.min(self.len - end)..end.min(self.len - self.hidden)
    }
}

/// A shape that is the same both ways round.
struct Shape<'a, S> {
    surface: &'a mut S,
    columns: Axis,
    rows: Axis,
    fill: u8,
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
        }
        self.fill(if style == Style::Outline { width - 1 } else { 0 }..width, rows);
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

    #[inline(never)]
    fn fill_top_and_bottom(&mut self, columns: Range<u32>, depth: u32) {
        let rows = depth..depth + 1;
        self.fill(columns.clone(), self.rows.mirrored(&rows));
        self.fill(columns, rows);
    }

    #[inline(never)]
    fn fill(&mut self, columns: Range<u32>, rows: Range<u32>) -> Option<()> {
        let block = Block { rows: self.rows.clip(rows)?, columns: self.columns.clip(columns)? };
        fill(self.surface, &block, self.fill);
        Some(())
    }
}

/// Two pixels of a row are marked together, if either changes.
#[inline(never)]
fn put_pair<S: Surface>(surface: &mut S, left: usize, right: usize, row: usize, fill: u8) -> Option<()> {
    let line = row / S::Color::ROWS_PER_LINE;
    let bytes = surface.line_mut(line);
    let mut put = |column: usize| {
        let byte = bytes.get_mut(column / S::Color::COLUMNS_PER_BYTE)?;
        let change = (*byte ^ fill) & S::Color::PIXEL << S::Color::shift(column, row);
        *byte ^= change;
        Some(change)
    };
    if put(left)? | put(right)? != 0 {
        let first = left / S::Color::COLUMNS_PER_BYTE;
        let last = right / S::Color::COLUMNS_PER_BYTE;
        surface.mark_cells(line, first, last, 1 << (first / CELL) | 1 << (last / CELL));
    }
    Some(())
}

/// The upper left quarter of a circle, followed downwards.
struct Edge {
    diameter: u32,
    /// The square of the radius in half pixels, for a circle that is walked.
    limit: u32,
    /// The first column that is inside it, in the last row that was asked for.
    inside: u32,
}

impl Edge {
    fn new(diameter: u32) -> Self {
        // embedded-graphics trims the smallest circles, so that they look round.
        let trim = if diameter <= 4 { diameter / 2 } else { 0 };
        Self {
            diameter,
            limit: diameter.wrapping_mul(diameter).wrapping_sub(trim),
            inside: diameter.saturating_sub(1) / 2,
        }
    }

    /// In half pixels.
    fn to_the_centre(&self, place: u32) -> u32 {
        self.diameter - 1 - 2 * place
    }

    /// How many pixels at the start of `row` lie outside the circle.
    fn inset(&mut self, row: u32) -> u32 {
        if self.diameter > WALKED_DIAMETER {
            self.search(row);
        } else if self.inside > 0 {
            let room = self.limit - self.to_the_centre(row).pow(2);
            while self.inside > 0 && self.to_the_centre(self.inside - 1).pow(2) < room {
                self.inside -= 1;
            }
        }
        self.inside
    }

    #[inline(never)]
    fn search(&mut self, row: u32) {
        let square = |length: u32| u64::from(length) * u64::from(length);
        let room = square(self.diameter) - square(self.to_the_centre(row));
        let mut leap = 1 << 30;
        while leap > 0 {
            if leap <= self.inside && square(self.to_the_centre(self.inside - leap)) < room {
                self.inside -= leap;
            }
            leap /= 2;
        }
    }
}
