//! The commands of the SSD1327. An opcode's arguments and bit fields follow it.
//!
//! Contrast, display on and off, the lock, and starting and stopping a scroll are as on the mono chips.

pub use super::mono::{
    DEACTIVATE_SCROLL, DUMMY_LOW, GPIO_FLOATING, GPIO_HIGH, GPIO_INPUT, GPIO_LOW, SET_MULTIPLEX_RATIO,
};

pub const SET_COLUMN_ADDRESS: u8 = 0x15;
pub const SET_ROW_ADDRESS: u8 = 0x75;
pub const SET_REMAP: u8 = 0xA0;
pub const COLUMN_ADDRESS_REMAP: u8 = 0x01;
pub const NIBBLE_REMAP: u8 = 0x02;
pub const COM_REMAP: u8 = 0x10;
pub const COM_SPLIT_ODD_EVEN: u8 = 0x40;
pub const SET_START_LINE: u8 = 0xA1;
pub const SET_DISPLAY_OFFSET: u8 = 0xA2;
pub const NORMAL_DISPLAY: u8 = 0xA4;
pub const ENTIRE_DISPLAY_ON: u8 = 0xA5;
pub const INVERSE_DISPLAY: u8 = 0xA7;
/// `1` as its argument enables the core's regulator.
pub const FUNCTION_SELECTION_A: u8 = 0xAB;
pub const SET_PHASE_LENGTH: u8 = 0xB1;
pub const NOP: u8 = 0xB2;
pub const SET_CLOCK: u8 = 0xB3;
pub const SET_GPIO: u8 = 0xB5;
pub const SET_SECOND_PRECHARGE_PERIOD: u8 = 0xB6;
pub const SET_GRAY_SCALE_TABLE: u8 = 0xB8;
pub const LINEAR_GRAY_SCALE_TABLE: u8 = 0xB9;
/// The controller's other no-op. Its two low bits, which are all that `SET_GPIO` reads, are those of `GPIO_HIGH`.
pub const NOP_THAT_IS_GPIO_HIGH: u8 = 0xBB;
pub const SET_PRECHARGE_VOLTAGE: u8 = 0xBC;
pub const SET_VCOMH: u8 = 0xBE;
pub const FUNCTION_SELECTION_B: u8 = 0xD5;
/// With VSL internal.
pub const FUNCTION_B_FIXED_BITS: u8 = 0x60;
pub const ENABLE_SECOND_PRECHARGE: u8 = 0x02;
