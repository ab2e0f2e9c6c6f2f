//! The command tables: how many arguments each opcode takes, and which values.

use super::{
    Chip::{self, *},
    scroll::Setup,
};

/// The number of arguments, or `None` if `chip` has no such opcode.
pub fn arguments(chip: Chip, opcode: u8) -> Option<usize> {
    Some(match (chip, opcode) {
        (Ssd1327, 0x2E | 0x2F | 0x84..=0x86 | 0xA4..=0xA7 | 0xAE | 0xAF | 0xB2 | 0xB9 | 0xBB) => 0,
        (
            Ssd1327,
            0x81 | 0xA0..=0xA2 | 0xA8 | 0xAB | 0xB1 | 0xB3 | 0xB5 | 0xB6 | 0xBC | 0xBE | 0xD5 | 0xFD,
        ) => 1,
        (Ssd1327, 0x15 | 0x75) => 2,
        (Ssd1327, 0x26 | 0x27) => 7,
        (Ssd1327, 0xB8) => 15,
        (Ssd1327, _) | (Ssd1315, 0x18..=0x1F) => return None,

        (
            Sh1107,
            0x00..=0x17 | 0x20 | 0x21 | 0xA0 | 0xA1 | 0xA4..=0xA7 | 0xAE..=0xCF | 0xE0 | 0xE3 | 0xEE,
        ) => 0,
        (Sh1107, 0x81 | 0xA8 | 0xAD | 0xD3 | 0xD5 | 0xD9 | 0xDB | 0xDC) => 1,
        (Sh1107, _) => return None,

        (_, 0x00..=0x1F | 0x40..=0x7F | 0xA0 | 0xA1 | 0xA4..=0xA7 | 0xAE..=0xB7 | 0xC0 | 0xC8 | 0xE3) => 0,
        (_, 0x81 | 0xA8 | 0xD3 | 0xD5 | 0xD9 | 0xDA | 0xDB) => 1,
        (Sh1106 | Ssd1305, 0xE0 | 0xEE) | (Sh1106, 0x30..=0x33) => 0,
        (Sh1106 | Ssd1305 | Ssd1306B | Ssd1315, 0xAD) => 1,
        (Sh1106, _) => return None,

        (_, 0x2E | 0x2F) | (Ssd1305, 0xAC) => 0,
        (_, 0x20) | (Ssd1305, 0x82 | 0xD8) | (Ssd1309, 0xDC | 0xFD) => 1,
        (Ssd1306 | Ssd1306B | Ssd1315, 0x23 | 0x8D | 0xD6) => 1,
        (_, 0x21 | 0x22 | 0xA3) => 2,
        (Ssd1305, 0xAB) => 3,
        (Ssd1305, 0x26 | 0x27 | 0x91..=0x93) => 4,
        (Ssd1305 | Ssd1306 | Ssd1306B, 0x29 | 0x2A) => 5,
        (Ssd1306, 0x26 | 0x27) | (Ssd1306B | Ssd1315, 0x26 | 0x27 | 0x2C | 0x2D) => 6,
        (Ssd1315, 0x29 | 0x2A) | (Ssd1309, 0x26 | 0x27 | 0x29 | 0x2A | 0x2C | 0x2D) => 7,
        _ => return None,
    })
}

/// Whether the arguments of a whole command are in range.
pub fn is_valid(chip: Chip, command: &[u8]) -> bool {
    let (columns, lines) = chip.addresses();
    let span = |first: u8, last: u8, count: usize| first <= last && usize::from(last) < count;
    let both_phases = |value: u8| value & 0x0F != 0 && value >> 4 != 0;
    match (chip, command) {
        (_, [0x26 | 0x27 | 0x29 | 0x2A | 0x2C | 0x2D, _, ..]) => Setup::parse(chip, command).is_some(),
        (Ssd1306B | Ssd1315, [0x81, contrast]) => *contrast != 0,
        (_, [0xFD, lock]) => matches!(lock, 0x12 | 0x16),
        (_, &[0x15 | 0x21, first, last]) => span(first, last, columns),
        (_, &[0x75 | 0x22, first, last]) => span(first, last, lines),

        (Ssd1327, [0xA0, remap]) => remap & 0xA8 == 0,
        (Ssd1327, [0xA1 | 0xA2, row]) => *row <= 0x7F,
        (Ssd1327, [0xA8, rows]) => (0x0F..=0x7F).contains(rows),
        (Ssd1327, [0xAB, regulator]) => *regulator <= 1,
        (Ssd1327, [0xB1, phases]) => both_phases(*phases),
        (Ssd1327, [0xB5, gpio]) => *gpio <= 3,
        (Ssd1327, [0xB6, clocks]) => *clocks <= 0x0F,
        (Ssd1327, [0xB8, widths @ ..]) => {
            widths[0] > 0 && widths[14] <= 0x3F && widths.is_sorted_by(|a, b| a < b)
        }
        (Ssd1327, [0xBC, level]) => *level <= 0x10,
        (Ssd1327, [0xBE, level]) => *level <= 0x07,
        (Ssd1327, [0xD5, function]) => function & !0x03 == 0x60,
        (Ssd1327, _) => true,

        (Sh1107, [0xA8 | 0xD3 | 0xDC, line]) => *line <= 0x7F,
        (Sh1107, [0xAD, converter]) => converter >> 4 == 8,
        (Sh1107, [0xD9, phases]) => phases >> 4 != 0,
        (Sh1107, _) => true,

        (_, [high @ 0x10..=0x1F]) => usize::from(high & 0x0F) * 16 < columns,
        (_, [0x20, mode]) => *mode <= 2,
        (_, [0x23, fade]) => matches!(fade >> 4, 0 | 2 | 3),
        (Ssd1306, [0x8D, pump]) => matches!(pump, 0x10 | 0x14),
        (Ssd1306B, [0x8D, pump]) => matches!(pump, 0x10 | 0x14 | 0x15 | 0x94 | 0x95),
        (_, [0x8D, pump]) => matches!(pump, 0x10 | 0x14 | 0x94 | 0x95),
        (_, [0x91, widths @ ..]) => widths.iter().all(|width| (0x1F..=0x3F).contains(width)),
        (_, [0xA3, top, rows]) => u16::from(*top) + u16::from(*rows) <= 64,
        (Sh1106, [0xA8, rows]) => *rows <= 0x3F,
        (_, [0xA8, rows]) => (0x0F..=0x3F).contains(rows),
        (_, [0xAB, reserved, ..]) => *reserved == 0,
        (Ssd1305, [0xAD, supply]) => *supply == 0x8E,
        (Sh1106, [0xAD, pump]) => matches!(pump, 0x8A | 0x8B),
        (_, [0xAD, iref]) => matches!(iref, 0x00 | 0x10 | 0x30),
        (_, [0xD3, offset]) => *offset <= 0x3F,
        (_, [0xD6, zoom]) => *zoom <= 1,
        (_, [0xD8, mode]) => matches!(mode, 0x00 | 0x05 | 0x30 | 0x35),
        (_, [0xD9, phases]) => both_phases(*phases),
        (Sh1106, [0xDA, pins]) => pins & !0x10 == 0x02,
        (_, [0xDA, pins]) => pins & !0x30 == 0x02,
        (Ssd1305 | Ssd1309, [0xDB, level]) => level & !0x3C == 0,
        (Ssd1306, [0xDB, level]) => matches!(level, 0x00 | 0x10 | 0x20 | 0x30 | 0x40),
        (Ssd1306B | Ssd1315, [0xDB, level]) => level & !0x30 == 0,
        (_, [0xDC, gpio]) => *gpio <= 3,
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::controller::{self, Chip as _};

    #[test]
    fn the_driver_counts_the_same_arguments_on_every_chip() {
        for &chip in Chip::ALL {
            let drivers_count = match chip {
                Sh1106 => controller::Sh1106::ARGUMENTS,
                Sh1107 => controller::Sh1107::ARGUMENTS,
                Ssd1305 => controller::Ssd1305::ARGUMENTS,
                Ssd1306 => controller::Ssd1306::ARGUMENTS,
                Ssd1306B => controller::Ssd1306B::ARGUMENTS,
                Ssd1309 => controller::Ssd1309::ARGUMENTS,
                Ssd1315 => controller::Ssd1315::ARGUMENTS,
                Ssd1327 => controller::Ssd1327::ARGUMENTS,
            };
            for opcode in 0..=u8::MAX {
                let expected = arguments(chip, opcode).unwrap_or(0);
                assert_eq!(usize::from(drivers_count(opcode)), expected, "{chip:?}, {opcode:02X}");
            }
        }
    }
}
