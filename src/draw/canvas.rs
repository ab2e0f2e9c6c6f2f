//! The drawing that blocking displays, async displays and strips have in common.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point},
    pixelcolor::BinaryColor,
};

use crate::{
    AsyncDisplay, Display, DrawsOn, PackedFont, PackedImage,
    buffer::{Strip, WholeBuffer},
    controller::Color,
    panel::Panel,
};

pub trait Sealed {}

/// Anything of this crate that can be drawn on: a [`Screen`](crate::Screen), an
/// [`AsyncScreen`](crate::AsyncScreen) or a [`Strip`]. Take it in a helper that only draws. Sealed.
pub trait Canvas: DrawTarget<Color: Color, Error = Infallible> + OriginDimensions + Sealed {
    /// As [`Display::draw_text`].
    fn draw_text<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: &str,
        top_left: Point,
        color: Self::Color,
    ) -> Point;

    /// As [`Display::draw_formatted`].
    fn draw_formatted<F: DrawsOn<Self::Color>>(
        &mut self,
        font: &PackedFont<'_, F>,
        text: impl fmt::Display,
        top_left: Point,
        color: Self::Color,
    ) -> Point;

    /// As [`Display::blit`].
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point);

    /// As [`Display::blit_transparent`].
    fn blit_transparent(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point, key: Self::Color);

    /// As [`Display::blit_colored`].
    fn blit_colored(&mut self, image: &PackedImage<'_, BinaryColor>, top_left: Point, color: Self::Color);
}

macro_rules! canvas {
    ([$($generics:tt)*] $target:ty) => {
        impl<$($generics)*> Sealed for $target {}

        impl<$($generics)*> Canvas for $target {
            fn draw_text<F: DrawsOn<Self::Color>>(
                &mut self,
                font: &PackedFont<'_, F>,
                text: &str,
                top_left: Point,
                color: Self::Color,
            ) -> Point {
                Self::draw_text(self, font, text, top_left, color)
            }

            fn draw_formatted<F: DrawsOn<Self::Color>>(
                &mut self,
                font: &PackedFont<'_, F>,
                text: impl fmt::Display,
                top_left: Point,
                color: Self::Color,
            ) -> Point {
                Self::draw_formatted(self, font, text, top_left, color)
            }

            fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
                Self::blit(self, image, top_left);
            }

            fn blit_transparent(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point, key: Self::Color) {
                Self::blit_transparent(self, image, top_left, key);
            }

            fn blit_colored(&mut self, image: &PackedImage<'_, BinaryColor>, top_left: Point, color: Self::Color) {
                Self::blit_colored(self, image, top_left, color);
            }
        }
    };
}

canvas!([DI, P: Panel, B: WholeBuffer<P>, W] Display<DI, P, B, W>);
canvas!([DI, P: Panel, B: WholeBuffer<P>, W] AsyncDisplay<DI, P, B, W>);
canvas!([P: Panel] Strip<P>);
