//! What every chip provides. The default methods are the commands that the mono chips share.

use core::num::NonZeroU8;

use super::{Bytes, Geometry, Packet, PumpVoltage, Registers, Settings};

/// Figures from a chip's datasheet.
pub struct Facts {
    pub ram_columns: u32,
    pub ram_rows: u32,
    pub min_rows: u32,
    pub spi_hz: u32,
    /// From logic supply on to reset pulse.
    pub boot_ms: u16,
    pub needs_reset_low_at_power_up: bool,
    pub swaps_com_sides: bool,
    pub min_contrast: u8,
    /// The bits of the precharge register that charge a pixel; the others discharge it.
    pub charge_phase: u8,
    pub vcomh_field: u8,
    /// A VCOMH value in no table of the datasheet that module makers prescribe.
    pub vendor_vcomh: Option<u8>,
    pub pump_codes: &'static [(PumpVoltage, u8)],
    pub has_effects: bool,
    pub has_gray_table: bool,
    pub has_lock: bool,
    pub reset_values: Registers,
}

impl Facts {
    /// What the mono chips have in common. Each lists its differences.
    pub const MONO: Self = Self {
        ram_columns: 128,
        ram_rows: 64,
        min_rows: 16,
        spi_hz: 10_000_000,
        // The datasheets ask only for a stable supply.
        boot_ms: 1,
        needs_reset_low_at_power_up: false,
        swaps_com_sides: true,
        min_contrast: 0,
        charge_phase: 0xF0,
        vcomh_field: 0x30,
        vendor_vcomh: None,
        pump_codes: &[],
        has_effects: false,
        has_gray_table: false,
        has_lock: false,
        reset_values: Registers::RESET,
    };

    pub const fn takes_precharge(phases: u8) -> bool {
        phases & 0x0F != 0 && phases & 0xF0 != 0
    }

    pub const fn takes_vcomh(&self, level: u8) -> bool {
        level & !self.vcomh_field == 0 || matches!(self.vendor_vcomh, Some(vendor) if vendor == level)
    }

    #[inline(always)]
    pub const fn pump_code(&self, wanted: PumpVoltage) -> Option<NonZeroU8> {
        let mut rest = self.pump_codes;
        while let [(voltage, code), others @ ..] = rest {
            if *voltage as u8 == wanted as u8 {
                return NonZeroU8::new(*code);
            }
            rest = others;
        }
        None
    }
}

/// A rectangle of RAM, in lines and bytes. The ends are inclusive, as the chips want them.
#[derive(Clone, Copy, Debug)]
pub struct Window {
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

    type GrayTable: Bytes;

    fn gray_table(_registers: &Registers) -> Self::GrayTable {
        Bytes::ZERO
    }

    /// The registers that only this chip has.
    fn own_registers(registers: &Registers, out: &mut Packet);

    fn fixed(geometry: &Geometry, registers: &Registers, out: &mut Packet) {
        let wiring = registers.com_wiring;
        let com_pins = 0x02 | u8::from(wiring.alternates()) << 4 | u8::from(wiring.swaps()) << 5;
        out.push([0xD5, registers.clock, 0xA8, geometry.height as u8 - 1, 0xDA, com_pins]);
        Self::own_registers(registers, out);
    }

    /// As many no-ops as the longest command has arguments.
    fn filler(out: &mut Packet) {
        out.push([0xE3; 7]);
    }

    fn lock(locked: bool, out: &mut Packet) {
        out.push([0xFD, if locked { 0x16 } else { 0x12 }]);
    }

    fn dark(out: &mut Packet) {
        out.push([0xAE]);
    }

    fn light(_settings: &Settings<Self>, out: &mut Packet) {
        out.push([0xAF]);
    }

    fn regulator(_on: bool, _out: &mut Packet) {}

    /// Also puts the vertical scroll area back, since it limits the start line.
    fn stop_scroll(out: &mut Packet) {
        out.push([0x2E, 0xA3, 0x00, 0x40]);
    }

    fn orientation(geometry: &Geometry, _registers: &Registers, settings: &Settings<Self>, out: &mut Packet) {
        let orientation = settings.orientation;
        out.push([
            0xA1 - u8::from(orientation.flip_columns),
            0xC8 - (u8::from(orientation.flip_rows) << 3),
            0xD3,
            geometry.display_offset(Self::FACTS.ram_rows, orientation),
        ]);
    }

    fn start_line(row: u8, out: &mut Packet) {
        out.push([0x40 | row]);
    }

    fn contrast(settings: &Settings<Self>, out: &mut Packet) {
        out.push([0x81, settings.contrast]);
    }

    fn drive(settings: &Settings<Self>, out: &mut Packet) {
        out.push([0xD9, settings.precharge, 0xDB, settings.vcomh]);
    }

    fn mode(settings: &Settings<Self>, out: &mut Packet) {
        // The SSD datasheets do not say what inversion does to all-on, so the two never meet.
        out.push([0xA4 | u8::from(settings.all_on), 0xA6 | u8::from(settings.inverted & !settings.all_on)]);
    }

    fn effects(settings: &Settings<Self>, out: &mut Packet) {
        if Self::FACTS.has_effects {
            out.push([0x23, settings.fade, 0xD6, settings.zoom.into()]);
        }
    }

    /// `code` is none to switch the pump off. `awake` tells that the display may be on.
    fn pump(code: Option<NonZeroU8>, _awake: bool, out: &mut Packet) {
        if !Self::FACTS.pump_codes.is_empty() {
            out.push([0x8D, code.map_or(0x10, NonZeroU8::get)]);
        }
    }

    /// Points the chip at `window`. `same_line` tells that the last data went to its first line.
    ///
    /// Page addressing has no arguments for a cut transfer to strand, takes half the bytes of a
    /// column and page range, and works on SH1106 look-alikes.
    fn address(window: Window, same_line: bool, out: &mut Packet) {
        out.push([window.first_byte & 0x0F, 0x10 | window.first_byte >> 4]);
        if !same_line {
            out.push([0xB0 | window.first_line]);
        }
    }
}

/// Selects page addressing, on the chips that have other modes.
pub const PAGE_MODE: [u8; 2] = [0x20, 0x02];

/// A scroll in RAM coordinates, checked against the chip.
#[derive(Clone, Copy, Debug)]
pub struct ScrollSetup {
    pub leftwards: bool,
    pub columns_per_step: u8,
    pub rows_per_step: u8,
    pub interval: u8,
    /// What moves sideways.
    pub window: Window,
    /// The first row and the number of rows that move upwards, in a scroll that has such a part.
    pub vertical_area: Option<(u8, u8)>,
}

impl ScrollSetup {
    /// The setup opcode and the first four arguments, which all chips lay out alike.
    pub fn head(&self, first_argument: u8) -> [u8; 5] {
        let opcode = if self.vertical_area.is_some() { 0x29 } else { 0x26 } + u8::from(self.leftwards);
        [opcode, first_argument, self.window.first_line, self.interval, self.window.last_line]
    }

    /// The first argument on chips where it switches the sideways part of a vertical scroll.
    pub fn sideways_flag(&self) -> u8 {
        u8::from(self.vertical_area.is_some() && self.columns_per_step != 0)
    }
}

pub trait ScrollChip {
    /// The setup command, whose length differs from chip to chip.
    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet);

    fn start_scroll(setup: &ScrollSetup, out: &mut Packet) {
        if let Some((top, rows)) = setup.vertical_area {
            out.push([0xA3, top, rows]);
        }
        Self::scroll_setup(setup, out);
        out.push([0x2F]);
    }
}
