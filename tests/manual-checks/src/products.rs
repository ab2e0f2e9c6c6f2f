//! The checks of the page "In a product".

use std::{cell::RefCell, fmt, io, time::Duration};

use embassy_futures::block_on;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
    text::{Baseline, Text},
};
use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use ssd13xx::{
    AsyncDisplay, Display, Error, Screen, TestPicture,
    buffer::Frame,
    bus,
    panel::{Bus, Panel, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Delay, Fault, Glass, I2c, Interface, Module, Picture, Pin, Spi},
};

use crate::{MONO, Outcome, assert_says, assert_shows, on};

type Oled<P = Ssd1306_128x64> = Display<bus::I2c<I2c>, P>;

/// Stands for a HAL's peripherals, whose pins are created at a level.
pub struct Board(Module);

impl Board {
    pub fn i2c(&self) -> I2c {
        self.0.i2c()
    }

    pub fn spi(&self) -> Spi {
        self.0.spi()
    }

    pub fn dc(&self) -> Pin {
        self.0.dc()
    }

    pub fn delay(&self) -> Delay {
        self.0.delay()
    }

    pub fn reset(&self, level: PinState) -> Pin {
        at_level(self.0.reset(), level)
    }

    pub fn vcc(&self, level: PinState) -> Pin {
        at_level(self.0.vcc(), level)
    }

    pub fn vdd(&self, level: PinState) -> Pin {
        at_level(self.0.vdd(), level)
    }
}

fn at_level(mut pin: Pin, level: PinState) -> Pin {
    pin.set_state(level).unwrap();
    pin
}

fn showing_the_test_picture<P: Panel>(module: &Module, panel: P) -> Oled<P> {
    let mut display = Display::new(bus::I2c::new(module.i2c()), panel);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.init(&mut module.delay()).unwrap();
    display
}

pub fn sleeping(
    start: impl FnOnce(I2c, &mut Delay) -> Result<Oled, Error>,
    on_button: impl Fn(&mut Oled, &mut Delay, i16) -> Outcome,
) {
    on(Module::new(MONO), |module| {
        let mut display = start(module.i2c(), &mut module.delay())?;
        for reading in [215, -4] {
            module.start_recording();
            on_button(&mut display, &mut module.delay(), reading)?;
            let recording = module.take_recording();
            let [(_, dark), (picture, _), _] = Vec::from_iter(recording.frames())[..] else {
                panic!("it should be dark, lit and dark again");
            };
            assert!(dark < Duration::from_millis(125), "{dark:?}");
            assert_says(picture, &reading.to_string());
        }
        assert!(module.registers().contrast() < 0x40 && !module.has_panel_supply());
        Ok(())
    });
}

pub fn bootloader<S: Screen>(start: impl Fn(I2c, Pin, Delay, bool) -> Result<S, Error>) {
    let module = Module::new(MONO);
    let reset = module.reset();
    module.delay().delay_ms(10);
    let reset = at_level(reset, PinState::High);
    let mut bootloader = start(module.i2c(), reset.clone(), module.delay(), false).unwrap();
    assert!(module.is_lit() && !module.picture().levels().contains(&15));
    let Ok(()) = TestPicture::new().draw(&mut bootloader);
    bootloader.flush().unwrap();

    let mut application = start(module.i2c(), reset, module.delay(), true).unwrap();
    assert_shows(&module.picture(), &TestPicture::new());
    let dot = Pixel(Point::new(5, 6), BinaryColor::On);
    let Ok(()) = dot.draw(&mut application.color_converted());
    application.flush().unwrap();
    assert_shows(&module.picture(), &dot);
    assert_eq!(module.times_switched_off(), 0);
    module.assert_no_violations();
}

pub fn panic_screen(example: impl Fn(Board, &dyn fmt::Display) -> Outcome) {
    for state in ["never started", "lit", "in a transfer", "asleep", "in deep sleep", "powered down"] {
        let picture = on(Module::new(Glass::SSD1327_128X96), |module| {
            let delay = &mut module.delay();
            let display = Display::new(module.interface(Bus::Spi), Ssd1327_128x96);
            let mut display =
                display.with_reset(module.reset()).with_vcc(module.vcc()).with_vdd(module.vdd());
            if state != "never started" {
                display.init(delay)?;
            }
            match state {
                "in a transfer" => {
                    module.inject(Fault::Bus { after_bytes: 1 });
                    assert!(display.set_contrast(1).is_err());
                }
                "asleep" => display.sleep(delay)?,
                "in deep sleep" => display.deep_sleep(delay)?,
                "powered down" => display.power_down(delay)?,
                _ => {}
            }
            example(Board(module.clone()), &format_args!("index out of bounds: the len is {}", 4))
        });
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        let lines = "index out of bounds:\nthe len is 4";
        assert_shows(&picture, &Text::with_baseline(lines, Point::zero(), style, Baseline::Top));
    }
}

pub fn production_test(example: impl FnOnce(I2c, &mut Delay, &dyn Fn() -> bool) -> Result<bool, Error>) {
    let seen = RefCell::new(Vec::new());
    on(Module::new(MONO), |module| {
        let looks_right = || {
            seen.borrow_mut().push(module.picture());
            true
        };
        example(module.i2c(), &mut module.delay(), &looks_right).map(|has_passed| assert!(has_passed))
    });
    let [all_on, test_picture] = &seen.take()[..] else { panic!("there should be two pictures") };
    assert!(all_on.levels().iter().all(|&level| level == 15));
    assert_shows(test_picture, &TestPicture::new());
}

pub fn two_boards(example: impl Fn(Board, bool) -> Outcome) {
    let circle =
        Circle::new(Point::new(34, 2), 60).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1));
    for (glass, is_new_revision) in [(Glass::SSD1305_128X64, false), (Glass::SSD1309_128X64, true)] {
        assert_shows(
            &on(Module::new(glass), |module| example(Board(module.clone()), is_new_revision)),
            &circle,
        );
    }
}

pub fn overlapping(
    example: impl AsyncFn(
        &mut AsyncDisplay<Interface, Ssd1306_128x64>,
        &mut Frame<Ssd1306_128x64>,
        &[u8],
    ) -> Outcome,
) {
    let module = Module::new(MONO);
    let mut display = AsyncDisplay::new(module.interface(Bus::I2c), Ssd1306_128x64);
    let mut frame = Frame::new();
    block_on(display.init(&mut module.delay())).unwrap();
    for height in [30, 10, 20] {
        block_on(example(&mut display, &mut frame, &[height])).unwrap();
    }
    let bar = |height: i32| {
        Line::new(Point::new(0, 63), Point::new(0, 63 - height))
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
    };
    assert_shows(&module.picture(), &bar(10));
    assert_shows(&Picture::from_pixels(&frame), &bar(20));
}

pub fn lending(example: impl FnOnce(Oled, &mut dyn FnMut(I2c) -> I2c) -> Oled) {
    let picture = on(Module::new(MONO), |module| {
        let mut was_lent = false;
        let mut display = example(showing_the_test_picture(module, Ssd1306_128x64), &mut |i2c| {
            was_lent = true;
            i2c
        });
        assert!(was_lent);
        module.take_traffic();
        display.refresh().map(|()| assert_eq!(module.take_traffic().pixel_bytes, 1024))
    });
    assert_shows(&picture, &TestPicture::new());
}

pub fn screenshot(example: impl Fn(&[u8], &mut Vec<u8>) -> io::Result<()>) {
    let module = Module::new(MONO);
    let display = showing_the_test_picture(&module, Ssd1306_128x64);
    let mut saved = Vec::new();
    example(display.raw(), &mut saved).unwrap();
    let mut expected = Vec::new();
    module.picture().write_png(&mut expected, 4).unwrap();
    assert_eq!(saved, expected);
    assert!(example(&display.raw()[1..], &mut saved).is_err());
}

pub fn pop_up(example: impl FnOnce(&mut Oled<Ssd1327_128x96>) -> Outcome) {
    let module = Module::new(Glass::SSD1327_128X96);
    let mut display = showing_the_test_picture(&module, Ssd1327_128x96);
    let page = module.picture();
    example(&mut display).unwrap();
    let picture = module.picture();
    let below_the_pop_up = 128 * 68..;
    let dimmed = page.levels()[below_the_pop_up.clone()].iter().map(|level| level / 4);
    assert!(dimmed.eq(picture.levels()[below_the_pop_up].iter().copied()), "{picture:?}");
    assert_eq!(picture.level(64, 28), Some(Gray4::WHITE.luma()));
    assert_eq!([&page, &picture].map(|shown| shown.level(79, 48)), [Some(15), Some(0)]);
}
