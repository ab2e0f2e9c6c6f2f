//! Sixteen greys: how much of each pixel the outline covers.

use ab_glyph_rasterizer::{Point, Rasterizer, point};

use super::Outline;
use crate::{bitmap::Bitmap, font::face::Glyph};

/// The outline's pixels, with no advance.
pub fn fill(outline: &Outline) -> Glyph {
    // With a blank pixel all round.
    let padded = |[least, most]: [f32; 2]| [least.floor() - 1.0, most.ceil() + 1.0];
    let [left, right] = padded(outline.extent(|spot| spot.x));
    let [top, bottom] = padded(outline.extent(|spot| -spot.y));
    let width = (right - left) as usize;
    let height = (bottom - top) as usize;

    let mut rasterizer = Rasterizer::new(width, height);
    for segment in outline.segments() {
        let points: Vec<Point> = segment.iter().map(|spot| point(spot.x - left, -spot.y - top)).collect();
        match points[..] {
            [from, to] => rasterizer.draw_line(from, to),
            [from, control, to] => rasterizer.draw_quad(from, control, to),
            [from, first, second, to] => rasterizer.draw_cubic(from, first, second, to),
            _ => {}
        }
    }
    let mut levels = vec![0; width * height];
    rasterizer.for_each_pixel(|at, covered| levels[at] = (covered.min(1.0) * 15.0).round() as u8);
    Glyph { advance: 0, x: left as i32, y: top as i32, bitmap: Bitmap { width, height, levels } }
}
