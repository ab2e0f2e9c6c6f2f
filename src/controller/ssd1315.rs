use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Solomon Systech's SSD1315: 128 x 64 pixels, monochrome, with a charge pump and an internal reference current.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1315;

impl Controller for Ssd1315 {
    type Color = BinaryColor;
}

impl HasChargePump for Ssd1315 {}
impl HasInternalIref for Ssd1315 {}
impl HasEffects for Ssd1315 {}
impl HasDiagonalScroll for Ssd1315 {}
impl HasVerticalScroll for Ssd1315 {}
impl HasScrollColumns for Ssd1315 {}
impl HasThreeWireSpi for Ssd1315 {}

impl Chip for Ssd1315 {
    const FACTS: Facts = Facts {
        boot_ms: 20,
        drains_pump: true,
        min_contrast: 1,
        pump_codes: &[
            (PumpVoltage::V7_5, CHARGE_PUMP_7V5),
            (PumpVoltage::V8_5, CHARGE_PUMP_8V5),
            (PumpVoltage::V9_0, CHARGE_PUMP_9V0),
        ],
        has_effects: true,
        ..Facts::MONO
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1315;

    type GrayTable = NoTable;

    fn own_registers(registers: &Registers, out: &mut Packet) {
        let iref = match registers.iref {
            Iref::External => EXTERNAL_IREF,
            Iref::Internal19uA => INTERNAL_IREF_19UA,
            Iref::Internal30uA => INTERNAL_IREF_30UA,
        };
        out.push([INTERNAL_IREF_SETTING, iref]);
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(setup.sideways_flag()));
        if setup.vertical_area.is_some() {
            out.push([setup.rows_per_step]);
        }
        out.push([setup.window.first_byte, setup.window.last_byte]);
    }
}

scroll_speeds! {
    /// Frames between two scroll steps on the SSD1315 and the SSD1306B.
    Ssd1315Speed {
        Frames2 = 7,
        Frames3 = 4,
        Frames4 = 5,
        Frames5 = 6,
        Frames6 = 0,
        Frames32 = 1,
        Frames64 = 2,
        Frames128 = 3,
    }
}

impl HasScroll for Ssd1315 {
    type Speed = Ssd1315Speed;
}
