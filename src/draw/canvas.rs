//! Every drawing call of this crate, written once.

use core::{convert::Infallible, fmt, ops::Range};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::{
    Surface, View, Window, blit, fill, line,
    round::{self, Style},
    sprite, text, text_box, triangle,
};
use crate::{
    DrawsOn, PackedFont, PackedImage, TextLayout,
    controller::Color,
    text::{Formatted, in_pieces, without_return},
};

/// `view_of` takes no `self`, so that users cannot reach it as a method of a `Canvas`.
pub trait Sealed: DrawTarget {
    type CanvasSurface: Surface<Color = Self::Color>;

    fn view_of(canvas: &mut Self) -> View<'_, Self::CanvasSurface>;
}

/// Fast drawing of text, shapes and images. Take a `Canvas` in any function that only draws.
///
/// Displays implement it, and so do [`Frame`](crate::buffer::Frame), [`Strip`](crate::buffer::Strip) and [`Window`].
/// This trait is sealed.
///
/// Drawing sends nothing and cannot fail. Anything outside the canvas is clipped. The lines and shapes are much faster
/// than those of embedded-graphics, and have the same pixels. The one exception is an arc, which may differ by a pixel
/// along its two ends.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use ssd13xx::Canvas;
///
/// fn draw_progress(canvas: &mut impl Canvas<Color = BinaryColor>, percent: u32) {
///     canvas.draw_box(Rectangle::new(Point::zero(), Size::new(104, 10)), 2, BinaryColor::On);
///     canvas.fill_box(Rectangle::new(Point::new(2, 2), Size::new(percent, 6)), 0, BinaryColor::On);
/// }
/// # let mut frame = ssd13xx::buffer::Frame::<ssd13xx::panel::Ssd1306_128x64>::new();
/// # draw_progress(&mut frame, 50);
/// # let picture = ssd13xx::sim::Picture::from_pixels(&frame);
/// # assert_eq!([51, 52].map(|x| picture.level(x, 5)), [Some(15), Some(0)]);
/// ```
pub trait Canvas: DrawTarget<Color: Color, Error = Infallible> + OriginDimensions + Sealed {
    /// Returns a canvas for one part of this canvas, with (0, 0) at the top left of `area`.
    ///
    /// Whatever you draw on the window is clipped to it. A window may extend past the edge of this canvas, and may have
    /// windows of its own. It gives the same pixels as embedded-graphics' `clipped(&area).translated(area.top_left)`,
    /// but does not slow drawing down.
    #[must_use]
    fn window(&mut self, area: Rectangle) -> Window<'_, Self::CanvasSurface> {
        Window::new(Self::view_of(self), &area)
    }

    /// Draws text starting at `top_left`, and returns the position where the next character would go.
    ///
    /// The background is not erased, and `\n` starts a new line.
    ///
    /// The next flush sends the text's whole area, even if the screen already shows the same text. A shadow buffer
    /// avoids that. The last line is always measured, even if it is off the screen, so
    /// [`draw_text_in`](Self::draw_text_in) is faster for the rows of a long list.
    fn draw_text<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: &str,
        top_left: Point,
        color: Self::Color,
    ) -> Point {
        text::draw_text(Self::view_of(self), font, without_return(text), top_left.x, top_left, color)
    }

    /// Draws a number or `format_args!` as [`draw_text`](Self::draw_text) does, without needing a string buffer.
    fn draw_formatted<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: impl fmt::Display,
        top_left: Point,
        color: Self::Color,
    ) -> Point {
        let mut at = top_left;
        in_pieces(text, |piece| {
            at = text::draw_text(Self::view_of(self), font, piece, top_left.x, at, color)
        });
        at
    }

    /// Draws text inside `area`, and clips it to that area. `layout` chooses the alignment, wrapping and ellipsis.
    ///
    /// # Speed
    ///
    /// A box that is off the screen costs almost nothing, and layout normally stops at the last visible line. In these
    /// cases, hidden text is laid out too:
    ///
    /// - With `Middle` or `Bottom` and no ellipsis, all lines are laid out.
    /// - With `Center` or `Right` and no ellipsis, the whole of each line is measured.
    /// - If a visible line has a place where the [two ways of wrapping](TextLayout::with_wrap) differ, all text that
    ///   fits the box is laid out, up to 4 KB. A hyphenated word that is too long for one line is such a place. In a
    ///   box that is much taller than the screen, this can take 20 times as long, or 200 times for formatted text.
    ///
    /// To avoid the last case on a scrolling page, give each paragraph a box of its own. Use
    /// [`measure_wrapped`](PackedFont::measure_wrapped) once to find their heights. Only the paragraphs that are
    /// visible are then laid out.
    fn draw_text_in<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: &str,
        area: Rectangle,
        layout: TextLayout,
        color: Self::Color,
    ) {
        text_box::draw_text_in(Self::view_of(self), &area, font, &text, layout, color);
    }

    /// Draws a number or `format_args!` as [`draw_text_in`](Self::draw_text_in) does, without needing a string buffer.
    ///
    /// The value is formatted several times for each line, and must give the same text every time. Each pass formats
    /// everything up to that line, so the time grows with the square of the number of lines. Each pass also formats at
    /// least the first 1 KB, however small the box is. For a long text, it is faster to format it into a string once.
    ///
    /// After the first 1 KB, the formatter returns an error once no more text is needed. If you pass that error on with
    /// `?`, even an endless text normally stops when the box is full. In these cases it never stops:
    ///
    /// - It ends in spaces or invisible characters on a visible line, or in white space that an ellipsis has to look
    ///   past.
    /// - The layout has `Middle` or `Bottom`, and no ellipsis.
    /// - The layout does not wrap, and a line is endless. The last line that fits is an exception, if it is
    ///   left-aligned or has an ellipsis.
    fn draw_formatted_in<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: impl fmt::Display,
        area: Rectangle,
        layout: TextLayout,
        color: Self::Color,
    ) {
        text_box::draw_text_in(Self::view_of(self), &area, font, &Formatted(&text), layout, color);
    }

    /// Draws a line that is one pixel wide, including both of its end points.
    fn draw_line(&mut self, from: Point, to: Point, color: Self::Color) {
        line::draw_line(Self::view_of(self), from, to, color);
    }

    /// Draws the outline of a circle. `top_left` is the corner of the square around it.
    fn draw_circle(&mut self, top_left: Point, diameter: u32, color: Self::Color) {
        round::circle(Self::view_of(self), top_left, diameter, Style::Outline, color);
    }

    /// Draws a filled circle. `top_left` is the corner of the square around it.
    fn fill_circle(&mut self, top_left: Point, diameter: u32, color: Self::Color) {
        round::circle(Self::view_of(self), top_left, diameter, Style::Filled, color);
    }

    /// Draws an arc. Its outer edge is that of [`draw_circle`](Self::draw_circle), and `thickness` extends inwards.
    ///
    /// The degrees run clockwise from three o'clock, so `135..405` is a dial that is open at the bottom. An empty range
    /// draws nothing, and a range of 360 degrees or more draws the whole ring. Arcs that meet leave no gap. A
    /// `thickness` of half the diameter or more gives a pie slice.
    fn draw_arc(
        &mut self,
        top_left: Point,
        diameter: u32,
        thickness: u32,
        degrees: Range<i32>,
        color: Self::Color,
    ) {
        round::arc(Self::view_of(self), top_left, diameter, thickness, degrees, color);
    }

    /// Draws a filled triangle. The corners may be in any order. For an outline, draw three lines instead.
    fn fill_triangle(&mut self, corners: [Point; 3], color: Self::Color) {
        triangle::fill_triangle(Self::view_of(self), corners, color);
    }

    /// Draws the outline of `area`, on its outermost pixels. A `corner_radius` of 0 gives square corners.
    ///
    /// As in embedded-graphics, a box of one or two columns gets only its top and bottom row.
    fn draw_box(&mut self, area: Rectangle, corner_radius: u32, color: Self::Color) {
        round::round_box(Self::view_of(self), &area, corner_radius, Style::Outline, color);
    }

    /// Draws a filled box. A `corner_radius` of 0 gives square corners.
    fn fill_box(&mut self, area: Rectangle, corner_radius: u32, color: Self::Color) {
        round::round_box(Self::view_of(self), &area, corner_radius, Style::Filled, color);
    }

    /// Inverts the pixels in `area`. On a grey panel, level n becomes 15 - n.
    fn invert(&mut self, area: Rectangle) {
        fill::invert(Self::view_of(self), &area);
    }

    /// Draws an image. This copies whole bytes, so it is much faster than embedded-graphics' `Image`.
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        blit::blit(Self::view_of(self), image, top_left, None);
    }

    /// Draws an image, but treats its pixels of colour `key` as transparent.
    ///
    /// This is fastest for a monochrome sprite of up to 32 x 32 pixels with the key `Off`. If such a sprite changes any
    /// pixel, the next flush sends its whole area.
    ///
    /// An anti-aliased grey icon gets a dark fringe this way. Draw it with [`PackedImage::blend_onto`] instead.
    fn blit_transparent(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point, key: Self::Color) {
        if sprite::is_one(image, key) {
            sprite::blit(Self::view_of(self), image, top_left);
        } else {
            blit::blit(Self::view_of(self), image, top_left, Some(key));
        }
    }

    /// Draws the lit pixels of a monochrome image in `color`, and leaves the rest transparent. This works on grey
    /// panels too.
    ///
    /// As with text, the next flush sends the image's whole area, unless the display has a shadow buffer.
    fn blit_colored(&mut self, image: &PackedImage<'_, BinaryColor>, top_left: Point, color: Self::Color) {
        sprite::blit_colored(Self::view_of(self), image, top_left, color);
    }
}
