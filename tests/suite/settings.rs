//! Each setting reaches its own register, and values out of range are refused.

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, Error, Supply,
    panel::{Bus, Sh1106_128x64, Ssd1306_72x40, Ssd1306_128x64, Ssd1327_128x96},
    setting::{Brightness, Dim, Fade, GrayTable, Precharge},
    sim::{Chip, Glass, Interface, Module, Registers},
};

use crate::support::{Call, Draw, Kind, Rig, SQUARES, Small1305, Subject, commands};

/// The registers that a call changes, with their new values.
pub fn changes(rig: &mut Rig, call: Call) -> Vec<(u8, Vec<u8>)> {
    let before: Registers = rig.module.registers();
    rig.ok(call);
    rig.module.assert_no_violations();
    let after = rig.module.registers();
    after
        .iter()
        .filter(|&(opcode, value)| before.get(opcode) != Some(value))
        .map(|(opcode, value)| (opcode, value.to_vec()))
        .collect()
}

fn lit<P: Subject>() -> Rig {
    Rig::lit(Kind::all_pins::<P>(), Bus::Spi)
}

fn the_driver_takes_exactly_the_values_that_the_chip_does<P: Subject>() {
    let mut rig = lit::<P>();
    let [phases, vcomh] = if P::GLASS.chip() == Chip::Ssd1327 { [0xB1, 0xBE] } else { [0xD9, 0xDB] };
    for value in 0..=u8::MAX {
        for (call, opcode) in
            [(Call::Contrast(value), 0x81), (Call::Precharge(value), phases), (Call::Vcomh(value), vcomh)]
        {
            let before = rig.module.registers();
            match rig.call(call) {
                Ok(_)
                    if call == Call::Contrast(0)
                        && matches!(P::GLASS.chip(), Chip::Ssd1306B | Chip::Ssd1315) =>
                {
                    assert_eq!(rig.module.registers().contrast(), 1, "0 gives the chip's lowest");
                }
                Ok(_) => assert_eq!(rig.module.registers().get(opcode), Some(&[value][..])),
                Err(error) => {
                    rig.ok(Call::Refresh);
                    assert_eq!((error, rig.module.registers()), (Error::OutOfRange, before), "{call:?}");
                    // The linear grey table ends at 28 clocks, which the two phases must stay below.
                    if !(opcode == 0xB1 && (value >> 4) + (value & 15) >= 28) {
                        rig.ok(Call::Raw(vec![opcode, value].leak()));
                        assert_eq!(
                            rig.module.take_violations().len(),
                            1,
                            "{call:?} was refused for no reason"
                        );
                        rig.ok(Call::Refresh);
                    }
                }
            }
            rig.module.assert_no_violations();
        }
    }
}
test_on!(every_chip: the_driver_takes_exactly_the_values_that_the_chip_does);

fn invert_and_all_on_show_on_the_glass<P: Subject>() {
    let mut rig = lit::<P>();
    let drawn = rig.module.picture();
    let shows = |rig: &Rig, level: fn(u8) -> u8| {
        rig.module.picture().levels().iter().zip(drawn.levels()).all(|(shown, drawn)| *shown == level(*drawn))
    };
    rig.ok(Call::Inverted(true));
    assert!(shows(&rig, |level| 15 - level));
    rig.ok(Call::AllOn(true));
    assert!(shows(&rig, |_| 15));
    rig.ok(Call::AllOn(false));
    assert!(shows(&rig, |level| 15 - level));
    rig.ok(Call::Inverted(false));
    assert!(shows(&rig, |level| level));
}
test_on!(every_chip: invert_and_all_on_show_on_the_glass);

#[test]
fn brightness_goes_below_the_lowest_contrast_and_comes_back() {
    let drive = |mut rig: Rig, registers: [u8; 3]| {
        [Brightness::Dimmest, Brightness::Dimmer, Brightness::Dim, Brightness::Normal, Brightness::Brightest]
            .map(|level| {
                changes(&mut rig, Call::Brightness(level));
                registers.iter().fold(0, |all, &opcode| {
                    all << 8 | u32::from(rig.module.registers().get(opcode).unwrap()[0])
                })
            })
    };
    let mono = [0x81, 0xD9, 0xDB];
    assert_eq!(
        drive(lit::<Ssd1306_128x64>(), mono),
        [0x01_11_00, 0x01_11_40, 0x34_F1_40, 0xCF_F1_40, 0xFF_F1_40]
    );
    assert_eq!(
        drive(lit::<Ssd1306_72x40>(), mono),
        [0x01_12_00, 0x01_12_20, 0x40_22_20, 0xFF_22_20, 0xFF_22_20]
    );
    assert_eq!(
        drive(lit::<Sh1106_128x64>(), mono),
        [0x01_21_00, 0x01_21_35, 0x20_22_35, 0x80_22_35, 0xFF_22_35]
    );
    let gray = [0x81, 0xB1, 0xBE];
    assert_eq!(
        drive(lit::<Ssd1327_128x96>(), gray),
        [0x01_12_00, 0x01_12_05, 0x38_22_05, 0xDF_22_05, 0xFF_22_05]
    );
}

#[test]
fn fade_and_blink_count_in_eights_of_frames() {
    let mut rig = lit::<Ssd1306_128x64>();
    for (fade, code) in
        [(Fade::Out { frames: 8 }, 0x20), (Fade::Blink { frames: 128 }, 0x3F), (Fade::Off, 0x00)]
    {
        assert_eq!(changes(&mut rig, Call::Fade(fade)), [(0x23, vec![code])]);
    }
    for frames in [0, 7, 12, 136] {
        assert_eq!(rig.call(Call::Fade(Fade::Out { frames })), Err(Error::OutOfRange));
    }
}

#[test]
fn zoom_shows_the_upper_half_twice_as_tall() {
    let mut rig = lit::<Ssd1306_128x64>();
    let plain = rig.module.picture();
    assert_eq!(changes(&mut rig, Call::Zoom(true)), [(0xD6, vec![1])]);
    let zoomed = rig.module.picture();
    assert!(
        plain
            .bounding_box()
            .points()
            .all(|at| zoomed.level(at.x as u32, at.y as u32) == plain.level(at.x as u32, at.y as u32 / 2))
    );
    rig.ok(Call::Zoom(false));
    rig.assert_shown(());
}

#[test]
fn dim_mode_has_its_own_contrast_and_lights_nothing_that_is_off() {
    let mut rig = lit::<Small1305>();
    assert_eq!(changes(&mut rig, Call::Dim(Dim::Contrast(9))), [(0xAB, vec![0, 9, 9]), (0xAE, vec![0xAC])]);
    rig.assert_shown(());
    rig.ok(Call::Sleep);
    assert_eq!(changes(&mut rig, Call::Dim(Dim::Contrast(4))), []);
    assert_eq!(changes(&mut rig, Call::Wake), [(0xAB, vec![0, 4, 4]), (0xAE, vec![0xAC])]);
    assert_eq!(changes(&mut rig, Call::Dim(Dim::Off)), [(0xAE, vec![0xAF])]);
}

#[test]
fn a_grey_table_must_rise_and_outlast_the_precharge() {
    let mut rig = lit::<Ssd1327_128x96>();
    let GrayTable::Custom(squares) = SQUARES else { unreachable!() };
    assert_eq!(changes(&mut rig, Call::Gray(SQUARES)), [(0xB8, squares.to_vec())]);
    assert_eq!(
        changes(&mut rig, Call::Gray(GrayTable::Linear)),
        [(0xB8, (0..15).map(|level| 2 * level).collect())]
    );

    let edited = |at: usize, width| {
        let mut table = squares;
        table[at] = width;
        table
    };
    for table in [[0; 15], edited(0, 0), edited(5, 7), edited(14, 64)] {
        assert_eq!(rig.call(Call::Gray(GrayTable::Custom(table))), Err(Error::OutOfRange), "{table:?}");
    }
    let shortest = Call::Gray(GrayTable::Custom(std::array::from_fn(|at| at as u8 + 1)));
    rig.ok(Call::Precharge(0x87));
    assert_eq!(rig.call(shortest), Err(Error::OutOfRange));
    rig.ok(Call::Precharge(0x77));
    rig.ok(shortest);
    assert_eq!(rig.call(Call::Precharge(0x87)), Err(Error::OutOfRange));
}

fn a_locked_chip_takes_our_calls_and_nothing_else<P: Subject>() {
    use ssd13xx::bus::{DataFormat, WriteOnlyDataCommand};
    let mut rig = lit::<P>();
    rig.ok(Call::Lock(true));
    let mut stranger = rig.module.interface(Bus::Spi);
    stranger.send_commands(DataFormat::U8(&[0xAE])).unwrap();
    stranger.send_data(DataFormat::U8(&[0x55; 9])).unwrap();
    rig.assert_shown("after noise");

    rig.module.take_trace();
    rig.ok(Call::Contrast(3));
    assert_eq!(commands(&rig.module), [0xFD, 0x12, 0x81, 3, 0xFD, 0x16]);
    rig.draw(&Draw::noise(8, P::GLASS.size()));
    for call in
        [Call::Flush, Call::Sleep, Call::Wake, Call::Raw(&[0xA4]), Call::StartScroll, Call::StopScroll]
    {
        rig.ok(call);
        assert!(rig.module.registers().is_locked(), "{call:?}");
    }
    rig.assert_shown("after our calls");
    assert_eq!(changes(&mut rig, Call::Lock(false)), [(0xFD, vec![0x12])]);
}
test_on!(a_locked_chip_takes_our_calls_and_nothing_else: Small1309 Small1327);

#[test]
fn raw_commands_of_any_length_arrive_whole_and_refresh_undoes_them() {
    let mut rig = lit::<Ssd1306_128x64>();
    let long: &[u8] = [&[0xE3; 49][..], &[0x81, 0x05]].concat().leak();
    rig.module.take_trace();
    rig.module.take_traffic();
    assert_eq!(changes(&mut rig, Call::Raw(long)), [(0x81, vec![0x05])]);
    assert_eq!((&commands(&rig.module)[..], rig.module.take_traffic().longest_transfer), (long, 7));
    assert_eq!(changes(&mut rig, Call::Refresh), [(0x81, vec![0xCF])]);
}

#[test]
fn what_was_set_stays_when_the_supply_changes() {
    type Set = fn(&mut Display<Interface, Ssd1306_128x64>) -> Result<(), Error>;
    // Each has the contrast and the precharge on the charge pump, and on an external supply.
    let cases: [(Set, [(u8, u8); 2]); 10] = [
        (|_| Ok(()), [(0xCF, 0xF1), (0x9F, 0x22)]),
        (|display| display.set_contrast(5), [(5, 0xF1), (5, 0x22)]),
        (|display| display.set_contrast(0xCF), [(0xCF, 0xF1), (0xCF, 0x22)]),
        (|display| display.set(Precharge(0xF1)), [(0xCF, 0xF1), (0x9F, 0xF1)]),
        (|display| display.set(Precharge(0x35)), [(0xCF, 0x35), (0x9F, 0x35)]),
        (|display| display.set(Brightness::Dimmest), [(1, 0x11), (1, 0x12)]),
        (|display| display.set(Brightness::Dim), [(0x34, 0xF1), (0x28, 0x22)]),
        (|display| display.set(Brightness::Brightest), [(0xFF, 0xF1), (0xFF, 0x22)]),
        (
            |display| display.set_contrast(5).and(display.set(Brightness::Normal)),
            [(0xCF, 0xF1), (0x9F, 0x22)],
        ),
        (|display| display.set(Brightness::Dimmer).and(display.set_contrast(9)), [(9, 0x11), (9, 0x12)]),
    ];
    let supplies = [Supply::ChargePump, Supply::External];
    for (number, (set, expected)) in cases.into_iter().enumerate() {
        for first in supplies {
            for (last, (contrast, precharge)) in supplies.into_iter().zip(expected) {
                let module = Module::new(Glass::SSD1306_128X64);
                let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_128x64).with_supply(first);
                set(&mut display).unwrap();
                display.with_supply(last).init(&mut module.delay()).unwrap();
                let registers = module.registers();
                assert_eq!(
                    (registers.contrast(), registers.get(0xD9)),
                    (contrast, Some(&[precharge][..])),
                    "case {number}, from {first:?} to {last:?}"
                );
            }
        }
    }
}
