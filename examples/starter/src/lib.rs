//! The screens on an emulated module, behind the real driver.

use screens::{App, Panel};
use ssd13xx::{
    Display, Error,
    buffer::Shadowed,
    bus,
    sim::{self, Glass, Module},
};

/// The emulator's module for [`Panel`].
pub const GLASS: Glass = Glass::SSD1306_128X64;

pub struct Desk {
    display: Display<bus::I2c<sim::I2c>, Panel, Shadowed<Panel>>,
}

impl Desk {
    pub fn on(module: &Module) -> Result<Self, Error> {
        let mut display = Display::new(bus::I2c::new(module.i2c()), Panel::default()).with_shadow();
        display.init(&mut module.delay())?;
        Ok(Self { display })
    }

    pub fn show(&mut self, app: &App) -> Result<(), Error> {
        app.draw(&mut self.display);
        self.display.flush()
    }
}
