//! Shows a screen on an emulated module, through the real driver and bus code.

mod panels;
mod screen;
mod terminal;

use std::{
    error::Error,
    fs::File,
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
};

use lexopt::prelude::*;
use panels::PANELS;
use ssd13xx::{Rotation, panel::Bus};

const USAGE: &str = "\
Shows a screen on an emulated module, through the real driver and bus code.

Usage: demo [--panel NAME] [--bus BUS] [--rotation DEGREES] [--png FILE] [--scale N]

  --panel NAME        the module (default: ssd1306_128x64)
  --bus BUS           i2c, spi, 8080 or 6800 (default: i2c)
  --rotation DEGREES  0, 90, 180 or 270, clockwise (default: 0)
  --png FILE          also write the glass as a PNG
  --scale N           PNG pixels for each of the glass, 1 to 32 (default: 1)
  -h, --help          print this";

const BUSES: [(&str, Bus); 4] =
    [("i2c", Bus::I2c), ("spi", Bus::Spi), ("8080", Bus::Parallel8080), ("6800", Bus::Parallel6800)];

const ROTATIONS: [(&str, Rotation); 4] =
    [("0", Rotation::Deg0), ("90", Rotation::Deg90), ("180", Rotation::Deg180), ("270", Rotation::Deg270)];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has seen enough.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The choice of this name, or `complaint` with the list of choices.
fn choose<T>(
    name: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
    complaint: &str,
) -> Result<T, String> {
    let mut names = Vec::new();
    for (choice, value) in choices {
        if choice.eq_ignore_ascii_case(name) {
            return Ok(value);
        }
        names.push(choice);
    }
    Err(format!("{complaint} {name:?}; choose one of: {}", names.join(", ")))
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut out = io::stdout();
    let [mut panel, mut bus_name, mut degrees] = ["ssd1306_128x64", "i2c", "0"].map(String::from);
    let (mut png, mut scale) = (None, 1);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("panel") => panel = parser.value()?.string()?,
            Long("bus") => bus_name = parser.value()?.string()?,
            Long("rotation") => degrees = parser.value()?.string()?,
            Long("png") => png = Some(PathBuf::from(parser.value()?)),
            Long("scale") => {
                let value = parser.value()?.parse().ok().filter(|scale| (1..=32).contains(scale));
                scale = value.ok_or("the scale must be 1 to 32")?;
            }
            Short('h') | Long("help") => {
                let names = PANELS.map(|entry| entry.glass.name());
                return Ok(writeln!(out, "{USAGE}\n\nPanels:\n  {}", names.join("\n  "))?);
            }
            _ => return Err(format!("{}; try --help", argument.unexpected()).into()),
        }
    }

    let entry = choose(&panel, PANELS.map(|entry| (entry.glass.name(), entry)), "unknown panel")?;
    let panel = entry.glass.name();
    let buses = BUSES.into_iter().filter(|(_, bus)| entry.buses.contains(bus));
    let bus = choose(&bus_name, buses, &format!("{panel} has no pins for bus"))?;
    let rotation = choose(&degrees, ROTATIONS, "unknown rotation")?;

    let shown = (entry.show)(entry.glass, bus, rotation)?;
    shown.module.assert_no_violations();
    let picture = shown.module.picture();
    if let Some(path) = png {
        File::create(&path)
            .and_then(|file| picture.write_png(file, scale))
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }

    writeln!(out, "{}", terminal::framed(&picture))?;
    writeln!(out, "{panel} on {bus_name} at its top clock, turned {degrees} degrees (emulated)")?;
    for (what, traffic) in [("power-up", shown.power_up), ("this frame", shown.frame)] {
        let ms = traffic.time.as_secs_f64() * 1000.0;
        writeln!(
            out,
            "{what:>10}: {:5} bytes in {:3} transfers, {ms:6.2} ms on the bus",
            traffic.bytes, traffic.transfers
        )?;
    }
    Ok(())
}
