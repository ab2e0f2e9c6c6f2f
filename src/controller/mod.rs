//! The controller chips, and what each of them can do.
//!
//! You name a chip only to [describe a module of your own](crate::panel::Panel), to pick a
//! scroll speed, or in the bounds of generic code. A call that needs something the chip lacks
//! does not compile.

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

/// A chip that this crate drives. Sealed.
pub trait Controller: Chip {
    /// What its pixels are: `BinaryColor`, or `Gray4` on the SSD1327.
    type Color: Color;
}

/// A chip that can make its own panel voltage.
#[diagnostic::on_unimplemented(message = "the {Self} has no charge pump")]
pub trait HasChargePump: Controller {}

/// A chip that can make its own reference current.
#[diagnostic::on_unimplemented(message = "the {Self} has no internal reference current")]
pub trait HasInternalIref: Controller {}

/// A chip that fades, blinks and zooms by itself.
#[diagnostic::on_unimplemented(message = "the {Self} cannot fade, blink or zoom")]
pub trait HasEffects: Controller {}

/// A chip that can ignore its bus until it is unlocked.
#[diagnostic::on_unimplemented(message = "the {Self} has no command lock")]
pub trait HasLock: Controller {}

/// A chip that can switch off the regulator of its own core.
#[diagnostic::on_unimplemented(message = "the {Self} has no deep sleep")]
pub trait HasDeepSleep: Controller {}

/// A chip that can be strapped for [3-wire SPI](crate::bus::ThreeWireSpi).
#[diagnostic::on_unimplemented(message = "the {Self} has no 3-wire SPI")]
pub trait HasThreeWireSpi: Controller + ThreeWire {}

/// A chip that scrolls sideways by itself.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll")]
pub trait HasScroll: Controller {
    /// The intervals between steps that it offers.
    type Speed: Copy + Into<u8>;
}

/// A chip that scrolls upwards and sideways at once.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll diagonally")]
pub trait HasDiagonalScroll: HasScroll {}

/// A chip that scrolls upwards without moving sideways.
#[diagnostic::on_unimplemented(message = "the {Self} cannot scroll straight up")]
pub trait HasVerticalScroll: HasDiagonalScroll {}

/// A chip that can keep a sideways scroll to some of its columns.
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
                #[doc = concat!("Interval code ", $code, ".")]
                $variant = $code,
            )*
        }

        /// The interval code in the chip's scroll setup command.
        impl From<$name> for u8 {
            fn from(speed: $name) -> u8 {
                speed as u8
            }
        }
    };
}
use scroll_speeds;
