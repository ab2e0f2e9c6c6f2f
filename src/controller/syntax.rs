//! Where each command ends, for a bus that must put no-ops between commands, and to follow a user's own.

use super::{
    Chip, Sh1106, Ssd1306, Ssd1306B, Ssd1309, Ssd1315, Ssd1327,
    commands::{gray, mono::*},
};

/// How a chip's commands are built.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    pub no_op: u8,
    /// How many bytes follow an opcode.
    pub arguments: fn(u8) -> u8,
}

pub trait ThreeWire: Chip {
    const SYNTAX: Syntax = Syntax { no_op: NOP, arguments: Self::ARGUMENTS };
}

impl ThreeWire for Sh1106 {}
impl ThreeWire for Ssd1306 {}
impl ThreeWire for Ssd1306B {}
impl ThreeWire for Ssd1309 {}
impl ThreeWire for Ssd1315 {}

impl ThreeWire for Ssd1327 {
    const SYNTAX: Syntax = Syntax { no_op: gray::NOP, arguments: Self::ARGUMENTS };
}

fn any_mono(opcode: u8) -> u8 {
    match opcode {
        SET_CONTRAST | SET_MULTIPLEX_RATIO | SET_DISPLAY_OFFSET | SET_COM_PINS => 1,
        SET_CLOCK | SET_PRECHARGE_PERIOD | SET_VCOMH_LEVEL => 1,
        _ => 0,
    }
}

pub fn sh1106(opcode: u8) -> u8 {
    if opcode == DC_DC_CONTROL_MODE { 1 } else { any_mono(opcode) }
}

fn solomon_mono(opcode: u8) -> u8 {
    match opcode {
        SET_ADDRESSING_MODE => 1,
        SET_COLUMN_ADDRESS | SET_PAGE_ADDRESS | SET_VERTICAL_SCROLL_AREA => 2,
        _ => any_mono(opcode),
    }
}

pub fn ssd1305(opcode: u8) -> u8 {
    match opcode {
        SET_AREA_COLOR_BRIGHTNESS | MASTER_CONFIGURATION | SET_AREA_COLOR_AND_LOW_POWER => 1,
        DIM_MODE_SETTING => 3,
        SET_LOOK_UP_TABLE | SET_BANK_COLORS_OF_PAGE_0 | SET_BANK_COLORS_OF_PAGE_1 => 4,
        RIGHT_HORIZONTAL_SCROLL | LEFT_HORIZONTAL_SCROLL => 4,
        VERTICAL_AND_RIGHT_SCROLL | VERTICAL_AND_LEFT_SCROLL => 5,
        _ => solomon_mono(opcode),
    }
}

pub fn ssd1306(opcode: u8) -> u8 {
    match opcode {
        SET_FADE_OUT_AND_BLINKING | SET_ZOOM_IN | CHARGE_PUMP_SETTING => 1,
        VERTICAL_AND_RIGHT_SCROLL | VERTICAL_AND_LEFT_SCROLL => 5,
        RIGHT_HORIZONTAL_SCROLL | LEFT_HORIZONTAL_SCROLL => 6,
        _ => solomon_mono(opcode),
    }
}

pub fn ssd1306b(opcode: u8) -> u8 {
    match opcode {
        INTERNAL_IREF_SETTING => 1,
        RIGHT_CONTENT_SCROLL | LEFT_CONTENT_SCROLL => 6,
        _ => ssd1306(opcode),
    }
}

pub fn ssd1315(opcode: u8) -> u8 {
    if matches!(opcode, VERTICAL_AND_RIGHT_SCROLL | VERTICAL_AND_LEFT_SCROLL) { 7 } else { ssd1306b(opcode) }
}

pub fn ssd1309(opcode: u8) -> u8 {
    match opcode {
        SET_GPIO | SET_COMMAND_LOCK => 1,
        RIGHT_HORIZONTAL_SCROLL | LEFT_HORIZONTAL_SCROLL | RIGHT_CONTENT_SCROLL | LEFT_CONTENT_SCROLL => 7,
        VERTICAL_AND_RIGHT_SCROLL | VERTICAL_AND_LEFT_SCROLL => 7,
        _ => solomon_mono(opcode),
    }
}

pub fn ssd1327(opcode: u8) -> u8 {
    match opcode {
        SET_CONTRAST | SET_MULTIPLEX_RATIO | SET_COMMAND_LOCK | gray::SET_GPIO => 1,
        gray::SET_REMAP | gray::SET_START_LINE | gray::SET_DISPLAY_OFFSET => 1,
        gray::FUNCTION_SELECTION_A | gray::FUNCTION_SELECTION_B | gray::SET_CLOCK => 1,
        gray::SET_PHASE_LENGTH | gray::SET_SECOND_PRECHARGE_PERIOD => 1,
        gray::SET_PRECHARGE_VOLTAGE | gray::SET_VCOMH => 1,
        gray::SET_COLUMN_ADDRESS | gray::SET_ROW_ADDRESS => 2,
        RIGHT_HORIZONTAL_SCROLL | LEFT_HORIZONTAL_SCROLL => 7,
        gray::SET_GRAY_SCALE_TABLE => 15,
        _ => 0,
    }
}
