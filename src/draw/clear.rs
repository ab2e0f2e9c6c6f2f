//! Wipes a surface, and marks only what that changes, so that the gaps between are not sent.

use super::{Block, CELL, Surface, fill::fill, surface::LayoutOf};
use crate::controller::Packing;

type Cell = [u32; CELL / 4];

pub fn clear<S: Surface>(surface: &mut S, color: S::Color) {
    let per_line = S::Color::ROWS_PER_LINE;
    let is_whole_cells = LayoutOf::<S>::WIDTH % (CELL * S::Color::COLUMNS_PER_BYTE) == 0
        && LayoutOf::<S>::HEIGHT % per_line == 0;
    if !is_whole_cells {
        return fill_stained_cells(surface, color.fill());
    }
    let rows = surface.rows();
    for line in rows.start / per_line..rows.end / per_line {
        wipe_line(surface, line, color.fill());
    }
}

// Out of line, it has a Cortex-M0's few registers to itself.
#[inline(never)]
fn wipe_line(surface: &mut impl Surface, line: usize, byte: u8) -> Option<()> {
    // Frames and strips are aligned for this.
    let words: &mut [u32] = bytemuck::try_cast_slice_mut(surface.line_mut(line)).ok()?;
    let wiped = u32::from(byte) * 0x0101_0101;
    let first_word = words.iter().position(|&word| word != wiped)?;
    let last_word = words.iter().rposition(|&word| word != wiped)?;
    let first = 4 * first_word + clean_bytes((words.get(first_word)? ^ wiped).to_le());
    let last = 4 * last_word + 3 - clean_bytes((words.get(last_word)? ^ wiped).to_be());

    let cells: &mut [Cell] = bytemuck::try_cast_slice_mut(words).ok()?;
    let mut changed = 0;
    for [low, high] in cells.get_mut(first / CELL..last / CELL + 1)?.iter_mut().rev() {
        changed = 2 * changed + u32::from((*low ^ wiped) | (*high ^ wiped) != 0);
        *low = wiped;
        *high = wiped;
    }
    surface.mark_cells(line, first, last, changed << (first / CELL));
    Some(())
}

/// How many of a word's lowest bytes are zero, which is not all of them.
fn clean_bytes(word: u32) -> usize {
    match (word << 16 == 0, word << 24 == 0, word << 8 == 0) {
        (false, false, _) => 0,
        (false, true, _) => 1,
        (true, _, false) => 2,
        (true, _, true) => 3,
    }
}

/// For lines that end in a part of a cell or of a page. One fill of a whole line would mark its gaps too.
fn fill_stained_cells<S: Surface>(surface: &mut S, byte: u8) {
    let per_line = S::Color::ROWS_PER_LINE;
    let cell_width = CELL * S::Color::COLUMNS_PER_BYTE;
    let width = LayoutOf::<S>::WIDTH;
    let held = surface.rows();
    for top in held.clone().step_by(per_line) {
        let mut cell = 0;
        while cell * cell_width < width {
            let rest = surface.line_mut(top / per_line).get(cell * CELL..).unwrap_or_default();
            let stained =
                rest.chunks(CELL).take_while(|bytes| bytes.first_chunk() != Some(&[byte; CELL])).count();
            if stained > 0 {
                let columns = cell * cell_width..width.min((cell + stained) * cell_width);
                fill(surface, &Block { columns, rows: top..held.end.min(top + per_line) }, byte);
            }
            cell += stained + 1;
        }
    }
}
