//! Writes the format that the driver's `PackedFont` documents.

use super::face::{Font, Glyph};
use crate::bitmap::Packing;

const MAX_MIB: usize = 4;

const VERSION: u8 = 1;
const HEADER_LEN: usize = 8;
const RANGE_LEN: usize = 10;
const FALLBACK: u32 = char::MAX as u32 + 1;

type Shape = [u8; 4];

/// Characters that follow each other, as far as one block can hold them.
#[derive(Default)]
struct CharacterRange {
    first: u32,
    /// For each character, where its pixels begin, the number of its shape, and its advance.
    table: Vec<(usize, u8, u8)>,
    shapes: Vec<Shape>,
    pixels: Vec<u8>,
}

impl CharacterRange {
    fn pixels_offset(&self) -> usize {
        4 * (self.table.len() + self.shapes.len())
    }

    fn len(&self) -> usize {
        self.pixels_offset() + self.pixels.len()
    }

    fn has_room_for(&self, code: u32) -> bool {
        let follows = self.first + self.table.len() as u32 == code && code != FALLBACK;
        follows && self.shapes.len() <= u8::MAX.into() && self.len() + 4 + 4 <= u16::MAX.into()
    }

    fn push(&mut self, (advance, shape): (u8, Shape), pixels: &[u8]) {
        if !self.shapes.contains(&shape) {
            self.shapes.push(shape);
        }
        let number = self.shapes.iter().position(|known| *known == shape).unwrap_or(0);
        self.table.push((self.pixels.len(), number as u8, advance));
        self.pixels.extend(pixels);
    }

    fn block(&self) -> Vec<u8> {
        let entries = self.table.iter().flat_map(|&(start, shape, advance)| {
            let [low, high] = ((self.pixels_offset() + start) as u16).to_le_bytes();
            [low, high, shape, advance]
        });
        entries.chain(self.shapes.concat()).chain(self.pixels.iter().copied()).collect()
    }
}

fn advance_and_shape(glyph: &Glyph, packing: Packing) -> Option<(u8, Shape)> {
    let (x, y) = packing.swap(i8::try_from(glyph.x).ok()?, i8::try_from(glyph.y).ok()?);
    let (columns, rows) =
        packing.swap(u8::try_from(glyph.bitmap.width).ok()?, u8::try_from(glyph.bitmap.height).ok()?);
    Some((u8::try_from(glyph.advance).ok()?, [x as u8, y as u8, columns, rows]))
}

pub fn too_large() -> String {
    format!("the result is larger than the limit of {MAX_MIB} MiB; choose fewer `chars` or a smaller size")
}

pub fn pack(Font { glyphs, fallback, line }: &Font, packing: Packing) -> Result<Vec<u8>, String> {
    let mut ranges = Vec::<CharacterRange>::new();
    for (code, glyph) in
        glyphs.iter().map(|(&character, glyph)| (character.into(), glyph)).chain([(FALLBACK, fallback)])
    {
        let metrics = advance_and_shape(glyph, packing).ok_or_else(|| {
            let character = char::from_u32(code).unwrap_or('?');
            format!("{character:?} reaches past the limit of 127 pixels from its pen; choose fewer `chars` or a smaller size")
        })?;
        if !ranges.last().is_some_and(|range| range.has_room_for(code)) {
            ranges.push(CharacterRange { first: code, ..CharacterRange::default() });
        }
        let last = ranges.len() - 1;
        ranges[last].push(metrics, &packing.pack(&glyph.bitmap));
    }
    let broken = |_| "the font's ascent or descent is broken; export it again";
    let line_height = u16::try_from(line.ascent.saturating_add(line.descent)).map_err(broken)?;
    let ascent = u16::try_from(line.ascent).map_err(broken)?;
    let range_count = u16::try_from(ranges.len()).map_err(|_| too_large())?;

    let mut bytes = vec![VERSION, u8::from(packing.gray) | u8::from(packing.turned) << 1];
    bytes.extend([line_height, ascent, range_count].map(u16::to_le_bytes).concat());
    let start = HEADER_LEN + RANGE_LEN * ranges.len();
    let mut blocks = Vec::new();
    for range in &ranges {
        let offset = start + blocks.len();
        bytes.extend(range.first.to_le_bytes());
        bytes.extend((range.table.len() as u16).to_le_bytes());
        bytes.extend((offset as u32).to_le_bytes());
        blocks.extend(range.block());
    }
    bytes.extend(blocks);
    if bytes.len() > MAX_MIB << 20 { Err(too_large()) } else { Ok(bytes) }
}
