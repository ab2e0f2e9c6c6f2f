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
            lacking(bytes, due, |command| C::ARGUMENTS(command.opcode).max(look_alike(command.opcode))) == 0
        };
        let ending = match lacking(bytes, due, |command| C::ARGUMENTS(command.opcode)) {
            0 => Ending::Whole,
            _ if is_whole_to(syntax::ssd1315) || is_whole_to(syntax::ssd1309) => Ending::WholeToALookAlike,
            count => Ending::Lacking(count),
        };
        let mut to_keep = None;
        lacking(bytes, due, |Command { opcode, next }| {
            if C::KEPT.iter().all(|[kept, _]| *kept != opcode) {
                return C::ARGUMENTS(opcode);
            }
            to_keep = next.map(|argument| [opcode, argument]).or(to_keep);
            1
        });
        Self { ending, to_keep }
    }
}

struct Command {
    opcode: u8,
    next: Option<u8>,
}

/// How many arguments the last command lacks, if `arguments` says how many each has.
fn lacking(mut bytes: &[u8], mut due: u8, mut arguments: impl FnMut(Command) -> u8) -> u8 {
    while let [byte, rest @ ..] = bytes {
        due = due
            .checked_sub(1)
            .unwrap_or_else(|| arguments(Command { opcode: *byte, next: rest.first().copied() }));
        bytes = rest;
    }
    due
}
