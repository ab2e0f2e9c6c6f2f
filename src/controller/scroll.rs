//! What the chips' scroll commands have in common.

use super::{Packet, Window};

/// A scroll in RAM coordinates, checked against the chip.
#[derive(Clone, Copy, Debug)]
pub struct ScrollSetup {
    pub leftwards: bool,
    pub columns_per_step: u8,
    pub rows_per_step: u8,
    pub interval: u8,
    /// What moves sideways.
    pub window: Window,
    /// The first row and the number of rows that move upwards, in a scroll that has such a part.
    pub vertical_area: Option<(u8, u8)>,
}

impl ScrollSetup {
    /// The setup opcode and the first four arguments, which all chips lay out alike.
    pub fn head(&self, first_argument: u8) -> [u8; 5] {
        let opcode = if self.vertical_area.is_some() { 0x29 } else { 0x26 } + u8::from(self.leftwards);
        [opcode, first_argument, self.window.first_line, self.interval, self.window.last_line]
    }

    /// The first argument on chips where it switches the sideways part of a vertical scroll.
    pub fn sideways_flag(&self) -> u8 {
        u8::from(self.vertical_area.is_some() && self.columns_per_step != 0)
    }
}

pub trait ScrollChip {
    /// The setup command, whose length differs from chip to chip.
    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet);

    fn start_scroll(setup: &ScrollSetup, out: &mut Packet) {
        if let Some((top, rows)) = setup.vertical_area {
            out.push([0xA3, top, rows]);
        }
        Self::scroll_setup(setup, out);
        out.push([0x2F]);
    }
}
