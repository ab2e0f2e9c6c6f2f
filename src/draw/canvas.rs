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

/// Generic code sees these names beside those of its own traits, so they are unusual, and none is a method.
pub trait Sealed: DrawTarget {
    type CanvasSurface: Surface<Color = Self::Color>;

    fn view_of(canvas: &mut Self) -> View<'_, Self::CanvasSurface>;
}

/// Anything of this crate that can be drawn on: a [`Screen`](crate::Screen), an
/// [`AsyncScreen`](crate::AsyncScreen), a [`Strip`](crate::buffer::Strip) or a [`Window`]. Take it in a
/// helper that only draws. Sealed.
///
/// Drawing touches no bus and cannot fail, and whatever lies off the canvas is clipped. Lines and shapes have
/// the pixels of embedded-graphics' own, and take a fraction of the time.
pub trait Canvas: DrawTarget<Color: Color, Error = Infallible> + OriginDimensions + Sealed {
    /// A canvas of the area's size, with (0, 0) at its top left. Nothing that you draw on it leaves it.
    ///
    /// It may reach off this canvas, and may hold further windows. It is as fast as the canvas under it,
    /// unlike embedded-graphics' `clipped(&area).translated(area.top_left)`, whose pixels it has.
    #[must_use]
    fn window(&mut self, area: Rectangle) -> Window<'_, Self::CanvasSurface> {
        Window::new(Self::view_of(self), &area)
    }

    /// Draws text with its top left at `top_left`, and returns the top left of the next character.
    ///
    /// The background is left alone, and `\n` starts a new line. Unlike other drawing, text counts as a
    /// change even where it is there already, unless the display has a shadow. The last line is measured even
    /// where it is out of sight, so in a long list [`draw_text_in`](Self::draw_text_in) is quicker.
    fn draw_text<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: &str,
        top_left: Point,
        color: Self::Color,
    ) -> Point {
        text::draw_text(Self::view_of(self), font, without_return(text), top_left.x, top_left, color)
    }

    /// [`draw_text`](Self::draw_text) for a number or `format_args!`, with no buffer.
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

    /// Draws text in `area`, and never outside it: aligned, wrapped or cut, as `layout` says.
    ///
    /// A box that is out of sight costs next to nothing, and the text is read only until the box is full. With no
    /// ellipsis, all lines are laid out for `Middle` and `Bottom`, and all of a line for `Center` and `Right`.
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

    /// [`draw_text_in`](Self::draw_text_in) for a number or `format_args!`. With no buffer, it is formatted
    /// several times, and must give the same text each time. Past its first 1 KB, its writes fail where no
    /// more is needed, which ends an endless text.
    ///
    /// Each line formats all that comes before it, so the time grows with the square of the lines that are laid out.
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

    /// Draws a line of one pixel, with both of its ends.
    fn draw_line(&mut self, from: Point, to: Point, color: Self::Color) {
        line::draw_line(Self::view_of(self), from, to, color);
    }

    /// Draws the outline of a circle. `top_left` is the corner of the square around it.
    fn draw_circle(&mut self, top_left: Point, diameter: u32, color: Self::Color) {
        round::circle(Self::view_of(self), top_left, diameter, Style::Outline, color);
    }

    /// [`draw_circle`](Self::draw_circle), filled.
    fn fill_circle(&mut self, top_left: Point, diameter: u32, color: Self::Color) {
        round::circle(Self::view_of(self), top_left, diameter, Style::Filled, color);
    }

    /// Draws a part of a ring, whose outer edge is that of [`draw_circle`](Self::draw_circle). A `thickness` of
    /// half the diameter or more gives a slice of a pie.
    ///
    /// The degrees run clockwise from three o'clock, so `135..405` is a dial that is open at the bottom. An empty
    /// range draws nothing, and one of 360 degrees or more the whole ring. Arcs that meet leave no gap.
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

    /// Fills a triangle, with its corners in any order. For an outline, draw three lines.
    fn fill_triangle(&mut self, corners: [Point; 3], color: Self::Color) {
        triangle::fill_triangle(Self::view_of(self), corners, color);
    }

    /// Draws the outline of `area`, on its outermost pixels. A `corner_radius` of 0 gives square corners.
    ///
    /// As in embedded-graphics, a box of one or two columns gets only its top and bottom row.
    fn draw_box(&mut self, area: Rectangle, corner_radius: u32, color: Self::Color) {
        round::round_box(Self::view_of(self), &area, corner_radius, Style::Outline, color);
    }

    /// Fills `area`, but for its round corners.
    fn fill_box(&mut self, area: Rectangle, corner_radius: u32, color: Self::Color) {
        round::round_box(Self::view_of(self), &area, corner_radius, Style::Filled, color);
    }

    /// Lights the dark pixels of `area`, and darkens the lit ones. On a grey panel level n becomes 15 - n.
    fn invert(&mut self, area: Rectangle) {
        fill::invert(Self::view_of(self), &area);
    }

    /// Draws a packed image by copying its bytes.
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        blit::blit(Self::view_of(self), image, top_left, None);
    }

    /// [`blit`](Self::blit), leaving out the image's pixels of colour `key`.
    ///
    /// A mono sprite of up to 32 x 32 pixels with the key `Off` is the quickest. If it changes any pixel, all of
    /// it counts as a change.
    ///
    /// An anti-aliased grey icon gets a dark fringe this way. Draw it with [`PackedImage::blend_onto`] instead.
    fn blit_transparent(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point, key: Self::Color) {
        if sprite::is_one(image, key) {
            sprite::blit(Self::view_of(self), image, top_left);
        } else {
            blit::blit(Self::view_of(self), image, top_left, Some(key));
        }
    }

    /// Draws the lit pixels of a mono image in `color`, on a mono or a grey panel, and leaves the
    /// others alone. Like text, it always counts as a change.
    fn blit_colored(&mut self, image: &PackedImage<'_, BinaryColor>, top_left: Point, color: Self::Color) {
        sprite::blit_colored(Self::view_of(self), image, top_left, color);
    }
}
