//! The screens on an emulated module, behind the real driver.

use screens::{App, Panel, ROTATION};
use ssd13xx::{
    Display, Error,
    buffer::Shadowed,
    panel::Bus,
    sim::{Glass, Interface, Module},
};

/// The emulator's module for [`Panel`].
pub const GLASS: Glass = Glass::SSD1306_128X64.with_buses(&[BUS]);

/// The bus that your board uses, so that the screens move as fast as they will there.
const BUS: Bus = Bus::I2c;

pub struct Desk {
    display: Display<Interface, Panel, Shadowed<Panel>>,
}

impl Desk {
    pub fn on(module: &Module) -> Result<Self, Error> {
        let mut display =
            Display::new(module.interface(BUS), Panel::default()).with_rotation(ROTATION).with_shadow();
        display.init(&mut module.delay())?;
        Ok(Self { display })
    }

    pub fn show(&mut self, app: &App) -> Result<(), Error> {
        app.draw(&mut self.display);
        self.display.flush()
    }
}
