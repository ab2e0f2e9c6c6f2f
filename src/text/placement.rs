//! Where a text's lines go in a box.

use core::ops::Range;

use super::lines::Lines;
use crate::{PackedFont, controller::Color};

/// The horizontal alignment of each line in a box.
///
/// Lines are aligned by their [measured width](PackedFont::measure). Some characters, such as an italic f, stick out
/// past that width. If the box would cut one off, the line moves just enough to show it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// At the left edge.
    #[default]
    Left,
    /// Centred. If the free space is odd, the extra pixel is on the right.
    Center,
    /// At the right edge.
    Right,
}

/// The vertical alignment of the lines in a box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum VerticalAlign {
    /// The first line begins at the top.
    #[default]
    Top,
    /// Centred, by the rows that the font's characters can light.
    ///
    /// The text therefore does not jump when it changes, and a font of only digits can fill the whole height of the
    /// box.
    Middle,
    /// The last line ends at the bottom.
    Bottom,
}

/// How [`draw_text_in`](crate::Canvas::draw_text_in) lays out a text in its box.
///
/// ```
/// use ssd13xx::{Align, TextLayout, VerticalAlign};
///
/// const VALUE: TextLayout = TextLayout::new().with_align(Align::Right).with_vertical_align(VerticalAlign::Middle);
/// const PARAGRAPH: TextLayout = TextLayout::new().with_wrap().with_ellipsis();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct TextLayout {
    pub(super) align: Align,
    vertical_align: VerticalAlign,
    pub(super) wraps: bool,
    pub(super) has_ellipsis: bool,
}

impl TextLayout {
    /// Creates a layout that starts at the top left. Only `\n` starts a new line, and whatever does not fit is clipped.
    pub const fn new() -> Self {
        Self { align: Align::Left, vertical_align: VerticalAlign::Top, wraps: false, has_ellipsis: false }
    }

    /// Sets the horizontal alignment.
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets the vertical alignment.
    pub const fn with_vertical_align(self, vertical_align: VerticalAlign) -> Self {
        Self { vertical_align, ..self }
    }

    /// Wraps lines that are too long for the box.
    ///
    /// - Lines break at spaces, except for no-break spaces. The spaces at a break are not drawn.
    /// - Chinese and Japanese break between any two characters, except before closing or after opening punctuation.
    /// - A word that is wider than the box breaks at a hyphen, a soft hyphen or a zero-width space. If it has none, it
    ///   breaks at the edge of the box.
    pub const fn with_wrap(self) -> Self {
        Self { wraps: true, ..self }
    }

    /// Marks text that does not fit with an ellipsis.
    ///
    /// A line that is too wide ends in "…". Only the lines that fit the box's height are drawn, though the first line
    /// always is. If more lines would follow, the last one ends in "…" too.
    ///
    /// If the font has no "…", three dots are used. If it has no dot either, the text is cut without a mark.
    pub const fn with_ellipsis(self) -> Self {
        Self { has_ellipsis: true, ..self }
    }

    /// How far below the first line's top the last may begin.
    pub(super) fn room<C: Color>(self, font: &PackedFont<'_, C>, box_height: u32) -> u32 {
        if self.has_ellipsis {
            box_height.saturating_sub(self.needed_rows(font).len() as u32)
        } else if self.vertical_align == VerticalAlign::Top {
            box_height.saturating_sub(1)
        } else {
            // Even those that do not show move the others.
            u32::MAX
        }
    }

    /// The rows of a line that must lie in the box.
    fn needed_rows<C: Color>(self, font: &PackedFont<'_, C>) -> Range<u16> {
        let ink_top = font.extent.top.min(font.extent.bottom);
        match self.vertical_align {
            VerticalAlign::Top => 0..font.extent.bottom,
            VerticalAlign::Middle => ink_top..font.extent.bottom,
            VerticalAlign::Bottom => ink_top..font.line_height() as u16,
        }
    }

    /// Where the first line begins, if these follow it.
    pub(crate) fn top<C: Color>(self, further: Lines<'_, C>) -> i32 {
        if self.vertical_align == VerticalAlign::Top {
            return 0;
        }
        let needed = self.needed_rows(further.font);
        let spare = spare(further.box_size.height, further.size().height.saturating_add(needed.len() as u32));
        let above = if self.vertical_align == VerticalAlign::Middle { spare.div_euclid(2) } else { spare };
        saturated(above - i64::from(needed.start))
    }

    /// Where a line of this width begins. It moves as far as that keeps its `ink` in the box.
    pub(crate) fn left(self, line_width: u32, ink: Option<Range<i32>>, box_width: u32) -> i32 {
        let spare = spare(box_width, line_width);
        let left = saturated(match self.align {
            Align::Left => 0,
            Align::Center => spare.div_euclid(2),
            Align::Right => spare,
        });
        let Some(ink) = ink else { return left };
        let leftmost = ink.start.wrapping_neg();
        let Some(play) = box_width.checked_sub(ink.end.abs_diff(ink.start)) else { return left };
        left.min(leftmost.saturating_add_unsigned(play)).max(leftmost)
    }
}

fn spare(room: u32, used: u32) -> i64 {
    i64::from(room) - i64::from(used)
}

fn saturated(length: i64) -> i32 {
    length.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}
