use core::num::NonZeroU8;

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Sino Wealth's SH1106: 132 x 64 pixels, monochrome, with a charge pump. It cannot scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sh1106;

impl Controller for Sh1106 {
    type Color = BinaryColor;
}

impl HasChargePump for Sh1106 {}
impl HasThreeWireSpi for Sh1106 {}

impl Chip for Sh1106 {
    const FACTS: Facts = Facts {
        ram_columns: 132,
        min_rows: 1,
        spi_hz: 4_000_000,
        needs_reset_low_at_power_up: true,
        swaps_com_sides: false,
        charge_phase: 0x0F,
        vcomh_field: 0xFF,
        pump_codes: &[
            (PumpVoltage::V6_4, SET_PUMP_VOLTAGE_6V4),
            (PumpVoltage::V7_4, SET_PUMP_VOLTAGE_7V4),
            (PumpVoltage::V8_0, SET_PUMP_VOLTAGE_8V0),
            (PumpVoltage::V9_0, SET_PUMP_VOLTAGE_9V0),
        ],
        reset_values: Registers {
            clock: 0x50,
            contrast: 0x80,
            vcomh: 0x35,
            pump_voltage: PumpVoltage::V8_0,
            ..Registers::RESET
        },
        ..Facts::MONO
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::sh1106;

    type GrayTable = NoTable;

    fn own_registers(_registers: &Registers, out: &mut Packet) {
        out.push([END_READ_MODIFY_WRITE]);
    }

    fn addressing(_out: &mut Packet) {}

    fn stop_scroll(_out: &mut Packet) {}

    fn pump(code: Option<NonZeroU8>, awake: bool, out: &mut Packet) {
        if let Some(voltage) = code {
            out.push([voltage.get()]);
        }
        // The datasheet allows the switch only while the display is off.
        if !awake {
            out.push([DC_DC_CONTROL_MODE, if code.is_some() { DC_DC_ON } else { DC_DC_OFF }]);
        }
    }
}
