//! The controllers, and traits that say what each of them can do.
//!
//! You only need to name a controller to [describe a module of your own](crate::panel::Panel), to choose a scroll
//! speed, or in the bounds of generic code. A call that needs a feature which the controller lacks does not compile.

mod chip;
mod color;
mod commands;
mod facts;
mod geometry;
pub(crate) mod gray_table;
mod orientation;
mod packet;
pub(crate) mod probe;
pub(crate) mod raw;
mod registers;
mod scroll;
mod settings;
mod sh1106;
mod sh1107;
mod ssd1305;
mod ssd1306;
mod ssd1306b;
mod ssd1309;
mod ssd1315;
mod ssd1327;
mod syntax;

pub(crate) use chip::{Chip, RamArea, fade_code};
pub use color::Color;
pub(crate) use color::{Bytes, Packing};
pub(crate) use facts::Facts;
pub(crate) use geometry::Geometry;
use gray_table::{GrayTable, NoTable, StoredTable};
pub use orientation::Rotation;
pub(crate) use orientation::{Axis, Orientation};
pub(crate) use packet::Packet;
pub use registers::{ComWiring, Iref, PumpVoltage};
pub(crate) use registers::{Drive, Registers};
pub(crate) use scroll::{ScrollCommands, ScrollSetup, VerticalArea};
pub use settings::Supply;
pub(crate) use settings::{CommandSet, Dimming, Settings, Switch};
pub use sh1106::Sh1106;
pub use sh1107::Sh1107;
pub use ssd1305::{Ssd1305, Ssd1305Speed};
pub use ssd1306::{Ssd1306, Ssd1306Speed};
pub use ssd1306b::Ssd1306B;
pub use ssd1309::{Ssd1309, Ssd1309Speed};
pub use ssd1315::{Ssd1315, Ssd1315Speed};
pub use ssd1327::{Ssd1327, Ssd1327Speed};
pub(crate) use syntax::{Syntax, ThreeWire};

/// A controller that this crate drives. This trait is sealed.
pub trait Controller: Chip {
    /// The colour type of its pixels: `BinaryColor`, or `Gray4` on the SSD1327.
    type Color: Color;
}

/// A controller with a charge pump, which can generate the panel supply.
#[diagnostic::on_unimplemented(message = "the {Self} has no charge pump")]
pub trait HasChargePump: Controller {}

/// A controller that can generate its own reference current, without a resistor on its IREF pin.
#[diagnostic::on_unimplemented(message = "the {Self} has no internal reference current")]
pub trait HasInternalIref: Controller {}

/// A controller that can fade, blink and zoom by itself.
#[diagnostic::on_unimplemented(message = "the {Self} cannot fade, blink or zoom")]
pub trait HasEffects: Controller {}

/// A controller that can be locked, so that it ignores the bus.
#[diagnostic::on_unimplemented(message = "the {Self} has no command lock")]
pub trait HasLock: Controller {}

/// A controller that can switch off its internal voltage regulator.
#[diagnostic::on_unimplemented(message = "the {Self} has no deep sleep")]
pub trait HasDeepSleep: Controller {}

/// A controller that supports [3-wire SPI](crate::bus::ThreeWireSpi).
#[diagnostic::on_unimplemented(message = "the {Self} has no 3-wire SPI")]
pub trait HasThreeWireSpi: Controller + ThreeWire {}

/// A controller that can scroll sideways by itself.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll")]
pub trait HasScroll: Controller {
    /// The scroll speeds that it supports.
    type Speed: Copy + Into<u8>;
}

/// A controller that can scroll upwards and sideways at the same time.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll diagonally")]
pub trait HasDiagonalScroll: HasScroll {}

/// A controller that can scroll straight up.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll straight up")]
pub trait HasVerticalScroll: HasDiagonalScroll {}

/// A controller that can limit a sideways scroll to a range of columns.
#[diagnostic::on_unimplemented(message = "the {Self} always scrolls whole rows")]
pub trait HasScrollColumns: HasScroll {}

/// Declares a chip's table of scroll intervals, each with its code in the setup command.
macro_rules! scroll_speeds {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $code:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name {
            $(
                #[doc = concat!("The datasheet's interval code ", $code, ".")]
                $variant = $code,
            )*
        }

        /// Gives the code that stands for this speed in the controller's scroll command.
        impl From<$name> for u8 {
            fn from(speed: $name) -> u8 {
                speed as u8
            }
        }
    };
}
use scroll_speeds;
