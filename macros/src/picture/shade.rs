//! From a decoded picture to the levels of a panel.

use image::{
    DynamicImage, GrayAlphaImage, GrayImage, Luma,
    imageops::{self, FilterType},
};

use super::{artwork::Artwork, frames::Size, icon, logo, shrink};
use crate::{
    arguments::Arguments,
    bitmap::{Bitmap, Packing},
};

/// The longest side of a result.
const MAX_SIDE: u32 = 4096;

/// What is darker than this has no light to speak of.
const DARK: u8 = 32;

pub struct Shading {
    width: Option<u32>,
    height: Option<u32>,
    invert: bool,
    silhouette: Option<bool>,
    keep_lines: Option<bool>,
    threshold: Option<u32>,
    dither: bool,
    gray: bool,
}

/// What the frames had before they were cut to levels, to say why a result is blank.
pub struct Tones {
    darkest: u8,
    brightest: u8,
    most_opaque: u8,
    least_opaque: u8,
}

impl Default for Tones {
    fn default() -> Self {
        Self { darkest: u8::MAX, brightest: 0, most_opaque: 0, least_opaque: u8::MAX }
    }
}

fn dimmed(luma: u8, alpha: u8) -> u8 {
    ((u32::from(luma) * u32::from(alpha) + 127) / 255) as u8
}

impl Shading {
    pub fn from_arguments(arguments: &Arguments, packing: Packing) -> syn::Result<Self> {
        let threshold = arguments.number("threshold", 1..=255)?;
        if let Some(threshold) = threshold.as_ref().filter(|_| packing.gray) {
            let message = "`threshold` is for mono pictures; leave it out, or leave out `color = Gray4`";
            return Err(syn::Error::new(threshold.span, message));
        }
        Ok(Self {
            width: arguments.number("width", 1..=MAX_SIDE)?.map(|width| width.value),
            height: arguments.number("height", 1..=MAX_SIDE)?.map(|height| height.value),
            invert: arguments.switch("invert")?.unwrap_or(false),
            silhouette: arguments.switch("silhouette")?,
            keep_lines: arguments.switch("keep_lines")?,
            threshold: threshold.map(|threshold| threshold.value),
            dither: arguments.switch("dither")?.unwrap_or(false),
            gray: packing.gray,
        })
    }

    fn threshold(&self) -> u8 {
        self.threshold.unwrap_or(128) as u8
    }

    /// The size of the result.
    pub fn size(&self, original: Size, shape: Size) -> Result<Size, String> {
        let scaled = |side: u32, to: u32, from: u32| {
            let side = (u64::from(side) * u64::from(to) + u64::from(from / 2)) / u64::from(from);
            side.clamp(1, u32::MAX.into()) as u32
        };
        let size = match (self.width, self.height) {
            (None, None) => original,
            (Some(width), None) => Size { width, height: scaled(shape.height, width, shape.width) },
            (None, Some(height)) => Size { width: scaled(shape.width, height, shape.height), height },
            (Some(width), Some(height)) => Size { width, height },
        };
        if size.longer_side() > MAX_SIDE {
            return Err(format!(
                "a side of the result is past the limit of {MAX_SIDE} pixels; scale it down, as with `height = 64`"
            ));
        }
        Ok(size)
    }

    /// Whether the colours count, and not only the shape.
    pub fn shows_colors(&self) -> bool {
        self.silhouette != Some(true)
    }

    /// Looks for artwork, if the picture is mono and no option says how bright a lit pixel must be.
    pub fn find_artwork(
        &self,
        picture: &DynamicImage,
        shades: &GrayAlphaImage,
    ) -> Result<Option<Artwork>, String> {
        if self.gray || self.dither || self.silhouette.is_some() || self.threshold.is_some() {
            return Ok(None);
        }
        let colors = picture.to_rgba8();
        let is_transparent = picture.color().has_alpha() && shades.pixels().any(|pixel| pixel[1] == 0);
        if is_transparent {
            icon::find(&colors, shades, self.invert)
        } else {
            logo::find(&colors, shades, self.invert)
        }
    }

    pub fn apply(
        &self,
        picture: &GrayAlphaImage,
        is_a_drawing: bool,
        artwork: Option<Artwork>,
        size: Size,
        tones: &mut Tones,
    ) -> Bitmap {
        // Icons come in black on a transparent background, for a web page to colour.
        let is_a_dark_icon = || {
            picture.pixels().all(|pixel| pixel[0] < self.threshold() || pixel[1] < DARK)
                && picture.pixels().any(|pixel| pixel[1] == 0)
        };
        let is_silhouette =
            self.silhouette.unwrap_or_else(|| is_a_drawing && !self.invert && is_a_dark_icon());
        let has_lines = is_a_drawing || is_silhouette || artwork.is_some();
        let Artwork { coverage, is_on_light } =
            artwork.unwrap_or(Artwork { coverage: None, is_on_light: false });

        // Lines are kept only where they are light, so dark ones are scaled as a negative.
        let mut light = self.on_black(picture, is_silhouette, tones);
        if is_on_light {
            imageops::invert(&mut light);
        }
        light = coverage.unwrap_or(light);
        if light.dimensions() != (size.width, size.height) {
            light = self.scale(&light, size, has_lines);
        }
        if is_on_light {
            imageops::invert(&mut light);
        }
        for &luma in light.as_raw() {
            tones.darkest = tones.darkest.min(luma);
            tones.brightest = tones.brightest.max(luma);
        }
        self.to_levels(&light)
    }

    /// This comes before scaling, so that the colour of transparent pixels cannot bleed in.
    fn on_black(&self, picture: &GrayAlphaImage, is_silhouette: bool, tones: &mut Tones) -> GrayImage {
        GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
            let [luma, alpha] = picture.get_pixel(x, y).0;
            tones.most_opaque = tones.most_opaque.max(alpha);
            tones.least_opaque = tones.least_opaque.min(alpha);
            Luma([match (is_silhouette, self.invert) {
                (true, false) => alpha,
                (true, true) => u8::MAX - alpha,
                (false, false) => dimmed(luma, alpha),
                (false, true) => dimmed(u8::MAX - luma, alpha),
            }])
        })
    }

    fn scale(&self, light: &GrayImage, size: Size, is_an_icon: bool) -> GrayImage {
        let Size { width, height } = size;
        // Pixel art stays sharp at a whole multiple of its size.
        if width % light.width() == 0 && height % light.height() == 0 {
            return imageops::resize(light, width, height, FilterType::Nearest);
        }
        let keeps_lines = self.keep_lines.unwrap_or(is_an_icon);
        if width > light.width() || height > light.height() || !(keeps_lines || is_an_icon) {
            return imageops::resize(light, width, height, FilterType::Triangle);
        }
        let mut small = shrink::by_area(light, size);
        // Greys and a dither show a thin line as a faint one.
        if keeps_lines && !self.gray && !self.dither {
            shrink::keep_lines(light, &mut small, self.threshold());
        }
        small
    }

    /// Rounds each pixel. A dither hands what that loses to its neighbours, as Floyd and Steinberg do.
    fn to_levels(&self, light: &GrayImage) -> Bitmap {
        let width = light.width() as usize;
        let height = light.height() as usize;
        let threshold = i32::from(self.threshold());
        // A column to spare on both sides, and a row below.
        let mut sixteenths = vec![0; (width + 2) * (height + 1)];
        Bitmap::from_fn(width, height, |x, y| {
            let at = y * (width + 2) + x + 1;
            let wanted = i32::from(light.as_raw()[y * width + x]) + sixteenths[at] / 16;
            let level = if self.gray {
                ((wanted + 8) / 17).clamp(0, 15)
            } else {
                15 * i32::from(wanted >= threshold)
            };
            if self.dither {
                for (offset, share) in [(1, 7), (width + 1, 3), (width + 2, 5), (width + 3, 1)] {
                    sixteenths[at + offset] += (wanted - 17 * level) * share;
                }
            }
            level as u8
        })
    }

    pub fn check_not_blank<'a>(
        &self,
        frames: impl Iterator<Item = &'a Bitmap> + Clone,
        tones: &Tones,
    ) -> Result<(), String> {
        let is_all = |level: u8| frames.clone().all(|frame| frame.levels.iter().all(|&shown| shown == level));
        let Tones { darkest, brightest, most_opaque, least_opaque } = *tones;
        let between = (u32::from(darkest) + u32::from(brightest)).div_ceil(2);
        let invert = match (self.invert, least_opaque) {
            (true, _) => "leave out `invert`",
            (false, 0) => {
                "add `invert = true` to light its dark pixels, or `silhouette = true` for all that is not transparent"
            }
            (false, _) => "add `invert = true` to light its dark pixels",
        };
        if self.silhouette == Some(true) && least_opaque == u8::MAX {
            return Err("the picture has no transparent ground, so its silhouette is one block; leave out `silhouette`".into());
        }
        if is_all(0) {
            return Err(match (most_opaque, brightest) {
                (0, _) => "the picture would be blank, since all of it is transparent; save it again".into(),
                _ if self.gray || brightest < DARK => {
                    format!("the picture would be blank, since none of it is light; {invert}")
                }
                _ => format!(
                    "the picture would be blank, since its brightest pixel is only {brightest} of 255; \
                     set `threshold = {between}`, or {invert}"
                ),
            });
        }
        if !self.gray && self.threshold.is_none() && brightest - darkest >= DARK && is_all(15) {
            return Err(format!(
                "the picture would be one lit block, since its darkest pixel is {darkest} of 255; \
                 set `threshold = {between}`, or `dither = true`"
            ));
        }
        Ok(())
    }
}
