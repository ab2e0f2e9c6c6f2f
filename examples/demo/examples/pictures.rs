//! Remakes the pictures of the README and the docs, with the emulator.

use std::{collections::BTreeSet, error::Error, fs, io, path::PathBuf};

use base64::{Engine, prelude::BASE64_STANDARD};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Gray4,
    prelude::*,
    text::{Baseline, Text},
};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, Rotation, TestPicture,
    panel::{
        Bus, ComWiring, Panel, Sh1106_128x64, Ssd1306_128x32, Ssd1306_128x64, Ssd1327_128x96, Ssd1327_128x128,
    },
    sim::{Chip, Glass, Module, Picture, Recording},
};
use weather_station::{panels, screen};

const BORDER: u32 = 4;

fn entry(glass: Glass) -> Result<panels::Entry, &'static str> {
    panels::PANELS.into_iter().find(|entry| entry.glass == glass).ok_or("no such panel")
}

/// A grey ground, so that the edges of the glass show.
fn page(size: Size) -> Picture {
    let mut page = Picture::new(size);
    let Ok(()) = page.clear(Gray4::new(3));
    page
}

fn modules() -> Result<Picture, Box<dyn Error>> {
    let mut page = page(Size::new(416, 132));
    let places = [
        (Glass::SSD1306_128X32, 8, 4),
        (Glass::SSD1306_72X40, 8, 60),
        (Glass::SSD1305_128X32, 144, 4),
        (Glass::SSD1309_128X64, 144, 50),
        (Glass::SSD1327_128X96, 280, 4),
    ];
    for (glass, x, y) in places {
        let shown = (entry(glass)?.show)(Module::new(glass), Bus::I2c, Rotation::Deg0, &mut |_| false)?;
        let label = MonoTextStyle::new(&FONT_6X10, Gray4::new(12));
        Text::with_baseline(glass.name(), Point::new(x, y), label, Baseline::Top).draw(&mut page)?;
        Image::new(&shown.module.picture(), Point::new(x, y + 11)).draw(&mut page)?;
    }
    Ok(page)
}

/// One round of the demo on the common 0.96-inch board.
fn moving() -> Result<Recording, Box<dyn Error>> {
    let module = Module::new(Glass::SSD1306_128X64);
    (entry(Glass::SSD1306_128X64)?.show)(module.clone(), Bus::I2c, Rotation::Deg0, &mut |ms| {
        if ms == 0 {
            module.start_recording();
        }
        module.delay().delay_ms(30);
        ms < screen::LOOP_MS
    })?;
    Ok(module.take_recording())
}

/// The test picture from `panel`'s settings, changed by `mistake`, on `glass`.
fn test_picture<P: Panel>(panel: P, glass: Glass, mistake: &[u8]) -> Result<Picture, Box<dyn Error>> {
    let module = Module::new(glass);
    let mut display = Display::new(module.interface(Bus::I2c), panel);
    display.init(&mut module.delay())?;
    display.send_raw(mistake)?;
    TestPicture::new().draw(&mut display)?;
    display.raw_mut(..);
    display.flush()?;
    let mut page = page(glass.size() + Size::new_equal(2 * BORDER));
    Image::new(&module.picture(), Point::new_equal(BORDER as i32)).draw(&mut page)?;
    Ok(page)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: pictures FOLDER")?);
    let (mono, gray) = (Glass::SSD1306_128X64, Glass::SSD1327_128X96);
    let pictures = [
        ("five-modules", modules()?),
        ("right", test_picture(Ssd1306_128x64, mono, &[])?),
        ("right-gray", test_picture(Ssd1327_128x96, gray, &[])?),
        ("column-offset", test_picture(Ssd1306_128x64, Glass::SH1106_128X64, &[])?),
        ("row-offset", test_picture(Ssd1306_128x64, mono, &[0xD3, 16])?),
        ("com-wiring", test_picture(Ssd1306_128x64, mono.with_com_wiring(ComWiring::Sequential), &[])?),
        ("com-gaps", test_picture(Ssd1306_128x32, Glass::new(Chip::Ssd1306, 128, 32), &[])?),
        (
            "com-swapped",
            test_picture(Ssd1306_128x64, mono.with_com_wiring(ComWiring::AlternativeSwapped), &[])?,
        ),
        ("too-tall", test_picture(Ssd1306_128x64, Glass::SSD1306_128X32, &[])?),
        ("mirrored", test_picture(Ssd1306_128x64, mono, &[0xA0])?),
        ("sh1107-as-ssd1327", test_picture(Ssd1327_128x128, Glass::SH1107_128X128, &[])?),
        ("sh1107-as-ssd1306", test_picture(Ssd1306_128x64, Glass::SH1107_64X128, &[])?),
        ("sh1107-as-sh1106", test_picture(Sh1106_128x64, Glass::SH1107_64X128, &[])?),
        ("nibble-order", test_picture(Ssd1327_128x96, gray, &[0xA0, 0x53])?),
    ];
    let save = |name: &str, contents: &[u8]| {
        let path = folder.join(name);
        fs::write(&path, contents).map_err(|error| format!("{}: {error}", path.display()))
    };
    // The API docs cannot link to a file, so they take the pictures as text.
    let mut inline = String::new();
    let mut add_inline = |name: &str, png: &[u8]| {
        inline += &format!("[{name}]: data:image/png;base64,{}\n", BASE64_STANDARD.encode(png));
    };
    for (name, picture) in pictures {
        let mut png = Vec::new();
        picture.write_png(&mut png, 2)?;
        save(&format!("{name}.png"), &png)?;
        add_inline(name, &png);
    }
    // Each recipe's own test makes its picture.
    let recipes = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/images/recipes"))?;
    for path in recipes.map(|entry| Ok(entry?.path())).collect::<io::Result<BTreeSet<_>>>()? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        add_inline(&format!("recipes/{name}"), &fs::read(&path)?);
    }
    save("inline.md", inline.as_bytes())?;

    let mut png = Vec::new();
    moving()?.write_png(&mut png, 3)?;
    Ok(save("demo.png", &png)?)
}
