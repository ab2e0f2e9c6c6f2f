//! A polled display that looks after its screen.

use std::time::Duration;

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Progress,
    panel::{Bus, Ssd1306_128x64, Ssd1327_128x96},
    setting::Fade,
    sim::{Fault, Module},
};

use crate::support::{
    Call, Draw, MainLoop, Polled, PolledKind, Small1306, Small1309, Subject, area, commands,
};

const MS: Duration = Duration::from_millis(1);

fn kept_up<P: Polled>() -> MainLoop {
    MainLoop::kept_up(Module::new(P::GLASS), PolledKind::shadow_no_pins::<P>(), Bus::I2c)
}

/// Turns up to and including the first call of a refresh, which sends more than a no-op.
fn turn_into_a_refresh(main: &mut MainLoop) -> Duration {
    main.turn_until(|main, _| main.bytes_sent > 3)
}

fn a_still_picture_comes_back_after_a_dip_or_noise<P: Polled>() {
    for (seed, kind) in (0..).zip(PolledKind::all::<P>()) {
        let mut main = MainLoop::kept_up(Module::new(P::GLASS), kind, [Bus::I2c, Bus::Spi][seed % 2]);
        main.pause = 5 * MS;
        main.module.brown_out();
        // The no-ops come too soon after the dip for an SSD1327.
        main.turn_for(400 * MS);
        main.module.take_violations();
        main.turn_for(5100 * MS);
        main.assert_done();
        main.assert_unharmed();

        main.module.scramble(seed as u64);
        main.turn_for(5500 * MS);
        main.assert_done();
        assert_eq!((main.errors.len(), main.module.times_switched_off()), (0, 1));
    }
}
test_on!(every_chip: a_still_picture_comes_back_after_a_dip_or_noise);

fn upkeep_cannot_be_seen_and_hardly_holds_done_back<P: Polled>() {
    for is_locked in
        [false, true].into_iter().filter(|&locked| !locked || P::SPECIAL.contains(&Call::Lock(true)))
    {
        let mut main = MainLoop { budget: 0, ..kept_up::<P>() };
        if is_locked {
            main.wish(Call::Lock(true));
            main.finish();
        }
        turn_into_a_refresh(&mut main);
        main.module.take_trace();
        let picture = main.module.picture();
        let mut held_back = 0;
        for _ in 0..1000 {
            if main.turn() == Ok(Progress::Done) {
                assert!(!main.module.awaits_arguments() && main.has_the_twins_registers(), "{}", main.name);
            } else {
                held_back += usize::from(main.module.registers().is_locked() == is_locked);
            }
            assert_eq!(main.module.picture(), picture);
        }
        assert!(main.module.take_trace().data().count() >= 20 && held_back <= 6, "{held_back} calls");
        assert_eq!(main.module.times_switched_off(), 0);
        main.assert_unharmed();
    }
}
test_on!(every_chip: upkeep_cannot_be_seen_and_hardly_holds_done_back);

#[test]
fn a_no_op_comes_every_100_ms_and_a_refresh_after_five_seconds() {
    let mut main = kept_up::<Small1306>();
    for _ in 0..2 {
        main.module.take_trace();
        main.turn_for(4900 * MS);
        let sent = commands(&main.module);
        assert!((45..=49).contains(&sent.len()) && sent.iter().all(|&byte| byte == 0xE3), "{sent:x?}");
        assert!((70 * MS..110 * MS).contains(&turn_into_a_refresh(&mut main)));
        main.turn_until(|main, _| commands(&main.module).contains(&0xAF));
    }
}

#[test]
fn only_a_refresh_that_was_asked_for_starts_a_fade_again() {
    let mut main = kept_up::<Small1306>();
    main.wish(Call::Fade(Fade::Out { frames: 8 }));
    main.finish();
    main.module.take_trace();
    main.turn_for(6000 * MS);
    let sent = commands(&main.module);
    assert!(sent.contains(&0xAF) && !sent.contains(&0x23), "{sent:x?}");
    main.wish(Call::Refresh);
    main.finish();
    assert!(commands(&main.module).windows(2).any(|command| command == [0x23, 0x20]));
}

#[test]
fn a_screen_that_sleeps_or_has_no_upkeep_is_left_alone() {
    for turns_into_the_refresh in 0..12 {
        for sleeps in [false, true] {
            let mut main = MainLoop { budget: 12, pause: 20 * MS, ..kept_up::<Small1306>() };
            turn_into_a_refresh(&mut main);
            (0..turns_into_the_refresh).for_each(|_| _ = main.turn());
            if sleeps {
                main.wish(Call::Sleep)
            } else {
                main.set_upkeep(false)
            }
            main.finish();
            main.module.take_trace();
            main.turn_for(11_000 * MS);
            assert!(main.module.take_trace().is_empty());
            main.assert_unharmed();
        }
    }
}

fn a_pixel_or_a_setting_goes_before_a_refresh<P: Polled>() {
    let first_turns = (0..8).chain((8..500).step_by(in_scope!({ 97 } else { 13 })));
    for (turns, is_asked_for) in first_turns.flat_map(|turns| [(turns, false), (turns, true)]) {
        let mut main = MainLoop { pause: 50 * MS, budget: 500, ..kept_up::<P>() };
        main.draw(&Draw::Clear(Gray4::BLACK));
        main.wish(Call::On(false));
        main.finish();
        if is_asked_for {
            main.wish(Call::Refresh);
        }
        main.budget = 32;
        turn_into_a_refresh(&mut main);
        main.pause = MS / 4;
        (0..turns).for_each(|_| _ = main.turn());
        main.wish(Call::On(true));
        main.draw(&Draw::Solid(area(5, 60, 1, 1), Gray4::WHITE));
        let mut calls = 0;
        main.turn_until(|main, _| {
            calls += 1;
            main.module.picture().level(5, 60) == Some(15)
        });
        assert!(calls <= 8, "{calls} calls after {turns} turns");
    }
}
test_on!(a_pixel_or_a_setting_goes_before_a_refresh: Ssd1306_128x64 Ssd1327_128x96);

#[test]
fn a_whole_picture_is_not_slowed_by_a_refresh() {
    let [alone, beside_a_refresh] = [false, true].map(|refreshes| {
        let mut main = kept_up::<Ssd1306_128x64>();
        if refreshes {
            main.wish(Call::Refresh);
        }
        main.draw_noise(1);
        main.twin.ok(Call::Flush);
        main.turn_until(|main, _| main.module.picture() == main.twin.module.picture())
    });
    assert_eq!(alone, beside_a_refresh);
}

#[test]
fn a_program_that_always_draws_gets_a_dark_screen_back() {
    for kind in
        [PolledKind::shadow_no_pins::<Ssd1327_128x96>(), PolledKind::supplies_only::<Ssd1327_128x96>()]
    {
        let mut main =
            MainLoop { pause: MS / 4, ..MainLoop::kept_up(Module::new(kind.twin.glass), kind, Bus::I2c) };
        main.module.brown_out();
        let mut level = 0;
        let time = main.turn_until(|main, _| {
            level = level % 15 + 1;
            main.display.draw(&Draw::Solid(area(0, 0, 128, 20), Gray4::new(level)));
            main.module.is_lit()
        });
        assert!(time < 8000 * MS, "{time:?}");
        let below_the_bar = 128 * 20..;
        assert_eq!(
            main.module.picture().levels()[below_the_bar.clone()],
            main.twin.reference.on_glass().levels()[below_the_bar]
        );
    }
}

fn a_fault_at_any_byte_of_the_upkeep_is_repaired_without_a_blink<P: Polled>() {
    for after_bytes in (0..).step_by(in_scope!({ 23 } else { 3 })) {
        let mut main = MainLoop { pause: 60 * MS, ..kept_up::<P>() };
        main.turn_for(4800 * MS);
        main.module.inject(Fault::Bus { after_bytes });
        main.turn_for(2000 * MS);
        let has_struck = main.module.heal();
        main.finish();
        assert_eq!((main.errors.len(), main.module.times_switched_off()), (has_struck.into(), 0));
        main.assert_unharmed();
        if !has_struck {
            assert!(after_bytes > 100);
            break;
        }
    }
}
test_on!(every_chip: a_fault_at_any_byte_of_the_upkeep_is_repaired_without_a_blink);

fn without_a_reset_circuit(bus: Bus) -> MainLoop {
    let module = Module::new(Small1309::GLASS).without_reset_circuit();
    MainLoop::kept_up(module, PolledKind::reset_only::<Small1309>(), bus)
}

#[test]
fn a_board_that_needs_its_pulse_comes_back_from_a_replug() {
    for bus in [Bus::I2c, Bus::Spi] {
        let mut main = without_a_reset_circuit(bus);
        main.module.inject(Fault::Absent);
        main.turn_for(150 * MS);
        main.module.brown_out();
        main.module.heal();
        main.turn_for(1000 * MS);
        assert_eq!(main.module.is_lit(), bus == Bus::I2c);
        if bus == Bus::Spi {
            main.wish(Call::Init);
        }
        main.finish();
    }
}

#[test]
fn it_comes_back_however_its_plug_bounces() {
    for out_ms in (1000..1300).step_by(in_scope!({ 20 } else { 4 })) {
        let module = Module::new(Small1309::GLASS).without_reset_circuit();
        module.inject(Fault::Absent);
        let mut main =
            MainLoop { pause: MS, ..MainLoop::on(module, PolledKind::reset_only::<Small1309>(), Bus::I2c) };
        main.set_upkeep(true);
        main.draw_noise(1);
        for (ms, is_plugged_in) in [(1000, true), (out_ms, false), (out_ms + 300, true)] {
            main.turn_until(|main, _| main.module.elapsed() >= ms * MS);
            main.module.brown_out();
            if is_plugged_in { _ = main.module.heal() } else { main.module.inject(Fault::Absent) }
        }
        main.name += &format!(", out at {out_ms}");
        main.turn_for(1500 * MS);
        main.assert_done();
    }
}

#[test]
fn a_restart_that_is_asked_for_in_sleep_waits_for_the_wake() {
    let kind = PolledKind { wakes_quickly: true, ..PolledKind::reset_only::<Small1309>() };
    let mut main = MainLoop::kept_up(Module::new(Small1309::GLASS).without_reset_circuit(), kind, Bus::Spi);
    main.wish(Call::Sleep);
    main.finish();
    main.module.brown_out();
    main.wish(Call::Init);
    main.assert_done();
    main.wish(Call::Wake);
    main.finish();
    main.assert_unharmed();
}
