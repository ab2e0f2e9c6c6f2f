use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Solomon Systech's SSD1305: 132 x 64 pixels, monochrome. It needs an external panel supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1305;

impl Controller for Ssd1305 {
    type Color = BinaryColor;
}

impl HasDiagonalScroll for Ssd1305 {}
impl HasVerticalScroll for Ssd1305 {}

impl Chip for Ssd1305 {
    const FACTS: Facts = Facts {
        ram_columns: 132,
        spi_hz: 4_000_000,
        vcomh_field: 0x3C,
        vcomh_fault: "VCOMH: not a value of this controller, which takes multiples of 4 from 0x00 to 0x3C",
        reset_values: Registers {
            clock: 0x70,
            contrast: 0x80,
            vcomh: 0x34,
            supply: Supply::External,
            ..Registers::RESET
        },
        ..Facts::MONO
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1305;

    type GrayTable = NoTable;

    fn own_registers(registers: &Registers, out: &mut Packet) {
        out.push([END_READ_MODIFY_WRITE, MASTER_CONFIGURATION, EXTERNAL_VCC]);
        out.push([
            SET_AREA_COLOR_AND_LOW_POWER,
            MONOCHROME | if registers.low_power { LOW_POWER } else { 0 },
        ]);
        out.push([SET_LOOK_UP_TABLE, registers.pulse_width, WIDEST_PULSE, WIDEST_PULSE, WIDEST_PULSE]);
    }

    fn addressing(out: &mut Packet) {
        out.push([SET_ADDRESSING_MODE, HORIZONTAL_ADDRESSING]);
        out.push([SET_COLUMN_ADDRESS, 0, 131, SET_PAGE_ADDRESS, 0, 7]);
        // Some boards now have a controller with 128 columns, which would cut that range to four columns. It has no
        // bank colour command, so it runs these arguments as a column range. A real SSD1305 stores them as colours,
        // which do not show while area colour is off.
        out.push([SET_BANK_COLORS_OF_PAGE_0, NOP, SET_COLUMN_ADDRESS, 0, 127]);
        out.push([SET_ADDRESSING_MODE, PAGE_ADDRESSING]);
    }

    fn light(settings: &Settings<Self>, out: &mut Packet) {
        if let Dimming::Dim(contrast) = settings.dimming {
            out.push([DIM_MODE_SETTING, DUMMY_LOW, contrast, contrast]);
            out.push([SET_DISPLAY_ON_IN_DIM_MODE]);
        } else {
            out.push([SET_DISPLAY_ON]);
        }
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(setup.columns_per_step));
        if setup.vertical_area.is_some() {
            out.push([setup.rows_per_step]);
        }
    }
}

scroll_speeds! {
    /// Frames between two scroll steps on the SSD1305.
    Ssd1305Speed {
        Frames2 = 6,
        Frames3 = 4,
        Frames4 = 5,
        Frames6 = 0,
        Frames32 = 1,
        Frames64 = 2,
        Frames128 = 3,
    }
}

impl HasScroll for Ssd1305 {
    type Speed = Ssd1305Speed;
}
