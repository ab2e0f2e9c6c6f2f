//! The settings that have a method of their own on the displays.

use super::Apply;
use crate::{
    Error,
    controller::{Chip, CommandSet, Settings, Switch},
    panel::Panel,
};

pub struct Contrast(pub u8);

impl<P: Panel> Apply<P> for Contrast {
    const COMMANDS: CommandSet = CommandSet::Contrast;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        settings.contrast = self.0.max(P::Controller::FACTS.min_contrast);
        settings.switch(Switch::OwnContrast, true);
        Ok(())
    }
}

macro_rules! switch {
    ($name:ident, $commands:ident) => {
        pub struct $name(pub bool);

        impl<P: Panel> Apply<P> for $name {
            const COMMANDS: CommandSet = CommandSet::$commands;

            fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
                settings.switch(Switch::$name, self.0);
                Ok(())
            }
        }
    };
}

switch!(DisplayOn, DarkOrLight);
switch!(Inverted, Mode);
switch!(AllOn, Mode);
