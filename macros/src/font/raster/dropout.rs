//! What becomes of a stroke so thin that it passes between the pixels' centres.

use skrifa::raw::tables::glyf::bytecode::{Opcode, decode_all};

/// One of the OpenType specification's scan types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Dropout {
    /// The stroke keeps a pixel.
    pub is_mended: bool,
    /// That is the nearer one, and otherwise the left or lower one.
    pub takes_the_nearer: bool,
    /// Even at the tip of a stroke.
    pub keeps_stubs: bool,
}

impl Dropout {
    /// For outlines that have no instructions of their own.
    pub const USUAL: Self = Self::of_scan_type(1);

    pub const NONE: Self = Self::of_scan_type(2);

    /// For instructions that choose none.
    pub const TRUE_TYPE: Self = Self::of_scan_type(0);

    const fn of_scan_type(code: i32) -> Self {
        Self { is_mended: code & 2 == 0, takes_the_nearer: code & 4 != 0, keeps_stubs: code & 1 == 0 }
    }

    /// The scan type that a TrueType program sets last. The hinter runs the program but keeps this to
    /// itself, so it is read off the numbers that are pushed just before. Where those do not tell, it is 5,
    /// as in most fonts that were hinted by hand.
    pub fn set_by(program: &[u8]) -> Option<Self> {
        let mut pushed = Vec::new();
        let mut chosen = None;
        for instruction in decode_all(program, 0).map_while(Result::ok) {
            match instruction.opcode {
                Opcode::SCANTYPE => chosen = Some(Self::of_scan_type(pushed.pop().unwrap_or(5))),
                Opcode::SCANCTRL | Opcode::SCVTCI | Opcode::SDB | Opcode::SDS => _ = pushed.pop(),
                _ if instruction.inline_operands.is_empty() => pushed.clear(),
                _ => pushed.extend(instruction.inline_operands.values()),
            }
        }
        chosen
    }
}
