//! The register values of a profile.

use super::{ComWiring, Iref, Profile, PumpVoltage};
use crate::controller::{
    Controller, Drive, HasChargePump, HasInternalIref, Registers, Ssd1305, Ssd1327, Supply,
    gray_table::GrayTable,
};

impl<C: Controller> Profile<C> {
    /// Sets how the rows are wired to the COM pins.
    pub const fn with_com_wiring(mut self, wiring: ComWiring) -> Self {
        self.registers.com_wiring = wiring;
        self
    }

    /// Sets the scan clock, which decides how often the panel is refreshed: register `D5`, or `B3` on the SSD1327.
    ///
    /// The high nibble selects the oscillator's frequency, and higher is faster. The low nibble is the divider minus
    /// one. If the screen flickers, try `0xF0`.
    pub const fn with_clock(mut self, value: u8) -> Self {
        self.registers.clock = value;
        self
    }

    /// Sets the contrast at power-up: register `81`.
    pub const fn with_contrast(mut self, value: u8) -> Self {
        self.registers.contrast = value;
        if let Some(drive) = &mut self.registers.external_drive {
            drive.contrast = value;
        }
        self
    }

    /// Sets the precharge period: register `D9`, or `B1` on the SSD1327. See [`Precharge`](crate::setting::Precharge).
    pub const fn with_precharge(mut self, value: u8) -> Self {
        self.registers.precharge = value;
        if let Some(drive) = &mut self.registers.external_drive {
            drive.precharge = value;
        }
        self
    }

    /// Sets the VCOMH voltage: register `DB`, or `BE` on the SSD1327. See [`Vcomh`](crate::setting::Vcomh).
    pub const fn with_vcomh(mut self, value: u8) -> Self {
        self.registers.vcomh = value;
        self
    }

    /// Says that the controller's GPIO pin switches the board's panel supply, and that high means on.
    ///
    /// The driver then switches the pin as it would a charge pump. The pin goes high 100 ms before the display is
    /// switched on, and goes low after the display is switched off. Use this option only if you know that your board
    /// is wired this way, because no source says that a high pin is safe on other boards.
    ///
    /// Only the SSD1309 and SSD1327 have the pin. With any other controller, the profile fails to compile.
    pub const fn with_supply_on_gpio(mut self) -> Self {
        self.registers.supply_on_gpio = true;
        self
    }
}

impl<C: HasChargePump> Profile<C> {
    /// Sets the default panel supply. The display's own `with_supply` overrides it.
    pub const fn with_supply(mut self, supply: Supply) -> Self {
        self.registers.supply = supply;
        self
    }

    /// Sets the voltage of [`Supply::ChargePump`]. On the SH1107 this fails to compile.
    pub const fn with_pump_voltage(mut self, voltage: PumpVoltage) -> Self {
        const {
            assert!(!C::FACTS.pump_codes.is_empty(), "pump voltage: parts on the board set this controller's")
        };
        self.registers.pump_voltage = voltage;
        self
    }

    pub(super) const fn with_external_drive(mut self, contrast: u8, precharge: u8) -> Self {
        self.registers.external_drive = Some(Drive { contrast, precharge });
        self
    }
}

impl<C: HasInternalIref> Profile<C> {
    /// Sets the source of the reference current.
    pub const fn with_iref(mut self, source: Iref) -> Self {
        self.registers.iref = source;
        self
    }
}

impl Profile<Ssd1305> {
    /// Switches the low-power display mode on (`D8 05`) or off (`D8 00`).
    pub const fn with_low_power(mut self, on: bool) -> Self {
        self.registers.low_power = on;
        self
    }

    /// Sets the width of the drive pulse, from `0x1F` to `0x3F`. This is the first argument of command `91`.
    pub const fn with_pulse_width(mut self, value: u8) -> Self {
        self.registers.pulse_width = value;
        self
    }
}

impl Profile<Ssd1327> {
    /// Sets the second precharge period, from 1 to 15 clocks: register `B6`.
    pub const fn with_second_precharge(mut self, clocks: u8) -> Self {
        self.registers.second_precharge = clocks;
        self
    }

    /// Sets the precharge voltage, from `0x00` to `0x08`: register `BC`.
    pub const fn with_precharge_voltage(mut self, value: u8) -> Self {
        // Only the one module whose maker prescribes the vendor byte gets it past the check.
        let is_vendor_byte = value == Registers::VENDOR_PRECHARGE_VOLTAGE;
        self.registers.precharge_voltage = if is_vendor_byte { u8::MAX } else { value };
        self
    }

    pub(super) const fn with_vendor_precharge_voltage(mut self) -> Self {
        self.registers.precharge_voltage = Registers::VENDOR_PRECHARGE_VOLTAGE;
        self
    }

    /// Sets the pulse widths of grey levels 1 to 15: register `B8`. See [`GrayTable`](crate::setting::GrayTable).
    pub const fn with_gray_table(mut self, widths: [u8; 15]) -> Self {
        self.registers.gray_table = GrayTable::Custom(widths);
        self
    }
}
