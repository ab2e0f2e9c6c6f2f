//! How hard the pixels are driven.

use super::Apply;
use crate::{
    Error,
    controller::{
        Chip, CommandSet, Settings, Ssd1327, Switch,
        gray_table::{GrayTable, StoredTable},
    },
    error::in_range,
    panel::Panel,
};

/// Five steps of brightness. The lowest two are dimmer than any contrast setting alone.
///
/// Each step sets the contrast, [`Precharge`] and [`Vcomh`] together. How dim the lowest two are depends on the panel,
/// and some panels go completely dark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Brightness {
    /// The same as `Dimmer`, plus the controller's lowest VCOMH level.
    Dimmest,
    /// A contrast of 1, and the shortest precharge.
    Dimmer,
    /// A quarter of the panel type's normal contrast.
    Dim,
    /// The panel type's normal values.
    #[default]
    Normal,
    /// Full contrast. The panel wears out sooner than its datasheet says.
    Brightest,
}

impl<P: Panel> Apply<P> for Brightness {
    const COMMANDS: CommandSet = CommandSet::Drive;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        let registers = &P::PROFILE.registers;
        let usual = settings.usual_drive(registers);
        let shortest = usual.shortest_precharge(&P::Controller::FACTS);
        let precharge = if self <= Self::Dimmer { shortest } else { usual.precharge };
        Apply::<P>::apply(Precharge(precharge), settings)?;
        settings.vcomh = if self == Self::Dimmest { 0 } else { registers.vcomh };
        settings.contrast = match self {
            Self::Dimmest | Self::Dimmer => usual.contrast.min(1),
            Self::Dim => usual.dim_contrast(),
            Self::Normal => usual.contrast,
            Self::Brightest => u8::MAX,
        };
        settings.switch(Switch::OwnContrast, false);
        settings.switch(Switch::OwnPrecharge, false);
        Ok(())
    }
}

/// The precharge period: register `D9`, or `B1` on the SSD1327.
///
/// Each nibble is the length of one phase, from 1 to 15 clocks. On the SSD1315 the unit is two clocks. The high nibble
/// is the phase that charges a pixel, and the low nibble is the phase that discharges it.
///
/// The SH1106 and SH1107 have the two nibbles the other way round, and the SH1107 allows a charge phase of 0. On the
/// SSD1327, the sum of the two must be less than the last value of the [`GrayTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Precharge(pub u8);

impl<P: Panel> Apply<P> for Precharge {
    const COMMANDS: CommandSet = CommandSet::Drive;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        in_range(P::Controller::FACTS.takes_precharge(self.0) && settings.gray_table.allows(self.0))?;
        settings.precharge = self.0;
        settings.switch(Switch::OwnPrecharge, true);
        Ok(())
    }
}

/// The VCOMH voltage, which is applied to the rows that are not being driven: register `DB`, or `BE` on the SSD1327.
///
/// | Chip | Values |
/// |---|---|
/// | SSD1305, SSD1309 | multiples of 4 up to `0x3C` |
/// | SSD1306 | `0x00`, `0x10`, `0x20`, `0x30`, and the `0x40` that module makers use |
/// | SSD1306B, SSD1315 | `0x00`, `0x10`, `0x20`, `0x30` |
/// | SSD1327 | `0x00` to `0x07` |
/// | SH1106, SH1107 | any |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Vcomh(pub u8);

impl<P: Panel> Apply<P> for Vcomh {
    const COMMANDS: CommandSet = CommandSet::Drive;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        in_range(P::Controller::FACTS.takes_vcomh(self.0))?;
        settings.vcomh = self.0;
        Ok(())
    }
}

impl<P: Panel<Controller = Ssd1327>> Apply<P> for GrayTable {
    const COMMANDS: CommandSet = CommandSet::Effects;

    fn apply(self, settings: &mut Settings<Ssd1327>) -> Result<(), Error> {
        in_range(self.fits(settings.precharge))?;
        settings.gray_table = self;
        Ok(())
    }
}
