//! Straight lines.

use embedded_graphics_core::geometry::Point;

use super::{Block, Place, Surface, View, fill::fill, slope::Slope, span::Span, view::Bounds};
use crate::{controller::Packing, packed::swapped_if};

/// A level line of more steps is filled, not walked, which saves a seventh of a frame with a rule across it.
const SHORT: usize = 8;

pub fn draw_line<S: Surface>(view: View<'_, S>, from: Point, to: Point, color: S::Color) {
    let is_tall = to.y.abs_diff(from.y) > to.x.abs_diff(from.x);
    let is_steep = is_tall != view.surface.transposed();
    match Walk::new(swapped_if(is_tall, from), swapped_if(is_tall, to), &view.bounds_swapped_if(is_steep)) {
        Some(walk) if is_steep => walk.paint_down(view.surface, color.fill()),
        Some(walk) => walk.paint_across(view.surface, color.fill()),
        None => {}
    }
}

/// The way along a line's longer axis, as far as that is visible.
struct Walk {
    along: usize,
    last: usize,
    /// The place on the other axis, which may be out of sight.
    aside: i32,
    visible_aside: Span,
    /// 1 or -1.
    sideways: i32,
    slope: Slope,
}

impl Walk {
    /// For a line whose longer axis is x.
    fn new(from: Point, to: Point, bounds: &Bounds) -> Option<Self> {
        let is_backwards = to.x < from.x;
        let [left, right] = if is_backwards { [to, from] } else { [from, to] };
        let columns = bounds.own_columns().between(left.x, right.x)?;
        let rows = bounds.own_rows();
        if left.y < rows.start && right.y < rows.start || left.y >= rows.end && right.y >= rows.end {
            return None;
        }
        let run = right.x.wrapping_sub(left.x) as u32;
        // Where the line passes just between two pixels, it keeps to the one nearer `from`.
        let credit = (run - u32::from(is_backwards)) / 2;
        let slope = Slope { run, rise: right.y.abs_diff(left.y), credit };
        let (slope, passed) =
            if left.x < columns.start { slope.after(columns.start.abs_diff(left.x)) } else { (slope, 0) };
        let sideways = if right.y < left.y { -1i32 } else { 1 };
        let along = columns.moved(bounds.origin.x).range();
        Some(Self {
            along: along.start,
            last: along.end - 1,
            aside: left.y.wrapping_add(sideways.wrapping_mul(passed as i32)).wrapping_add(bounds.origin.y),
            visible_aside: bounds.rows,
            sideways,
            slope,
        })
    }

    fn step(&mut self) {
        self.along += 1;
        if self.slope.spend(self.slope.rise) {
            self.aside = self.aside.wrapping_add(self.sideways);
        }
    }

    fn paint_across(mut self, surface: &mut impl Surface, byte: u8) {
        if self.slope.rise == 0 && self.last - self.along > SHORT {
            let row = self.aside as usize;
            return fill(surface, &Block { columns: self.along..self.last + 1, rows: row..row + 1 }, byte);
        }
        while self.along <= self.last {
            if self.visible_aside.contains(self.aside) {
                surface.put_pixel(Place { column: self.along, row: self.aside as usize }, byte);
            }
            self.step();
        }
    }

    /// The pixels that share a byte are set at once.
    fn paint_down<S: Surface>(mut self, surface: &mut S, byte: u8) {
        while self.along <= self.last {
            let column = self.aside as usize;
            let top = self.along;
            let lowest = self.last.min(top | (S::Color::ROWS_PER_LINE - 1));
            while self.along < lowest && self.slope.credit >= self.slope.rise {
                self.slope.credit -= self.slope.rise;
                self.along += 1;
            }
            if self.visible_aside.contains(self.aside) {
                let past_the_last = (u32::from(S::Color::PIXEL) + 1) << S::Color::shift(column, self.along);
                let mask = past_the_last - (1 << S::Color::shift(column, top));
                surface.put(
                    top / S::Color::ROWS_PER_LINE,
                    column / S::Color::COLUMNS_PER_BYTE,
                    mask as u8,
                    byte,
                );
            }
            self.step();
        }
    }
}
