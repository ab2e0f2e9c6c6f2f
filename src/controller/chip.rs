//! What every chip provides. The default methods are the commands that the mono chips share.

use core::num::NonZeroU8;

use super::{
    Dimming, Facts, Geometry, Packet, Registers, ScrollSetup, Settings, StoredTable, Switch,
    commands::mono::*,
};

/// A rectangle of RAM, in lines and bytes. The ends are inclusive, as the chips want them.
#[derive(Clone, Copy, Debug)]
pub struct RamArea {
    pub first_line: u8,
    pub last_line: u8,
    pub first_byte: u8,
    pub last_byte: u8,
}

/// Turns settings into command bytes.
pub trait Chip: Sized + 'static {
    const FACTS: Facts;

    /// The command bytes that [`Self::address`] takes at most.
    const ADDRESS_BYTES: usize = 3;

    /// How many bytes follow an opcode, for 3-wire SPI and for `send_raw`.
    const ARGUMENTS: fn(u8) -> u8;

    /// Commands that only `send_raw` gives, and that a reset would undo. Without one, some boards stay dark.
    const KEPT: &'static [[u8; 2]] = &[];

    type GrayTable: StoredTable;

    /// The registers that only this chip has.
    fn own_registers(_registers: &Registers, _out: &mut Packet) {}

    fn fixed(geometry: &Geometry, registers: &Registers, out: &mut Packet) {
        let wiring = registers.com_wiring;
        let com_pins = COM_PINS_FIXED_BITS
            | if wiring.alternates() { ALTERNATIVE_COM_PINS } else { 0 }
            | if wiring.swaps() { COM_LEFT_RIGHT_REMAP } else { 0 };
        out.push([
            SET_CLOCK,
            registers.clock,
            SET_MULTIPLEX_RATIO,
            geometry.last_scan_line(&Self::FACTS),
            SET_COM_PINS,
            com_pins,
        ]);
        Self::own_registers(registers, out);
    }

    /// Selects page addressing over the whole RAM. The ranges can be set only in another mode, yet
    /// ranges that other firmware left may bind in this one.
    fn addressing(out: &mut Packet) {
        out.push([SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING]);
        out.push([SET_COLUMN_ADDRESS, 0, 127, SET_PAGE_ADDRESS, 0, 7]);
        out.push([SET_ADDRESSING_MODE, PAGE_ADDRESSING]);
    }

    /// As many no-ops as the longest command has arguments.
    fn filler(_registers: &Registers, out: &mut Packet) {
        out.push([NOP; 7]);
    }

    fn lock(locked: bool, out: &mut Packet) {
        out.push([SET_COMMAND_LOCK, if locked { LOCK } else { UNLOCK }]);
    }

    fn dark(out: &mut Packet) {
        out.push([SET_DISPLAY_OFF]);
    }

    fn light(_settings: &Settings<Self>, out: &mut Packet) {
        out.push([SET_DISPLAY_ON]);
    }

    fn regulator(_on: bool, _out: &mut Packet) {}

    /// Also puts the vertical scroll area back, since it limits the start line.
    fn stop_scroll(out: &mut Packet) {
        out.push([DEACTIVATE_SCROLL, SET_VERTICAL_SCROLL_AREA, 0, 64]);
    }

    /// The scroll setup command, whose length differs from chip to chip.
    fn scroll_setup(_setup: &ScrollSetup, _out: &mut Packet) {}

    fn orientation(geometry: &Geometry, _registers: &Registers, settings: &Settings<Self>, out: &mut Packet) {
        let orientation = settings.orientation;
        let scanned = Self::FACTS.scans_along;
        out.push([
            if orientation.flips(scanned.other()) { SET_SEGMENT_REMAP_OFF } else { SET_SEGMENT_REMAP_ON },
            if orientation.flips(scanned) { SET_COM_SCAN_NORMAL } else { SET_COM_SCAN_REMAPPED },
            SET_DISPLAY_OFFSET,
            geometry.display_offset(&Self::FACTS, orientation),
        ]);
    }

    fn start_line(row: u8, out: &mut Packet) {
        out.push([SET_START_LINE | row]);
    }

    fn contrast(settings: &Settings<Self>, out: &mut Packet) {
        out.push([SET_CONTRAST, settings.contrast]);
    }

    fn drive(settings: &Settings<Self>, out: &mut Packet) {
        out.push([SET_PRECHARGE_PERIOD, settings.precharge, SET_VCOMH_LEVEL, settings.vcomh]);
    }

    fn mode(settings: &Settings<Self>, out: &mut Packet) {
        // The SSD datasheets do not say what inversion does to all-on, so the two never meet.
        let all_on = settings.is(Switch::AllOn);
        let inverted = settings.is(Switch::Inverted) && !all_on;
        out.push([ENTIRE_DISPLAY_ON | u8::from(all_on), SET_NORMAL_OR_INVERSE | u8::from(inverted)]);
    }

    fn effects(settings: &Settings<Self>, out: &mut Packet) {
        if Self::FACTS.has_effects {
            let fade = if let Dimming::Fade(code) = settings.dimming { code } else { NO_FADE };
            out.push([SET_FADE_OUT_AND_BLINKING, fade, SET_ZOOM_IN, settings.is(Switch::Zoom).into()]);
        }
    }

    /// `code` is none to switch the pump off. `awake` tells that the display may be on.
    fn pump(code: Option<NonZeroU8>, _awake: bool, out: &mut Packet) {
        if !Self::FACTS.pump_codes.is_empty() {
            out.push([CHARGE_PUMP_SETTING, code.map_or(CHARGE_PUMP_OFF, NonZeroU8::get)]);
        }
    }

    fn gpio(_high: bool, _out: &mut Packet) {}

    /// Points the chip at `window`. `same_line` tells that the last data went to its first line.
    ///
    /// Page addressing has no arguments for a cut transfer to strand, takes half the bytes of a
    /// column and page range, and works on SH1106 look-alikes.
    fn address(window: RamArea, same_line: bool, out: &mut Packet) {
        out.push([SET_LOWER_COLUMN | (window.first_byte % 16), SET_HIGHER_COLUMN | window.first_byte >> 4]);
        if !same_line {
            out.push([SET_PAGE_START | window.first_line]);
        }
    }
}

/// The argument of the fade command, if the chip can count `frames` between steps.
pub fn fade_code(blink: bool, frames: u8) -> Option<u8> {
    let mode = if blink { BLINKING_MODE } else { FADE_OUT_MODE };
    (frames % 8 == 0 && (8..=128).contains(&frames)).then(|| mode | (frames / 8 - 1))
}
