//! How long `wake` takes on the emulator's clock, for the five modules with a datasheet.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use ssd13xx::{
    Display,
    panel::{self, Bus, ColorOf, Panel},
    sim::{Glass, Module, Picture},
};

use crate::{LARGE, table::Table};

/// The milliseconds of a wake on I2C with all three pins, when one large digit was drawn during the sleep.
fn wake_ms<P: Panel + Default>(glass: Glass, is_quick: bool) -> String
where
    ColorOf<P>: Into<Gray4>,
{
    let module = Module::new(glass);
    let delay = &mut module.delay();
    let display = Display::new(module.interface(Bus::I2c), P::default());
    let display = display.with_reset(module.reset()).with_vcc(module.vcc()).with_vdd(module.vdd());
    let mut display = if is_quick { display.with_quick_wake() } else { display };
    display.init(delay).and(display.sleep(delay)).expect("the bus does not fail");
    display.draw_text(&LARGE, "8", Point::new(30, 5), BinaryColor::On.into());

    let started = module.elapsed();
    display.wake(delay).expect("the bus does not fail");
    let time = module.elapsed() - started;
    module.picture().assert_matches(Picture::from_pixels(&display));
    module.assert_no_violations();
    format!("{:.1}", time.as_secs_f64() * 1000.0)
}

fn row<P: Panel + Default>(name: &str, glass: Glass) -> [String; 3]
where
    ColorOf<P>: Into<Gray4>,
{
    [format!("`{name}`"), wake_ms::<P>(glass, false), wake_ms::<P>(glass, true)]
}

pub fn table() -> Table {
    let mut table = Table::new(&["Time to wake, ms", "By default", "`with_quick_wake`"], &[1, 2]);
    table.push(row::<panel::Ssd1306_128x32>("Ssd1306_128x32", Glass::SSD1306_128X32));
    table.push(row::<panel::Ssd1306_72x40>("Ssd1306_72x40", Glass::SSD1306_72X40));
    table.push(row::<panel::Ssd1305_128x32>("Ssd1305_128x32", Glass::SSD1305_128X32));
    table.push(row::<panel::Ssd1309_128x64>("Ssd1309_128x64", Glass::SSD1309_128X64));
    table.push(row::<panel::Ssd1327_128x96>("Ssd1327_128x96", Glass::SSD1327_128X96));
    table
}
