//! SPI with no data/command pin, in words of nine bits.

use core::mem;

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};

use super::bytes;
use crate::{
    controller::{HasThreeWireSpi, Syntax, ThreeWire},
    panel::Panel,
};

/// Eight words fill nine bytes.
const GROUP_WORDS: u8 = 8;
const GROUP_BYTES: usize = 9;

/// A page of 128 columns.
const LONGEST_WRITE: usize = 16 * GROUP_BYTES;

/// A 3-wire SPI interface on an ordinary 8-bit `SpiDevice`, for a module that is configured for that bus.
///
/// 3-wire SPI has no data/command pin. Instead, an extra bit is sent before each byte. The interface pads every write
/// with no-op commands, so that it ends on a whole 9-bit word. For that it must know the controller's commands, so give
/// it the same panel type as the display. It uses a buffer of 144 bytes on the stack.
///
/// If a transfer stops in the middle of a 9-bit word, an SH1106 or SH1107 discards that word when chip select goes
/// high. Solomon Systech's datasheets do not promise that. With their controllers, connect the reset pin, and call
/// `init` after an error.
///
/// ```
/// use ssd13xx::{Display, bus, panel::Ssd1306_128x64};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (spi_device, reset, mut delay) = (module.three_wire_spi(), module.reset(), module.delay());
///
/// let interface = bus::ThreeWireSpi::new(spi_device, Ssd1306_128x64);
/// let mut display = Display::new(interface, Ssd1306_128x64).with_reset(reset);
/// display.init(&mut delay)?;
/// # assert!(module.is_lit());
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[doc(alias("9-bit", "Spi3Wire"))]
#[derive(Debug)]
pub struct ThreeWireSpi<SPI> {
    spi: SPI,
    syntax: Syntax,
    /// The last words so far, while their command lacks arguments: a no-op would be taken for one.
    waiting: Group,
}

impl<SPI> ThreeWireSpi<SPI> {
    /// Creates the interface from a blocking or an async `SpiDevice`, and the display's panel type.
    pub fn new<P: Panel<Controller: HasThreeWireSpi>>(spi_device: SPI, _panel: P) -> Self {
        Self::with_syntax(spi_device, P::Controller::SYNTAX)
    }

    pub(crate) fn with_syntax(spi: SPI, syntax: Syntax) -> Self {
        Self { spi, syntax, waiting: Group::default() }
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.spi
    }

    /// A call that fails or is dropped leaves nothing waiting. The display's repair then ends any command.
    fn words<'a>(&mut self, is_data: bool, bytes: &'a [u8]) -> Words<'a> {
        Words { rest: bytes, is_data, syntax: self.syntax, group: mem::take(&mut self.waiting) }
    }
}

/// Up to eight words.
#[derive(Debug, Default)]
struct Group {
    bytes: [u8; GROUP_BYTES],
    words: u8,
    /// How many the last command still lacks.
    arguments_due: u8,
}

impl Group {
    fn push(&mut self, is_data: bool, byte: u8) {
        let word = u16::from(is_data) << 8 | u16::from(byte);
        let [high, low] = (word << (GROUP_WORDS - 1 - self.words)).to_be_bytes();
        if let Some([first, second, ..]) = self.bytes.get_mut(self.words.into()..) {
            *first |= high;
            *second = low;
        }
        self.words += 1;
    }
}

/// The bytes of one call, on their way into groups.
struct Words<'a> {
    rest: &'a [u8],
    is_data: bool,
    syntax: Syntax,
    group: Group,
}

impl Words<'_> {
    fn next_group(&mut self) -> Option<[u8; GROUP_BYTES]> {
        let group = &mut self.group;
        while group.words < GROUP_WORDS {
            if let Some((&byte, rest)) = self.rest.split_first() {
                self.rest = rest;
                group.push(self.is_data, byte);
                group.arguments_due = if self.is_data {
                    0
                } else if group.arguments_due > 0 {
                    group.arguments_due - 1
                } else {
                    (self.syntax.arguments)(byte)
                };
            } else if group.words > 0 && group.arguments_due == 0 {
                group.push(false, self.syntax.no_op);
            } else {
                return None;
            }
        }
        group.words = 0;
        Some(mem::take(&mut group.bytes))
    }

    fn next_write<'b>(&mut self, buffer: &'b mut [u8; LONGEST_WRITE]) -> Option<&'b [u8]> {
        let mut len = 0;
        while let Some(room) = buffer.get_mut(len..).and_then(<[u8]>::first_chunk_mut) {
            let Some(group) = self.next_group() else { break };
            *room = group;
            len += GROUP_BYTES;
        }
        if len == 0 { None } else { buffer.get(..len) }
    }
}

impl<SPI: embedded_hal::spi::SpiDevice> ThreeWireSpi<SPI> {
    fn send(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), DisplayError> {
        let mut words = self.words(is_data, bytes);
        let mut buffer = [0; LONGEST_WRITE];
        while let Some(write) = words.next_write(&mut buffer) {
            self.spi.write(write).map_err(|_| DisplayError::BusWriteError)?;
        }
        self.waiting = words.group;
        Ok(())
    }
}

impl<SPI: embedded_hal::spi::SpiDevice> WriteOnlyDataCommand for ThreeWireSpi<SPI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, bytes(commands)?)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, bytes(data)?)
    }
}

impl<SPI: embedded_hal_async::spi::SpiDevice> ThreeWireSpi<SPI> {
    async fn send_async(
        &mut self,
        is_data: bool,
        bytes: Result<&[u8], DisplayError>,
    ) -> Result<(), DisplayError> {
        let mut words = self.words(is_data, bytes?);
        let mut buffer = [0; LONGEST_WRITE];
        while let Some(write) = words.next_write(&mut buffer) {
            self.spi.write(write).await.map_err(|_| DisplayError::BusWriteError)?;
        }
        self.waiting = words.group;
        Ok(())
    }
}

impl<SPI: embedded_hal_async::spi::SpiDevice> AsyncWriteOnlyDataCommand for ThreeWireSpi<SPI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.send_async(false, bytes(commands))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.send_async(true, bytes(data))
    }
}
