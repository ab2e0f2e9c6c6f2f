//! Turns a recorded byte trace into the picture that the glass would show.

use std::{
    error::Error,
    fs,
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use lexopt::prelude::*;
use ssd13xx::sim::{Glass, Module, Trace, Violation};

const USAGE: &str = "\
Turns a recorded byte trace into the picture that the glass would show.

Usage: replay PANEL TRACE [--pgm FILE] [--png FILE]

  PANEL       the module, such as ssd1306_128x64
  TRACE       a text file: lines of C and command bytes, or D and data bytes, in hex
  --pgm FILE  write the picture as plain PGM, levels 0 to 15
  --png FILE  write the picture as PNG
  -h, --help  print this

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
    let names = Glass::ALL.iter().map(Glass::name).collect::<Vec<_>>().join(", ");
    let (mut positional, mut pgm, mut png) = (Vec::new(), None, None);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("pgm") => pgm = Some(PathBuf::from(parser.value()?)),
            Long("png") => png = Some(PathBuf::from(parser.value()?)),
            Short('h') | Long("help") => return Ok(writeln!(io::stdout(), "{USAGE}\n\nPanels: {names}")?),
            Value(value) => positional.push(value),
            _ => return Err(format!("{}; try --help", argument.unexpected()).into()),
        }
    }
    let [panel, path] = &positional[..] else {
        return Err(format!("give a panel and a trace\n\n{USAGE}").into());
    };
    let (panel, path) = (panel.to_string_lossy(), Path::new(path));
    let glass = Glass::from_name(&panel).ok_or(format!("unknown panel {panel:?}; choose one of: {names}"))?;

    let contents = fs::read(path).map_err(|error| at(path, error))?;
    let trace = Trace::from_file_contents(&contents).map_err(|error| at(path, error))?;
    let module = Module::replay(glass, &trace);
    warn(&module.take_violations());
    if !module.is_lit() {
        eprintln!("warning: the trace leaves the display off, so the picture is dark");
    }

    let picture = module.picture();
    if let Some(path) = &pgm {
        fs::write(path, picture.to_pgm()).map_err(|error| at(path, error))?;
    }
    if let Some(path) = &png {
        fs::File::create(path)
            .and_then(|file| picture.write_png(file, 1))
            .map_err(|error| at(path, error))?;
    }
    if pgm.is_none() && png.is_none() {
        write!(io::stdout(), "{}", picture.to_terminal(io::stdout().is_terminal()))?;
    }
    Ok(())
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
