//! The panel types, which are named after their controller and size.
//!
//! [Modules](crate::manual::modules) lists their voltages and limits. For a module that is not here, implement
//! [`Panel`].
//!
//! ```
//! use ssd13xx::panel::{Bus, Panel, Ssd1327_128x96};
//!
//! assert_eq!(Ssd1327_128x96::PROFILE.max_clock_hz(Bus::Spi), Some(6_250_000));
//! ```

mod memory;
mod profile;
mod tuning;

#[doc(hidden)]
pub use memory::Memory;
pub(crate) use memory::{Layout, Sizes};
pub use profile::{Bus, Profile};

use crate::controller::Controller;
pub use crate::controller::{ComWiring, Iref, PumpVoltage};

/// A panel type: a controller, a panel, and the register values that suit the two.
///
/// Implement it for a module of your own, either from scratch or by changing one value of an existing type. [Adding a
/// panel](crate::manual::adding_a_panel) explains where to find the values.
///
/// ```
/// use ssd13xx::controller::{Ssd1305, Ssd1306};
/// use ssd13xx::panel::{ComWiring, Panel, Profile, Ssd1305_128x32};
///
/// struct Tiny;
///
/// impl Panel for Tiny {
///     type Controller = Ssd1306;
///     type Memory = ssd13xx::memory!(Self);
///     const PROFILE: Profile<Ssd1306> = Profile::new(60, 20)
///         .with_column_offset(34)
///         .with_com_wiring(ComWiring::Sequential);
/// }
///
/// struct NewRevision;
///
/// impl Panel for NewRevision {
///     type Controller = Ssd1305;
///     type Memory = ssd13xx::memory!(Self);
///     const PROFILE: Profile<Ssd1305> = Ssd1305_128x32::PROFILE.with_column_offset(0);
/// }
/// ```
///
/// A profile that the controller cannot drive fails to compile, with a message that names the cause.
#[doc(alias("DisplaySize"))]
pub trait Panel: 'static {
    /// The module's controller.
    type Controller: Controller;

    /// Always write [`memory!(Self)`](crate::memory) here. It checks the profile, and sets the size of the buffers.
    type Memory: Sizes;

    /// The panel's size, offsets and register values.
    const PROFILE: Profile<Self::Controller>;
}

/// The colour type of panel `P`: `BinaryColor` or `Gray4`.
pub type ColorOf<P> = <<P as Panel>::Controller as Controller>::Color;

/// Declares one of the crate's own modules.
macro_rules! module {
    ($(#[$doc:meta])* $name:ident: $controller:ident = $profile:expr) => {
        use $crate::{controller::$controller, panel::*};

        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Panel for $name {
            type Controller = $controller;
            type Memory = $crate::memory!(Self);
            const PROFILE: Profile<$controller> = $profile;
        }
    };
}

mod sh1106_128x64;
mod sh1107_128x128;
mod sh1107_64x128;
mod ssd1305_128x32;
mod ssd1305_128x64;
mod ssd1306_128x32;
mod ssd1306_128x64;
mod ssd1306_64x32;
mod ssd1306_64x48;
mod ssd1306_72x40;
mod ssd1306_96x16;
mod ssd1309_128x64;
mod ssd1309_128x64_242;
mod ssd1315_128x64;
mod ssd1327_128x128;
mod ssd1327_128x128_zjy;
mod ssd1327_128x96;
mod ssd1327_96x96;

pub use sh1106_128x64::Sh1106_128x64;
pub use sh1107_64x128::Sh1107_64x128;
pub use sh1107_128x128::Sh1107_128x128;
pub use ssd1305_128x32::Ssd1305_128x32;
pub use ssd1305_128x64::Ssd1305_128x64;
pub use ssd1306_64x32::Ssd1306_64x32;
pub use ssd1306_64x48::Ssd1306_64x48;
pub use ssd1306_72x40::Ssd1306_72x40;
pub use ssd1306_96x16::Ssd1306_96x16;
pub use ssd1306_128x32::Ssd1306_128x32;
pub use ssd1306_128x64::Ssd1306_128x64;
pub use ssd1309_128x64::Ssd1309_128x64;
pub use ssd1309_128x64_242::Ssd1309_128x64_242;
pub use ssd1315_128x64::Ssd1315_128x64;
pub use ssd1327_96x96::Ssd1327_96x96;
pub use ssd1327_128x96::Ssd1327_128x96;
pub use ssd1327_128x128::Ssd1327_128x128;
pub use ssd1327_128x128_zjy::Ssd1327_128x128_Zjy;
