//! Calls in the wrong state, and the states themselves.

use std::time::Duration;

use ssd13xx::{
    Display, Error, Supply,
    bus::DisplayError,
    panel::{Bus, Ssd1306_128x32},
    sim::{Glass, Module},
};

use crate::support::{Call, Kind, Rig, Setup::*, Small1327, Subject, buses_of, fault_on, lit};

fn nothing_reaches_a_chip_that_is_not_powered_up<P: Subject>() {
    for setup in [&[][..], &[Do(Call::Init), Do(Call::PowerDown)]] {
        let mut rig = Rig::new(Kind::all_pins::<P>(), Bus::Spi).after(setup).after(&[Noise(1)]);
        rig.module.take_traffic();
        for call in
            [Call::Flush, Call::FlushSome(9), Call::Refresh, Call::Sleep, Call::Wake, Call::Raw(&[0xAF])]
        {
            assert_eq!(rig.call(call), Err(Error::NotInitialized), "{call:?}");
        }
        rig.ok(Call::Contrast(5));
        rig.ok(Call::Mirror(true));
        rig.ok(Call::PowerDown);
        assert_eq!(rig.call(Call::TakeOver), Err(Error::NotInitialized));
        assert_eq!((rig.module.take_traffic().bytes, rig.module.has_logic_supply()), (0, false));

        rig.ok(Call::Init);
        rig.assert_shown("the drawing is kept");
        assert_eq!(rig.module.registers().contrast(), 5);
        rig.module.assert_no_violations();
    }
}
test_on!(every_chip: nothing_reaches_a_chip_that_is_not_powered_up);

fn sleep_takes_the_panel_supply_away_and_a_flush_meanwhile_shows_on_waking<P: Subject>() {
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::Spi);
    let started = rig.module.elapsed();
    rig.ok(Call::Sleep);
    assert!(rig.module.elapsed() - started >= Duration::from_millis(100));

    let mut rig =
        rig.after(&[Noise(1), Do(Call::Flush), Do(Call::Refresh), Do(Call::On(true)), Do(Call::Sleep)]);
    let registers = rig.module.registers();
    assert!(!rig.module.has_panel_supply() && !registers.is_pump_on() && !registers.is_on());
    rig.ok(Call::Wake);
    rig.assert_shown(());
    rig.module.assert_no_violations();
}
test_on!(every_chip: sleep_takes_the_panel_supply_away_and_a_flush_meanwhile_shows_on_waking);

fn any_power_call_can_be_made_twice<P: Subject>() {
    for kind in Kind::all::<P>() {
        let mut rig = Rig::new(kind, Bus::I2c).after(&[Noise(1)]);
        for call in [
            Call::PowerDown,
            Call::Init,
            Call::Sleep,
            Call::Wake,
            Call::TakeOver,
            Call::PowerDown,
            Call::Init,
        ] {
            rig.ok(call);
            rig.ok(call);
            assert_eq!(
                rig.module.is_lit(),
                matches!(call, Call::Init | Call::Wake | Call::TakeOver),
                "{call:?}"
            );
        }
        rig.assert_shown(());
        rig.module.take_traffic();
        let started = rig.module.elapsed();
        rig.ok(Call::Wake);
        assert_eq!((rig.module.take_traffic().bytes, rig.module.elapsed()), (0, started));
        rig.module.assert_no_violations();
    }
}
test_on!(every_chip: any_power_call_can_be_made_twice);

fn power_down_before_init_darkens_a_module_that_was_left_lit<P: Subject>() {
    for kind in [Kind::all_pins::<P>(), Kind::reset_only::<P>(), Kind::shadow_no_pins::<P>()] {
        let rig = Rig::lit(kind, Bus::I2c);
        if kind.name == "shadow_no_pins" {
            rig.module.scramble(3);
        }
        let rig = rig.after(&[Restart, Do(Call::PowerDown)]);
        assert!(!rig.module.registers().is_on(), "{}", rig.name());
        crate::support::assert_only_junk_arguments(&rig.module, &rig.name());
    }
}
test_on!(every_chip: power_down_before_init_darkens_a_module_that_was_left_lit);

fn a_display_switched_off_stays_off_through_sleep_and_init<P: Subject>() {
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::Spi);
    for call in [Call::On(false), Call::Refresh, Call::Sleep, Call::Wake, Call::Init] {
        rig.ok(call);
        assert!(!rig.module.is_lit(), "{call:?}");
    }
    rig.ok(Call::On(true));
    rig.assert_shown(());
    rig.module.assert_no_violations();
}
test_on!(every_chip: a_display_switched_off_stays_off_through_sleep_and_init);

#[test]
fn deep_sleep_keeps_drawing_and_settings_for_wake() {
    let mut rig = Rig::lit(Kind::all_pins::<Small1327>(), Bus::Spi).after(&[Do(Call::DeepSleep), Noise(1)]);
    assert_eq!((rig.module.registers().get(0xAB), rig.module.has_panel_supply()), (Some(&[0][..]), false));
    rig.module.take_traffic();
    assert_eq!(rig.call(Call::Flush), Err(Error::DeepSleep));
    rig.ok(Call::Contrast(9));
    assert_eq!(rig.module.take_traffic().bytes, 0);

    rig.ok(Call::Wake);
    rig.assert_shown(());
    assert_eq!(rig.module.registers().contrast(), 9);
    rig.module.assert_no_violations();
}

#[test]
fn another_supply_takes_a_new_init() {
    let (module, display) = lit(Ssd1306_128x32, Glass::SSD1306_128X32);
    let mut display = display.with_supply(Supply::ChargePump7V5);
    assert_eq!(display.flush(), Err(Error::NotInitialized));
    assert!(module.take_trace().is_empty());

    // Before `init` it leaves the way open to take over.
    let mut display =
        Display::new(module.interface(Bus::I2c), Ssd1306_128x32).with_supply(Supply::ChargePump);
    assert_eq!(display.take_over(), Ok(()));
}

#[test]
fn errors_say_what_failed_and_what_to_do() {
    let module = Module::new(Glass::SSD1306_128X32);
    let error: Box<dyn std::error::Error> =
        Display::new(module.interface(Bus::I2c), Ssd1306_128x32).flush().unwrap_err().into();
    assert_eq!(error.to_string(), "the display is not powered up: call init");
    assert_eq!(Error::from(DisplayError::DCError).to_string(), "the data/command pin could not be set");
    assert_ne!(Error::Bus(DisplayError::DCError), Error::Bus(DisplayError::CSError));
}

#[test]
fn power_down_never_resets_a_chip_that_keeps_its_supply_and_answers() {
    let steps = [Do(Call::Contrast(0x33)), Do(Call::PowerDown), Do(Call::PowerDown)];
    let rig = Rig::lit(Kind::reset_only::<Small1327>(), Bus::Spi).after(&steps);
    assert_eq!(rig.module.registers().contrast(), 0x33);
}

fn a_failed_call_counts_as_the_guarantees_say<P: Subject>() {
    for bus in buses_of::<P>() {
        let mut rig = Rig::lit(Kind::all_pins::<P>(), bus);
        let fail = |rig: &mut Rig, call| {
            rig.module.inject_lasting(fault_on(bus, 0));
            assert!(rig.call(call).is_err());
            rig.module.heal();
        };
        fail(&mut rig, Call::Contrast(9));
        rig.ok(Call::Flush);
        assert_eq!(rig.module.registers().contrast(), 9);
        fail(&mut rig, Call::Sleep);
        rig.ok(Call::Flush);
        assert!(!rig.module.is_lit());
        rig.ok(Call::Wake);
        rig.assert_shown(());
        fail(&mut rig, Call::PowerDown);
        assert_eq!(rig.call(Call::Flush), Err(Error::NotInitialized));
    }
}
test_on!(every_chip: a_failed_call_counts_as_the_guarantees_say);
