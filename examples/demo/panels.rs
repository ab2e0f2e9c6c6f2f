//! Every panel by name, and the way to show the screen on it.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Display, Error, Rotation,
    panel::{self, Bus, ColorOf, Panel},
    sim::{Chip, Glass, Module, Traffic},
};

use super::screen;

/// A module that shows the screen, and what it took to get there.
pub struct Shown {
    pub module: Module,
    pub power_up: Traffic,
    pub frame: Traffic,
}

pub struct Entry {
    pub glass: Glass,
    pub buses: &'static [Bus],
    pub show: fn(Glass, Bus, Rotation) -> Result<Shown, Error>,
}

pub const PANELS: [Entry; 15] = [
    entry::<panel::Sh1106_128x64>(Glass::SH1106_128X64),
    entry::<panel::Ssd1305_128x32>(Glass::SSD1305_128X32),
    entry::<panel::Ssd1305_128x64>(Glass::SSD1305_128X64),
    entry::<panel::Ssd1306_64x32>(Glass::SSD1306_64X32),
    entry::<panel::Ssd1306_64x48>(Glass::SSD1306_64X48),
    entry::<panel::Ssd1306_72x40>(Glass::SSD1306_72X40),
    entry::<panel::Ssd1306_96x16>(Glass::SSD1306_96X16),
    entry::<panel::Ssd1306_128x32>(Glass::SSD1306_128X32),
    entry::<panel::Ssd1306_128x64>(Glass::SSD1306_128X64),
    entry::<panel::Ssd1309_128x64>(Glass::SSD1309_128X64),
    entry::<panel::Ssd1309_128x64_242>(Glass::SSD1309_128X64_242),
    entry::<panel::Ssd1315_128x64>(Glass::SSD1315_128X64),
    entry::<panel::Ssd1327_96x96>(Glass::SSD1327_96X96),
    entry::<panel::Ssd1327_128x96>(Glass::SSD1327_128X96),
    entry::<panel::Ssd1327_128x128>(Glass::SSD1327_128X128),
];

const fn entry<P: Panel + Default>(glass: Glass) -> Entry
where
    ColorOf<P>: From<Gray4>,
{
    Entry { glass, buses: P::PROFILE.buses(), show: show::<P> }
}

fn show<P: Panel + Default>(glass: Glass, bus: Bus, rotation: Rotation) -> Result<Shown, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let module = Module::new(glass);
    let mut display = Display::new(module.interface(bus), P::default())
        .with_rotation(rotation)
        .with_reset(module.reset())
        .with_vcc(module.vcc())
        .with_vdd(module.vdd());
    display.init(&mut module.delay())?;
    let power_up = module.take_traffic();

    screen::draw(&mut display.color_converted(), glass.chip() == Chip::Ssd1327)?;
    display.flush()?;
    Ok(Shown { power_up, frame: module.take_traffic(), module })
}
