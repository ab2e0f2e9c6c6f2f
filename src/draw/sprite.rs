//! Small mono images, painted through their lit pixels as glyphs are.

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::{Surface, View, stencil::Brush};
use crate::{PackedImage, controller::Color, packed::wrapping_sum};

/// For a larger image, it pays to find the very bytes that change.
const MAX_SIDE: u32 = 32;

/// With a constant image and key this is known while compiling, and only one way to blit is linked: 800 bytes less.
pub fn is_one<C: Color>(image: &PackedImage<'_, C>, key: C) -> bool {
    !C::GRAY && key.fill() == 0 && image.size().width <= MAX_SIDE && image.size().height <= MAX_SIDE
}

/// Lights the sprite's pixels, unless they are all lit already.
pub fn blit<S: Surface>(mut view: View<'_, S>, image: &PackedImage<'_, S::Color>, top_left: Point) {
    let mask = &image.as_mask();
    if lights_a_pixel(&mut view, mask, top_left) {
        blit_colored(view, mask, top_left, BinaryColor::On.into());
    }
}

pub fn blit_colored<S: Surface>(
    view: View<'_, S>,
    image: &PackedImage<'_, BinaryColor>,
    top_left: Point,
    color: S::Color,
) {
    let corner = image.along_packing(view.in_picture(top_left));
    Brush::new(view, image.transposed, color).image(image, corner);
}

/// The first lit pixel usually tells.
fn lights_a_pixel(
    view: &mut View<'_, impl Surface>,
    image: &PackedImage<'_, BinaryColor>,
    top_left: Point,
) -> bool {
    if view.clip(&Rectangle::new(top_left, image.size())).is_none() {
        return false;
    }
    let mut in_image = Point::zero();
    for &byte in image.as_bytes() {
        let mut bits = byte;
        let mut pixel = in_image;
        while bits != 0 {
            if bits & 1 != 0 && is_dark(view, wrapping_sum(top_left, image.along_packing(pixel))) {
                return true;
            }
            bits >>= 1;
            pixel.y += 1;
        }
        in_image.x += 1;
        if in_image.x == image.columns() as i32 {
            in_image = Point::new(0, in_image.y + 8);
        }
    }
    false
}

fn is_dark(view: &mut View<'_, impl Surface>, point: Point) -> bool {
    let Some(place) = view.locate(point) else { return false };
    view.surface.byte_mut(place.row / 8, place.column).is_some_and(|byte| *byte >> (place.row % 8) & 1 == 0)
}
