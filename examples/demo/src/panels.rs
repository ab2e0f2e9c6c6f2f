//! Every panel by name, and the way to show the screen on it.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Display, Error, Rotation, Screen,
    panel::{self, Bus, ColorOf, Panel},
    sim::{Glass, Module, Traffic},
};

use super::screen;

/// A module that shows the screen, and what it took to get there.
pub struct Shown {
    pub module: Module,
    pub power_up: Traffic,
    pub frame: Traffic,
}

/// Asked after each frame, with the milliseconds since the first, whether another shall follow.
pub type GoOn<'a> = &'a mut dyn FnMut(u32) -> bool;

pub struct Entry {
    pub glass: Glass,
    pub buses: &'static [Bus],
    pub show: fn(Module, Bus, Rotation, GoOn<'_>) -> Result<Shown, Error>,
}

pub const PANELS: [Entry; 18] = [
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
    entry::<panel::Ssd1327_128x128_Zjy>(Glass::SSD1327_128X128_ZJY),
    entry::<panel::Sh1107_64x128>(Glass::SH1107_64X128),
    entry::<panel::Sh1107_128x128>(Glass::SH1107_128X128),
];

const fn entry<P: Panel + Default>(glass: Glass) -> Entry
where
    ColorOf<P>: From<Gray4>,
{
    Entry { glass, buses: P::PROFILE.buses(), show: show::<P> }
}

fn show<P: Panel + Default>(
    module: Module,
    bus: Bus,
    rotation: Rotation,
    go_on: GoOn<'_>,
) -> Result<Shown, Error>
where
    ColorOf<P>: From<Gray4>,
{
    let mut display = Display::new(module.interface(bus), P::default())
        .with_rotation(rotation)
        .with_reset(module.reset())
        .with_vcc(module.vcc())
        .with_vdd(module.vdd());
    display.init(&mut module.delay())?;
    let power_up = module.take_traffic();

    let usual_contrast = module.registers().contrast();
    show_frame(&mut display, 0)?;
    let (frame, start) = (module.take_traffic(), module.elapsed());
    let ms = || (module.elapsed() - start).as_millis() as u32;
    while go_on(ms()) {
        let is_night = ms() % screen::LOOP_MS > screen::LOOP_MS * 3 / 4;
        display.set_contrast(if is_night { 1 } else { usual_contrast })?;
        show_frame(&mut display, ms())?;
    }
    Ok(Shown { power_up, frame, module })
}

fn show_frame<S: Screen<Color: From<Gray4>>>(screen: &mut S, ms: u32) -> Result<(), Error> {
    let has_gray = S::Color::from(Gray4::new(1)) != S::Color::from(Gray4::BLACK);
    screen.clear(Gray4::BLACK.into())?;
    screen::draw(&mut screen.color_converted(), has_gray, ms)?;
    screen.flush()
}
