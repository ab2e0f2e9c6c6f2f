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
    /// The last command whose opcode is one of [`Chip::KEPT`], with its argument.
    pub to_keep: Option<[u8; 2]>,
}

impl Reading {
    /// The first `due` bytes are arguments of an earlier command.
    pub fn of<C: Chip>(bytes: &[u8], due: u8) -> Self {
        let is_whole_to = |look_alike: fn(u8) -> u8| {
            lacking(bytes, due, |opcode| C::ARGUMENTS(opcode).max(look_alike(opcode))) == 0
        };
        let ending = match lacking(bytes, due, C::ARGUMENTS) {
            0 => Ending::Whole,
            _ if is_whole_to(syntax::ssd1315) || is_whole_to(syntax::ssd1309) => Ending::WholeToALookAlike,
            count => Ending::Lacking(count),
        };
        Self { ending, to_keep: last_to_keep::<C>(bytes, due) }
    }
}

/// How many arguments the last command lacks. `arguments` says how many an opcode takes.
fn lacking(bytes: &[u8], due: u8, arguments: impl Fn(u8) -> u8) -> u8 {
    bytes.iter().fold(due, |due, &byte| if due > 0 { due - 1 } else { arguments(byte) })
}

fn last_to_keep<C: Chip>(bytes: &[u8], mut due: u8) -> Option<[u8; 2]> {
    let mut last = None;
    for (&byte, &next) in bytes.iter().zip(bytes.iter().skip(1)) {
        if due > 0 {
            due -= 1;
        } else if C::KEPT.iter().any(|[opcode, _]| *opcode == byte) {
            // It may be a look-alike's command, whose argument `ARGUMENTS` does not count.
            due = 1;
            last = Some([byte, next]);
        } else {
            due = C::ARGUMENTS(byte);
        }
    }
    last
}
