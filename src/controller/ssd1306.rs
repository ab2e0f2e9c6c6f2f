use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{chip::PAGE_MODE, *};

/// Solomon Systech SSD1306: 128 x 64, mono, with a 7.5 V charge pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1306;

impl Controller for Ssd1306 {
    type Color = BinaryColor;
}

impl HasChargePump for Ssd1306 {}
impl HasEffects for Ssd1306 {}
impl HasDiagonalScroll for Ssd1306 {}

impl Chip for Ssd1306 {
    const FACTS: Facts = Facts {
        vendor_vcomh: Some(0x40),
        pump_codes: &[(PumpVoltage::V7_5, 0x14)],
        has_effects: true,
        ..Facts::MONO
    };

    type GrayTable = [u8; 0];

    fn own_registers(_registers: &Registers, out: &mut Packet) {
        out.push(PAGE_MODE);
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

impl ScrollChip for Ssd1306 {
    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(0x00));
        match setup.vertical_area {
            Some(_) => out.push([setup.rows_per_step]),
            None => out.push([0x00, 0xFF]),
        }
    }
}
