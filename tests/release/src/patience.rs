//! How long a module that does not answer is waited for.

use ssd13xx::{
    Display, bus,
    panel::{Panel, Sh1106_128x64, Ssd1306_96x16, Ssd1315_128x64, Ssd1327_96x96},
    sim::{Fault, Glass, Module},
};

pub fn print_cases() {
    on::<Sh1106_128x64>(Glass::SH1106_128X64);
    on::<Ssd1306_96x16>(Glass::SSD1306_96X16);
    on::<Ssd1315_128x64>(Glass::SSD1315_128X64);
    on::<Ssd1327_96x96>(Glass::SSD1327_96X96);
}

fn on<P: Panel + Default>(glass: Glass) {
    for ms in (0..=130).chain(300..=302).chain([u16::MAX - 400, u16::MAX]) {
        for (has_reset, searches) in [(false, false), (false, true), (true, false), (true, true)] {
            let module = Module::new(glass);
            let mut oled = Display::new(bus::I2c::new(module.i2c()), P::default()).with_start_up_ms(ms);
            let delay = &mut module.delay();
            module.inject(Fault::Absent);
            let outcome = match (has_reset, searches) {
                (false, false) => oled.init(delay),
                (false, true) => oled.find_and_init(delay).map(drop),
                (true, false) => oled.with_reset(module.reset()).init(delay),
                (true, true) => oled.with_reset(module.reset()).find_and_init(delay).map(drop),
            };
            let waited = (module.elapsed() - module.take_traffic().time).as_millis();
            println!(
                "patience {} {ms} reset={has_reset} find={searches}\t{outcome:?} {waited}",
                glass.name()
            );
        }
    }
}
