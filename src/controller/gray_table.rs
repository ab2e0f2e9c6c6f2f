//! The SSD1327's grey scale table.

use core::fmt::Debug;

/// How long the SSD1327 drives each grey level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GrayTable {
    /// The chip's own: level n lasts 2(n - 1) clocks, so level 1 gets only its precharge.
    Linear,
    /// The clocks of levels 1 to 15. They must rise from 1 to at most 63, and end above the sum
    /// of the [`Precharge`](crate::setting::Precharge) phases.
    Custom([u8; 15]),
}

impl GrayTable {
    const LINEAR_TOP: u8 = 28;

    /// Whether the SSD1327 takes this table together with these precharge phases.
    pub(crate) const fn fits(&self, precharge: u8) -> bool {
        let phases = (precharge >> 4) + (precharge & 0x0F);
        let Self::Custom(widths) = self else { return Self::LINEAR_TOP > phases };
        let mut below = 0;
        let mut rest = widths.as_slice();
        while let [width, higher @ ..] = rest {
            if *width <= below {
                return false;
            }
            below = *width;
            rest = higher;
        }
        below <= 63 && below > phases
    }
}

/// What a display keeps of a table. On a mono chip that is nothing, which saves the RAM.
pub trait StoredTable: From<GrayTable> + Copy + Debug + Send + Sync + 'static {
    fn allows(&self, precharge: u8) -> bool;
}

impl StoredTable for GrayTable {
    fn allows(&self, precharge: u8) -> bool {
        self.fits(precharge)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NoTable;

impl From<GrayTable> for NoTable {
    fn from(_: GrayTable) -> Self {
        Self
    }
}

impl StoredTable for NoTable {
    fn allows(&self, _precharge: u8) -> bool {
        true
    }
}
