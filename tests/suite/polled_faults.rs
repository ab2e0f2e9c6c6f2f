//! A polled display whose bus or pins fail, or whose module is unplugged.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Display, Error, PolledDisplay, Progress, bus,
    panel::Bus,
    sim::{Fault, Module, PinName},
};

use crate::support::{
    Call, MainLoop, Polled, PolledKind, QuirkyI2c, Small1306, Small1327, Subject, WRITE_FAILED, buses_of,
    fault_on,
};

/// Starts, sets, draws, refreshes, sleeps and wakes. `finish` turns the loop after each.
fn live_a_day<P: Polled>(main: &mut MainLoop, mut finish: impl FnMut(&mut MainLoop)) {
    main.pause = Duration::from_millis(60);
    main.draw_noise(1);
    finish(main);
    P::setters().into_iter().filter(|&call| call != Call::On(false)).for_each(|call| main.wish(call));
    main.draw_noise(2);
    finish(main);
    for call in [Call::Refresh, Call::Sleep, Call::Wake] {
        main.wish(call);
        finish(main);
        main.draw_noise(3);
    }
}

/// Outside the sweeps, only a sample of the bytes.
fn points() -> impl Iterator<Item = usize> {
    (0..).step_by(in_scope!({ 23 } else { 1 }))
}

/// Each kind and each bus at least once.
fn kinds_and_buses<P: Polled>() -> impl Iterator<Item = (PolledKind, Bus)> {
    let kinds = PolledKind::all::<P>().into_iter().rev().cycle().zip([false, true].into_iter().cycle());
    let kinds = kinds.map(|(kind, wakes_quickly)| PolledKind { wakes_quickly, ..kind });
    kinds.zip(buses_of::<P>().chain([Bus::I2c]))
}

fn one_fault_at_any_byte_is_reported_once_and_repaired_without_a_blink<P: Polled>() {
    for (kind, bus) in kinds_and_buses::<P>() {
        for after_bytes in points() {
            let mut main = MainLoop::new(kind, bus);
            main.name += &format!(", at {after_bytes}");
            main.module.inject(fault_on(bus, after_bytes));
            live_a_day::<P>(&mut main, |main| _ = main.finish());
            // That is the sleep.
            assert_eq!(main.module.times_switched_off(), 1, "{}", main.name);
            main.assert_unharmed();
            if !main.module.heal() {
                assert!(after_bytes > 200 && main.errors.is_empty(), "{}", main.name);
                break;
            }
            assert_eq!(main.errors, [WRITE_FAILED], "{}", main.name);
        }
    }
}
test_on!(every_chip: one_fault_at_any_byte_is_reported_once_and_repaired_without_a_blink);

fn a_module_that_is_unplugged_at_any_byte_gets_the_whole_start<P: Polled>() {
    for kind in [PolledKind::all_pins::<P>(), PolledKind::shadow_no_pins::<P>()] {
        for after_bytes in points() {
            let module = Module::new(P::GLASS);
            // Only a reset pulse after the plugging makes such a board listen.
            let module = if kind.twin.has(PinName::Reset) { module.without_reset_circuit() } else { module };
            let mut main = MainLoop::on(module, kind, Bus::I2c);
            main.name += &format!(", at {after_bytes}");
            main.module.inject_lasting(Fault::Bus { after_bytes });
            live_a_day::<P>(&mut main, |main| {
                let errors = main.errors.len();
                main.turn_until(|main, outcome| {
                    outcome == Ok(Progress::Done) || main.errors.len() == errors + 2
                });
                if main.errors.len() > errors {
                    main.plug_in();
                    let times_lit = main.module.times_switched_off();
                    main.finish();
                    assert_eq!(main.module.times_switched_off(), times_lit, "{}", main.name);
                }
                main.assert_done();
            });
            main.assert_unharmed();
            if main.errors.is_empty() {
                assert!(after_bytes > 200, "{}", main.name);
                break;
            }
        }
    }
}
test_on!(every_chip: a_module_that_is_unplugged_at_any_byte_gets_the_whole_start);

fn a_fault_at_any_pin_call_is_named_and_repaired<P: Polled>() {
    let pins =
        [(PinName::Reset, Error::ResetPin), (PinName::Vcc, Error::VccPin), (PinName::Vdd, Error::VddPin)];
    for (pin, error) in pins {
        for after_calls in 0.. {
            let mut main = MainLoop::new(PolledKind::all_pins::<P>(), Bus::I2c);
            main.module.inject(Fault::Pin { pin, after_calls });
            live_a_day::<P>(&mut main, |main| _ = main.finish());
            main.assert_unharmed();
            if !main.module.heal() {
                assert!(after_calls > 0);
                break;
            }
            assert_eq!(main.errors, std::slice::from_ref(&error), "{pin:?}, at {after_calls}");
        }
    }
}
test_on!(every_chip: a_fault_at_any_pin_call_is_named_and_repaired);

fn a_replug_that_is_hardly_noticed_still_gives_the_pump_its_time<P: Polled>() {
    for kind in PolledKind::all::<P>() {
        for one_transfer_fails in [false, true] {
            let mut main = MainLoop { pause: Duration::from_millis(1), ..MainLoop::lit(kind, Bus::I2c) };
            if one_transfer_fails {
                main.module.inject(Fault::Absent);
                main.draw_noise(1);
                assert_eq!(main.turn(), Err(WRITE_FAILED));
            } else {
                main.wish(Call::Refresh);
            }
            crate::support::replug(&main.module);
            main.finish();
            main.assert_unharmed();
        }
    }
}
test_on!(every_chip: a_replug_that_is_hardly_noticed_still_gives_the_pump_its_time);

#[test]
fn a_module_that_stays_away_is_tried_at_most_five_times_a_second() {
    for (start_up_ms, was_lit, is_awake) in
        [(0, false, true), (0, true, true), (100, false, false), (100, true, false)]
    {
        let module = Module::new(Small1306::GLASS);
        // This bus insists on a pause after a failed transfer.
        let interface = bus::I2c::new(QuirkyI2c::on(module.clone()));
        let mut display = Display::new(interface, Small1306).with_start_up_ms(start_up_ms);
        if was_lit {
            display.init(&mut module.delay()).unwrap();
        }
        let mut display = PolledDisplay::new(display);
        display.set_awake(is_awake);
        display.set_contrast(3);
        module.inject(Fault::Absent);
        module.take_traffic();
        let mut errors = 0;
        for _ in 0..40_000 {
            module.delay().delay_us(250);
            let outcome = display.poll(module.elapsed().as_millis() as u32, 32);
            assert_ne!(outcome, Ok(Progress::Done));
            errors += usize::from(outcome == Err(WRITE_FAILED));
        }
        assert_eq!(module.take_traffic().transfers, errors);
        assert!((35..=51).contains(&errors), "{errors} tries in ten seconds");
    }
}

#[test]
fn a_module_whose_plug_bounces_gets_the_whole_start_after_the_bounce() {
    let mut main = MainLoop::new(PolledKind::shadow_no_pins::<Small1327>(), Bus::I2c);
    for _ in 0..2 {
        main.module.inject(Fault::Absent);
        main.turn_until(|_, outcome| outcome.is_err());
        main.plug_in();
    }
    main.finish();
    main.assert_unharmed();
}

#[test]
fn a_pin_that_stays_stuck_is_tried_as_seldom() {
    let mut main = MainLoop::lit(PolledKind::all_pins::<Small1306>(), Bus::I2c);
    main.pause = Duration::from_millis(1);
    main.module.inject_lasting(Fault::Pin { pin: PinName::Vcc, after_calls: 0 });
    main.wish(Call::Sleep);
    assert!(main.turn_until(|main, _| main.errors.len() == 6) > Duration::from_secs(1));
    main.module.heal();
    main.finish();
    assert!(!main.module.has_panel_supply());
    main.assert_unharmed();
}

#[test]
fn a_board_that_is_slow_after_every_reset_pulse_is_waited_for() {
    let module = Module::new(Small1306::GLASS).with_start_delay_ms(700).with_reset_delay_ms(350);
    let mut main = MainLoop::on(module, PolledKind::reset_only::<Small1306>(), Bus::I2c);
    main.draw_noise(1);
    for call in [Call::Sleep, Call::Wake, Call::Sleep, Call::Wake] {
        main.wish(call);
        main.finish();
    }
    assert_eq!(main.module.times_switched_off(), 1);
    main.assert_unharmed();
}

#[test]
fn every_row_gets_through_a_bus_that_fails_often() {
    let mut main = MainLoop::lit(PolledKind::shadow_no_pins::<ssd13xx::panel::Ssd1306_128x64>(), Bus::I2c);
    main.draw_noise(1);
    main.twin.ok(Call::Flush);
    main.module.inject(Fault::Bus { after_bytes: 200 });
    main.turn_until(|main, outcome| {
        if outcome.is_err() {
            main.module.inject(Fault::Bus { after_bytes: 200 });
        }
        main.module.picture() == main.twin.module.picture()
    });
    assert!(main.errors.len() > 4 && main.module.times_switched_off() == 0);
}
