//! One bit a pixel, by the OpenType specification's rules: a pixel is lit if its centre is inside the
//! outline or on it, and a stroke that would drop out keeps a pixel.

use super::{
    Dropout, Outline, Segment, Spot,
    crossings::{Edge, Place, Precision, add_edges},
};
use crate::{bitmap::Bitmap, font::face::Glyph};

/// The pixels whose centres lie within an outline's extent; at least one.
#[derive(Clone, Copy)]
struct Pixels {
    first: i64,
    count: i64,
}

impl Pixels {
    fn within([least, most]: [f32; 2]) -> Self {
        let first = (least - 0.5).ceil() as i64;
        let count = (most + 0.5).floor() as i64 - first;
        if count > 0 {
            Self { first, count }
        } else {
            Self { first: ((least + most) / 2.0).floor() as i64, count: 1 }
        }
    }
}

/// The ink between a rising and a falling edge, on one scan line.
struct Stroke {
    start: i64,
    end: i64,
    /// The two edges meet before the next scan line.
    is_a_stub: bool,
}

/// A pass over the rows, or over the columns.
struct Scan<'a> {
    bitmap: &'a mut Bitmap,
    is_of_columns: bool,
    along: Pixels,
    across: Pixels,
    precision: Precision,
    dropout: Dropout,
}

/// The outline's pixels, with no advance.
pub fn fill(outline: &Outline, precision: Precision, dropout: Dropout) -> Glyph {
    let columns = Pixels::within(outline.extent(|spot| spot.x));
    let rows = Pixels::within(outline.extent(|spot| spot.y));
    let mut bitmap = Bitmap::from_fn(columns.count as usize, rows.count as usize, |_, _| 0);
    for (is_of_columns, along, across) in [(false, columns, rows), (true, rows, columns)] {
        Scan { bitmap: &mut bitmap, is_of_columns, along, across, precision, dropout }.run(outline);
    }
    Glyph { advance: 0, x: columns.first as i32, y: -(rows.first + rows.count) as i32, bitmap }
}

impl Scan<'_> {
    fn run(&mut self, outline: &Outline) {
        let mut edges = Vec::new();
        for contour in &outline.contours {
            add_edges(&self.places(contour), self.precision, &mut edges);
        }
        for line in 0..self.across.count {
            let (thin, wide): (Vec<_>, Vec<_>) = self
                .strokes(&edges, line)
                .into_iter()
                .partition(|stroke| self.precision.ceil(stroke.start) > self.precision.floor(stroke.end));
            wide.iter().for_each(|stroke| self.light_centres(line, stroke));
            thin.iter().for_each(|stroke| self.mend(line, stroke));
        }
    }

    fn places(&self, contour: &[Segment]) -> Vec<Vec<Place>> {
        let units = |at: f32, pixels: Pixels| {
            ((at * 64.0).round() as i64 - pixels.first * 64 - 32) * self.precision.pixel / 64
        };
        let place = |spot: &Spot| match self.is_of_columns {
            true => Place { along: units(spot.y, self.along), across: units(spot.x, self.across) },
            false => Place { along: units(spot.x, self.along), across: units(spot.y, self.across) },
        };
        contour.iter().map(|segment| segment.iter().map(place).collect()).collect()
    }

    fn strokes(&self, edges: &[Edge], line: i64) -> Vec<Stroke> {
        let crossings = |rises: bool| {
            let mut found: Vec<(i64, usize)> = (0..edges.len())
                .filter(|&index| edges[index].rises == rises)
                .filter_map(|index| Some((edges[index].crossing(line)?, index)))
                .collect();
            found.sort_unstable();
            found
        };
        let Precision { pixel, .. } = self.precision;
        let stroke = |((one, rising), (other, falling)): ((i64, usize), (i64, usize))| {
            // A tip that is half a pixel long and wide is no stub.
            let is_short =
                |length: i64| length < if 2 * (one - other).abs() < pixel { pixel } else { pixel / 2 };
            let ends_above = edges[rising].next == falling && is_short(edges[rising].highest - line * pixel);
            let ends_below = edges[falling].next == rising && is_short(line * pixel - edges[rising].lowest);
            Stroke { start: one.min(other), end: one.max(other), is_a_stub: ends_above || ends_below }
        };
        crossings(true).into_iter().zip(crossings(false)).map(stroke).collect()
    }

    fn light_centres(&mut self, line: i64, stroke: &Stroke) {
        let Precision { pixel, slack, .. } = self.precision;
        let on_the_outline = [stroke.start, stroke.end].map(|end| end % pixel == 0);
        let first = self.precision.ceil(stroke.start);
        let last = self.precision.floor(stroke.end);
        if self.is_of_columns {
            // The rows have lit all else. They cannot see an edge that runs along them.
            for (at, _) in [first, last].into_iter().zip(on_the_outline).filter(|(_, is_on)| *is_on) {
                self.light(line, at);
            }
            return;
        }
        let is_one_pixel_wide = self.dropout.is_mended
            && stroke.end - stroke.start <= pixel + slack
            && on_the_outline == [false; 2];
        (first..=if is_one_pixel_wide { first } else { last }).for_each(|at| self.light(line, at));
    }

    fn mend(&mut self, line: i64, stroke: &Stroke) {
        if !self.dropout.is_mended || (stroke.is_a_stub && !self.dropout.keeps_stubs) {
            return;
        }
        let before = self.precision.floor(stroke.start);
        if [before, before + 1].into_iter().any(|at| self.pixel(line, at).is_some_and(|level| *level > 0)) {
            return;
        }
        // A tie goes to the pixel before.
        let nearer = self.precision.floor((stroke.start + stroke.end + self.precision.pixel * 63 / 64) >> 1);
        let chosen = if self.dropout.takes_the_nearer { nearer } else { before };
        self.light(line, chosen.clamp(0, self.along.count - 1));
    }

    fn light(&mut self, line: i64, at: i64) {
        if let Some(level) = self.pixel(line, at) {
            *level = 15;
        }
    }

    fn pixel(&mut self, line: i64, at: i64) -> Option<&mut u8> {
        let at = usize::try_from(at).ok().filter(|_| at < self.along.count)?;
        let [x, up] = if self.is_of_columns { [line as usize, at] } else { [at, line as usize] };
        self.bitmap.levels.get_mut((self.bitmap.height - 1 - up) * self.bitmap.width + x)
    }
}
