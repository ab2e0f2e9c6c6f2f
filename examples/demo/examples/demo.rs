//! Shows a screen on an emulated module, through the real driver and bus code.

use std::{
    error::Error,
    fs::File,
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use lexopt::prelude::*;
use ssd13xx::{Rotation, panel::Bus, sim::Module};
use weather_station::panels::{PANELS, Shown};

const USAGE: &str = "\
Shows a screen on an emulated module, through the real driver and bus code.

Usage: demo [OPTION...]

  --live              animate it in real time, upright, until Ctrl-C
  --seconds N         as --live, and stop after this long
  --panel NAME        the module (default: ssd1306_128x64)
  --bus BUS           i2c, spi, 3-wire, 8080 or 6800 (default: i2c)
  --rotation DEGREES  0, 90, 180 or 270, clockwise (default: 0)
  --png FILE          also write the glass as a PNG, animated if live
  --scale N           PNG pixels for each of the glass, 1 to 32 (default: 1)
  -h, --help          print this";

const BUSES: [(&str, Bus); 5] = [
    ("i2c", Bus::I2c),
    ("spi", Bus::Spi),
    ("3-wire", Bus::ThreeWireSpi),
    ("8080", Bus::Parallel8080),
    ("6800", Bus::Parallel6800),
];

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
    let (mut png, mut scale, mut seconds) = (None, 1, None);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("live") => seconds = seconds.or(Some(u32::MAX)),
            Long("seconds") => seconds = Some(parser.value()?.parse()?),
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

    let in_file = |path: &PathBuf, error| format!("{}: {error}", path.display());
    let png = png
        .map(|path| File::create(&path).map_err(|error| in_file(&path, error)).map(|file| (path, file)))
        .transpose()?;

    let module = Module::new(entry.glass);
    let module = if seconds.is_some() { module.with_live_view() } else { module };
    let interrupted = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupted))?;
    if seconds.is_some() && png.is_some() {
        module.start_recording();
    }
    let go_on = &mut |ms: u32| ms / 1000 < seconds.unwrap_or(0) && !interrupted.load(Ordering::Relaxed);
    let Shown { module, power_up, frame } = (entry.show)(module, bus, rotation, go_on)?;
    module.assert_no_violations();
    if let Some((path, file)) = png {
        let written = match seconds {
            Some(_) => module.take_recording().write_png(file, scale),
            None => module.picture().write_png(file, scale),
        };
        written.map_err(|error| in_file(&path, error))?;
    }

    if seconds.is_none() {
        writeln!(out, "{}", module.picture().framed())?;
    }
    drop(module);
    writeln!(out, "{panel} on {bus_name} at its top clock, turned {degrees} degrees (emulated)")?;
    for (what, traffic) in [("power-up", power_up), ("this frame", frame)] {
        let ms = traffic.time.as_secs_f64() * 1000.0;
        writeln!(
            out,
            "{what:>10}: {:5} bytes in {:3} transfers, {ms:6.2} ms on the bus",
            traffic.bytes, traffic.transfers
        )?;
    }
    Ok(())
}
