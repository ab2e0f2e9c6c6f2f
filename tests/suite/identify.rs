//! Telling an SH1106 or SH1107 from Solomon's chips, on boards and HALs that do not make it easy.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use embedded_hal::i2c::{self, ErrorKind, I2c};
use ssd13xx::{
    Error, Family,
    bus::Address,
    identify, identify_async,
    panel::{Bus, Sh1106_128x64, Sh1107_128x128, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Chip, Fault, Glass, HalError, Module, Picture, Rule},
};

use crate::support::{
    Call, Kind, QuirkyI2c, Reads, Rig, Setup::Do, Subject, WRITE_FAILED, area, broken_rules,
};

fn family(module: &Module, reads: Reads) -> Result<Family, Error> {
    let mut i2c = QuirkyI2c { reads, longest_write: 17, ..QuirkyI2c::on(module.clone()) };
    identify(&mut i2c, &mut module.delay()).map(|found| found.family())
}

fn lit<P: Subject>() -> Module {
    Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c).module
}

#[test]
fn every_module_is_known_at_either_address_however_late_it_listens() {
    for &glass in Glass::ALL {
        let expected = if matches!(glass.chip(), Chip::Sh1106 | Chip::Sh1107) {
            Family::Sh110x
        } else {
            Family::Ssd13xx
        };
        for (address, late_ms) in
            [(Address::X3C, 0), (Address::X3D, 0), (Address::X3C, 500), (Address::X3D, 350)]
        {
            let [one, other] =
                [(); 2].map(|()| Module::new(glass).with_address(address).with_start_delay_ms(late_ms));
            let found = identify(&mut one.i2c(), &mut one.delay()).unwrap();
            assert_eq!((found.family(), found.address()), (expected, address), "{}", glass.name());
            assert_eq!(block_on(identify_async(&mut other.i2c(), &mut other.delay())), Ok(found));
            assert_eq!(one.take_trace(), other.take_trace());
            assert!(!one.is_lit() && !one.awaits_arguments());
            one.assert_no_violations();
        }
    }
}

#[test]
fn a_lit_sh1106_keeps_its_picture_and_its_ram() {
    for call in [Call::Flush, Call::Mirror(true)] {
        let module = Rig::lit(Kind::shadow_no_pins::<Sh1106_128x64>(), Bus::I2c).after(&[Do(call)]).module;
        let beside_the_glass = || {
            let mut bytes = [0; 3];
            module.i2c().write(0x3C, &[0x80, 0xB2, 0x80, 0x00, 0x80, 0x10, 0x40]).unwrap();
            module.i2c().read(0x3C, &mut bytes).unwrap();
            [bytes[1], bytes[2]]
        };
        let before = (beside_the_glass(), module.registers());
        module.start_recording();
        assert_eq!(family(&module, Reads::Passed), Ok(Family::Sh110x));
        assert_eq!(module.take_recording().frames().count(), 1);
        assert_eq!((beside_the_glass(), module.registers()), before);
        module.assert_no_violations();
    }
}

/// Notes what the glass shows behind each transfer.
struct Watched(Module, Vec<(Duration, Picture)>);

impl i2c::ErrorType for Watched {
    type Error = HalError;
}

impl I2c for Watched {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), HalError> {
        self.0.i2c().transaction(address, operations)?;
        self.1.push((self.0.elapsed(), self.0.picture()));
        Ok(())
    }
}

#[test]
fn a_lit_sh1107_shows_one_byte_inverted_for_a_moment_in_either_addressing_mode() {
    for mode in [0x20, 0x21] {
        let module = lit::<Sh1107_128x128>();
        module.i2c().write(0x3C, &[0x00, mode]).unwrap();
        let before = module.picture();
        let registers = module.registers();
        let mut watched = Watched(module.clone(), Vec::new());
        assert_eq!(identify(&mut watched, &mut module.delay()).unwrap().family(), Family::Sh110x);
        assert_eq!((&module.picture(), module.registers()), (&before, registers));
        module.assert_no_violations();

        watched.1.retain(|(_, picture)| *picture != before);
        assert!(module.elapsed() - watched.1[0].0 < Duration::from_millis(1));
        for (_, picture) in watched.1 {
            let changed = before.bounding_box().points().filter(|&at| picture.pixel(at) != before.pixel(at));
            assert!(changed.eq(area(0, 16, 1, 8).points()));
        }
    }
}

#[test]
fn an_sh1107_is_known_behind_a_title_bar_that_reads_as_its_status() {
    let (module, mut display) = crate::support::lit(Sh1107_128x128, Glass::SH1107_128X128);
    let Ok(()) = display.fill_solid(&area(0, 0, 128, 19), BinaryColor::On);
    display.flush().unwrap();
    assert_eq!(family(&module, Reads::Passed), Ok(Family::Sh110x));
}

#[test]
fn an_sh1106_is_known_whatever_it_holds_or_waits_for() {
    for seed in 0..40 {
        let module = lit::<Sh1106_128x64>();
        module.scramble(seed);
        if let Some(&byte) = [0x00, 0xFF].get(seed as usize % 4) {
            module.i2c().write(0x3C, &[0x00, 0xB2, 0xB2, 0x00, 0x10]).unwrap();
            module.i2c().write(0x3C, &[[0x40].as_slice(), &[byte; 132]].concat()).unwrap();
        }
        assert_eq!(
            family(&module, Reads::FailingOnce(seed as usize % 12)),
            Ok(Family::Sh110x),
            "seed {seed}"
        );
        assert!(!module.awaits_arguments());
    }
}

#[test]
fn an_sh1106_is_known_by_the_read_that_real_boards_answer() {
    for module in [Module::new(Glass::SH1106_128X64), lit::<Sh1106_128x64>()] {
        assert_eq!(family(&module, Reads::OnlyProven), Ok(Family::Sh110x));
        module.assert_no_violations();
    }
}

#[test]
fn a_chip_that_refuses_reads_or_gives_junk_is_no_sh1106_and_keeps_its_picture() {
    let statuses = [0x03, 0x07, 0x08, 0x43, 0xFF].map(|status| Reads::Steady { status, data: status });
    let others =
        [Reads::Passed, Reads::Refused(ErrorKind::Other), Reads::Refused(ErrorKind::Bus), Reads::Changing];
    for reads in statuses.into_iter().chain(others) {
        for (module, is_gray) in [(lit::<Ssd1306_128x64>(), false), (lit::<Ssd1327_128x96>(), true)] {
            let before = (module.picture(), module.registers());
            module.take_traffic();
            assert_eq!(family(&module, reads), Ok(Family::Ssd13xx), "{reads:?}");
            assert_eq!((module.picture(), module.registers()), before);
            assert_eq!((module.take_traffic().pixel_bytes, module.awaits_arguments()), (0, false));
            // The SSD1327 lacks the commands that point into RAM, and only gets them if it answers reads.
            assert!(broken_rules(&module).iter().all(|&rule| is_gray && rule == Rule::UnknownOpcode));
        }
    }
}

#[test]
fn junk_that_looks_like_ram_fails_the_written_byte() {
    for reads in
        [Reads::Steady { status: 0, data: 0 }, Reads::Steady { status: 0x43, data: 0xFF }, Reads::Echoed]
    {
        let module = Module::new(Glass::SSD1306_128X64);
        assert_eq!(family(&module, reads), Ok(Family::Ssd13xx), "{reads:?}");
        assert!(module.take_traffic().pixel_bytes > 0 && !module.is_lit() && !module.awaits_arguments());
        module.assert_no_violations();
    }
}

#[test]
fn only_silence_is_no_answer_and_a_fault_never_gives_the_wrong_chip() {
    let module = Module::new(Glass::SH1106_128X64);
    module.inject(Fault::Absent);
    assert_eq!(family(&module, Reads::Passed), Err(Error::NoAnswer));
    assert_eq!((module.elapsed().as_millis(), module.take_traffic().transfers), (503, 4));

    for (after_bytes, is_lasting) in (0..200).flat_map(|at| [(at, false), (at, true)]) {
        let inject = if is_lasting { Module::inject_lasting } else { Module::inject };
        inject(&module, Fault::Bus { after_bytes });
        let outcome = family(&module, Reads::Passed);
        let struck = module.heal();
        assert!(
            outcome == Ok(Family::Sh110x) || struck && outcome == Err(WRITE_FAILED),
            "{after_bytes}: {outcome:?}"
        );
        assert!(!module.awaits_arguments());
    }
}

#[test]
fn the_emulator_answers_reads_as_the_datasheets_say() {
    let read = |module: &Module, request: &[u8]| {
        let mut bytes = [0; 4];
        module.i2c().write_read(0x3C, request, &mut bytes).map(|()| bytes)
    };
    let module = Module::new(Glass::SH1106_128X64);
    module.i2c().write(0x3C, &[0x80, 0xB1, 0x80, 0x05, 0x40, 0x11, 0x22, 0x33]).unwrap();
    let [dummy, columns @ ..] = read(&module, &[0x80, 0x05, 0x40]).unwrap();
    assert_eq!((dummy == 0x11, columns), (false, [0x11, 0x22, 0x33]));
    // Bit 6 is set while the display is off.
    assert_eq!(read(&module, &[0x00]).unwrap()[0] & 0xC7, 0x40);
    assert_eq!(read(&lit::<Sh1106_128x64>(), &[0x00]).unwrap()[0] & 0xC7, 0x00);
    assert_eq!(read(&lit::<Sh1107_128x128>(), &[0x00]).unwrap()[0], 0x07);
    assert_eq!(read(&lit::<Ssd1306_128x64>(), &[0x40]), Err(HalError::NoAcknowledge));
}
