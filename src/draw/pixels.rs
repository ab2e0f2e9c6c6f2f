//! Single pixels.

use embedded_graphics_core::{Pixel, geometry::Point};

use super::{Surface, View};
use crate::controller::Packing;

pub fn draw_pixels<S: Surface>(mut view: View<'_, S>, pixels: &mut impl Iterator<Item = Pixel<S::Color>>) {
    let transposed = view.surface.transposed();
    for Pixel(Point { x, y }, color) in pixels {
        // Choosing between the two calls is quicker than exchanging x and y.
        if transposed {
            put(&mut view, Point::new(y, x), color.fill());
        } else {
            put(&mut view, Point::new(x, y), color.fill());
        }
    }
}

/// Sets a point that is along the buffer's axes, if it is visible.
#[inline(always)]
fn put(view: &mut View<'_, impl Surface>, point: Point, fill: u8) {
    if let Some(place) = view.locate(point) {
        view.surface.put_pixel(place, fill);
    }
}
