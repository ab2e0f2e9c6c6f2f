//! An emulated module, for viewing and testing your screens with no hardware. It needs the feature `sim`.
//!
//! A [`Module`] emulates a controller and its panel, and implements the embedded-hal traits. So your code runs through
//! the real driver and bus code. The controller's RAM starts with random contents, as on real hardware. Time is
//! simulated, so waits return at once. The module records every datasheet [`Rule`] that is broken.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
//! use ssd13xx::sim::{Glass, Module};
//! use ssd13xx::{Display, bus, panel};
//!
//! let module = Module::new(Glass::SSD1306_96X16);
//! let mut display = Display::new(bus::I2c::new(module.i2c()), panel::Ssd1306_96x16);
//! display.init(&mut module.delay())?;
//! display.fill_solid(&Rectangle::new(Point::new(2, 0), Size::new(3, 1)), BinaryColor::On)?;
//! display.flush()?;
//!
//! assert!(module.picture().to_string().starts_with("..###..."));
//! module.assert_no_violations();
//! # Ok::<(), ssd13xx::Error>(())
//! ```
//!
//! # What it leaves out
//!
//! - A [`Picture`] has the grey level of each pixel, not its real brightness. Contrast, precharge, fading and the grey
//!   table show only in the [`Registers`].
//! - A [live view](Module::with_live_view) and a [`Recording`] estimate the effect of contrast, precharge and VCOMH.
//!   They do not show fading.
//! - The panel lights as soon as the display is switched on. A real one takes up to 200 ms.
//! - Only the SH1106 and SH1107 can be read, and only over I2C.
//!
//! Where the datasheets are unclear, the emulator assumes whatever is hardest for a driver. For the direction of a
//! scroll, see [`Direction`](crate::setting::Direction).

// A test tool may stop at a broken invariant; the driver may not.
#![allow(clippy::indexing_slicing, clippy::panic)]

mod board;
mod chip;
mod view;

pub use board::{Delay, Fault, HalError, I2c, Interface, Module, Pin, PinName, Spi, SpiBus, Traffic};
pub use chip::{Chip, Glass, Registers, Rule, Violation};
pub use view::{Capture, Picture, Recording, Trace, TraceError};
