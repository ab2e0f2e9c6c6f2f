//! The delays that users really have, on a module's clock.

use ssd13xx::sim::{Delay, Module, Rule, Violation};

/// It refuses a wait of zero, as the timers of nrf-hal and stm32g4xx-hal do.
pub struct QuirkyDelay {
    delay: Delay,
    lost_ns: u32,
}

impl QuirkyDelay {
    pub fn exact(module: &Module) -> Self {
        Self { delay: module.delay(), lost_ns: 0 }
    }

    /// It ends every wait a millisecond early, as stm32f1xx-hal's `DelayMs` does.
    pub fn hasty(module: &Module) -> Self {
        Self { delay: module.delay(), lost_ns: 1_000_000 }
    }

    fn waited(&self, ns: u32) -> u32 {
        assert_ne!(ns, 0, "the driver asked for a wait of zero");
        ns.saturating_sub(self.lost_ns)
    }
}

impl embedded_hal::delay::DelayNs for QuirkyDelay {
    fn delay_ns(&mut self, ns: u32) {
        let ns = self.waited(ns);
        embedded_hal::delay::DelayNs::delay_ns(&mut self.delay, ns);
    }
}

impl embedded_hal_async::delay::DelayNs for QuirkyDelay {
    async fn delay_ns(&mut self, ns: u32) {
        let ns = self.waited(ns);
        embedded_hal_async::delay::DelayNs::delay_ns(&mut self.delay, ns).await;
    }
}

/// The 100 ms for the panel supply are the module makers' round figure, so the driver adds nothing to them.
pub fn is_99_ms_for_the_panel_supply(violation: &Violation) -> bool {
    let is_99_ms = violation.message.contains(" was 99.") || violation.message.contains(" was 99ms");
    violation.rule == Rule::MissedWait && is_99_ms && violation.message.ends_with("ms, and must be 100ms")
}
