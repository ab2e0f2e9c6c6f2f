//! What a picture's colours say about the way to show it in mono, where brightness alone would lose a part of it.

use image::{GrayImage, Rgba};

/// What is at least this bright is lit.
pub const LIT: u8 = 128;
/// A line that is darker than this breaks up, if it is lit at all.
pub const FAINT: u8 = 160;
/// Colours this close count as one.
pub const ONE_COLOR: u8 = 12;
/// Colours this far apart make a picture of their own.
pub const DISTINCT: u8 = 48;

/// Shapes and lines on a plain background. A photo is none.
pub struct Artwork {
    /// How much of each pixel the shapes cover, if that shows them better than their brightness does.
    pub coverage: Option<GrayImage>,
    /// Whether the background is lit, so that the shapes are dark.
    pub is_on_light: bool,
}

/// The largest difference in red, green or blue.
pub fn distance(one: Rgba<u8>, other: Rgba<u8>) -> u8 {
    let [red, green, blue] = [0, 1, 2].map(|channel| one[channel].abs_diff(other[channel]));
    red.max(green).max(blue)
}

/// Every pixel of a small picture, and an even sample of a large one, since macros run unoptimised.
pub fn sample((width, height): (u32, u32)) -> impl Iterator<Item = (u32, u32)> {
    let step = (u64::from(width) * u64::from(height) / 50_000).isqrt().max(1) as usize;
    (0..height).step_by(step).flat_map(move |y| (0..width).step_by(step).map(move |x| (x, y)))
}

pub fn commonest(colors: &mut [Rgba<u8>]) -> Option<Rgba<u8>> {
    colors.sort_unstable_by_key(|color| color.0);
    colors.chunk_by(|one, other| one == other).max_by_key(|run| run.len()).map(|run| run[0])
}

/// Whether four colours make up most of these, as they do in a logo and not in a photo.
pub fn are_flat(mut colors: Vec<Rgba<u8>>) -> bool {
    let all = colors.len();
    for _ in 0..4 {
        let Some(commonest) = commonest(&mut colors) else { break };
        colors.retain(|&color| distance(color, commonest) > ONE_COLOR / 2);
    }
    4 * colors.len() <= all
}
