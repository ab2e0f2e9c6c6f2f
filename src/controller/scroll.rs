//! What the chips' scroll commands have in common.

use core::num::NonZeroU8;

use super::{Chip, Packet, RamArea, commands::mono::*};

/// A scroll in RAM coordinates, checked against the chip.
#[derive(Clone, Copy, Debug)]
pub struct ScrollSetup {
    pub leftwards: bool,
    pub columns_per_step: u8,
    pub rows_per_step: u8,
    pub interval: u8,
    /// What moves sideways.
    pub window: RamArea,
    pub vertical_area: Option<VerticalArea>,
}

/// The rows that move upwards.
#[derive(Clone, Copy, Debug)]
pub struct VerticalArea {
    pub top: u8,
    pub rows: u8,
}

impl ScrollSetup {
    /// The setup opcode and the first four arguments, which all chips lay out alike.
    pub fn head(&self, first_argument: u8) -> [u8; 5] {
        let opcode = match (self.vertical_area.is_some(), self.leftwards) {
            (false, false) => RIGHT_HORIZONTAL_SCROLL,
            (false, true) => LEFT_HORIZONTAL_SCROLL,
            (true, false) => VERTICAL_AND_RIGHT_SCROLL,
            (true, true) => VERTICAL_AND_LEFT_SCROLL,
        };
        [opcode, first_argument, self.window.first_line, self.interval, self.window.last_line]
    }

    /// The first argument on chips where it switches the sideways part of a vertical scroll.
    pub fn sideways_flag(&self) -> u8 {
        u8::from(self.vertical_area.is_some() && self.columns_per_step != 0)
    }
}

/// The commands that set a scroll up, kept so that it can be started again after a failure. As
/// bytes, they cost a program that never scrolls no code.
#[derive(Clone, Copy, Debug)]
pub struct ScrollCommands {
    len: NonZeroU8,
    bytes: [u8; Self::CAPACITY],
}

impl ScrollCommands {
    const CAPACITY: usize = 12;

    pub fn new<C: Chip>(setup: &ScrollSetup) -> Self {
        let mut packet = Packet::new();
        if let Some(VerticalArea { top, rows }) = setup.vertical_area {
            packet.push([SET_VERTICAL_SCROLL_AREA, top, rows]);
        }
        C::scroll_setup(setup, &mut packet);
        let mut bytes = [0; Self::CAPACITY];
        // The driver may not panic, so a test in `runner.rs` checks that they always fit.
        #[cfg(test)]
        assert!(packet.bytes().len() <= Self::CAPACITY, "the scroll's commands do not fit");
        bytes.iter_mut().zip(packet.bytes()).for_each(|(slot, byte)| *slot = *byte);
        Self { len: NonZeroU8::new(packet.bytes().len() as u8).unwrap_or(NonZeroU8::MIN), bytes }
    }

    pub fn start(&self, out: &mut Packet) {
        out.load(false, self.bytes.iter().copied().take(self.len.get().into()));
        out.push([ACTIVATE_SCROLL]);
    }
}
