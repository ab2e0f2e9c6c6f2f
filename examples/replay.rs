//! Turns a recording of the bus into the picture that the glass would show.

use std::{
    error::Error,
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use lexopt::prelude::*;
use ssd13xx::{
    panel::ComWiring,
    sim::{Capture, Chip, Glass, Module, Violation},
};

const USAGE: &str = "\
Turns a recording of the bus into the picture that the glass would show.

Usage: replay PANEL FILE [OPTION...]

  PANEL              a module, such as ssd1306_128x64, or any chip and size, such as ssd1306_96x39
  FILE               I2C from sigrok-cli, PulseView or Saleae Logic, SPI from them with D/C as MISO, a C
                     array of commands, or a trace: lines of C and command bytes, or D and data bytes, in hex
  --assume-init      the recording began after init: start lit, blank and upright
  --address HEX      the display to take from an I2C bus that has several
  --column-offset N  the first RAM column on the glass (default: the module's, or 0; an SH1107's glass is centred)
  --row-offset N     the rows of the chip below the glass (default: the module's, or 0; an SH1107's glass is centred)
  --com-wiring NAME  sequential or alternative (default: the module's, or alternative)
  --max-mib N        refuse a larger file (default: 128)
  --pgm FILE         write the picture as plain PGM, levels 0 to 15
  --png FILE         write the picture as PNG
  -h, --help         print this

With no file to write, the picture goes to the terminal. Broken rules are warnings.";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let (mut positional, mut pgm, mut png) = (Vec::new(), None, None);
    let (mut assume_init, mut address, mut wiring, mut max_mib) = (false, None, None, 128);
    let mut offsets = Offsets::default();
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("assume-init") => assume_init = true,
            Long("address") => {
                let digits = parser.value()?.string()?.to_lowercase();
                let parsed = u8::from_str_radix(digits.trim_start_matches("0x"), 16);
                address = Some(parsed.map_err(|_| "give the address in hex, such as 3D")?);
            }
            Long("column-offset") => offsets.column = Some(parser.value()?.parse()?),
            Long("row-offset") => offsets.row = Some(parser.value()?.parse()?),
            Long("com-wiring") => {
                wiring = Some(match parser.value()?.string()?.to_lowercase().as_str() {
                    "sequential" => ComWiring::Sequential,
                    "alternative" => ComWiring::Alternative,
                    _ => return Err("the COM wiring is sequential or alternative".into()),
                })
            }
            Long("max-mib") => max_mib = parser.value()?.parse()?,
            Long("pgm") => pgm = Some(PathBuf::from(parser.value()?)),
            Long("png") => png = Some(PathBuf::from(parser.value()?)),
            Short('h') | Long("help") => {
                return Ok(writeln!(io::stdout(), "{USAGE}\n\nPanels: {}", names())?);
            }
            Value(value) => positional.push(value),
            _ => return Err(format!("{}; try --help", argument.unexpected()).into()),
        }
    }
    let [panel, path] = &positional[..] else {
        return Err(format!("give a panel and a file\n\n{USAGE}").into());
    };
    let (glass, path) = (glass(&panel.to_string_lossy(), offsets)?, Path::new(path));
    let glass = wiring.map_or(glass, |wiring| glass.with_com_wiring(wiring));

    let contents = read(path, max_mib).map_err(|error| at(path, error))?;
    let capture = Capture::from_file_contents(&contents, address).map_err(|error| at(path, error))?;
    drop(contents);
    if capture.trace().is_empty() {
        return Err(format!("{}: there are no commands or data in this file", path.display()).into());
    }
    let replay = if assume_init { Module::replay_after_init } else { Module::replay };
    let module = replay(glass, capture.trace());
    capture.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    warn(&module.take_violations());
    if !module.registers().is_on() {
        let hint = if assume_init { "" } else { "; if it began after init, add --assume-init" };
        eprintln!("warning: the trace leaves the display off, so the picture is dark{hint}");
    } else if !module.is_lit() {
        eprintln!(
            "warning: the trace leaves the GPIO pin low, so this board has no panel supply and is dark"
        );
    } else if usually_needs_its_pump(glass.chip()) && !module.registers().is_pump_on() {
        eprintln!(
            "warning: the charge pump is off, so a module that it feeds stays dark, as most boards would"
        );
    }

    let picture = module.picture();
    if let Some(path) = &pgm {
        fs::write(path, picture.to_pgm()).map_err(|error| at(path, error))?;
    }
    if let Some(path) = &png {
        File::create(path).and_then(|file| picture.write_png(file, 1)).map_err(|error| at(path, error))?;
    }
    if pgm.is_none() && png.is_none() {
        writeln!(io::stdout(), "{}", picture.framed())?;
    }
    Ok(())
}

/// Many SH1107 boards carry a boost converter of their own.
fn usually_needs_its_pump(chip: Chip) -> bool {
    chip.has_pump() && chip != Chip::Sh1107
}

fn names() -> String {
    Glass::ALL.iter().map(Glass::name).collect::<Vec<_>>().join(", ")
}

#[derive(Default)]
struct Offsets {
    column: Option<u32>,
    row: Option<u32>,
}

/// The module of this name, or a glass of the chip and size that it spells.
fn glass(name: &str, offsets: Offsets) -> Result<Glass, String> {
    let spelled = || {
        let (chip, size) = name.split_once('_')?;
        let chip = Chip::ALL.iter().find(|known| format!("{known:?}").eq_ignore_ascii_case(chip))?;
        let (width, height) = size.split_once(['x', 'X'])?;
        Some((*chip, width.parse::<u32>().ok()?, height.parse::<u32>().ok()?))
    };
    let named = Glass::from_name(name);
    let (chip, width, height) = named
        .map(|glass| (glass.chip(), glass.size().width, glass.size().height))
        .or_else(spelled)
        .ok_or_else(|| {
            format!("unknown panel {name:?}; give a chip and a size, or choose one of: {}", names())
        })?;
    let largest = chip.size();
    let does_not_fit =
        || format!("that does not fit the chip's {} x {} pixels", largest.width, largest.height);
    if !(1..=largest.width).contains(&width) || !(1..=largest.height).contains(&height) {
        return Err(does_not_fit());
    }
    let spare_columns = largest.width - width;
    let spare_rows = largest.height - height;
    if offsets.column > Some(spare_columns) || offsets.row > Some(spare_rows) {
        return Err(does_not_fit());
    }

    // The SH1107 scans along x, so its scan lines are the columns.
    let is_sh1107 = chip == Chip::Sh1107;
    let place_columns = |glass: Glass, offset: u32| {
        let to_the_right = spare_columns - offset;
        if is_sh1107 { glass.with_first_line(to_the_right) } else { glass.with_first_segment(to_the_right) }
    };
    let place_rows = |glass: Glass, offset: u32| {
        if is_sh1107 { glass.with_first_segment(offset) } else { glass.with_first_line(offset) }
    };
    let usual = |spare: u32| if is_sh1107 { spare / 2 } else { 0 };
    let mut glass = named.unwrap_or_else(|| {
        place_rows(place_columns(Glass::new(chip, width, height), usual(spare_columns)), usual(spare_rows))
    });
    if let Some(offset) = offsets.column {
        glass = place_columns(glass, offset);
    }
    if let Some(offset) = offsets.row {
        glass = place_rows(glass, offset);
    }
    Ok(glass)
}

/// A device or a pipe tells no size, so no more than the limit is ever read.
fn read(path: &Path, max_mib: u32) -> io::Result<Vec<u8>> {
    let (file, limit, mut contents) = (File::open(path)?, u64::from(max_mib) << 20, Vec::new());
    if file.metadata()?.len() > limit || file.take(limit + 1).read_to_end(&mut contents)? as u64 > limit {
        return Err(io::Error::other(format!(
            "this is more than the limit of {max_mib} MiB; raise it with --max-mib"
        )));
    }
    Ok(contents)
}

fn at(path: &Path, error: impl Error) -> String {
    format!("{}: {error}", path.display())
}

/// One line for each kind of mistake, with its first case.
fn warn(violations: &[Violation]) {
    let mut kinds: Vec<(&Violation, usize)> = Vec::new();
    for violation in violations {
        match kinds.iter_mut().find(|(first, _)| first.message == violation.message) {
            Some((_, count)) => *count += 1,
            None => kinds.push((violation, 1)),
        }
    }
    for (first, count) in kinds {
        let others = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
        eprintln!("warning: {first}{others}");
    }
}
