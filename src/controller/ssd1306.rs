use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Solomon Systech's SSD1306: 128 x 64 pixels, monochrome, with a 7.5 V charge pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1306;

impl Controller for Ssd1306 {
    type Color = BinaryColor;
}

impl HasChargePump for Ssd1306 {}
impl HasEffects for Ssd1306 {}
impl HasDiagonalScroll for Ssd1306 {}
impl HasThreeWireSpi for Ssd1306 {}

impl Chip for Ssd1306 {
    const FACTS: Facts = Facts {
        vendor_vcomh: Some(0x40),
        vcomh_fault: "VCOMH: not a value of this controller, which takes 0x00, 0x10, 0x20, 0x30 or 0x40",
        pump_codes: &[(PumpVoltage::V7_5, CHARGE_PUMP_7V5)],
        has_effects: true,
        ..Facts::MONO
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1306;
    /// These are commands of the SSD1309 and the SSD1315, which are sometimes sold as an SSD1306.
    const KEPT: &'static [[u8; 2]] = &[
        [SET_GPIO, GPIO_HIGH],
        [INTERNAL_IREF_SETTING, INTERNAL_IREF_19UA],
        [INTERNAL_IREF_SETTING, INTERNAL_IREF_30UA],
    ];

    type GrayTable = NoTable;

    fn addressing(out: &mut Packet) {
        out.push([SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING]);
        // An SH1106 that is sold as this controller runs arguments as commands, so a fade or a scroll can change its
        // pump voltage. It reads the start of this range as a command to restore the usual voltage.
        out.push([SET_COLUMN_ADDRESS, SET_PUMP_VOLTAGE_8V0, 127]);
        out.push([SET_COLUMN_ADDRESS, 0, 127, SET_PAGE_ADDRESS, 0, 7]);
        out.push([SET_ADDRESSING_MODE, PAGE_ADDRESSING]);
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(DUMMY_LOW));
        match setup.vertical_area {
            // An SSD1309 or SSD1315 that is sold as this chip waits for two columns more. To this chip
            // they are a column and a start line, so the start line is put back.
            Some(_) => out.push([setup.rows_per_step, 0, 127, SET_START_LINE]),
            None => out.push([DUMMY_LOW, DUMMY_HIGH]),
        }
    }
}

scroll_speeds! {
    /// Frames between two scroll steps on the SSD1306.
    Ssd1306Speed {
        Frames2 = 7,
        Frames3 = 4,
        Frames4 = 5,
        Frames5 = 0,
        Frames25 = 6,
        Frames64 = 1,
        Frames128 = 2,
        Frames256 = 3,
    }
}

impl HasScroll for Ssd1306 {
    type Speed = Ssd1306Speed;
}
