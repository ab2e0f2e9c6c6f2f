//! What the driver must know of the commands that a user sends.

use super::{Chip, syntax};

/// How a user's bytes end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Whole,
    /// They only seem cut short: they are whole to a chip that is often sold as this one.
    WholeToALookAlike,
    Unfinished(Unfinished),
}

/// A command that one `send_raw` has begun, and that the next may complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfinished {
    /// It is so many arguments short.
    Lacking(u8),
    /// It is this opcode of [`Chip::KEPT`], without its argument.
    ToKeep(u8),
}

pub struct Reading {
    pub ending: Ending,
    /// The last whole command whose opcode is one of [`Chip::KEPT`].
    pub to_keep: Option<[u8; 2]>,
}

impl Reading {
    pub fn of<C: Chip>(bytes: &[u8], earlier: Option<Unfinished>) -> Self {
        let due = match earlier {
            None => 0,
            Some(Unfinished::Lacking(arguments)) => arguments,
            // To this chip, a look-alike's opcode has no argument.
            Some(Unfinished::ToKeep(opcode)) => C::ARGUMENTS(opcode),
        };
        let is_whole_to = |look_alike: fn(u8) -> u8| {
            lacking(bytes, due, |opcode| C::ARGUMENTS(opcode).max(look_alike(opcode))) == 0
        };
        let (to_keep, last) = last_to_keep::<C>(bytes, earlier);
        let ending = match (lacking(bytes, due, C::ARGUMENTS), last) {
            (count, Some(last @ Unfinished::ToKeep(opcode))) if C::ARGUMENTS(opcode) == count => {
                Ending::Unfinished(last)
            }
            (0, _) => Ending::Whole,
            _ if is_whole_to(syntax::ssd1315) || is_whole_to(syntax::ssd1309) => Ending::WholeToALookAlike,
            (count, _) => Ending::Unfinished(Unfinished::Lacking(count)),
        };
        Self { ending, to_keep }
    }
}

/// How many arguments the last command lacks. `arguments` says how many an opcode takes.
fn lacking(bytes: &[u8], due: u8, arguments: impl Fn(u8) -> u8) -> u8 {
    bytes.iter().fold(due, |due, &byte| if due > 0 { due - 1 } else { arguments(byte) })
}

/// Also gives the command in which the bytes end, unless that is whole.
fn last_to_keep<C: Chip>(
    bytes: &[u8],
    mut unfinished: Option<Unfinished>,
) -> (Option<[u8; 2]>, Option<Unfinished>) {
    let short_of = |arguments: u8| (arguments > 0).then_some(Unfinished::Lacking(arguments));
    let mut last = None;
    for &byte in bytes {
        unfinished = match unfinished {
            Some(Unfinished::ToKeep(opcode)) => {
                last = Some([opcode, byte]);
                None
            }
            Some(Unfinished::Lacking(arguments)) => short_of(arguments - 1),
            None if C::KEPT.iter().any(|[opcode, _]| *opcode == byte) => Some(Unfinished::ToKeep(byte)),
            None => short_of(C::ARGUMENTS(byte)),
        };
    }
    (last, unfinished)
}
