//! Carries out one action on a blocking bus.

use display_interface::{DataFormat, WriteOnlyDataCommand};

use super::ControlPins;
use crate::{Error, sequence::Action};

pub fn perform(
    action: Action<'_>,
    interface: &mut impl WriteOnlyDataCommand,
    pins: &mut impl ControlPins,
    wait: impl FnOnce(u16),
) -> Result<(), Error> {
    match action {
        Action::Commands(bytes) => interface.send_commands(DataFormat::U8(bytes)).map_err(Error::Bus),
        Action::Data(bytes) => interface.send_data(DataFormat::U8(bytes)).map_err(Error::Bus),
        Action::Pin(pin, high) => pins.switch(pin, high),
        Action::WaitMs(ms) => {
            wait(ms);
            Ok(())
        }
    }
}
