//! The limits and abilities of a chip, as data.

use core::num::NonZeroU8;

use super::{Axis, PumpVoltage, Registers};

/// Figures from a chip's datasheet.
#[derive(Debug)]
pub struct Facts {
    pub ram_columns: u32,
    pub ram_rows: u32,
    pub min_rows: u32,
    /// The axis of its COM outputs, along which the multiplex ratio, the display offset and the start line count.
    pub scans_along: Axis,
    pub spi_hz: u32,
    /// From logic supply on to reset pulse.
    pub boot_ms: u16,
    pub needs_reset_low_at_power_up: bool,
    /// The pump must be off for a while before its supply goes.
    pub drains_pump: bool,
    /// Whether the COM pins of its left and right side can be exchanged.
    pub swaps_com_sides: bool,
    pub min_contrast: u8,
    /// The bits of the precharge register that charge a pixel; the others discharge it.
    pub charge_phase: u8,
    pub may_skip_the_charge: bool,
    pub vcomh_field: u8,
    /// A VCOMH value in no table of the datasheet that module makers prescribe.
    pub vendor_vcomh: Option<u8>,
    /// The compile error for any other value. A `const fn` cannot put it together.
    pub vcomh_fault: &'static str,
    pub pump_codes: &'static [(PumpVoltage, u8)],
    /// What switches on a converter whose voltage is not the chip's to choose.
    pub converter_code: Option<NonZeroU8>,
    pub has_effects: bool,
    pub has_gpio: bool,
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
        scans_along: Axis::Y,
        spi_hz: 10_000_000,
        // The datasheets ask only for a stable supply.
        boot_ms: 1,
        needs_reset_low_at_power_up: false,
        drains_pump: false,
        swaps_com_sides: true,
        min_contrast: 0,
        charge_phase: 0xF0,
        may_skip_the_charge: false,
        vcomh_field: 0x30,
        vendor_vcomh: None,
        vcomh_fault: "VCOMH: not a value of this controller, which takes 0x00, 0x10, 0x20 or 0x30",
        pump_codes: &[],
        converter_code: None,
        has_effects: false,
        has_gpio: false,
        has_gray_table: false,
        has_lock: false,
        reset_values: Registers::RESET,
    };

    pub const fn takes_precharge(&self, phases: u8) -> bool {
        (phases & self.charge_phase != 0 || self.may_skip_the_charge) && phases & !self.charge_phase != 0
    }

    pub const fn takes_vcomh(&self, level: u8) -> bool {
        level & !self.vcomh_field == 0 || matches!(self.vendor_vcomh, Some(vendor) if vendor == level)
    }

    pub const fn pump_code(&self, wanted: PumpVoltage) -> Option<NonZeroU8> {
        let mut rest = self.pump_codes;
        while let [(voltage, code), others @ ..] = rest {
            if *voltage as u8 == wanted as u8 {
                return NonZeroU8::new(*code);
            }
            rest = others;
        }
        self.converter_code
    }
}
