//! Loops over the bytes of a line.

/// The eight rows that begin `shift` rows down the page `upper`, and go on in `lower`. It gives as much
/// of `out` as it fills.
pub fn shift_pages<'a>(out: &'a mut [u8], upper: &[u8], lower: &[u8], shift: usize) -> &'a [u8] {
    let count = out.len().min(upper.len()).min(lower.len());
    for ((out, &upper), &lower) in out.iter_mut().zip(upper).zip(lower) {
        *out = ((u32::from(lower) << 8 | u32::from(upper)) >> (shift % 8)) as u8;
    }
    out.get(..count).unwrap_or_default()
}

/// The grey pixels that begin in the second half of the first of `bytes`. It gives as much of `out` as it fills.
pub fn shift_nibbles<'a>(out: &'a mut [u8], bytes: &[u8]) -> &'a [u8] {
    for (at, (out, byte)) in out.iter_mut().zip(bytes).enumerate() {
        *out = byte << 4 | bytes.get(at + 1).map_or(0, |next| next >> 4);
    }
    out.get(..bytes.len()).unwrap_or(out)
}

/// Mirrors an 8 x 8 block of bits on its diagonal, by exchanging ever larger corners. A loop over the bits
/// would make a crosswise blit take three times as long.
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
