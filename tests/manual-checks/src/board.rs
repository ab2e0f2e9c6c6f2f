//! Stands for a HAL's peripherals.

use std::{cell::Cell, rc::Rc};

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use ssd13xx::sim::{self, Delay, HalError, I2c, Module, Spi};

/// Its pins are created at a level.
pub struct Board {
    module: Module,
    has_lost_a_pin: Rc<Cell<bool>>,
    turns: Cell<u32>,
}

/// It stops driving when it is dropped, as Embassy's pins do. Its line then falls.
pub struct Pin {
    line: sim::Pin,
    is_dropped: Rc<Cell<bool>>,
}

impl ErrorType for Pin {
    type Error = HalError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.line.set_low()
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.line.set_high()
    }
}

impl Drop for Pin {
    fn drop(&mut self) {
        self.is_dropped.set(true);
        self.line.set_low().unwrap();
    }
}

impl Board {
    pub(crate) fn new(module: &Module) -> Self {
        Self { module: module.clone(), has_lost_a_pin: Rc::default(), turns: Cell::new(0) }
    }

    pub fn i2c(&self) -> I2c {
        self.module.i2c()
    }

    pub fn spi(&self) -> Spi {
        self.module.spi()
    }

    pub fn delay(&self) -> Delay {
        self.module.delay()
    }

    pub fn dc(&self) -> Pin {
        self.at_level(self.module.dc(), PinState::Low)
    }

    pub fn reset(&self, level: PinState) -> Pin {
        self.at_level(self.module.reset(), level)
    }

    pub fn vcc(&self, level: PinState) -> Pin {
        self.at_level(self.module.vcc(), level)
    }

    pub fn vdd(&self, level: PinState) -> Pin {
        self.at_level(self.module.vdd(), level)
    }

    /// Says whether the test goes on.
    pub fn wait_for_the_next_turn(&self) -> bool {
        self.assert_drives_every_pin();
        self.turns.replace(self.turns.get() + 1) < 2
    }

    pub(crate) fn assert_drives_every_pin(&self) {
        assert!(!self.has_lost_a_pin.get(), "a pin was dropped");
    }

    fn at_level(&self, mut line: sim::Pin, level: PinState) -> Pin {
        line.set_state(level).unwrap();
        Pin { line, is_dropped: Rc::clone(&self.has_lost_a_pin) }
    }
}
