//! A text's lines at their rows in a box, and whether the box holds them all.

use core::ops::ControlFlow::Continue;

use super::{
    lines::{Line, Lines},
    wrap::Rule,
};
use crate::controller::Color;

/// More bytes than a screen shows. A text is not read further to see whether it fits, since it may have no end.
const LONGEST_FITTED: usize = 4096;

pub struct PlacedLines<'a, C> {
    pub lines: Lines<'a, C>,
    /// The top of the next line. That of the first depends on those that follow it.
    next_top: Option<i32>,
}

impl<'a, C> PlacedLines<'a, C> {
    pub fn new(lines: Lines<'a, C>) -> Self {
        Self { lines, next_top: None }
    }
}

impl<C: Color> PlacedLines<'_, C> {
    /// The next line with its top. One that would begin at row `end` or below is not read.
    pub fn next_above(&mut self, end: i32) -> Option<(Line, i32)> {
        if self.next_top.is_some_and(|top| top >= end) {
            return None;
        }
        let line = self.lines.next()?;
        let top = self.next_top.unwrap_or_else(|| self.lines.layout.top(self.lines));
        self.next_top = Some(top.saturating_add_unsigned(self.lines.font.line_height()));
        Some((line, top))
    }
}

impl<C: Color> Lines<'_, C> {
    pub(super) fn rule_for_the_box(&self) -> Rule {
        if !self.is_whole_by(Rule::Careful) && self.is_whole_by(Rule::Tight) {
            Rule::Tight
        } else {
            Rule::Careful
        }
    }

    fn is_whole_by(&self, rule: Rule) -> bool {
        let mut placed = PlacedLines::new(self.anew_by(rule));
        let mut shown = 0;
        while let Some((line, top)) = placed.next_above(i32::MAX) {
            if line.start > LONGEST_FITTED || self.loses_ink(&line, top) {
                return false;
            }
            shown = line.end.stop.byte;
        }
        !self.has_more(shown)
    }

    /// Whether any of a line's pixels lie above or below the box.
    fn loses_ink(&self, line: &Line, top: i32) -> bool {
        let base = top.saturating_add_unsigned(self.font.ascent());
        let is_outside =
            |row: i32| u32::try_from(base.wrapping_add(row)).unwrap_or(u32::MAX) >= self.box_size.height;
        let mut is_lost = false;
        self.read(line, &mut |_, character: char| {
            let rows = self.spelling(character).0.ink_rows(self.font.transposed);
            is_lost |= !rows.is_empty() && (is_outside(rows.start) || is_outside(rows.end - 1));
            Continue(())
        });
        is_lost
    }
}
