//! A snapshot test of a screen, through the real driver onto emulated glass.
//!
//! `cargo test --features sim --example snapshot_test` runs the test. `cargo run` in its place
//! shows what a failure looks like.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use ssd13xx::{
    Display, Error, bus, panel,
    sim::{Glass, Module, Picture},
};

/// Made with `println!("{picture}")`. Longer ones read better from `include_str!`.
const BATTERY_AT_75: &str = "
................................................................................................
................................................................................................
######################################################..........................................
#....................................................#..........................................
#.#####################################..............#..........................................
#.#####################################..............#..........#####.#####..#..#...............
#.#####################################..............#..............#.#.....#.#.#...............
#.#####################################..............#.............#..#.##...#.#................
#.#####################################..............#.............#..##..#...#.................
#.#####################################..............#............#.......#..#.#................
#.#####################################..............#...........#....#...#.#.#.#...............
#.#####################################..............#...........#.....###..#..#................
#....................................................#..........................................
######################################################..........................................
................................................................................................
................................................................................................
";

/// The firmware's own drawing code.
fn battery<D: DrawTarget<Color = BinaryColor>>(target: &mut D, percent: u8) -> Result<(), D::Error> {
    let outline = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    Rectangle::new(Point::new(0, 2), Size::new(54, 12)).into_styled(outline).draw(target)?;
    target.fill_solid(
        &Rectangle::new(Point::new(2, 4), Size::new(u32::from(percent) / 2, 8)),
        BinaryColor::On,
    )?;
    Text::new(&format!("{percent}%"), Point::new(64, 11), MonoTextStyle::new(&FONT_6X10, BinaryColor::On))
        .draw(target)?;
    Ok(())
}

fn on_the_glass(percent: u8) -> Result<Picture, Error> {
    let module = Module::new(Glass::SSD1306_96X16);
    let mut display = Display::new(bus::I2c::new(module.i2c()), panel::Ssd1306_96x16);
    display.init(&mut module.delay())?;
    battery(&mut display, percent)?;
    display.flush()?;
    module.assert_no_violations();
    Ok(module.picture())
}

#[test]
fn the_battery_is_three_quarters_full() -> Result<(), Error> {
    on_the_glass(75)?.assert_matches(BATTERY_AT_75);
    Ok(())
}

fn main() -> Result<(), Error> {
    println!("If the screen showed 70% instead, the test would fail with:\n");
    println!("{}", on_the_glass(70)?.difference(BATTERY_AT_75).unwrap_or_default());
    Ok(())
}
