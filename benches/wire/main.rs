//! Bytes on the wire, beside the ssd1306 crate, and the times of `wake` and `poll`. Fails if a frame is wrong on the
//! emulated glass, a lead is lost, or a figure is worse than recorded.

mod polling;
mod scenes;
#[path = "../common/table.rs"]
mod table;
mod waking;

use std::{fmt::Debug, process::ExitCode};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use scenes::{Font, Print, Scene, print_plainly};
use ssd13xx::{
    Display, PackedFont,
    buffer::FrameBuffer,
    bus::{self, WriteOnlyDataCommand},
    panel::{Bus, ColorOf, Panel, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Glass, Interface, Module, Picture},
};
use ssd13xx_macros::include_font;
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};
use table::Table;

const FRAMES: i32 = 100;
const SMALL: PackedFont<BinaryColor> = include_font!(ascii::FONT_6X10);
const LARGE: PackedFont<BinaryColor> = include_font!(ascii::FONT_10X20);

/// Means over the frames.
#[derive(Default)]
struct Cost {
    changed_bytes: f64,
    bytes: f64,
    transfers: f64,
    ms: f64,
}

impl Cost {
    fn cell(&self) -> String {
        format!("{:.1} / {:.1} / {:.2}", self.bytes, self.transfers, self.ms)
    }
}

trait Shade: PixelColor + From<BinaryColor> + Into<Gray4> {
    /// The pixels that one byte of RAM holds.
    const BYTE: Size;

    fn of(gray: Gray4) -> Self;
}

impl Shade for BinaryColor {
    const BYTE: Size = Size::new(1, 8);

    fn of(gray: Gray4) -> Self {
        gray.into()
    }
}

impl Shade for Gray4 {
    const BYTE: Size = Size::new(2, 1);

    fn of(gray: Gray4) -> Self {
        gray
    }
}

fn changed_bytes<C: Shade>(before: &Picture, after: &Picture) -> usize {
    let changed = after.bounding_box().points().map(|point| (point.x as u32, point.y as u32));
    let changed = changed.filter(|&(x, y)| before.level(x, y) != after.level(x, y));
    changed
        .map(|(x, y)| (x / C::BYTE.width, y / C::BYTE.height))
        .collect::<std::collections::HashSet<_>>()
        .len()
}

/// Plays a scene on a lit display, and checks every frame against plain drawing.
fn play<D>(scene: Scene, module: &Module, mut display: D, print: Print<D>, flush: impl Fn(&mut D)) -> Cost
where
    D: DrawTarget<Color: Shade, Error: Debug>,
{
    let mut expected = Picture::new(display.bounding_box().size);
    let mut cost = Cost::default();
    for t in 0..=FRAMES {
        let before = expected.clone();
        let Ok(()) = scene.draw(t, &mut expected.color_converted(), D::Color::of, print_plainly);
        scene.draw(t, &mut display, D::Color::of, print).expect("drawing does not fail");
        flush(&mut display);
        module.picture().assert_matches(&expected);

        let traffic = module.take_traffic();
        if t > 0 {
            cost.changed_bytes += changed_bytes::<D::Color>(&before, &expected) as f64;
            cost.bytes += traffic.bytes as f64;
            cost.transfers += traffic.transfers as f64;
            cost.ms += traffic.time.as_secs_f64() * 1000.0;
        }
    }
    let [changed_bytes, bytes, transfers, ms] =
        [cost.changed_bytes, cost.bytes, cost.transfers, cost.ms].map(|sum| sum / f64::from(FRAMES));
    Cost { changed_bytes, bytes, transfers, ms }
}

/// Plays a scene on this crate's display, with its text `packed` or through embedded-graphics.
fn play_ours<P: Panel, B: FrameBuffer<P>>(
    scene: Scene,
    module: &Module,
    display: Display<Interface, P, B>,
    packed: bool,
) -> Cost
where
    ColorOf<P>: Shade,
{
    let print_packed: Print<Display<Interface, P, B>> = |display, text, at, font, color| {
        display.draw_text(if font == Font::Small { &SMALL } else { &LARGE }, text, at, color);
        Ok(())
    };
    let print = if packed { print_packed } else { print_plainly };
    play(scene, module, display, print, |display| display.flush().expect("flush works"))
}

/// Without and with the shadow.
fn ours<P: Panel + Copy>(panel: P, glass: Glass, bus: Bus, scene: Scene, packed: bool) -> [Cost; 2]
where
    ColorOf<P>: Shade,
{
    [false, true].map(|shadow| {
        let module = Module::new(glass);
        let mut display = Display::new(module.interface(bus), panel);
        display.init(&mut module.delay()).expect("init works");
        let cost = if shadow {
            play_ours(scene, &module, display.with_shadow(), packed)
        } else {
            play_ours(scene, &module, display, packed)
        };
        module.assert_no_violations();
        cost
    })
}

fn peer(bus: Bus, scene: Scene) -> Cost {
    fn on(interface: impl WriteOnlyDataCommand, module: &Module, scene: Scene) -> Cost {
        let mut display = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
            .into_buffered_graphics_mode();
        display.init().expect("init works");
        play(scene, module, display, print_plainly, |display| display.flush().expect("flush works"))
    }
    let module = Module::new(Glass::SSD1306_128X64);
    match bus {
        Bus::I2c => on(I2CDisplayInterface::new(module.i2c()), &module, scene),
        _ => on(bus::Spi::new(module.spi(), module.dc()), &module, scene),
    }
}

fn main() -> ExitCode {
    println!("Each cell: bytes / transfers / ms, the mean of {FRAMES} frames.");
    let mut failures = Vec::new();
    let mut tables = Vec::new();
    for (title, glass, bus) in [
        ("SSD1306, I2C 400 kHz", Glass::SSD1306_128X64, Bus::I2c),
        ("SSD1306, SPI 10 MHz", Glass::SSD1306_128X64, Bus::Spi),
        ("SSD1327, I2C 400 kHz", Glass::SSD1327_128X96, Bus::I2c),
        ("SSD1327, SPI 6.25 MHz", Glass::SSD1327_128X96, Bus::Spi),
    ] {
        let mono = glass == Glass::SSD1306_128X64;
        let headings = [title, "Bytes changed", "ssd1306", "ssd13xx", "with shadow"];
        let mut table = Table::new(&headings, &[3, 4]);
        let with_text = Scene::ALL.into_iter().filter(|scene| scene.has_text()).map(|scene| (scene, true));
        for (scene, packed) in Scene::ALL.map(|scene| (scene, false)).into_iter().chain(with_text) {
            let name = format!("{scene:?}{}", if packed { ", draw_text" } else { "" }).to_lowercase();
            let costs = if mono {
                ours(Ssd1306_128x64, glass, bus, scene, packed)
            } else {
                ours(Ssd1327_128x96, glass, bus, scene, packed)
            };
            table.push([
                name,
                format!("{:.1}", costs[0].changed_bytes),
                if mono && !packed { peer(bus, scene).cell() } else { String::new() },
                costs[0].cell(),
                costs[1].cell(),
            ]);
        }
        if mono {
            let conceded: &[&str] = if bus == Bus::Spi { &["noise"] } else { &[] };
            failures.extend(table.lost_leads("ssd13xx", "ssd1306", conceded));
        }
        tables.push(table);
    }
    tables.extend([waking::table(), polling::table()]);
    failures.extend(table::missing_tables(&tables, true));
    for table in tables {
        print!("\n{table}");
        failures.extend(table.regressions(0.0));
    }
    if failures.is_empty() {
        println!("\nEvery frame is right, no lead is lost, and no figure is worse than recorded.");
        return ExitCode::SUCCESS;
    }
    println!("\nFAILED: {}", failures.join("; "));
    ExitCode::FAILURE
}
