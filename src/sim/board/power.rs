//! The state of the supplies and the reset line.

use crate::sim::chip::Chip;

/// What the board has for the panel voltage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanelSupply {
    Pump,
    External,
    /// A trace does not say.
    Unknown,
}

/// Each time is the moment of the last change.
#[derive(Debug)]
pub struct Power {
    pub supply: PanelSupply,
    pub logic: bool,
    pub logic_switched: bool,
    pub logic_at: u64,
    /// None where there is no switch, and the supply comes with the logic supply.
    pub vcc: Option<bool>,
    /// None where the board holds the line high by itself.
    pub reset_high: Option<bool>,
    pub reset_at: u64,
    /// How long the board keeps the chip in reset after its supply comes on, and after a pulse.
    pub start_delay: u64,
    pub reset_delay: u64,
    /// Whether the board resets the chip when its supply comes on.
    pub has_reset_circuit: bool,
    /// Whether the reset line has been low on the present supply.
    pub was_pulsed: bool,
    /// Whether there is a panel voltage, from outside or from the pump.
    pub panel: bool,
    pub panel_at: Option<u64>,
}

impl Power {
    pub fn new(chip: Chip) -> Self {
        Self {
            supply: if chip.has_pump() { PanelSupply::Pump } else { PanelSupply::External },
            logic: true,
            logic_switched: false,
            logic_at: 0,
            vcc: None,
            reset_high: None,
            reset_at: 0,
            start_delay: 0,
            reset_delay: 0,
            has_reset_circuit: true,
            was_pulsed: false,
            panel: false,
            panel_at: None,
        }
    }

    pub fn listens(&self) -> bool {
        self.logic && self.reset_high != Some(false)
    }

    /// Whether the board's own reset circuit still holds the chip.
    pub fn is_starting(&self, now: u64) -> bool {
        let pulse_lingers = self.reset_high.is_some() && now - self.reset_at < self.reset_delay;
        self.listens() && (now - self.logic_at < self.start_delay || pulse_lingers)
    }
}
