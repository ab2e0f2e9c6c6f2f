//! The settings that a chip holds.

use std::{fmt, vec::Vec};

use super::Chip::{self, *};

const LINEAR_GRAY: [u8; 15] = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28];

/// A snapshot of a controller's registers. It does not include the RAM pointers or the scroll setup.
#[derive(Clone, PartialEq, Eq)]
pub struct Registers {
    pub(super) chip: Chip,
    /// Indexed by opcode, and empty where there is no such register. Several are read for every byte that arrives.
    values: Vec<Vec<u8>>,
}

impl Registers {
    pub(in crate::sim) fn after_reset(chip: Chip) -> Self {
        const MONO: &[&[u8]] = &[
            &[0xAE],
            &[0xA0],
            &[0xC0],
            &[0xA4],
            &[0xA6],
            &[0x40],
            &[0x81, 0x7F],
            &[0xA8, 0x3F],
            &[0xD3, 0x00],
            &[0xD5, 0x80],
            &[0xD9, 0x22],
            &[0xDA, 0x12],
            &[0xDB, 0x20],
        ];
        const SSD: &[&[u8]] = &[&[0x20, 0x02], &[0x2E], &[0xA3, 0x00, 0x40]];
        const SSD1306: &[&[u8]] = &[&[0x8D, 0x10], &[0x23, 0x00], &[0xD6, 0x00]];
        let lists: &[&[&[u8]]] = match chip {
            Sh1106 => {
                &[MONO, &[&[0x81, 0x80], &[0xD5, 0x50], &[0xDB, 0x35], &[0xAD, 0x8B], &[0x32], &[0xEE]]]
            }
            Sh1107 => &[
                &[
                    &[0xAE],
                    &[0xA0],
                    &[0xC0],
                    &[0xA4],
                    &[0xA6],
                    &[0x20],
                    &[0xEE],
                    &[0x81, 0x80],
                    &[0xA8, 0x7F],
                ],
                &[&[0xAD, 0x81], &[0xD3, 0x00], &[0xD5, 0x50], &[0xD9, 0x22], &[0xDB, 0x35], &[0xDC, 0x00]],
            ],
            Ssd1305 => &[
                MONO,
                SSD,
                &[&[0x81, 0x80], &[0xD5, 0x70], &[0xDB, 0x34], &[0x82, 0x80], &[0xAD, 0x8E], &[0xD8, 0x00]],
                &[&[0x91, 0x31, 0x3F, 0x3F, 0x3F], &[0xEE]],
            ],
            Ssd1306 => &[MONO, SSD, SSD1306],
            Ssd1306B | Ssd1315 => &[MONO, SSD, SSD1306, &[&[0xAD, 0x00]]],
            Ssd1309 => &[MONO, SSD, &[&[0xD5, 0x70], &[0xDB, 0x34], &[0xFD, 0x12], &[0xDC, 0x02]]],
            Ssd1327 => &[
                &[
                    &[0xAE],
                    &[0xA4],
                    &[0x2E],
                    &[0xB9],
                    &[0x81, 0x7F],
                    &[0xA0, 0x00],
                    &[0xA1, 0x00],
                    &[0xA2, 0x00],
                ],
                &[&[0xA8, 0x7F], &[0xAB, 0x01], &[0xB1, 0x74], &[0xB3, 0x00], &[0xB5, 0x02], &[0xB6, 0x04]],
                &[&[0xBC, 0x05], &[0xBE, 0x05], &[0xD5, 0x60], &[0xFD, 0x12]],
            ],
        };
        let mut registers = Self { chip, values: std::vec![Vec::new(); 256] };
        lists.iter().copied().flatten().for_each(|command| registers.store(command));
        registers
    }

    /// Keeps what a whole command sets. No-ops set nothing.
    pub(in crate::sim) fn store(&mut self, command: &[u8]) {
        let (key, value) = match (self.chip, command) {
            (Ssd1327, [0xB9]) => (0xB8, &LINEAR_GRAY[..]),
            (Ssd1327, [0xA4..=0xA7]) => (0xA4, command),
            (_, [0xAC | 0xAE | 0xAF]) => (0xAE, command),
            (_, [pair @ (0x20 | 0x21 | 0x2E | 0x2F | 0xA0 | 0xA1 | 0xA4..=0xA7)]) => (pair & !1, command),
            (_, [0x30..=0x33]) => (0x30, command),
            (_, [0x40..=0x7F]) => (0x40, command),
            (_, [0xC0..=0xC7]) => (0xC0, &[0xC0][..]),
            (_, [0xC8..=0xCF]) => (0xC0, &[0xC8][..]),
            (_, [0xE0 | 0xEE]) => (0xE0, command),
            (_, [] | [_]) => return,
            (_, [opcode, arguments @ ..]) => (*opcode, arguments),
        };
        self.values[usize::from(key)] = value.to_vec();
    }

    /// Returns the arguments that `opcode` was last given, or its reset values.
    ///
    /// Some opcodes are alternatives to each other, such as `A6` and `A7`. Ask for the first of them, and the value is
    /// the opcode that is in effect. `AC` is found under `AE`. After `B9`, the linear table is found under `B8`.
    #[must_use]
    pub fn get(&self, opcode: u8) -> Option<&[u8]> {
        Some(self.values[usize::from(opcode)].as_slice()).filter(|value| !value.is_empty())
    }

    /// Returns every register as [`get`](Self::get) would, in the order of their opcodes.
    pub fn iter(&self) -> impl Iterator<Item = (u8, &[u8])> {
        (0..=u8::MAX).filter_map(|opcode| Some((opcode, self.get(opcode)?)))
    }

    /// The first byte of a register; 0 if the chip has none such.
    pub(in crate::sim) fn byte(&self, opcode: u8) -> u8 {
        self.get(opcode).map_or(0, |value| value[0])
    }

    /// The contrast.
    #[must_use]
    pub fn contrast(&self) -> u8 {
        self.byte(0x81)
    }

    /// Whether the display is switched on, dimmed or not.
    #[must_use]
    pub fn is_on(&self) -> bool {
        self.byte(0xAE) != 0xAE
    }

    /// Whether the charge pump is enabled.
    #[must_use]
    pub fn is_pump_on(&self) -> bool {
        if self.chip.is_sh110x() { self.byte(0xAD) & 0x01 != 0 } else { self.byte(0x8D) & 0x04 != 0 }
    }

    /// Whether the controller is scrolling.
    #[must_use]
    pub fn is_scrolling(&self) -> bool {
        self.byte(0x2E) == 0x2F
    }

    /// Whether the controller is locked, so that it ignores every command except the one that unlocks it.
    #[must_use]
    pub fn is_locked(&self) -> bool {
        self.byte(0xFD) & 0x04 != 0
    }

    /// The RAM row that is scanned first. On the SH1107, it is a column.
    #[must_use]
    pub fn start_line(&self) -> u8 {
        match self.chip {
            Ssd1327 => self.byte(0xA1) & 0x7F,
            Sh1107 => self.byte(0xDC) & 0x7F,
            _ => self.byte(0x40) & 0x3F,
        }
    }

    pub(in crate::sim) fn is_gpio_high(&self) -> bool {
        self.chip.gpio_opcode().is_some_and(|opcode| self.byte(opcode) & 0x03 == 0x03)
    }

    pub(in crate::sim) fn reverses_segments(&self) -> bool {
        self.byte(0xA0) & 0x01 != 0
    }

    pub(in crate::sim) fn reverses_scan(&self) -> bool {
        if self.chip == Ssd1327 { self.byte(0xA0) & 0x10 != 0 } else { self.byte(0xC0) == 0xC8 }
    }

    /// The grey that stands for a lit pixel. It falls when the glass dims, but no datasheet says by how much.
    pub(in crate::sim) fn light(&self) -> u8 {
        let dimmed = self.get(0xAB).filter(|_| self.byte(0xAE) == 0xAC).and_then(|setting| setting.get(1));
        let contrast = u32::from(dimmed.copied().unwrap_or(self.contrast()));
        let (charge, vcomh) = match self.chip {
            Ssd1327 => (self.byte(0xB1) >> 4, self.byte(0xBE)),
            Sh1106 | Sh1107 => (self.byte(0xD9) & 0x0F, self.byte(0xDB)),
            _ => (self.byte(0xD9) >> 4, self.byte(0xDB)),
        };
        let lowest = [charge <= 1, vcomh == 0].into_iter().filter(|&is_lowest| is_lowest);
        lowest.fold(90 + (contrast * 165 * 165 / 255).isqrt(), |light, _| light * 3 / 4) as u8
    }

    /// The SEG output, or the pair of them, that a column address stands for.
    pub(super) fn place_of(&self, column: usize) -> usize {
        if self.reverses_segments() { self.chip.addresses().0 - 1 - column } else { column }
    }

    /// The fixed rows at the top, and the rows under them that move.
    pub(super) fn vertical_area(&self) -> (usize, usize) {
        self.get(0xA3).map_or((0, 0), |area| (usize::from(area[0] & 0x3F), usize::from(area[1] & 0x7F)))
    }

    /// The number of lines that are scanned.
    pub(in crate::sim) fn multiplex(&self) -> usize {
        usize::from(self.byte(0xA8)) % self.chip.scan_lines() + 1
    }
}

impl fmt::Debug for Registers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.chip)?;
        self.iter().try_for_each(|(opcode, value)| write!(f, " {opcode:02X}={value:02X?}"))
    }
}
