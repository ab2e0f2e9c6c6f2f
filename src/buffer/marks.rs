//! Which bytes of one line may differ from the chip's RAM.
//!
//! The first two bytes are the exact ends of the change. Any further bytes have a bit for each
//! cell of eight, so that two things far apart on one line do not drag the gap with them.
//! All zero means no change, which lets a blank frame live in `.bss`.

use core::ops::Range;

pub const CELL: usize = 8;

/// Marks `start..end`, which is not empty.
#[inline(always)]
pub fn add(marks: &mut [u8], start: usize, end: usize) {
    let [inverted_start, marked_end, cells @ ..] = marks else { return };
    if !(start as u8) > *inverted_start {
        *inverted_start = !(start as u8);
    }
    if end as u8 > *marked_end {
        *marked_end = end as u8;
    }
    if end == start + 1 {
        if let Some(byte) = cells.get_mut(start / (8 * CELL)) {
            *byte |= 1 << (start / CELL % 8);
        }
    } else {
        let mut bits = (2u32 << ((end - 1) / CELL)) - (1 << (start / CELL));
        for byte in cells {
            *byte |= bits as u8;
            bits >>= 8;
        }
    }
}

/// The first unbroken stretch of marked bytes at or after `from`.
#[inline(always)]
pub fn stretch(marks: &[u8], from: usize) -> Option<Range<usize>> {
    let [inverted_start, marked_end, cells @ ..] = marks else { return None };
    let limit = usize::from(*marked_end);
    let mut start = from.max(usize::from(!inverted_start));
    let mut end = start;
    while end < limit {
        let marked = cells.get(end / (8 * CELL)).is_none_or(|byte| byte >> (end / CELL % 8) & 1 != 0);
        if !marked && end > start {
            break;
        }
        end = (end | (CELL - 1)) + 1;
        if !marked {
            start = end;
        }
    }
    (start < limit).then(|| start..end.min(limit))
}

/// Unmarks `from..to`, as far as that leaves one span. What stays marked is only sent again.
#[inline(always)]
pub fn remove(marks: &mut [u8], from: u8, to: u8) {
    let [inverted_start, marked_end, ..] = marks else { return };
    if from <= !*inverted_start {
        *inverted_start = (*inverted_start).min(!to);
    } else if to >= *marked_end {
        *marked_end = (*marked_end).min(from);
    }
    if !*inverted_start >= *marked_end {
        marks.fill(0);
    }
}
