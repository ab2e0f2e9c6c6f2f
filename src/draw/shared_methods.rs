//! The methods that each kind of canvas must define itself. They only forward to the shared code.

/// The inside of a `DrawTarget`. A window's `clear` is the default one, which fills its area.
macro_rules! draw_target_methods {
    () => {
        type Error = core::convert::Infallible;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = embedded_graphics_core::Pixel<Self::Color>>,
        {
            $crate::draw::draw_pixels($crate::draw::Sealed::view_of(self), &mut pixels.into_iter());
            Ok(())
        }

        fn fill_contiguous<I: IntoIterator<Item = Self::Color>>(
            &mut self,
            area: &embedded_graphics_core::primitives::Rectangle,
            colors: I,
        ) -> Result<(), Self::Error> {
            $crate::draw::fill_contiguous($crate::draw::Sealed::view_of(self), area, colors.into_iter());
            Ok(())
        }

        fn fill_solid(
            &mut self,
            area: &embedded_graphics_core::primitives::Rectangle,
            color: Self::Color,
        ) -> Result<(), Self::Error> {
            $crate::draw::fill_solid($crate::draw::Sealed::view_of(self), area, color);
            Ok(())
        }
    };
}
pub(crate) use draw_target_methods;

/// The calls of `Canvas` that work without importing it.
macro_rules! inherent_methods {
    () => {
        /// Draws text starting at `top_left`, and returns the position where the next character would go.
        ///
        /// See [`Canvas::draw_text`](crate::Canvas::draw_text). That trait also has shapes, windows and text in a box.
        pub fn draw_text<F: $crate::DrawsOn<ColorOf<P>>>(
            &mut self,
            font: &$crate::PackedFont<'_, F>,
            text: &str,
            top_left: Point,
            color: ColorOf<P>,
        ) -> Point {
            $crate::Canvas::draw_text(self, font, text, top_left, color)
        }

        /// Draws a number or `format_args!`. See [`Canvas::draw_formatted`](crate::Canvas::draw_formatted).
        pub fn draw_formatted<F: $crate::DrawsOn<ColorOf<P>>>(
            &mut self,
            font: &$crate::PackedFont<'_, F>,
            text: impl core::fmt::Display,
            top_left: Point,
            color: ColorOf<P>,
        ) -> Point {
            $crate::Canvas::draw_formatted(self, font, text, top_left, color)
        }

        /// Draws an image. See [`Canvas::blit`](crate::Canvas::blit).
        #[doc(alias("bounded_draw"))]
        pub fn blit(&mut self, image: &$crate::PackedImage<'_, ColorOf<P>>, top_left: Point) {
            $crate::Canvas::blit(self, image, top_left);
        }

        /// Draws an image, but treats its pixels of colour `key` as transparent. See
        /// [`Canvas::blit_transparent`](crate::Canvas::blit_transparent).
        pub fn blit_transparent(
            &mut self,
            image: &$crate::PackedImage<'_, ColorOf<P>>,
            top_left: Point,
            key: ColorOf<P>,
        ) {
            $crate::Canvas::blit_transparent(self, image, top_left, key);
        }

        /// Draws the lit pixels of a monochrome image in `color`. See
        /// [`Canvas::blit_colored`](crate::Canvas::blit_colored).
        pub fn blit_colored(
            &mut self,
            image: &$crate::PackedImage<'_, embedded_graphics_core::pixelcolor::BinaryColor>,
            top_left: Point,
            color: ColorOf<P>,
        ) {
            $crate::Canvas::blit_colored(self, image, top_left, color);
        }
    };
}
pub(crate) use inherent_methods;
