//! Where the glass lies among the chip's outputs, and so in its RAM.

use super::{Axis, Facts, Orientation};

/// The part of the chip's outputs that the glass is wired to, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub width: u32,
    pub height: u32,
    /// The outputs to the left of the upright glass.
    pub column_offset: u32,
    /// The outputs below it.
    pub row_offset: u32,
}

/// The glass along one axis. Upright, the chip counts its outputs from the bottom right.
struct Outputs {
    before: u32,
    used: u32,
    behind: u32,
}

impl Geometry {
    const fn outputs(&self, chip: &Facts, axis: Axis) -> Outputs {
        let Self { width, height, column_offset, row_offset } = *self;
        match axis {
            Axis::X => Outputs {
                before: chip.ram_columns - width - column_offset,
                used: width,
                behind: column_offset,
            },
            Axis::Y => {
                Outputs { before: row_offset, used: height, behind: chip.ram_rows - height - row_offset }
            }
        }
    }

    /// The chip scans only the lines that have glass.
    pub const fn last_scan_line(&self, chip: &Facts) -> u8 {
        self.outputs(chip, chip.scans_along).used as u8 - 1
    }

    /// The display offset that puts the start of RAM on the first of those lines.
    pub const fn display_offset(&self, chip: &Facts, orientation: Orientation) -> u8 {
        let Outputs { before, used, behind } = self.outputs(chip, chip.scans_along);
        if orientation.flips(chip.scans_along) && before > 0 { (used + behind) as u8 } else { before as u8 }
    }

    /// The RAM column or row of the buffer's first pixel. Across the scan, off-centre glass moves when it is flipped.
    pub fn first_in_ram(&self, chip: &Facts, axis: Axis, orientation: Orientation) -> usize {
        let Outputs { before, behind, .. } = self.outputs(chip, axis);
        if axis == chip.scans_along {
            0
        } else if orientation.flips(axis) {
            before as usize
        } else {
            behind as usize
        }
    }
}
