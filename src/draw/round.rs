//! Circles, and boxes with round corners. A circle is a box that is all corners.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Block, Surface, View, fill::fill, pixels::put, span::Span, view::Clipped};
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
        corner: view.turn(area.top_left),
        fill: color.fill(),
        view,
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

    fn visible_len(&self) -> u32 {
        (self.visible.end - self.visible.start) as u32
    }

    fn mirrored(&self, places: &Range<u32>) -> Range<u32> {
        self.len - places.end..self.len - places.start
    }

    fn clip(&self, places: Range<u32>) -> Option<Range<usize>> {
        let start = places.start.saturating_sub(self.hidden);
        let end = places.end.checked_sub(self.hidden)?.min(self.visible_len());
        (start < end).then(|| Span { start: start as i32, end: end as i32 }.moved(self.visible.start).range())
    }

    /// How far its visible places are from the nearer end.
    fn visible_depths(&self) -> Range<u32> {
        let end = self.hidden + self.visible_len();
        self.hidden.min(self.len - end)..end.min(self.len - self.hidden)
    }
}

/// A shape that is the same both ways round.
struct Shape<'a, S> {
    view: View<'a, S>,
    corner: Point,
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
        // The far end of a longer shape has no `Point`.
        let has_points = (self.columns.len | self.rows.len) <= i32::MAX as u32;
        for depth in depths.start..depths.end.min(corner_rows) {
            let start = outer.inset(depth);
            if style == Style::Filled || depth == 0 {
                self.fill_top_and_bottom(start..self.columns.len - start, depth);
                continue;
            }
            let run = start..1 + inner.inset(depth - 1);
            if has_points && run.end <= run.start + SHORT_RUN {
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
        let top = self.corner.y.wrapping_add_unsigned(depth);
        let bottom = self.corner.y.wrapping_add_unsigned(self.rows.len - 1 - depth);
        for place in run {
            let left = self.corner.x.wrapping_add_unsigned(place);
            let right = self.corner.x.wrapping_add_unsigned(self.columns.len - 1 - place);
            put_pair(self.view.reborrow(), left, right, top, self.fill);
            put_pair(self.view.reborrow(), left, right, bottom, self.fill);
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
        fill(self.view.surface, &block, self.fill);
        Some(())
    }
}

#[inline(never)]
fn put_pair(mut view: View<'_, impl Surface>, left: i32, right: i32, y: i32, fill: u8) {
    put(&mut view, Point::new(left, y), fill);
    put(&mut view, Point::new(right, y), fill);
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
