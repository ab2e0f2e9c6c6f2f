//! The settings that have a method of their own on the displays.

use super::Apply;
use crate::{
    Error,
    controller::{Chip, Group, Settings},
    error::in_range,
    panel::Panel,
};

pub struct Contrast(pub u8);

impl<P: Panel> Apply<P> for Contrast {
    const GROUP: Group = Group::Contrast;

    fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
        in_range(self.0 >= P::Controller::FACTS.min_contrast).map(|()| settings.contrast = self.0)
    }
}

macro_rules! switch {
    ($name:ident, $field:ident, $group:ident) => {
        pub struct $name(pub bool);

        impl<P: Panel> Apply<P> for $name {
            const GROUP: Group = Group::$group;

            fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error> {
                settings.$field = self.0;
                Ok(())
            }
        }
    };
}

switch!(DisplayOn, on, DarkOrLight);
switch!(Inverted, inverted, Mode);
switch!(AllOn, all_on, Mode);
