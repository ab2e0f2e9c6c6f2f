//! Straight lines, by Bresenham's rule.

use embedded_graphics_core::geometry::Point;

use super::{Block, Surface, View, fill::fill, pixels::put, span::Span, view::Bounds};
use crate::controller::Packing;

/// How a line goes along one axis.
#[derive(Clone, Copy)]
struct Course {
    from: i32,
    to: i32,
}

impl Course {
    fn len(self) -> u32 {
        self.to.abs_diff(self.from)
    }

    fn direction(self) -> i32 {
        if self.to < self.from { -1 } else { 1 }
    }

    fn span(self) -> Span {
        Span { start: self.from.min(self.to), end: self.from.max(self.to) + 1 }
    }

    /// Its part within `visible`, in the same direction.
    fn within(self, visible: Span) -> Option<Self> {
        let is_beside = visible.is_empty()
            || self.from.max(self.to) < visible.start
            || self.from.min(self.to) >= visible.end;
        let nearest = |at: i32| at.max(visible.start).min(visible.end - 1);
        (!is_beside).then(|| Self { from: nearest(self.from), to: nearest(self.to) })
    }
}

/// Tells at which steps along the longer axis a line also steps along the shorter.
#[derive(Clone, Copy)]
struct Slope {
    run: u32,
    rise: u32,
    /// How far the line is past its last sideways step, in parts of `run`.
    error: u32,
}

impl Slope {
    /// Where the line passes just between two pixels, it keeps to the one nearer its start.
    fn new(run: u32, rise: u32) -> Self {
        Self { run, rise, error: (run - 1) / 2 }
    }

    /// Adds `rise` to the error, and says whether that made a whole step.
    fn add(&mut self, rise: u32) -> bool {
        let room = self.run - rise;
        let steps = self.error >= room;
        self.error = if steps { self.error - room } else { self.error + rise };
        steps
    }

    /// Takes many steps at once, by doubling, and gives the number of sideways ones.
    fn skip(&mut self, mut steps: u32) -> u32 {
        let mut leap = Self { error: self.rise, ..*self };
        let mut leap_sideways = 0u32;
        let mut sideways = 0;
        while steps != 0 {
            if steps & 1 != 0 {
                sideways += leap_sideways + u32::from(self.add(leap.error));
            }
            leap_sideways = leap_sideways.wrapping_mul(2) + u32::from(leap.add(leap.error));
            steps >>= 1;
        }
        sideways
    }
}

pub fn draw_line<S: Surface>(
    mut view: View<'_, S, impl Bounds>,
    from: Point,
    to: Point,
    color: S::Color,
) -> Option<()> {
    let from = view.turn(from);
    let to = view.turn(to);
    let across = Course { from: from.x, to: to.x };
    let down = Course { from: from.y, to: to.y };
    let shown_across = across.within(view.own_columns())?;
    let shown_down = down.within(view.own_rows())?;

    if across.len() == 0 || down.len() == 0 {
        let origin = view.bounds.origin();
        let block = Block {
            columns: shown_across.span().moved(origin.x).range(),
            rows: shown_down.span().moved(origin.y).range(),
        };
        fill(view.surface, &block, color.fill());
        return Some(());
    }
    let is_steep = down.len() > across.len();
    let [longer, shorter, shown] =
        if is_steep { [down, across, shown_down] } else { [across, down, shown_across] };
    let mut slope = Slope::new(longer.len(), shorter.len());
    let skipped = slope.skip(shown.from.abs_diff(longer.from)) as i32;
    let mut beside = shorter.from.wrapping_add(skipped.wrapping_mul(shorter.direction()));
    let mut along = shown.from;
    loop {
        let point = if is_steep { Point::new(beside, along) } else { Point::new(along, beside) };
        put(&mut view, point, color.fill());
        if along == shown.to {
            return Some(());
        }
        along += longer.direction();
        if slope.add(slope.rise) {
            beside += shorter.direction();
        }
    }
}
