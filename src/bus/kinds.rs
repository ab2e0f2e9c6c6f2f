//! display-interface's two traits under names of our own, so that the compiler can name the remedy.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};

/// An interface that [`Display`](crate::Display) accepts. Every [`WriteOnlyDataCommand`] is one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display interface",
    label = "a `Display` cannot send through this",
    note = "wrap a bare bus first: `bus::I2c::new(i2c)`, `bus::Spi::new(spi_device, dc)` or `bus::SpiWithoutCs::new(spi_bus, dc)`",
    note = "if it is wrapped already, its HAL may be of embedded-hal 0.2: update it to one for 1.0, or see `ssd13xx::manual::from_ssd1306`",
    note = "if the bus is async, use `AsyncDisplay` in place of `Display`"
)]
pub trait BlockingInterface: WriteOnlyDataCommand {}

#[diagnostic::do_not_recommend]
impl<T: WriteOnlyDataCommand> BlockingInterface for T {}

/// An interface that [`AsyncDisplay`](crate::AsyncDisplay) accepts. Every [`AsyncWriteOnlyDataCommand`] is one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display interface",
    label = "an `AsyncDisplay` cannot send through this",
    note = "wrap a bare bus first: `bus::I2c::new(i2c)`, `bus::Spi::new(spi_device, dc)` or `bus::SpiWithoutCs::new(spi_bus, dc)`",
    note = "if the bus is blocking, use `Display` in place of `AsyncDisplay`"
)]
pub trait AsyncInterface: AsyncWriteOnlyDataCommand {}

#[diagnostic::do_not_recommend]
impl<T: AsyncWriteOnlyDataCommand> AsyncInterface for T {}
