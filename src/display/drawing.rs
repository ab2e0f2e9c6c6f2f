//! Drawing, which touches no bus and so is the same for both kinds of display.

use core::ops::RangeBounds;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
};

use super::{AsyncDisplay, Display};
use crate::{
    buffer::{Buffer, Frame, FrameBuffer, WholeBuffer},
    draw::{self, Canvas, Sealed, View, draw_target_methods, inherent_methods},
    panel::{ColorOf, Panel},
};

macro_rules! drawing {
    ($display:ident) => {
        /// The commonest drawing methods, which work without importing [`Canvas`].
        impl<DI, P: Panel, B: WholeBuffer<P>, W> $display<DI, P, B, W> {
            inherent_methods!();
        }

        /// Direct access to the framebuffer.
        impl<DI, P: Panel, B: FrameBuffer<P>, W> $display<DI, P, B, W> {
            /// Returns the bytes of the framebuffer.
            ///
            /// They have the [format of a packed image](crate::PackedImage#format) with the display's size and
            /// rotation.
            pub fn raw(&self) -> &[u8] {
                self.state.buffer.frame().raw()
            }

            /// Returns a range of the [`raw`](Self::raw) bytes for you to change. Pass `..` for all of them.
            ///
            /// The next flush treats the whole range as changed. Returns `None` if the range goes past the end of the
            /// framebuffer.
            #[doc(alias("set_draw_area", "set_column", "set_row"))]
            pub fn raw_mut(&mut self, bytes: impl RangeBounds<usize>) -> Option<&mut [u8]> {
                self.state.buffer_to_draw_on().frame_mut().raw_mut(bytes)
            }
        }

        /// The size of the picture. At 90 and 270 degrees, the panel's width and height are swapped.
        impl<DI, P: Panel, B: Buffer<P>, W> OriginDimensions for $display<DI, P, B, W> {
            fn size(&self) -> Size {
                let Size { width, height } = P::PROFILE.size();
                if self.rotation().transposes() { Size::new(height, width) } else { Size::new(width, height) }
            }
        }

        /// Reads a pixel from the framebuffer, whether or not it has been flushed.
        impl<DI, P: Panel, B: WholeBuffer<P>, W> GetPixel for $display<DI, P, B, W> {
            type Color = ColorOf<P>;

            fn pixel(&self, point: Point) -> Option<Self::Color> {
                self.state.buffer.read(point)
            }
        }

        /// Drawing only changes the framebuffer, and cannot fail. Anything outside the screen is clipped.
        ///
        /// One `fill_contiguous` skips at most 4,194,304 off-screen colours, so that it always returns. That is enough
        /// for any image of up to 2048 x 2048 pixels. A larger image may show the wrong part.
        impl<DI, P: Panel, B: WholeBuffer<P>, W> DrawTarget for $display<DI, P, B, W> {
            type Color = ColorOf<P>;

            draw_target_methods!();

            fn clear(&mut self, color: ColorOf<P>) -> Result<(), Self::Error> {
                draw::clear(Self::view_of(self).surface, color);
                Ok(())
            }
        }

        impl<DI, P: Panel, B: WholeBuffer<P>, W> Canvas for $display<DI, P, B, W> {}

        impl<DI, P: Panel, B: WholeBuffer<P>, W> Sealed for $display<DI, P, B, W> {
            type CanvasSurface = Frame<P>;

            fn view_of(display: &mut Self) -> View<'_, Frame<P>> {
                View::of(display.state.buffer_to_draw_on().frame_mut())
            }
        }
    };
}

drawing!(Display);
drawing!(AsyncDisplay);
