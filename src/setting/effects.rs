//! Modes that only some chips have.

use super::Apply;
use crate::{
    Error,
    controller::{Chip, CommandSet, Dimming, HasEffects, HasLock, Settings, Ssd1305, Switch, fade_code},
    panel::Panel,
};

/// Makes the controller fade or blink by itself, with no bus traffic.
///
/// `frames` is the time between two steps of brightness, counted in screen refreshes. It must be a multiple of 8, from
/// 8 to 128. The SSD1306's datasheet has had this feature since revision 1.2, and an older controller may ignore it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fade {
    /// Steady contrast.
    #[default]
    Off,
    /// Fades to dark and stays there.
    Out {
        /// Frames between two steps.
        frames: u8,
    },
    /// Fades out and in, again and again.
    Blink {
        /// Frames between two steps.
        frames: u8,
    },
}

impl<P: Panel<Controller: HasEffects>> Apply<P> for Fade {
    const COMMANDS: CommandSet = CommandSet::Effects;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        const { assert!(P::Controller::FACTS.has_effects, "`FACTS` denies what `HasEffects` promises") };
        settings.dimming = match self {
            Self::Off => Dimming::Off,
            Self::Out { frames } => Dimming::Fade(fade_code(false, frames).ok_or(Error::OutOfRange)?),
            Self::Blink { frames } => Dimming::Fade(fade_code(true, frames).ok_or(Error::OutOfRange)?),
        };
        Ok(())
    }
}

/// Shows the upper half of the panel's rows at twice their height.
///
/// This needs a panel with [alternative COM wiring](crate::panel::ComWiring), and does not compile for any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Zoom(pub bool);

impl<P: Panel<Controller: HasEffects>> Apply<P> for Zoom {
    const COMMANDS: CommandSet = CommandSet::Effects;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        const { assert!(P::Controller::FACTS.has_effects, "`FACTS` denies what `HasEffects` promises") };
        const { assert!(P::PROFILE.registers.com_wiring.alternates(), "zoom needs alternative COM wiring") };
        settings.switch(Switch::Zoom, self.0);
        Ok(())
    }
}

/// The SSD1305's dim mode. It has a contrast of its own, so the normal contrast is kept for when you switch it off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dim {
    /// Uses the normal contrast.
    #[default]
    Off,
    /// Uses this contrast instead.
    Contrast(u8),
}

impl<P: Panel<Controller = Ssd1305>> Apply<P> for Dim {
    const COMMANDS: CommandSet = CommandSet::DarkOrLight;

    fn apply(self, settings: &mut Settings<Ssd1305>) -> Result<(), Error> {
        settings.dimming = match self {
            Self::Off => Dimming::Off,
            Self::Contrast(contrast) => Dimming::Dim(contrast),
        };
        Ok(())
    }
}

/// Keeps the controller locked between calls, so that it ignores noise on the bus.
///
/// Every call still works. It unlocks the controller and then locks it again, which adds four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lock(pub bool);

impl<P: Panel<Controller: HasLock>> Apply<P> for Lock {
    // Every sequence ends by locking, where that is wanted.
    const COMMANDS: CommandSet = CommandSet::Unlock;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        const { assert!(P::Controller::FACTS.has_lock, "`FACTS` denies what `HasLock` promises") };
        settings.switch(Switch::Locked, self.0);
        Ok(())
    }
}
