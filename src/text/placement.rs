//! Where a text's lines go in a box.

use core::ops::Range;

use super::lines::Lines;
use crate::{PackedFont, controller::Color};

/// Where each line stands between a box's sides. It goes by how far the line moves the pen. Where that would
/// cut off ink that the box has room for, as of an italic f, the line moves just enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// At the left edge.
    #[default]
    Left,
    /// Halfway, or half a pixel to the left of that.
    Center,
    /// At the right edge.
    Right,
}

/// Where the lines stand between a box's top and bottom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum VerticalAlign {
    /// The first line begins at the top.
    #[default]
    Top,
    /// The rows that any of the font's characters use are centred. So text does not jump as it changes,
    /// and a font of digits can fill the box.
    Middle,
    /// The last line ends at the bottom.
    Bottom,
}

/// How [`draw_text_in`](crate::Canvas::draw_text_in) sets a text in its box.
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
    /// At the left and the top. Only `\n` starts a new line, and what does not fit is clipped.
    pub const fn new() -> Self {
        Self { align: Align::Left, vertical_align: VerticalAlign::Top, wraps: false, has_ellipsis: false }
    }

    /// Sets where each line stands between the sides.
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets where the lines stand between top and bottom.
    pub const fn with_vertical_align(self, vertical_align: VerticalAlign) -> Self {
        Self { vertical_align, ..self }
    }

    /// Breaks lines at spaces, which are then dropped, but not at a no-break space. Chinese and Japanese break between
    /// characters, but not before a closing mark or behind an opening one. A word that is wider than the box is cut at a
    /// hyphen, a soft hyphen or U+200B if it has one, and otherwise at the edge.
    ///
    /// If that would lose some of a text that fits when it is broken only at plain spaces and at the edge, it is broken
    /// so. That holds for texts of up to 4 KB.
    pub const fn with_wrap(self) -> Self {
        Self { wraps: true, ..self }
    }

    /// Ends a line that is too wide in "…", or in "..." if the font lacks that, or with no mark if it has no dot
    /// either. Only the lines that fit whole are drawn, and always the first. If more would follow, the last ends so too.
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
    pub(super) fn top<C: Color>(self, further: Lines<'_, C>) -> i32 {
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
