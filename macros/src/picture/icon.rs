//! What the colours of a picture on a transparent background say about the way to show it in mono.

use image::GrayAlphaImage;

/// Shades this close count as one colour, since the edges of a shape are rounded.
const ONE_COLOR: u8 = 12;
/// Shades this far apart make a picture of their own.
const DISTINCT: u8 = 48;
/// A line that is darker than this breaks up, if it is lit at all.
const FAINT: u8 = 160;
const LIT: u8 = 128;
const WHITE: u8 = 248;

const IN_DOUBT: &str = "this picture has several colours, and in mono much of it may be lost; add `silhouette = true` \
    to light all of its shape, `silhouette = false` for only its light parts, or a `threshold` or `dither = true`";

/// The solid parts of a picture that has transparent ones.
pub struct Icon {
    darkest: u8,
    brightest: u8,
    /// A third of it would be dark, or half of it faint.
    loses_much: bool,
    /// It has shades that touch, and all would be lit alike.
    is_one_lit_block: bool,
    pub opacity: u8,
}

impl Icon {
    pub fn of(picture: &GrayAlphaImage) -> Option<Self> {
        picture.pixels().find(|pixel| pixel[1] == 0)?;
        let opacity = picture.pixels().map(|pixel| pixel[1]).max()?;
        let solid: Vec<u8> =
            picture.pixels().filter(|pixel| pixel[1] > opacity / 2).map(|pixel| pixel[0]).collect();
        let darkest = *solid.iter().min()?;
        let brightest = *solid.iter().max()?;
        let count_below = |limit: u8| solid.iter().filter(|&&luma| luma < limit).count();
        Some(Self {
            darkest,
            brightest,
            loses_much: 3 * count_below(LIT) >= solid.len() || 2 * count_below(FAINT) > solid.len(),
            is_one_lit_block: darkest >= LIT
                && brightest - darkest >= DISTINCT
                && has_inner_edges(picture, opacity),
            opacity,
        })
    }

    pub fn has_one_color(&self) -> bool {
        self.brightest - self.darkest <= ONE_COLOR
    }

    /// It shows whole as it is.
    pub fn is_white(&self) -> bool {
        self.darkest >= WHITE && !self.is_translucent()
    }

    /// As sites make an icon grey.
    pub fn is_translucent(&self) -> bool {
        self.opacity < 192
    }

    pub fn doubt(&self) -> Option<String> {
        (self.is_one_lit_block || !self.has_one_color() && self.loses_much).then(|| IN_DOUBT.into())
    }
}

/// Whether two shades touch. Parts with background between them stay apart, however alike they are lit.
fn has_inner_edges(picture: &GrayAlphaImage, opacity: u8) -> bool {
    let shade_at =
        |x, y| picture.get_pixel_checked(x, y).filter(|pixel| pixel[1] > opacity / 2).map(|pixel| pixel[0]);
    picture.enumerate_pixels().any(|(x, y, _)| {
        let mut pairs =
            [shade_at(x + 1, y), shade_at(x, y + 1)].into_iter().filter_map(|next| next.zip(shade_at(x, y)));
        // A smoothed edge takes two steps.
        pairs.any(|(next, here)| next.abs_diff(here) >= DISTINCT / 2)
    })
}
