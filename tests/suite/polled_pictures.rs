//! The pictures of a polled display: its two buffers, its rotation and its console.

use std::fmt::Write;

use embedded_graphics::{
    mono_font::ascii::FONT_5X8,
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use ssd13xx::{
    Display, PolledDisplay, Progress, Rotation, TestPicture,
    buffer::{Frame, LentPixels, PackedConsole, Pixels, Shadowed},
    bus,
    panel::{Bus, Ssd1306_128x32, Ssd1306_128x64},
    sim::{Fault, Glass, HalError, Interface, Module, Picture},
};

use crate::{
    polling::finish,
    support::{Call, Draw, MainLoop, Polled, PolledKind, Small1306, Subject, WRITE_FAILED, area, lit},
};

fn only_what_differs_is_sent<P: Polled>() {
    for kind in [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()] {
        let mut main = MainLoop::lit(kind, Bus::I2c);
        let redraw = |main: &mut MainLoop, dot| {
            main.draw(&Draw::Clear(Gray4::BLACK));
            main.draw_noise(0);
            main.draw(&Draw::Solid(area(11, 9, 1, 1), dot));
            main.module.take_trace();
            main.finish();
            main.module.take_trace()
        };
        redraw(&mut main, Gray4::BLACK);
        assert!(redraw(&mut main, Gray4::BLACK).is_empty());
        // Glass that begins in the middle of a byte takes two.
        assert!((1..=2).contains(&redraw(&mut main, Gray4::WHITE).data().count()));
    }
}
test_on!(only_what_differs_is_sent: Small1306 Ssd1306_128x64 Shifted1327; Wide1305 Ssd1327_128x96);

#[test]
fn done_means_the_newest_drawing() {
    let mut main = MainLoop::lit(PolledKind::all_pins::<Small1306>(), Bus::I2c);
    main.draw_noise(1);
    assert_eq!(main.turn(), Ok(Progress::More));
    main.draw_noise(2);
    main.finish();
}

#[test]
fn a_screen_wakes_with_the_newest_picture() {
    for wakes_quickly in [false, true] {
        let kind = PolledKind { wakes_quickly, ..PolledKind::all_pins::<Small1306>() };
        let mut main = MainLoop::lit(kind, Bus::I2c);
        main.draw_noise(1);
        assert_eq!(main.turn(), Ok(Progress::More));
        main.wish(Call::Sleep);
        main.finish();
        main.draw_noise(2);
        main.wish(Call::Wake);
        main.turn_until(|main, _| main.module.is_lit());
        assert_eq!(main.module.picture(), main.twin.reference.on_glass());
    }
}

#[test]
fn there_are_never_three_buffers() {
    type Polled<B> = PolledDisplay<(), Ssd1306_128x64, B>;
    let with_one_buffer = [
        size_of::<PolledDisplay<(), Ssd1306_128x64, Frame<Ssd1306_128x64>, ssd13xx::Pins, ()>>(),
        size_of::<Polled<PackedConsole<Ssd1306_128x64>>>(),
    ];
    let with_two = [size_of::<Polled<Frame<_>>>(), size_of::<Polled<Shadowed<_>>>()];
    assert_eq!(with_one_buffer.map(|bytes| bytes / 1024), [1, 1]);
    assert_eq!(with_two.map(|bytes| bytes / 1024), [2, 2]);
    assert_eq!(size_of::<Polled<LentPixels<'_, _>>>() / 1024, 0);
}

#[test]
fn a_lent_shadow_may_hold_anything_and_is_right_after_any_release() {
    let mut pixels = Pixels::new();
    for turns in 0..12 {
        let module = Module::new(Small1306::GLASS);
        let display = Display::from_pixels(module.interface(Bus::I2c), Small1306, &mut pixels);
        let mut polled = PolledDisplay::new(display);
        finish(&mut polled, &module, 32);
        assert!(module.is_lit() && !module.picture().levels().contains(&15));
        for turn in 0..turns {
            Draw::noise(turn / 4, polled.size()).on::<Small1306>(&mut polled);
            polled.poll(0, 20).unwrap();
        }
        let mut display: Display<Interface, Small1306, LentPixels<'_, _>> = polled.release();
        display.flush().unwrap();
        module.picture().assert_matches(Picture::from_pixels(&display));
    }
}

#[test]
fn a_started_display_sends_only_what_it_had_not_flushed() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.flush().unwrap();
    display.raw_mut(300..302).unwrap().fill(0x55);
    module.take_trace();
    let mut display = PolledDisplay::new(display);
    finish(&mut display, &module, 32);
    display.raw_mut(..).unwrap()[700] = 0x33;
    finish(&mut display, &module, 32);
    assert_eq!(Vec::from_iter(module.take_trace().data()), [0x55, 0x55, 0x33]);
    assert_eq!(display.raw()[700], 0x33);
    module.picture().assert_matches(Picture::from_pixels(&display));
}

#[test]
fn it_is_rotated_at_any_moment_and_drawn_on_at_once() {
    for turns in (0..60).step_by(7) {
        let (module, display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
        let mut display = PolledDisplay::new(display);
        let Ok(()) = display.clear(BinaryColor::On);
        (0..turns).for_each(|now| _ = display.poll(now, 32));
        display.set_rotation(Rotation::Deg270);
        assert_eq!(display.size(), Size::new(64, 128));
        let Ok(()) = TestPicture::new().draw(&mut display);
        if turns % 2 == 0 {
            finish(&mut display, &module, 32);
            module.upright_picture().assert_matches(Picture::from_pixels(&display));
        } else {
            let mut display = display.release();
            display.flush().unwrap();
            module.upright_picture().assert_matches(Picture::from_pixels(&display));
        }
        assert_eq!(module.times_switched_off(), 0);
    }
}

#[test]
fn a_console_prints_what_a_displays_does_and_sends_little_more() {
    let (twins_module, twin) = lit(Ssd1306_128x32, Glass::SSD1306_128X32);
    let mut twin = twin.with_console(&FONT_5X8);
    let module = Module::new(Glass::SSD1306_128X32);
    let console = Display::new(module.interface(Bus::I2c), Ssd1306_128x32).with_console(&FONT_5X8);
    let mut console = PolledDisplay::new(console);
    for line in ["one\n", "two\n", "three\n", "four\n", "\n", "\n", "\n", "\n", "\n", "\x1b[7mend"] {
        module.take_trace();
        twins_module.take_trace();
        let is_running = module.is_lit();
        console.print(line);
        twin.print(line).unwrap();
        finish(&mut console, &module, 32);
        assert_eq!((module.picture(), console.cursor()), (twins_module.picture(), twin.cursor()));
        let [ours, theirs] = [&module, &twins_module].map(|module| module.take_trace());
        assert!(!is_running || ours.data().eq(theirs.data()) && ours.commands().count() < 30);
    }
    console.clear_text();
    console.set_cursor(2, 1).unwrap();
    write!(console, "{}", 42).unwrap();
    twin.print("\x1bc\x1b[2;3H42").unwrap();
    finish(&mut console, &module, 32);
    assert_eq!((module.picture(), console.text_size()), (twins_module.picture(), (25, 4)));
    module.assert_no_violations();
}

#[test]
fn the_hals_error_can_be_read() {
    let (module, display) = lit(Small1306, Small1306::GLASS);
    let mut display = PolledDisplay::new(display.replace_interface(bus::I2c::new(module.i2c())).0);
    module.inject(Fault::Absent);
    display.set_contrast(1);
    assert_eq!(display.poll(0, 32), Err(WRITE_FAILED));
    assert_eq!(display.interface().last_error(), Some(&HalError::NoAcknowledge));
    assert_eq!(display.interface_mut().take_error(), Some(HalError::NoAcknowledge));
}
