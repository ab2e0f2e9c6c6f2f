//! The visible part of a round shape, whose size may be anything that a `u32` holds.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    controller::Packing,
    draw::{Block, Surface, View, fill::fill, span::Span, view::Clipped},
};

/// A shape along one of the buffer's axes. Places in it count from its start.
pub struct Axis {
    pub visible: Span,
    /// How many of its pixels come before those.
    hidden: u32,
    pub len: u32,
}

impl Axis {
    fn new(visible: Range<usize>, hidden: u32, len: u32) -> Self {
        Self { visible: Span::of(visible), hidden, len }
    }

    pub fn mirrored(&self, places: &Range<u32>) -> Range<u32> {
        self.len - places.end..self.len - places.start
    }

    pub fn clip(&self, places: Range<u32>) -> Option<Range<usize>> {
        let start = places.start.saturating_sub(self.hidden);
        let end = places.end.checked_sub(self.hidden)?.min(self.visible.len() as u32);
        (start < end).then(|| Span { start: start as i32, end: end as i32 }.moved(self.visible.start).range())
    }

    pub fn locate(&self, place: u32) -> Option<usize> {
        let index = place.wrapping_sub(self.hidden);
        (index < self.visible.len() as u32).then(|| self.visible.start as usize + index as usize)
    }

    /// How far its visible places are from the nearer end.
    pub fn visible_depths(&self) -> Range<u32> {
        let end = self.hidden + self.visible.len() as u32;
        self.hidden.min(self.len - end)..end.min(self.len - self.hidden)
    }
}

/// A shape that is the same both ways round.
pub struct Shape<'a, S> {
    pub surface: &'a mut S,
    pub columns: Axis,
    pub rows: Axis,
    pub fill: u8,
}

impl<'a, S: Surface> Shape<'a, S> {
    /// `None` if `area` is out of sight.
    pub fn new(view: View<'a, S>, area: &Rectangle, color: S::Color) -> Option<Self> {
        let Clipped { block, hidden } = view.clip(area)?;
        let size = view.turn_size(area.size);
        Some(Self {
            columns: Axis::new(block.columns, hidden.width, size.width),
            rows: Axis::new(block.rows, hidden.height, size.height),
            fill: color.fill(),
            surface: view.surface,
        })
    }

    pub fn fill(&mut self, columns: Range<u32>, rows: Range<u32>) {
        let Some(rows) = self.rows.clip(rows) else { return };
        let Some(columns) = self.columns.clip(columns) else { return };
        fill(self.surface, &Block { columns, rows }, self.fill);
    }
}
