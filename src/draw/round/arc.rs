//! Parts of a ring, drawn a row of each quarter at a time.

use core::ops::Range;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Edge, Shape};
use crate::draw::{Block, Surface, View, fill::fill};

const FRACTION_BITS: u32 = 26;

/// The tangent of each whole degree below 90.
#[rustfmt::skip]
const TANGENTS: [u32; 90] = [
    0, 1_171_390, 2_343_493, 3_517_027, 4_692_709, 5_871_265, 7_053_426,
    8_239_932, 9_431_536, 10_629_000, 11_833_103, 13_044_642, 14_264_429, 15_493_302,
    16_732_119, 17_981_766, 19_243_157, 20_517_239, 21_804_992, 23_107_435, 24_425_629,
    25_760_679, 27_113_741, 28_486_023, 29_878_791, 31_293_377, 32_731_180, 34_193_674,
    35_682_416, 37_199_051, 38_745_321, 40_323_074, 41_934_272, 43_581_006, 45_265_500,
    46_990_132, 48_757_444, 50_570_156, 52_431_191, 54_343_687, 56_311_023, 58_336_845,
    60_425_093, 62_580_028, 64_806_277, 67_108_864, 69_493_263, 71_965_446, 74_531_944,
    77_199_917, 79_977_230, 82_872_545, 85_895_429, 89_056_470, 92_367_427, 95_841_390,
    99_492_982, 103_338_588, 107_396_632, 111_687_905, 116_235_962, 121_067_595, 126_213_417,
    131_708_561, 137_593_562, 143_915_423, 150_728_976, 158_098_576, 166_100_267, 174_824_568,
    184_380_088, 194_898_293, 206_539_846, 219_503_204, 234_036_422, 250_453_690, 269_158_952,
    290_680_425, 315_722_382, 345_245_176, 380_593_280, 423_708_692, 477_504_379, 546_557_837,
    638_498_190, 767_057_825, 959_701_467, 1_280_513_407, 1_921_746_427, 3_844_664_244,
];

pub fn arc<S: Surface>(
    view: View<'_, S>,
    top_left: Point,
    diameter: u32,
    thickness: u32,
    degrees: Range<i32>,
    color: S::Color,
) {
    if degrees.is_empty() || thickness == 0 {
        return;
    }
    let sweep = degrees.end.abs_diff(degrees.start).min(360);
    let mut start = degrees.start.rem_euclid(360) as u32;
    if view.surface.transposed() {
        // Exchanging x and y mirrors each angle at 45 degrees.
        start = 90 + 720 - start - sweep;
    }
    let square = Rectangle::new(top_left, Size::new_equal(diameter));
    let Some(mut shape) = Shape::new(view, &square, color) else { return };
    // An arc may end in the quarter that it began in.
    let quarters = [0, 1, 2, 3, 4].map(|number| Quarter::of(start / 90 + number, start..start + sweep));
    let half = diameter.div_ceil(2);
    let mut outer = Edge::new(diameter);
    let mut hole = Edge::new(diameter.saturating_sub(thickness.saturating_mul(2)));
    let depths = shape.rows.visible_depths();
    for depth in depths.start..depths.end.min(half) {
        let ring_start = outer.inset(depth);
        let ring_end = if depth < thickness { half } else { thickness + hole.inset(depth - thickness) };
        for quarter in quarters.iter().flatten() {
            quarter.draw_row(&mut shape, ring_start..ring_end, depth);
        }
    }
}

/// What an arc has of one quarter of its ring.
struct Quarter {
    is_right: bool,
    is_lower: bool,
    /// Degrees from the upright axis. Both ends belong to it.
    inner_end: u32,
    outer_end: u32,
}

impl Quarter {
    /// Quarters count on past the fourth.
    fn of(number: u32, degrees: Range<u32>) -> Option<Self> {
        let start = degrees.start.saturating_sub(90 * number);
        let end = degrees.end.saturating_sub(90 * number).min(90);
        if end == 0 {
            return None;
        }
        let [inner_end, outer_end] = if number % 2 == 0 { [90 - end, 90 - start] } else { [start, end] };
        Some(Self { is_right: matches!(number % 4, 0 | 3), is_lower: number % 4 < 2, inner_end, outer_end })
    }

    fn draw_row(&self, shape: &mut Shape<'_, impl Surface>, ring: Range<u32>, depth: u32) {
        let diameter = shape.rows.len;
        let Some(row) = shape.rows.locate(if self.is_lower { diameter - 1 - depth } else { depth }) else {
            return;
        };
        let places = self.between_its_ends(ring, depth, diameter);
        if places.is_empty() {
            return;
        }
        let places = if self.is_right { shape.columns.mirrored(&places) } else { places };
        if let Some(columns) = shape.columns.clip(places) {
            fill(shape.surface, &Block { columns, rows: row..row + 1 }, shape.fill);
        }
    }

    /// Cuts some columns of a row to the angles. Both count from the ring's outside.
    fn between_its_ends(&self, mut columns: Range<u32>, depth: u32, diameter: u32) -> Range<u32> {
        // In half pixels, in which the middle of column n is at 2n.
        let centre = u64::from(diameter - 1) << FRACTION_BITS;
        let from_the_centre = u64::from(diameter - 1 - 2 * depth);
        let crossing =
            |degrees: u32| centre.checked_sub(from_the_centre * u64::from(*TANGENTS.get(degrees as usize)?));
        if let Some(crossing) = crossing(self.outer_end) {
            columns.start = columns.start.max(crossing.div_ceil(2 << FRACTION_BITS) as u32);
        }
        if self.inner_end > 0 {
            let end =
                crossing(self.inner_end).map_or(0, |crossing| (crossing >> (FRACTION_BITS + 1)) as u32 + 1);
            columns.end = columns.end.min(end);
        }
        columns
    }
}
