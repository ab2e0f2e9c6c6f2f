//! A character as a set of lit pixels: ours, and FreeType's.

use std::{collections::BTreeSet, convert::Infallible};

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use freetype::{Face, Library, RenderMode, face::LoadFlag};

use crate::fonts::{Case, Kind};

/// From the pen, with y downwards.
#[derive(Default, PartialEq)]
pub struct Shape {
    pub advance: i32,
    pub lit: BTreeSet<(i32, i32)>,
}

impl Dimensions for Shape {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(512))
    }
}

impl DrawTarget for Shape {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.lit.extend(pixels.into_iter().map(|Pixel(at, _)| (at.x, at.y)));
        Ok(())
    }
}

pub fn ours(case: &Case, character: char) -> Shape {
    let mut shape = Shape::default();
    let style = case.packed.style(BinaryColor::On);
    let Ok(end) = Text::with_baseline(&character.to_string(), Point::new(0, -1), style, Baseline::Alphabetic)
        .draw(&mut shape);
    Shape { advance: end.x, ..shape }
}

pub struct Oracle {
    face: Face,
    flags: LoadFlag,
}

impl Oracle {
    pub fn new(library: &Library, case: &Case) -> Self {
        let open = |index| library.new_face(case.path, index).unwrap();
        let face = match case.weight {
            // The upper half of the index counts the styles that a variable font names.
            Some(weight) => (1..)
                .map(|style| open(style << 16))
                .find(|face| face.style_name().as_deref() == Some(name_of(weight)))
                .unwrap(),
            None => open(case.face.unwrap_or(0)),
        };
        face.set_pixel_sizes(0, case.size).unwrap();
        let hinting = match case.kind {
            Kind::Bitmaps | Kind::Hinted | Kind::Thin => LoadFlag::DEFAULT,
            Kind::PixelOutlines => LoadFlag::NO_HINTING,
            Kind::Autohinted => LoadFlag::FORCE_AUTOHINT,
        };
        Self { face, flags: LoadFlag::TARGET_MONO | hinting }
    }

    pub fn has(&self, character: char) -> bool {
        self.face.get_char_index(character as usize).is_some_and(|index| index != 0)
    }

    pub fn mono(&self, character: char) -> Shape {
        self.render(character, RenderMode::Mono, |row, x| row[x / 8] << (x % 8) & 0x80 != 0)
    }

    /// The pixels of which the same hinted outline covers at least `share` 255ths.
    pub fn covered(&self, character: char, share: u8) -> Shape {
        self.render(character, RenderMode::Normal, |row, x| row[x] >= share)
    }

    /// The pixels that the outline touches, and their neighbours to the left and below.
    pub fn near_ink(&self, character: char) -> BTreeSet<(i32, i32)> {
        self.covered(character, 1)
            .lit
            .into_iter()
            .flat_map(|(x, y)| [(x, y), (x - 1, y), (x, y + 1)])
            .collect()
    }

    fn render(&self, character: char, mode: RenderMode, is_lit: impl Fn(&[u8], usize) -> bool) -> Shape {
        self.face.load_char(character as usize, self.flags).unwrap();
        let glyph = self.face.glyph();
        glyph.render_glyph(mode).unwrap();
        let bitmap = glyph.bitmap();
        let places = (0..bitmap.rows()).flat_map(|y| (0..bitmap.width()).map(move |x| (x, y)));
        let lit =
            places.filter(|&(x, y)| is_lit(&bitmap.buffer()[(y * bitmap.pitch()) as usize..], x as usize));
        Shape {
            advance: (glyph.advance().x as i32 + 32) >> 6,
            lit: lit.map(|(x, y)| (glyph.bitmap_left() + x, y - glyph.bitmap_top())).collect(),
        }
    }
}

fn name_of(weight: u32) -> &'static str {
    match weight {
        300 => "Light",
        700 => "Bold",
        _ => panic!("no name for the weight {weight}"),
    }
}
