//! The state of the bus pins.

use std::vec::Vec;

use crate::panel::Bus;

/// How the next byte of an I2C write is read.
#[derive(Clone, Copy, Debug, Default)]
pub enum Framing {
    #[default]
    Control,
    One {
        is_data: bool,
    },
    Rest {
        is_data: bool,
    },
}

/// The levels of the bus pins, and the times of their last changes.
#[derive(Debug, Default)]
pub struct Port {
    /// Set once a strobe pin is handed out.
    pub bus: Option<Bus>,
    pub framing: Framing,
    /// The D/C bit of the last control byte, which decides what a read gives.
    pub reads_data: bool,
    /// The bits of a 3-wire word so far.
    pub word: Vec<bool>,
    pub dc: bool,
    pub deselected: bool,
    pub strobe_active: bool,
    pub reading: bool,
    pub data: u8,
    pub dc_at: Option<u64>,
    pub data_at: Option<u64>,
    pub leading_edge_at: Option<u64>,
    pub trailing_edge_at: Option<u64>,
}

impl Port {
    /// Chip select and strobe both make the pulse, so either can end it.
    pub fn in_pulse(&self) -> bool {
        self.strobe_active && !self.deselected
    }
}
