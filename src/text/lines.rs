//! Breaks a text into the lines that fit a width.

use core::{
    fmt,
    ops::ControlFlow::{Break, Continue},
};

use embedded_graphics_core::geometry::Size;

use super::{Align, Formatted, Text, TextLayout};
use crate::{PackedFont, controller::Color, packed::Glyph};

/// The furthest that a glyph reaches back from its pen.
const REACH: u32 = 128;

pub struct Line {
    start: usize,
    end: usize,
    /// How far it moves the pen, with its ending.
    pub width: u32,
    /// What is drawn behind its characters.
    ending: &'static str,
}

/// A place between two characters of a line.
#[derive(Clone, Copy)]
struct Stop {
    byte: usize,
    width: u32,
}

impl Stop {
    fn behind(self, character: char, advance: u32) -> Self {
        Self { byte: self.byte + character.len_utf8(), width: self.width.saturating_add(advance) }
    }
}

#[derive(Clone, Copy)]
pub struct Lines<'a, C> {
    font: &'a PackedFont<'a, C>,
    text: &'a dyn Text,
    width: u32,
    /// How much further down a line may still begin.
    room: u32,
    layout: TextLayout,
    next: Option<usize>,
}

impl<C: Color> PackedFont<'_, C> {
    /// The size that `text` needs if it is [wrapped](crate::TextLayout::with_wrap) at `width`: its longest
    /// line by the height of its lines.
    #[must_use]
    pub fn measure_wrapped(&self, text: &str, width: u32) -> Size {
        Lines::new(self, &text, width, u32::MAX, TextLayout::new().with_wrap()).size()
    }

    /// [`measure_wrapped`](Self::measure_wrapped) for a number or `format_args!`, with no buffer. Each line
    /// formats all that comes before it, so the time grows with the square of the number of lines.
    #[must_use]
    pub fn measure_wrapped_formatted(&self, text: impl fmt::Display, width: u32) -> Size {
        Lines::new(self, &Formatted(&text), width, u32::MAX, TextLayout::new().with_wrap()).size()
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\r')
}

impl<'a, C: Color> Lines<'a, C> {
    pub fn new(
        font: &'a PackedFont<'a, C>,
        text: &'a dyn Text,
        width: u32,
        room: u32,
        layout: TextLayout,
    ) -> Self {
        Self { font, text, width, room, layout, next: Some(0) }
    }

    pub fn size(self) -> Size {
        self.fold(Size::zero(), |size, line| {
            Size::new(size.width.max(line.width), size.height.saturating_add(self.font.line_height()))
        })
    }

    /// Hands `take` each glyph of the line, and how far the pen has come before it.
    pub fn place_glyphs(&self, line: &Line, mut take: impl FnMut(&Glyph<'_>, i32)) {
        let mut x = 0i32;
        let mut place = |character| {
            let glyph = self.glyph(character);
            take(&glyph, x);
            x = x.wrapping_add(glyph.advance());
        };
        self.text.read(line.start, &mut |at: usize, character: char| {
            if at >= line.end {
                return Break(());
            }
            place(character);
            Continue(())
        });
        line.ending.chars().for_each(place);
    }

    /// A box drops every `\r`.
    fn glyph(&self, character: char) -> Glyph<'a> {
        if character == '\r' { Glyph::BLANK } else { self.font.glyph(character) }
    }

    fn advance(&self, character: char) -> u32 {
        self.glyph(character).advance() as u32
    }

    /// Where the line from `start` ends, and where the next begins, if there is one.
    fn fit(&self, start: usize, is_last: bool) -> (Stop, Option<usize>) {
        let TextLayout { align, wraps, has_ellipsis, .. } = self.layout;
        // What lies far past the right edge counts only where it moves the rest.
        let counted =
            if has_ellipsis || align == Align::Left { self.width.saturating_add(REACH) } else { u32::MAX };
        let mut here = Stop { byte: start, width: 0 };
        let mut word_end = here;
        // Where the last word before some spaces ends, and where the word after them begins.
        let mut gap = None;
        let mut next = None;
        self.text.read(start, &mut |at: usize, character: char| {
            if character == '\n' {
                next = Some(at + 1);
                return Break(());
            }
            if !wraps && word_end.width > counted {
                return if is_last { Break(()) } else { Continue(()) };
            }
            let after = here.behind(character, self.advance(character));
            if !is_space(character) {
                if word_end.byte < at && word_end.byte > start {
                    gap = Some((word_end, at));
                }
                // A line takes at least one character, however wide.
                if wraps && after.width > self.width.max(here.width) && here.width > 0 {
                    let (end, rest) = gap.unwrap_or((word_end, at));
                    word_end = end;
                    here = end;
                    next = Some(rest);
                    return Break(());
                }
                word_end = after;
            }
            here = after;
            Continue(())
        });
        // Spaces that hang over the edge are no reason to break or to cut.
        (if here.width > self.width && (wraps || has_ellipsis) { word_end } else { here }, next)
    }

    /// As much of the line from `start` as leaves room for an ellipsis, and that behind it.
    fn shortened(&self, start: usize) -> Line {
        let ending = if self.font.contains('…') { "…" } else { "..." };
        let mut here = Stop { byte: start, width: ending.chars().map(|dot| self.advance(dot)).sum() };
        let mut end = here;
        self.text.read(start, &mut |_, character: char| {
            here = here.behind(character, self.advance(character));
            if character == '\n' || here.width > self.width {
                return Break(());
            }
            if !is_space(character) {
                end = here;
            }
            Continue(())
        });
        Line { start, end: end.byte, width: end.width, ending }
    }

    /// Whether anything but blanks follows `start`.
    fn has_more(&self, start: usize) -> bool {
        let mut found = false;
        self.text.read(start, &mut |_, character: char| {
            found = !is_space(character) && character != '\n';
            if found { Break(()) } else { Continue(()) }
        });
        found
    }
}

impl<C: Color> Iterator for Lines<'_, C> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let start = self.next?;
        let is_last = self.room < self.font.line_height();
        let (end, next) = self.fit(start, is_last);
        self.next = next.filter(|_| !is_last);
        self.room = self.room.saturating_sub(self.font.line_height());
        let is_too_wide = end.width > self.width && !self.layout.wraps;
        if self.layout.has_ellipsis
            && (is_too_wide || is_last && next.is_some_and(|next| self.has_more(next)))
        {
            return Some(self.shortened(start));
        }
        Some(Line { start, end: end.byte, width: end.width, ending: "" })
    }
}
