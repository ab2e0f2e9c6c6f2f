//! The crate's real interfaces on a module, chosen at run time.

use std::{boxed::Box, fmt};

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};

use super::{Delay, I2c, Module, Pin, Spi};
use crate::{
    bus::{self, Generic8BitBus},
    controller::{self, Syntax, ThreeWire},
    panel::Bus,
    sim::Chip,
};

type DataLines = Generic8BitBus<Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin>;

/// One of the interfaces from [`bus`], connected to an emulated module. This one type covers every bus, blocking and
/// async.
pub struct Interface(Wired);

enum Wired {
    I2c(bus::I2c<I2c>),
    Spi(bus::Spi<Spi, Pin>),
    ThreeWireSpi(bus::ThreeWireSpi<Spi>),
    Parallel(Box<bus::Parallel<DataLines, Pin, Pin, Delay, Pin>>),
}

impl Module {
    /// Returns the crate's interface for this kind of bus, already connected to the module.
    #[must_use]
    pub fn interface(&self, kind: Bus) -> Interface {
        let data = Generic8BitBus::new(self.data_pins());
        let parallel = match kind {
            Bus::I2c => {
                let address =
                    if self.board().i2c_address == 0x3D { bus::Address::X3D } else { bus::Address::X3C };
                return Interface(Wired::I2c(bus::I2c::new(self.i2c()).with_address(address)));
            }
            Bus::Spi => return Interface(Wired::Spi(bus::Spi::new(self.spi(), self.dc()))),
            Bus::ThreeWireSpi => {
                let syntax = syntax_of(self.board().glass.chip);
                return Interface(Wired::ThreeWireSpi(bus::ThreeWireSpi::with_syntax(
                    self.three_wire_spi(),
                    syntax,
                )));
            }
            Bus::Parallel8080 => bus::Parallel::new_8080(data, self.dc(), self.wr(), self.delay()),
            Bus::Parallel6800 => bus::Parallel::new_6800(data, self.dc(), self.e(), self.delay()),
        };
        Interface(Wired::Parallel(Box::new(parallel.with_chip_select(self.cs()))))
    }
}

/// What the user's panel type would give the interface. An SSD1305 has no such bus, and its module says so.
fn syntax_of(chip: Chip) -> Syntax {
    match chip {
        Chip::Sh1106 => controller::Sh1106::SYNTAX,
        Chip::Sh1107 => controller::Sh1107::SYNTAX,
        Chip::Ssd1305 | Chip::Ssd1306 => controller::Ssd1306::SYNTAX,
        Chip::Ssd1306B => controller::Ssd1306B::SYNTAX,
        Chip::Ssd1309 => controller::Ssd1309::SYNTAX,
        Chip::Ssd1315 => controller::Ssd1315::SYNTAX,
        Chip::Ssd1327 => controller::Ssd1327::SYNTAX,
    }
}

macro_rules! forward {
    ($interface:expr, $call:path, $bytes:expr $(, $await:tt)?) => {
        match &mut $interface.0 {
            Wired::I2c(inner) => $call(inner, $bytes)$(.$await)?,
            Wired::Spi(inner) => $call(inner, $bytes)$(.$await)?,
            Wired::ThreeWireSpi(inner) => $call(inner, $bytes)$(.$await)?,
            Wired::Parallel(inner) => $call(&mut **inner, $bytes)$(.$await)?,
        }
    };
}

impl WriteOnlyDataCommand for Interface {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        forward!(self, WriteOnlyDataCommand::send_commands, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        forward!(self, WriteOnlyDataCommand::send_data, data)
    }
}

impl AsyncWriteOnlyDataCommand for Interface {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        forward!(self, AsyncWriteOnlyDataCommand::send_commands, commands, await)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        forward!(self, AsyncWriteOnlyDataCommand::send_data, data, await)
    }
}

impl fmt::Debug for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interface").finish_non_exhaustive()
    }
}
