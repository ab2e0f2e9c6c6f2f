//! The part of a packed font that holds some characters in a row.

use super::Glyph;
use crate::controller::Color;

/// Characters that follow each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Range<'a> {
    pub first: u32,
    table: &'a [u8],
    /// The font from the range's block on, and from its shapes on.
    block: &'a [u8],
    shapes: &'a [u8],
}

/// `bytes` from `offset` on; none of them if that is past the end.
pub const fn from(bytes: &[u8], offset: u32) -> &[u8] {
    match bytes.split_at_checked(offset as usize) {
        Some((_, rest)) if offset as u64 <= usize::MAX as u64 => rest,
        _ => &[],
    }
}

fn fours(bytes: &[u8]) -> &[[u8; 4]] {
    bytes.get(..bytes.len() & !3).and_then(|bytes| bytemuck::try_cast_slice(bytes).ok()).unwrap_or_default()
}

impl<'a> Range<'a> {
    pub const fn read(ranges: &[u8], font: &'a [u8]) -> Self {
        let [a, b, c, d, e, f, g, h, i, j, ..] = *ranges else {
            return Self { first: 0, table: &[], block: &[], shapes: &[] };
        };
        let block = from(font, u32::from_le_bytes([g, h, i, j]));
        let (table, shapes) =
            match block.split_at_checked((u16::from_le_bytes([e, f]) as usize).saturating_mul(4)) {
                Some(parts) => parts,
                None => ([].as_slice(), [].as_slice()),
            };
        Self { first: u32::from_le_bytes([a, b, c, d]), table, block, shapes }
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

    #[inline(always)]
    pub fn glyph(&self, character: u32) -> Option<Glyph<'a>> {
        let index = usize::try_from(character.wrapping_sub(self.first)).ok()?;
        let &[low, high, shape, advance] = fours(self.table).get(index)?;
        Some(Glyph {
            advance,
            shape: fours(self.shapes).get(usize::from(shape))?,
            pixels: self.block.get(usize::from(low) | usize::from(high) << 8..)?,
        })
    }

    /// [`Self::glyph`] for constants, where speed does not count. `None` unless all of it is there.
    pub const fn checked_glyph<C: Color>(&self, index: u32) -> Option<Glyph<'a>> {
        let [low, high, shape, advance, ..] = *from(self.table, 4 * index) else { return None };
        let Some(shape) = from(self.shapes, 4 * shape as u32).first_chunk() else { return None };
        let Some((_, pixels)) = self.block.split_at_checked(u16::from_le_bytes([low, high]) as usize) else {
            return None;
        };
        let glyph = Glyph { advance, shape, pixels };
        if glyph.is_whole::<C>() { Some(glyph) } else { None }
    }
}
