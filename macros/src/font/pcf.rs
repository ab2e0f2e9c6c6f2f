//! PCF: a bitmap font as X11 stores it.
//!
//! It is read here because the crates for it take only some byte orders and paddings.

use super::{
    face::{Face, Glyph, Line, broken},
    pixel_font::{MAX_SIDE, PixelFont, Properties},
};
use crate::bitmap::Bitmap;

// The kinds of table.
const PROPERTIES: u32 = 1;
const ACCELERATORS: u32 = 1 << 1;
const METRICS: u32 = 1 << 2;
const BITMAPS: u32 = 1 << 3;
const ENCODINGS: u32 = 1 << 5;
const BDF_ACCELERATORS: u32 = 1 << 8;

// The bits of a table's format.
const BIG_ENDIAN: u32 = 1 << 2;
const LEFTMOST_BIT_IS_HIGHEST: u32 = 1 << 3;
const SHORT_METRICS: u32 = 1 << 8;

/// The rest of a table. Whatever reads past its end gives `None`.
#[derive(Clone, Copy)]
struct Table<'a> {
    format: u32,
    rest: &'a [u8],
}

#[derive(Clone, Copy)]
struct Metrics {
    left: i32,
    right: i32,
    advance: i32,
    ascent: i32,
    descent: i32,
}

impl<'a> Table<'a> {
    fn find(file: &'a [u8], wanted: u32) -> Option<Self> {
        let mut contents = Self { format: 0, rest: file.get(4..)? };
        for _ in 0..contents.number(4)? {
            let [kind, _format, _len, offset] = [(); 4].map(|()| contents.number(4));
            if kind? == wanted {
                let mut table = Self { format: 0, rest: file.get(offset? as usize..)? };
                table.format = table.number(4)?;
                return Some(table);
            }
        }
        None
    }

    fn bytes(&mut self, len: usize) -> Option<&'a [u8]> {
        let (bytes, rest) = self.rest.split_at_checked(len)?;
        self.rest = rest;
        Some(bytes)
    }

    fn number(&mut self, len: usize) -> Option<u32> {
        let bytes = self.bytes(len)?.iter();
        let append = |sum: u32, &byte: &u8| sum << 8 | u32::from(byte);
        Some(if self.format & BIG_ENDIAN != 0 { bytes.fold(0, append) } else { bytes.rev().fold(0, append) })
    }

    fn properties(mut self) -> Option<Properties> {
        let count = self.number(4)? as usize;
        let mut entries = Self { rest: self.bytes(count.checked_mul(9)?)?, ..self };
        // Padding, and the length of the strings.
        self.bytes(count.next_multiple_of(4) - count + 4)?;
        let text = |offset: u32| {
            let bytes = self.rest.get(offset as usize..)?.iter().take(256).take_while(|&&byte| byte != 0);
            Some(bytes.map(|&byte| char::from(byte)).collect::<String>())
        };
        let property = |_| {
            let name = text(entries.number(4)?)?;
            let is_text = entries.number(1)? != 0;
            let value = entries.number(4)?;
            Some((name, if is_text { text(value)? } else { (value as i32).to_string() }))
        };
        (0..count).map(property).collect::<Option<_>>().map(Properties)
    }

    fn line(mut self) -> Option<Line> {
        // Eight flags come first.
        self.bytes(8)?;
        let mut length = || Some((self.number(4)? as i32).clamp(-MAX_SIDE, MAX_SIDE));
        Some(Line { ascent: length()?, descent: length()? })
    }

    fn metrics(mut self) -> Option<Vec<Metrics>> {
        let is_short = self.format & SHORT_METRICS != 0;
        let count = self.number(if is_short { 2 } else { 4 })?;
        let metrics = |_| {
            let mut length = || {
                Some(if is_short { self.number(1)? as i32 - 0x80 } else { (self.number(2)? as i16).into() })
            };
            let metrics = Metrics {
                left: length()?,
                right: length()?,
                advance: length()?,
                ascent: length()?,
                descent: length()?,
            };
            // Attributes, which no font uses.
            self.bytes(if is_short { 0 } else { 2 })?;
            Some(metrics)
        };
        (0..count).map(metrics).collect()
    }

    /// Each code with the index of its glyph.
    fn encodings(mut self) -> Option<Vec<(u32, usize)>> {
        let [first_low, last_low, first_high, last_high, _default] = [(); 5].map(|()| self.number(2));
        let lows = first_low?..=last_low?.min(0xFF);
        let codes = (first_high?..=last_high?.min(0xFF))
            .flat_map(|high| lows.clone().map(move |low| high << 8 | low));
        codes.map(|code| Some((code, self.number(2)? as usize))).collect()
    }

    fn bitmap(mut self, index: usize, metrics: Metrics) -> Option<Bitmap> {
        let side = |length: i32| usize::try_from(length).ok().filter(|_| length <= MAX_SIDE);
        let width = side(metrics.right - metrics.left)?;
        let height = side(metrics.ascent + metrics.descent)?;
        let count = self.number(4)? as usize;
        let offsets = self.bytes(count.checked_mul(4)?)?;
        let offset = Self { rest: offsets.get(4 * index..)?, ..self }.number(4)? as usize;
        // The length of all bitmaps, for each of the four paddings.
        self.bytes(16)?;
        self.bytes(offset)?;

        let row_len = width.div_ceil(8).next_multiple_of(1 << (self.format & 3));
        let mut bytes = self.bytes(row_len * height)?.to_vec();
        let is_highest_first = self.format & LEFTMOST_BIT_IS_HIGHEST != 0;
        if !is_highest_first {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        if is_highest_first != (self.format & BIG_ENDIAN != 0) {
            bytes.chunks_exact_mut(1 << (self.format >> 4 & 3)).for_each(<[u8]>::reverse);
        }
        Bitmap::from_bits(&bytes, width, height, 8 * row_len, 1)
    }
}

pub fn open(file: &[u8]) -> Result<Box<dyn Face + '_>, String> {
    let table = |kind| Table::find(file, kind);
    let lacks = |what: &str| broken(format!("its {what} cannot be read"));
    let properties = table(PROPERTIES).and_then(Table::properties).ok_or_else(|| lacks("properties"))?;
    let line = table(BDF_ACCELERATORS)
        .or(table(ACCELERATORS))
        .and_then(Table::line)
        .ok_or_else(|| lacks("ascent"))?;
    let metrics = table(METRICS).and_then(Table::metrics).ok_or_else(|| lacks("metrics"))?;
    let bitmaps = table(BITMAPS).ok_or_else(|| lacks("bitmaps"))?;
    let mut entries = table(ENCODINGS).and_then(Table::encodings).ok_or_else(|| lacks("codes"))?;
    entries.retain(|&(_, index)| index < metrics.len().min(0xFFFF));
    let draw = move |&index: &usize| {
        let Metrics { left, advance, ascent, .. } = metrics[index];
        let bitmap = bitmaps.bitmap(index, metrics[index]).ok_or_else(|| lacks("bitmaps"))?;
        Ok(Glyph { advance, x: left, y: -ascent, bitmap })
    };
    Ok(Box::new(PixelFont::new(&properties, line, entries, draw)))
}
