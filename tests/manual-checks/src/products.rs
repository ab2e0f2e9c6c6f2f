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
use embedded_hal::{delay::DelayNs, digital::PinState};
use ssd13xx::{
    AsyncDisplay, Display, Error, Screen, TestPicture,
    buffer::Frame,
    bus,
    panel::{Bus, Panel, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Delay, Fault, Glass, I2c, Interface, Module, Picture},
};

use crate::{Board, MONO, Outcome, Shown, assert_says, assert_shows, board::Pin, on};

type Oled<P = Ssd1306_128x64> = Display<bus::I2c<I2c>, P>;

fn showing_the_test_picture<P: Panel>(module: &Module, panel: P) -> Oled<P> {
    let mut display = Display::new(bus::I2c::new(module.i2c()), panel);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.init(&mut module.delay()).unwrap();
    display
}

pub fn sleeping(
    start: impl FnOnce(I2c, &mut Delay) -> Result<Oled, Error>,
    on_button: impl Fn(&mut Oled, &mut Delay, i16) -> Outcome,
) -> Shown {
    let mut pictures = Vec::new();
    on(Module::new(MONO), |module| {
        let mut display = start(module.i2c(), &mut module.delay())?;
        for reading in [21, -4] {
            module.start_recording();
            on_button(&mut display, &mut module.delay(), reading)?;
            let recording = module.take_recording();
            let [(_, dark), (picture, _), _] = Vec::from_iter(recording.frames())[..] else {
                panic!("it should be dark, lit and dark again");
            };
            assert!(dark < Duration::from_millis(125), "{dark:?}");
            assert_says(picture, &format!("{reading} °C"), Point::new(39, 22));
            pictures.push(picture.clone());
        }
        assert!(module.registers().contrast() < 0x40 && !module.has_panel_supply());
        Ok(())
    });
    Shown(pictures)
}

/// Stands for a keyboard's timer and keys. Its screen is plugged in late, and somebody types after a break of 49.7 days.
pub struct Keyboard {
    module: Module,
    longest_turn: Duration,
    turn_began: Duration,
}

impl Keyboard {
    const TYPES_AT_MS: u32 = 32_000;
    /// The clock then skips to just before it wraps.
    const SKIPS_AT_MS: u32 = 31_000;

    /// Gives the time of the next turn, or `None` when the test is over.
    pub fn wait_for_the_next_turn(&mut self) -> Option<u32> {
        let turn = self.module.elapsed() - self.turn_began;
        self.longest_turn = self.longest_turn.max(turn);
        self.module.delay().delay_ns(1_000_000 - turn.subsec_nanos());
        self.turn_began = self.module.elapsed();
        let now_ms = self.turn_began.as_millis() as u32;
        match now_ms {
            1_000 => assert!(self.module.heal()),
            2_000 | 8_000 => assert!(self.module.is_lit()),
            2_100 => self.module.brown_out(),
            Self::TYPES_AT_MS => assert!(!self.module.has_panel_supply()),
            _ => {}
        }
        let reading =
            if now_ms < Self::SKIPS_AT_MS { now_ms } else { now_ms.wrapping_sub(Self::SKIPS_AT_MS + 100) };
        (now_ms < Self::TYPES_AT_MS + 1_000).then_some(reading)
    }

    /// Says whether a key was pressed.
    pub fn scan(&self) -> bool {
        let now_ms = self.turn_began.as_millis() as u32;
        now_ms >= Self::TYPES_AT_MS && now_ms % 80 == 0
    }
}

pub fn main_loop(example: impl FnOnce(I2c, &mut Keyboard)) -> Shown {
    let picture = on(Module::new(Glass::SSD1306_128X32), |module| {
        module.inject(Fault::Absent);
        let mut keyboard =
            Keyboard { module: module.clone(), longest_turn: Duration::ZERO, turn_began: Duration::ZERO };
        example(module.i2c(), &mut keyboard);
        assert!(keyboard.longest_turn < Duration::from_micros(800));
        Ok(())
    });
    assert_says(&picture, "13 keys", Point::new(4, 6));
    picture.into()
}

pub fn bootloader<S: Screen>(start: impl Fn(I2c, Pin, Delay, bool) -> Result<S, Error>) {
    let module = Module::new(MONO);
    let board = Board::new(&module);
    let held_low = board.reset(PinState::Low);
    module.delay().delay_ms(10);
    std::mem::forget(held_low);
    let mut bootloader = start(module.i2c(), board.reset(PinState::High), module.delay(), false).unwrap();
    assert!(module.is_lit() && !module.picture().levels().contains(&15));
    let Ok(()) = TestPicture::new().draw(&mut bootloader);
    bootloader.flush().unwrap();

    let mut application = start(module.i2c(), board.reset(PinState::High), module.delay(), true).unwrap();
    assert_shows(&module.picture(), &TestPicture::new());
    let dot = Pixel(Point::new(5, 6), BinaryColor::On);
    let Ok(()) = dot.draw(&mut application.color_converted());
    application.flush().unwrap();
    assert_shows(&module.picture(), &dot);
    assert_eq!(module.times_switched_off(), 0);
    module.assert_no_violations();
}

pub fn panic_screen(example: impl Fn(&Board, &dyn fmt::Display) -> Outcome) -> Shown {
    let mut pictures = Vec::new();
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
            example(&Board::new(module), &format_args!("index out of bounds: the len is {}", 4))
        });
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        let lines = "index out of bounds:\nthe len is 4";
        assert_shows(&picture, &Text::with_baseline(lines, Point::zero(), style, Baseline::Top));
        pictures.push(picture);
    }
    pictures.remove(0).into()
}

pub fn production_test(
    example: impl FnOnce(I2c, &mut Delay, &dyn Fn() -> bool) -> Result<bool, Error>,
) -> Shown {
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
    Shown(vec![all_on.clone(), test_picture.clone()])
}

pub fn two_boards(example: impl Fn(&Board, bool) -> Outcome) -> Shown {
    let [old, new] =
        [(Glass::SSD1305_128X64, false), (Glass::SSD1309_128X64, true)].map(|(glass, is_new_revision)| {
            on(Module::new(glass), |module| example(&Board::new(module), is_new_revision))
        });
    let mut expected = Picture::new(old.size());
    let stroke = PrimitiveStyle::with_stroke(Gray4::WHITE, 1);
    let Ok(()) = Circle::new(Point::new(34, 2), 60).into_styled(stroke).draw(&mut expected);
    for tip in [Point::new(63, 8), Point::new(78, 40)] {
        let Ok(()) = Line::new(Point::new(63, 31), tip).into_styled(stroke).draw(&mut expected);
    }
    old.assert_matches(&expected);
    new.assert_matches(&expected);
    new.into()
}

pub fn overlapping(
    example: impl AsyncFn(
        &mut AsyncDisplay<Interface, Ssd1306_128x64>,
        &mut Frame<Ssd1306_128x64>,
        &[u8],
    ) -> Outcome,
) -> Shown {
    let module = Module::new(MONO);
    let mut display = AsyncDisplay::new(module.interface(Bus::I2c), Ssd1306_128x64);
    let mut frame = Frame::new();
    block_on(display.init(&mut module.delay())).unwrap();
    let spectra = [[30; 16], [12, 30, 52, 60, 47, 38, 41, 29, 22, 26, 17, 12, 14, 8, 5, 3], [20; 16]];
    for heights in spectra {
        block_on(example(&mut display, &mut frame, &heights)).unwrap();
    }
    let heights_in = |picture: &Picture| -> [u8; 16] {
        std::array::from_fn(|bar| {
            (0..64).filter(|&y| picture.level(8 * bar as u32 + 3, y) == Some(15)).count() as u8
        })
    };
    assert_eq!([module.picture(), Picture::from_pixels(&frame)].each_ref().map(heights_in), spectra[1..]);
    module.picture().into()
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

pub fn pop_up(example: impl FnOnce(&mut Oled<Ssd1327_128x96>) -> Outcome) -> Shown {
    let module = Module::new(Glass::SSD1327_128X96);
    let mut display = showing_the_test_picture(&module, Ssd1327_128x96);
    let page = module.picture();
    example(&mut display).unwrap();
    let picture = module.picture();
    let below_the_pop_up = 128 * 68..;
    let dimmed = page.levels()[below_the_pop_up.clone()].iter().map(|level| level / 4);
    assert!(dimmed.eq(picture.levels()[below_the_pop_up].iter().copied()), "{picture:?}");
    assert_eq!(picture.level(64, 28), Some(Gray4::WHITE.luma()));
    let inside_the_pop_up = |shown: &Picture| (20..108).any(|x| shown.level(x, 34) != Some(0));
    assert_eq!([&page, &picture].map(inside_the_pop_up), [true, false]);
    Shown(vec![page, picture])
}
