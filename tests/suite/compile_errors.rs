//! Mistakes that must not compile, and the words that say why.
//!
//! Only our own words are matched, so another compiler's layout does not break the test.

use std::{fs, path::Path, process::Command};

const PRELUDE: &str = "#![allow(unused)]
use embedded_graphics_core::pixelcolor::*;
use ssd13xx::{*, controller::*, panel::*, setting::*};
struct Wire;
impl bus::WriteOnlyDataCommand for Wire {
    fn send_commands(&mut self, _: bus::DataFormat<'_>) -> Result<(), bus::DisplayError> { Ok(()) }
    fn send_data(&mut self, _: bus::DataFormat<'_>) -> Result<(), bus::DisplayError> { Ok(()) }
}
impl embedded_hal::i2c::ErrorType for Wire { type Error = core::convert::Infallible; }
struct AsyncI2c;
impl embedded_hal::i2c::ErrorType for AsyncI2c { type Error = core::convert::Infallible; }
impl embedded_hal_async::i2c::I2c for AsyncI2c {
    async fn transaction(&mut self, _: u8, _: &mut [embedded_hal::i2c::Operation<'_>]) -> Result<(), Self::Error> { Ok(()) }
}
macro_rules! own { ($chip:ty, $profile:expr) => {
    struct Own;
    impl Panel for Own { type Controller = $chip; type Memory = memory!(Self); const PROFILE: Profile<$chip> = $profile; }
}}
";

/// The body of `main`, and a part of the message. Those with none compile, to show that the rest could.
const CASES: &[(&str, &str)] = &[
    ("own!(Ssd1306, Profile::new(128, 64)); Display::new(Wire, Own).set(Zoom(true));", ""),
    ("own!(Ssd1306, Profile::new(129, 64));", "width: must be 1 to"),
    ("own!(Ssd1306, Profile::new(0, 64));", "width: must be 1 to"),
    ("own!(Ssd1306, Profile::new(128, 65));", "height: must be 16"),
    ("own!(Ssd1327, Profile::new(128, 15));", "height: must be 16"),
    ("own!(Ssd1305, Ssd1305_128x32::PROFILE.with_column_offset(5));", "column offset: with the width"),
    ("own!(Ssd1327, Ssd1327_128x96::PROFILE.with_row_offset(33));", "row offset: with the height"),
    ("own!(Ssd1306, Profile::new(64, 64).with_buses(&[]));", "buses: the module needs"),
    ("own!(Sh1106, Profile::new(64, 64).with_com_wiring(ComWiring::SequentialSwapped));", "COM wiring: this"),
    ("own!(Sh1107, Profile::new(80, 128).with_column_offset(24).with_precharge(0x20));", ""),
    ("own!(Sh1107, Profile::new(132, 128));", "width: must be 1 to"),
    ("own!(Sh1107, Profile::new(80, 128).with_column_offset(49));", "column offset: with the width"),
    ("own!(Sh1107, Profile::new(128, 100));", "must be a multiple of 8"),
    ("own!(Sh1107, Profile::new(128, 64).with_row_offset(4));", "must be a multiple of 8"),
    ("own!(Sh1107, Profile::new(64, 64).with_com_wiring(ComWiring::SequentialSwapped));", "COM wiring: this"),
    ("own!(Sh1107, Profile::new(64, 64).with_pump_voltage(PumpVoltage::V8_0));", "pump voltage: parts"),
    ("own!(Sh1107, Profile::new(64, 64).with_precharge(0x02));", "precharge: neither phase"),
    ("Display::new(Wire, Sh1107_64x128).stop_scroll();", "the Sh1107 cannot scroll"),
    ("Display::new(Wire, Sh1107_64x128).set(Fade::Off);", "cannot fade, blink or zoom"),
    ("own!(Ssd1315, Profile::new(64, 64).with_contrast(0));", "contrast: this controller"),
    ("own!(Ssd1306, Profile::new(64, 64).with_precharge(0xF0));", "precharge: neither phase"),
    ("own!(Ssd1309, Profile::new(64, 64).with_vcomh(0x40));", "takes multiples of 4 from 0x00 to 0x3C"),
    ("own!(Ssd1327, Profile::new(64, 64).with_vcomh(0x0F));", "takes 0x00 to 0x07"),
    ("own!(Ssd1306, Profile::new(64, 64).with_pump_voltage(PumpVoltage::V9_0));", "pump voltage: this"),
    ("own!(Ssd1309, Profile::new(64, 64).with_supply_on_gpio());", ""),
    (
        "own!(Ssd1306, Profile::new(64, 64).with_supply_on_gpio());",
        "only the SSD1309 and SSD1327 have a GPIO pin",
    ),
    (
        "own!(Sh1107, Profile::new(64, 64).with_supply_on_gpio());",
        "only the SSD1309 and SSD1327 have a GPIO pin",
    ),
    ("own!(Ssd1305, Profile::new(64, 64).with_pulse_width(0x40));", "pulse width: must be"),
    ("own!(Ssd1327, Profile::new(64, 64).with_second_precharge(16));", "second precharge: must be"),
    ("own!(Ssd1327, Profile::new(64, 64).with_precharge_voltage(0x10));", "precharge voltage: must be"),
    ("own!(Ssd1327, Profile::new(64, 64).with_gray_table([0; 15]));", "grey table: must rise"),
    ("own!(Ssd1306, Profile::new(64, 64).with_iref(Iref::External));", "HasInternalIref"),
    (
        "struct Own; impl Panel for Own { type Controller = Ssd1306; type Memory = memory!(Ssd1306_96x16);
         const PROFILE: Profile<Ssd1306> = Profile::new(128, 64); } Display::new(Wire, Own);",
        "Memory does not match its profile",
    ),
    ("Display::new(Wire, Ssd1309_128x64).with_supply(Supply::External);", "the Ssd1309 has no charge pump"),
    ("Display::new(Wire, Ssd1309_128x64).set(Fade::Off);", "cannot fade, blink or zoom"),
    ("Display::new(Wire, Ssd1306_128x64).set(Lock(true));", "has no command lock"),
    ("Display::new(Wire, Ssd1306_128x64).set(Dim::Off);", "Ssd1305"),
    ("Display::new(Wire, Ssd1306_128x64).set(GrayTable::Linear);", "Ssd1327"),
    ("Display::new(Wire, Ssd1306_128x32).set(Zoom(true));", "zoom needs alternative COM wiring"),
    ("Display::new(Wire, Sh1106_128x64).stop_scroll();", "the Sh1106 cannot scroll"),
    ("Scroll::<Ssd1306>::vertical(Ssd1306Speed::Frames2, 1);", "HasVerticalScroll"),
    ("Scroll::<Ssd1306B>::diagonal(Direction::Left, Ssd1315Speed::Frames2, 1);", "HasDiagonalScroll"),
    ("Display::from_strips(Wire, Ssd1306_128x64).flush();", "use `draw_strips`"),
    ("PolledDisplay::new(Display::from_strips(Wire, Ssd1306_128x64));", "holds no picture"),
    ("Display::new(Wire, Ssd1306_128x64).replace_interface(()).0.replace_interface(Wire).0.flush();", ""),
    ("Display::new(Wire, Ssd1306_128x64).replace_interface(()).0.flush();", "WriteOnlyDataCommand"),
    ("bus::I2c::new(Wire).with_max_write::<16>();", "17 to 254 bytes"),
    ("bus::I2c::new(Wire).with_max_write::<255>();", "17 to 254 bytes"),
    ("AsyncDisplay::new(AsyncI2c, Ssd1306_128x64);", "`bus::I2c::new(i2c)`"),
    ("Display::new(bus::I2c::new(AsyncI2c), Ssd1306_128x64);", "use `AsyncDisplay` in place of `Display`"),
    ("struct OldI2c; Display::new(bus::I2c::new(OldI2c), Ssd1306_128x64);", "embedded-hal 0.2"),
    ("Display::from_strips(Wire, Ssd1306_128x64).draw_strips(|_| 1u8);", "end it in a drawing call"),
    ("bus::ThreeWireSpi::new((), Ssd1305_128x64);", "the Ssd1305 has no 3-wire SPI"),
    ("packed_image!(BinaryColor, 9, &[0; 3]);", "whole rows of its width"),
];

#[test]
fn each_mistake_fails_to_compile_with_its_cause() {
    let (ours, folder) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes"));
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'mistakes'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         embedded-graphics-core = '0.4'\nembedded-hal = '1'\nembedded-hal-async = '1'\nssd13xx.path = {ours:?}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(ours.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    for (body, words) in CASES {
        fs::write(folder.join("src/main.rs"), format!("{PRELUDE}fn main() {{ {body} }}")).unwrap();
        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--quiet", "--target-dir", "target"])
            .current_dir(&folder)
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.success(), words.is_empty(), "{body}\n{message}");
        assert!(message.contains(words), "{body}\n{message}");
    }
}
