//! Shows the test picture on a Raspberry Pi: on an SSD1306 or an SH1106 by I2C, or on an SSD1306 by SPI.

use std::{error::Error, fmt, path::Path, process::ExitCode};

use embedded_graphics::Drawable;
use linux_embedded_hal::{
    CdevPin, Delay, I2cdev, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags},
    spidev::{SpiModeFlags, SpidevOptions},
};
use ssd13xx::{
    Display, Family, Screen, TestPicture, bus,
    panel::{Sh1106_128x64, Ssd1306_128x64},
};

const USAGE: &str = "\
Usage: raspberry-pi i2c [DEVICE]             (default: /dev/i2c-1)
       raspberry-pi spi [DEVICE [GPIOCHIP]]  (default: /dev/spidev0.0 /dev/gpiochip0)";

const DC_GPIO: u32 = 24;
const RESET_GPIO: u32 = 25;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let argument = |index: usize, default| arguments.get(index).map_or(default, String::as_str);
    let outcome = match (argument(0, ""), arguments.len()) {
        ("i2c", ..=2) => over_i2c(argument(1, "/dev/i2c-1")),
        ("spi", ..=3) => over_spi(argument(1, "/dev/spidev0.0"), argument(2, "/dev/gpiochip0")),
        ("-h" | "--help", _) => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(format!("name a bus\n{USAGE}").into()),
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error}");
    }
    ExitCode::from(u8::from(outcome.is_err()))
}

/// Says why a device would not open, and what to do about it.
fn cannot_open(path: &str, error: impl fmt::Display, if_missing: &str, group: &str) -> String {
    if Path::new(path).exists() {
        format!("cannot use {path}: {error}. Is it the right device, and are you in the group {group}?")
    } else {
        format!("{path} does not exist. {if_missing}")
    }
}

fn over_i2c(path: &str) -> Outcome {
    let hint = "Switch I2C on with: sudo raspi-config nonint do_i2c 0";
    let mut i2c = I2cdev::new(path).map_err(|error| cannot_open(path, error, hint, "i2c"))?;
    let found = ssd13xx::identify(&mut i2c, &mut Delay).map_err(|error| format!("{path}: {error}"))?;
    println!("A chip of the {:?} family is at {:#04X}.", found.family(), found.address() as u8);
    let interface = bus::I2c::new(i2c).with_address(found.address());
    match found.family() {
        Family::Sh110x => show(&mut Display::new(interface, Sh1106_128x64)),
        _ => show(&mut Display::new(interface, Ssd1306_128x64)),
    }
}

fn over_spi(path: &str, gpio_path: &str) -> Outcome {
    let hint = "Switch SPI on with: sudo raspi-config nonint do_spi 0";
    let mut spi = SpidevDevice::open(path).map_err(|error| cannot_open(path, error, hint, "spi"))?;
    let options = SpidevOptions::new().max_speed_hz(8_000_000).mode(SpiModeFlags::SPI_MODE_0).build();
    spi.configure(&options).map_err(|error| cannot_open(path, error, hint, "spi"))?;

    let hint = "List the GPIO chips with: gpiodetect";
    let mut gpio = Chip::new(gpio_path).map_err(|error| cannot_open(gpio_path, error, hint, "gpio"))?;
    let mut output = |line: u32| -> Outcome<CdevPin> {
        let handle =
            gpio.get_line(line).and_then(|line| line.request(LineRequestFlags::OUTPUT, 0, "ssd13xx"));
        Ok(CdevPin::new(handle.map_err(|error| format!("cannot drive GPIO {line}: {error}"))?)?)
    };
    let interface = bus::Spi::new(spi, output(DC_GPIO)?);
    show(&mut Display::new(interface, Ssd1306_128x64).with_reset(output(RESET_GPIO)?))
}

fn show(display: &mut impl Screen) -> Outcome {
    display.init(&mut Delay)?;
    TestPicture::new().draw(display)?;
    display.flush()?;
    println!("The test picture is on. Press Enter to switch it off.");
    std::io::stdin().lines().next();
    Ok(display.power_down(&mut Delay)?)
}
