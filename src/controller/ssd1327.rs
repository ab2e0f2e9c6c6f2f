use embedded_graphics_core::pixelcolor::Gray4;

use super::{commands::gray::*, *};

/// Solomon Systech's SSD1327: 128 x 128 pixels, with 16 grey levels. It needs an external panel supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1327;

impl Controller for Ssd1327 {
    type Color = Gray4;
}

impl HasLock for Ssd1327 {}
impl HasDeepSleep for Ssd1327 {}
impl HasScrollColumns for Ssd1327 {}
impl HasThreeWireSpi for Ssd1327 {}

impl Chip for Ssd1327 {
    const FACTS: Facts = Facts {
        ram_rows: 128,
        spi_hz: 6_250_000,
        boot_ms: 300,
        swaps_com_sides: false,
        vcomh_field: 0x07,
        vcomh_fault: "VCOMH: not a value of this controller, which takes 0x00 to 0x07",
        has_gpio: true,
        has_gray_table: true,
        has_lock: true,
        reset_values: Registers {
            clock: 0x00,
            precharge: 0x74,
            vcomh: 0x05,
            supply: Supply::External,
            ..Registers::RESET
        },
        ..Facts::MONO
    };

    const ADDRESS_BYTES: usize = 6;

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1327;
    const KEPT: &'static [[u8; 2]] =
        &[[SET_GPIO, GPIO_FLOATING], [SET_GPIO, GPIO_INPUT], [SET_GPIO, GPIO_HIGH]];

    type GrayTable = GrayTable;

    fn own_registers(registers: &Registers, out: &mut Packet) {
        out.push([FUNCTION_SELECTION_B, FUNCTION_B_FIXED_BITS | ENABLE_SECOND_PRECHARGE]);
        out.push([SET_SECOND_PRECHARGE_PERIOD, registers.second_precharge]);
        out.push([SET_PRECHARGE_VOLTAGE, registers.precharge_voltage]);
    }

    fn fixed(geometry: &Geometry, registers: &Registers, out: &mut Packet) {
        out.push([SET_CLOCK, registers.clock, SET_MULTIPLEX_RATIO, geometry.last_scan_line(&Self::FACTS)]);
        Self::own_registers(registers, out);
    }

    fn addressing(_out: &mut Packet) {}

    fn filler(registers: &Registers, out: &mut Packet) {
        // As the argument of a cut GPIO command, the usual no-op would take the supply from a lit panel.
        out.push([if registers.supply_on_gpio { NOP_THAT_IS_GPIO_HIGH } else { NOP }; 15]);
    }

    fn regulator(on: bool, out: &mut Packet) {
        out.push([FUNCTION_SELECTION_A, on.into()]);
    }

    fn stop_scroll(out: &mut Packet) {
        out.push([DEACTIVATE_SCROLL]);
    }

    fn orientation(geometry: &Geometry, registers: &Registers, settings: &Settings<Self>, out: &mut Packet) {
        let orientation = settings.orientation;
        // The high nibble is the left pixel exactly when one of these two is set.
        let columns = if orientation.flips(Axis::X) { NIBBLE_REMAP } else { COLUMN_ADDRESS_REMAP };
        let rows = if orientation.flips(Axis::Y) { 0 } else { COM_REMAP };
        let split = if registers.com_wiring.alternates() { COM_SPLIT_ODD_EVEN } else { 0 };
        out.push([
            SET_REMAP,
            columns | rows | split,
            SET_DISPLAY_OFFSET,
            geometry.display_offset(&Self::FACTS, orientation),
        ]);
    }

    fn start_line(row: u8, out: &mut Packet) {
        out.push([SET_START_LINE, row]);
    }

    fn drive(settings: &Settings<Self>, out: &mut Packet) {
        out.push([SET_PHASE_LENGTH, settings.precharge, SET_VCOMH, settings.vcomh]);
    }

    fn mode(settings: &Settings<Self>, out: &mut Packet) {
        out.push([match (settings.is(Switch::AllOn), settings.is(Switch::Inverted)) {
            (true, _) => ENTIRE_DISPLAY_ON,
            (false, true) => INVERSE_DISPLAY,
            (false, false) => NORMAL_DISPLAY,
        }]);
    }

    fn effects(settings: &Settings<Self>, out: &mut Packet) {
        match settings.gray_table {
            GrayTable::Linear => out.push([LINEAR_GRAY_SCALE_TABLE]),
            GrayTable::Custom(widths) => {
                out.push([SET_GRAY_SCALE_TABLE]);
                out.push(widths);
            }
        }
    }

    fn gpio(high: bool, out: &mut Packet) {
        out.push([SET_GPIO, if high { GPIO_HIGH } else { GPIO_LOW }]);
    }

    fn address(window: RamArea, _same_line: bool, out: &mut Packet) {
        out.push([SET_COLUMN_ADDRESS, window.first_byte, window.last_byte]);
        out.push([SET_ROW_ADDRESS, window.first_line, window.last_line]);
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(DUMMY_LOW));
        out.push([setup.window.first_byte, setup.window.last_byte, DUMMY_LOW]);
    }
}

scroll_speeds! {
    /// Frames between two scroll steps on the SSD1327.
    Ssd1327Speed {
        Frames2 = 7,
        Frames3 = 4,
        Frames4 = 5,
        Frames5 = 6,
        Frames6 = 0,
        Frames32 = 1,
        Frames64 = 2,
        Frames256 = 3,
    }
}

impl HasScroll for Ssd1327 {
    type Speed = Ssd1327Speed;
}
