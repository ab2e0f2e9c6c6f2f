//! What the driver must know of the commands that a user sends.

use super::{Chip, syntax};

/// How a user's bytes end, by the chip's own command set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Whole,
    /// They only seem cut short: they are whole to a chip that is often sold as this one.
    WholeToALookAlike,
    Lacking(u8),
}

pub struct Reading {
    pub ending: Ending,
    /// The last that sets a register which the driver has no value for.
    pub to_keep: Option<[u8; 2]>,
}

impl Reading {
    /// The first `due` bytes are arguments of an earlier command.
    pub fn of<C: Chip>(bytes: &[u8], due: u8) -> Self {
        let is_whole_to = |look_alike: fn(u8) -> u8| {
            lacking(bytes, due, |opcode, _| C::ARGUMENTS(opcode).max(look_alike(opcode))) == 0
        };
        let ending = match lacking(bytes, due, |opcode, _| C::ARGUMENTS(opcode)) {
            0 => Ending::Whole,
            _ if is_whole_to(syntax::ssd1315) || is_whole_to(syntax::ssd1309) => Ending::WholeToALookAlike,
            count => Ending::Lacking(count),
        };
        let mut to_keep = None;
        lacking(bytes, due, |opcode, following| {
            if C::KEPT.iter().all(|[kept, _]| *kept != opcode) {
                return C::ARGUMENTS(opcode);
            }
            if let [argument, ..] = following {
                to_keep = Some([opcode, *argument]);
            }
            1
        });
        Self { ending, to_keep }
    }
}

/// How many arguments the last command lacks. `arguments` gets each opcode and what follows it, and says how many it has.
fn lacking(mut bytes: &[u8], mut due: u8, mut arguments: impl FnMut(u8, &[u8]) -> u8) -> u8 {
    while let [byte, rest @ ..] = bytes {
        due = if due > 0 { due - 1 } else { arguments(*byte, rest) };
        bytes = rest;
    }
    due
}
