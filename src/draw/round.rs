//! Circles, and boxes with round corners. A circle is a box that is all corners.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Block, Place, Surface, View,
    fill::fill,
    view::{Bounds, Clipped},
};
use crate::controller::Packing;

/// A run of up to this many pixels is quicker set one by one than filled.
const SHORT_RUN: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Outline,
    Filled,
}

pub fn circle<S: Surface>(
    view: View<'_, S, impl Bounds>,
    top_left: Point,
    diameter: u32,
    style: Style,
    color: S::Color,
) {
    rounded(view, &Rectangle::new(top_left, Size::new_equal(diameter)), diameter, style, color);
}

pub fn round_box<S: Surface>(
    view: View<'_, S, impl Bounds>,
    area: &Rectangle,
    radius: u32,
    style: Style,
    color: S::Color,
) {
    let radius = radius.min(area.size.width.min(area.size.height) / 2);
    rounded(view, area, 2 * radius, style, color);
}

fn rounded<S: Surface>(
    view: View<'_, S, impl Bounds>,
    area: &Rectangle,
    diameter: u32,
    style: Style,
    color: S::Color,
) {
    let Some(visible) = view.clip(area) else { return };
    // embedded-graphics leaves out the sides of an outline that has no column between them.
    let has_sides = style == Style::Filled || area.size.width > 2;
    let size = view.turn_size(area.size);
    let is_turned = view.surface.transposed();
    let mut shape = Shape { surface: view.surface, visible, size, fill: color.fill() };
    match (has_sides, is_turned) {
        (true, _) => shape.draw(diameter, style),
        (false, true) => shape.paint_both_sides(0..1, 0..size.height),
        (false, false) => shape.paint_both_ends(0..size.width, 0),
    }
}

/// A shape that is the same both ways round. Its coordinates count from its corner, along the buffer's axes.
struct Shape<'a, S> {
    surface: &'a mut S,
    visible: Clipped,
    size: Size,
    fill: u8,
}

impl<S: Surface> Shape<'_, S> {
    fn draw(&mut self, diameter: u32, style: Style) {
        let Size { width, height } = self.size;
        let corner_rows = diameter.div_ceil(2).max(1);
        let shown = self.shown_rows();
        // How far the visible rows are from the nearer end.
        let nearest = shown.start.min(height - shown.end);
        let furthest = shown.end.min(height - shown.start).min(corner_rows);
        for row in nearest..furthest {
            let outer = inset(diameter, row);
            if style == Style::Filled || row == 0 {
                self.paint_both_ends(outer..width - outer, row);
            } else {
                let inner = 1 + inset(diameter - 2, row - 1);
                self.paint_both_ends(outer..inner, row);
                self.paint_both_ends(width - inner..width - outer, row);
            }
        }
        let straight = corner_rows..height - corner_rows;
        match style {
            Style::Filled => self.paint(0..width, straight),
            Style::Outline => self.paint_both_sides(0..1, straight),
        }
    }

    fn shown_rows(&self) -> Range<u32> {
        let first = self.visible.hidden.height;
        first..first + self.visible.block.rows.len() as u32
    }

    fn paint_both_sides(&mut self, columns: Range<u32>, rows: Range<u32>) {
        self.paint(self.size.width - columns.end..self.size.width - columns.start, rows.clone());
        self.paint(columns, rows);
    }

    /// Paints a row, and its mirror image at the other end.
    fn paint_both_ends(&mut self, columns: Range<u32>, row: u32) {
        let Clipped { block, hidden } = &self.visible;
        let Some(columns) = on_surface(columns, hidden.width, &block.columns) else { return };
        for row in [row, self.size.height - 1 - row] {
            let Some(rows) = on_surface(row..row + 1, hidden.height, &block.rows) else { continue };
            if columns.end - columns.start > SHORT_RUN {
                fill(self.surface, &Block { columns: columns.clone(), rows }, self.fill);
            } else {
                columns
                    .clone()
                    .for_each(|column| self.surface.put_pixel(Place { column, row: rows.start }, self.fill));
            }
        }
    }

    fn paint(&mut self, columns: Range<u32>, rows: Range<u32>) {
        let Clipped { block, hidden } = &self.visible;
        let columns = on_surface(columns, hidden.width, &block.columns);
        if let Some((columns, rows)) = columns.zip(on_surface(rows, hidden.height, &block.rows)) {
            fill(self.surface, &Block { columns, rows }, self.fill);
        }
    }
}

/// Where a stretch of a shape lies, of which `hidden` pixels come before `shown`.
#[inline(always)]
fn on_surface(stretch: Range<u32>, hidden: u32, shown: &Range<usize>) -> Option<Range<usize>> {
    let start = stretch.start.saturating_sub(hidden);
    let end = stretch.end.checked_sub(hidden)?.min((shown.end - shown.start) as u32);
    (start < end).then(|| shown.start + start as usize..shown.start + end as usize)
}

/// How many pixels at the start of a row lie outside a circle, for a row in its upper half.
fn inset(diameter: u32, row: u32) -> u32 {
    // In half pixels from the centre.
    let squared_distance = |at: u32| square(diameter - 1 - 2 * at);
    if diameter <= 2 {
        return 0;
    }
    // embedded-graphics trims the smallest circles, so that they look round.
    let trim = if diameter <= 4 { diameter / 2 } else { 0 };
    let room = square(diameter) - u64::from(trim) - squared_distance(row);
    let mut outside = 0;
    let mut inside = (diameter - 1) / 2;
    while outside < inside {
        let middle = (outside + inside) / 2;
        if squared_distance(middle) < room {
            inside = middle;
        } else {
            outside = middle + 1;
        }
    }
    inside
}

/// A Cortex-M0 has no instruction for the long product, which only huge circles need.
fn square(length: u32) -> u64 {
    if length <= u16::MAX.into() { (length * length).into() } else { u64::from(length) * u64::from(length) }
}
