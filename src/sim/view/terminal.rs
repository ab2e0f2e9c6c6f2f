//! Pictures as text for a terminal.

use std::{fmt::Write as _, format, io, string::String, vec::Vec};

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::{Picture, Sight};

/// Where each bit of a braille character lies in its cell.
const DOTS: [(u32, u32); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];

/// A grey of the 256-colour palette, which has black, and then 24 greys from 232.
fn shade(gray: u8) -> u16 {
    if gray == 0 { 16 } else { 234 + u16::from(gray) * 21 / 255 }
}

/// The columns and rows of standard output, if that is a terminal.
pub fn room() -> Option<Size> {
    terminal_size::terminal_size_of(io::stdout())
        .map(|(columns, rows)| Size::new(columns.0.into(), rows.0.into()))
}

fn has_color() -> bool {
    supports_color::on(supports_color::Stream::Stdout).is_some()
}

impl Sight {
    fn blocks(&self, color: bool) -> String {
        let (mut text, Size { width, height }) = (String::new(), self.picture.size());
        for y in (0..height).step_by(2) {
            let mut pen = None;
            for x in 0..width {
                let pair = [y, y + 1].map(|y| self.picture.level(x, y).unwrap_or(0));
                if color && pen.replace(pair) != Some(pair) {
                    let [upper, lower] = pair.map(|level| shade(self.gray(level)));
                    let _ = write!(text, "\x1b[38;5;{upper};48;5;{lower}m");
                }
                text.push(match pair {
                    _ if color => '▀',
                    [0, 0] => ' ',
                    [8..16, 0..4] => '▀',
                    [0..4, 8..16] => '▄',
                    [upper, lower] => ['░', '▒', '▓', '█'][usize::from(upper + lower) / 8],
                });
            }
            text.push_str(if color { "\x1b[0m\n" } else { "\n" });
        }
        text
    }

    /// Eight dots to a character, each for a square of pixels with this `side`.
    fn braille(&self, color: bool, side: u32) -> String {
        let (mut text, Size { width, height }) = (String::new(), self.picture.size());
        let is_lit = |x: u32, y: u32| {
            (0..side * side)
                .any(|at| self.picture.level(x * side + at % side, y * side + at / side) >= Some(8))
        };
        for y in (0..height.div_ceil(side)).step_by(4) {
            if color {
                let _ = write!(text, "\x1b[38;5;{};48;5;16m", shade(self.light));
            }
            for x in (0..width.div_ceil(side)).step_by(2) {
                let dots = DOTS
                    .iter()
                    .rev()
                    .fold(0, |dots, dot| dots << 1 | u32::from(is_lit(x + dot.0, y + dot.1)));
                text.extend(char::from_u32(0x2800 + dots));
            }
            text.push_str(if color { "\x1b[0m\n" } else { "\n" });
        }
        text
    }

    /// The lines of the picture in a frame, as large as fits `room`.
    pub fn framed(&self, color: bool, room: Size) -> Vec<String> {
        let Size { width, height } = self.picture.size();
        let fits = |across: u32, down: u32, more_lines: u32| {
            width.div_ceil(across) + 2 <= room.width && height.div_ceil(down) + more_lines <= room.height
        };
        let has_blocks = fits(1, 2, 2);
        // A picture that is shrunk takes a line to say so.
        let side = (1..8).find(|&side| fits(2 * side, 4 * side, if side == 1 { 2 } else { 3 })).unwrap_or(8);
        let text = if has_blocks { self.blocks(color) } else { self.braille(color, side) };
        let edge = "─".repeat(if has_blocks { width } else { width.div_ceil(2 * side) } as usize);
        let rows = text.lines().map(|line| format!("│{line}│"));
        let note = (side > 1).then(|| {
            let size = if side == 2 { "Halved".into() } else { format!("Shrunk to 1/{side}") };
            format!("{size} to fit: enlarge the terminal to see every pixel.")
                .chars()
                .take(room.width as usize)
                .collect()
        });
        [format!("┌{edge}┐")].into_iter().chain(rows).chain([format!("└{edge}┘")]).chain(note).collect()
    }
}

impl Picture {
    fn at_full_light(&self) -> Sight {
        Sight { picture: self.clone(), light: u8::MAX }
    }

    /// Returns the picture as block characters, with two rows of pixels per line.
    ///
    /// With `color`, ANSI codes show the grey levels. Without it, shaded blocks do.
    #[must_use]
    pub fn to_terminal(&self, color: bool) -> String {
        self.at_full_light().blocks(color)
    }

    /// Returns the picture with a border around it, ready to print. It uses block characters, or braille dots if the
    /// terminal is too narrow for those.
    #[must_use]
    pub fn framed(&self) -> String {
        let columns = room().map_or(u32::MAX, |room| room.width);
        self.at_full_light().framed(has_color(), Size::new(columns, u32::MAX)).join("\n")
    }
}

/// Keeps a picture at the top of the terminal, above whatever else the program prints.
///
/// It changes no mode of the terminal and puts the cursor back each time, so there is nothing to undo
/// if the program is stopped.
#[derive(Debug, Default)]
pub struct Pane {
    rows: usize,
}

impl Pane {
    /// The codes that show `sight` with a line of `status` under it.
    pub fn show(&mut self, sight: &Sight, status: &str, room: Size) -> String {
        let mut lines = sight.framed(has_color(), room.saturating_sub(Size::new(1, 2)));
        lines.push(status.chars().take(room.width.saturating_sub(1) as usize).collect());
        let mut codes = String::new();
        if lines.len() > self.rows {
            // What is on the screen goes to the scrollback, and the cursor under the picture.
            self.rows = lines.len();
            let _ = write!(codes, "{}\x1b[{};1H", "\n".repeat(room.height as usize), self.rows + 1);
        }
        lines.resize(self.rows, String::new());
        codes.push_str("\x1b7");
        for (row, line) in (1..room.height).zip(lines) {
            let _ = write!(codes, "\x1b[{row};1H{line}\x1b[K");
        }
        codes + "\x1b8"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_that_is_halved_says_so_and_still_fits() {
        let gray = Picture::new(Size::new(128, 96)).at_full_light();
        let lines = gray.framed(false, Size::new(79, 22));
        assert_eq!((lines.len(), lines[14].starts_with("Halved to fit")), (15, true));
        for room in [Size::new(66, 26), Size::new(130, 50)] {
            assert!(gray.framed(false, room).last().is_some_and(|line| line.starts_with('└')));
        }
    }
}
