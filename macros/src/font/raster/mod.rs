//! From an outline to pixels.

use ab_glyph_rasterizer::{Point, Rasterizer, point};
use skrifa::outline::pen::PathElement;

use super::face::Glyph;
use crate::bitmap::Bitmap;

/// An outline this far from its pen is not worth a bitmap.
const REACH: f32 = 512.0;

/// An element's points, the end last, with y downwards.
fn points(element: &PathElement) -> Vec<Point> {
    match *element {
        PathElement::MoveTo { x, y } | PathElement::LineTo { x, y } => vec![point(x, -y)],
        PathElement::QuadTo { cx0, cy0, x, y } => vec![point(cx0, -cy0), point(x, -y)],
        PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
            vec![point(cx0, -cy0), point(cx1, -cy1), point(x, -y)]
        }
        PathElement::Close => Vec::new(),
    }
}

/// The outline's pixels, with no advance. `None` if it is too large.
pub fn fill(path: &[PathElement], gray: bool) -> Option<Glyph> {
    let all: Vec<Point> = path.iter().flat_map(points).collect();
    if !all.iter().all(|point| point.x.abs() < REACH && point.y.abs() < REACH) {
        return None;
    }
    // With a blank pixel all round.
    let span = |axis: fn(&Point) -> f32| {
        let (least, most) =
            all.iter().map(axis).fold((0f32, 0f32), |(least, most), at| (least.min(at), most.max(at)));
        (least.floor() - 1.0, (most.ceil() - least.floor()) as usize + 2)
    };
    let ((left, width), (top, height)) = (span(|point| point.x), span(|point| point.y));

    let mut rasterizer = Rasterizer::new(width, height);
    let (mut start, mut pen) = (Point::default(), Point::default());
    for element in path {
        let points: Vec<Point> = points(element).iter().map(|at| point(at.x - left, at.y - top)).collect();
        match (element, &points[..]) {
            (PathElement::MoveTo { .. }, &[to]) => start = to,
            (_, &[to]) => rasterizer.draw_line(pen, to),
            (_, &[control, to]) => rasterizer.draw_quad(pen, control, to),
            (_, &[first, second, to]) => rasterizer.draw_cubic(pen, first, second, to),
            _ => rasterizer.draw_line(pen, start),
        }
        pen = points.last().copied().unwrap_or(start);
    }
    let mut coverage = vec![0.0; width * height];
    rasterizer.for_each_pixel(|at, covered| coverage[at] = covered.min(1.0));

    let bitmap = Bitmap::from_fn(width, height, |x, y| match gray {
        true => (coverage[y * width + x] * 15.0).round() as u8,
        false => 15 * u8::from(is_lit(&coverage, y * width + x, width)),
    });
    Some(Glyph { advance: 0, x: left as i32, y: top as i32, bitmap })
}

/// A pixel is lit if it is half covered. A stroke too thin for that would vanish, so it keeps the
/// pixel that it covers most, across or down.
fn is_lit(coverage: &[f32], at: usize, width: usize) -> bool {
    let here = coverage[at];
    let is_peak = |step: usize| {
        let [before, after] =
            [at.wrapping_sub(step), at + step].map(|at| coverage.get(at).copied().unwrap_or(0.0));
        here > before && here >= after && here + before.max(after) >= 0.4
    };
    here >= 0.5 || is_peak(1) || is_peak(width)
}
