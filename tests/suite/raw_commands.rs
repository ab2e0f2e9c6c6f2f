//! What becomes of the commands that users send themselves.

use fastrand::Rng;
use ssd13xx::{
    bus::{DataFormat::U8, WriteOnlyDataCommand},
    panel::{Bus, Ssd1306_128x64},
    sim::{Chip, Glass, Module},
};

use crate::support::{
    Call, Kind, Rig, Setup::*, Small1306, Small1309, Small1315, Small1327, Subject, commands,
};

fn with_a_reset_pin<P: Subject>() -> [Kind; 2] {
    [Kind::all_pins::<P>(), Kind::async_all_pins::<P>()]
}

#[test]
fn a_pin_that_switches_the_boards_converter_is_high_again_before_the_glass_lights() {
    let cases: [(_, _, &[u8], [u8; 2]); 4] = [
        (
            with_a_reset_pin::<Small1309>(),
            Small1309::GLASS,
            &[0xDC, 0x02, 0xDC, 0x03, 0x81, 0xDC, 0x01],
            [0xDC, 0x03],
        ),
        (with_a_reset_pin::<Small1327>(), Small1327::GLASS, &[0xB5, 0x03], [0xB5, 0x03]),
        // Look-alikes, driven as an SSD1306.
        (with_a_reset_pin::<Small1306>(), Small1309::GLASS, &[0xDC, 0x03], [0xDC, 0x03]),
        (with_a_reset_pin::<Small1306>(), Small1315::GLASS, &[0xAD, 0x30], [0xAD, 0x30]),
    ];
    for (kinds, glass, raw, [opcode, value]) in cases {
        for (kind, [off, on]) in kinds
            .into_iter()
            .flat_map(|kind| [(kind, [Call::Sleep, Call::Wake]), (kind, [Call::PowerDown, Call::Init])])
        {
            let mut rig = Rig::on(Module::new(glass), kind, Bus::Spi).after(&[
                Do(Call::Init),
                Do(Call::Raw(raw)),
                Do(off),
            ]);
            rig.module.take_trace();
            rig.ok(on);
            assert_eq!(rig.module.registers().get(opcode), Some(&[value][..]), "{}, {on:?}", rig.name());
            let sent = commands(&rig.module);
            assert!(
                sent.iter().rposition(|&byte| byte == opcode) < sent.iter().rposition(|&byte| byte == 0xAF)
            );
        }
    }
}

#[test]
fn a_command_is_kept_however_it_is_divided_between_calls() {
    let cases: [(_, _, &'static [u8], [u8; 2]); 6] = [
        (with_a_reset_pin::<Small1309>(), Small1309::GLASS, &[0x81, 0xDC, 0xDC, 0x03, 0xA6], [0xDC, 0x03]),
        (with_a_reset_pin::<Small1309>(), Small1309::GLASS, &[0xDC, 0x03, 0xDC, 0x02], [0xDC, 0x02]),
        (with_a_reset_pin::<Small1309>(), Small1309::GLASS, &[0xDC, 0x01, 0x81, 0xDC, 0x03], [0xDC, 0x01]),
        (with_a_reset_pin::<Small1327>(), Small1327::GLASS, &[0xB5, 0x03], [0xB5, 0x03]),
        (with_a_reset_pin::<Small1306>(), Small1309::GLASS, &[0xDC, 0x03], [0xDC, 0x03]),
        (with_a_reset_pin::<Small1306>(), Small1315::GLASS, &[0xAD, 0x30], [0xAD, 0x30]),
    ];
    for (kinds, glass, raw, [opcode, value]) in cases {
        for (kind, cut) in kinds.into_iter().flat_map(|kind| (0..raw.len()).map(move |cut| (kind, cut))) {
            let (first, rest) = raw.split_at(cut);
            let calls =
                [Call::Init, Call::Raw(first), Call::Raw(&[]), Call::Raw(rest), Call::Sleep, Call::Wake];
            let rig = Rig::on(Module::new(glass), kind, Bus::Spi).after(&calls.map(Do));
            assert_eq!(rig.module.registers().get(opcode), Some(&[value][..]), "{first:02X?} {rest:02X?}");
        }
    }
}

/// A `wake` with no pin leaves alone what the driver does not manage, so it shows what the pulse must not lose.
fn the_reset_pulse_loses_only_what_the_docs_name<P: Subject>() {
    // Area colours, which do not show, and what `Dim` writes anew before it is used.
    let named: &[u8] = if P::GLASS.chip() == Chip::Ssd1305 { &[0x82, 0x93, 0xAB] } else { &[] };
    for opcode in (0x81..=u8::MAX).filter(|opcode| !named.contains(opcode)) {
        let probe = Module::new(P::GLASS);
        let mut command = vec![opcode];
        let mut interface = probe.interface(Bus::Spi);
        interface.send_commands(U8(&[opcode])).unwrap();
        while probe.awaits_arguments() {
            command.push(3);
            interface.send_commands(U8(&[3])).unwrap();
        }
        if command.len() > 1 {
            let steps = [Call::Init, Call::Raw(command.leak()), Call::Sleep, Call::Wake].map(Do);
            let [pulsed, plain] = [Kind::all_pins::<P>(), Kind::shadow_no_pins::<P>()]
                .map(|kind| Rig::new(kind, Bus::Spi).after(&steps).module.registers());
            assert_eq!(pulsed, plain, "{opcode:02X}");
        }
    }
}
test_on!(every_chip: the_reset_pulse_loses_only_what_the_docs_name);

#[test]
fn a_look_alikes_command_arrives_at_once_on_3_wire_spi() {
    const CONTENT_SCROLL: &[u8] = &[0x2D, 0, 0, 1, 7, 0, 0x27];
    for kind in with_a_reset_pin::<Ssd1306_128x64>() {
        let mut rig =
            Rig::on(Module::new(Glass::SSD1315_128X64), kind, Bus::ThreeWireSpi).after(&[Do(Call::Init)]);
        rig.module.take_trace();
        rig.ok(Call::Raw(CONTENT_SCROLL));
        assert!(commands(&rig.module).starts_with(CONTENT_SCROLL));
        rig.ok(Call::Raw(&[0x81, 9]));
        assert_eq!(rig.module.registers().contrast(), 9);
        for on in [false, true] {
            rig.ok(Call::On(on));
            assert_eq!(rig.module.is_lit(), on);
        }
    }
}

#[test]
fn whatever_was_sent_raw_the_drivers_own_commands_arrive() {
    let random = &mut Rng::with_seed(24);
    let kinds = [with_a_reset_pin::<Small1306>(), with_a_reset_pin::<Small1327>()].concat();
    for (round, &kind) in (0..in_scope!({ 40 } else { 400 })).zip(kinds.iter().cycle()) {
        let mut rig = Rig::lit(kind, Bus::ThreeWireSpi);
        for _ in 0..random.u8(1..3) {
            let bytes = [0x15, 0x21, 0x26, 0x29, 0x2D, 0x81, 0xB8, 0xDC, 0x00, 0x07];
            let raw: Vec<u8> = (0..random.u8(1..12)).map(|_| bytes[random.usize(..bytes.len())]).collect();
            rig.ok(Call::Raw(raw.leak()));
        }
        for on in [false, true] {
            rig.ok(Call::On(on));
            assert_eq!(
                (rig.module.registers().is_on(), rig.module.awaits_arguments()),
                (on, false),
                "round {round}"
            );
        }
    }
}

#[test]
fn a_command_may_still_be_sent_a_byte_at_a_time() {
    for bus in [Bus::I2c, Bus::ThreeWireSpi] {
        let mut rig = Rig::lit(Kind::all_pins::<Small1306>(), bus);
        for piece in [&[0xA4, 0x81][..], &[9], &[0xA3], &[1], &[20]] {
            rig.ok(Call::Raw(piece));
        }
        rig.ok(Call::Inverted(true));
        let registers = rig.module.registers();
        assert_eq!((registers.contrast(), registers.get(0xA3)), (9, Some(&[1, 20][..])));
    }
}

fn an_unfinished_command_does_not_swallow_the_next_call<P: Subject>() {
    for kind in with_a_reset_pin::<P>() {
        let mut rig = Rig::lit(kind, Bus::I2c);
        let contrast = rig.module.registers().contrast();
        rig.ok(Call::Raw(&[0x81]));
        rig.ok(Call::On(false));
        assert_eq!((rig.module.is_lit(), rig.module.registers().contrast()), (false, contrast));
        rig.ok(Call::On(true));
        rig.assert_shown(());
    }
}
test_on!(an_unfinished_command_does_not_swallow_the_next_call:
    Small1305; Small1306 Small1306B Small1309 Small1315 Small1327 Small1106 Small1107);
