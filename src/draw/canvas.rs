//! Every drawing call of this crate, written once.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point},
    pixelcolor::BinaryColor,
};

use super::{Surface, View, blit, stencil, text, view::Bounds};
use crate::{DrawsOn, PackedFont, PackedImage, controller::Color, packed::in_pieces};

/// Generic code sees these names beside those of its own traits, so they are unusual, and none is a method.
pub trait Sealed: DrawTarget {
    type CanvasSurface: Surface<Color = Self::Color>;
    type CanvasBounds: Bounds;

    fn view_of(canvas: &mut Self) -> View<'_, Self::CanvasSurface, Self::CanvasBounds>;
}

/// Anything of this crate that can be drawn on: a [`Screen`](crate::Screen), an
/// [`AsyncScreen`](crate::AsyncScreen) or a [`Strip`](crate::buffer::Strip). Take it in a helper that only
/// draws. Sealed.
///
/// Drawing touches no bus and cannot fail, and whatever lies off the canvas is clipped.
pub trait Canvas: DrawTarget<Color: Color, Error = Infallible> + OriginDimensions + Sealed {
    /// Draws text with its top left at `top_left`, and returns the top left of the next character.
    ///
    /// The background is left alone, and `\n` starts a new line. Unlike other drawing, text counts as a
    /// change even where it is there already, unless the display has a shadow.
    fn draw_text<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: &str,
        top_left: Point,
        color: Self::Color,
    ) -> Point {
        text::draw_text(Self::view_of(self), font, text, top_left.x, top_left, color)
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

    /// Draws a packed image by copying its bytes.
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        blit::blit(Self::view_of(self), image, top_left, None);
    }

    /// [`blit`](Self::blit), leaving out the image's pixels of colour `key`.
    fn blit_transparent(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point, key: Self::Color) {
        blit::blit(Self::view_of(self), image, top_left, Some(key));
    }

    /// Draws the lit pixels of a mono image in `color`, on a mono or a grey panel, and leaves the
    /// others alone. Like text, it always counts as a change.
    fn blit_colored(&mut self, image: &PackedImage<'_, BinaryColor>, top_left: Point, color: Self::Color) {
        stencil::blit_colored(Self::view_of(self), image, top_left, color);
    }
}
