//! The interfaces that connect a display to a bus. Any other display-interface implementation works too.
//!
//! | Bus | Use | Blocking | Async |
//! |---|---|---|---|
//! | I2C | [`I2c::new(i2c)`](I2c::new) | yes | yes |
//! | SPI | [`Spi::new(spi_device, dc)`](Spi::new) | yes | yes |
//! | SPI with no chip select | [`SpiWithoutCs::new(spi_bus, dc)`](SpiWithoutCs::new) | yes | yes |
//! | 3-wire SPI, with no D/C pin | [`ThreeWireSpi::new(spi_device, panel)`](ThreeWireSpi::new) | yes | yes |
//! | 8080 | [`Parallel::new_8080(data, dc, wr, delay)`](Parallel::new_8080) | yes | yes |
//! | 6800 | [`Parallel::new_6800(data, dc, e, delay)`](Parallel::new_6800) | yes | yes |
//! | I2C, in 16-byte writes | [`I2CInterface::new(i2c, 0x3C, 0x40)`](I2CInterface::new) | yes | yes |
//! | 8080, with no timing | [`PGPIO8BitInterface::new(data, dc, wr)`](PGPIO8BitInterface::new) | yes | no |
//!
//! If you do not know an I2C module's address, start it with [`find_and_init`](crate::Display::find_and_init). If you
//! do not know its controller, call [`identify`](crate::identify).
//!
//! If you write an interface of your own, it only has to support [`DataFormat::U8`]. A display passes at most 7 command
//! bytes or 4,096 data bytes at a time, and they are always in RAM. This crate's own interfaces support no other
//! format.
//!
//! Two async displays on one SPI bus should each have a D/C pin of their own. A display sets D/C before it waits for the
//! bus, so the other display can change a shared pin in the meantime. Both calls then return `Ok`, but the pictures are
//! wrong. If they must share the pin, let each call finish before you start one on the other display.

pub(crate) mod i2c;
mod kinds;
mod parallel;
mod spi;
mod spin;
mod three_wire;

#[doc(no_inline)]
pub use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};
pub use display_interface_i2c::I2CInterface;
pub use display_interface_parallel_gpio::{Generic8BitBus, OutputBus, PGPIO8BitInterface};
pub use display_interface_spi::SPIInterface as Spi;
pub use i2c::{Address, I2c};
pub use kinds::{AsyncInterface, BlockingInterface};
pub use parallel::Parallel;
pub use spi::SpiWithoutCs;
pub use spin::Spin;
pub use three_wire::ThreeWireSpi;

fn bytes(format: DataFormat<'_>) -> Result<&[u8], DisplayError> {
    match format {
        DataFormat::U8(bytes) => Ok(bytes),
        _ => Err(DisplayError::DataFormatNotImplemented),
    }
}
