//! Getting back to the right picture from a chip in any state.

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, Rotation, TestPicture,
    bus::{DataFormat, WriteOnlyDataCommand},
    panel::Bus,
    sim::{Chip, Module, Rule},
};

use crate::support::{Call, Draw, Kind, Rig, Setup::*, Subject};

/// A lit display on which every setting differs from the profile's.
fn customised<P: Subject>(kind: Kind) -> Rig {
    let mut rig = Rig::lit(kind, Bus::I2c);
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
        assert!(matches!(violation.command[..], [_, .., 0xE3 | 0xB2]), "{context}: {violation}");
    }
}

fn scrambling_is_undone<P: Subject>() {
    for (call, kind) in [
        (Call::Init, Kind::supplies_only::<P>()),
        (Call::Init, Kind::shadow_no_pins::<P>()),
        (Call::Refresh, Kind::shadow_no_pins::<P>()),
        (Call::Refresh, Kind::async_all_pins::<P>()),
    ] {
        for mut rig in [Rig::lit(kind, Bus::I2c), customised::<P>(kind)] {
            let expected = (rig.module.picture(), rig.module.registers());
            let (mut scrolled, mut locked) = (false, false);
            for seed in 0..60 {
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
            assert_eq!(rig.module.times_switched_off(), if call == Call::Refresh { 0 } else { 60 });
            assert_eq!(
                (scrolled, locked),
                (P::GLASS.chip() != Chip::Sh1106, P::SPECIAL.contains(&Call::Lock(true)))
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
    for kind in Kind::all::<P>() {
        let mut rig = customised::<P>(kind);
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
    for kind in Kind::all::<P>() {
        let rig = Rig::lit(kind, Bus::I2c);
        let (before, started) = (rig.module.picture(), rig.module.elapsed());
        rig.module.take_traffic();
        let mut rig = rig.after(&[Restart, Do(Call::TakeOver)]);
        assert_eq!(rig.module.picture(), before);
        let traffic = rig.module.take_traffic();
        assert_eq!((traffic.pixel_bytes, rig.module.elapsed() - started), (0, traffic.time));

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
