//! SPI for a module that has the bus to itself.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::digital::OutputPin;

use super::bytes;

/// An SPI interface without a chip select, for a board whose CS is tied low or that has no CS pin.
///
/// No other device can be on the same bus. One stray clock pulse shifts every later byte until the controller is reset,
/// so configure the bus before you start the display. If the board has a reset pin, [use
/// it](crate::Display::with_reset), and call `init` after an error.
///
/// ```
/// use ssd13xx::{Display, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (spi_bus, dc, reset, mut delay) = (module.spi_bus(), module.dc(), module.reset(), module.delay());
///
/// let mut display = Display::new(bus::SpiWithoutCs::new(spi_bus, dc), panel::Ssd1306_128x64).with_reset(reset);
/// display.init(&mut delay)?;
/// # assert!(module.is_lit());
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Debug)]
pub struct SpiWithoutCs<SPI, DC> {
    spi: SPI,
    dc: DC,
}

impl<SPI, DC: OutputPin> SpiWithoutCs<SPI, DC> {
    /// Creates the interface from a blocking or an async `SpiBus`, and the data/command pin.
    pub const fn new(spi_bus: SPI, dc: DC) -> Self {
        Self { spi: spi_bus, dc }
    }

    /// Gives the bus and the pin back.
    pub fn release(self) -> (SPI, DC) {
        (self.spi, self.dc)
    }
}

/// A bus may return while bytes are still on their way. They must have left before D/C changes, even
/// after a failed call, and before the driver starts a wait.
macro_rules! send {
    ($interface:expr, $is_data:expr, $bytes:expr $(, $await:tt)?) => {{
        let Self { spi, dc } = $interface;
        let bytes = $bytes?;
        spi.flush()$(.$await)?.map_err(|_| DisplayError::BusWriteError)?;
        dc.set_state($is_data.into()).map_err(|_| DisplayError::DCError)?;
        spi.write(bytes)$(.$await)?.map_err(|_| DisplayError::BusWriteError)?;
        spi.flush()$(.$await)?.map_err(|_| DisplayError::BusWriteError)
    }};
}

impl<SPI: embedded_hal::spi::SpiBus, DC: OutputPin> WriteOnlyDataCommand for SpiWithoutCs<SPI, DC> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        send!(self, false, bytes(commands))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        send!(self, true, bytes(data))
    }
}

impl<SPI: embedded_hal_async::spi::SpiBus, DC: OutputPin> SpiWithoutCs<SPI, DC> {
    async fn send(&mut self, is_data: bool, bytes: Result<&[u8], DisplayError>) -> Result<(), DisplayError> {
        send!(self, is_data, bytes, await)
    }
}

impl<SPI: embedded_hal_async::spi::SpiBus, DC: OutputPin> AsyncWriteOnlyDataCommand
    for SpiWithoutCs<SPI, DC>
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.send(false, bytes(commands))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.send(true, bytes(data))
    }
}
