//! Loops over the bytes of a line.

use core::ops::Range;

/// How many bytes at the start of `old` satisfy `same` with their partner in `new`.
pub fn common_prefix(old: &[u8], new: &[u8], same: impl Fn(u8, u8) -> bool) -> usize {
    old.iter().zip(new).take_while(|(old, new)| same(**old, **new)).count()
}

/// From the first byte that is not the `same` to the last. The slices are equally long.
pub fn differing(old: &[u8], new: &[u8], same: impl Fn(u8, u8) -> bool) -> Option<Range<usize>> {
    let first = Some(common_prefix(old, new, &same)).filter(|&first| first < old.len())?;
    let tail = old.iter().rev().zip(new.iter().rev()).position(|(old, new)| !same(*old, *new))?;
    Some(first..old.len() - tail)
}

/// Replaces each byte of `old` by what `merge` makes of it and its partner in `new`.
pub fn merge(old: &mut [u8], new: &[u8], merge: impl Fn(u8, u8) -> u8) {
    old.iter_mut().zip(new).for_each(|(old, new)| *old = merge(*old, *new));
}

/// The eight rows that begin `shift` rows down the page `upper`, and go on in `lower`. It gives as much
/// of `out` as it fills.
pub fn shift_pages<'a>(out: &'a mut [u8], upper: &[u8], lower: &[u8], shift: usize) -> &'a [u8] {
    let count = out.len().min(upper.len()).min(lower.len());
    for ((out, &upper), &lower) in out.iter_mut().zip(upper).zip(lower) {
        *out = ((u32::from(lower) << 8 | u32::from(upper)) >> (shift % 8)) as u8;
    }
    out.get(..count).unwrap_or_default()
}

/// Fills `out` with grey pixels that begin in the second half of a byte.
pub fn shift_nibbles(out: &mut [u8], bytes: &[u8]) {
    let Some((&first, rest)) = bytes.split_first() else { return };
    let mut before = first;
    for (out, &byte) in out.iter_mut().zip(rest) {
        *out = before << 4 | byte >> 4;
        before = byte;
    }
}

/// Mirrors an 8 x 8 block of bits on its diagonal, by exchanging ever larger corners.
pub fn transpose([a, b, c, d, e, f, g, h]: [u8; 8]) -> [u8; 8] {
    let exchange = |word: u32, corners: u32, distance: u32| {
        let change = (word ^ word >> distance) & corners;
        word ^ change ^ change << distance
    };
    let quarters = |word| exchange(exchange(word, 0x00AA_00AA, 7), 0x0000_CCCC, 14);
    let low = quarters(u32::from_le_bytes([a, b, c, d]));
    let high = quarters(u32::from_le_bytes([e, f, g, h]));
    let change = (low >> 4 ^ high) & 0x0F0F_0F0F;
    (u64::from(high ^ change) << 32 | u64::from(low ^ change << 4)).to_le_bytes()
}
