//! Artwork on an opaque background of one colour. Its *ink* is whatever stands out from that background.

use image::{GrayAlphaImage, GrayImage, Luma, Rgba, RgbaImage};

use super::artwork::{Artwork, DISTINCT, FAINT, LIT, ONE_COLOR, are_flat, commonest, distance, sample};

/// What is nearer than this to the background is a shadow or noise.
const INK: u8 = 64;
/// A background that varies by more is a part of a photo.
const GRAIN: u8 = 3;
/// An edge is smoothed over at most this many pixels.
const REACH: u32 = 2;

const IN_DOUBT: &str = "this picture has colours that touch, and in mono some of them would vanish into its background; \
    set a `threshold` to say which are lit, where 128 is half brightness, or add `dither = true`";

struct Logo<'a> {
    colors: &'a RgbaImage,
    shades: &'a GrayAlphaImage,
    background: Rgba<u8>,
    background_is_bright: bool,
}

/// One pixel of ink.
struct Spot {
    color: Rgba<u8>,
    is_at_the_outline: bool,
    is_at_an_inner_edge: bool,
    /// No ink is next to it, as in a dither.
    is_a_speck: bool,
    /// Its brightness against the background's, unless it may be a smoothed edge. From [`LIT`] on, it shows.
    contrast: Option<u8>,
}

/// `shades` is the same picture in grey.
pub fn find(colors: &RgbaImage, shades: &GrayAlphaImage, invert: bool) -> Result<Option<Artwork>, String> {
    let Some(logo) = Logo::on_a_plain_background(colors, shades) else { return Ok(None) };
    let spots = Vec::from_iter(sample(colors.dimensions()).filter_map(|at| logo.spot(at)));
    let count = |is_counted: &dyn Fn(&Spot) -> bool| spots.iter().filter(|spot| is_counted(spot)).count();
    let inside =
        Vec::from_iter(spots.iter().filter(|spot| !spot.is_at_the_outline && !spot.is_at_an_inner_edge));
    let outline = count(&|spot| spot.is_at_the_outline);
    let filling = spots.len() - outline;
    let has_only_lines = 10 * filling < spots.len();
    let has_flat_areas =
        4 * inside.len() > filling && are_flat(inside.iter().map(|spot| spot.color).collect());
    let is_a_dither = 50 * count(&|spot| spot.is_a_speck) >= spots.len();
    if is_a_dither || !(has_only_lines || has_flat_areas) {
        return Ok(None);
    }

    let is_on_light = logo.background_is_bright != invert;
    let has_colors_apart = 4 * count(&|spot| spot.is_at_an_inner_edge) <= outline;
    if has_colors_apart {
        let faint = count(&|spot| spot.contrast.is_some_and(|contrast| contrast < FAINT));
        let coverage = (100 * faint > spots.len()).then(|| logo.coverage());
        return Ok(Some(Artwork { coverage, is_on_light }));
    }
    // A dark detail within a lit shape shows as a hole, so only the outline counts.
    let judged = count(&|spot| spot.is_at_the_outline && spot.contrast.is_some());
    let lost = count(&|spot| spot.is_at_the_outline && spot.contrast.is_some_and(|contrast| contrast < LIT));
    if 6 * lost > judged { Err(IN_DOUBT.into()) } else { Ok(None) }
}

impl<'a> Logo<'a> {
    fn on_a_plain_background(colors: &'a RgbaImage, shades: &'a GrayAlphaImage) -> Option<Self> {
        let (width, height) = colors.dimensions();
        let rows = (0..width).flat_map(|x| [(x, 0), (x, height - 1)]);
        let border = Vec::from_iter(rows.chain((0..height).flat_map(|y| [(0, y), (width - 1, y)])));
        let background = commonest(&mut Vec::from_iter(border.iter().map(|&at| colors[at])))?;
        let away = |at| distance(colors[at], background);
        let plain = Vec::from_iter(border.iter().filter(|&&at| away(at) <= GRAIN));
        let blank = Vec::from_iter(sample((width, height)).map(away).filter(|&away| away < INK));
        let shaded = blank.iter().filter(|&&away| away > ONE_COLOR).count();
        let is_plain = 5 * plain.len() >= 3 * border.len() && 5 * shaded <= blank.len();
        is_plain.then(|| Self {
            colors,
            shades,
            background,
            background_is_bright: shades[*plain[0]][0] >= LIT,
        })
    }

    fn strength(&self, at: (u32, u32)) -> u8 {
        distance(self.colors[at], self.background)
    }

    fn around(&self, (x, y): (u32, u32), reach: u32) -> impl Iterator<Item = (u32, u32)> {
        let columns = x.saturating_sub(reach)..self.colors.width().min(x + reach + 1);
        let rows = y.saturating_sub(reach)..self.colors.height().min(y + reach + 1);
        rows.flat_map(move |y| columns.clone().map(move |x| (x, y)))
    }

    fn strongest_near(&self, at: (u32, u32)) -> u8 {
        self.around(at, REACH).map(|near| self.strength(near)).max().unwrap_or(0)
    }

    fn spot(&self, at: (u32, u32)) -> Option<Spot> {
        let color = self.colors[at];
        let strength = self.strength(at);
        if strength < INK {
            return None;
        }
        let is_at_the_outline = self.around(at, REACH).any(|near| self.strength(near) < INK);
        let distances = || self.around(at, 1).map(|near| distance(self.colors[near], color));
        // A thin grey line may be a smoothed white one, but a thin red line is red.
        let differences = [0, 1, 2].map(|channel| color[channel].abs_diff(self.background[channel]));
        let has_a_hue = differences.iter().any(|&difference| strength - difference >= DISTINCT);
        let is_pure = distances().all(|distance| distance <= ONE_COLOR)
            || has_a_hue && self.strongest_near(at) - strength <= ONE_COLOR;
        let luma = self.shades[at][0];
        Some(Spot {
            color,
            is_at_the_outline,
            is_at_an_inner_edge: !is_at_the_outline && distances().any(|distance| distance >= DISTINCT),
            is_a_speck: self.around(at, 1).all(|near| near == at || self.strength(near) < INK),
            contrast: is_pure.then_some(if self.background_is_bright { u8::MAX - luma } else { luma }),
        })
    }

    /// Every ink counts as full, whatever its colour.
    fn coverage(&self) -> GrayImage {
        GrayImage::from_fn(self.colors.width(), self.colors.height(), |x, y| match self.strength((x, y)) {
            ..=ONE_COLOR => Luma([0]),
            strength @ ..=254 => {
                let strongest = self.strongest_near((x, y));
                Luma([if strongest < INK {
                    0
                } else {
                    (255 * u32::from(strength) / u32::from(strongest)) as u8
                }])
            }
            u8::MAX => Luma([u8::MAX]),
        })
    }
}
