//! The bitmaps that a TrueType or OpenType font has for one size. An OTB file has nothing else.

use skrifa::{
    FontRef, GlyphId,
    raw::{
        FontData, TableProvider,
        tables::{
            bitmap::{BitmapContent, BitmapDataFormat, BitmapMetrics, BitmapSize},
            ebdt::Ebdt,
        },
    },
};

use super::face::{Glyph, Line};
use crate::bitmap::Bitmap;

/// A glyph may be put together from others, and a damaged one from itself.
const MAX_PARTS: u32 = 64;

pub struct Strike<'a> {
    strike: BitmapSize,
    locations: FontData<'a>,
    pixels: Ebdt<'a>,
}

impl<'a> Strike<'a> {
    pub fn all(font: &FontRef<'a>) -> Vec<Self> {
        let (Ok(locations), Ok(pixels)) = (font.eblc(), font.ebdt()) else { return Vec::new() };
        let strikes =
            locations.bitmap_sizes().iter().filter(|strike| matches!(strike.bit_depth(), 1 | 2 | 4 | 8));
        strikes
            .map(|&strike| Self { strike, locations: locations.offset_data(), pixels: pixels.clone() })
            .collect()
    }

    pub fn size(&self) -> u32 {
        self.strike.ppem_y().into()
    }

    /// `None` where the font leaves it out. Fonts disagree on the descent's sign.
    pub fn line(&self) -> Option<Line> {
        let ascent = self.strike.hori().ascender().into();
        let descent = i32::from(self.strike.hori().descender()).abs();
        (ascent > 0).then_some(Line { ascent, descent })
    }

    pub fn glyph(&self, id: GlyphId) -> Option<Glyph> {
        self.part(id, &mut { MAX_PARTS })
    }

    fn part(&self, id: GlyphId, parts_left: &mut u32) -> Option<Glyph> {
        *parts_left = parts_left.checked_sub(1)?;
        let location = self.strike.location(self.locations, id).ok().filter(|place| !place.is_empty())?;
        let data = self.pixels.data(&location).ok()?;
        let blank = |width: u8, height: u8, x: i8, y: i8, advance: u8| Glyph {
            advance: advance.into(),
            x: x.into(),
            y: -i32::from(y),
            bitmap: Bitmap::from_fn(width.into(), height.into(), |_, _| 0),
        };
        let mut glyph = match data.metrics {
            BitmapMetrics::Small(its) => {
                blank(its.width(), its.height(), its.bearing_x(), its.bearing_y(), its.advance())
            }
            BitmapMetrics::Big(its) => blank(
                its.width(),
                its.height(),
                its.hori_bearing_x(),
                its.hori_bearing_y(),
                its.hori_advance(),
            ),
        };
        let Bitmap { width, height, .. } = glyph.bitmap;
        match data.content {
            BitmapContent::Data(BitmapDataFormat::Png, _) => return None,
            BitmapContent::Data(format, bytes) => {
                let depth = usize::from(self.strike.bit_depth());
                let padding = if format == BitmapDataFormat::ByteAligned { 8 } else { 1 };
                let row_bits = (width * depth).next_multiple_of(padding);
                glyph.bitmap = Bitmap::from_bits(bytes, width, height, row_bits, depth)?;
            }
            BitmapContent::Composite(components) => {
                for component in components {
                    let part = self.part(component.glyph_id().into(), parts_left)?.bitmap;
                    let left = isize::from(component.x_offset());
                    let top = isize::from(component.y_offset());
                    glyph.bitmap = Bitmap::from_fn(width, height, |x, y| {
                        let level = part.level(x.wrapping_add_signed(-left), y.wrapping_add_signed(-top));
                        level.max(glyph.bitmap.level(x, y))
                    });
                }
            }
        }
        Some(glyph)
    }
}
