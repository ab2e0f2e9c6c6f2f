//! From the words on an SPI bus to commands and data, which only D/C tells apart.

use std::vec::Vec;

use super::{Capture, Trace, TraceError, whole_file};

/// Each word of MOSI, with the one of MISO if the export has it.
pub fn read(words: &[(u16, Option<u16>)]) -> Result<Capture, TraceError> {
    // Three-wire SPI sends D/C first, as a ninth bit.
    let has_nine_bits = words.iter().any(|word| word.0 > 0xFF);
    let is_data = |&(mosi, miso): &(u16, Option<u16>)| match (has_nine_bits, mosi >> 8, miso) {
        (true, 0, _) | (false, _, Some(0x00)) => Some(false),
        (true, 1, _) | (false, _, Some(0xFF)) => Some(true),
        _ => None,
    };
    if !has_nine_bits && is_out_of_step(words) {
        return Err(whole_file(
            "D/C changes in the middle of words, so the analyser counted the bits from the wrong place; give it \
             the chip select wire and export again (sigrok-cli: add cs= to -P spi)",
        ));
    }
    // A MISO that never moves is not connected.
    if words.iter().any(|word| is_data(word).is_none())
        || words.iter().all(|word| is_data(word) == is_data(&words[0]))
    {
        return Err(whole_file(
            "this SPI export does not carry D/C, so commands cannot be told from pixels; set the analyser's MISO \
             to the D/C wire and export again (sigrok-cli: -A spi=mosi-data:miso-data)",
        ));
    }
    let mut trace = Trace::default();
    words.iter().for_each(|word| trace.push(is_data(word) == Some(true), word.0 as u8));
    Ok(Capture { trace, warnings: Vec::new() })
}

/// Whether MISO looks like D/C, but for changing inside words: once in each at most, as in 0x7F or 0x80.
fn is_out_of_step(words: &[(u16, Option<u16>)]) -> bool {
    let changes = words.iter().filter_map(|word| word.1).map(|miso| ((miso ^ miso >> 1) & 0x7F).count_ones());
    changes.max() == Some(1)
}
