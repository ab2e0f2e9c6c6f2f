//! A polled display while nothing fails.

use std::time::Duration;

use embedded_graphics::{
    image::GetPixel,
    mono_font::ascii::FONT_6X10,
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Canvas, Display, Error, PolledDisplay, Progress, Rotation, TestPicture,
    buffer::{Pixels, WholeBuffer},
    bus::{self, WriteOnlyDataCommand},
    panel::{Bus, Panel, Ssd1306_128x64},
    setting::Precharge,
    sim::{Glass, Module, Picture},
};

use crate::support::{
    Call, Draw, MainLoop, Polled, PolledKind, QuirkyDelay, Small1306, Small1327, Subject, area, buses_of,
    commands, lit,
};

const MS: Duration = Duration::from_millis(1);

/// Polls each millisecond until nothing is owed, and gives the most bytes of one call.
pub fn finish<P: Panel>(
    display: &mut PolledDisplay<impl WriteOnlyDataCommand, P, impl WholeBuffer<P>>,
    module: &Module,
    budget: usize,
) -> usize {
    let mut most = 0;
    module.take_traffic();
    for _ in 0..20_000 {
        module.delay().delay_ms(1);
        let progress = display.poll(module.elapsed().as_millis() as u32, budget).unwrap();
        most = most.max(module.take_traffic().bytes);
        if progress == Progress::Done {
            return most;
        }
    }
    panic!("the loop does not come to an end")
}

fn it_starts_sets_sleeps_and_wakes_within_any_budget<P: Polled>() {
    let budgets = [0, 12, 13, 20, 32, 100, usize::MAX];
    let buses = Vec::from_iter(buses_of::<P>());
    for (number, budget) in budgets.into_iter().enumerate() {
        for (index, kind) in PolledKind::all::<P>().into_iter().enumerate() {
            let kind = PolledKind { wakes_quickly: number % 2 == 1, ..kind };
            let mut main = MainLoop { budget, ..MainLoop::new(kind, buses[(number + index) % buses.len()]) };
            main.draw_noise(1);
            main.finish();
            for call in P::setters().into_iter().chain([Call::On(true), Call::Refresh, Call::Sleep]) {
                main.wish(call);
                main.finish();
            }
            main.twin.ok(Call::Sleep);
            assert_eq!(main.module.has_panel_supply(), main.twin.module.has_panel_supply());
            main.twin.ok(Call::Wake);
            main.draw_noise(2);
            main.wish(Call::Contrast(7));
            main.assert_done();
            main.wish(Call::Wake);
            main.turn_until(|main, _| main.module.is_lit());
            assert_eq!(main.module.registers().contrast(), 7);
            main.finish();
            assert_eq!(main.errors, []);
            main.assert_unharmed();
        }
    }
}
test_on!(every_chip: it_starts_sets_sleeps_and_wakes_within_any_budget);

fn with_room_for_everything_it_sends_what_a_display_does<P: Polled>() {
    for kind in PolledKind::all::<P>() {
        let mut main = MainLoop { budget: usize::MAX, ..MainLoop::new(kind, Bus::Spi) };
        main.finish();
        assert_eq!(main.module.take_trace(), main.twin.module.take_trace());
        for call in [Call::Contrast(3), Call::Inverted(true), Call::Sleep, Call::Wake] {
            main.display.wish(call).unwrap();
            main.turn_until(|_, outcome| outcome == Ok(Progress::Done));
            main.twin.ok(call);
            assert_eq!(main.module.take_trace(), main.twin.module.take_trace(), "{}, {call:?}", main.name);
        }
    }
}
test_on!(every_chip: with_room_for_everything_it_sends_what_a_display_does);

fn the_budget_holds_on_an_interface_that_makes_short_writes<P: Subject>() {
    fn check<P: Subject>(module: &Module, interface: impl WriteOnlyDataCommand, budget: usize) {
        let mut display = PolledDisplay::new(Display::new(interface, P::default()));
        let mut most = finish(&mut display, module, budget);
        // On a grey panel, each of these widths is sent in its own way.
        for (width, level) in [1, 8, 21, 22, 34, 66, 128].into_iter().zip([15, 0].into_iter().cycle()) {
            Draw::Solid(area(2, 0, width, 128), Gray4::new(level)).on::<P>(&mut display);
            most = most.max(finish(&mut display, module, budget));
        }
        module.picture().assert_matches(Picture::from_pixels(&display));
        assert!((budget / 2..=budget).contains(&most), "{most} bytes of {budget}");
    }
    for budget in (12..in_scope!({ 13 } else { 80 })).chain([32, 100, 300]) {
        let [first, second] = [P::GLASS; 2].map(Module::new);
        check::<P>(&first, bus::I2c::new(first.i2c()).with_max_write::<17>(), budget);
        check::<P>(&second, bus::I2CInterface::new(second.i2c(), 0x3C, 0x40), budget);
    }
}
test_on!(the_budget_holds_on_an_interface_that_makes_short_writes: Ssd1306_128x64 Ssd1327_128x96; Odd1327);

fn no_wait_is_cut_short_by_any_clock<P: Polled>() {
    // A poll comes just before a tick and the next just after it. Or they come seldom, or without a pause.
    let clocks = [(1, 990), (1, 330), (10, 4_990), (16, 2_000), (1, 333_000)];
    for (number, (tick_ms, pause_us)) in (0..).zip(clocks.repeat(in_scope!({ 2 } else { 4 }))) {
        for kind in PolledKind::all::<P>() {
            // The board needs all of the time that a `Display` gives it, and SPI does not tell if it is not ready.
            let module = Module::new(P::GLASS).with_reset_delay_ms(10);
            let has_reset = kind.twin.has(ssd13xx::sim::PinName::Reset);
            let module = if has_reset { module } else { module.with_start_delay_ms(100) };
            let mut main = MainLoop {
                tick_ms,
                pause: Duration::from_micros(pause_us),
                first_ms: u32::MAX - 37 * number,
                budget: [usize::MAX, 20][number as usize % 2],
                ..MainLoop::on(module, kind, Bus::Spi)
            };
            main.finish();
            main.wish(Call::Sleep);
            main.turn_until(|main, _| !main.module.is_lit());
            assert!(main.turn_until(|_, outcome| outcome == Ok(Progress::Done)) >= 100 * MS);
            main.wish(Call::Wake);
            main.finish();
            main.assert_unharmed();
        }
    }
}
test_on!(every_chip: no_wait_is_cut_short_by_any_clock);

#[test]
fn no_wait_is_cut_short_wherever_the_clock_wraps() {
    for last_ms in [0xFF, 0xFFFF, 0xFF_FFFF, u32::MAX / 1000, u32::MAX] {
        for before_the_wrap in (0..250).step_by(7) {
            let module = Module::new(Small1306::GLASS).with_start_delay_ms(100);
            let main = MainLoop::on(module, PolledKind::shadow_no_pins::<Small1306>(), Bus::Spi);
            let mut main = MainLoop { last_ms, first_ms: last_ms - before_the_wrap, pause: MS, ..main };
            assert!(main.finish() < 220 * MS);
            main.assert_unharmed();
        }
    }
}

#[test]
fn a_wish_to_be_lit_that_is_taken_back_lights_nothing() {
    for (budget, turns) in (9..24).flat_map(|budget| (0..4).map(move |turns| (budget, turns))) {
        let mut main = MainLoop { budget, ..MainLoop::lit(PolledKind::all_pins::<Small1306>(), Bus::I2c) };
        main.wish(Call::On(false));
        main.finish();
        // The contrast uses up the budget, so that "display on" has to wait for the next call.
        main.wish(Call::Contrast(3));
        main.wish(Call::On(true));
        (0..turns).for_each(|_| _ = main.turn());
        let times_lit = main.module.times_switched_off() + usize::from(main.module.is_lit());
        main.wish(Call::On(false));
        main.finish();
        assert_eq!(main.module.times_switched_off(), times_lit, "{budget} bytes, {turns} turns");
    }
}

#[test]
fn the_time_that_a_long_call_takes_is_no_part_of_the_next_wait() {
    let kind = PolledKind::shadow_no_pins::<Ssd1306_128x64>();
    let mut main = MainLoop { budget: usize::MAX, pause: MS / 4, ..MainLoop::new(kind, Bus::I2c) };
    assert!(main.finish() < 232 * MS);
    main.assert_unharmed();
}

fn a_wish_that_is_repeated_sends_nothing<P: Polled>() {
    for kind in [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()] {
        let mut main = MainLoop::lit(kind, Bus::I2c);
        for call in P::setters().into_iter().chain([Call::Wake, Call::Sleep]) {
            main.wish(call);
            main.finish();
            main.wish(call);
            main.draw(&Draw::Solid(area(-3, -3, 2, 2), Gray4::WHITE));
            assert_eq!((main.turn(), main.bytes_sent), (Ok(Progress::Done), 0), "{call:?}");
        }
    }
}
test_on!(every_chip: a_wish_that_is_repeated_sends_nothing);

/// Every pixel changes before every poll, and so does each setting in `calls`.
fn keep_busy(main: &mut MainLoop, turn: &mut usize, calls: &[[Call; 2]]) {
    *turn += 1;
    main.display.draw(&Draw::Clear(Gray4::BLACK));
    main.display.draw(&Draw::Clear(Gray4::WHITE));
    main.display.draw(&Draw::Solid(area(0, 0, 1, 128), [Gray4::BLACK, Gray4::WHITE][*turn % 2]));
    calls.iter().for_each(|pair| main.display.wish(pair[*turn % 2]).unwrap());
}

fn a_program_that_changes_something_before_every_poll_starves_nothing<P: Polled>() {
    let is_white = |main: &MainLoop| {
        let picture = main.module.picture();
        let size = picture.size();
        (1..size.width).all(|x| (0..size.height).all(|y| picture.level(x, y) == Some(15)))
    };
    let settings = [[Call::Contrast(5), Call::Contrast(6)], [Call::Precharge(0x22), Call::Precharge(0x33)]];
    let mut habits = vec![&[][..], &settings, &[[Call::Refresh; 2]]];
    if P::SPECIAL.contains(&Call::Lock(true)) {
        habits.push(&[[Call::Lock(true), Call::Lock(false)]]);
    }
    let kinds = [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()];
    for (calls, budget) in habits.into_iter().flat_map(|calls| [(calls, 0), (calls, 32)]) {
        for kind in kinds.map(|kind| PolledKind { wakes_quickly: budget > 0, ..kind }) {
            let mut main = MainLoop { budget, ..MainLoop::new(kind, Bus::I2c) };
            let turn = &mut 0;
            let mut busily_until = |main: &mut MainLoop, is_over: &dyn Fn(&MainLoop) -> bool| {
                keep_busy(main, turn, calls);
                main.turn_until(|main, _| {
                    keep_busy(main, turn, calls);
                    is_over(main)
                });
            };
            busily_until(&mut main, &|main| main.module.is_lit());
            assert!(is_white(&main), "{}: it was lit before its picture was sent", main.name);

            main.wish(Call::Inverted(true));
            busily_until(&mut main, &|main| main.module.picture().level(1, 0) == Some(0));
            main.wish(Call::Inverted(false));
            main.display.draw(&Draw::Clear(Gray4::BLACK));
            main.turn_until(|_, outcome| outcome == Ok(Progress::Done));
            busily_until(&mut main, &is_white);

            main.display.draw(&Draw::Clear(Gray4::BLACK));
            main.turn_until(|_, outcome| outcome == Ok(Progress::Done));
            main.wish(Call::Sleep);
            busily_until(&mut main, &|main| !main.module.is_lit());
            main.wish(Call::Wake);
            busily_until(&mut main, &|main| main.module.is_lit());
            assert!(is_white(&main), "{}: it woke before its picture was sent", main.name);

            main.turn_until(|_, outcome| outcome == Ok(Progress::Done));
            main.module.brown_out();
            main.module.delay().delay_ms(300);
            main.wish(Call::Refresh);
            busily_until(&mut main, &|main| main.module.is_lit());
            assert!(is_white(&main), "{}: it was repaired with noise", main.name);
            main.assert_unharmed();
        }
    }
}
test_on!(a_program_that_changes_something_before_every_poll_starves_nothing:
    Small1306 Shifted1327; Small1309 Small1327 Small1107 Odd1327 Ssd1306_128x64);

#[test]
fn a_setting_does_not_wait_for_a_whole_picture() {
    let mut main = MainLoop::lit(PolledKind::shadow_no_pins::<Ssd1306_128x64>(), Bus::I2c);
    main.draw_noise(1);
    assert_eq!(main.turn(), Ok(Progress::More));
    main.wish(Call::Contrast(3));
    assert_eq!((main.turn(), main.module.registers().contrast()), (Ok(Progress::More), 3));
    main.finish();
}

#[test]
fn drawing_goes_on_while_a_refresh_gives_the_pump_its_time() {
    let kind = PolledKind::shadow_no_pins::<Ssd1306_128x64>();
    let mut main = MainLoop { pause: MS, ..MainLoop::lit(kind, Bus::I2c) };
    main.wish(Call::Refresh);
    main.turn_until(|main, _| main.bytes_sent == 0);
    main.draw(&Draw::Solid(area(0, 0, 8, 8), Gray4::WHITE));
    main.twin.ok(Call::Flush);
    assert_eq!((main.turn(), main.module.picture()), (Ok(Progress::More), main.twin.module.picture()));
}

fn a_screen_that_is_wanted_asleep_is_not_lit_whenever_that_is_said<P: Polled>() {
    for (index, kind) in PolledKind::all::<P>().into_iter().enumerate() {
        let kind = PolledKind { wakes_quickly: index % 2 == 0, ..kind };
        for has_slept in [false, true] {
            for turns in 0.. {
                let mut main = MainLoop { budget: 0, ..MainLoop::new(kind, Bus::I2c) };
                if has_slept {
                    main.wish(Call::Sleep);
                    main.finish();
                    main.wish(Call::Wake);
                }
                main.draw_noise(1);
                (0..turns).for_each(|_| _ = main.turn());
                if main.module.is_lit() {
                    assert!(turns > 10);
                    break;
                }
                main.wish(Call::Sleep);
                main.finish();
                assert_eq!(main.module.times_switched_off(), 0, "{}, after {turns} turns", main.name);
                main.wish(Call::Wake);
                main.finish();
                main.assert_unharmed();
            }
        }
    }
}
test_on!(a_screen_that_is_wanted_asleep_is_not_lit_whenever_that_is_said: Small1306; Small1315 Small1106 Gpio1327);

#[test]
fn a_screen_that_other_firmware_left_lit_is_put_to_sleep() {
    let (module, _) = lit(Small1306, Small1306::GLASS);
    let mut main = MainLoop::on(module, PolledKind::shadow_no_pins::<Small1306>(), Bus::I2c);
    main.wish(Call::Sleep);
    main.finish();
    assert!(!main.module.has_panel_supply());
    main.assert_unharmed();
}

fn it_takes_a_display_in_any_state<P: Polled>() {
    use Call::*;
    let histories: [&[Call]; 8] = [
        &[],
        &[Sleep],
        &[PowerDown],
        &[StartScroll],
        &[StartScroll, Sleep],
        &[DeepSleep],
        &[Lock(true)],
        &[Raw(&[0xA4])],
    ];
    let applies = |call: &Call| matches!(call, Sleep | PowerDown | Raw(_)) || P::SPECIAL.contains(call);
    for history in histories.into_iter().filter(|history| history.iter().all(applies)) {
        for wishes in [&[Wake][..], &[Sleep, Wake]] {
            let (module, mut display) = lit(P::default(), P::GLASS);
            let delay = &mut QuirkyDelay::exact(&module);
            for &call in history {
                match call {
                    Sleep => display.sleep(delay),
                    PowerDown => display.power_down(delay),
                    Raw(commands) => display.send_raw(commands),
                    _ => P::special(&mut display, call, delay),
                }
                .unwrap();
            }
            module.show_frames(9);
            let stays_lit = module.is_lit() && wishes == [Wake];
            let kind = PolledKind::shadow_no_pins::<P>();
            let mut main = MainLoop::around(Box::new(PolledDisplay::new(display)), module, kind, Bus::I2c);
            if history == [Lock(true)] {
                main.twin.ok(Lock(true));
            }
            main.draw_noise(1);
            for &call in wishes {
                main.wish(call);
                main.finish();
            }
            assert!(!stays_lit || main.module.times_switched_off() == 0, "{history:?}");
            main.assert_unharmed();
        }
    }
}
test_on!(it_takes_a_display_in_any_state: Small1306 Small1327);

#[test]
fn it_takes_over_a_lit_screen_with_borrowed_buffers_and_a_rotation() {
    let (module, _) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let mut pixels = Pixels::new();
    let mut display = Display::from_pixels(module.interface(Bus::I2c), Ssd1306_128x64, &mut pixels)
        .with_rotation(Rotation::Deg90);
    display.take_over().unwrap();
    let mut display = PolledDisplay::new(display);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.window(area(10, 20, 9, 9)).fill_circle(Point::zero(), 9, BinaryColor::On);
    assert_eq!(
        (display.size(), display.pixel(Point::new(14, 24))),
        (Size::new(64, 128), Some(BinaryColor::On))
    );
    finish(&mut display, &module, 32);
    module.upright_picture().assert_matches(Picture::from_pixels(&display));
    assert_eq!(module.times_switched_off(), 0);
    module.assert_no_violations();
}

#[test]
fn a_console_that_has_scrolled_can_be_drawn_on_at_any_moment() {
    for turns in 0..30 {
        let (module, display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
        let mut console = display.with_console(&FONT_6X10);
        (0..9).for_each(|line| console.print(format_args!("line {line}\n")).unwrap());
        let mut display = PolledDisplay::new(console);
        display.request_refresh();
        (0..turns).for_each(|now| _ = display.poll(now, 32));
        display.draw_line(Point::zero(), Point::new(127, 63), BinaryColor::On);
        finish(&mut display, &module, 32);
        module.picture().assert_matches(Picture::from_pixels(&display));
    }
}

#[test]
fn a_console_that_has_scrolled_is_put_straight_although_the_drawing_never_stops() {
    let (module, display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let mut console = display.with_console(&FONT_6X10);
    (0..9).for_each(|line| console.print(format_args!("line {line}\n")).unwrap());
    assert_ne!(module.registers().start_line(), 0);
    let mut display = PolledDisplay::new(console);
    for now in 0..200 {
        display.invert(area(0, 0, 128, 64));
        assert_eq!(display.poll(now, 32), Ok(Progress::More));
    }
    assert_eq!(module.registers().start_line(), 0);
}

#[test]
fn the_released_display_has_everything_whenever_it_is_released() {
    let mut interrupted_starts = 0;
    for turns in 0..90 {
        let module = Module::new(Small1327::GLASS);
        let mut display = PolledDisplay::new(Display::new(module.interface(Bus::I2c), Small1327));
        for turn in 0..turns {
            module.delay().delay_ms(20);
            Draw::noise(turn.into(), display.size()).on::<Small1327>(&mut display);
            display.poll(20 * (turn + 1), 20).unwrap();
        }
        display.set_contrast(7);
        assert_eq!(display.set(Precharge(0)), Err(Error::OutOfRange));
        let mut display = display.release();
        if display.flush() == Err(Error::NotInitialized) {
            interrupted_starts += 1;
            display.init(&mut module.delay()).unwrap();
        }
        module.picture().assert_matches(Picture::from_pixels(&display));
        assert_eq!(module.registers().contrast(), 7);
    }
    assert!((20..80).contains(&interrupted_starts));
}

#[test]
fn a_display_that_is_released_when_nothing_is_owed_needs_no_repair() {
    let (module, display) = lit(Small1306, Small1306::GLASS);
    let mut display = PolledDisplay::new(display);
    display.set_inverted(true);
    finish(&mut display, &module, 9);
    display.release().set_contrast(7).unwrap();
    assert_eq!(commands(&module), [0xA4, 0xA7, 0x81, 7]);
}
