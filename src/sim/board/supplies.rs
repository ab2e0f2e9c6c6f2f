//! The order in which the supplies and the reset line may change.

use super::{
    power::{PanelSupply, Power},
    state::Board,
};
use crate::sim::chip::{Chip, Controller, MS, Rule};

/// Every module sheet gives the panel supply this long to rise, and to discharge.
const SETTLE: u64 = 100 * MS;

impl Board {
    pub fn is_lit(&self) -> bool {
        self.power.panel && self.controller.registers.is_on()
    }

    /// Works out the panel voltage again, after anything that may have changed it.
    pub fn update_panel_voltage(&mut self) {
        self.watch.may_have_changed = true;
        let power = &mut self.power;
        let made = power.supply != PanelSupply::Pump || self.controller.registers.is_pump_on();
        let enabled = !self.glass.supply_on_gpio || self.controller.registers.is_gpio_high();
        let panel = power.logic && power.vcc != Some(false) && made && enabled;
        if panel != power.panel {
            (power.panel, power.panel_at) = (panel, Some(self.now));
        }
    }

    /// Changes how the board is built, which is no event in its life.
    pub fn rewire(&mut self, change: impl FnOnce(&mut Power)) {
        change(&mut self.power);
        self.update_panel_voltage();
        if !self.power.panel && self.now == 0 {
            self.power.panel_at = None;
        }
    }

    pub fn set_vdd(&mut self, on: bool) {
        if on == self.power.logic {
            return;
        }
        if on {
            self.power.logic_at = self.now;
        } else {
            self.check_logic_off();
            self.forget_everything();
        }
        self.power.logic = on;
        self.update_panel_voltage();
    }

    fn check_logic_off(&mut self) {
        let power = &self.power;
        if power.reset_high == Some(true) {
            self.log.event(Rule::Unpowered, "the logic supply went off while the reset line was high");
        }
        // A supply with no switch of its own, or an SH110x's pump after a reset, cannot go first.
        let pumping = self.controller.registers.is_pump_on() && !self.glass.chip.is_sh110x();
        let converting = self.glass.supply_on_gpio && self.controller.registers.is_gpio_high();
        if power.vcc == Some(true) || pumping || converting || self.controller.registers.is_on() {
            self.log
                .event(Rule::SupplyOrder, "the logic supply went off before display, pump and panel supply");
        } else if let (false, Some(off_at)) = (power.panel, power.panel_at) {
            self.log.require(
                Rule::MissedWait,
                "panel supply off to logic supply off",
                self.now - off_at,
                SETTLE,
            );
        }
    }

    pub fn set_vcc(&mut self, on: bool) {
        if self.power.vcc == Some(on) {
            return;
        }
        if on && !self.power.logic {
            self.log.event(Rule::SupplyOrder, "the panel supply came on before the logic supply");
        }
        if self.controller.registers.is_on() {
            self.log.event(Rule::SupplyOrder, "the panel supply was switched while the display was on");
        }
        if !on && self.glass.chip == Chip::Ssd1315 && self.power.supply == PanelSupply::Pump {
            self.check_pump_has_drained();
        }
        self.power.vcc = Some(on);
        self.update_panel_voltage();
    }

    /// The SSD1315 wants its pump off, and a wait, before VBAT goes.
    fn check_pump_has_drained(&mut self) {
        if let (false, Some(off_at)) = (self.controller.registers.is_on(), self.power.panel_at) {
            let drained = if self.power.panel { 0 } else { self.now - off_at };
            self.log.require(Rule::MissedWait, "pump off to VBAT off", drained, SETTLE);
        }
    }

    pub fn set_reset(&mut self, high: bool) {
        let (power, chip) = (&mut self.power, self.glass.chip);
        if power.reset_high == Some(high) {
            return;
        }
        if !high {
            self.times_switched_off += usize::from(self.controller.registers.is_on());
            self.controller.reset();
        } else if power.logic {
            power.was_pulsed = true;
            let pulse_start = power.reset_at.max(power.logic_at + chip.logic_to_reset());
            let pulse = self.now.saturating_sub(pulse_start);
            self.log.require(
                Rule::MissedWait,
                "the reset pulse on a stable supply",
                pulse,
                chip.reset_pulse(),
            );
        } else {
            self.log.event(Rule::Unpowered, "the reset line went high while the chip was unpowered");
        }
        (power.reset_high, power.reset_at) = (Some(high), self.now);
        self.update_panel_voltage();
    }

    /// The supply dips and comes back, through no fault of the driver.
    pub fn brown_out(&mut self) {
        self.forget_everything();
        self.power.logic_at = self.now;
        self.update_panel_voltage();
    }

    fn forget_everything(&mut self) {
        self.times_switched_off += usize::from(self.controller.registers.is_on());
        self.controller = Controller::new(self.glass.chip);
        self.power.was_pulsed = false;
    }

    /// Checks that the chip is ready for a byte.
    pub fn check_ready(&mut self) -> bool {
        let (power, chip) = (&self.power, self.glass.chip);
        if !power.listens() {
            self.log.event(Rule::Unpowered, "a byte was sent while the chip was unpowered or in reset");
            return false;
        }
        if power.is_starting(self.now) {
            self.log.event(Rule::Unpowered, "a byte was sent while the board still held the chip in reset");
            return false;
        }
        self.log.require(
            Rule::MissedWait,
            "logic supply to first byte",
            self.now - power.logic_at,
            chip.logic_to_command(),
        );
        if power.reset_high.is_some() {
            self.log.require(
                Rule::MissedWait,
                "reset to first byte",
                self.now - power.reset_at,
                chip.reset_to_command(),
            );
        }
        true
    }

    /// Checks a command that has just been carried out. `was_on` is the display before it.
    pub fn check_command(&mut self, command: &[u8], was_on: bool) {
        let had_panel_supply = self.power.panel;
        self.update_panel_voltage();
        if self.glass.supply_on_gpio && was_on && self.power.panel != had_panel_supply {
            self.log.command(
                Rule::SupplyOrder,
                command,
                "the panel supply was switched while the display was on",
            );
        }
        let (registers, is_sh110x) = (&self.controller.registers, self.glass.chip.is_sh110x());
        if command[0] == if is_sh110x { 0xAD } else { 0x8D } {
            if registers.is_pump_on() && self.power.supply == PanelSupply::External {
                self.log.command(
                    Rule::SupplyOrder,
                    command,
                    "the pump was enabled against an external supply",
                );
            }
            if is_sh110x && was_on {
                self.log.command(
                    Rule::SupplyOrder,
                    command,
                    "the pump was switched while the display was on",
                );
            }
        }
        match (was_on, registers.is_on(), self.power.panel_at.filter(|_| self.power.panel)) {
            (true, false, _) => self.times_switched_off += 1,
            (false, true, None) => {
                self.log.command(Rule::SupplyOrder, command, "display on with no panel supply")
            }
            (false, true, Some(on_at)) => {
                // A trace has no waits.
                if self.power.supply != PanelSupply::Unknown {
                    self.log.require(
                        Rule::MissedWait,
                        "panel supply to display on",
                        self.now - on_at,
                        SETTLE,
                    );
                }
                self.check_for_noise();
            }
            _ => {}
        }
    }

    pub fn check_for_noise(&mut self) {
        if self.is_lit() && self.controller.shows_noise(&self.glass) {
            self.log.event(Rule::NoiseShown, "the glass shows RAM that was never written");
        }
    }
}
