//! One user interface that is drawn on a frame, and two boards to show it on.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx::{
    Display, Screen,
    buffer::Frame,
    bus,
    panel::{Ssd1305_128x64, Ssd1309_128x64},
};

use crate::{
    hardware::{IdleDelay, IdlePin, IdleSpi},
    scenes,
};

pub fn run_ssd1309_on_spi() -> ! {
    run(&mut Display::new(bus::Spi::new(IdleSpi, IdlePin), Ssd1309_128x64).with_reset(IdlePin))
}

pub fn run_ssd1305_on_8080() -> ! {
    let data =
        bus::Generic8BitBus::new((IdlePin, IdlePin, IdlePin, IdlePin, IdlePin, IdlePin, IdlePin, IdlePin));
    let interface = bus::Parallel::new_8080(data, IdlePin, IdlePin, IdleDelay);
    run(&mut Display::new(interface, Ssd1305_128x64).with_reset(IdlePin))
}

fn run(screen: &mut impl Screen<Color = BinaryColor>) -> ! {
    let mut frame = Frame::new();
    black_box(screen.init(&mut IdleDelay).is_ok());
    loop {
        draw(&mut frame);
        screen.blit(&frame.as_image(), Point::zero());
        black_box(screen.flush().is_ok());
    }
}

fn draw(frame: &mut Frame<Ssd1309_128x64>) {
    let Ok(()) = frame.clear(BinaryColor::Off);
    scenes::product(frame, 0, black_box(0));
}
