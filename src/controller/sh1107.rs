use core::num::NonZeroU8;

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Sino Wealth's SH1107: 128 x 128 pixels, monochrome. It cannot scroll.
///
/// Instead of a charge pump, it controls a boost converter on the board, whose parts set the voltage. So [`Supply`]
/// only switches that converter on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sh1107;

impl Controller for Sh1107 {
    type Color = BinaryColor;
}

impl HasChargePump for Sh1107 {}
impl HasThreeWireSpi for Sh1107 {}
impl ThreeWire for Sh1107 {}

impl Chip for Sh1107 {
    const FACTS: Facts = Facts {
        ram_columns: 128,
        ram_rows: 128,
        min_rows: 8,
        scans_along: Axis::X,
        may_skip_the_charge: true,
        pump_codes: &[],
        converter_code: NonZeroU8::new(SH1107_DC_DC_ON),
        ..Sh1106::FACTS
    };

    const ARGUMENTS: fn(u8) -> u8 = |opcode| match opcode {
        SH1107_SET_START_LINE => 1,
        SET_COM_PINS => 0,
        _ => Sh1106::ARGUMENTS(opcode),
    };

    type GrayTable = NoTable;

    fn fixed(geometry: &Geometry, registers: &Registers, out: &mut Packet) {
        out.push([SET_CLOCK, registers.clock, SET_MULTIPLEX_RATIO, geometry.last_scan_line(&Self::FACTS)]);
        out.push([END_READ_MODIFY_WRITE]);
    }

    fn addressing(out: &mut Packet) {
        out.push([SH1107_PAGE_ADDRESSING]);
    }

    fn stop_scroll(_out: &mut Packet) {}

    fn start_line(column: u8, out: &mut Packet) {
        out.push([SH1107_SET_START_LINE, column]);
    }

    fn pump(code: Option<NonZeroU8>, awake: bool, out: &mut Packet) {
        // The datasheet allows the switch only while the display is off.
        if !awake {
            out.push([DC_DC_CONTROL_MODE, code.map_or(SH1107_DC_DC_OFF, NonZeroU8::get)]);
        }
    }
}
