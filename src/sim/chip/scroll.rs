//! The chip's own scrolling.

use std::ops::RangeInclusive;

use super::{
    Chip::{self, *},
    Registers, Rule,
    violation::Log,
};

/// A scroll setup command, read.
#[derive(Clone, Debug)]
pub struct Setup {
    rightwards: bool,
    columns_per_step: u8,
    /// None for a command with no vertical part.
    rows_per_step: Option<u8>,
    frames_per_step: u32,
    lines: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

#[derive(Debug, Default)]
pub struct Motion {
    setup: Option<Setup>,
    frames: u32,
    pub rows_moved: usize,
}

impl Setup {
    /// `None` if an argument is out of range.
    pub fn parse(chip: Chip, command: &[u8]) -> Option<Self> {
        let &[opcode, first, top, interval, bottom, ref tail @ ..] = command else { return None };
        let (column_count, line_count) = chip.addresses();
        let last = column_count as u8 - 1;
        let vertical = matches!(opcode, 0x29 | 0x2A);
        let (columns_per_step, rows_per_step, left, right) = match (chip, vertical, first, tail) {
            (Ssd1305, false, 0..=4, []) => (first, None, 0, last),
            (Ssd1305, true, 0..=4, &[rows]) => (first, Some(rows), 0, last),
            (Ssd1306, false, 0, [0x00, 0xFF]) => (1, None, 0, last),
            (Ssd1306 | Ssd1306B, true, 0, &[rows]) => (1, Some(rows), 0, last),
            (Ssd1306B | Ssd1315, false, 0, &[left, right])
            | (Ssd1309, false, 0, &[0, left, right])
            | (Ssd1327, false, 0, &[left, right, 0]) => (1, None, left, right),
            (Ssd1309 | Ssd1315, true, 0 | 1, &[rows, left, right]) => (first, Some(rows), left, right),
            _ => return None,
        };
        let frames_per_step =
            *chip.scroll_intervals().get(usize::from(interval)).filter(|&&frames| frames > 0)?;
        let valid = top <= bottom
            && usize::from(bottom) < line_count
            && left <= right
            && right <= last
            && rows_per_step.is_none_or(|rows| rows < 64);
        valid.then(|| Self {
            rightwards: matches!(opcode, 0x26 | 0x29 | 0x2C),
            columns_per_step,
            rows_per_step,
            frames_per_step,
            lines: top.into()..=bottom.into(),
            columns: left.into()..=right.into(),
        })
    }

    /// A sideways step moves RAM itself.
    fn shift(&self, registers: &Registers, ram: &mut [u8]) {
        let (rows_per_line, pixels_per_column) = if registers.chip == Ssd1327 { (1, 2) } else { (8, 1) };
        let (a, b) = (registers.place_of(*self.columns.start()), registers.place_of(*self.columns.end()));
        let segments = a.min(b) * pixels_per_column..(a.max(b) + 1) * pixels_per_column;
        let distance = usize::from(self.columns_per_step) % segments.len();
        let to_higher_segments = self.rightwards != registers.reverses_segments();
        for row in self.lines.start() * rows_per_line..(self.lines.end() + 1) * rows_per_line {
            let ring = &mut ram[row * registers.chip.segments()..][segments.clone()];
            if to_higher_segments { ring.rotate_right(distance) } else { ring.rotate_left(distance) }
        }
    }
}

impl Motion {
    pub fn set_up(&mut self, command: &[u8], registers: &Registers, ram: &mut [u8], log: &mut Log) {
        if registers.is_scrolling() {
            log.command(Rule::WriteWhileScrolling, command, "a scroll was set up while the chip scrolled");
        }
        match (command[0], Setup::parse(registers.chip, command)) {
            // These two shift RAM once, at once.
            (0x2C | 0x2D, Some(setup)) => setup.shift(registers, ram),
            (0x2C | 0x2D, None) => {}
            (_, setup) => (self.setup, self.frames) = (setup, 0),
        }
    }

    pub fn check_start(&self, registers: &Registers, log: &mut Log) {
        let (top, rows) = registers.vertical_area();
        match self.setup {
            None => log.command(Rule::OutOfRange, &[0x2F], "a scroll was started with no valid setup"),
            Some(Setup { rows_per_step: Some(step), .. })
                if top + rows > registers.multiplex()
                    || usize::from(step.max(registers.start_line())) >= rows =>
            {
                log.command(Rule::OutOfRange, &[0x2F], "the vertical scroll does not fit its area");
            }
            Some(_) => {}
        }
    }

    /// Lets one frame pass, and says whether the picture moved.
    pub fn show_frame(&mut self, registers: &Registers, ram: &mut [u8]) -> bool {
        let Some(setup) = self.setup.clone().filter(|_| registers.is_scrolling()) else {
            return false;
        };
        self.frames += 1;
        if self.frames < setup.frames_per_step {
            return false;
        }
        self.frames = 0;
        self.rows_moved += usize::from(setup.rows_per_step.unwrap_or(0));
        setup.shift(registers, ram);
        true
    }
}
