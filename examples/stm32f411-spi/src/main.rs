//! An SSD1327 on an STM32F411's SPI, with its reset line and both supplies switched.

#![no_std]
#![no_main]

use embedded_graphics::{
    pixelcolor::Gray4,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use embedded_hal::{delay::DelayNs, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use ssd13xx::{Display, Error, TestPicture, buffer::Frame, bus, panel::Ssd1327_128x96};
use static_cell::ConstStaticCell;
use stm32f4xx_hal::{gpio::PinState, pac, prelude::*, rcc::Config, spi::Spi};

/// 6 KB of pixels, kept off the stack.
static FRAME: ConstStaticCell<Frame<Ssd1327_128x96>> = ConstStaticCell::new(Frame::new());

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let mut rcc = chip.RCC.freeze(Config::hsi().sysclk(96.MHz()));
    let mut delay = cortex_m::Peripherals::take().unwrap().SYST.delay(&rcc.clocks);
    let (port_a, port_b) = (chip.GPIOA.split(&mut rcc), chip.GPIOB.split(&mut rcc));

    // 96 MHz / 16, just below the chip's 6.25 MHz.
    let spi = Spi::new(
        chip.SPI1,
        (Some(port_a.pa5), pac::SPI1::NoMiso, Some(port_a.pa7)),
        MODE_0,
        6.MHz(),
        &mut rcc,
    );
    let Ok(device) = ExclusiveDevice::new_no_delay(spi, port_a.pa4.into_push_pull_output());
    let interface = bus::Spi::new(device, port_a.pa3.into_push_pull_output());

    let mut display = Display::from_frame(interface, Ssd1327_128x96, FRAME.take())
        .with_reset(port_a.pa2.into_push_pull_output_in_state(PinState::Low))
        .with_vcc(port_b.pb0.into_push_pull_output_in_state(PinState::Low))
        .with_vdd(port_b.pb1.into_push_pull_output_in_state(PinState::Low));

    loop {
        let mut show = || -> Result<(), Error> {
            TestPicture::new().draw(&mut display)?;
            display.init(&mut delay)?;
            for level in 0..16 {
                let style = PrimitiveStyle::with_fill(Gray4::new(level));
                Circle::with_center(Point::new(96, 52), 16).into_styled(style).draw(&mut display)?;
                display.flush()?;
                DelayNs::delay_ms(&mut delay, 300);
            }
            Ok(())
        };
        // Whether or not that worked, the supplies go off in order, and the next round starts anew.
        let _ = show();
        let _ = display.power_down(&mut delay);
        DelayNs::delay_ms(&mut delay, 2000);
    }
}
