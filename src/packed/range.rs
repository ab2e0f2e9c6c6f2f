//! The part of a packed font that holds some characters in a row.

use super::Glyph;

const HEADER_LEN: u32 = 8;
const RANGE_LEN: u32 = 10;

/// Characters that follow each other.
#[derive(Clone, Copy)]
pub struct CharacterRange<'a> {
    pub first: u32,
    table: &'a [u8],
    /// The font from the range's block on, and from its shapes on.
    block: &'a [u8],
    shapes: &'a [u8],
}

/// `bytes` from `offset` on; none of them if that is past the end.
const fn from(bytes: &[u8], offset: u32) -> &[u8] {
    match bytes.split_at_checked(offset as usize) {
        Some((_, rest)) if offset as u64 <= usize::MAX as u64 => rest,
        _ => &[],
    }
}

const fn chunk_at<const LEN: usize>(bytes: &[u8], offset: u32) -> Option<&[u8; LEN]> {
    let end = offset + LEN as u32;
    match bytes.split_at_checked(end as usize) {
        Some((before, _)) if end as u64 <= usize::MAX as u64 => before.last_chunk(),
        _ => None,
    }
}

/// 0 if it is past the end.
pub const fn u16_at(bytes: &[u8], offset: u32) -> u16 {
    match chunk_at(bytes, offset) {
        Some(number) => u16::from_le_bytes(*number),
        None => 0,
    }
}

const fn u32_at(bytes: &[u8], offset: u32) -> u32 {
    match chunk_at(bytes, offset) {
        Some(number) => u32::from_le_bytes(*number),
        None => 0,
    }
}

impl<'a> CharacterRange<'a> {
    const EMPTY: Self = Self { first: 0, table: &[], block: &[], shapes: &[] };

    /// It is empty if the font is cut short.
    pub const fn of(font: &'a [u8], index: u16) -> Self {
        let Some(entry) = chunk_at::<10>(font, HEADER_LEN + index as u32 * RANGE_LEN) else {
            return Self::EMPTY;
        };
        let block = from(font, u32_at(entry, 6));
        match block.split_at_checked((u16_at(entry, 4) as usize).saturating_mul(4)) {
            Some((table, shapes)) => Self { first: u32_at(entry, 0), table, block, shapes },
            None => Self::EMPTY,
        }
    }

    pub const fn first_of(font: &[u8], index: u16) -> u32 {
        u32_at(font, HEADER_LEN + index as u32 * RANGE_LEN)
    }

    pub const fn ascii(self) -> Self {
        match self.table.split_at_checked(4 * 0x80u32.saturating_sub(self.first) as usize) {
            Some((table, _)) => Self { table, ..self },
            None => self,
        }
    }

    pub const fn count(&self) -> u32 {
        self.table.len() as u32 / 4
    }

    pub fn advance(&self, character: char) -> Option<u8> {
        let [.., advance] = self.entry(u32::from(character).wrapping_sub(self.first))?;
        Some(*advance)
    }

    const fn entry(&self, index: u32) -> Option<&'a [u8; 4]> {
        if index < self.count() { chunk_at(self.table, 4 * index) } else { None }
    }

    pub fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        self.nth(u32::from(character).wrapping_sub(self.first))
    }

    pub const fn nth(&self, index: u32) -> Option<Glyph<'a>> {
        let Some(&[low, high, shape, advance]) = self.entry(index) else { return None };
        let Some(shape) = chunk_at(self.shapes, 4 * shape as u32) else { return None };
        match self.block.split_at_checked(u16::from_le_bytes([low, high]) as usize) {
            Some((_, pixels)) => Some(Glyph { advance, shape, pixels }),
            None => None,
        }
    }
}
