//! A `no_std` driver for the small OLED screens built on the SSD1306, SH1106, SH1107, SSD1305, SSD1309,
//! SSD1315 and SSD1327. It works over I2C, SPI or a parallel bus, blocking or async, and you draw with
//! embedded-graphics. If you are new here, read [Getting started](manual::getting_started).
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use ssd13xx::{Display, PackedFont, bus, panel};
//! # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
//! # let (i2c, mut delay) = (module.i2c(), module.delay());
//!
//! const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);
//!
//! let mut display = Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64);
//! display.init(&mut delay)?;
//! display.draw_text(&FONT, "Hello", Point::new(0, 0), BinaryColor::On);
//! display.flush()?;
//! # assert_eq!(module.picture().level(0, 4), Some(15));
//! # Ok::<(), ssd13xx::Error>(())
//! ```
//!
//! | I want to | See |
//! |---|---|
//! | choose the type for my screen, and connect it | [`panel`], [`bus`], [`identify`] |
//! | draw, sleep or rotate | [`Display`], [`AsyncDisplay`] |
//! | keep my main loop from ever waiting | [`PolledDisplay`] |
//! | draw text in a box, shapes or a marquee | [`Canvas`], [`TextLayout`] |
//! | show a logo, big digits or a degree sign | [Recipes](manual::recipes), [`PackedImage`], [`PackedFont`] |
//! | pass a display to a function | [`Screen`], [`AsyncScreen`], [`Canvas`] |
//! | keep a display in a struct, a static or a task | [Storing one](Display#storing-one), [`AsyncStaticDisplay`] |
//! | dim, fade, zoom or scroll | [`setting`] |
//! | spend less RAM or bus time | [`buffer`], [Performance](manual::performance) |
//! | save a battery, show a panic or support two boards | [In a product](manual::products) |
//! | find out why my screen is dark or wrong | [Troubleshooting](manual::troubleshooting), [Your HAL](manual::hals), [`TestPicture`] |
//! | see my screen with no hardware | [Testing a screen](manual::testing) |
//! | port a program from the ssd1306 crate | [From the ssd1306 crate](manual::from_ssd1306) |
//!
//! | Feature, off by default | Adds |
//! |---|---|
//! | `console` | a text console that you can `write!` to; see `with_packed_console` |
//! | `defmt` | `defmt::Format` for errors and plain value types |
//! | `sim` | an emulated module for viewing and testing screens on a computer; it needs `std` |
//! | `text-style` | text styles, so that embedded-text and other draw targets can use packed fonts |
//!
//! No real panel has been tried yet. The crate is checked against the datasheets, its emulator and
//! recordings of other drivers.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
#![warn(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

#[cfg(feature = "sim")]
extern crate std;

pub mod buffer;
pub mod bus;
#[cfg(feature = "console")]
mod console;
pub mod controller;
mod discovery;
mod display;
mod draw;
mod error;
#[cfg(any(doc, doctest))]
pub mod manual;
mod packed;
pub mod panel;
mod pin;
mod screen;
mod sequence;
pub mod setting;
#[cfg(feature = "sim")]
pub mod sim;
mod test_picture;
mod text;

pub use controller::{Rotation, Supply};
pub use discovery::{Family, Found, identify, identify_async};
pub use display::{
    AsyncDisplay, AsyncStaticDisplay, ControlPins, Display, Pins, PolledDisplay, StaticDisplay, pulse_reset,
    pulse_reset_async,
};
pub use draw::{Canvas, Window};
pub use error::Error;
pub use packed::{DrawsOn, PackedFont, PackedImage};
pub use pin::{NoPin, OptionalPin};
pub use screen::{AsyncScreen, Screen};
pub use sequence::Progress;
pub use test_picture::TestPicture;
#[cfg(feature = "text-style")]
pub use text::PackedTextStyle;
pub use text::{Align, TextLayout, VerticalAlign};
