//! A text's lines at their rows in a box, and whether the box holds them all.

use core::ops::ControlFlow::Continue;

use super::{
    lines::{Line, Lines},
    wrap::Rule,
};
use crate::controller::Color;

/// More bytes than a screen shows. A text with a line that begins later than this is never wrapped tightly.
const LONGEST_FITTED: usize = 4096;

#[derive(PartialEq)]
enum Fit {
    Whole,
    Cut,
    /// The text was not read far enough to tell.
    Unknown,
}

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
        if self.text.may_be_endless() {
            return Rule::Careful;
        }
        let mut careful = self.fit_by(Rule::Careful, LONGEST_FITTED);
        if careful == Fit::Whole || self.fit_by(Rule::Tight, LONGEST_FITTED) != Fit::Whole {
            return Rule::Careful;
        }
        if careful == Fit::Unknown {
            // It fits the tight way, so its end is near.
            careful = self.fit_by(Rule::Careful, usize::MAX);
        }
        if careful == Fit::Whole { Rule::Careful } else { Rule::Tight }
    }

    /// It gives up at a line that begins after byte `last_start`.
    fn fit_by(&self, rule: Rule, last_start: usize) -> Fit {
        let mut placed = PlacedLines::new(self.anew_by(rule));
        let mut shown = 0;
        while let Some((line, top)) = placed.next_above(i32::MAX) {
            if line.start > last_start {
                return Fit::Unknown;
            }
            if self.loses_ink(&line, top) {
                return Fit::Cut;
            }
            shown = line.end.stop.byte;
        }
        if self.has_more(shown) { Fit::Cut } else { Fit::Whole }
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
