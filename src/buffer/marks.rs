//! The *marks* of one line of bytes: its dirty region, which may differ from the controller's RAM.
//!
//! The first two bytes are the exact ends of the change, both included. Any further bytes have a
//! bit for each cell of eight, so that two things far apart on one line do not drag the gap with
//! them. With no change, the first byte lies past the last.
//!
//! The bits are taken as one number, and inlining makes their count a constant. That saves up to 20% of the
//! instructions per frame.

use core::ops::Range;

use crate::draw::CELL;

/// The cell bits. A line without any counts as all marked.
fn read(cells: &[u8]) -> u32 {
    match cells.split_first_chunk() {
        Some((pair, third)) => {
            u32::from(u16::from_le_bytes(*pair)) | third.first().map_or(0, |&byte| u32::from(byte) << 16)
        }
        None => cells.first().map_or(u32::MAX, |&byte| byte.into()),
    }
}

fn write(cells: &mut [u8], bits: u32) {
    match cells.split_first_chunk_mut() {
        Some((pair, third)) => {
            *pair = (bits as u16).to_le_bytes();
            third.fill((bits >> 16) as u8);
        }
        None => cells.fill(bits as u8),
    }
}

/// Marks the bytes from `first` to `last`, both included.
pub fn add(marks: &mut [u8], first: usize, last: usize, bits: u32) {
    let [marked_first, marked_last, cells @ ..] = marks else { return };
    if first < usize::from(*marked_first) {
        *marked_first = first as u8;
    }
    if last > usize::from(*marked_last) {
        *marked_last = last as u8;
    }
    write(cells, read(cells) | bits);
}

/// Marks a whole line of `len` bytes.
pub fn add_all(marks: &mut [u8], len: usize) {
    if let [marked_first, last, cells @ ..] = marks {
        *marked_first = 0;
        *last = (len - 1) as u8;
        write(cells, u32::MAX);
    }
}

/// The first and the last byte of a line that have changed, and a bit for each cell that has.
pub struct Change {
    pub first: usize,
    pub last: usize,
    pub cells: u32,
}

/// Unmarks the whole line, and gives what was marked.
pub fn take(marks: &mut [u8]) -> Option<Change> {
    let [first, last, cells @ ..] = &*marks else { return None };
    let change = Change { first: usize::from(*first), last: usize::from(*last), cells: read(cells) };
    remove(marks, 0, usize::MAX);
    (change.first <= change.last).then_some(change)
}

/// The first unbroken stretch of marked bytes at or after `from`.
#[inline(always)]
pub fn stretch(marks: &[u8], from: usize) -> Option<Range<usize>> {
    let [marked_first, last, cells @ ..] = marks else { return None };
    let mut start = from.max(usize::from(*marked_first));
    let last = usize::from(*last);
    let mut bits = read(cells) >> (start / CELL % 32);
    if bits == 0 {
        return None;
    }
    while bits & 1 == 0 {
        start = (start | (CELL - 1)) + 1;
        bits >>= 1;
    }
    let mut end = last + 1;
    // Unless the marked cells are all in one block, the stretch ends at the first gap.
    if bits & bits.wrapping_add(1) != 0 {
        end = start & !(CELL - 1);
        while bits & 1 != 0 {
            end += CELL;
            bits >>= 1;
        }
    }
    (start <= last).then(|| start..end.min(last + 1))
}

/// Unmarks `from..to`, as far as that leaves one span. What stays marked is only sent again.
#[inline(always)]
pub fn remove(marks: &mut [u8], from: usize, to: usize) {
    let [marked_first, marked_last, cells @ ..] = marks else { return };
    let first = usize::from(*marked_first);
    let last = usize::from(*marked_last);
    if from > first {
        if to > last && from <= last {
            *marked_last = (from - 1) as u8;
        }
    } else if to > last {
        *marked_first = u8::MAX;
        *marked_last = 0;
        write(cells, 0);
    } else if to > first {
        *marked_first = to as u8;
    }
}
