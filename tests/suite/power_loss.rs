//! A module that loses its supply: unplugged, browned out, or switched off by its board.

use embedded_graphics::{mono_font::ascii::FONT_6X10, pixelcolor::Gray4, prelude::*};
use ssd13xx::{
    Display, Progress, TestPicture,
    buffer::Strip,
    panel::*,
    sim::{Fault, Module, Rule},
};

use crate::{
    buses::test_picture,
    support::{
        Call, Draw, Kind, Rig, Setup::*, Subject, broken_rules, buses_of, fault_on, is_junk_argument, replug,
    },
};

/// A call with no delay cannot wait for the panel supply. Nothing else may be broken.
#[track_caller]
fn assert_no_noise(module: &Module) {
    for violation in module.take_violations() {
        assert!(violation.rule == Rule::MissedWait || is_junk_argument(&violation), "{violation}");
    }
}

fn unplug_during(rig: &mut Rig, call: Call) {
    rig.module.inject_lasting(Fault::Absent);
    assert!(rig.call(call).is_err());
    replug(&rig.module);
}

fn repeating_a_flush_after_a_replug_brings_the_whole_picture<P: Subject>() {
    for kind in [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>(), Kind::async_all_pins::<P>()] {
        let mut rig = Rig::lit(kind, Bus::I2c);
        rig.draw(&Draw::Solid(crate::support::area(1, 1, 3, 3), Gray4::WHITE));
        unplug_during(&mut rig, Call::Flush);
        rig.ok(Call::Flush);
        rig.assert_shown(());
        assert_no_noise(&rig.module);
    }
}
test_on!(repeating_a_flush_after_a_replug_brings_the_whole_picture: Ssd1306_128x64 Sh1106_128x64 Sh1107_64x128 Ssd1327_128x96);

#[test]
fn the_pump_starts_before_the_pixels_and_the_display_after_them() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<Ssd1306_128x64>(), Bus::I2c);
    unplug_during(&mut rig, Call::Contrast(9));
    rig.module.take_trace();
    rig.ok(Call::Contrast(9));
    let trace = rig.module.take_trace().to_string();
    let (before, after) = (&trace[..trace.find('D').unwrap()], &trace[trace.rfind('C').unwrap()..]);
    assert!(before.replace("\nC", "").contains("8d 14"), "{before}");
    assert_eq!(after, "C af 81 09\n");
    rig.assert_shown(());
}

fn a_flush_in_parts_lights_the_glass_once_all_is_written<P: Subject>() {
    for kind in [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>()] {
        let mut rig = Rig::lit(kind, Bus::I2c).after(&[Noise(1)]);
        unplug_during(&mut rig, Call::FlushSome(200));
        // The drawing never lets a flush come to its end.
        let calls = (2..200).position(|seed| {
            rig.draw(&Draw::Clear(Gray4::new(15 * (seed % 2))));
            assert_eq!(rig.call(Call::FlushSome(200)), Ok(Progress::More));
            rig.module.is_lit()
        });
        assert!(calls > Some(4), "{calls:?}");
        assert_no_noise(&rig.module);
    }
}
test_on!(a_flush_in_parts_lights_the_glass_once_all_is_written: Ssd1306_128x64 Ssd1327_128x96);

fn on_a_bus_that_fails_often_every_part_gets_its_turn<P: Subject>() {
    let with_shadow = (Kind::shadow_no_pins::<P>(), Bus::I2c);
    for (kind, bus) in buses_of::<P>().map(|bus| (Kind::all_pins::<P>(), bus)).chain([with_shadow]) {
        let mut rig = Rig::lit(kind, bus).after(&[Noise(1)]);
        // The repair's commands take more bytes with their no-ops.
        let after_bytes = if bus == Bus::ThreeWireSpi { 260 } else { 180 };
        for _ in 0..100 {
            rig.module.inject(fault_on(bus, after_bytes));
            assert!(rig.call(Call::Flush).is_err());
        }
        rig.assert_shown(());
        assert_eq!(rig.module.times_switched_off(), 0);
    }
}
test_on!(on_a_bus_that_fails_often_every_part_gets_its_turn: Ssd1306_128x64 Ssd1327_128x96);

#[test]
fn a_refresh_brings_back_a_still_picture_after_a_replug_that_no_call_noticed() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<Ssd1306_128x64>(), Bus::I2c);
    replug(&rig.module);
    rig.ok(Call::Flush);
    assert!(!rig.module.is_lit());
    rig.ok(Call::Refresh);
    rig.assert_shown(());
    assert_no_noise(&rig.module);
}

#[test]
fn take_over_after_a_failure_stays_dark_until_the_first_flush() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<Ssd1306_128x64>(), Bus::I2c).after(&[Restart, Noise(1)]);
    unplug_during(&mut rig, Call::TakeOver);
    rig.ok(Call::TakeOver);
    assert!(!rig.module.is_lit());
    rig.ok(Call::Flush);
    rig.assert_shown(());
    assert_no_noise(&rig.module);
}

#[test]
fn a_console_comes_back_where_it_had_scrolled_to() {
    let module = Module::new(Ssd1306_128x64::GLASS);
    let mut console = Display::new(module.interface(Bus::I2c), Ssd1306_128x64).with_console(&FONT_6X10);
    console.init(&mut module.delay()).unwrap();
    console.print("1\n2\n3\n4\n5\n6\n7\n8").unwrap();
    let picture = module.picture();
    module.inject_lasting(Fault::Absent);
    assert!(console.set_contrast(9).is_err());
    replug(&module);
    console.set_contrast(9).unwrap();
    module.picture().assert_matches(picture);
    assert_no_noise(&module);
}

fn strips_light_the_glass_only_behind_a_whole_scene<P: Subject>() {
    let scene = |strip: &mut Strip<P>| TestPicture::new().draw(strip);
    let module = Module::new(P::GLASS);
    let mut display = Display::from_strips(module.interface(Bus::I2c), P::default());
    display.init(&mut module.delay()).unwrap();

    for (after_bytes, with_setter) in (0..1000).step_by(67).flat_map(|at| [(at, false), (at, true)]) {
        module.inject_lasting(Fault::Bus { after_bytes });
        assert!(display.draw_strips(scene).is_err());
        replug(&module);
        if with_setter {
            display.set_display_on(true).unwrap();
            assert!(!module.is_lit());
        }
        display.draw_strips(scene).unwrap();
        module.picture().assert_matches(test_picture::<P>());
        assert_no_noise(&module);
    }

    display.sleep(&mut module.delay()).unwrap();
    module.brown_out();
    display.wake(&mut module.delay()).unwrap();
    assert!(module.is_lit() && module.picture().levels().iter().all(|&level| level == 0));
    assert_eq!(broken_rules(&module), []);

    // A bus that fails often.
    for _ in 0..100 {
        module.inject(Fault::Bus { after_bytes: 250 });
        assert!(display.draw_strips(scene).is_err());
    }
    module.picture().assert_matches(test_picture::<P>());
}
test_on!(strips_light_the_glass_only_behind_a_whole_scene: Ssd1306_128x64 Ssd1327_128x96);
