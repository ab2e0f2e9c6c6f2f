//! How each module's glass is wired to its chip.

use std::vec::Vec;

use embedded_graphics_core::geometry::Size;

use super::Chip::{self, *};
use crate::panel::{Bus, ComWiring};

/// The physical wiring of an emulated module: its controller, and the outputs that its panel is connected to.
///
/// There is a constant for each type in [`panel`](crate::panel). You can describe any other module like this:
///
/// ```
/// use ssd13xx::panel::ComWiring;
/// use ssd13xx::sim::{Chip, Glass};
///
/// const TINY: Glass = Glass::new(Chip::Ssd1306, 60, 20)
///     .with_first_segment(34)
///     .with_com_wiring(ComWiring::Sequential);
/// ```
///
/// If the panel would not fit the controller, these methods panic. In a constant, that is a compile error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Glass {
    name: &'static str,
    pub(in crate::sim) chip: Chip,
    pub(in crate::sim) width: usize,
    pub(in crate::sim) height: usize,
    pub(in crate::sim) first_segment: usize,
    pub(in crate::sim) first_line: usize,
    pub(in crate::sim) alternative: bool,
    pub(in crate::sim) swapped: bool,
    pub(in crate::sim) supply_on_gpio: bool,
    pub(in crate::sim) buses: &'static [Bus],
    pub(in crate::sim) spi_hz: u32,
}

macro_rules! catalogue {
    ($($constant:ident $name:literal = $glass:expr;)*) => {
        impl Glass {
            $(
                #[doc = concat!("The module `", $name, "`.")]
                pub const $constant: Self = Self { name: $name, ..$glass };
            )*

            /// Every module that the crate has a panel type for.
            pub const ALL: &'static [Self] = &[$(Self::$constant),*];
        }
    };
}

catalogue! {
    SH1106_128X64 "sh1106_128x64" = Self::new(Sh1106, 128, 64).with_first_segment(2);
    SSD1305_128X32 "ssd1305_128x32" = Self::new(Ssd1305, 128, 32);
    SSD1305_128X64 "ssd1305_128x64" = Self::new(Ssd1305, 128, 64).with_first_segment(4);
    SSD1306_64X32 "ssd1306_64x32" = Self::new(Ssd1306, 64, 32).with_first_segment(32);
    SSD1306_64X48 "ssd1306_64x48" = Self::new(Ssd1306, 64, 48).with_first_segment(32);
    SSD1306_72X40 "ssd1306_72x40" =
        Self::new(Ssd1306B, 72, 40).with_first_segment(28).with_buses(&[Bus::I2c, Bus::Spi]);
    SSD1306_96X16 "ssd1306_96x16" =
        Self::new(Ssd1306, 96, 16).with_first_segment(32).with_com_wiring(ComWiring::Sequential);
    SSD1306_128X32 "ssd1306_128x32" =
        Self::new(Ssd1306, 128, 32).with_com_wiring(ComWiring::Sequential).with_buses(&[Bus::I2c]);
    SSD1306_128X64 "ssd1306_128x64" = Self::new(Ssd1306, 128, 64);
    SSD1309_128X64 "ssd1309_128x64" = Self { spi_hz: 4_000_000, ..Self::new(Ssd1309, 128, 64).with_buses(Bus::ALL) };
    SSD1309_128X64_242 "ssd1309_128x64_242" = Self::new(Ssd1309, 128, 64);
    SSD1315_128X64 "ssd1315_128x64" = Self::new(Ssd1315, 128, 64);
    SSD1327_96X96 "ssd1327_96x96" = Self::new(Ssd1327, 96, 96).with_first_segment(16).with_first_line(32);
    SSD1327_128X96 "ssd1327_128x96" = Self::new(Ssd1327, 128, 96).with_first_line(32).with_buses(Bus::ALL);
    SSD1327_128X128 "ssd1327_128x128" = Self::new(Ssd1327, 128, 128);
    SH1107_64X128 "sh1107_64x128" = Self::new(Sh1107, 64, 128).with_first_line(32);
    SH1107_128X128 "sh1107_128x128" = Self::new(Sh1107, 128, 128);
    SSD1327_128X128_ZJY "ssd1327_128x128_zjy" = Self::new(Ssd1327, 128, 128).with_supply_on_gpio();
}

impl Glass {
    /// Describes a panel that starts at SEG0 and the first scan line. It has alternative COM wiring, and every bus of
    /// its controller.
    pub const fn new(chip: Chip, width: u32, height: u32) -> Self {
        let glass = Self {
            name: "custom",
            chip,
            width: width as usize,
            height: height as usize,
            first_segment: 0,
            first_line: 0,
            alternative: true,
            swapped: false,
            supply_on_gpio: false,
            buses: if matches!(chip, Ssd1305) { Bus::ALL } else { Bus::WITH_THREE_WIRE_SPI },
            spi_hz: chip.spi_hz(),
        };
        glass.checked()
    }

    /// Returns the module with this name, such as `ssd1306_128x32`. Upper and lower case are both accepted.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|glass| glass.name.eq_ignore_ascii_case(name))
    }

    /// Sets the first SEG output that the panel is connected to.
    ///
    /// That output drives the right edge of the picture. So its number is the controller's number of columns, minus the
    /// width, minus the profile's column offset. On the SH1107, it drives the bottom edge.
    pub const fn with_first_segment(self, segment: u32) -> Self {
        Self { first_segment: segment as usize, ..self }.checked()
    }

    /// Sets the first scan line that the panel is connected to.
    ///
    /// That line drives the bottom edge of the picture. On the SH1107, which scans columns, it drives the right edge.
    pub const fn with_first_line(self, line: u32) -> Self {
        Self { first_line: line as usize, ..self }.checked()
    }

    /// Sets how its rows are wired to the COM pins.
    pub const fn with_com_wiring(self, wiring: ComWiring) -> Self {
        let (alternative, swapped) = match wiring {
            ComWiring::Sequential => (false, false),
            ComWiring::Alternative => (true, false),
            ComWiring::SequentialSwapped => (false, true),
            ComWiring::AlternativeSwapped => (true, true),
        };
        Self { alternative, swapped, ..self }
    }

    /// Lets the controller's GPIO pin switch the panel supply, so that the module is dark unless that pin is high.
    /// Only the SSD1309 and SSD1327 have the pin.
    pub const fn with_supply_on_gpio(self) -> Self {
        assert!(self.chip.gpio_opcode().is_some(), "this chip has no GPIO pin");
        Self { supply_on_gpio: true, ..self }
    }

    /// Sets the buses that the module has pins for.
    pub const fn with_buses(self, buses: &'static [Bus]) -> Self {
        Self { buses, ..self }
    }

    /// Returns the module's name on a command line. That is `custom` for one from [`new`](Self::new).
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the module's controller.
    #[must_use]
    pub const fn chip(&self) -> Chip {
        self.chip
    }

    /// Returns the size of the panel, without rotation.
    #[must_use]
    pub const fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The commands that light it upright, with a mono chip in page mode or in `horizontal` mode.
    pub(in crate::sim) fn usual_init(&self, horizontal: bool) -> Vec<u8> {
        let [_, lines] = self.chip.across_and_down(self.width, self.height);
        let fewest_lines = if self.chip == Sh1107 { 1 } else { 16 };
        let (multiplex, offset) = (lines.max(fewest_lines) as u8 - 1, self.first_line as u8);
        let (alternative, swapped) = (u8::from(self.alternative), u8::from(self.swapped));
        let mono = [0xA8, multiplex, 0xD3, offset, 0xDA, 0x02 | alternative << 4 | swapped << 5, 0xA1, 0xC8];
        let mode: &[u8] = if horizontal { &[0x20, 0x00] } else { &[] };
        let mut commands = match self.chip {
            Ssd1327 => [0xA8, multiplex, 0xA2, offset, 0xA0, 0x11 | alternative << 6, 0xAF].into(),
            Sh1107 => [0xA8, multiplex, 0xD3, offset, 0xA1, 0xC8, 0xAF].into(),
            Ssd1306 | Ssd1306B | Ssd1315 => [&mono, mode, &[0x8D, 0x14, 0xAF]].concat(),
            Ssd1305 | Ssd1309 | Sh1106 => [&mono, mode, &[0xAF]].concat(),
        };
        if let (true, Some(opcode)) = (self.supply_on_gpio, self.chip.gpio_opcode()) {
            commands.splice(..0, [opcode, 0x03]);
        }
        commands
    }

    const fn checked(self) -> Self {
        assert!(self.width > 0 && self.height > 0, "a glass needs at least one pixel");
        let [segments, lines] = self.chip.across_and_down(self.width, self.height);
        assert!(
            self.first_segment + segments <= self.chip.segments(),
            "the glass runs past the last SEG output"
        );
        assert!(self.first_line + lines <= self.chip.scan_lines(), "the glass runs past the last scan line");
        self
    }
}
