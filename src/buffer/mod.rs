//! Where the pixels wait: the third type parameter of a display.
//!
//! | Buffer | Made by | Holds | A flush sends |
//! |---|---|---|---|
//! | [`Frame`] | `Display::new` | the picture | the bytes that drawing changed |
//! | `&mut Frame` | `Display::from_frame` | the same, in memory that you lend | the same |
//! | [`Shadowed`] | `with_shadow` | the picture twice | the bytes that differ from the glass |
//! | [`Strips`] | `Display::from_strips` | eight rows | everything, as your closure draws it |
//! | `Console` | `with_console` | the picture and a cursor | the bytes that printing changed |

mod blit;
mod bytes;
#[cfg(feature = "console")]
mod console;
mod contiguous;
mod fill;
mod frame;
pub(crate) mod image;
mod lines;
mod marks;
mod plan;
#[cfg(feature = "console")]
mod ring;
mod shadow;
mod source;
mod strips;
mod surface;

pub(crate) use blit::blit;
#[cfg(feature = "console")]
pub use console::Console;
#[cfg(feature = "console")]
pub(crate) use console::Printer;
pub(crate) use contiguous::fill_contiguous;
pub(crate) use fill::{clear, fill_solid};
pub use frame::Frame;
pub(crate) use surface::{Surface, draw_pixels};

pub use shadow::{Shadow, Shadowed};
pub(crate) use source::{HoldsFrame, Run, Source};
pub use strips::{Strip, Strips};

pub(crate) use image::PackedImage;

use crate::panel::Panel;

/// Any of the buffers in this module. Sealed.
pub trait Buffer<P: Panel>: Source<P> {}

/// A buffer that holds the whole picture, and so can be flushed: any but [`Strips`]. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` holds no picture to flush: use `draw_strips`")]
pub trait WholeBuffer<P: Panel>: Buffer<P> {}

/// A buffer that can be drawn to at any time: a [`Frame`], with or without a shadow. Sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a frame that can be drawn to")]
pub trait FrameBuffer<P: Panel>: WholeBuffer<P> + HoldsFrame<P> {}

/// Implements `DrawTarget` for a type, given the way from `self` to its [`Surface`].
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
                $crate::buffer::draw_pixels($surface, &mut pixels.into_iter());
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
                $crate::buffer::fill_contiguous($surface, area, colors.into_iter());
                Ok(())
            }

            fn fill_solid(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                color: Self::Color,
            ) -> Result<(), Self::Error> {
                let $this = self;
                $crate::buffer::fill_solid($surface, area, color);
                Ok(())
            }

            fn clear(&mut self, color: Self::Color) -> Result<(), Self::Error> {
                let $this = self;
                $crate::buffer::clear($surface, color);
                Ok(())
            }
        }
    };
}
pub(crate) use draw_target;
