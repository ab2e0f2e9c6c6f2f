//! What users of other drivers run into, each as the behaviour that prevents it.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use embedded_hal::{digital::OutputPin, i2c, spi};
use ssd13xx::{
    Display, PackedImage, Rotation, Supply, TestPicture, bus, controller, packed_image,
    panel::*,
    setting::Brightness,
    sim::{self, Chip, Glass, HalError, Module, Rule},
};

use crate::{
    buses::show,
    settings::changes,
    support::{Call, Draw, Kind, ROTATIONS, Rig, Setup::*, Subject, area, broken_rules, commands, lit},
};

fn the_glass_never_shows_power_up_noise<P: Subject>() {
    // The emulator looks at the moment of display-on.
    let (module, _) = lit(P::default(), P::GLASS);
    assert!(module.is_lit() && module.picture().levels().iter().all(|&level| level == 0));
    module.assert_no_violations();
}
test_on!(every_module: the_glass_never_shows_power_up_noise);

#[test]
fn a_board_that_holds_reset_low_comes_up_on_every_bus() {
    for &bus in Bus::ALL {
        let mut rig = Rig::new(Kind::all_pins::<Ssd1309_128x64>(), bus).after(&[Noise(1)]);
        rig.ok(Call::Init);
        rig.assert_shown(bus);
        rig.module.assert_no_violations();
    }
    let module = Module::new(Glass::SSD1309_128X64);
    let _unused = module.reset();
    assert!(Display::new(module.interface(Bus::I2c), Ssd1309_128x64).init(&mut module.delay()).is_err());
}

#[test]
fn an_external_supply_never_sees_the_pump_enabled() {
    let module = Module::new(Glass::SSD1306_128X32).with_external_supply();
    let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_128x32).with_supply(Supply::External);
    let delay = &mut module.delay();
    [display.init(delay), display.sleep(delay), display.wake(delay), display.refresh()]
        .into_iter()
        .for_each(Result::unwrap);
    assert!(commands(&module).windows(2).filter(|pair| pair[0] == 0x8D).all(|pair| pair[1] == 0x10));
    assert!(module.is_lit());
}

fn only_the_module_without_an_iref_pin_gets_30_microamps<P: Subject>() {
    let module = Module::new(P::GLASS);
    Display::new(module.interface(Bus::I2c), P::default()).init(&mut module.delay()).unwrap();
    let sent = commands(&module);
    assert_eq!(sent.windows(2).any(|pair| pair == [0xAD, 0x30]), P::GLASS == Glass::SSD1306_72X40);
    assert_eq!(sent.last(), Some(&0xAF));
}
test_on!(every_module: only_the_module_without_an_iref_pin_gets_30_microamps);

fn each_setter_changes_its_own_register_and_no_other<P: Subject>() {
    let gray = P::GLASS.chip() == Chip::Ssd1327;
    // The SH1107's COM pins run along x, and the glass that it is tested on is off centre.
    let mirror: &[u8] = if P::GLASS.chip() == Chip::Sh1107 { &[0xC0, 0xD3] } else { &[0xA0] };
    for (call, mono_opcodes, gray_opcodes) in [
        (Call::On(false), &[0xAE][..], &[0xAE][..]),
        (Call::Contrast(2), &[0x81], &[0x81]),
        (Call::Inverted(true), &[0xA6], &[0xA4]),
        (Call::AllOn(true), &[0xA4], &[0xA4]),
        (Call::Mirror(true), mirror, &[0xA0]),
        (Call::Precharge(0x35), &[0xD9], &[0xB1]),
        (Call::Vcomh(0), &[0xDB], &[0xBE]),
        (Call::Brightness(Brightness::Dim), &[0x81], &[0x81]),
    ] {
        let changed = changes(&mut Rig::lit(Kind::all_pins::<P>(), Bus::I2c), call);
        let opcodes: Vec<u8> = changed.into_iter().map(|(opcode, _)| opcode).collect();
        assert_eq!(opcodes, if gray { gray_opcodes } else { mono_opcodes }, "{call:?}");
    }
}
test_on!(every_chip: each_setter_changes_its_own_register_and_no_other);

#[test]
fn off_centre_glass_moves_in_ram_when_it_is_turned() {
    let (module, mut display) = lit(Ssd1306_96x16, Glass::SSD1306_96X16);
    display.set_rotation(Rotation::Deg180).unwrap();
    assert!(commands(&module).ends_with(&[0x00, 0x12, 0xB0, 0x00, 0x12, 0xB1]));
    assert!(module.picture().levels().iter().all(|&level| level == 0));
}

#[test]
fn the_corners_of_a_turned_72x40_reach_the_corners_of_the_glass() {
    for rotation in [Rotation::Deg90, Rotation::Deg270] {
        let (module, mut display) = lit(Ssd1306_72x40, Glass::SSD1306_72X40);
        display.set_rotation(rotation).unwrap();
        assert_eq!(display.size(), Size::new(40, 72));
        let Ok(()) = display
            .draw_iter([(0, 0), (39, 0), (0, 71), (39, 71)].map(|at| Pixel(at.into(), BinaryColor::On)));
        display.flush().unwrap();
        assert_eq!(
            [(0, 0), (71, 0), (0, 39), (71, 39)].map(|(x, y)| module.picture().level(x, y)),
            [Some(15); 4]
        );
    }
}

#[test]
fn a_diagonal_covers_32_consecutive_rows_of_the_ssd1305() {
    let (module, mut display) = lit(Ssd1305_128x32, Glass::SSD1305_128X32);
    let Ok(()) = display.draw_iter((0..32).map(|step| Pixel(Point::new_equal(step), BinaryColor::On)));
    display.flush().unwrap();
    assert!((0..32).all(|step| module.picture().level(step, step) == Some(15)));
}

#[test]
fn overriding_only_the_offset_suits_any_ssd1305_glass() {
    macro_rules! check {
        ($offset:literal) => {{
            struct Revision;

            impl Panel for Revision {
                type Controller = controller::Ssd1305;
                type Memory = ssd13xx::memory!(Self);
                const PROFILE: Profile<controller::Ssd1305> =
                    Ssd1305_128x32::PROFILE.with_column_offset($offset);
            }

            let (module, mut display) = lit(Revision, Glass::SSD1305_128X32.with_first_segment(4 - $offset));
            let Ok(()) = [0, 127]
                .into_iter()
                .try_for_each(|x| display.fill_solid(&area(x, 0, 1, 32), BinaryColor::On));
            for rotation in [Rotation::Deg180, Rotation::Deg0] {
                display.set_rotation(rotation).unwrap();
                module.picture().assert_matches(format!("#{}#\n", ".".repeat(126)).repeat(32));
            }
        }};
    }
    check!(0);
    check!(2);
    check!(4);
}

#[test]
fn the_left_edge_lies_on_the_modules_own_first_column() {
    fn first_page<P: Subject>() -> (Vec<u8>, usize) {
        let (module, mut display) = lit(P::default(), P::GLASS);
        let Ok(()) = display.clear(BinaryColor::On.into());
        display.flush().unwrap();
        (commands(&module)[..3].to_vec(), module.take_traffic().pixel_bytes)
    }
    assert_eq!(first_page::<Ssd1309_128x64>(), (vec![0x00, 0x10, 0xB0], 1024));
    assert_eq!(first_page::<Ssd1306_72x40>(), (vec![0x0C, 0x11, 0xB0], 72 * 5));
}

fn a_grey_ramp_and_runs_of_three_are_exact_in_every_rotation<P: Subject>() {
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::Spi);
    for rotation in ROTATIONS {
        rig.ok(Call::Rotate(rotation));
        let screen = rig.reference.picture.bounding_box();
        let level = |at: Point| if at.y % 2 == 0 { at.x % 16 } else { at.x / 3 % 2 * 15 };
        rig.draw(&Draw::Contiguous(screen, screen.points().map(|at| Gray4::new(level(at) as u8)).collect()));
        rig.ok(Call::Flush);
        rig.assert_shown(rotation);
    }
}
test_on!(a_grey_ramp_and_runs_of_three_are_exact_in_every_rotation: Ssd1327_96x96 Ssd1327_128x96 Ssd1327_128x128);

#[test]
fn an_sh1106_sold_as_an_ssd1306_shows_the_picture_two_columns_off() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SH1106_128X64);
    let Ok(()) = display.fill_solid(&area(10, 0, 1, 64), BinaryColor::On);
    display.flush().unwrap();
    assert!((0..64).all(|y| module.picture().level(8, y) == Some(15)));
    assert!(broken_rules(&module).contains(&Rule::NoiseShown));
}

#[test]
fn a_shape_past_the_right_edge_does_not_reappear_on_the_left() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    for style in [PrimitiveStyle::with_fill(BinaryColor::On), PrimitiveStyle::with_stroke(BinaryColor::On, 1)]
    {
        let Ok(()) = Circle::with_center(Point::new(128, 32), 40).into_styled(style).draw(&mut display);
    }
    display.flush().unwrap();
    let picture = module.picture().to_string();
    assert!(picture.contains('#') && picture.lines().all(|row| !row[..100].contains('#')));
}

fn clearing_gives_every_pixel_the_colour_after_any_setter<P: Subject>() {
    let mut rig = Rig::lit(Kind::all_pins::<P>(), Bus::I2c);
    let calls = [Call::Rotate(Rotation::Deg90), Call::Refresh, Call::Mirror(true), Call::Init];
    for (level, call) in (0..16).rev().zip(calls.into_iter().cycle()) {
        rig.ok(call);
        rig.draw(&Draw::Clear(Gray4::new(level)));
        rig.ok(Call::Flush);
        let shown: Gray4 = ColorOf::<P>::from(Gray4::new(level)).into();
        assert!(rig.module.picture().levels().iter().all(|&level| level == shown.luma()));
    }
    rig.module.assert_no_violations();
}
test_on!(every_layout: clearing_gives_every_pixel_the_colour_after_any_setter);

/// A HAL with a length limit and no `transaction`, whose DMA cannot read constants.
struct FussyI2c(sim::I2c, usize);

/// The same for SPI.
struct FussySpi(sim::Spi);

/// Where Linux tells, a constant lies in a mapping that cannot be written.
fn is_in_ram(bytes: &[u8]) -> bool {
    let Ok(maps) = std::fs::read_to_string("/proc/self/maps") else { return true };
    maps.lines().any(|line| {
        let mut fields = line.split([' ', '-']);
        let mut address = || usize::from_str_radix(fields.next().unwrap(), 16).unwrap();
        (address()..address()).contains(&bytes.as_ptr().addr()) && line.contains(" rw")
    })
}

impl i2c::ErrorType for FussyI2c {
    type Error = HalError;
}

impl i2c::I2c for FussyI2c {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), HalError> {
        assert!((2..=self.1).contains(&bytes.len()) && matches!(bytes[0], 0x00 | 0x40) && is_in_ram(bytes));
        self.0.write(address, bytes)
    }

    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), HalError> {
        panic!("this HAL has only `write`")
    }
}

impl spi::ErrorType for FussySpi {
    type Error = HalError;
}

impl spi::SpiDevice for FussySpi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), HalError> {
        assert!(
            matches!(operations, [spi::Operation::Write(bytes)] if (1..=4096).contains(&bytes.len()) && is_in_ram(bytes))
        );
        self.0.transaction(operations)
    }
}

fn i2c_needs_only_plain_writes_within_any_limit<P: Subject>() {
    macro_rules! with_limit {
        ($($limit:literal)*) => {$(
            let module = Module::new(P::GLASS);
            show::<P>(&module, bus::I2c::new(FussyI2c(module.i2c(), $limit)).with_max_write::<$limit>());
            module.assert_no_violations();
        )*};
    }
    with_limit!(17 32 33 254);
}
test_on!(i2c_needs_only_plain_writes_within_any_limit: Ssd1305_128x32 Ssd1306_128x64 Ssd1309_128x64 Ssd1327_128x128);

/// Such a write never ends on stm32g4xx-hal.
fn no_i2c_write_has_255_bytes<P: Subject>() {
    let module = Module::new(P::GLASS);
    let by_default: bus::I2c<_, 254> = bus::I2c::new(FussyI2c(module.i2c(), 254));
    show::<P>(&module, by_default);

    module.take_traffic();
    let mut display = ssd13xx::AsyncDisplay::new(bus::I2c::new(module.i2c()), P::default());
    embassy_futures::block_on(display.init(&mut module.delay())).unwrap();
    assert_eq!(module.take_traffic().longest_transfer, 254);
}
test_on!(no_i2c_write_has_255_bytes: Ssd1327_128x128; Ssd1327_96x96 Ssd1327_128x96);

#[test]
fn spi_gets_at_most_4096_bytes_and_never_a_constant() {
    static CONSTANT: [u8; 2] = [0x81, 0x10];
    const IMAGE: PackedImage<Gray4> = packed_image!(Gray4, 2, &[0x5A]);
    assert_eq!(is_in_ram(&CONSTANT), !cfg!(target_os = "linux"));

    let module = Module::new(Glass::SSD1327_128X128);
    let mut display = Display::new(bus::Spi::new(FussySpi(module.spi()), module.dc()), Ssd1327_128x128);
    display.init(&mut module.delay()).unwrap();
    display.send_raw(&CONSTANT).unwrap();
    display.set_inverted(false).unwrap();
    display.blit(&IMAGE, Point::zero());
    display.flush().unwrap();
    assert!(module.picture().to_string().starts_with("5a.."));
}

/// An SPI peripheral whose bytes leave only when it is flushed.
struct Queued(sim::Spi, Vec<u8>);

impl spi::ErrorType for Queued {
    type Error = HalError;
}

impl spi::SpiBus for Queued {
    fn write(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        self.1.extend(bytes);
        Ok(())
    }

    fn flush(&mut self) -> Result<(), HalError> {
        spi::SpiDevice::write(&mut self.0, &std::mem::take(&mut self.1))
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), HalError> {
        Err(HalError::Bus)
    }

    fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), HalError> {
        Err(HalError::Bus)
    }

    fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), HalError> {
        Err(HalError::Bus)
    }
}

#[test]
fn the_data_command_pin_waits_for_queued_bytes() {
    let module = Module::new(Glass::SSD1309_128X64);
    let device =
        embedded_hal_bus::spi::ExclusiveDevice::new_no_delay(Queued(module.spi(), Vec::new()), module.cs());
    show::<Ssd1309_128x64>(&module, bus::Spi::new(device.unwrap(), module.dc()));
}

#[test]
fn a_parallel_bus_writes_only_while_it_is_not_reading() {
    for (bus, reading) in
        [Bus::Parallel8080, Bus::Parallel6800].into_iter().flat_map(|bus| [(bus, false), (bus, true)])
    {
        let module = Module::new(Glass::SSD1309_128X64);
        let mut display = Display::new(module.interface(bus), Ssd1309_128x64);
        assert_eq!(module.take_traffic().bytes, 0);
        if bus == Bus::Parallel8080 {
            module.rd().set_state((!reading).into())
        } else {
            module.rw().set_state(reading.into())
        }
        .unwrap();
        display.init(&mut module.delay()).unwrap();
        assert_eq!((module.is_lit(), module.take_violations().is_empty()), (!reading, !reading));
    }
}

#[test]
fn a_frame_takes_few_writes_and_a_small_change_few_bytes() {
    let (module, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let cost = |display: &mut Display<_, _>| {
        display.flush().unwrap();
        let traffic = module.take_traffic();
        (traffic.transfers, traffic.pixel_bytes)
    };
    assert_eq!(cost(&mut display), (0, 0));
    let Ok(()) = display.draw_iter([(0, 0), (127, 63)].map(|at| Pixel(at.into(), BinaryColor::On)));
    assert_eq!(cost(&mut display), (4, 2));
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.raw_mut(..);
    assert_eq!(cost(&mut display), (16, 1024));
}

/// A HAL that has only the async traits. The fussy ones above have only the blocking ones.
struct AsyncOnly(sim::I2c);

impl i2c::ErrorType for AsyncOnly {
    type Error = HalError;
}

impl embedded_hal_async::i2c::I2c for AsyncOnly {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        embedded_hal_async::i2c::I2c::transaction(&mut self.0, address, operations).await
    }
}

#[test]
fn a_bus_with_only_the_async_trait_is_enough() {
    let module = Module::new(Glass::SSD1306_128X32);
    let mut display = ssd13xx::AsyncDisplay::new(bus::I2c::new(AsyncOnly(module.i2c())), Ssd1306_128x32);
    embassy_futures::block_on(display.init(&mut module.delay())).unwrap();
    assert!(module.is_lit());
}
