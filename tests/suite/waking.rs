//! `wake` on boards that cut the module's supply during its sleep.

use ssd13xx::{
    Display, Error,
    panel::{Bus, Ssd1306_128x64},
    sim::{Glass, Module, Rule},
};

use crate::support::{Call, Kind, Rig, Setup::*, Subject, broken_rules, buses_of};

fn check_wake_after_a_cut<P: Subject>(module: impl Fn() -> Module, kind: Kind, bus: Bus) {
    for &sleep in [Call::Sleep].iter().chain(P::SPECIAL.iter().filter(|&&call| call == Call::DeepSleep)) {
        let mut rig = Rig::on(module(), kind, bus).after(&[Noise(1), Do(Call::Init), Do(Call::Contrast(9))]);
        let registers = rig.module.registers();
        rig.ok(sleep);
        rig.module.brown_out();
        rig.ok(Call::Wake);
        rig.assert_shown(sleep);
        assert_eq!(rig.module.registers(), registers);
        rig.module.assert_no_violations();
    }
}

fn wake_starts_every_board_that_init_does<P: Subject>() {
    for bus in buses_of::<P>() {
        // Only I2C can tell that a board needs more than the usual wait.
        let late_ms = if bus == Bus::I2c { 450 } else { 100 };
        check_wake_after_a_cut::<P>(
            || Module::new(P::GLASS).with_start_delay_ms(late_ms),
            Kind::shadow_no_pins::<P>(),
            bus,
        );
        for kind in [Kind::all_pins::<P>(), Kind::async_all_pins::<P>()] {
            check_wake_after_a_cut::<P>(
                || Module::new(P::GLASS).without_reset_circuit().with_reset_delay_ms(10),
                kind,
                bus,
            );
        }
    }
}
test_on!(every_chip: wake_starts_every_board_that_init_does);

#[test]
fn wake_waits_as_long_as_the_user_chose() {
    for (chosen, late_ms, is_lit) in [(700, 700, true), (0, 0, true), (0, 5, false)] {
        let module = Module::new(Glass::SSD1306_128X64).with_start_delay_ms(late_ms);
        let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_128x64).with_start_up_ms(chosen);
        display.init(&mut module.delay()).and(display.sleep(&mut module.delay())).unwrap();
        module.brown_out();
        let started = module.elapsed();
        display.wake(&mut module.delay()).unwrap();
        assert_eq!(module.is_lit(), is_lit);
        assert!((module.elapsed() - started).as_millis() <= u128::from(chosen) + 103);
    }
}

#[test]
fn a_board_with_no_reset_circuit_stays_dark_until_it_is_pulsed() {
    let module = Module::new(Glass::SSD1306_128X64).without_reset_circuit();
    let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_128x64);
    display.init(&mut module.delay()).unwrap();
    assert_eq!((module.is_lit(), broken_rules(&module)), (false, vec![Rule::NotReset]));

    let mut display = display.with_reset(module.reset());
    display.init(&mut module.delay()).unwrap();
    assert!(module.is_lit());
    // A call with no delay makes no pulse.
    module.brown_out();
    display.refresh().unwrap();
    assert_eq!((module.is_lit(), broken_rules(&module)), (false, vec![Rule::NotReset]));
}

fn any_call_may_follow_a_wake_that_was_dropped_in_its_pulse<P: Subject>() {
    let calls = [Call::Flush, Call::Contrast(9), Call::Sleep, Call::PowerDown, Call::Init, Call::TakeOver];
    for &call in calls.iter().chain(P::SPECIAL.iter().filter(|&&call| call == Call::DeepSleep)) {
        for polls in 1..=3 {
            let mut rig = Rig::hasty(Kind::async_all_pins::<P>(), Bus::Spi).after(&[
                Noise(0),
                Do(Call::Init),
                Do(Call::Sleep),
            ]);
            assert_eq!(rig.call_for(Call::Wake, polls), None);
            let is_refused = matches!(call, Call::Flush | Call::TakeOver);
            assert_eq!(rig.call(call).err(), is_refused.then_some(Error::DeepSleep));
            assert_eq!(rig.module.is_lit(), call == Call::Init);
            rig.ok(if call == Call::PowerDown { Call::Init } else { Call::Wake });
            rig.assert_shown((call, polls));
            assert_eq!(rig.take_harm(), [], "{call:?} after {polls} polls");
        }
    }
}
test_on!(every_chip: any_call_may_follow_a_wake_that_was_dropped_in_its_pulse);
