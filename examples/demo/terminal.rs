//! Fits a picture to the terminal.

use std::io::{self, IsTerminal};

use embedded_graphics::prelude::*;
use ssd13xx::sim::Picture;

/// The picture in a frame: in blocks, or in braille dots where the terminal is too narrow for that.
pub fn framed(picture: &Picture) -> String {
    let width = picture.size().width;
    let columns =
        terminal_size::terminal_size_of(io::stdout()).map_or(u32::MAX, |(columns, _)| columns.0.into());
    let color = io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let (text, width) = if width + 2 <= columns {
        (picture.to_terminal(color), width)
    } else {
        (braille(picture), width.div_ceil(2))
    };
    let edge = "─".repeat(width as usize);
    let rows: Vec<String> = text.lines().map(|line| format!("│{line}│\n")).collect();
    format!("┌{edge}┐\n{}└{edge}┘", rows.concat())
}

fn braille(picture: &Picture) -> String {
    /// Where each bit of a braille character lies in its cell.
    const DOTS: [(u32, u32); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
    let mut text = String::new();
    for y in (0..picture.size().height).step_by(4) {
        for x in (0..picture.size().width).step_by(2) {
            let lit = |&(right, down): &(u32, u32)| picture.level(x + right, y + down) >= Some(8);
            let dots = DOTS.iter().rev().fold(0, |dots, dot| dots << 1 | u32::from(lit(dot)));
            text.extend(char::from_u32(0x2800 + dots));
        }
        text.push('\n');
    }
    text
}
