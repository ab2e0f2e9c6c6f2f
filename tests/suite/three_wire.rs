//! Words of nine bits over an SPI of eight. `matrix.rs` and `faults.rs` take this bus with the others.

use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, spi::SpiDevice};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use ssd13xx::{
    Display, TestPicture,
    bus::{DataFormat::U8, ThreeWireSpi, WriteOnlyDataCommand},
    controller::{HasThreeWireSpi, Ssd1306Speed},
    panel::*,
    setting::{Direction, Fade, Scroll},
    sim::{Glass, Module, Rule},
};

use crate::support::{Subject, broken_rules, commands};

#[test]
fn each_byte_follows_its_ninth_bit_and_no_ops_fill_the_write() {
    let bits = |words: [u16; 8]| words.iter().fold(0u128, |bits, &word| bits << 9 | u128::from(word));
    let write = |words| {
        let bytes = bits(words).to_be_bytes()[7..].to_vec();
        [Transaction::transaction_start(), Transaction::write_vec(bytes), Transaction::transaction_end()]
    };
    let expected = [
        write([0x081, 0x0CF, 0x0AF, 0x0E3, 0x0E3, 0x0E3, 0x0E3, 0x0E3]),
        write([0x181, 0x100, 0x1FF, 0x0E3, 0x0E3, 0x0E3, 0x0E3, 0x0E3]),
    ];
    let mut interface = ThreeWireSpi::new(Mock::new(expected.as_flattened()), Ssd1306_128x64);
    // A no-op here would be the contrast.
    interface.send_commands(U8(&[0x81])).unwrap();
    interface.send_commands(U8(&[0xCF, 0xAF])).unwrap();
    interface.send_data(U8(&[])).unwrap();
    interface.send_data(U8(&[0x81, 0x00, 0xFF])).unwrap();
    interface.release().done();
}

/// The emulator's own table tells how long each command is.
fn every_command_arrives_whole_and_at_once<P: Subject<Controller: HasThreeWireSpi>>() {
    for opcode in 0..=u8::MAX {
        let [plain, module] = [(); 2].map(|()| Module::new(P::GLASS));
        let mut four_wires = plain.interface(Bus::Spi);
        let mut interface = ThreeWireSpi::new(module.three_wire_spi(), P::default());
        let mut command = Vec::new();
        while command.is_empty() || plain.awaits_arguments() {
            let byte = if command.is_empty() { opcode } else { 0x12 };
            four_wires.send_commands(U8(&[byte])).and(interface.send_commands(U8(&[byte]))).unwrap();
            command.push(byte);
        }
        let received = commands(&module);
        assert_eq!(received.get(..command.len()), Some(&command[..]));
        assert!(received[command.len()..].iter().all(|byte| matches!(byte, 0xE3 | 0xB2)));
        assert_eq!(module.registers(), plain.registers(), "{opcode:02X}");
    }
}
test_on!(every_command_arrives_whole_and_at_once: Small1106 Small1107 Small1306 Small1306B Small1309 Small1315 Small1327);

#[test]
fn a_frame_takes_little_more_than_nine_bits_a_byte() {
    let module = Module::new(Glass::SSD1306_128X64);
    let mut display = Display::new(module.interface(Bus::ThreeWireSpi), Ssd1306_128x64);
    display.init(&mut module.delay()).unwrap();
    module.take_traffic();
    display.raw_mut(..).unwrap().fill(0xFF);
    display.flush().unwrap();
    let traffic = module.take_traffic();
    assert_eq!((traffic.bytes, traffic.longest_transfer), (8 * (9 + 144), 144));
    assert_eq!(module.picture().levels(), [15; 128 * 64]);
}

#[test]
fn a_look_alike_is_left_lit_and_in_no_command() {
    for glass in [Glass::SSD1315_128X64, Glass::SSD1309_128X64_242, Glass::SH1106_128X64] {
        let module = Module::new(glass);
        let mut display =
            Display::new(ThreeWireSpi::new(module.three_wire_spi(), Ssd1306_128x64), Ssd1306_128x64);
        let Ok(()) = TestPicture::new().draw(&mut display);
        display.init(&mut module.delay()).unwrap();
        let before = (module.picture(), module.registers().is_pump_on());
        for step in 0..16 {
            display.set(Fade::Out { frames: 8 * step + 8 }).unwrap();
            assert!(!module.awaits_arguments());
            let diagonal = Scroll::diagonal(Direction::Left, Ssd1306Speed::Frames2, step);
            for scroll in [diagonal, Scroll::horizontal(Direction::Right, Ssd1306Speed::Frames2)] {
                display.start_scroll(scroll).unwrap();
                assert!(module.is_lit() && !module.awaits_arguments(), "{}, {scroll:?}", glass.name());
                display.stop_scroll().unwrap();
            }
            assert_eq!((module.picture(), module.registers().is_pump_on()), before, "{}", glass.name());
        }
    }
}

#[test]
fn the_emulator_reports_stray_bits_and_modules_without_the_bus() {
    let module = Module::new(Glass::SSD1306_128X64);
    module.three_wire_spi().write(&[0x71, 0x80]).unwrap();
    assert_eq!((commands(&module), broken_rules(&module)), (vec![0xE3], vec![Rule::UnfinishedWord]));

    fn has_the_bus<P: Subject>() -> bool {
        let module = Module::new(P::GLASS);
        module.delay().delay_ms(300);
        module.interface(Bus::ThreeWireSpi).send_commands(U8(&[0xAE])).unwrap();
        let has_pins = P::PROFILE.max_clock_hz(Bus::ThreeWireSpi).is_some();
        assert_eq!(broken_rules(&module), if has_pins { vec![] } else { vec![Rule::NoSuchBus] });
        has_pins
    }
    assert!(has_the_bus::<Ssd1306_128x64>() && has_the_bus::<Ssd1327_128x128>());
    let with_a_sheet = [
        has_the_bus::<Ssd1306_128x32>(),
        has_the_bus::<Ssd1306_72x40>(),
        has_the_bus::<Ssd1305_128x32>(),
        has_the_bus::<Ssd1309_128x64>(),
        has_the_bus::<Ssd1327_128x96>(),
    ];
    assert_eq!(with_a_sheet, [false; 5]);
}
