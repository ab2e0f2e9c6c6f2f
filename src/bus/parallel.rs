//! The 8080 and 6800 buses on GPIO pins, with their timing.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::digital::OutputPin;

use super::bytes;
use crate::{NoPin, OptionalPin, pin::sealed::Drive};

const CYCLE_NS: u32 = 300;

/// An 8080 or 6800 parallel interface on GPIO pins. It meets the controllers' timing, however fast your pins are.
///
/// Each byte takes a cycle of 300 ns, and the write strobe is active for half of it. That covers the pulse, setup and
/// hold times of every controller. `D` is a blocking or an async `DelayNs`. Few delays can wait so briefly, so check
/// yours in [Your HAL](crate::manual::hals#the-delay-of-a-parallel-bus).
///
/// The interface only writes, so tie RD# high on an 8080 bus, and R/W# low on a 6800 bus. Creating it does not change
/// any pin. Create the strobe pin at its idle level, and the chip select high.
///
/// If you cancel an async call during a strobe, that strobe may be too short. The data lines have the right byte, and
/// the next call sends it again.
///
/// ```
/// use ssd13xx::{Display, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1309_128X64);
/// # let (d0_to_d7, dc, wr, cs) = (module.data_pins(), module.dc(), module.wr(), module.cs());
/// # let (bus_delay, mut delay) = (module.delay(), module.delay());
///
/// let data = bus::Generic8BitBus::new(d0_to_d7);
/// let interface = bus::Parallel::new_8080(data, dc, wr, bus_delay).with_chip_select(cs);
/// Display::new(interface, panel::Ssd1309_128x64).init(&mut delay)?;
/// # module.assert_no_violations();
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Debug)]
pub struct Parallel<BUS, DC, STROBE, D, CS = NoPin> {
    lines: Lines<BUS, DC, STROBE, CS>,
    delay: D,
    half_cycle_ns: u32,
}

#[derive(Debug)]
struct Lines<BUS, DC, STROBE, CS> {
    data: BUS,
    dc: DC,
    strobe: STROBE,
    chip_select: CS,
    strobe_idles_high: bool,
}

impl<BUS: OutputBus<Word = u8>, DC: OutputPin, STROBE: OutputPin, D> Parallel<BUS, DC, STROBE, D> {
    /// Creates an 8080 interface. `wr` is high when idle, and its rising edge writes a byte.
    pub const fn new_8080(data: BUS, dc: DC, wr: STROBE, delay: D) -> Self {
        Self::new(data, dc, wr, delay, true)
    }

    /// Creates a 6800 interface. `e` is low when idle, and its falling edge writes a byte.
    pub const fn new_6800(data: BUS, dc: DC, e: STROBE, delay: D) -> Self {
        Self::new(data, dc, e, delay, false)
    }

    const fn new(data: BUS, dc: DC, strobe: STROBE, delay: D, strobe_idles_high: bool) -> Self {
        let lines = Lines { data, dc, strobe, chip_select: NoPin, strobe_idles_high };
        Self { lines, delay, half_cycle_ns: CYCLE_NS / 2 }
    }

    /// Adds a chip select pin, which is low during each transfer. Without one, tie CS# low.
    #[must_use]
    pub fn with_chip_select<CS: OutputPin>(self, chip_select: CS) -> Parallel<BUS, DC, STROBE, D, CS> {
        let Lines { data, dc, strobe, strobe_idles_high, .. } = self.lines;
        let lines = Lines { data, dc, strobe, chip_select, strobe_idles_high };
        Parallel { lines, delay: self.delay, half_cycle_ns: self.half_cycle_ns }
    }
}

impl<BUS, DC, STROBE, D, CS> Parallel<BUS, DC, STROBE, D, CS> {
    /// Makes each cycle longer. It is never shorter than 300 ns.
    ///
    /// Use this for long wires, or for an SH1106 below 2.4 V, which needs 600 ns.
    #[must_use]
    pub fn with_cycle_ns(self, ns: u32) -> Self {
        Self { half_cycle_ns: ns.max(CYCLE_NS).div_ceil(2), ..self }
    }

    /// Gives back the data lines, D/C, strobe, delay and chip select.
    pub fn release(self) -> (BUS, DC, STROBE, D, CS) {
        (self.lines.data, self.lines.dc, self.lines.strobe, self.delay, self.lines.chip_select)
    }
}

/// One transfer, as pin changes between waits. Dropped half way, it still frees the bus.
struct Transfer<'a, BUS, DC, STROBE: OutputPin, CS: OptionalPin> {
    lines: &'a mut Lines<BUS, DC, STROBE, CS>,
    rest: &'a [u8],
    strobing: bool,
    selected: bool,
}

impl<'a, BUS: OutputBus<Word = u8>, DC: OutputPin, STROBE: OutputPin, CS: OptionalPin>
    Transfer<'a, BUS, DC, STROBE, CS>
{
    fn begin(
        lines: &'a mut Lines<BUS, DC, STROBE, CS>,
        is_data: bool,
        bytes: &'a [u8],
    ) -> Result<Self, DisplayError> {
        // Bringing the strobe to idle writes a byte, unless the chip can be deselected for it.
        if CS::WIRED {
            lines.chip_select.drive(true, DisplayError::CSError)?;
            lines.strobe.drive(lines.strobe_idles_high, DisplayError::BusWriteError)?;
        }
        lines.dc.drive(is_data, DisplayError::DCError)?;
        let transfer = Self { lines, rest: bytes, strobing: false, selected: true };
        transfer.lines.chip_select.drive(false, DisplayError::CSError)?;
        Ok(transfer)
    }

    /// Makes the next edge of the strobe. After the last, deselects the chip and returns false.
    fn edge(&mut self) -> Result<bool, DisplayError> {
        let lines = &mut *self.lines;
        if self.strobing {
            lines.strobe.drive(lines.strobe_idles_high, DisplayError::BusWriteError)?;
        } else if let [byte, rest @ ..] = self.rest {
            // The data go first, so that however a strobe ends, it writes the right byte.
            lines.data.set_value(*byte)?;
            lines.strobe.drive(!lines.strobe_idles_high, DisplayError::BusWriteError)?;
            self.rest = rest;
        } else {
            lines.chip_select.drive(true, DisplayError::CSError)?;
            self.selected = false;
            return Ok(false);
        }
        self.strobing = !self.strobing;
        Ok(true)
    }
}

impl<BUS, DC, STROBE: OutputPin, CS: OptionalPin> Drop for Transfer<'_, BUS, DC, STROBE, CS> {
    fn drop(&mut self) {
        // The transfer has failed or was cancelled already, so a further error adds nothing.
        // Chip select goes first: after the strobe it would need a hold time, and here is no delay.
        if self.selected {
            let _ = self.lines.chip_select.drive(true, ());
        }
        if self.strobing {
            let _ = self.lines.strobe.drive(self.lines.strobe_idles_high, ());
        }
    }
}

impl<BUS: OutputBus<Word = u8>, DC: OutputPin, STROBE: OutputPin, D, CS: OptionalPin>
    Parallel<BUS, DC, STROBE, D, CS>
{
    fn write(&mut self, is_data: bool, format: DataFormat<'_>) -> Result<(), DisplayError>
    where
        D: embedded_hal::delay::DelayNs,
    {
        let mut transfer = Transfer::begin(&mut self.lines, is_data, bytes(format)?)?;
        // The setup time of D/C, and the rest of a cycle that was cut short.
        self.delay.delay_ns(self.half_cycle_ns);
        while transfer.edge()? {
            self.delay.delay_ns(self.half_cycle_ns);
        }
        Ok(())
    }

    async fn write_async(
        &mut self,
        is_data: bool,
        bytes: Result<&[u8], DisplayError>,
    ) -> Result<(), DisplayError>
    where
        D: embedded_hal_async::delay::DelayNs,
    {
        let mut transfer = Transfer::begin(&mut self.lines, is_data, bytes?)?;
        self.delay.delay_ns(self.half_cycle_ns).await;
        while transfer.edge()? {
            self.delay.delay_ns(self.half_cycle_ns).await;
        }
        Ok(())
    }
}

impl<BUS, DC, STROBE, D, CS> WriteOnlyDataCommand for Parallel<BUS, DC, STROBE, D, CS>
where
    BUS: OutputBus<Word = u8>,
    DC: OutputPin,
    STROBE: OutputPin,
    D: embedded_hal::delay::DelayNs,
    CS: OptionalPin,
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(false, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(true, data)
    }
}

impl<BUS, DC, STROBE, D, CS> AsyncWriteOnlyDataCommand for Parallel<BUS, DC, STROBE, D, CS>
where
    BUS: OutputBus<Word = u8>,
    DC: OutputPin,
    STROBE: OutputPin,
    D: embedded_hal_async::delay::DelayNs,
    CS: OptionalPin,
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.write_async(false, bytes(commands))
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
        self.write_async(true, bytes(data))
    }
}
