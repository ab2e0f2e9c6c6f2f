//! Where an outline crosses the lines through the pixels' centres.
//!
//! A centre often lies within a hair of the outline, and then rounding decides. So this counts in whole
//! numbers, as finely as FreeType does.

/// A place in fractions of a pixel, from the centre of the first one. Scan lines run `along`.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub along: i64,
    pub across: i64,
}

#[derive(Clone, Copy)]
pub struct Precision {
    /// The units in a pixel.
    pub pixel: i64,
    /// A part of a curve that rises less than this counts as straight.
    straight: i64,
    /// A stroke that is no more than this wider than a pixel counts as one pixel wide.
    pub slack: i64,
}

impl Precision {
    pub const FINE: Self = Self { pixel: 4096, straight: 256, slack: 30 };
    pub const COARSE: Self = Self { pixel: 64, straight: 32, slack: 2 };

    /// The last centre at `at` or before it.
    pub fn floor(self, at: i64) -> i64 {
        at.div_euclid(self.pixel)
    }

    /// The first centre at `at` or after it.
    pub fn ceil(self, at: i64) -> i64 {
        -self.floor(-at)
    }
}

/// A stretch of a contour that only rises or only falls.
pub struct Edge {
    pub rises: bool,
    /// The scan lines that it crosses, in the contour's order, each with the place along it.
    crossings: Vec<(i64, i64)>,
    pub lowest: i64,
    pub highest: i64,
    /// The index of the edge that follows it in its contour.
    pub next: usize,
}

impl Edge {
    pub fn crossing(&self, line: i64) -> Option<i64> {
        self.crossings.iter().find(|(crossed, _)| *crossed == line).map(|&(_, along)| along)
    }

    /// Takes in the edge that goes on from its end.
    fn join(&mut self, rest: Self) {
        self.crossings.extend(rest.crossings);
        self.crossings.dedup_by_key(|(line, _)| *line);
        self.lowest = self.lowest.min(rest.lowest);
        self.highest = self.highest.max(rest.highest);
    }
}

/// Adds the edges of a closed contour that cross any scan line.
pub fn add_edges(contour: &[Vec<Place>], precision: Precision, edges: &mut Vec<Edge>) {
    let mut joined: Vec<Edge> = Vec::new();
    for piece in contour.iter().flat_map(|segment| one_way_pieces(segment)) {
        let Some(edge) = edge_of(&piece, precision) else { continue };
        match joined.last_mut() {
            Some(last) if last.rises == edge.rises => last.join(edge),
            _ => joined.push(edge),
        }
    }
    if joined.len() > 1 && joined[0].rises == joined[joined.len() - 1].rises {
        let first = joined.remove(0);
        let last = joined.len() - 1;
        joined[last].join(first);
    }
    joined.retain(|edge| !edge.crossings.is_empty());
    let start = edges.len();
    let count = joined.len();
    edges.extend((1..).zip(joined).map(|(after, edge)| Edge { next: start + after % count, ..edge }));
}

/// Cuts a curve until no piece turns back.
fn one_way_pieces(curve: &[Place]) -> Vec<Vec<Place>> {
    let ends = [curve[0].across, curve[curve.len() - 1].across];
    let between = ends[0].min(ends[1])..=ends[0].max(ends[1]);
    if curve.iter().all(|place| between.contains(&place.across)) {
        return vec![curve.to_vec()];
    }
    halves(curve).iter().flat_map(|half| one_way_pieces(half)).collect()
}

/// De Casteljau's split, rounded down only at its end.
fn halves(curve: &[Place]) -> [Vec<Place>; 2] {
    let mut first = Vec::new();
    let mut second = Vec::new();
    let mut sums = curve.to_vec();
    for round in 0..curve.len() {
        let mean = |sum: Place| Place { along: sum.along >> round, across: sum.across >> round };
        first.push(mean(sums[0]));
        second.insert(0, mean(sums[sums.len() - 1]));
        sums = sums
            .windows(2)
            .map(|pair| Place {
                along: pair[0].along + pair[1].along,
                across: pair[0].across + pair[1].across,
            })
            .collect();
    }
    [first, second]
}

/// `None` for a piece that runs along the scan lines.
fn edge_of(piece: &[Place], precision: Precision) -> Option<Edge> {
    let start = piece[0].across;
    let end = piece[piece.len() - 1].across;
    let sign = Some((end - start).signum()).filter(|&sign| sign != 0)?;
    let rising: Vec<Place> =
        piece.iter().map(|place| Place { across: sign * place.across, ..*place }).collect();
    let lines = precision.ceil(sign * start)..=precision.floor(sign * end);
    let crossing = |line| match rising[..] {
        [from, to] => on_line(from, to, line, precision),
        _ => on_curve(&rising, line * precision.pixel, precision),
    };
    Some(Edge {
        rises: sign > 0,
        crossings: lines.map(|line| (sign * line, crossing(line))).collect(),
        lowest: start.min(end),
        highest: start.max(end),
        next: 0,
    })
}

fn on_line(from: Place, to: Place, line: i64, precision: Precision) -> i64 {
    let run = to.along - from.along;
    let rise = to.across - from.across;
    let first_line = precision.ceil(from.across);
    let to_the_first = run * (first_line * precision.pixel - from.across);
    let rounded = (to_the_first + run.signum() * (rise / 2)) / rise;
    from.along + rounded + run * (line - first_line) * precision.pixel / rise
}

fn on_curve(curve: &[Place], across: i64, precision: Precision) -> i64 {
    let from = curve[0];
    let to = curve[curve.len() - 1];
    if across == from.across || across == to.across {
        return if across == from.across { from.along } else { to.along };
    }
    if to.across - from.across < precision.straight {
        return from.along + (to.along - from.along) * (across - from.across) / (to.across - from.across);
    }
    let [first, second] = halves(curve);
    on_curve(if across <= second[0].across { &first } else { &second }, across, precision)
}
