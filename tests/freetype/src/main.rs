//! Holds `include_font!` to FreeType, on Debian's fonts. Given a folder, it writes a sample sheet of each there.

mod fonts;
mod shape;
mod sheet;

use std::{collections::BTreeMap, env, path::PathBuf, process::ExitCode};

use fonts::{Case, Kind};
use shape::{Oracle, Shape};

/// The page that states the shares.
const MANUAL: &str = include_str!("../README.md");

/// An outline that passes through a pixel's centre covers at least this many 255ths of it.
const CORNER: u8 = 32;

#[derive(Default)]
struct Tally {
    glyphs: usize,
    equal: usize,
}

/// The pixels that only we light, and that neither lie on the outline nor stand for a neighbour of FreeType's.
fn strays(theirs: &Shape, ours: &Shape, on_the_outline: &Shape) -> usize {
    let is_moved = |&(x, y): &(i32, i32)| {
        theirs
            .lit
            .difference(&ours.lit)
            .any(|lacking| (lacking.0 - x).abs() <= 1 && (lacking.1 - y).abs() <= 1)
    };
    ours.lit.difference(&theirs.lit).filter(|at| !on_the_outline.lit.contains(at) && !is_moved(at)).count()
}

fn compare(library: &freetype::Library, case: &Case, sheets: Option<&PathBuf>) -> Result<Tally, String> {
    let name = format!("{} at {}", case.path.rsplit('/').next().unwrap_or_default(), case.size);
    let oracle = Oracle::new(library, case);
    // Some bitmap fonts give the joiners a cell, and we give them no room.
    let is_drawn =
        |character: char| !character.is_control() && !('\u{200B}'..='\u{200F}').contains(&character);
    let characters: Vec<char> = case.characters.clone().filter(|&c| is_drawn(c) && oracle.has(c)).collect();
    let pairs: Vec<[Shape; 2]> = characters.iter().map(|&c| [oracle.mono(c), shape::ours(case, c)]).collect();
    if let Some(folder) = sheets {
        let file = format!("{name} from {:X}.png", u32::from(*case.characters.start()));
        sheet::write(&folder.join(file), case.size, &pairs).map_err(|error| error.to_string())?;
    }

    let differing: Vec<_> =
        characters.iter().zip(&pairs).filter(|(_, [theirs, ours])| theirs != ours).collect();
    let tally = Tally { glyphs: pairs.len(), equal: pairs.len() - differing.len() };
    let least_tenths = match case.kind {
        Kind::Bitmaps | Kind::PixelOutlines => 10,
        Kind::Hinted | Kind::Autohinted => 9,
        Kind::Thin => 0,
    };
    if tally.glyphs == 0 || 10 * tally.equal < least_tenths * tally.glyphs {
        return Err(format!("{name}: only {} of {} glyphs are equal", tally.equal, tally.glyphs));
    }
    for (&character, [theirs, ours]) in differing {
        let is_wrong = match case.kind {
            Kind::Thin => !ours.lit.is_subset(&oracle.near_ink(character)),
            _ => strays(theirs, ours, &oracle.covered(character, CORNER)) > 0,
        };
        if is_wrong || theirs.advance != ours.advance {
            return Err(format!("{name}: {character:?} has a stray pixel or another advance"));
        }
    }
    Ok(tally)
}

fn main() -> ExitCode {
    let library = freetype::Library::init().unwrap();
    let sheets = env::args_os().nth(1).map(PathBuf::from);
    let mut totals = BTreeMap::<Kind, Tally>::new();
    let mut failures = Vec::new();
    for case in fonts::all() {
        match compare(&library, &case, sheets.as_ref()) {
            Ok(tally) => {
                let total = totals.entry(case.kind).or_default();
                total.glyphs += tally.glyphs;
                total.equal += tally.equal;
            }
            Err(failure) => failures.push(failure),
        }
    }
    for (kind, Tally { glyphs, equal }) in totals {
        let cells = format!("| {glyphs} | {}% |", 100 * equal / glyphs);
        println!("{kind:?} {cells}");
        if kind != Kind::Thin && !MANUAL.contains(&cells) {
            failures.push(format!("README.md has other figures for {kind:?}"));
        }
    }
    failures.iter().for_each(|failure| println!("FAILED: {failure}"));
    ExitCode::from(u8::from(!failures.is_empty()))
}
