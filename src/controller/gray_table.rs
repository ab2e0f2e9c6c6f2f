//! The SSD1327's grey scale table.

use core::fmt::Debug;

/// The SSD1327's grey scale table, which says for how many clocks each grey level is driven.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GrayTable {
    /// The controller's default table. Level n lasts 2(n - 1) clocks, so level 1 is lit only by the precharge.
    Linear,
    /// The number of clocks for each of the levels 1 to 15.
    ///
    /// The first value must be at least 1, each must be larger than the one before, and the last must be at most 63.
    /// The last must also be larger than the sum of the two [`Precharge`](crate::setting::Precharge) phases.
    ///
    /// Some drivers, such as ESPHome, use a table that starts at 0, which the datasheet does not allow. To convert one,
    /// change the 0 to 1, and raise each later value just enough to keep the table rising. For example, `0, 1, 2, 3, 6`
    /// becomes `1, 2, 3, 4, 6`. If a table has 16 values, leave out the first, because level 0 is always off.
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
pub trait StoredTable: From<GrayTable> + Copy + Debug + PartialEq + Send + Sync + 'static {
    fn allows(&self, precharge: u8) -> bool;
}

impl StoredTable for GrayTable {
    fn allows(&self, precharge: u8) -> bool {
        self.fits(precharge)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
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
