//! Commands for a chip that is not known yet.

use super::commands::{gray, mono};

/// The SSD1327's no-op, and to the mono chips the choice of a page: the one byte that harms none of them.
pub const FILLER: u8 = gray::NOP;
const _: () = assert!(FILLER == mono::SET_PAGE_START | 2);

/// As many as the longest command of any chip has arguments.
pub const FILLER_LEN: usize = 15;

/// The commands that point at each byte of RAM that is read. The first two are also written.
///
/// All lie beside the glass of an SH1106 module. On an SH1107 they show, so they are on several pages, or a plain bar
/// would give the same byte at each. To the SSD1327, none of these commands has arguments.
pub const PROBED: [[u8; 3]; 4] = [point_at(2, 0), point_at(2, 1), point_at(0, 0), point_at(4, 0)];

const fn point_at(page: u8, column: u8) -> [u8; 3] {
    [mono::SET_PAGE_START | page, mono::SET_HIGHER_COLUMN, mono::SET_LOWER_COLUMN | column]
}
