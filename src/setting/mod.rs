//! Settings that you pass to [`Display::set`](crate::Display::set), and hardware scrolling with [`Scroll`].
//!
//! Not every controller has every setting. One that your controller lacks does not compile.
//!
//! | Setting | SSD1305 | SSD1306, 1306B, 1315 | SSD1309 | SSD1327 | SH1106, 1107 |
//! |---|---|---|---|---|---|
//! | [`Brightness`], [`Precharge`], [`Vcomh`] | yes | yes | yes | yes | yes |
//! | [`Fade`], [`Zoom`] | | yes | | | |
//! | [`Dim`] | yes | | | | |
//! | [`GrayTable`] | | | | yes | |
//! | [`Lock`] | | | yes | yes | |
//!
//! ```
//! use ssd13xx::setting::{Brightness, Fade};
//! # use ssd13xx::{Display, bus, panel, sim};
//! # let module = sim::Module::new(sim::Glass::SSD1306_128X64);
//! # let mut display = Display::new(bus::I2c::new(module.i2c()), panel::Ssd1306_128x64);
//! # display.init(&mut module.delay())?;
//!
//! display.set(Brightness::Dimmest)?;
//! display.set(Fade::Blink { frames: 16 })?;
//! # assert_eq!(module.registers().get(0x23), Some(&[0x31][..]));
//! # Ok::<(), ssd13xx::Error>(())
//! ```

mod basic;
mod drive;
mod effects;
mod scroll;

pub(crate) use basic::{AllOn, Contrast, DisplayOn, Inverted};
pub use drive::{Brightness, Precharge, Vcomh};
pub use effects::{Dim, Fade, Lock, Zoom};
pub use scroll::{Direction, Scroll};
pub(crate) use sealed::Apply;

pub use crate::controller::gray_table::GrayTable;
use crate::panel::Panel;

/// A setting that the controller of panel type `P` supports. This trait is sealed.
#[diagnostic::on_unimplemented(message = "the controller of `{P}` has no setting `{Self}`")]
pub trait Setting<P: Panel>: Apply<P> {}

impl<P: Panel, T: Apply<P>> Setting<P> for T {}

mod sealed {
    use crate::{
        Error,
        controller::{CommandSet, Settings},
        panel::Panel,
    };

    #[diagnostic::on_unimplemented(message = "the controller of `{P}` has no setting `{Self}`")]
    pub trait Apply<P: Panel> {
        /// The commands that carry the change to the chip.
        const COMMANDS: CommandSet;

        /// Records the value, or refuses it and changes nothing.
        fn apply(self, settings: &mut Settings<P::Controller>) -> Result<(), Error>;
    }
}
