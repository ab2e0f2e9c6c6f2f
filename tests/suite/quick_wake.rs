//! `with_quick_wake`. `faults` and `model` interrupt it.

use std::time::Duration;

use embedded_graphics::{mono_font::ascii::FONT_6X10, pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Display, Rotation, TestPicture,
    panel::{Bus, Ssd1306_128x64},
    sim::{Fault, Module, PinName},
};

use crate::{
    buses::test_picture,
    support::{Call, Draw, Kind, Rig, Setup::*, Subject, area, cases},
};

const SHEETS_WAIT: Duration = Duration::from_millis(100);

fn ways_to_sleep<P: Subject>() -> impl Iterator<Item = Call> {
    [Call::Sleep].into_iter().chain(P::SPECIAL.iter().copied().filter(|&call| call == Call::DeepSleep))
}

/// Wakes, and gives the time that was spent waiting and the pixel bytes that were sent.
fn wake(rig: &mut Rig) -> (Duration, usize) {
    rig.module.take_traffic();
    let started = rig.module.elapsed();
    rig.ok(Call::Wake);
    let traffic = rig.module.take_traffic();
    (rig.module.elapsed() - started - traffic.time, traffic.pixel_bytes)
}

fn it_waits_only_for_the_panel_supply_and_sends_only_what_changed<P: Subject>() {
    for kind in Kind::all::<P>() {
        for sleep in ways_to_sleep::<P>() {
            let mut rig = Rig::new(kind.with_quick_wake(), Bus::I2c).after(&[Do(Call::Init), Do(sleep)]);
            assert_eq!(wake(&mut rig), (SHEETS_WAIT, 0));
            rig.ok(sleep);
            rig.draw(&Draw::Solid(area(2, 3, 1, 1), Gray4::WHITE));
            assert_eq!(wake(&mut rig), (SHEETS_WAIT, 1));
            rig.assert_shown(sleep);
            rig.module.assert_no_violations();
        }
    }
}
test_on!(every_chip: it_waits_only_for_the_panel_supply_and_sends_only_what_changed);

fn it_ends_as_the_whole_start_does_whatever_was_set_before_or_meanwhile<P: Subject>() {
    let kind = Kind::all_pins::<P>();
    let calls = Call::SETTERS.iter().chain(P::SPECIAL).filter(|call| !matches!(call, Call::Raw(_)));
    for (&call, sleep) in calls.flat_map(|call| ways_to_sleep::<P>().map(move |sleep| (call, sleep))) {
        for order in [[call, sleep], [sleep, call]] {
            let [whole, quick] = [kind, kind.with_quick_wake()].map(|kind| {
                let mut rig = Rig::lit(kind, Bus::Spi);
                // Deep sleep refuses some of them.
                let outcomes = order.map(|call| rig.call(call));
                rig.module.show_frames(9);
                let mut rig = rig.after(&[Noise(1)]);
                let (waited, _) = wake(&mut rig);
                rig.module.assert_no_violations();
                (waited, (outcomes, rig.module.picture(), rig.module.registers()))
            });
            assert_eq!(quick, (SHEETS_WAIT, whole.1), "{order:?}");
        }
    }
}
test_on!(every_chip: it_ends_as_the_whole_start_does_whatever_was_set_before_or_meanwhile);

/// Cuts the supply during a sleep, which only the whole start survives. The wake after that is quick again.
#[track_caller]
fn assert_starts_whole_once(mut rig: Rig) {
    rig.module.brown_out();
    assert!(wake(&mut rig).0 > SHEETS_WAIT);
    rig.assert_shown(());
    rig.ok(Call::Sleep);
    assert_eq!(wake(&mut rig).0, SHEETS_WAIT);
}

fn after_a_failed_or_dropped_call_it_starts_whole_once<P: Subject>() {
    let kind = Kind::async_all_pins::<P>().with_quick_wake();
    for (setup, call) in cases::<P>() {
        if matches!(call, Call::Flush | Call::Sleep | Call::DeepSleep | Call::Wake | Call::Contrast(_)) {
            // The repair by the calls that follow does not make it quick again.
            let mut rig = Rig::new(kind, Bus::Spi).after(&setup);
            rig.module.inject(Fault::Bus { after_bytes: 0 });
            assert!(rig.call(call).is_err());
            assert_starts_whole_once(rig.after(&[Do(Call::Sleep), Do(Call::Sleep)]));
        }
    }
    for sleep in ways_to_sleep::<P>() {
        let mut rig = Rig::lit(kind, Bus::Spi);
        rig.module.inject(Fault::Pin { pin: PinName::Vcc, after_calls: 0 });
        assert!(rig.call(sleep).is_err());
        assert_starts_whole_once(rig);

        for polls in 1.. {
            let mut rig = Rig::lit(kind, Bus::Spi);
            if rig.call_for(sleep, polls).is_some() {
                break;
            }
            assert_starts_whole_once(rig);
        }
    }
}
test_on!(every_chip: after_a_failed_or_dropped_call_it_starts_whole_once);

fn a_display_in_strips_keeps_its_picture<P: Subject>() {
    let module = Module::new(P::GLASS);
    let mut display = Display::from_strips(module.interface(Bus::I2c), P::default())
        .with_reset(module.reset())
        .with_quick_wake();
    display.init(&mut module.delay()).unwrap();
    display.draw_strips(|strip| TestPicture::new().draw(strip)).unwrap();
    display.sleep(&mut module.delay()).unwrap();
    display.wake(&mut module.delay()).unwrap();
    module.picture().assert_matches(test_picture::<P>());

    // A new rotation blanks it, asleep as well as awake.
    display.sleep(&mut module.delay()).unwrap();
    display.set_rotation(Rotation::Deg180).unwrap();
    display.wake(&mut module.delay()).unwrap();
    assert!(module.is_lit() && module.picture().levels().iter().all(|&level| level == 0));
    module.assert_no_violations();
}
test_on!(a_display_in_strips_keeps_its_picture: Small1306 Small1327; Small1107);

#[test]
fn a_console_shows_the_lines_that_scrolled_in_during_the_sleep() {
    let [slept, stayed_awake] = [true, false].map(|sleeps| {
        let module = Module::new(Ssd1306_128x64::GLASS);
        let mut console = Display::new(module.interface(Bus::I2c), Ssd1306_128x64)
            .with_quick_wake()
            .with_console(&FONT_6X10);
        console.init(&mut module.delay()).unwrap();
        if sleeps {
            console.sleep(&mut module.delay()).unwrap();
        }
        console.print("1\n2\n3\n4\n5\n6\n7\n8").unwrap();
        console.wake(&mut module.delay()).unwrap();
        module.assert_no_violations();
        module.picture()
    });
    assert!(slept.levels().contains(&15));
    slept.assert_matches(stayed_awake);
}
