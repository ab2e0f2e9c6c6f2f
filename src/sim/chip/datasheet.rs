//! Sizes and times from the datasheets, kept apart from the driver's own.

use embedded_graphics_core::geometry::Size;

pub const US: u64 = 1_000;
pub const MS: u64 = 1_000_000;

/// A controller that can be emulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Chip {
    Sh1106,
    Ssd1305,
    Ssd1306,
    Ssd1306B,
    Ssd1309,
    Ssd1315,
    Ssd1327,
    Sh1107,
}

/// The least times of a parallel bus, in nanoseconds.
pub(in crate::sim) struct StrobeTimes {
    pub cycle: u64,
    pub pulse: u64,
    pub address_setup: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub select_hold: u64,
}

use Chip::*;

impl Chip {
    /// Every controller that can be emulated.
    pub const ALL: &'static [Self] = &[Sh1106, Ssd1305, Ssd1306, Ssd1306B, Ssd1309, Ssd1315, Ssd1327, Sh1107];

    /// Returns the size of the largest panel that this controller can drive.
    #[must_use]
    pub const fn size(self) -> Size {
        let [width, height] = self.across_and_down(self.segments(), self.scan_lines());
        Size::new(width as u32, height as u32)
    }

    /// Whether the RAM's columns go to the COM outputs, and its rows to the segments.
    pub(in crate::sim) const fn scans_along_x(self) -> bool {
        matches!(self, Sh1107)
    }

    /// Takes what counts along the segments and along the scan to x and y, or back.
    pub(in crate::sim) const fn across_and_down<T: Copy>(self, segments: T, scan_lines: T) -> [T; 2] {
        if self.scans_along_x() { [scan_lines, segments] } else { [segments, scan_lines] }
    }

    /// Sino Wealth's chips answer reads on I2C, and start with their converter on.
    pub(in crate::sim) const fn is_sh110x(self) -> bool {
        matches!(self, Sh1106 | Sh1107)
    }

    pub(in crate::sim) const fn segments(self) -> usize {
        if matches!(self, Ssd1305 | Sh1106) { 132 } else { 128 }
    }

    pub(in crate::sim) const fn scan_lines(self) -> usize {
        if matches!(self, Ssd1327 | Sh1107) { 128 } else { 64 }
    }

    /// How many column addresses and how many pages (or rows) there are.
    pub(in crate::sim) const fn addresses(self) -> (usize, usize) {
        match self {
            Ssd1327 => (64, 128),
            Sh1107 => (128, 16),
            _ => (self.segments(), 8),
        }
    }

    /// Returns whether this controller can generate the panel supply itself.
    #[must_use]
    pub const fn has_pump(self) -> bool {
        matches!(self, Ssd1306 | Ssd1306B | Ssd1315 | Sh1106 | Sh1107)
    }

    pub(in crate::sim) const fn gpio_opcode(self) -> Option<u8> {
        match self {
            Ssd1309 => Some(0xDC),
            Ssd1327 => Some(0xB5),
            _ => None,
        }
    }

    pub(in crate::sim) const fn spi_hz(self) -> u32 {
        match self {
            Ssd1305 | Sh1106 | Sh1107 => 4_000_000,
            Ssd1327 => 6_250_000,
            Ssd1306 | Ssd1306B | Ssd1309 | Ssd1315 => 10_000_000,
        }
    }

    /// From logic supply on to the start of the reset pulse.
    pub(in crate::sim) const fn logic_to_reset(self) -> u64 {
        match self {
            Ssd1315 => 20 * MS,
            Ssd1327 => MS,
            _ => 0,
        }
    }

    pub(in crate::sim) const fn reset_pulse(self) -> u64 {
        match self {
            Ssd1327 => 100 * US,
            Sh1106 | Sh1107 => 10 * US,
            _ => 3 * US,
        }
    }

    pub(in crate::sim) const fn reset_to_command(self) -> u64 {
        if self.is_sh110x() { 2 * US } else { 0 }
    }

    pub(in crate::sim) const fn logic_to_command(self) -> u64 {
        if matches!(self, Ssd1327) { 300 * MS } else { 0 }
    }

    /// At a logic supply of 2.4 V or more.
    pub(in crate::sim) const fn strobe_times(self) -> StrobeTimes {
        let (pulse, address_setup, data_hold) = match self {
            Sh1106 | Sh1107 => (100, 0, 15),
            Ssd1305 | Ssd1306 | Ssd1306B => (60, 10, 7),
            Ssd1309 => (60, 20, 20),
            Ssd1315 => (60, 10, 20),
            Ssd1327 => (60, 18, 20),
        };
        StrobeTimes { cycle: 300, pulse, address_setup, data_setup: 40, data_hold, select_hold: 20 }
    }

    /// Frames between scroll steps, by interval code. 0 marks a code that is not valid.
    pub(in crate::sim) const fn scroll_intervals(self) -> [u32; 8] {
        match self {
            Ssd1305 => [6, 32, 64, 128, 3, 4, 2, 0],
            Ssd1306 => [5, 64, 128, 256, 3, 4, 25, 2],
            Ssd1306B | Ssd1315 => [6, 32, 64, 128, 3, 4, 5, 2],
            Ssd1309 => [5, 64, 128, 256, 2, 3, 4, 1],
            Ssd1327 => [6, 32, 64, 256, 3, 4, 5, 2],
            Sh1106 | Sh1107 => [0; 8],
        }
    }
}
