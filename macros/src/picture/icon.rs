//! Artwork on a transparent background.

use image::{GrayAlphaImage, GrayImage, Luma, RgbaImage};

use super::artwork::{Artwork, DISTINCT, FAINT, LIT, ONE_COLOR, are_flat, distance, sample};

/// Sites make an icon grey by making it less opaque than this.
const TRANSLUCENT: u8 = 192;

const IN_DOUBT: &str = "this picture has several colours, and in mono much of it would be lost; add `silhouette = true` \
    to light all of its shape, `silhouette = false` for only its light parts, or a `threshold` or `dither = true`";

/// `shades` is the same picture in grey. With `invert`, the user has asked for its dark parts.
pub fn find(colors: &RgbaImage, shades: &GrayAlphaImage, invert: bool) -> Result<Option<Artwork>, String> {
    let opacity = shades.pixels().map(|pixel| pixel[1]).max().unwrap_or(0);
    let solid = shades.pixels().filter(|pixel| pixel[1] > opacity / 2);
    let lights = Vec::from_iter(solid.map(|pixel| if invert { u8::MAX - pixel[0] } else { pixel[0] }));
    let (Some(&darkest), Some(&brightest)) = (lights.iter().min(), lights.iter().max()) else {
        return Ok(None);
    };
    if invert && brightest < LIT || is_a_photo_with_round_corners(colors) {
        return Ok(None);
    }
    let has_one_color = brightest - darkest <= ONE_COLOR;
    let is_one_shape = has_one_color || !has_inner_edges(colors, opacity);
    if has_one_color || is_one_shape && darkest < FAINT {
        return Ok(Some(Artwork { coverage: Some(silhouette(shades, opacity)), is_on_light: false }));
    }
    if is_one_shape {
        return Ok(Some(Artwork { coverage: None, is_on_light: false }));
    }
    let count_below = |limit: u8| lights.iter().filter(|&&light| light < limit).count();
    let loses_much = 3 * count_below(LIT) >= lights.len() || 2 * count_below(FAINT) > lights.len();
    let is_one_lit_block = darkest >= LIT && brightest - darkest >= DISTINCT;
    if !invert && (loses_much || is_one_lit_block) { Err(IN_DOUBT.into()) } else { Ok(None) }
}

fn is_a_photo_with_round_corners(colors: &RgbaImage) -> bool {
    let (solid, clear): (Vec<_>, Vec<_>) =
        sample(colors.dimensions()).map(|at| colors[at]).partition(|color| color[3] > 0);
    10 * clear.len() < solid.len() && !are_flat(solid)
}

fn silhouette(shades: &GrayAlphaImage, opacity: u8) -> GrayImage {
    let whole = if opacity < TRANSLUCENT { opacity } else { u8::MAX };
    GrayImage::from_fn(shades.width(), shades.height(), |x, y| {
        Luma([(u32::from(shades[(x, y)][1]) * 255 / u32::from(whole)) as u8])
    })
}

/// Whether two colours touch. Parts with background between them stay apart in a silhouette, and a gradient is no edge.
fn has_inner_edges(colors: &RgbaImage, opacity: u8) -> bool {
    // An edge is smoothed over two pixels, and over more in a large picture.
    let reach = (colors.width().max(colors.height()) as usize / 64).max(2);
    let has_an_edge = |line: Vec<_>| {
        line.split(|color: &image::Rgba<u8>| color[3] <= opacity / 2)
            .any(|run| (0..run.len()).any(|at| distance(run[at], run[at.saturating_sub(reach)]) >= DISTINCT))
    };
    let mut rows = (0..colors.height()).map(|y| (0..colors.width()).map(|x| colors[(x, y)]).collect());
    let mut columns = (0..colors.width()).map(|x| (0..colors.height()).map(|y| colors[(x, y)]).collect());
    rows.any(has_an_edge) || columns.any(has_an_edge)
}
