//! Moves a picture up within its frame, a line of bytes at a time.

use super::{
    Place, Surface, bytes,
    merge::{MAX_ROW, merge_line, page_mask},
    surface::LayoutOf,
};
use crate::controller::Packing;

/// Moves what lies below row `fixed` of the picture up `by` rows. The rows that this frees may hold anything.
pub fn slide_up<S: Surface>(frame: &mut S, fixed: usize, by: usize) {
    let scratch = &mut [0; MAX_ROW];
    for line in 0..LayoutOf::<S>::LINES {
        let Moved { start, bytes, mask } = if frame.transposed() {
            along_the_line(frame, line, fixed, by, scratch)
        } else if (line + 1) * S::Color::ROWS_PER_LINE > fixed {
            from_the_lines_below(frame, line, fixed, by, scratch)
        } else {
            continue;
        };
        merge_line(frame, line, start, bytes, |_| mask);
    }
}

/// The new bytes of a line from byte `start` on, and which of their bits move.
struct Moved<'a> {
    start: usize,
    bytes: &'a [u8],
    mask: u8,
}

fn from_the_lines_below<'a, S: Surface>(
    frame: &mut S,
    line: usize,
    fixed: usize,
    by: usize,
    scratch: &'a mut [u8],
) -> Moved<'a> {
    let held = frame.held_bytes();
    let bytes_of = |line: usize| held.get(LayoutOf::<S>::line_start(line)..)?.get(..LayoutOf::<S>::LINE_LEN);
    let source = line + by / S::Color::ROWS_PER_LINE;
    let upper = bytes_of(source).unwrap_or_default();
    let lower = bytes_of(source + 1).unwrap_or(upper);
    let bytes = bytes::shift_pages(scratch, upper, lower, by % S::Color::ROWS_PER_LINE);
    let mask = if S::Color::GRAY { u8::MAX } else { page_mask(line, &(fixed..LayoutOf::<S>::HEIGHT)) };
    Moved { start: 0, bytes, mask }
}

/// Under a quarter turn, up is towards the start of each line.
fn along_the_line<'a, S: Surface>(
    frame: &mut S,
    line: usize,
    fixed: usize,
    by: usize,
    scratch: &'a mut [u8],
) -> Moved<'a> {
    let per_byte = S::Color::COLUMNS_PER_BYTE;
    if fixed % per_byte != 0 {
        let column = fixed + by;
        let level =
            frame.byte_mut(line, column / 2).map_or(0, |byte| *byte >> S::Color::shift(column, line) & 0x0F);
        frame.put_pixel(Place { column: fixed, row: line }, level * 0x11);
    }
    let start = fixed.div_ceil(per_byte);
    let source = frame.line_mut(line).get(start + by / per_byte..).unwrap_or_default();
    let bytes = if by % per_byte == 0 {
        bytes::shift_pages(scratch, source, source, 0)
    } else {
        bytes::shift_nibbles(scratch, source)
    };
    Moved { start, bytes, mask: u8::MAX }
}
