//! Moves a picture up within its frame, a line of bytes at a time.
//!
//! Two loops here are written out, since each use of the unrolled `bytes::merge` adds to a console's flash.

use super::{
    Place, Surface, bytes,
    merge::{MAX_ROW, copy_line, page_mask},
    surface::LayoutOf,
};
use crate::controller::Packing;

/// Moves what lies below row `fixed` of the picture up `by` rows. The rows that this frees may hold anything.
pub fn slide_up<S: Surface>(frame: &mut S, fixed: usize, by: usize) {
    let mut scratch = [0; MAX_ROW];
    for line in 0..LayoutOf::<S>::LINES {
        let scratch = scratch.get_mut(..LayoutOf::<S>::LINE_LEN).unwrap_or_default();
        if frame.transposed() {
            slide_along(frame, line, fixed, by, scratch);
        } else if (line + 1) * S::Color::ROWS_PER_LINE > fixed {
            slide_across(frame, line, fixed, by, scratch);
        }
    }
}

/// The line takes its rows from the lines below.
fn slide_across<S: Surface>(
    frame: &mut S,
    line: usize,
    fixed: usize,
    by: usize,
    scratch: &mut [u8],
) -> Option<()> {
    let len = LayoutOf::<S>::LINE_LEN;
    let held = frame.held_bytes();
    let bytes_of = |line: usize| held.get(LayoutOf::<S>::line_start(line)..)?.get(..len);
    let source = line + by / S::Color::ROWS_PER_LINE;
    let upper = bytes_of(source)?;
    if S::Color::GRAY {
        bytes::merge(scratch, upper, |_, upper| upper);
    } else {
        bytes::shift_pages(scratch, upper, bytes_of(source + 1).unwrap_or(upper), by % 8);
        let moving = page_mask(line, &(fixed..LayoutOf::<S>::HEIGHT));
        if moving != u8::MAX {
            scratch
                .iter_mut()
                .zip(bytes_of(line)?)
                .for_each(|(new, old)| *new = *new & moving | old & !moving);
        }
    }
    copy_line(frame, line, 0, scratch);
    Some(())
}

/// Under a quarter turn, up is towards the start of each line.
fn slide_along<S: Surface>(
    frame: &mut S,
    line: usize,
    fixed: usize,
    by: usize,
    scratch: &mut [u8],
) -> Option<()> {
    let per_byte = S::Color::COLUMNS_PER_BYTE;
    if fixed % per_byte != 0 {
        let column = fixed + by;
        let level = *frame.byte_mut(line, column / 2)? >> S::Color::shift(column, line) & 0x0F;
        frame.put_pixel(Place { column: fixed, row: line }, level * 0x11);
    }
    let start = fixed.div_ceil(per_byte);
    let source = frame.line_mut(line).get(start + by / per_byte..)?;
    let scratch = scratch.get_mut(..source.len())?;
    if by % per_byte == 0 {
        scratch.iter_mut().zip(source).for_each(|(new, &byte)| *new = byte);
    } else {
        bytes::shift_nibbles(scratch, source);
        *scratch.last_mut()? = source.last()? << 4;
    }
    copy_line(frame, line, start, scratch);
    Some(())
}
