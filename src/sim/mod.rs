//! An emulated module, to see and test screens with no hardware. It needs the feature `sim`.
//!
//! A [`Module`] is a controller and its glass behind the embedded-hal traits, so your code runs
//! through the real driver and bus code. Its RAM starts as noise, its clock is virtual, and it
//! records every [`Rule`] that is broken.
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
//! A [`Picture`] has the grey levels that reach the glass, not their light: contrast, precharge,
//! fading and the grey table show only in the [`Registers`]. A [live view](Module::with_live_view) and
//! a [`Recording`] dim with contrast, precharge and VCOMH, by a guess, and do not fade. The glass lights
//! as soon as it is switched on. Only the SH1106 and SH1107 can be read, and only over I2C.
//! Where the datasheets are silent it takes the reading
//! that is hardest on a driver, and for the direction of a scroll the one that
//! [`Direction`](crate::setting::Direction) describes.

// A test tool may stop at a broken invariant; the driver may not.
#![allow(clippy::indexing_slicing, clippy::panic)]

mod board;
mod chip;
mod view;

pub use board::{Delay, Fault, HalError, I2c, Interface, Module, Pin, PinName, Spi, SpiBus, Traffic};
pub use chip::{Chip, Glass, Registers, Rule, Violation};
pub use view::{Capture, Picture, Recording, Trace, TraceError};
