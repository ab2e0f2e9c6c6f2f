//! A panel supply that the chip's GPIO pin switches. The sweeps take such boards through every call and fault.

use embedded_graphics::prelude::*;
use ssd13xx::{
    TestPicture,
    bus::{DataFormat::U8, WriteOnlyDataCommand},
    panel::{Bus, Ssd1327_128x128, Ssd1327_128x128_Zjy},
    sim::{Fault, Glass, Rule},
};

use crate::{
    buses::test_picture,
    support::{Call, Gpio1309, Gpio1327, Kind, Rig, Setup::*, broken_rules, lit},
};

#[test]
fn the_zjy_board_shows_the_test_picture_after_init_and_after_wake() {
    let (module, mut display) = lit(Ssd1327_128x128_Zjy, Glass::SSD1327_128X128_ZJY);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.flush().unwrap();
    module.picture().assert_matches(test_picture::<Ssd1327_128x128_Zjy>());
    display.sleep(&mut module.delay()).unwrap();
    assert!(!module.has_panel_supply());
    display.wake(&mut module.delay()).unwrap();
    module.picture().assert_matches(test_picture::<Ssd1327_128x128_Zjy>());
    module.assert_no_violations();
}

#[test]
fn the_board_stays_dark_with_the_common_panel_type() {
    let (module, _) = lit(Ssd1327_128x128, Glass::SSD1327_128X128_ZJY);
    assert_eq!((module.is_lit(), broken_rules(&module)), (false, vec![Rule::SupplyOrder]));
}

#[test]
fn the_emulator_notices_a_pin_that_goes_low_under_a_lit_panel() {
    let (module, _) = lit(Ssd1327_128x128_Zjy, Glass::SSD1327_128X128_ZJY);
    module.interface(Bus::I2c).send_commands(U8(&[0xB5, 0x02])).unwrap();
    assert_eq!((module.is_lit(), broken_rules(&module)), (false, vec![Rule::SupplyOrder]));
}

#[test]
fn every_way_to_sleep_switches_the_supply_off_whatever_was_sent_raw() {
    let cases: [(_, &[u8], &[Call]); 2] = [
        (Kind::shadow_no_pins::<Gpio1309>(), &[0xDC, 0x03], &[Call::Sleep, Call::PowerDown]),
        (Kind::shadow_no_pins::<Gpio1327>(), &[0xB5, 0x03], &[Call::Sleep, Call::DeepSleep, Call::PowerDown]),
    ];
    for (kind, raw, calls) in cases {
        for &call in calls {
            let mut rig = Rig::lit(kind, Bus::I2c).after(&[Do(Call::Raw(raw)), Do(call)]);
            assert!(!rig.module.has_panel_supply(), "{call:?}");
            rig.module.take_trace();
            rig.ok(if call == Call::PowerDown { Call::Init } else { Call::Wake });
            let sent = Vec::from_iter(rig.module.take_trace().commands());
            assert_eq!(sent.windows(2).filter(|command| *command == raw).count(), 1, "{call:?}");
            rig.assert_shown(call);
            rig.module.assert_no_violations();
        }
    }
}

#[test]
fn a_cut_gpio_command_never_takes_the_supply_from_a_lit_panel() {
    for kind in [Kind::shadow_no_pins::<Gpio1309>(), Kind::shadow_no_pins::<Gpio1327>()] {
        for after_bytes in 0..70 {
            let mut rig = Rig::lit(kind, Bus::Spi);
            rig.module.inject(Fault::Bus { after_bytes });
            assert!(rig.call(Call::Refresh).is_err());
            rig.ok(Call::Refresh);
            rig.assert_shown(after_bytes);
            assert_eq!(rig.take_harm(), []);
        }
    }
}
