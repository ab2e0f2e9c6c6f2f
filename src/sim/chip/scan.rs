//! From RAM, through the COM and SEG outputs, to the glass.

use std::vec::Vec;

use super::{
    Chip, Glass,
    controller::{Controller, NOISE},
};

/// The COM pin that scan line `line` of `lines` comes out on.
fn com_pin(line: usize, lines: usize, alternative: bool, swapped: bool) -> usize {
    let pin = if alternative { line / 2 + lines / 2 * (line % 2) } else { line };
    if swapped { pin ^ 32 } else { pin }
}

impl Controller {
    /// The RAM row that a scan line shows; none if the line is dark.
    fn ram_row(&self, line: usize) -> Option<usize> {
        let (registers, lines) = (&self.registers, self.chip.scan_lines());
        let (reversed, offset) =
            (registers.reverses_scan(), registers.byte(if self.chip == Chip::Ssd1327 { 0xA2 } else { 0xD3 }));
        let multiplex = registers.multiplex();
        let position = if reversed { multiplex - 1 + lines - line } else { line };
        let mut row = Some((position + usize::from(offset)) % lines).filter(|&row| row < multiplex)?;
        if registers.byte(0xD6) & 1 != 0 {
            row /= 2;
        }
        let (top, moving) = registers.vertical_area();
        if (top..top + moving).contains(&row) {
            row = top + (row - top + self.motion.rows_moved) % moving;
        }
        Some((row + usize::from(registers.start_line())) % lines)
    }

    /// What a lit `glass` shows, row by row from the top left, each pixel with its noise mark.
    pub fn scan(&self, glass: &Glass) -> Vec<u8> {
        let (registers, lines) = (&self.registers, self.chip.scan_lines());
        let (alternative, swapped, all_off, inverted) = match self.chip {
            Chip::Ssd1327 => (
                registers.byte(0xA0) & 0x40 != 0,
                false,
                registers.byte(0xA4) == 0xA6,
                registers.byte(0xA4) == 0xA7,
            ),
            // It has no register for the order of its pins, so any glass is wired to suit them.
            Chip::Sh1107 => (glass.alternative, false, false, registers.byte(0xA6) == 0xA7),
            _ => {
                let pins = registers.byte(0xDA);
                (
                    pins & 0x10 != 0,
                    pins & 0x20 != 0 && self.chip != Chip::Sh1106,
                    false,
                    registers.byte(0xA6) == 0xA7,
                )
            }
        };
        let segments = self.chip.segments();
        let all_on = registers.byte(0xA4) == 0xA5;
        let mut row_on_pin = std::vec![None; lines];
        for line in 0..lines {
            row_on_pin[com_pin(line, lines, alternative, swapped)] = self.ram_row(line);
        }

        // Upright is the way that a reversed scan and reversed segments show RAM.
        let mut pixels = Vec::with_capacity(glass.width * glass.height);
        for below in (0..glass.height).rev() {
            pixels.extend((0..glass.width).rev().map(|to_the_right| {
                let [segment, line] = self.chip.across_and_down(to_the_right, below);
                match row_on_pin[com_pin(glass.first_line + line, lines, glass.alternative, glass.swapped)] {
                    Some(_) if all_on => 15,
                    Some(row) if !all_off => {
                        self.ram[row * segments + glass.first_segment + segment]
                            ^ if inverted { 15 } else { 0 }
                    }
                    _ => 0,
                }
            }));
        }
        pixels
    }

    pub fn shows_noise(&self, glass: &Glass) -> bool {
        self.scan(glass).iter().any(|pixel| pixel & NOISE != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::violation::Log, *};

    /// The examples of the SSD1306 and SSD1327 datasheets.
    #[test]
    fn scan_lines_show_the_rows_of_the_datasheet_examples() {
        type Lines = &'static [(usize, Option<usize>)];
        let examples: [(Chip, &[u8], Lines); 7] = [
            (Chip::Ssd1306, &[0xA8, 55, 0xD3, 8], &[(0, Some(8)), (47, Some(55)), (48, None), (56, Some(0))]),
            (Chip::Ssd1306, &[0xA8, 55, 0x48], &[(0, Some(8)), (55, Some(63)), (56, None)]),
            (Chip::Ssd1306, &[0xC8, 0xD3, 8], &[(0, Some(7)), (7, Some(0)), (8, Some(63)), (63, Some(8))]),
            (
                Chip::Ssd1306,
                &[0xA8, 47, 0xC8, 0xD3, 8, 0x50],
                &[(7, None), (8, Some(63)), (55, Some(16)), (56, None)],
            ),
            (
                Chip::Ssd1327,
                &[0xA8, 89, 0xA2, 40],
                &[(0, Some(40)), (50, None), (88, Some(0)), (127, Some(39))],
            ),
            (Chip::Ssd1327, &[0xA8, 89, 0xA1, 40], &[(87, Some(127)), (88, Some(0)), (90, None)]),
            (Chip::Ssd1327, &[0xA0, 0x10, 0xA1, 120], &[(119, Some(0)), (120, Some(127)), (121, Some(126))]),
        ];
        for (chip, commands, lines) in examples {
            let mut controller = Controller::new(chip);
            for &byte in commands {
                controller.command_byte(byte, &mut Log::default());
            }
            for &(line, row) in lines {
                assert_eq!(controller.ram_row(line), row, "{chip:?} {commands:02X?}, line {line}");
            }
        }
    }

    #[test]
    fn scan_lines_reach_the_pins_of_the_datasheet_diagrams() {
        let pins = |alternative, swapped| [0, 1, 2, 63].map(|line| com_pin(line, 64, alternative, swapped));
        assert_eq!(pins(false, false), [0, 1, 2, 63]);
        assert_eq!(pins(false, true), [32, 33, 34, 31]);
        assert_eq!(pins(true, false), [0, 32, 1, 63]);
        assert_eq!(pins(true, true), [32, 0, 33, 31]);
    }
}
