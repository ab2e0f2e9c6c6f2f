//! The chip that scans along x: its emulator by other drivers' settings, and the driver behind such firmware.

use embedded_graphics::prelude::*;
use ssd13xx::{
    TestPicture,
    bus::{DataFormat, WriteOnlyDataCommand},
    controller::Sh1107,
    panel::{Bus, ComWiring, Panel, Profile, Sh1107_64x128},
    sim::{Chip, Glass, Module, Rule},
};

use crate::{
    buses::test_picture,
    support::{Call, Kind, ROTATIONS, Rig, Setup::*, Small1107, broken_rules, lit},
};

const GLASS_80: Glass = Glass::new(Chip::Sh1107, 80, 128).with_first_line(24);

fn lit_pixels(glass: Glass, trace: &str) -> Vec<(i32, i32)> {
    let module = Module::replay_after_init(glass, &trace.parse().unwrap());
    module.assert_no_violations();
    let picture = module.picture();
    let pixels = picture.bounding_box().points().zip(picture.levels());
    pixels.filter(|(_, level)| **level > 0).map(|(at, _)| at.into()).collect()
}

#[test]
fn the_settings_of_other_drivers_reach_the_corner_of_the_glass() {
    for (glass, settings, corner) in [
        (Glass::SH1107_128X128, "a8 7f d3 00 a1 c8 b0 00 10", (0, 0)),
        (Glass::SH1107_128X128, "a8 7f d3 00 a0 c0 b0 00 10", (127, 127)),
        (Glass::SH1107_128X128, "a8 7f d3 00 a0 cf b0 00 10", (0, 127)),
        (Glass::SH1107_128X128, "dc 05 b0 05 10", (0, 0)),
        (Glass::SH1107_64X128, "a8 3f d3 60 a0 c0 b0 00 10", (63, 127)),
        (Glass::SH1107_64X128, "a8 3f d3 20 a1 c8 b0 00 10", (0, 0)),
        (Glass::SH1107_64X128, "a8 7f d3 60 a1 c8 b0 00 10", (0, 0)),
        (Glass::SH1107_64X128, "a8 7f d3 00 a1 c8 b0 00 12", (0, 0)),
        (GLASS_80, "a8 4f d3 68 a0 c0 b0 00 10", (79, 127)),
        (GLASS_80, "a8 7f d3 00 a1 c8 b0 08 11", (0, 0)),
    ] {
        assert_eq!(lit_pixels(glass, &format!("C {settings}\nD 01")), [corner], "{settings}");
    }
}

#[test]
fn a_pointer_goes_round_its_page_or_its_column() {
    let glass = Glass::SH1107_128X128;
    assert_eq!(lit_pixels(glass, "C 20 bf 0f 17\nD 01 02"), [(127, 120), (0, 121)]);
    assert_eq!(lit_pixels(glass, "C 21 bf 0f 17\nD 01 02"), [(127, 1), (127, 120)]);
}

#[test]
fn the_emulator_lacks_the_other_chips_commands() {
    for commands in ["18", "22", "2e", "32", "40", "8d", "a3", "da", "fd"] {
        let module = Module::replay(Glass::SH1107_128X128, &format!("C {commands}").parse().unwrap());
        assert_eq!(broken_rules(&module), [Rule::UnknownOpcode], "{commands}");
    }
    for commands in ["a8 80", "d3 80", "dc 80", "ad 01", "d9 02"] {
        let module = Module::replay(Glass::SH1107_128X128, &format!("C {commands}").parse().unwrap());
        assert_eq!(broken_rules(&module), [Rule::OutOfRange], "{commands}");
    }
}

#[test]
fn vertical_mode_and_any_offset_are_undone() {
    for kind in [Kind::shadow_no_pins::<Sh1107_64x128>(), Kind::shadow_no_pins::<Small1107>()] {
        for steps in [
            &[Do(Call::Init)][..],
            &[Do(Call::Refresh)],
            &[Restart, Noise(1), Do(Call::TakeOver), Do(Call::Flush)],
        ] {
            let rig = Rig::lit(kind, Bus::I2c);
            let other_firmware = [0x21, 0xE0, 0xA8, 0x7F, 0xD3, 0x60, 0xDC, 0x11, 0xA0, 0xC0];
            rig.module.interface(Bus::I2c).send_commands(DataFormat::U8(&other_firmware)).unwrap();
            let rig = rig.after(steps);
            rig.assert_shown(steps);
            rig.module.assert_no_violations();
        }
    }
}

#[test]
fn its_upright_picture_is_the_one_drawn_at_any_rotation() {
    for rotation in ROTATIONS {
        let rig =
            Rig::lit(Kind::shadow_no_pins::<Sh1107_64x128>(), Bus::Spi).after(&[Do(Call::Rotate(rotation))]);
        rig.module.upright_picture().assert_matches(&rig.reference.picture);
    }
}

#[test]
fn only_its_charge_phase_may_be_left_out() {
    let mut rig = Rig::lit(Kind::shadow_no_pins::<Small1107>(), Bus::I2c);
    rig.ok(Call::Precharge(0x20));
    assert_eq!(rig.call(Call::Precharge(0x02)), Err(ssd13xx::Error::OutOfRange));
    assert_eq!(rig.module.registers().get(0xD9), Some(&[0x20][..]));
    rig.module.assert_no_violations();
}

#[test]
fn sequential_wiring_draws_as_the_default_does() {
    struct Sequential;

    impl Panel for Sequential {
        type Controller = Sh1107;
        type Memory = ssd13xx::memory!(Self);
        const PROFILE: Profile<Sh1107> = Sh1107_64x128::PROFILE.with_com_wiring(ComWiring::Sequential);
    }

    for wiring in [ComWiring::Sequential, ComWiring::Alternative] {
        let (module, mut display) = lit(Sequential, Glass::SH1107_64X128.with_com_wiring(wiring));
        let Ok(()) = TestPicture::new().draw(&mut display);
        display.flush().unwrap();
        module.picture().assert_matches(test_picture::<Sh1107_64x128>());
        module.assert_no_violations();
    }
}
