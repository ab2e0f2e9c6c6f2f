//! Prints a hash of a drawing's bytes: on the host for every case, and on an ATmega328P for the one whose
//! number is in `CASE` while it is built.

#![cfg_attr(target_arch = "avr", no_std, no_main, feature(asm_experimental_arch))]

#[cfg(target_arch = "avr")]
mod atmega;
mod drawing;

use drawing::{in_a_frame, in_strips, triangles_and_arcs, with_a_shadow};
use ssd13xx::{Error, panel::*};

type Case = (&'static str, fn() -> Result<u32, Error>);

macro_rules! cases {
    ($($way:ident($panel:ident),)*) => {
        const CASES: &[Case] = &[$((concat!(stringify!($panel), " ", stringify!($way)), || $way($panel))),*];
    };
}

// A grey frame does not fit in 2 KB of RAM.
cases! {
    in_a_frame(Sh1106_128x64),
    in_a_frame(Sh1107_64x128),
    in_a_frame(Ssd1305_128x32),
    in_a_frame(Ssd1305_128x64),
    in_a_frame(Ssd1306_64x32),
    in_a_frame(Ssd1306_64x48),
    in_a_frame(Ssd1306_72x40),
    in_a_frame(Ssd1306_96x16),
    in_a_frame(Ssd1306_128x32),
    in_a_frame(Ssd1306_128x64),
    in_a_frame(Ssd1309_128x64),
    in_a_frame(Ssd1309_128x64_242),
    in_a_frame(Ssd1315_128x64),
    with_a_shadow(Ssd1306_72x40),
    with_a_shadow(Ssd1306_96x16),
    in_strips(Sh1107_128x128),
    in_strips(Ssd1306_72x40),
    in_strips(Ssd1306_128x64),
    in_strips(Ssd1327_96x96),
    in_strips(Ssd1327_128x96),
    in_strips(Ssd1327_128x128),
    in_strips(Ssd1327_128x128_Zjy),
    triangles_and_arcs(Ssd1306_128x64),
    triangles_and_arcs(Ssd1327_96x96),
}

#[cfg(not(target_arch = "avr"))]
fn main() -> Result<(), Error> {
    CASES.iter().try_for_each(|(name, run)| run().map(|hash| println!("{hash:08x} {name}")))
}
