//! A module's geometry and buses.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Size;

use crate::controller::{Axis, Controller, Geometry, Registers};

/// A kind of bus that a module can be connected to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bus {
    /// I2C.
    I2c,
    /// Four-wire SPI, with a data/command pin.
    Spi,
    /// Eight data lines, written on the rising edge of WR#.
    Parallel8080,
    /// Eight data lines, written on the falling edge of E.
    Parallel6800,
    /// Three-wire SPI, which sends a ninth bit with each byte instead of using a data/command pin.
    ThreeWireSpi,
}

impl Bus {
    /// The four buses that every controller supports. This does not include 3-wire SPI.
    pub const ALL: &'static [Self] = &[Self::I2c, Self::Spi, Self::Parallel8080, Self::Parallel6800];

    pub(crate) const WITH_THREE_WIRE_SPI: &'static [Self] =
        &[Self::I2c, Self::Spi, Self::Parallel8080, Self::Parallel6800, Self::ThreeWireSpi];
}

/// The size, offsets, buses and register values of a module with controller `C`.
///
/// Give each register value just as the module's datasheet prints it. [`Panel`](super::Panel) has examples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Profile<C> {
    pub(crate) geometry: Geometry,
    pub(crate) registers: Registers,
    buses: &'static [Bus],
    spi_hz: u32,
    controller: PhantomData<C>,
}

impl<C: Controller> Profile<C> {
    /// Creates a profile for a panel of this size, with no offsets, that supports the buses in [`Bus::ALL`].
    ///
    /// The registers start at the controller's reset values. The COM wiring is alternative, and the charge pump is on
    /// if there is one.
    pub const fn new(width: u32, height: u32) -> Self {
        Self {
            geometry: Geometry { width, height, column_offset: 0, row_offset: 0 },
            registers: C::FACTS.reset_values,
            buses: Bus::ALL,
            spi_hz: C::FACTS.spi_hz,
            controller: PhantomData,
        }
    }

    /// Sets the column offset: the column of the controller's RAM that appears at the left edge of the panel.
    ///
    /// Give the value for the orientation `A1 C8`, or `A0 51` on the SSD1327. The driver works out the other
    /// orientations. On the SH1107, give the column as it is when all 128 lines are scanned with `D3 00`.
    pub const fn with_column_offset(mut self, column: u32) -> Self {
        self.geometry.column_offset = column;
        self
    }

    /// Sets the row offset, which is the first scan line that the panel is wired to.
    ///
    /// This is the value of `D3` in the orientation `A1 C8`, or of `A2` in the orientation `A0 51` on the SSD1327. On
    /// the SH1107 it is the first segment that is wired, and must be a multiple of 8.
    pub const fn with_row_offset(mut self, line: u32) -> Self {
        self.geometry.row_offset = line;
        self
    }

    /// Sets the buses that the module has pins for.
    pub const fn with_buses(mut self, buses: &'static [Bus]) -> Self {
        self.buses = buses;
        self
    }

    /// Sets the module's fastest SPI clock. If the controller's own limit is lower, that limit applies.
    pub const fn with_max_spi_hz(mut self, hz: u32) -> Self {
        self.spi_hz = if hz < C::FACTS.spi_hz { hz } else { C::FACTS.spi_hz };
        self
    }

    /// Returns the size of the panel, without rotation.
    pub const fn size(&self) -> Size {
        Size::new(self.geometry.width, self.geometry.height)
    }

    /// Returns the buses that the module has pins for.
    pub const fn buses(&self) -> &'static [Bus] {
        self.buses
    }

    /// Returns the fastest clock for `bus`, or `None` if the module has no pins for that bus.
    ///
    /// For a parallel bus, the result is in bytes per second. A low logic supply lowers the limits. Below 2.4 V, the
    /// SH1106 and SH1107 allow 2 MHz on SPI. Below 2.1 V, the SSD1327 allows 4.5 MHz.
    pub const fn max_clock_hz(&self, bus: Bus) -> Option<u32> {
        let mut rest = self.buses;
        while let [first, others @ ..] = rest {
            if *first as u8 == bus as u8 {
                return Some(match bus {
                    Bus::I2c => 400_000,
                    Bus::Spi | Bus::ThreeWireSpi => self.spi_hz,
                    Bus::Parallel8080 | Bus::Parallel6800 => 1_000_000_000 / 300,
                });
            }
            rest = others;
        }
        None
    }

    /// The first reason why the chip cannot drive this module.
    pub(super) const fn fault(&self) -> Option<&'static str> {
        let glass = &self.geometry;
        let chip = &C::FACTS;
        Some(if glass.width == 0 || glass.width > chip.ram_columns {
            "width: must be 1 to the controller's 128 columns (132 on SSD1305 and SH1106)"
        } else if glass.height < chip.min_rows || glass.height > chip.ram_rows {
            "height: must be 16 (1 on SH1106, 8 on SH1107) to the controller's 64 rows (128 on SSD1327 and SH1107)"
        } else if glass.column_offset > chip.ram_columns - glass.width {
            "column offset: with the width, it runs past the controller's last column"
        } else if glass.row_offset > chip.ram_rows - glass.height {
            "row offset: with the height, it runs past the controller's last row"
        } else if matches!(chip.scans_along, Axis::X) && (glass.height % 8 != 0 || glass.row_offset % 8 != 0)
        {
            "height and row offset: on the SH1107 each must be a multiple of 8, so that the glass begins with a page"
        } else if self.buses.is_empty() || self.spi_hz == 0 {
            "buses: the module needs at least one, and an SPI clock above 0"
        } else {
            return self.registers.fault(chip);
        })
    }
}
