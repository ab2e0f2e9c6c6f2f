//! What the glass shows after printing.

use beside_release::digest;
use embedded_graphics::mono_font::iso_8859_1::FONT_6X10;
use fastrand::Rng;
use ssd13xx::{
    Display,
    buffer::{Console, ConsoleFont, Frame},
    panel::{Bus, ColorOf, Panel, Ssd1306_128x32, Ssd1306_128x64, Ssd1327_96x96},
    sim::{Glass, Interface, Module},
};

use crate::samples::{self, FONTS, ROTATIONS, one_of};

const CONTROLS: [&str; 12] = [
    "\n",
    "\n",
    "\n",
    "\r",
    "\x08",
    "\x1B[2;3H",
    "\x1B[K",
    "\x1B[1J",
    "\x1B[7m",
    "\x1B[0m",
    "\x1B[A",
    "\x1B[38;5;7m",
];

pub fn print_cases() {
    on::<Ssd1306_128x64>(Glass::SSD1306_128X64);
    on::<Ssd1306_128x32>(Glass::SSD1306_128X32);
    on::<Ssd1327_96x96>(Glass::SSD1327_96X96);
}

fn on<P: Panel + Default>(glass: Glass) {
    let random = &mut Rng::with_seed(2);
    for _ in 0..60 {
        let module = Module::new(glass);
        let rotation = one_of(random, &ROTATIONS);
        let display = Display::new(module.interface(Bus::I2c), P::default()).with_rotation(rotation);
        let title_rows = random.u8(..2);
        let texts = [(); 4].map(|()| samples::text(random) + one_of(random, &CONTROLS));
        let (name, result) = match FONTS.get(random.usize(..FONTS.len() + 2)) {
            Some((name, font)) => {
                (*name, print(display.with_packed_console(font), &module, title_rows, &texts))
            }
            None => ("unpacked", print(display.with_console(&FONT_6X10), &module, title_rows, &texts)),
        };
        println!("console {name} {texts:?} {} {rotation:?} {title_rows}\t{result}", glass.name());
    }
}

fn print<P: Panel, T: ConsoleFont<ColorOf<P>>>(
    mut console: Display<Interface, P, Console<P, Frame<P>, T>>,
    module: &Module,
    title_rows: u8,
    texts: &[String],
) -> String {
    console.init(&mut module.delay()).unwrap();
    let has_a_title = console.set_title_rows(title_rows).is_ok();
    for text in texts {
        console.print(text).unwrap();
    }
    format!(
        "{has_a_title} {:?} {:?} {}",
        console.text_size(),
        console.cursor(),
        digest(module.picture().levels())
    )
}
