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
        /// Drawing, beyond what embedded-graphics does.
        impl<DI, P: Panel, B: WholeBuffer<P>, W> $display<DI, P, B, W> {
            inherent_methods!();
        }

        /// The frame's bytes.
        impl<DI, P: Panel, B: FrameBuffer<P>, W> $display<DI, P, B, W> {
            /// The frame, in the [format of a packed image](crate::PackedImage#format) that is as large
            /// as the picture and packed for its rotation.
            pub fn raw(&self) -> &[u8] {
                self.state.buffer.frame().raw()
            }

            /// Some of the [`raw`](Self::raw) bytes (`..` for all) to write to. The next flush
            /// takes them as changed. `None` if the range goes past the frame.
            #[doc(alias("set_draw_area", "set_column", "set_row"))]
            pub fn raw_mut(&mut self, bytes: impl RangeBounds<usize>) -> Option<&mut [u8]> {
                self.state.buffer_to_draw_on().frame_mut().raw_mut(bytes)
            }
        }

        /// The size of the picture, which a quarter turn changes.
        impl<DI, P: Panel, B: Buffer<P>, W> OriginDimensions for $display<DI, P, B, W> {
            fn size(&self) -> Size {
                let Size { width, height } = P::PROFILE.size();
                if self.rotation().transposes() { Size::new(height, width) } else { Size::new(width, height) }
            }
        }

        /// Reads what was drawn, flushed or not.
        impl<DI, P: Panel, B: WholeBuffer<P>, W> GetPixel for $display<DI, P, B, W> {
            type Color = ColorOf<P>;

            fn pixel(&self, point: Point) -> Option<Self::Color> {
                self.state.buffer.read(point)
            }
        }

        /// Drawing touches no bus, and whatever lies off the screen is clipped.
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
