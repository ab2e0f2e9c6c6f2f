//! Writing many bytes at once, for fills, images and blits alike.

use core::ops::Range;

use super::Surface;
use crate::{
    controller::{Chip, Packing},
    panel::Panel,
};

/// The longest row of any picture.
pub const MAX_ROW: usize = 132;

/// The bits of mono line `line` that lie in `rows`, which must touch it.
pub fn page_mask(line: usize, rows: &Range<usize>) -> u8 {
    let top = line * 8;
    u8::MAX << rows.start.saturating_sub(top) & u8::MAX >> (top + 8).saturating_sub(rows.end)
}

/// The grey bytes that `columns` cover whole, and the columns at the edges that cover half of one.
pub fn split_gray(columns: &Range<usize>) -> (Range<usize>, impl Iterator<Item = usize> + use<>) {
    let Range { start, end } = *columns;
    let edges = (start % 2 == 1).then_some(start).into_iter().chain((end % 2 == 1).then(|| end - 1));
    (start.div_ceil(2)..end / 2, edges)
}

/// [`Surface::put`] for byte `at` of many lines, each given with its bits.
pub fn put_down<S: Surface>(surface: &mut S, at: usize, lines: impl Iterator<Item = (usize, u8)>, mask: u8) {
    for (line, bits) in lines {
        surface.put(line, at, mask, bits);
    }
}

/// Merges `new` into a line from byte `start` on. `mask` says of a new byte which of its bits count.
pub fn merge_line<S: Surface>(
    surface: &mut S,
    line: usize,
    start: usize,
    new: &[u8],
    mask: impl Fn(u8) -> u8,
) {
    const {
        let chip = <S::Panel as Panel>::Controller::FACTS;
        assert!(chip.ram_columns as usize <= MAX_ROW && chip.ram_rows as usize <= MAX_ROW, "raise `MAX_ROW`");
    };
    let Some(old) = surface.line_mut(line).get_mut(start..start + new.len()) else { return };
    let change = |old: u8, new: u8| (old ^ new) & mask(new);
    let differs = |(old, new): (&u8, &u8)| change(*old, *new) != 0;
    let Some(first) = old.iter().zip(new).position(differs) else { return };
    let last = old.iter().zip(new).rposition(differs).unwrap_or(first);
    // Stopping at the last change saves 19% of the instructions in a mono frame that is blitted. On grey it costs more.
    let changed = if S::Color::GRAY { Some(old) } else { old.get_mut(..=last) };
    let Some(old) = changed else { return };
    for (old, &new) in old.iter_mut().zip(new) {
        *old ^= change(*old, new);
    }
    surface.mark(line, start + first, start + last);
}
