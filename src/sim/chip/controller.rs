//! The chip's command parser, pointers and RAM.

use std::{ops::RangeInclusive, vec::Vec};

use super::{Chip, Registers, Rule, opcodes, scroll::Motion, violation::Log};

/// Marks a RAM pixel that holds noise. Its grey level is in the low nibble.
pub const NOISE: u8 = 0x80;

/// A RAM pointer and the window that it moves in.
#[derive(Debug)]
struct Pointer {
    at: usize,
    window: RangeInclusive<usize>,
}

impl Pointer {
    fn over(window: RangeInclusive<usize>) -> Self {
        Self { at: *window.start(), window }
    }

    /// Moves on, and says whether that wrapped.
    fn step(&mut self, count: usize) -> bool {
        let wraps = self.at == *self.window.end();
        self.at = if wraps { *self.window.start() } else { (self.at + 1) % count };
        wraps
    }
}

#[derive(Debug)]
pub struct Controller {
    pub chip: Chip,
    pub registers: Registers,
    /// One entry a pixel, a scan line at a time, in the order of the SEG outputs.
    pub ram: Vec<u8>,
    pub motion: Motion,
    column: Pointer,
    line: Pointer,
    /// The bytes so far of a command that lacks arguments.
    unfinished: Vec<u8>,
    /// What the last read fetched. Each gives that of the one before, so the first is a dummy.
    fetched: u8,
}

impl Controller {
    pub fn new(chip: Chip) -> Self {
        let mut controller = Self::after_reset(chip, std::vec![0; chip.segments() * chip.scan_lines()]);
        controller.fill_with_noise(&mut fastrand::Rng::with_seed(0));
        controller
    }

    fn after_reset(chip: Chip, ram: Vec<u8>) -> Self {
        let (columns, lines) = chip.addresses();
        Self {
            chip,
            registers: Registers::after_reset(chip),
            ram,
            motion: Motion::default(),
            column: Pointer::over(0..=columns - 1),
            line: Pointer::over(0..=lines - 1),
            unfinished: Vec::new(),
            fetched: 0xA5,
        }
    }

    /// A reset leaves RAM as it is.
    pub fn reset(&mut self) {
        *self = Self::after_reset(self.chip, std::mem::take(&mut self.ram));
    }

    pub fn fill_with_noise(&mut self, random: &mut fastrand::Rng) {
        random.fill(&mut self.ram);
        let gray = self.chip == Chip::Ssd1327;
        self.ram
            .iter_mut()
            .for_each(|pixel| *pixel = NOISE | if gray { *pixel & 15 } else { (*pixel & 1) * 15 });
    }

    /// The line and the column that the next data byte goes to.
    pub fn pointer(&self) -> (usize, usize) {
        (self.line.at, self.column.at)
    }

    pub fn awaits_arguments(&self) -> bool {
        !self.unfinished.is_empty()
    }

    /// Takes a byte with D/C low, and returns the command that it completes.
    pub fn command_byte(&mut self, byte: u8, log: &mut Log) -> Option<Vec<u8>> {
        if self.registers.is_locked() && self.unfinished.is_empty() && byte != 0xFD {
            return None;
        }
        self.unfinished.push(byte);
        match opcodes::arguments(self.chip, self.unfinished[0]) {
            Some(arguments) if self.unfinished.len() <= arguments => None,
            Some(_) => {
                let command = std::mem::take(&mut self.unfinished);
                self.execute(&command, log);
                Some(command)
            }
            None => {
                self.unfinished.clear();
                log.command(Rule::UnknownOpcode, &[byte], "the chip has no such opcode");
                None
            }
        }
    }

    fn execute(&mut self, command: &[u8], log: &mut Log) {
        if !opcodes::is_valid(self.chip, command) {
            log.command(Rule::OutOfRange, command, "a value is out of range");
        }
        if self.address(command, log) {
            return;
        }
        match (self.chip, command) {
            (_, [0x26 | 0x27 | 0x29 | 0x2A | 0x2C | 0x2D, _, ..]) => {
                self.motion.set_up(command, &self.registers, &mut self.ram, log);
                return;
            }
            (_, [0x2F]) => self.motion.check_start(&self.registers, log),
            // No datasheet says that stopping a vertical scroll undoes it.
            (Chip::Ssd1327, [0xA1, _]) | (_, [0x40..=0x7F]) if !self.registers.is_scrolling() => {
                self.motion.rows_moved = 0;
            }
            _ => {}
        }
        self.registers.store(command);
    }

    /// Carries out a pointer command. False if it is none.
    fn address(&mut self, command: &[u8], log: &mut Log) -> bool {
        let (columns, lines) = self.chip.addresses();
        let window = |first: u8, last: u8, count| {
            Pointer::over(usize::from(first) % count..=usize::from(last) % count)
        };
        match (self.chip, command) {
            (_, &[0x15 | 0x21, first, last]) => self.column = window(first, last, columns),
            (_, &[0x75 | 0x22, first, last]) => self.line = window(first, last, lines),
            (Chip::Ssd1327, _) => return false,
            (_, &[low @ 0x00..=0x0F]) => self.column.at = self.column.at & 0xF0 | usize::from(low),
            (_, &[high @ 0x10..=0x1F]) => self.column.at = self.column.at & 0x0F | usize::from(high << 4),
            (_, &[page @ 0xB0..=0xBF]) => self.line.at = usize::from(page & 15),
            _ => return false,
        }
        match (command.len() == 1, self.in_page_mode()) {
            (true, false) => {
                log.command(Rule::MixedAddressing, command, "a page-mode command outside page mode")
            }
            (false, true) => log.command(Rule::MixedAddressing, command, "a window command in page mode"),
            _ => {}
        }
        true
    }

    /// The SH1107 takes the page-mode commands in its vertical mode too.
    fn in_page_mode(&self) -> bool {
        self.chip.is_sh110x() || self.registers.byte(0x20) & 0x02 != 0
    }

    /// Takes a byte with D/C high.
    pub fn data_byte(&mut self, byte: u8, log: &mut Log) {
        if self.registers.is_locked() {
            return;
        }
        if !self.unfinished.is_empty() {
            return log.command(
                Rule::UnfinishedCommand,
                &self.unfinished,
                "data came in the middle of a command",
            );
        }
        if self.chip == Chip::Ssd1327 && self.registers.byte(0xAB) & 1 == 0 {
            return log.event(Rule::Unpowered, "data came while the core regulator was off");
        }
        if self.registers.is_scrolling() {
            log.event(Rule::WriteWhileScrolling, "RAM was written while the chip scrolled");
        }
        let (columns, lines) = self.chip.addresses();
        if self.column.at >= columns {
            log.event(Rule::PointerOverrun, "data ran past the last column");
            self.column.at = 0;
        }
        self.write(byte);
        if self.chip == Chip::Sh1107 {
            return self.step_one_pointer();
        }

        let downwards = if self.chip == Chip::Ssd1327 {
            self.registers.byte(0xA0) & 4
        } else {
            self.registers.byte(0x20) & 1
        };
        if self.in_page_mode() {
            // The datasheets wrap at the "column end address", so a leftover range may bind here too.
            if self.column.window == (0..=columns - 1) || self.column.at != *self.column.window.end() {
                self.column.at += 1;
            } else {
                self.column.at = *self.column.window.start();
            }
        } else if downwards != 0 {
            if self.line.step(lines) {
                self.column.step(columns);
            }
        } else if self.column.step(columns) {
            self.line.step(lines);
        }
    }

    /// The SH1107 goes round a page, or in vertical mode round a column, and never on to the next.
    fn step_one_pointer(&mut self) {
        let (columns, lines) = self.chip.addresses();
        if self.registers.byte(0x20) == 0x21 {
            self.line.step(lines);
        } else {
            self.column.step(columns);
        }
    }

    fn write(&mut self, byte: u8) {
        if self.chip == Chip::Ssd1327 {
            let at = self.line.at * self.chip.segments() + 2 * self.registers.place_of(self.column.at);
            let byte = if self.registers.byte(0xA0) & 0x02 == 0 { byte } else { byte.rotate_left(4) };
            self.ram[at..][..2].copy_from_slice(&[byte & 0x0F, byte >> 4]);
        } else {
            for (bit, at) in self.pixels_of_a_byte().into_iter().enumerate() {
                self.ram[at] = (byte >> bit & 1) * 15;
            }
        }
    }

    /// Where the bits at a mono chip's pointers lie. The order of the segments applies as a byte is written, not as RAM
    /// is shown.
    fn pixels_of_a_byte(&self) -> [usize; 8] {
        let segments = self.chip.segments();
        let column = self.column.at.min(self.chip.addresses().0 - 1);
        let is_reversed = self.registers.reverses_segments();
        std::array::from_fn(|bit| {
            let [segment, line] = self.chip.across_and_down(column, 8 * self.line.at + bit);
            line * segments + if is_reversed { segments - 1 - segment } else { segment }
        })
    }

    /// The SH1107's ends in its number. The SH1106's datasheet leaves bits 3 to 5 open, and they are all set here.
    pub fn status(&self) -> u8 {
        u8::from(!self.registers.is_on()) << 6 | if self.chip == Chip::Sh1107 { 0x07 } else { 0x38 }
    }

    /// Reads from the RAM of an SH1106 or SH1107.
    pub fn read_data(&mut self) -> u8 {
        let byte = (0..8).zip(self.pixels_of_a_byte()).map(|(bit, at)| (self.ram[at] & 1) << bit).sum();
        if self.chip == Chip::Sh1107 {
            self.step_one_pointer();
        } else {
            self.column.at += 1;
        }
        std::mem::replace(&mut self.fetched, byte)
    }

    /// Lets one frame pass, and says whether the picture moved.
    pub fn show_frame(&mut self) -> bool {
        self.motion.show_frame(&self.registers, &mut self.ram)
    }
}
