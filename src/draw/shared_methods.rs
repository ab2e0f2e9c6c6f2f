//! The drawing methods, which displays and strips share.

/// Implements `DrawTarget` for a type, given the way from `self` to its surface.
macro_rules! draw_target {
    ([$($generics:tt)*] $target:ty, |$this:ident| $surface:expr) => {
        /// Drawing touches no bus, and whatever lies off the screen is clipped.
        impl<$($generics)*> embedded_graphics_core::draw_target::DrawTarget for $target {
            type Color = $crate::panel::ColorOf<P>;
            type Error = core::convert::Infallible;

            #[inline]
            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = embedded_graphics_core::Pixel<Self::Color>>,
            {
                let $this = self;
                $crate::draw::draw_pixels($surface, &mut pixels.into_iter());
                Ok(())
            }

            fn fill_contiguous<I>(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                colors: I,
            ) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = Self::Color>,
            {
                let $this = self;
                $crate::draw::fill_contiguous($surface, area, colors.into_iter());
                Ok(())
            }

            fn fill_solid(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                color: Self::Color,
            ) -> Result<(), Self::Error> {
                let $this = self;
                $crate::draw::fill_solid($surface, area, color);
                Ok(())
            }

            fn clear(&mut self, color: Self::Color) -> Result<(), Self::Error> {
                let $this = self;
                $crate::draw::clear($surface, color);
                Ok(())
            }
        }
    };
}
pub(crate) use draw_target;

/// The methods that draw packed images and fonts, given the way from `self` to its surface.
macro_rules! packed_drawing {
    (|$this:ident| $surface:expr) => {
        /// Draws text with its top left at `top_left`, and returns the top left of the next character.
        ///
        /// The background is left alone, and what lies off the screen is clipped. `\n` starts a new
        /// line. To centre text, [`measure`](crate::PackedFont::measure) it. Unlike other drawing, text
        /// counts as a change even where it is there already, unless the display has a shadow.
        pub fn draw_text<F: $crate::DrawsOn<ColorOf<P>>>(
            &mut self,
            font: &$crate::PackedFont<'_, F>,
            text: &str,
            top_left: Point,
            color: ColorOf<P>,
        ) -> Point {
            let $this = self;
            $crate::draw::draw_text($surface, font, text, top_left.x, top_left, color)
        }

        /// [`draw_text`](Self::draw_text) for a number or `format_args!`, with no buffer.
        pub fn draw_formatted<F: $crate::DrawsOn<ColorOf<P>>>(
            &mut self,
            font: &$crate::PackedFont<'_, F>,
            text: impl core::fmt::Display,
            top_left: Point,
            color: ColorOf<P>,
        ) -> Point {
            let $this = self;
            $crate::draw::draw_formatted($surface, font, text, top_left, color)
        }

        /// Draws a packed image, clipped, by copying its bytes.
        #[doc(alias("bounded_draw"))]
        pub fn blit(&mut self, image: &$crate::PackedImage<'_, ColorOf<P>>, top_left: Point) {
            let $this = self;
            $crate::draw::blit($surface, image, top_left, None);
        }

        /// [`blit`](Self::blit), leaving out the image's pixels of colour `key`.
        pub fn blit_transparent(
            &mut self,
            image: &$crate::PackedImage<'_, ColorOf<P>>,
            top_left: Point,
            key: ColorOf<P>,
        ) {
            let $this = self;
            $crate::draw::blit($surface, image, top_left, Some(key));
        }

        /// Draws the lit pixels of a mono image in `color`, on a mono or a grey panel, and leaves the
        /// others alone. Like text, it always counts as a change.
        pub fn blit_colored(
            &mut self,
            image: &$crate::PackedImage<'_, embedded_graphics_core::pixelcolor::BinaryColor>,
            top_left: Point,
            color: ColorOf<P>,
        ) {
            let $this = self;
            $crate::draw::blit_colored($surface, image, top_left, color);
        }
    };
}
pub(crate) use packed_drawing;
