//! Images and fonts in the chips' layout: data and formats.

mod font;
mod glyph;
mod image;
mod range;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};
pub use font::{DrawsOn, PackedFont};
pub use glyph::Glyph;
pub use image::PackedImage;

/// Draws a part of an image at the origin, for `ImageDrawable`. As with `ImageRaw`, a part that
/// reaches outside the image draws nothing.
pub fn draw_part<I, D>(image: &I, part: &Rectangle, target: &mut D) -> Result<(), D::Error>
where
    I: GetPixel + OriginDimensions,
    D: DrawTarget<Color = I::Color>,
{
    let Rectangle { top_left: Point { x, y }, size: Size { width, height } } = *part;
    let fits = |start: i32, len: u32, limit: u32| start >= 0 && len <= limit.saturating_sub(start as u32);
    if !fits(x, width, image.size().width) || !fits(y, height, image.size().height) {
        return Ok(());
    }
    let points = (0..height as i32)
        .flat_map(|down| (0..width as i32).map(move |right| Point::new(x + right, y + down)));
    target.fill_contiguous(
        &Rectangle::new(Point::zero(), part.size),
        points.filter_map(|point| image.pixel(point)),
    )
}

/// Far off the screen, coordinates wrap.
pub fn wrapping_sum(a: Point, b: Point) -> Point {
    Point::new(a.x.wrapping_add(b.x), a.y.wrapping_add(b.y))
}

/// With x and y exchanged, for a quarter turn.
pub fn swapped_if(is_swapped: bool, point: Point) -> Point {
    if is_swapped { Point::new(point.y, point.x) } else { point }
}

/// Lays `ink` over `ground`, to the nearest level. All three are grey levels, from 0 to 15.
pub fn blend(ground: u8, ink: u8, coverage: u8) -> u8 {
    (ground * (15 - coverage) + ink * coverage + 7) / 15
}
