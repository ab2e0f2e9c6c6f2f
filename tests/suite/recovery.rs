//! Getting back to the right picture from a chip in any state.

use std::time::Duration;

use embedded_graphics::{mono_font::ascii::FONT_5X8, prelude::*};
use ssd13xx::{
    Display, Rotation, TestPicture,
    bus::{DataFormat, WriteOnlyDataCommand},
    panel::Bus,
    sim::{Chip, Module, Rule},
};

use crate::support::{Call, Draw, Kind, Rig, Setup::*, Subject, buses_of, on_every_bus};

/// A lit display on which every setting differs from the profile's.
fn customised<P: Subject>(kind: Kind, bus: Bus) -> Rig {
    let mut rig = Rig::lit(kind, bus);
    let specials = P::SPECIAL.iter().filter(|call| !matches!(call, Call::StartScroll | Call::DeepSleep));
    for &call in [
        Call::Rotate(Rotation::Deg270),
        Call::Inverted(true),
        Call::Precharge(0x35),
        Call::Vcomh(0),
        Call::Contrast(7),
    ]
    .iter()
    .chain(specials)
    {
        rig.ok(call);
    }
    rig.draw(&Draw::noise(4, P::GLASS.size()));
    rig.ok(Call::Flush);
    rig
}

/// Other firmware's bytes.
fn poke(module: &Module, commands: &[u8]) {
    module.interface(Bus::I2c).send_commands(DataFormat::U8(commands)).unwrap();
    module.take_violations();
}

/// A stranger's half command has to be finished, and then breaks whatever rule it breaks.
#[track_caller]
fn assert_only_the_half_command_broke_rules(module: &Module, context: &str) {
    for violation in module.take_violations() {
        assert!(matches!(violation.command[..], [_, .., 0xE3 | 0xB2 | 0xBB]), "{context}: {violation}");
    }
}

const SCRAMBLES: u64 = in_scope!({ 12 } else { 60 });

fn scrambling_is_undone<P: Subject>() {
    for (call, kind) in [
        (Call::Init, Kind::supplies_only::<P>()),
        (Call::Init, Kind::shadow_no_pins::<P>()),
        (Call::Refresh, Kind::shadow_no_pins::<P>()),
        (Call::Refresh, Kind::async_all_pins::<P>()),
    ] {
        for mut rig in buses_of::<P>().map(|bus| customised::<P>(kind, bus)).chain([Rig::lit(kind, Bus::I2c)])
        {
            let expected = (rig.module.picture(), rig.module.registers());
            let (mut scrolled, mut locked) = (false, false);
            for seed in 0..SCRAMBLES {
                rig.module.scramble(seed);
                let registers = rig.module.registers();
                assert_ne!(registers, expected.1);
                (scrolled, locked) = (scrolled | registers.is_scrolling(), locked | registers.is_locked());
                rig.module.show_frames(300);
                rig.module.take_violations();

                rig.ok(call);
                assert_eq!((rig.module.picture(), rig.module.registers()), expected, "{call:?}, seed {seed}");
                assert_only_the_half_command_broke_rules(&rig.module, &format!("{call:?}, seed {seed}"));
            }
            assert_eq!(
                rig.module.times_switched_off(),
                if call == Call::Refresh { 0 } else { SCRAMBLES as _ }
            );
            assert_eq!(
                (scrolled, locked),
                (
                    !matches!(P::GLASS.chip(), Chip::Sh1106 | Chip::Sh1107),
                    P::SPECIAL.contains(&Call::Lock(true))
                )
            );
        }
    }
}
test_on!(every_chip: scrambling_is_undone);

fn init_finishes_any_half_command<P: Subject>() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c);
    let expected = rig.module.registers();
    for opcode in 0..=u8::MAX {
        poke(&rig.module, &[opcode]);
        rig.ok(Call::Init);
        rig.assert_shown(opcode);
        let registers = rig.module.registers();
        // Colour banks, dim values and the GPIO pin, which the driver leaves alone, may be junk.
        let unmanaged = if P::GLASS.chip() == Chip::Ssd1327 { &[0xB5][..] } else { &[0x82, 0xDC] };
        for (register, value) in expected.iter().filter(|(register, _)| !unmanaged.contains(register)) {
            assert_eq!(registers.get(register), Some(value), "{register:02X} after {opcode:02X}");
        }
        assert_only_the_half_command_broke_rules(&rig.module, &format!("{opcode:02X}"));
    }
}
test_on!(every_chip: init_finishes_any_half_command);

fn init_brings_picture_and_settings_back_after_a_power_loss<P: Subject>() {
    for (kind, bus) in on_every_bus::<P>() {
        let mut rig = customised::<P>(kind, bus);
        let expected = (rig.module.picture(), rig.module.registers());
        rig.module.brown_out();
        assert!(!rig.module.is_lit());
        rig.ok(Call::Init);
        assert_eq!((rig.module.picture(), rig.module.registers()), expected);
        rig.ok(Call::PowerDown);
        rig.ok(Call::Init);
        assert_eq!((rig.module.picture(), rig.module.registers()), expected);
        rig.module.assert_no_violations();
    }
}
test_on!(every_chip: init_brings_picture_and_settings_back_after_a_power_loss);

fn refresh_relights_a_glass_that_noise_switched_off<P: Subject>() {
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::I2c);
    match P::GLASS.chip() {
        Chip::Ssd1306 | Chip::Ssd1306B | Chip::Ssd1315 => poke(&rig.module, &[0xAE, 0x8D, 0x10]),
        Chip::Ssd1327 => poke(&rig.module, &[0xAE, 0xAB, 0x00]),
        _ => poke(&rig.module, &[0xAE]),
    }
    rig.ok(Call::Refresh);
    rig.assert_shown(());
    // It has no delay, so a pump that was off gets no time to settle.
    assert!(rig.module.take_violations().iter().all(|violation| violation.rule == Rule::MissedWait));
}
test_on!(every_chip: refresh_relights_a_glass_that_noise_switched_off);

fn a_new_display_takes_over_without_a_blink<P: Subject>() {
    for (kind, bus) in on_every_bus::<P>() {
        let rig = Rig::lit(kind, bus);
        let (before, started) = (rig.module.picture(), rig.module.elapsed());
        rig.module.take_traffic();
        let mut rig = rig.after(&[Restart, Do(Call::TakeOver)]);
        assert_eq!(rig.module.picture(), before);
        let traffic = rig.module.take_traffic();
        assert_eq!(traffic.pixel_bytes, 0);
        assert!(rig.module.elapsed() - started < traffic.time + Duration::from_micros(100));

        // The new frame is blank where the old picture was not.
        rig.draw(&Draw::random(&mut fastrand::Rng::with_seed(1), P::GLASS.size()));
        rig.ok(Call::Flush);
        rig.assert_shown(());
        assert_eq!(rig.module.times_switched_off(), 0);
        rig.ok(Call::PowerDown);
        rig.module.assert_no_violations();
    }
}
test_on!(every_chip: a_new_display_takes_over_without_a_blink);

fn a_display_in_strips_takes_over_and_refreshes_without_blanking<P: Subject>() {
    let rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c);
    let mut display = Display::from_strips(rig.module.interface(Bus::I2c), P::default());
    display.take_over().unwrap();
    display.refresh().unwrap();
    rig.assert_shown(());
    display.draw_strips(|strip| TestPicture::new().draw(strip)).unwrap();
    assert_ne!(rig.module.picture(), rig.reference.on_glass());
}
test_on!(a_display_in_strips_takes_over_and_refreshes_without_blanking: Small1306 Small1327);

fn a_scrolled_console_stays_in_place_until_it_is_replaced<P: Subject>() {
    for bus in buses_of::<P>() {
        let module = Module::new(P::GLASS);
        let console = || Display::new(module.interface(bus), P::default()).with_console(&FONT_5X8);
        let mut old = console();
        old.init(&mut module.delay()).unwrap();
        (0..19).try_for_each(|line| old.print(format_args!("\nline {line}"))).unwrap();
        assert_ne!(module.registers().start_line(), 0);
        let before = module.picture();

        let mut new = console();
        new.take_over().unwrap();
        new.set_contrast(9).unwrap();
        new.set_display_on(false).and(new.set_display_on(true)).unwrap();
        assert_eq!(new.flush_some(0), Ok(ssd13xx::Progress::More));
        assert_eq!(module.picture(), before);

        new.print("new").unwrap();
        module.picture().assert_matches(ssd13xx::sim::Picture::from_pixels(&new));
        module.assert_no_violations();
    }
}
test_on!(a_scrolled_console_stays_in_place_until_it_is_replaced: Ssd1306_128x64 Ssd1327_96x96; Sh1106_128x64);

fn every_call_after_take_over_ends_in_the_right_picture<P: Subject>() {
    let others = [Call::Flush, Call::FlushSome(30), Call::Refresh, Call::Sleep, Call::Wake, Call::PowerDown];
    for &call in Call::SETTERS.iter().chain(P::SPECIAL).chain(&others) {
        let [adopted, usual] = [true, false].map(|is_adopted| {
            let mut rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c);
            if is_adopted {
                // Another driver left a start line, and on the mono chips a window.
                let is_gray = P::GLASS.chip() == Chip::Ssd1327;
                poke(
                    &rig.module,
                    if is_gray { &[0xA1, 5] } else { &[0x20, 0, 0x21, 3, 9, 0x22, 1, 1, 0x45] },
                );
                rig = rig.after(&[Restart, Do(Call::TakeOver)]);
            }
            let back = if call == Call::PowerDown { Call::Init } else { Call::Wake };
            let rig = rig.after(&[Noise(2), Do(call), Do(back)]);
            (rig.module.picture(), rig.module.registers(), rig.module.take_violations())
        });
        assert_eq!(adopted, usual, "{call:?}");
    }
}
test_on!(every_call_after_take_over_ends_in_the_right_picture: Small1306 Small1327; Small1305 Small1309 Small1315);
