//! What happens to a byte, by whatever bus it comes.

use std::time::Duration;

use super::state::Board;
use crate::{panel::Bus, sim::chip::Rule};

impl Board {
    /// A byte reaches the chip, by whatever bus.
    pub fn deliver(&mut self, is_data: bool, byte: u8) {
        if self.watch.live.is_none() {
            self.trace.push(is_data, byte);
        }
        if self.watch.is_on() {
            self.watch_byte(is_data);
        }
        if !self.check_ready() {
            return;
        }
        if !self.power.has_reset_circuit && !self.power.was_pulsed {
            return self
                .log
                .event(Rule::NotReset, "a byte was sent to a chip that has had no reset since power-on");
        }
        if is_data {
            self.traffic.pixel_bytes += 1;
            return self.controller.data_byte(byte, &mut self.log);
        }
        let was_on = self.controller.registers.is_on();
        if let Some(command) = self.controller.command_byte(byte, &mut self.log) {
            self.check_command(&command, was_on);
        }
    }

    pub fn begin_transfer(&mut self, bus: Bus) {
        if !self.glass.buses.contains(&bus) {
            self.log.event(Rule::NoSuchBus, std::format!("the module has no pins for {bus:?}; if your board has, name them with `Glass::with_buses`"));
        }
        self.traffic.transfers += 1;
        self.transfer_len = 0;
    }

    pub fn count_byte(&mut self, ns: u64) {
        self.transfer_len += 1;
        self.traffic.bytes += 1;
        self.traffic.longest_transfer = self.traffic.longest_transfer.max(self.transfer_len);
        self.count_time(ns);
    }

    pub fn count_time(&mut self, ns: u64) {
        self.traffic.time += Duration::from_nanos(ns);
        self.watch.live.iter_mut().for_each(|live| live.on_the_bus += Duration::from_nanos(ns));
    }
}
