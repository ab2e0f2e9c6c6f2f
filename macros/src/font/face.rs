//! What every kind of font gives.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use super::characters::SOFT_HYPHEN;
use crate::bitmap::Bitmap;

const MICRO: char = '\u{B5}';
const MU: char = '\u{3BC}';
const OMEGA: char = '\u{3A9}';
const OHM: char = '\u{2126}';

#[derive(Clone, Default)]
pub struct Glyph {
    pub advance: i32,
    /// The top left of the bitmap, from the pen. The pen is on the first row under the letters.
    pub x: i32,
    pub y: i32,
    pub bitmap: Bitmap,
}

/// The rows of a line of text above the pen, and those from the pen down.
#[derive(Clone, Copy)]
pub struct Line {
    pub ascent: i32,
    pub descent: i32,
}

/// What is packed.
pub struct Font {
    pub glyphs: BTreeMap<char, Glyph>,
    pub fallback: Glyph,
    pub line: Line,
}

pub fn hollow_box(width: usize, height: usize) -> Bitmap {
    let is_edge = |x, y| x == 0 || y == 0 || x == width - 1 || y == height - 1;
    Bitmap::from_fn(width, height, |x, y| 15 * u8::from(is_edge(x, y)))
}

impl Glyph {
    /// The row under its last, from the pen.
    pub fn bottom(&self) -> i32 {
        self.y + self.bitmap.height as i32
    }

    /// Without the blank rows and columns around it. In mono, what is less than half covered is blank.
    pub fn trimmed(&self, gray: bool) -> Self {
        let Bitmap { width, height, .. } = self.bitmap;
        let level = |x, y| Some(self.bitmap.level(x, y)).filter(|&level| gray || level >= 8).unwrap_or(0);
        let columns = || (0..width).filter(|&x| (0..height).any(|y| level(x, y) > 0));
        let rows = || (0..height).filter(|&y| (0..width).any(|x| level(x, y) > 0));
        let (Some(left), Some(right), Some(top), Some(bottom)) =
            (columns().next(), columns().next_back(), rows().next(), rows().next_back())
        else {
            return Self { advance: self.advance, ..Self::default() };
        };
        Self {
            advance: self.advance,
            x: self.x + left as i32,
            y: self.y + top as i32,
            bitmap: Bitmap::from_fn(right + 1 - left, bottom + 1 - top, |x, y| level(left + x, top + y)),
        }
    }

    /// With a square for each pixel.
    pub fn scaled(self, scale: i32) -> Self {
        let side = scale as usize;
        let Bitmap { width, height, .. } = self.bitmap;
        Self {
            advance: self.advance.saturating_mul(scale),
            x: self.x * scale,
            y: self.y * scale,
            bitmap: Bitmap::from_fn(width * side, height * side, |x, y| {
                self.bitmap.level(x / side, y / side)
            }),
        }
    }

    pub fn raised(self, rows: i32) -> Self {
        if self.bitmap.width == 0 { self } else { Self { y: self.y - rows, ..self } }
    }
}

pub trait Face {
    /// In pixels.
    fn size(&self) -> u32;

    fn line(&self) -> Line;

    fn contains(&self, character: char) -> bool;

    /// The glyph of a character that it contains.
    fn glyph(&self, character: char) -> Result<Glyph, String>;

    /// What is kept unless the user chooses.
    fn usual_characters(&self) -> BTreeSet<char> {
        let latin_1 = (' '..='~').chain('\u{A0}'..='ÿ').filter(|&character| character != SOFT_HYPHEN);
        // The driver draws either spelling of a unit for the other, so one of each is enough.
        let units = [[MICRO, MU], [OMEGA, OHM]]
            .map(|spellings| spellings.into_iter().find(|&unit| self.contains(unit)));
        latin_1
            .chain(['€'])
            .filter(|&character| self.contains(character))
            .chain(units.into_iter().flatten())
            .collect()
    }

    /// What stands for a character that is not kept: a hollow box.
    fn fallback(&self) -> Result<Glyph, String> {
        let height = (self.line().ascent.saturating_mul(3) / 4).clamp(3, 127) as usize;
        let width = (height * 2 / 3).max(3);
        Ok(Glyph { advance: width as i32 + 1, x: 0, y: -(height as i32), bitmap: hollow_box(width, height) })
    }

    /// What to take in its place if it lacks a character.
    fn other_choice(&self) -> String {
        "another font, or `merge` one".into()
    }
}

pub fn list(items: impl IntoIterator<Item: fmt::Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn broken(cause: impl fmt::Display) -> String {
    format!("the font is broken or cut short ({cause}); download it again")
}

pub fn wrong_size(sizes: &[u32]) -> String {
    let choice = match sizes {
        [only] => format!("only the size {only}; leave out `size`"),
        _ => format!("the sizes {}; set `size` to one of those", list(sizes)),
    };
    format!("this font is made of pixels, and has {choice}. `scale = 2` doubles it")
}
