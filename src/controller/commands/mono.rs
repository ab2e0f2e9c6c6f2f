//! The commands of the mono chips. An opcode's arguments and bit fields follow it.

// Fundamental commands.
pub const SET_CONTRAST: u8 = 0x81;
/// `1` added lights every pixel.
pub const ENTIRE_DISPLAY_ON: u8 = 0xA4;
/// `1` added inverts.
pub const SET_NORMAL_OR_INVERSE: u8 = 0xA6;
pub const SET_DISPLAY_OFF: u8 = 0xAE;
pub const SET_DISPLAY_ON: u8 = 0xAF;
pub const NOP: u8 = 0xE3;

// Addressing.
/// With the column's low nibble added.
pub const SET_LOWER_COLUMN: u8 = 0x00;
/// With the column's high nibble added.
pub const SET_HIGHER_COLUMN: u8 = 0x10;
pub const SET_ADDRESSING_MODE: u8 = 0x20;
pub const HORIZONTAL_ADDRESSING: u8 = 0x00;
pub const PAGE_ADDRESSING: u8 = 0x02;
pub const SET_COLUMN_ADDRESS: u8 = 0x21;
pub const SET_PAGE_ADDRESS: u8 = 0x22;
/// With the page added.
pub const SET_PAGE_START: u8 = 0xB0;

// Hardware configuration.
/// With the row added.
pub const SET_START_LINE: u8 = 0x40;
pub const SET_SEGMENT_REMAP_OFF: u8 = 0xA0;
pub const SET_SEGMENT_REMAP_ON: u8 = 0xA1;
pub const SET_MULTIPLEX_RATIO: u8 = 0xA8;
pub const SET_COM_SCAN_NORMAL: u8 = 0xC0;
pub const SET_COM_SCAN_REMAPPED: u8 = 0xC8;
pub const SET_DISPLAY_OFFSET: u8 = 0xD3;
pub const SET_COM_PINS: u8 = 0xDA;
pub const COM_PINS_FIXED_BITS: u8 = 0x02;
pub const ALTERNATIVE_COM_PINS: u8 = 0x10;
pub const COM_LEFT_RIGHT_REMAP: u8 = 0x20;

// Timing and driving.
pub const SET_CLOCK: u8 = 0xD5;
pub const SET_PRECHARGE_PERIOD: u8 = 0xD9;
pub const SET_VCOMH_LEVEL: u8 = 0xDB;

// Scrolling. The SH1106 and SH1107 have none.
pub const RIGHT_HORIZONTAL_SCROLL: u8 = 0x26;
pub const LEFT_HORIZONTAL_SCROLL: u8 = 0x27;
pub const VERTICAL_AND_RIGHT_SCROLL: u8 = 0x29;
pub const VERTICAL_AND_LEFT_SCROLL: u8 = 0x2A;
/// One step, on the SSD1306B, SSD1309 and SSD1315.
pub const RIGHT_CONTENT_SCROLL: u8 = 0x2C;
pub const LEFT_CONTENT_SCROLL: u8 = 0x2D;
pub const DUMMY_LOW: u8 = 0x00;
pub const DUMMY_HIGH: u8 = 0xFF;
pub const DEACTIVATE_SCROLL: u8 = 0x2E;
pub const ACTIVATE_SCROLL: u8 = 0x2F;
pub const SET_VERTICAL_SCROLL_AREA: u8 = 0xA3;

// SSD1306, SSD1306B and SSD1315.
pub const SET_FADE_OUT_AND_BLINKING: u8 = 0x23;
pub const NO_FADE: u8 = 0x00;
pub const FADE_OUT_MODE: u8 = 0x20;
pub const BLINKING_MODE: u8 = 0x30;
pub const SET_ZOOM_IN: u8 = 0xD6;
pub const CHARGE_PUMP_SETTING: u8 = 0x8D;
pub const CHARGE_PUMP_OFF: u8 = 0x10;
pub const CHARGE_PUMP_6V0: u8 = 0x15;
pub const CHARGE_PUMP_7V5: u8 = 0x14;
pub const CHARGE_PUMP_8V5: u8 = 0x94;
pub const CHARGE_PUMP_9V0: u8 = 0x95;

// SSD1306B and SSD1315.
pub const INTERNAL_IREF_SETTING: u8 = 0xAD;
pub const EXTERNAL_IREF: u8 = 0x00;
pub const INTERNAL_IREF_19UA: u8 = 0x10;
pub const INTERNAL_IREF_30UA: u8 = 0x30;

// SSD1309.
pub const SET_GPIO: u8 = 0xDC;
pub const GPIO_FLOATING: u8 = 0x00;
pub const GPIO_INPUT: u8 = 0x01;
/// The state after a reset.
pub const GPIO_LOW: u8 = 0x02;
pub const GPIO_HIGH: u8 = 0x03;

// SSD1309. The SSD1327 has the same.
pub const SET_COMMAND_LOCK: u8 = 0xFD;
pub const UNLOCK: u8 = 0x12;
pub const LOCK: u8 = 0x16;

// SSD1305 and SH1106.
pub const END_READ_MODIFY_WRITE: u8 = 0xEE;

// SSD1305.
pub const SET_AREA_COLOR_BRIGHTNESS: u8 = 0x82;
pub const SET_LOOK_UP_TABLE: u8 = 0x91;
pub const WIDEST_PULSE: u8 = 0x3F;
pub const SET_BANK_COLORS_OF_PAGE_0: u8 = 0x92;
pub const SET_BANK_COLORS_OF_PAGE_1: u8 = 0x93;
pub const DIM_MODE_SETTING: u8 = 0xAB;
pub const SET_DISPLAY_ON_IN_DIM_MODE: u8 = 0xAC;
pub const MASTER_CONFIGURATION: u8 = 0xAD;
pub const EXTERNAL_VCC: u8 = 0x8E;
pub const SET_AREA_COLOR_AND_LOW_POWER: u8 = 0xD8;
pub const MONOCHROME: u8 = 0x00;
pub const LOW_POWER: u8 = 0x05;

// SH1106.
pub const SET_PUMP_VOLTAGE_6V4: u8 = 0x30;
pub const SET_PUMP_VOLTAGE_7V4: u8 = 0x31;
pub const SET_PUMP_VOLTAGE_8V0: u8 = 0x32;
pub const SET_PUMP_VOLTAGE_9V0: u8 = 0x33;
pub const DC_DC_CONTROL_MODE: u8 = 0xAD;
pub const DC_DC_OFF: u8 = 0x8A;
pub const DC_DC_ON: u8 = 0x8B;

// SH1107. It has the SH1106's `DC_DC_CONTROL_MODE` and `END_READ_MODIFY_WRITE` too.
/// It takes no argument.
pub const SH1107_PAGE_ADDRESSING: u8 = 0x20;
pub const SH1107_SET_START_LINE: u8 = 0xDC;
/// Both have the switching frequency that a reset sets.
pub const SH1107_DC_DC_OFF: u8 = 0x80;
pub const SH1107_DC_DC_ON: u8 = 0x81;
