//! What a burst of noise, or other firmware, may leave in a chip.

use std::vec::Vec;

use fastrand::Rng;

use super::{Chip, controller::Controller, opcodes, violation::Log};

impl Controller {
    /// Gives random valid values to RAM and to every register that shapes the picture.
    pub fn scramble(&mut self, seed: u64) {
        let random = &mut Rng::with_seed(seed);
        self.fill_with_noise(random);
        let chip = self.chip;
        // No lock keeps this kind of noise out.
        if self.registers.is_locked() {
            self.registers.store(&[0xFD, 0x12]);
        }
        let mut opcodes: Vec<u8> = (0..=u8::MAX)
            .filter(|&opcode| opcodes::arguments(chip, opcode).is_some() && !is_spared(chip, opcode))
            .collect();
        random.shuffle(&mut opcodes);
        // A lock goes last, or it would keep the rest out.
        opcodes.sort_by_key(|&opcode| opcode == 0xFD);

        let mut bytes: Vec<u8> =
            opcodes.iter().flat_map(|&opcode| random_command(chip, opcode, random)).collect();
        let with_arguments = opcodes.iter().find(|&&opcode| opcodes::arguments(chip, opcode) > Some(0));
        if let (true, Some(&opcode)) = (random.bool(), with_arguments) {
            let command = random_command(chip, opcode, random);
            bytes.extend(&command[..random.usize(1..command.len())]);
        }
        for byte in bytes {
            self.command_byte(byte, &mut Log::default());
        }
    }
}

/// Display on/off and the supplies, and the registers that do not reach a glass in normal use.
fn is_spared(chip: Chip, opcode: u8) -> bool {
    match chip {
        Chip::Ssd1327 => matches!(opcode, 0xAB | 0xAE | 0xAF | 0xB5),
        Chip::Sh1106 | Chip::Sh1107 => matches!(opcode, 0x30..=0x33 | 0xAD..=0xAF),
        _ => matches!(opcode, 0x82 | 0x8D | 0x92 | 0x93 | 0xAB | 0xAC | 0xAE | 0xAF | 0xDC),
    }
}

fn random_command(chip: Chip, opcode: u8, random: &mut Rng) -> Vec<u8> {
    let count = opcodes::arguments(chip, opcode).unwrap_or(0);
    loop {
        // Small values and the ends of the range are drawn often, since many fields take no other.
        let mut argument = |index: usize| match (opcode, random.u8(..4)) {
            (0xB8, _) => 4 * index as u8 + random.u8(1..5),
            (_, 0) => 0,
            (_, 1) => random.u8(..8),
            (_, 2) => u8::MAX >> random.u8(..3),
            _ => random.u8(..),
        };
        let command: Vec<u8> = [opcode].into_iter().chain((0..count).map(&mut argument)).collect();
        if count == 0 || opcodes::is_valid(chip, &command) {
            return command;
        }
    }
}
