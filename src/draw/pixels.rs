//! Single pixels.

use embedded_graphics_core::Pixel;

use super::{Surface, View};
use crate::controller::Packing;

pub fn draw_pixels<S: Surface>(view: View<'_, S>, pixels: &mut impl Iterator<Item = Pixel<S::Color>>) {
    for Pixel(point, color) in pixels {
        if let Some(place) = view.locate(point) {
            view.surface.put_pixel(place, color.fill());
        }
    }
}
