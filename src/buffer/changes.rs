//! The record of which bytes of a picture the chip may lack.

use super::marks;
use crate::{
    controller::Bytes,
    panel::{Layout, Panel, Sizes},
};

/// The marks of every line, and how far the search for them has come.
#[repr(C)]
#[expect(missing_debug_implementations, reason = "users cannot get hold of one")]
pub struct Changes<P: Panel> {
    /// Where the search goes on, so that a flush in parts starves no part.
    pub(super) cursor_line: u8,
    pub(super) cursor_byte: u8,
    /// The search has this many lines to pass before the chip's RAM is known again.
    pub(super) unknown_lines: u8,
    marks: <P::Memory as Sizes>::Marks,
}

impl<P: Panel> Changes<P> {
    pub const NEW: Self = Self { cursor_line: 0, cursor_byte: 0, unknown_lines: 0, marks: Bytes::ZERO };

    pub(super) fn marks(&mut self, line: usize) -> &mut [u8] {
        let line = Layout::<P>::bounded(line);
        let len = Layout::<P>::MARKS_PER_LINE;
        self.marks.as_mut().get_mut(line * len..line * len + len).unwrap_or_default()
    }

    /// Lets every mark count until the search has been once round the picture, and back past the cursor.
    pub(super) fn forget_ram(&mut self) {
        self.unknown_lines = Layout::<P>::LINES as u8 + 1;
    }

    pub(super) fn mark_all(&mut self) {
        for line in 0..Layout::<P>::LINES {
            marks::add_all(self.marks(line), Layout::<P>::LINE_LEN);
        }
        self.forget_ram();
    }

    pub(super) fn mark_all_from_the_top(&mut self) {
        self.mark_all();
        self.cursor_line = 0;
        self.cursor_byte = 0;
    }
}
