//! Breaks a text into the lines that fit a width.

use core::{
    fmt,
    ops::{ControlFlow, Range},
};

use embedded_graphics_core::geometry::Size;

use super::{Formatted, Text};
use crate::{PackedFont, controller::Color, packed::Glyph};

pub struct Line {
    pub bytes: Range<usize>,
    /// How far it moves the pen, with its ellipsis.
    pub width: u32,
    /// Empty if nothing is left out.
    pub ellipsis: &'static str,
}

/// A place between two characters of a line.
#[derive(Clone, Copy)]
struct Stop {
    byte: usize,
    width: u32,
}

/// What to do about the first line of some text.
struct Fit {
    end: Stop,
    /// Where the next line begins, if there is one.
    next: Option<usize>,
    /// The line is wider than its room, or goes on in the next.
    overflows: bool,
    /// The last stop behind a word or a part of one that leaves room for an ellipsis.
    before_ellipsis: Stop,
}

pub struct Lines<'a, C> {
    pub font: &'a PackedFont<'a, C>,
    pub text: &'a dyn Text,
    pub width: u32,
    pub wraps: bool,
    /// With an ellipsis, the number of lines that there is still room for.
    pub left: Option<u32>,
    pub next: Option<usize>,
}

impl<'a, C: Color> PackedFont<'a, C> {
    /// The size that `text` needs if it is [wrapped](crate::TextLayout::with_wrap) at `width`: its longest
    /// line by the height of its lines.
    #[must_use]
    pub fn measure_wrapped(&self, text: &str, width: u32) -> Size {
        Lines { font: self, text: &text, width, wraps: true, left: None, next: Some(0) }.size()
    }

    /// [`measure_wrapped`](Self::measure_wrapped) for a number or `format_args!`, with no buffer.
    #[must_use]
    pub fn measure_wrapped_formatted(&self, text: impl fmt::Display, width: u32) -> Size {
        Lines { font: self, text: &Formatted(&text), width, wraps: true, left: None, next: Some(0) }.size()
    }

    /// A box drops every `\r`.
    pub(crate) fn glyph_in_a_box(&self, character: char) -> Glyph<'a> {
        if character == '\r' { Glyph::BLANK } else { self.glyph(character) }
    }
}

impl<C: Color> Lines<'_, C> {
    fn size(self) -> Size {
        let line_height = self.font.line_height();
        self.fold(Size::zero(), |size, line| {
            Size::new(size.width.max(line.width), size.height.saturating_add(line_height))
        })
    }

    fn advance(&self, character: char) -> u32 {
        self.font.glyph_in_a_box(character).advance() as u32
    }

    fn fit(&self, start: usize, ellipsis_width: u32) -> Fit {
        let mut here = Stop { byte: start, width: 0 };
        let mut fit = Fit { end: here, next: None, overflows: false, before_ellipsis: here };
        // Where the last word before some spaces ends, and where the word after them begins.
        let mut word_end = here;
        let mut gap = None;
        self.text.read(start, &mut |at, character| {
            if character == '\n' {
                fit.next = Some(at + 1);
                return ControlFlow::Break(());
            }
            let advance = self.advance(character);
            let after = Stop { byte: at + character.len_utf8(), width: here.width.saturating_add(advance) };
            if !matches!(character, ' ' | '\r') {
                if word_end.byte < at && word_end.byte > start {
                    gap = Some((word_end, at));
                }
                // A line takes at least one character, however wide.
                if self.wraps && after.width > self.width && advance > 0 && here.width > 0 {
                    let (end, next) = gap.unwrap_or((word_end, at));
                    fit = Fit { end, next: Some(next), overflows: true, ..fit };
                    return ControlFlow::Break(());
                }
                word_end = after;
                if after.width.saturating_add(ellipsis_width) <= self.width {
                    fit.before_ellipsis = after;
                }
            }
            here = after;
            // Spaces that hang over the edge are no reason to break or to cut.
            fit.end =
                if here.width > self.width && (self.wraps || self.left.is_some()) { word_end } else { here };
            fit.overflows = word_end.width > self.width;
            ControlFlow::Continue(())
        });
        fit
    }

    /// Whether anything but blanks follows `start`.
    fn has_more(&self, start: usize) -> bool {
        let mut found = false;
        self.text.read(start, &mut |_, character| {
            found = !matches!(character, ' ' | '\r' | '\n');
            if found { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found
    }
}

impl<C: Color> Iterator for Lines<'_, C> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let start = self.next?;
        let ellipsis = match self.left {
            None => "",
            Some(_) if self.font.contains('…') => "…",
            Some(_) => "...",
        };
        let ellipsis_width = ellipsis.chars().map(|character| self.advance(character)).sum();
        let fit = self.fit(start, ellipsis_width);
        let is_last = self.left == Some(1);
        let is_cut = self.left.is_some()
            && ((fit.overflows && !self.wraps)
                || (is_last && fit.next.is_some_and(|next| self.has_more(next))));
        self.next = fit.next.filter(|_| !is_last);
        self.left = self.left.map(|left| left.saturating_sub(1));
        Some(match is_cut {
            true => Line {
                bytes: start..fit.before_ellipsis.byte,
                width: fit.before_ellipsis.width + ellipsis_width,
                ellipsis,
            },
            false => Line { bytes: start..fit.end.byte, width: fit.end.width, ellipsis: "" },
        })
    }
}
