//! A hash of every byte that our driver sends for all the work, to compare between builds.

use core::cell::Cell;

use ssd13xx::{
    Rotation,
    panel::{Ssd1306_128x64, Ssd1327_128x96},
};

use crate::{hardware::HashingI2c, meter::Meter, packed_text, screens, work};

struct Unmetered;

impl Meter for Unmetered {
    fn measure(&mut self, _name: &str, work: &mut dyn FnMut()) {
        work();
    }
}

pub fn of_bytes_sent() -> u32 {
    let hash = Cell::new(0x811C_9DC5);
    let i2c = || HashingI2c(&hash);
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        work::run_ours(&mut Unmetered, &mut packed_text::lit(i2c(), Ssd1306_128x64, rotation));
        work::run_ours(&mut Unmetered, &mut packed_text::lit(i2c(), Ssd1327_128x96, rotation));
    }
    packed_text::run(&mut Unmetered, i2c);
    screens::run(&mut Unmetered, i2c);
    hash.get()
}
