//! The register values that belong to a module, as its sheet prints them.

use super::{Facts, Supply, gray_table::GrayTable};

/// How the panel's rows are wired to the controller's COM pins: register `DA`, or bit 6 of `A0` on the SSD1327.
///
/// The SH1107 has no such register, and its COM pins are always in sequence. On that controller, `Sequential` and
/// `Alternative` are both accepted and give the same picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ComWiring {
    /// The rows are wired in sequence: `DA 02`.
    Sequential,
    /// Odd and even rows are wired to opposite sides of the controller: `DA 12`.
    Alternative,
    /// Like `Sequential`, with the two sides swapped: `DA 22`. The SH1106, SH1107 and SSD1327 do not support it.
    SequentialSwapped,
    /// Like `Alternative`, with the two sides swapped: `DA 32`. The SH1106, SH1107 and SSD1327 do not support it.
    AlternativeSwapped,
}

impl ComWiring {
    pub(crate) const fn alternates(self) -> bool {
        matches!(self, Self::Alternative | Self::AlternativeSwapped)
    }

    pub(crate) const fn swaps(self) -> bool {
        matches!(self, Self::SequentialSwapped | Self::AlternativeSwapped)
    }
}

/// The voltage that a charge pump generates for the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PumpVoltage {
    /// 6.0 V, on the SSD1306B. It needs an input of at least 2.2 V.
    V6_0,
    /// 6.4 V, on the SH1106.
    V6_4,
    /// 7.4 V, on the SH1106.
    V7_4,
    /// 7.5 V. It needs an input of at least 3.3 V on the SSD1306, and 3.0 V on the SSD1306B and SSD1315.
    V7_5,
    /// 8.0 V, on the SH1106.
    V8_0,
    /// 8.5 V, on the SSD1306B and SSD1315. It needs an input of at least 3.6 V.
    V8_5,
    /// 9.0 V, on the SH1106, SSD1306B and SSD1315. The last two need an input of at least 3.8 V.
    V9_0,
}

/// The source of the reference current that sets the pixels' brightness: register `AD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Iref {
    /// A resistor on the IREF pin: `AD 00`.
    External,
    /// An internal current of 19 µA: `AD 10`.
    Internal19uA,
    /// An internal current of 30 µA: `AD 30`.
    Internal30uA,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drive {
    pub contrast: u8,
    pub precharge: u8,
}

impl Drive {
    pub fn dim_contrast(self) -> u8 {
        self.contrast.div_ceil(4)
    }

    /// With the shortest phase for charging a pixel.
    pub fn shortest_precharge(self, chip: &Facts) -> u8 {
        self.precharge.min(self.precharge & !chip.charge_phase | 0x11 & chip.charge_phase)
    }
}

/// One set for all chips; each uses the fields that it has a register for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Registers {
    pub com_wiring: ComWiring,
    pub clock: u8,
    pub contrast: u8,
    pub precharge: u8,
    pub vcomh: u8,
    pub supply: Supply,
    /// The values on an external supply, where they differ from the pump's.
    pub external_drive: Option<Drive>,
    pub pump_voltage: PumpVoltage,
    /// The controller's GPIO pin switches the panel supply, which then takes the charge pump's place in every sequence.
    pub supply_on_gpio: bool,
    pub iref: Iref,
    pub low_power: bool,
    pub pulse_width: u8,
    pub second_precharge: u8,
    pub precharge_voltage: u8,
    pub gray_table: GrayTable,
}

impl Registers {
    /// What an SSD1306 holds after reset, but with the pump chosen. Other chips list differences.
    pub const RESET: Self = Self {
        com_wiring: ComWiring::Alternative,
        clock: 0x80,
        contrast: 0x7F,
        precharge: 0x22,
        vcomh: 0x20,
        supply: Supply::ChargePump,
        external_drive: None,
        pump_voltage: PumpVoltage::V7_5,
        supply_on_gpio: false,
        iref: Iref::External,
        low_power: false,
        pulse_width: 0x31,
        second_precharge: 0x04,
        precharge_voltage: 0x05,
        gray_table: GrayTable::Linear,
    };

    /// The first value that `chip` cannot take.
    pub const fn fault(&self, chip: &Facts) -> Option<&'static str> {
        Some(if self.com_wiring.swaps() && !chip.swaps_com_sides {
            "COM wiring: this controller cannot swap left and right"
        } else if self.contrast < chip.min_contrast {
            "contrast: this controller does not take 0"
        } else if !chip.takes_precharge(self.precharge) {
            "precharge: neither phase (nibble) may be 0, but for the low one of the SH1107"
        } else if !chip.takes_vcomh(self.vcomh) {
            chip.vcomh_fault
        } else if !chip.pump_codes.is_empty() && chip.pump_code(self.pump_voltage).is_none() {
            "pump voltage: this controller cannot make it"
        } else if self.supply_on_gpio && !chip.has_gpio {
            "supply on GPIO: only the SSD1309 and SSD1327 have a GPIO pin"
        } else if self.pulse_width < 0x1F || self.pulse_width > 0x3F {
            "pulse width: must be 0x1F to 0x3F"
        } else if self.second_precharge == 0 || self.second_precharge > 15 {
            "second precharge: must be 1 to 15 clocks"
        } else if self.precharge_voltage > 0x08 && self.precharge_voltage != Self::VENDOR_PRECHARGE_VOLTAGE {
            "precharge voltage: must be 0x00 to 0x08"
        } else if chip.has_gray_table && !self.gray_table.fits(self.precharge) {
            "grey table: must rise from 1 to at most 63, and end above the sum of the precharge phases"
        } else {
            return None;
        })
    }

    /// Outside the register's field, yet what the RB132-2896GSWHG01's maker prescribes.
    pub const VENDOR_PRECHARGE_VOLTAGE: u8 = 0x10;
}
