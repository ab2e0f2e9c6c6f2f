use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Solomon Systech's SSD1306B: an SSD1306 with more charge pump voltages and an internal reference current.
///
/// A module that is sold as an SSD1306 and has these features may contain an [`Ssd1315`] instead. So this type uses the
/// SSD1315's longer waits. It has no diagonal scroll, because that command differs between the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1306B;

impl Controller for Ssd1306B {
    type Color = BinaryColor;
}

impl HasChargePump for Ssd1306B {}
impl HasInternalIref for Ssd1306B {}
impl HasEffects for Ssd1306B {}
impl HasScrollColumns for Ssd1306B {}
impl HasThreeWireSpi for Ssd1306B {}

impl Chip for Ssd1306B {
    const FACTS: Facts = Facts {
        pump_codes: &[
            (PumpVoltage::V6_0, CHARGE_PUMP_6V0),
            (PumpVoltage::V7_5, CHARGE_PUMP_7V5),
            (PumpVoltage::V8_5, CHARGE_PUMP_8V5),
            (PumpVoltage::V9_0, CHARGE_PUMP_9V0),
        ],
        ..Ssd1315::FACTS
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1306b;

    type GrayTable = NoTable;

    fn own_registers(registers: &Registers, out: &mut Packet) {
        Ssd1315::own_registers(registers, out);
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        Ssd1315::scroll_setup(setup, out);
    }
}

impl HasScroll for Ssd1306B {
    type Speed = Ssd1315Speed;
}
