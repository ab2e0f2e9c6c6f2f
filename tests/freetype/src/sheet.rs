//! A picture to look at: FreeType's characters on one line, and ours under them.

use std::{fs::File, io, path::Path};

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::sim::Picture;

use crate::shape::Shape;

const WIDTH: u32 = 480;

/// Each pair is FreeType's and ours.
pub fn write(path: &Path, size: u32, pairs: &[[Shape; 2]]) -> io::Result<()> {
    let line_height = size * 4 / 3;
    let mut picture = Picture::new(Size::new(WIDTH, 2 * line_height + 4));
    let mut pen = 2;
    for pair in pairs.iter().skip(pairs.len().min(48) / 3) {
        for (line, shape) in (0..).zip(pair) {
            let base = Point::new(pen, (line * line_height + size) as i32);
            let Ok(()) =
                picture.draw_iter(shape.lit.iter().map(|&at| Pixel(base + Point::from(at), Gray4::WHITE)));
        }
        pen += pair[0].advance;
    }
    picture.write_png(File::create(path)?, 1)
}
