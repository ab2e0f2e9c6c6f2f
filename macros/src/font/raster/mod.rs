//! From an outline to pixels.

mod crossings;
mod dropout;
pub mod gray;
pub mod mono;

pub use crossings::Precision;
pub use dropout::Dropout;
use skrifa::outline::pen::PathElement;

/// An outline this far from its pen is not worth a bitmap.
const REACH: f32 = 512.0;

/// In pixels from the pen, with y upwards.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Spot {
    pub x: f32,
    pub y: f32,
}

/// A line of two spots, or a Bézier curve of three or four.
pub type Segment = Vec<Spot>;

pub struct Outline {
    /// Each is closed.
    pub contours: Vec<Vec<Segment>>,
}

impl Outline {
    /// `None` if it is too large.
    pub fn new(path: &[PathElement]) -> Option<Self> {
        let mut contours: Vec<Vec<Segment>> = Vec::new();
        let mut pen = Spot::default();
        let spot = |x, y| Spot { x, y };
        for element in path {
            let segment = match *element {
                PathElement::MoveTo { x, y } => {
                    contours.push(Vec::new());
                    pen = spot(x, y);
                    continue;
                }
                PathElement::LineTo { x, y } => vec![pen, spot(x, y)],
                PathElement::QuadTo { cx0, cy0, x, y } => vec![pen, spot(cx0, cy0), spot(x, y)],
                PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                    vec![pen, spot(cx0, cy0), spot(cx1, cy1), spot(x, y)]
                }
                PathElement::Close => continue,
            };
            pen = segment[segment.len() - 1];
            contours.last_mut()?.push(segment);
        }
        contours.retain(|contour| !contour.is_empty());
        for contour in &mut contours {
            let last = &contour[contour.len() - 1];
            contour.push(vec![last[last.len() - 1], contour[0][0]]);
        }
        let outline = Self { contours };
        let is_in_reach = outline.spots().all(|spot| spot.x.abs() < REACH && spot.y.abs() < REACH);
        is_in_reach.then_some(outline)
    }

    pub fn segments(&self) -> impl Iterator<Item = &Segment> {
        self.contours.iter().flatten()
    }

    fn spots(&self) -> impl Iterator<Item = &Spot> {
        self.segments().flatten()
    }

    /// The least and the most of one coordinate, control points included.
    fn extent(&self, axis: fn(&Spot) -> f32) -> [f32; 2] {
        [f32::min, f32::max].map(|pick| self.spots().map(axis).reduce(pick).unwrap_or(0.0))
    }
}
