//! A frame and a strip as canvases.

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
};

use super::{Frame, Strip};
use crate::{
    draw::{self, Canvas, Sealed, View, draw_target_methods, inherent_methods},
    panel::{ColorOf, Panel},
};

macro_rules! canvas {
    ($surface:ident) => {
        /// The commonest drawing calls, which work without importing [`Canvas`].
        impl<P: Panel> $surface<P> {
            inherent_methods!();
        }

        impl<P: Panel> OriginDimensions for $surface<P> {
            fn size(&self) -> Size {
                View::size_of(self)
            }
        }

        impl<P: Panel> DrawTarget for $surface<P> {
            type Color = ColorOf<P>;

            draw_target_methods!();

            fn clear(&mut self, color: ColorOf<P>) -> Result<(), Self::Error> {
                draw::clear(self, color);
                Ok(())
            }
        }

        impl<P: Panel> Canvas for $surface<P> {}

        impl<P: Panel> Sealed for $surface<P> {
            type CanvasSurface = Self;

            fn view_of(surface: &mut Self) -> View<'_, Self> {
                View::of(surface)
            }
        }
    };
}

canvas!(Frame);
canvas!(Strip);
