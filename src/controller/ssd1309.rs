use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{commands::mono::*, *};

/// Solomon Systech's SSD1309: 128 x 64 pixels, monochrome. It needs an external panel supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1309;

impl Controller for Ssd1309 {
    type Color = BinaryColor;
}

impl HasLock for Ssd1309 {}
impl HasDiagonalScroll for Ssd1309 {}
impl HasVerticalScroll for Ssd1309 {}
impl HasScrollColumns for Ssd1309 {}
impl HasThreeWireSpi for Ssd1309 {}

impl Chip for Ssd1309 {
    const FACTS: Facts = Facts {
        vcomh_field: 0x3C,
        vcomh_fault: "VCOMH: not a value of this controller, which takes multiples of 4 from 0x00 to 0x3C",
        has_gpio: true,
        has_lock: true,
        reset_values: Registers { clock: 0x70, vcomh: 0x34, supply: Supply::External, ..Registers::RESET },
        ..Facts::MONO
    };

    const ARGUMENTS: fn(u8) -> u8 = syntax::ssd1309;
    const KEPT: &'static [[u8; 2]] =
        &[[SET_GPIO, GPIO_FLOATING], [SET_GPIO, GPIO_INPUT], [SET_GPIO, GPIO_HIGH]];

    type GrayTable = NoTable;

    fn gpio(high: bool, out: &mut Packet) {
        out.push([SET_GPIO, if high { GPIO_HIGH } else { GPIO_LOW }]);
    }

    fn scroll_setup(setup: &ScrollSetup, out: &mut Packet) {
        out.push(setup.head(setup.sideways_flag()));
        out.push([setup.rows_per_step, setup.window.first_byte, setup.window.last_byte]);
    }
}

scroll_speeds! {
    /// Frames between two scroll steps on the SSD1309.
    Ssd1309Speed {
        Frames1 = 7,
        Frames2 = 4,
        Frames3 = 5,
        Frames4 = 6,
        Frames5 = 0,
        Frames64 = 1,
        Frames128 = 2,
        Frames256 = 3,
    }
}

impl HasScroll for Ssd1309 {
    type Speed = Ssd1309Speed;
}
