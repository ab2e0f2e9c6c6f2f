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

/// Working on words, and not being inlined, saves over 5% of the instructions per frame.
#[inline(never)]
fn wipe_line(surface: &mut impl Surface, line: usize, byte: u8) {
    let bytes = surface.line_mut(line);
    let wiped = u32::from(byte) * 0x0101_0101;
    let words: &[u32] = bytemuck::try_cast_slice(bytes).unwrap_or_default();
    let Some(first_word) = words.iter().position(|&word| word != wiped) else { return };
    let last_word = words.iter().rposition(|&word| word != wiped).unwrap_or(first_word);
    let is_wiped = |at: usize| bytes.get(at) == Some(&byte);
    let mut first = 4 * first_word;
    let mut last = 4 * last_word + 3;
    while is_wiped(first) {
        first += 1;
    }
    while is_wiped(last) {
        last -= 1;
    }

    let cells: &mut [Cell] = bytemuck::try_cast_slice_mut(bytes).unwrap_or_default();
    let mut changed = 0;
    for [low, high] in cells.get_mut(first / CELL..last / CELL + 1).unwrap_or_default().iter_mut().rev() {
        changed = changed << 1 | u32::from([*low, *high] != [wiped; 2]);
        *low = wiped;
        *high = wiped;
    }
    surface.mark_cells(line, first, last, changed << (first / CELL));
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
