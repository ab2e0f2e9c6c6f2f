//! A stretch of columns or of rows.

use core::ops::Range;

/// It may reach off the surface. Where its end wraps, its start is far past the surface.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: i32,
    pub end: i32,
}

impl Span {
    pub const EMPTY: Self = Self { start: 0, end: 0 };

    pub fn of(range: Range<usize>) -> Self {
        Self { start: range.start as i32, end: range.end as i32 }
    }

    pub const fn new(start: i32, len: usize) -> Self {
        Self { start, end: start.wrapping_add(len as i32) }
    }

    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn moved(self, by: i32) -> Self {
        Self { start: self.start.wrapping_add(by), end: self.end.wrapping_add(by) }
    }

    pub fn contains(self, at: i32) -> bool {
        self.start <= at && at < self.end
    }

    /// What it shares with `other`, unless that is nothing.
    pub fn within(self, other: Self) -> Option<Self> {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }.unless_empty()
    }

    fn unless_empty(self) -> Option<Self> {
        if self.is_empty() { None } else { Some(self) }
    }

    /// [`within`](Self::within) for `len` pixels from `start`, whose end may not fit an `i32`.
    pub fn covered(self, start: i32, len: u32) -> Option<Self> {
        let first = start.max(self.start);
        let hidden = first.abs_diff(start);
        if first >= self.end || len <= hidden {
            return None;
        }
        Some(Self { start: first, end: first + (len - hidden).min((self.end - first) as u32) as i32 })
    }

    /// [`within`](Self::within) for the pixels from `first` to `last`, both included.
    pub fn between(self, first: i32, last: i32) -> Option<Self> {
        Self { start: first.max(self.start), end: last.min(self.end - 1) + 1 }.unless_empty()
    }

    /// For a span that lies on the surface.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
