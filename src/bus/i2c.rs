//! I2C in long, plain writes.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::i2c::ErrorType;

use super::bytes;

/// The control bytes that start a write.
pub const COMMANDS: u8 = 0x00;
pub const DATA: u8 = 0x40;
/// Another control byte follows the next byte.
pub const ONE_COMMAND: u8 = 0x80;
pub const ONE_DATA: u8 = 0xC0;

/// Writes this long hold an address command, a small change, and a page of 128 columns. Whole words are cleared fastest.
const SHORT_WRITE: usize = 8;
const SMALL_WRITE: usize = 36;
const PAGE_WRITE: usize = 132;

/// stm32g4xx-hal never returns from a write of exactly 255 bytes.
const LONGEST_WRITE: usize = 254;

/// The module's I2C address, which is chosen by its D/C# pin. Some datasheets call that pin SA0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// 0x3C, with the pin low. Boards often print it shifted, as 0x78.
    #[default]
    X3C = 0x3C,
    /// 0x3D, with the pin high. Boards often print it shifted, as 0x7A.
    X3D = 0x3D,
}

/// An I2C interface that uses long writes, and keeps the HAL's error for you to read.
///
/// Each transfer is one plain `write` of at most `MAX_WRITE` bytes, including the control byte. The bytes are copied to
/// a buffer of that size on the stack, so the HAL never has to join writes or read flash by DMA. The default and
/// the largest limit is 254 bytes, because a write of 255 bytes hangs stm32g4xx-hal.
///
/// ```
/// use embedded_hal::i2c::{Error as _, ErrorKind};
/// use ssd13xx::{Display, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (i2c, mut delay) = (module.i2c(), module.delay());
///
/// let interface = bus::I2c::new(i2c).with_address(bus::Address::X3D).with_max_write::<32>();
/// let mut display = Display::new(interface, panel::Ssd1306_128x64);
///
/// // This module sits at 0x3C.
/// assert!(display.init(&mut delay).is_err());
/// let cause = display.interface().last_error().map(|error| error.kind());
/// assert!(matches!(cause, Some(ErrorKind::NoAcknowledge(_))));
/// ```
#[doc(alias("I2CDisplayInterface"))]
#[derive(Debug)]
pub struct I2c<I: ErrorType, const MAX_WRITE: usize = 254> {
    i2c: I,
    pub(crate) address: Address,
    pub(crate) last_error: Option<I::Error>,
}

impl<I: ErrorType> I2c<I> {
    /// Creates an interface for address 0x3C, with writes of up to 254 bytes.
    pub const fn new(i2c: I) -> Self {
        Self { i2c, address: Address::X3C, last_error: None }
    }
}

impl<I: ErrorType, const MAX_WRITE: usize> I2c<I, MAX_WRITE> {
    /// Sets the address.
    #[doc(alias("new_alternate_address", "new_custom_address"))]
    #[must_use]
    pub fn with_address(self, address: Address) -> Self {
        Self { address, ..self }
    }

    /// Limits the length of each write, which also shrinks the buffer on the stack.
    ///
    /// Use this if your HAL has a limit, or if the stack is small. A length outside 17 to 254 fails to compile.
    #[must_use]
    pub fn with_max_write<const LEN: usize>(self) -> I2c<I, LEN> {
        const { assert!(LEN >= 17 && LEN <= LONGEST_WRITE, "an I2C write must be 17 to 254 bytes long") };
        I2c { i2c: self.i2c, address: self.address, last_error: self.last_error }
    }

    /// Returns the HAL's error from the last write that failed. A later success does not clear it.
    pub fn last_error(&self) -> Option<&I::Error> {
        self.last_error.as_ref()
    }

    /// Removes and returns the [`last_error`](Self::last_error).
    pub fn take_error(&mut self) -> Option<I::Error> {
        self.last_error.take()
    }

    /// Gives the bus back.
    pub fn release(self) -> I {
        self.i2c
    }

    pub(crate) fn bus_mut(&mut self) -> &mut I {
        &mut self.i2c
    }

    fn keep(&mut self, result: Result<(), I::Error>) -> Result<(), DisplayError> {
        result.map_err(|error| {
            self.last_error = Some(error);
            DisplayError::BusWriteError
        })
    }
}

/// Moves as much of `rest` as fits after the control byte, and gives the write. `None` at the end.
#[inline(always)]
fn next_write<'a>(buffer: &'a mut [u8], control: u8, rest: &mut &[u8]) -> Option<&'a [u8]> {
    if rest.is_empty() {
        return None;
    }
    let len = buffer.len().min(rest.len() + 1);
    let write = buffer.get_mut(..len)?;
    let (first, room) = write.split_first_mut()?;
    *first = control;
    let (now, later) = rest.split_at_checked(room.len())?;
    copy(room, now);
    *rest = later;
    Some(write)
}

/// Unrolled and inlined, this saves 5% of the instructions per frame. `memcpy` would take 300 bytes of flash.
#[inline(always)]
fn copy(to: &mut [u8], from: &[u8]) {
    let mut to = to.chunks_exact_mut(8);
    let mut from = from.chunks_exact(8);
    for (to, from) in to.by_ref().zip(from.by_ref()) {
        if let ([a, b, c, d, e, f, g, h], [s, t, u, v, w, x, y, z]) = (to, from) {
            (*a, *b, *c, *d, *e, *f, *g, *h) = (*s, *t, *u, *v, *w, *x, *y, *z);
        }
    }
    for (to, from) in to.into_remainder().iter_mut().zip(from.remainder()) {
        *to = *from;
    }
}

impl<I: embedded_hal::i2c::I2c, const MAX_WRITE: usize> I2c<I, MAX_WRITE> {
    /// Takes the shortest buffer that will do. Always clearing the longest would add up to 33% to a frame's instructions.
    fn write(&mut self, control: u8, bytes: &[u8]) -> Result<(), DisplayError> {
        if bytes.len() < SHORT_WRITE {
            self.write_through(control, bytes, &mut [0; SHORT_WRITE])
        } else if bytes.len() < SMALL_WRITE && SMALL_WRITE < MAX_WRITE {
            self.write_through(control, bytes, &mut [0; SMALL_WRITE])
        } else if bytes.len() < PAGE_WRITE && PAGE_WRITE < MAX_WRITE {
            self.write_through(control, bytes, &mut [0; PAGE_WRITE])
        } else {
            self.write_through(control, bytes, &mut [0; MAX_WRITE])
        }
    }

    fn write_through(&mut self, control: u8, mut rest: &[u8], buffer: &mut [u8]) -> Result<(), DisplayError> {
        while let Some(write) = next_write(buffer, control, &mut rest) {
            let result = self.i2c.write(self.address as u8, write);
            self.keep(result)?;
        }
        Ok(())
    }
}

impl<I: embedded_hal::i2c::I2c, const MAX_WRITE: usize> WriteOnlyDataCommand for I2c<I, MAX_WRITE> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(COMMANDS, bytes(commands)?)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(DATA, bytes(data)?)
    }
}

impl<I: embedded_hal_async::i2c::I2c, const MAX_WRITE: usize> I2c<I, MAX_WRITE> {
    #[expect(clippy::manual_async_fn, reason = "an async fn holds its arguments twice")]
    fn write_async(
        &mut self,
        control: u8,
        mut rest: Option<&[u8]>,
    ) -> impl Future<Output = Result<(), DisplayError>> {
        async move {
            let mut buffer = [0; MAX_WRITE];
            loop {
                let rest = rest.as_mut().ok_or(DisplayError::DataFormatNotImplemented)?;
                let Some(write) = next_write(&mut buffer, control, rest) else { return Ok(()) };
                let result = self.i2c.write(self.address as u8, write).await;
                self.keep(result)?;
            }
        }
    }
}

impl<I: embedded_hal_async::i2c::I2c, const MAX_WRITE: usize> AsyncWriteOnlyDataCommand
    for I2c<I, MAX_WRITE>
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.write_async(COMMANDS, bytes(commands).ok())
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.write_async(DATA, bytes(data).ok())
    }
}
