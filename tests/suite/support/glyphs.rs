//! Text drawn the plain way.

use std::fmt;

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::sim::Picture;

/// The pixels of a text and how much each is covered, by the format's description.
pub fn covered(font: &[u8], text: &str, top_left: Point) -> Vec<(Point, u8)> {
    let number = |at: usize, len: usize| {
        font[at..at + len].iter().rev().fold(0, |sum, &byte| sum << 8 | byte as usize)
    };
    let (gray, turned) = (font[1] & 1 != 0, font[1] & 2 != 0);
    let find = |code: usize| {
        let mut ranges = (0..number(6, 2)).map(|range| 8 + 10 * range);
        let range = ranges.find(|&at| (number(at, 4)..number(at, 4) + number(at + 4, 2)).contains(&code))?;
        let block = number(range + 6, 4);
        let entry = block + 4 * (code - number(range, 4));
        let shape = block + 4 * (number(range + 4, 2) + number(entry + 2, 1));
        Some((&font[block + number(entry, 2)..], &font[shape..shape + 4], font[entry + 3]))
    };
    let mut found = Vec::new();
    for (row, line) in (0..).zip(text.split('\n')) {
        let mut pen = top_left + Size::new(0, (row * number(2, 2) + number(4, 2)) as u32);
        for character in line.strip_suffix('\r').unwrap_or(line).chars() {
            let (pixels, shape, advance) = find(character as usize).or(find(0x11_0000)).unwrap();
            let (columns, rows) = (usize::from(shape[2]), usize::from(shape[3]));
            for (x, y) in (0..columns).flat_map(|x| (0..rows).map(move |y| (x, y))) {
                let coverage = match gray {
                    true => pixels[y * columns.div_ceil(2) + x / 2] >> (4 - x % 2 * 4) & 15,
                    false => (pixels[y / 8 * columns + x] >> (y % 8) & 1) * 15,
                };
                let (x, y) = (x as i32 + i32::from(shape[0] as i8), y as i32 + i32::from(shape[1] as i8));
                found.push((pen + if turned { Point::new(y, x) } else { Point::new(x, y) }, coverage));
            }
            pen.x += i32::from(advance);
        }
    }
    found
}

pub fn lay_over(picture: &mut Picture, pixels: Vec<(Point, u8)>, ink: Gray4) {
    for (at, coverage) in pixels {
        if let Some(ground) = picture.level(at.x as u32, at.y as u32) {
            let (ground, share) = (f64::from(ground), f64::from(coverage) / 15.0);
            let level = ground + (f64::from(ink.luma()) - ground) * share;
            let Ok(()) = Pixel(at, Gray4::new(level.round() as u8)).draw(picture);
        }
    }
}

/// Formats a character at a time.
pub struct InBits<'a>(pub &'a str);

impl fmt::Display for InBits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| write!(f, "{character}"))
    }
}
