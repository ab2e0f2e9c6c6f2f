//! The profiles, a user's own module, and the test picture.

use embedded_graphics::prelude::*;
use ssd13xx::{
    AsyncDisplay, Display, Supply, TestPicture,
    bus::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand},
    controller,
    panel::*,
    sim::{Chip, Glass, Module, Picture, Registers},
};

use crate::support::{Subject, lit};

fn assert_registers(registers: &Registers, expected: &[(u8, u8)]) {
    for &(opcode, value) in expected {
        assert_eq!(registers.get(opcode).map(|value| value[0]), Some(value), "{opcode:02X} in {registers:?}");
    }
}

#[test]
fn the_common_modules_have_their_usual_values() {
    fn check<P: Subject>(opcodes: &[u8], values: &[u8]) {
        let expected: Vec<(u8, u8)> = opcodes.iter().copied().zip(values.iter().copied()).collect();
        assert_eq!(opcodes.len(), values.len());
        assert_registers(&lit(P::default(), P::GLASS).0.registers(), &expected);
    }
    let mono = |more: &[u8]| [&[0xA8, 0xDA, 0xD5, 0xD9, 0xDB, 0x81], more].concat();
    check::<Ssd1306_128x64>(&mono(&[0x8D]), &[0x3F, 0x12, 0x80, 0xF1, 0x40, 0xCF, 0x14]);
    check::<Ssd1306_96x16>(&mono(&[0x8D]), &[0x0F, 0x02, 0x80, 0xF1, 0x20, 0xAF, 0x14]);
    check::<Ssd1306_64x48>(&mono(&[0x8D]), &[0x2F, 0x12, 0x80, 0xF1, 0x40, 0xCF, 0x14]);
    check::<Ssd1306_64x32>(&mono(&[0x8D]), &[0x1F, 0x12, 0x80, 0xF1, 0x40, 0xCF, 0x14]);
    check::<Ssd1315_128x64>(&mono(&[0x8D, 0xAD]), &[0x3F, 0x12, 0x90, 0x22, 0x30, 0x7F, 0x14, 0x10]);
    check::<Ssd1309_128x64_242>(&mono(&[]), &[0x3F, 0x12, 0xA0, 0xD3, 0x20, 0x6F]);
    check::<Ssd1305_128x64>(&mono(&[0xD8, 0x91]), &[0x3F, 0x12, 0xF0, 0xF1, 0x34, 0x32, 0x05, 0x3F]);
    check::<Sh1106_128x64>(&mono(&[0xAD, 0x30]), &[0x3F, 0x12, 0x50, 0x22, 0x35, 0x80, 0x8B, 0x32]);
    let along_x = [0xA8, 0xD3, 0xDC, 0x20, 0xD5, 0xD9, 0xDB, 0x81, 0xAD];
    check::<Sh1107_128x128>(&along_x, &[0x7F, 0x00, 0x00, 0x20, 0x50, 0x22, 0x35, 0x80, 0x81]);
    check::<Sh1107_64x128>(&along_x, &[0x3F, 0x20, 0x00, 0x20, 0x51, 0x22, 0x35, 0x4F, 0x81]);
    let gray = [0xA8, 0xA2, 0xB1, 0xB3, 0xB6, 0xBC, 0xBE, 0x81, 0xD5];
    check::<Ssd1327_128x128>(&gray, &[0x7F, 0x00, 0xF1, 0x00, 0x0F, 0x08, 0x07, 0x80, 0x62]);
    check::<Ssd1327_128x128_Zjy>(&gray, &[0x7F, 0x00, 0x51, 0x01, 0x01, 0x08, 0x07, 0x53, 0x62]);
    check::<Ssd1327_96x96>(&gray, &[0x5F, 0x20, 0x51, 0x01, 0x01, 0x08, 0x07, 0x53, 0x62]);
}

#[test]
fn each_supply_brings_its_own_values() {
    fn check<P: Subject<Controller: controller::HasChargePump>>(supply: Supply, expected: &[(u8, u8)]) {
        let module = Module::new(P::GLASS);
        let module = if supply == Supply::External { module.with_external_supply() } else { module };
        let display = Display::new(module.interface(Bus::I2c), P::default()).with_supply(Supply::External);
        display.with_supply(supply).init(&mut module.delay()).unwrap();
        assert_registers(&module.registers(), expected);
        assert!(module.is_lit());
        module.assert_no_violations();
    }
    check::<Ssd1306_128x64>(Supply::External, &[(0x8D, 0x10), (0x81, 0x9F), (0xD9, 0x22)]);
    check::<Ssd1306_128x64>(Supply::ChargePump, &[(0x8D, 0x14), (0x81, 0xCF), (0xD9, 0xF1)]);
    check::<Sh1106_128x64>(Supply::External, &[(0xAD, 0x8A)]);
    check::<Sh1106_128x64>(Supply::ChargePump7V5, &[(0xAD, 0x8B), (0x30, 0x31)]);
    check::<Sh1106_128x64>(Supply::ChargePump9V, &[(0xAD, 0x8B), (0x30, 0x33)]);
    check::<Ssd1315_128x64>(Supply::ChargePump9V, &[(0x8D, 0x95)]);
    check::<Ssd1306_128x64>(Supply::ChargePump9V, &[(0x8D, 0x14), (0x81, 0xCF), (0xD9, 0xF1)]);
    check::<Sh1107_64x128>(Supply::ChargePump9V, &[(0xAD, 0x81)]);
    check::<Sh1107_64x128>(Supply::External, &[(0xAD, 0x80)]);
    check::<Sh1107_64x128>(Supply::ChargePump7V5, &[(0xAD, 0x81)]);
}

#[test]
fn a_profile_states_its_buses_and_the_stricter_clock() {
    let clocks = |hz: &dyn Fn(Bus) -> Option<u32>| {
        Bus::ALL.iter().map(|&bus| hz(bus).map_or(0, |hz| hz / 1000)).collect::<Vec<_>>()
    };
    assert_eq!(clocks(&|bus| Ssd1306_128x32::PROFILE.max_clock_hz(bus)), [400, 0, 0, 0]);
    assert_eq!(clocks(&|bus| Ssd1306_72x40::PROFILE.max_clock_hz(bus)), [400, 10_000, 0, 0]);
    assert_eq!(clocks(&|bus| Ssd1309_128x64::PROFILE.max_clock_hz(bus)), [400, 4000, 3333, 3333]);
    assert_eq!(clocks(&|bus| Ssd1305_128x32::PROFILE.max_clock_hz(bus)), [400, 4000, 3333, 3333]);
    assert_eq!(
        clocks(&|bus| Ssd1327_128x96::PROFILE.with_max_spi_hz(10_000_000).max_clock_hz(bus)),
        [400, 6250, 3333, 3333]
    );
}

#[test]
fn a_user_changes_values_of_one_of_our_modules() {
    struct Tuned;

    impl Panel for Tuned {
        type Controller = controller::Ssd1306B;
        type Memory = ssd13xx::memory!(Self);
        const PROFILE: Profile<controller::Ssd1306B> = Ssd1306_72x40::PROFILE
            .with_com_wiring(ComWiring::Sequential)
            .with_pump_voltage(PumpVoltage::V8_5)
            .with_clock(0x81)
            .with_precharge(0x53)
            .with_vcomh(0x10)
            .with_iref(Iref::External);
    }

    struct Wired;

    impl Panel for Wired {
        type Controller = controller::Ssd1306;
        type Memory = ssd13xx::memory!(Self);
        const PROFILE: Profile<controller::Ssd1306> =
            Ssd1306_128x64::PROFILE.with_supply(Supply::External).with_contrast(0x10).with_precharge(0x33);
    }

    let (module, _) = lit(Tuned, Glass::SSD1306_72X40.with_com_wiring(ComWiring::Sequential));
    let expected =
        [(0xDA, 0x02), (0x8D, 0x94), (0xD5, 0x81), (0xD9, 0x53), (0xDB, 0x10), (0xAD, 0x00), (0x81, 0xFF)];
    assert_registers(&module.registers(), &expected);
    module.assert_no_violations();
    assert_registers(
        &lit(Wired, Glass::SSD1306_128X64).0.registers(),
        &[(0x8D, 0x10), (0x81, 0x10), (0xD9, 0x33)],
    );
}

#[test]
fn the_smallest_glass_works() {
    struct Dot;

    impl Panel for Dot {
        type Controller = controller::Sh1106;
        type Memory = ssd13xx::memory!(Self);
        const PROFILE: Profile<controller::Sh1106> =
            Profile::new(1, 1).with_column_offset(131).with_row_offset(63);
    }

    let glass = Glass::new(Chip::Sh1106, 1, 1).with_first_line(63);
    assert_eq!(test_picture(Dot, glass, &[]).levels(), [15]);
}

struct NoBus;

impl WriteOnlyDataCommand for NoBus {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

impl AsyncWriteOnlyDataCommand for NoBus {
    async fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    async fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

fn a_display_is_little_more_than_its_pixels<P: Subject>() {
    let display = Display::new(NoBus, P::default());
    let pixels = display.raw().len();
    let overhead = pixels / 20 + 44;
    assert!(size_of_val(&display) <= pixels + overhead);
    assert!(size_of_val(&display.with_shadow()) <= 2 * pixels + overhead);
    let limit = if P::GLASS.chip() == Chip::Ssd1327 { 600 } else { 200 };
    assert!(size_of_val(&Display::from_strips(NoBus, P::default())) <= limit);
    assert!(size_of_val(&AsyncDisplay::new(NoBus, P::default()).flush()) <= 400);
}
test_on!(every_module: a_display_is_little_more_than_its_pixels);

fn test_picture<P: Panel>(panel: P, glass: Glass, mistake: &[u8]) -> Picture {
    let (module, mut display) = lit(panel, glass);
    display.send_raw(mistake).unwrap();
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.flush().unwrap();
    module.picture()
}

#[test]
fn the_test_picture_has_its_border_letter_and_diagonal() {
    let picture = test_picture(crate::support::Small1305, crate::support::Small1305::GLASS, &[]);
    picture.assert_matches(
        "####################
         #.................##
         #................#.#
         #..####.........#..#
         #..#...........#...#
         #..###........#....#
         #..#.........#.....#
         #..#........#......#
         #..........#.......#
         #.........#........#
         #........#.........#
         #.......#..........#
         #......#...........#
         #.....#............#
         #....#.............#
         ####################",
    );
}

#[test]
fn every_wrong_setting_changes_the_test_picture_in_its_own_way() {
    let mono: [&[u8]; 8] =
        [&[], &[0xA0], &[0xC0], &[0xA0, 0xC0], &[0xD3, 1], &[0xDA, 0x02], &[0xDA, 0x32], &[0xA8, 0x1F]];
    let gray: [&[u8]; 4] = [&[], &[0xA0, 0x53], &[0xA0, 0x11], &[0xA2, 0x1F]];
    let mut pictures: Vec<Picture> =
        mono.iter().map(|mistake| test_picture(Ssd1306_128x64, Glass::SSD1306_128X64, mistake)).collect();
    pictures.push(test_picture(Ssd1306_128x64, Glass::SH1106_128X64, &[]));
    pictures.extend(gray.iter().map(|mistake| test_picture(Ssd1327_128x96, Glass::SSD1327_128X96, mistake)));
    for (index, picture) in pictures.iter().enumerate() {
        for other in &pictures[..index] {
            let differing = picture.levels().iter().zip(other.levels()).filter(|(a, b)| a != b).count();
            assert!(differing > 100, "picture {index} is too like another: {picture:?}");
        }
    }
    assert!((0..16).all(|level| pictures[9].levels().contains(&level)));
}

#[test]
fn the_128x32_type_drives_a_board_that_is_built_for_spi() {
    let module = Module::new(Glass::SSD1306_128X32.with_buses(&[Bus::Spi]));
    Display::new(module.interface(Bus::Spi), Ssd1306_128x32).init(&mut module.delay()).unwrap();
    assert!(module.is_lit());
    module.assert_no_violations();
}
