//! A part of a canvas.

use core::fmt;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};

use super::{Canvas, Sealed, Surface, View, draw_target_methods, view::Bounds};

/// A rectangular part of a canvas, created by [`Canvas::window`]. It is a [`Canvas`] itself.
///
/// `S` is the [`Frame`](crate::buffer::Frame) or [`Strip`](crate::buffer::Strip) that it finally draws on. A function
/// that takes `&mut impl Canvas` does not need to name that type.
pub struct Window<'a, S> {
    surface: &'a mut S,
    bounds: Bounds,
    size: Size,
}

impl<'a, S: Surface> Window<'a, S> {
    pub(crate) fn new(parent: View<'a, S>, area: &Rectangle) -> Self {
        Self {
            bounds: parent.part(area).unwrap_or(Bounds::NOTHING),
            surface: parent.surface,
            size: area.size,
        }
    }
}

impl<S> OriginDimensions for Window<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<S: Surface> DrawTarget for Window<'_, S> {
    type Color = S::Color;

    draw_target_methods!();
}

impl<S: Surface> Canvas for Window<'_, S> {}

impl<S: Surface> Sealed for Window<'_, S> {
    type CanvasSurface = S;

    fn view_of(window: &mut Self) -> View<'_, S> {
        View { surface: window.surface, bounds: &window.bounds }
    }
}

impl<S> fmt::Debug for Window<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window").field("size", &self.size).finish_non_exhaustive()
    }
}
