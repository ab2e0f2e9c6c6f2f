//! Commands for a chip that is not known yet.

use super::commands::{gray, mono};

/// The SSD1327's no-op, and to the mono chips the choice of a page: the one byte that harms none of them.
pub const PROBED_PAGE: u8 = gray::NOP;
const _: () = assert!(PROBED_PAGE == mono::SET_PAGE_START | 2);

/// As many as the longest command of any chip has arguments.
pub const FILLER_LEN: usize = 15;

/// Points at one of the first 16 columns. 0 and 1 lie beside the glass of an SH1106 module.
pub const fn probed_column(column: u8) -> [u8; 2] {
    [mono::SET_LOWER_COLUMN | column, mono::SET_HIGHER_COLUMN]
}
