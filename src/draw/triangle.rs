//! Filled triangles. As in embedded-graphics, each row reaches as far as the lines of the three sides do.

use embedded_graphics_core::geometry::Point;

use super::{Block, Surface, View, fill::fill, slope::Slope, span::Span};
use crate::controller::Packing;

pub fn fill_triangle<S: Surface>(view: View<'_, S>, corners: [Point; 3], color: S::Color) {
    let [top, middle, bottom] = from_the_top(corners);
    let shown = view.shown();
    let left = top.x.min(middle.x).min(bottom.x);
    let right = top.x.max(middle.x).max(bottom.x);
    let Some(rows) = shown.own_rows().between(top.y, bottom.y) else { return };
    let Some(columns) = shown.own_columns().between(left, right) else { return };

    let has_area = !is_one_line(top, middle, bottom);
    let mut long = Side::new(top, bottom, rows.start);
    let mut upper = Side::new(top, middle, rows.start);
    let mut lower = Side::new(middle, bottom, rows.start);
    for y in rows.start..rows.end {
        let mut row = long.next_row();
        if has_area && y <= middle.y {
            row = row.and(upper.next_row());
        }
        if has_area && y >= middle.y {
            row = row.and(lower.next_row());
        }
        if let Some(span) = columns.between(row.left, row.right) {
            let across = span.moved(shown.origin.x).range();
            let down = Span::new(y + shown.origin.y, 1).range();
            if view.surface.transposed() {
                fill(view.surface, &Block { columns: down, rows: across }, color.fill());
            } else {
                fill(view.surface, &Block { columns: across, rows: down }, color.fill());
            }
        }
    }
}

/// Of two in a row, the left one comes first.
fn from_the_top([a, b, c]: [Point; 3]) -> [Point; 3] {
    let in_order = |one: Point, other: Point| {
        if (other.y, other.x) < (one.y, one.x) { [other, one] } else { [one, other] }
    };
    let [a, b] = in_order(a, b);
    let [top, c] = in_order(a, c);
    let [middle, bottom] = in_order(b, c);
    [top, middle, bottom]
}

fn is_one_line(top: Point, middle: Point, bottom: Point) -> bool {
    let product =
        |across: Point, down: Point| u64::from(across.x.abs_diff(top.x)) * u64::from(down.y.abs_diff(top.y));
    let one = product(middle, bottom);
    one == product(bottom, middle) && (one == 0 || (middle.x < top.x) == (bottom.x < top.x))
}

/// The x of a row's first and last pixel.
#[derive(Clone, Copy)]
struct Row {
    left: i32,
    right: i32,
}

impl Row {
    fn and(self, other: Self) -> Self {
        Self { left: self.left.min(other.left), right: self.right.max(other.right) }
    }
}

/// A line, followed downwards.
struct Side {
    row: Row,
    columns_to_go: u32,
    /// The whole columns that it passes in each row. `slope` adds up the parts of one.
    stride: u32,
    slope: Slope,
    goes_left: bool,
}

impl Side {
    /// Its next row is `first_row`, or its top if that is lower.
    fn new(top: Point, bottom: Point, first_row: i32) -> Self {
        let width = bottom.x.abs_diff(top.x);
        let height = bottom.y.abs_diff(top.y);
        let stride = width.checked_div(height).unwrap_or(0);
        // A flat line changes rows halfway between them, and a steep one changes columns so.
        let lead =
            if width > height { width / 2 - stride / 2 * height } else { height.saturating_sub(1) / 2 };
        let slope =
            Slope { run: height, rise: width - stride * height, credit: height.saturating_sub(1 + lead) };
        let start = Row { left: top.x, right: top.x };
        let mut side = Self { row: start, columns_to_go: width, stride, slope, goes_left: bottom.x < top.x };
        side.pass(if height == 0 { width } else { stride / 2 });
        side.row = side.row.and(start);
        if top.y < first_row && first_row <= bottom.y {
            let skipped = first_row.abs_diff(top.y) - 1;
            let (slope, parts) = side.slope.after(skipped);
            side.slope = slope;
            side.pass(skipped * side.stride + parts);
            side.next_row();
        }
        side
    }

    fn next_row(&mut self) -> Row {
        let row = self.row;
        let columns = self.stride + u32::from(self.slope.spend(self.slope.rise));
        self.pass(columns.min(self.columns_to_go));
        row
    }

    /// The row becomes the next so many columns. With none, it is the last column again.
    fn pass(&mut self, columns: u32) {
        let Row { left, right } = self.row;
        let one = i32::from(columns > 0);
        self.columns_to_go -= columns;
        self.row = if self.goes_left {
            Row { left: left.wrapping_sub_unsigned(columns), right: left - one }
        } else {
            Row { left: right + one, right: right.wrapping_add_unsigned(columns) }
        };
    }
}
