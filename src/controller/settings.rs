//! What the user can change at run time, kept so that it can be written again.

use core::num::NonZeroU8;

use super::{Chip, Drive, Orientation, PumpVoltage, Registers};

/// The source of the panel supply, on a controller that has a charge pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The charge pump, at the voltage in the panel type's profile.
    ChargePump,
    /// The charge pump at 7.5 V, which works on a 3.3 V board. The SH1106 uses 7.4 V, and on the SH1107 this is the
    /// same as `ChargePump`.
    ChargePump7V5,
    /// The charge pump at 9 V, which is brighter. The SSD1306B and SSD1315 then need at least 3.8 V on VBAT, so it does
    /// not suit a 3.3 V board. On a controller that has no such voltage, this is the same as `ChargePump`.
    ChargePump9V,
    /// An external supply on a bare panel's VCC pin. The charge pump stays off, so a breakout board would stay dark.
    External,
}

/// Settings that are written together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommandSet {
    /// No-ops that finish a half-sent command.
    Filler,
    /// The same, on the chips that fade.
    FillerBehindFade,
    Unlock,
    /// Locks the chip, if the user wants it locked.
    Relock,
    /// Display off, unless it is to be lit.
    Dark,
    /// Display on, unless the user switched it off.
    Light,
    /// Whichever of the two applies.
    DarkOrLight,
    /// The core regulator: off in deep sleep, otherwise on.
    Regulator,
    /// A command of the user's own that a reset would undo.
    Kept,
    StopScroll,
    /// The profile's values that never change.
    Fixed,
    /// The addressing mode, and the column and page ranges.
    Addressing,
    /// Flips, display offset and start line. An adopted picture keeps its start line.
    Orientation,
    Contrast,
    /// Contrast, precharge and VCOMH.
    Drive,
    /// Inversion and all-pixels-on.
    Mode,
    /// Fade and zoom, or the grey table.
    Effects,
    /// The charge pump, or a supply on the GPIO pin: on while awake, otherwise off.
    Pump,
    /// The same, switched on ahead of waking.
    StartPump,
}

/// The settings that are on or off, each a bit of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    DisplayOn = 1,
    Inverted = 2,
    AllOn = 4,
    Zoom = 8,
    Locked = 16,
    QuickWake = 32,
    /// The user gave this value as a number, so it does not follow the supply.
    OwnContrast = 64,
    OwnPrecharge = 128,
}

/// What a chip does to its contrast by itself. None has both ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimming {
    Off,
    /// With the fade command's argument.
    Fade(u8),
    /// The SSD1305's dim mode, with its contrast.
    Dim(u8),
}

#[derive(Debug)]
pub struct Settings<C: Chip> {
    pub orientation: Orientation,
    pub contrast: u8,
    pub precharge: u8,
    pub vcomh: u8,
    /// The byte that selects the pump's voltage; none on an external supply.
    pub pump: Option<NonZeroU8>,
    switches: u8,
    pub dimming: Dimming,
    /// The one of [`Chip::KEPT`] that the user has sent.
    pub kept: Option<[u8; 2]>,
    pub gray_table: C::GrayTable,
}

impl<C: Chip> Settings<C> {
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(registers: &Registers) -> Self {
        let mut settings = Self {
            orientation: Orientation::UPRIGHT,
            contrast: registers.contrast,
            precharge: registers.precharge,
            vcomh: registers.vcomh,
            pump: Self::pump_code(registers.supply, registers.pump_voltage),
            switches: Switch::DisplayOn as u8,
            dimming: Dimming::Off,
            kept: None,
            gray_table: registers.gray_table.into(),
        };
        let usual = settings.usual_drive(registers);
        settings.contrast = usual.contrast;
        settings.precharge = usual.precharge;
        settings
    }

    /// All that a setting can change, for a comparison.
    pub fn values(&self) -> impl PartialEq + use<C> {
        (self.contrast, self.precharge, self.vcomh, self.switches, self.dimming, self.gray_table)
    }

    pub fn is(&self, switch: Switch) -> bool {
        self.switches & switch as u8 != 0
    }

    pub fn switch(&mut self, switch: Switch, on: bool) {
        self.switches = if on { self.switches | switch as u8 } else { self.switches & !(switch as u8) };
    }

    /// The values that come from the profile, directly or through a `Brightness`, follow the supply.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn choose_supply(&mut self, supply: Supply, registers: &Registers) {
        let old = self.usual_drive(registers);
        self.pump = Self::pump_code(supply, registers.pump_voltage);
        let new = self.usual_drive(registers);
        if !self.is(Switch::OwnContrast) {
            if self.contrast == old.contrast {
                self.contrast = new.contrast;
            } else if self.contrast == old.dim_contrast() {
                self.contrast = new.dim_contrast();
            }
        }
        if !self.is(Switch::OwnPrecharge) {
            let is_usual = self.precharge == old.precharge;
            self.precharge = if is_usual { new.precharge } else { new.shortest_precharge(&C::FACTS) };
        }
    }

    /// The profile's values for the chosen supply.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn usual_drive(&self, registers: &Registers) -> Drive {
        match registers.external_drive {
            Some(drive) if self.pump.is_none() => drive,
            _ => Drive { contrast: registers.contrast, precharge: registers.precharge },
        }
    }

    fn pump_code(supply: Supply, usual_voltage: PumpVoltage) -> Option<NonZeroU8> {
        let facts = &C::FACTS;
        match supply {
            Supply::ChargePump => facts.pump_code(usual_voltage),
            Supply::ChargePump7V5 => {
                facts.pump_code(PumpVoltage::V7_5).or(facts.pump_code(PumpVoltage::V7_4))
            }
            Supply::ChargePump9V => facts.pump_code(PumpVoltage::V9_0).or(facts.pump_code(usual_voltage)),
            Supply::External => None,
        }
    }
}
