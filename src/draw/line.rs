//! Straight lines, by Bresenham's rule.

use embedded_graphics_core::geometry::Point;

use super::{Block, Surface, View, fill::fill, span::Span};
use crate::controller::Packing;

/// A line of up to this many steps is quicker walked than cut to the canvas, or filled.
const SHORT: u32 = 8;

pub fn draw_line<S: Surface>(view: View<'_, S>, from: Point, to: Point, color: S::Color) -> Option<()> {
    let from = view.turn(from);
    let mut walk = Walk::new(from, view.turn(to));
    let start = if walk.steps <= SHORT && view.locate(from).is_some() {
        from
    } else {
        let start = walk.shorten(from, if walk.is_steep() { view.own_rows() } else { view.own_columns() })?;
        if walk.slope.rise == 0 {
            return fill_between(view, start, walk.ahead.repeated(start, walk.steps), color);
        }
        Some(start).filter(|&start| Cursor::can_hold(view.on_surface(start)))?
    };
    let mut at = Cursor::of(view.on_surface(start));
    loop {
        if let Some(place) = view.locate_on_surface(at.point()) {
            view.surface.put_pixel(place, color.fill());
        }
        walk.steps = walk.steps.checked_sub(1)?;
        at.step(walk.ahead);
        if walk.slope.spend(walk.slope.rise) {
            at.step(walk.sideways);
        }
    }
}

/// Draws a level or upright line, which is either visible or not.
fn fill_between<S: Surface>(view: View<'_, S>, one: Point, other: Point, color: S::Color) -> Option<()> {
    let first = view.locate(one.component_min(other))?;
    let last = view.locate(one.component_max(other))?;
    let block = Block { columns: first.column..last.column + 1, rows: first.row..last.row + 1 };
    fill(view.surface, &block, color.fill());
    Some(())
}

/// The way from one end of a line to the other, along the buffer's axes.
struct Walk {
    /// Each is one pixel long.
    ahead: Cursor,
    sideways: Cursor,
    steps: u32,
    slope: Slope,
}

impl Walk {
    fn new(from: Point, to: Point) -> Self {
        let width = to.x.abs_diff(from.x);
        let height = to.y.abs_diff(from.y);
        let across = Cursor::of(Point::new(if to.x < from.x { -1 } else { 1 }, 0));
        let down = Cursor::of(Point::new(0, if to.y < from.y { -1 } else { 1 }));
        let walk = |ahead, sideways, run: u32, rise| {
            // Where the line passes just between two pixels, it keeps to the one nearer its start.
            Self { ahead, sideways, steps: run, slope: Slope { run, rise, credit: run / 2 } }
        };
        if height > width { walk(down, across, height, width) } else { walk(across, down, width, height) }
    }

    fn is_steep(&self) -> bool {
        self.ahead.point().x == 0
    }

    /// Keeps the steps that lie between the ends of `visible`, along the longer axis, and gives the new start.
    fn shorten(&mut self, from: Point, visible: Span) -> Option<Point> {
        let along = if self.is_steep() { from.y } else { from.x };
        // Mirrored if need be, so that the walk goes upwards.
        let is_falling = self.ahead.0 < 0;
        let start = if is_falling { !along } else { along };
        let visible = if is_falling { Span { start: -visible.end, end: -visible.start } } else { visible };
        let first = Some(start.max(visible.start)).filter(|&first| first < visible.end)?;
        let skipped = first.abs_diff(start);
        self.steps = self.steps.checked_sub(skipped)?.min(first.abs_diff(visible.end) - 1);
        let sideways = self.slope.skip(skipped);
        Some(self.sideways.repeated(self.ahead.repeated(from, skipped), sideways))
    }
}

/// Tells at which steps along the longer axis a line also steps sideways.
struct Slope {
    run: u32,
    rise: u32,
    /// How far the line may still rise before its next sideways step, in parts of `run`.
    credit: u32,
}

impl Slope {
    /// Takes `rise` off the credit, and says whether that made a sideways step.
    #[inline(always)]
    fn spend(&mut self, rise: u32) -> bool {
        let is_short = self.credit < rise;
        self.credit = self.credit.wrapping_sub(rise);
        if is_short {
            self.credit = self.credit.wrapping_add(self.run);
        }
        is_short
    }

    /// Takes many steps at once, in leaps that double, and gives the number of sideways ones.
    fn skip(&mut self, mut steps: u32) -> u32 {
        let mut leap_rise = self.rise;
        let mut leap_sideways = 0u32;
        let mut sideways = 0;
        while steps != 0 {
            if steps & 1 != 0 {
                sideways += leap_sideways + u32::from(self.spend(leap_rise));
            }
            let to_a_whole = self.run - leap_rise;
            let carries = leap_rise >= to_a_whole;
            leap_rise = if carries { leap_rise - to_a_whole } else { 2 * leap_rise };
            leap_sideways = leap_sideways.wrapping_mul(2) + u32::from(carries);
            steps >>= 1;
        }
        sideways
    }
}

/// A step, or a point near the surface, in one word: a Cortex-M0 then has registers left for the walk.
#[derive(Clone, Copy)]
struct Cursor(i32);

impl Cursor {
    /// Further than any walk goes, across any surface.
    const REACH: u32 = 1024;

    fn can_hold(point: Point) -> bool {
        let is_near = |at: i32| (at as u32).wrapping_add(Self::REACH) < 2 * Self::REACH;
        is_near(point.x) && is_near(point.y)
    }

    fn of(point: Point) -> Self {
        Self((point.y << 16) + point.x)
    }

    /// Exact on the surface. A point left of it comes out far to the right.
    fn point(self) -> Point {
        Point::new(self.0 & 0xFFFF, self.0 >> 16)
    }

    fn step(&mut self, step: Self) {
        self.0 += step.0;
    }

    /// Where this step leads, taken so many times.
    fn repeated(self, from: Point, times: u32) -> Point {
        let distance = if self.0 < 0 { times.wrapping_neg() } else { times };
        if self.point().x == 0 {
            Point::new(from.x, from.y.wrapping_add_unsigned(distance))
        } else {
            Point::new(from.x.wrapping_add_unsigned(distance), from.y)
        }
    }
}
