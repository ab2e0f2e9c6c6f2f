//! Breaks a text into the lines that fit a width.

use core::{
    fmt,
    ops::{
        ControlFlow::{Break, Continue},
        Range,
    },
};

use embedded_graphics_core::geometry::Size;

use super::{
    Align, Formatted, Text, TextLayout,
    breaks::is_space,
    reading::Take,
    wrap::{Cursor, End, Wrapper},
};
use crate::{PackedFont, controller::Color, packed::Glyph};

/// The furthest that a glyph reaches back from its pen.
const REACH: u32 = 128;

pub struct Line {
    start: usize,
    end: End,
}

impl Line {
    /// How far it moves the pen.
    pub fn width(&self) -> u32 {
        self.end.stop.width
    }
}

#[derive(Clone, Copy)]
pub struct Lines<'a, C> {
    pub(super) font: &'a PackedFont<'a, C>,
    text: &'a dyn Text,
    pub(super) box_size: Size,
    /// How much further down a line may still begin.
    room: u32,
    layout: TextLayout,
    next: Option<usize>,
}

impl<C: Color> PackedFont<'_, C> {
    /// Returns the size that `text` needs when it is [wrapped](crate::TextLayout::with_wrap) at `width`: the width of
    /// its longest line, and the height of all its lines.
    #[must_use]
    pub fn measure_wrapped(&self, text: &str, width: u32) -> Size {
        Lines::of_any_height(self, &text, width).size()
    }

    /// Measures a number or `format_args!` as [`measure_wrapped`](Self::measure_wrapped) does, without needing a string
    /// buffer.
    ///
    /// The value is formatted again for each line, so the time grows with the square of the number of lines.
    #[must_use]
    pub fn measure_wrapped_formatted(&self, text: impl fmt::Display, width: u32) -> Size {
        Lines::of_any_height(self, &Formatted(&text), width).size()
    }
}

impl<'a, C: Color> Lines<'a, C> {
    /// The lines that a box takes.
    pub fn new(font: &'a PackedFont<'a, C>, text: &'a dyn Text, box_size: Size, layout: TextLayout) -> Self {
        Self { font, text, box_size, room: layout.room(font, box_size.height), layout, next: Some(0) }
    }

    fn of_any_height(font: &'a PackedFont<'a, C>, text: &'a dyn Text, width: u32) -> Self {
        Self::new(font, text, Size::new(width, u32::MAX), TextLayout::new().with_wrap())
    }

    pub fn size(self) -> Size {
        self.fold(Size::zero(), |size, line| {
            Size::new(size.width.max(line.width()), size.height.saturating_add(self.font.line_height()))
        })
    }

    /// Hands `take` each character of the line, and its mark.
    pub fn read(&self, line: &Line, take: &mut dyn Take) {
        self.text.read(line.start, &mut |at: usize, character: char| {
            if at < line.end.stop.byte { take.character(at, character) } else { Break(()) }
        });
        if let Some(mark) = line.end.mark {
            let _ = take.character(line.end.stop.byte, mark);
        }
    }

    /// The columns of the line's ink, if any of it may lie outside the box.
    pub fn ink_at_risk(&self, line: &Line) -> Option<Range<i32>> {
        // A wrapped line is too wide only in a box that has no room for one character.
        let is_too_wide = line.width() > self.box_size.width && !self.layout.wraps;
        if !is_too_wide && !self.font.overhangs {
            return None;
        }
        let mut left = i32::MAX;
        let mut right = i32::MIN;
        let mut x = 0i32;
        self.read(line, &mut |_, character: char| {
            let (glyph, times) = self.spelling(character);
            let next_x = x.wrapping_add(glyph.advance() * i32::from(times));
            // Spaces that push a text out of its box are meant to.
            let is_padding = is_too_wide && glyph.columns() == 0;
            let columns =
                if is_padding { 0..glyph.advance() } else { glyph.ink_columns(self.font.transposed) };
            if !columns.is_empty() {
                left = left.min(x.wrapping_add(columns.start));
                right = right.max(next_x.wrapping_add(columns.end - glyph.advance()));
            }
            x = next_x;
            Continue(())
        });
        (left < right).then_some(left..right)
    }

    /// A box drops every `\r`.
    pub fn spelling(&self, character: char) -> (Glyph<'a>, u8) {
        if character == '\r' { (Glyph::BLANK, 1) } else { self.font.spelling(character) }
    }

    fn advance(&self, character: char) -> u32 {
        let (glyph, times) = self.spelling(character);
        glyph.advance() as u32 * u32::from(times)
    }

    fn wrapped(&self, start: usize) -> End {
        let mut wrapper = Wrapper::new(
            start,
            self.box_size.width,
            self.font.glyph('-').map(|hyphen| hyphen.advance() as u32),
        );
        let mut is_full = false;
        let mut next = None;
        self.text.read(start, &mut |at: usize, character: char| {
            if character == '\n' {
                next = Some(at + 1);
                return Break(());
            }
            is_full = !wrapper.take(character, self.advance(character));
            if is_full { Break(()) } else { Continue(()) }
        });
        if !is_full {
            return End { stop: wrapper.cursor.end_within(self.box_size.width), mark: None, next };
        }
        wrapper.best
    }

    fn unwrapped(&self, start: usize, is_last: bool) -> End {
        let TextLayout { align, has_ellipsis, .. } = self.layout;
        // What lies far past the right edge counts only where it moves the rest.
        let counted = if has_ellipsis || align == Align::Left {
            self.box_size.width.saturating_add(REACH)
        } else {
            u32::MAX
        };
        let mut cursor = Cursor::new(start, 0);
        let mut next = None;
        self.text.read(start, &mut |at: usize, character: char| {
            if character == '\n' {
                next = Some(at + 1);
                return Break(());
            }
            if cursor.word_end.width > counted {
                return if is_last { Break(()) } else { Continue(()) };
            }
            cursor.pass(character, self.advance(character));
            Continue(())
        });
        End {
            stop: if has_ellipsis { cursor.end_within(self.box_size.width) } else { cursor.here },
            mark: None,
            next,
        }
    }

    /// As much of the line from `start` as leaves room for an ellipsis, followed by the ellipsis.
    fn shortened(&self, start: usize) -> End {
        let mark = (self.font.contains('…') || self.font.contains('.')).then_some('…');
        let mut cursor = Cursor::new(start, mark.map_or(0, |mark| self.advance(mark)));
        self.text.read(start, &mut |_, character: char| {
            let advance = self.advance(character);
            if character == '\n' || cursor.here.width.saturating_add(advance) > self.box_size.width {
                return Break(());
            }
            cursor.pass(character, advance);
            Continue(())
        });
        End { stop: cursor.word_end, mark, next: None }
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
        let end = if self.layout.wraps { self.wrapped(start) } else { self.unwrapped(start, is_last) };
        self.next = if is_last { None } else { end.next };
        self.room = self.room.saturating_sub(self.font.line_height());
        let is_too_wide = end.stop.width > self.box_size.width && !self.layout.wraps;
        let is_cut = self.layout.has_ellipsis
            && (is_too_wide || is_last && end.next.is_some_and(|next| self.has_more(next)));
        Some(Line { start, end: if is_cut { self.shortened(start) } else { end } })
    }
}
