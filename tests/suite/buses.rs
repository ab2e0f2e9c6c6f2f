//! The crate's interfaces and the upstream ones.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal_mock::eh1::digital as mock_pin;
use ssd13xx::{
    AsyncDisplay, Display, Error, TestPicture,
    bus::{self, AsyncWriteOnlyDataCommand, DataFormat, DisplayError, Generic8BitBus, WriteOnlyDataCommand},
    panel::{Bus, ColorOf, Ssd1309_128x64, Ssd1327_128x96},
    sim::{Fault, Glass, HalError, Module, Picture, Rule},
};

use crate::support::{Subject, broken_rules, commands};

pub fn test_picture<P: Subject>() -> Picture {
    let mut picture = Picture::new(P::GLASS.size());
    let Ok(()) = TestPicture::<ColorOf<P>>::new().draw(&mut picture.color_converted());
    picture
}

/// Brings the test picture onto the glass through `interface`.
pub fn show<P: Subject>(module: &Module, interface: impl WriteOnlyDataCommand) {
    let mut display = Display::new(interface, P::default());
    display.init(&mut module.delay()).unwrap();
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.flush().unwrap();
    module.picture().assert_matches(test_picture::<P>());
}

fn show_async<P: Subject>(module: &Module, interface: impl AsyncWriteOnlyDataCommand) {
    let mut display = AsyncDisplay::new(interface, P::default());
    let Ok(()) = TestPicture::new().draw(&mut display);
    block_on(display.init(&mut module.delay())).unwrap();
    module.picture().assert_matches(test_picture::<P>());
}

fn on_new_module<P: Subject>(test: impl FnOnce(&Module)) {
    // The upstream parallel interface keeps no timing, so it needs slow pins.
    let module = Module::new(P::GLASS).with_pin_time_ns(160);
    test(&module);
    module.assert_no_violations();
}

fn the_upstream_interfaces_work_unchanged<P: Subject>() {
    on_new_module::<P>(|module| show::<P>(module, bus::I2CInterface::new(module.i2c(), 0x3C, 0x40)));
    on_new_module::<P>(|module| show_async::<P>(module, bus::I2CInterface::new(module.i2c(), 0x3C, 0x40)));
    on_new_module::<P>(|module| show::<P>(module, bus::Spi::new(module.spi(), module.dc())));
    on_new_module::<P>(|module| show_async::<P>(module, bus::Spi::new(module.spi(), module.dc())));
    on_new_module::<P>(|module| {
        let data = Generic8BitBus::new(module.data_pins());
        show::<P>(module, bus::PGPIO8BitInterface::new(data, module.dc(), module.wr()));
    });
}
test_on!(the_upstream_interfaces_work_unchanged: Ssd1305_128x32 Ssd1309_128x64 Ssd1327_128x96);

#[test]
fn the_upstream_parallel_interface_is_too_fast_on_fast_pins() {
    let module = Module::new(Glass::SSD1309_128X64);
    let data = Generic8BitBus::new(module.data_pins());
    show::<Ssd1309_128x64>(&module, bus::PGPIO8BitInterface::new(data, module.dc(), module.wr()));
    assert_eq!(broken_rules(&module), [Rule::StrobeTiming]);
}

fn the_parallel_buses_work_without_chip_select<P: Subject>() {
    for bus in [Bus::Parallel8080, Bus::Parallel6800] {
        let interface = |module: &Module| {
            let data = Generic8BitBus::new(module.data_pins());
            match bus {
                Bus::Parallel8080 => bus::Parallel::new_8080(data, module.dc(), module.wr(), module.delay()),
                _ => bus::Parallel::new_6800(data, module.dc(), module.e(), module.delay()),
            }
        };
        let (blocking, asynch) = (Module::new(P::GLASS), Module::new(P::GLASS));
        show::<P>(&blocking, interface(&blocking));
        show_async::<P>(&asynch, interface(&asynch));
        blocking.assert_no_violations();
        asynch.assert_no_violations();
    }
}
test_on!(every_chip: the_parallel_buses_work_without_chip_select);

#[test]
fn a_strobe_that_starts_active_writes_no_stray_byte() {
    for chip_select in [false, true] {
        let module = Module::new(Glass::SSD1309_128X64);
        let (cs, mut wr) = (chip_select.then(|| module.cs()), module.wr());
        wr.set_low().unwrap();
        let mut interface =
            bus::Parallel::new_8080(Generic8BitBus::new(module.data_pins()), module.dc(), wr, module.delay());
        match cs {
            Some(cs) => WriteOnlyDataCommand::send_commands(
                &mut interface.with_chip_select(cs),
                DataFormat::U8(&[0xA7]),
            ),
            None => WriteOnlyDataCommand::send_commands(&mut interface, DataFormat::U8(&[0xA7])),
        }
        .unwrap();
        assert_eq!(commands(&module), [0xA7]);
    }
}

#[test]
fn the_parallel_cycle_can_be_longer_but_not_shorter() {
    for (asked, cycle) in [(0, 300), (600, 600)] {
        let module = Module::new(Glass::SH1106_128X64);
        let data = Generic8BitBus::new(module.data_pins());
        let mut interface =
            bus::Parallel::new_6800(data, module.dc(), module.e(), module.delay()).with_cycle_ns(asked);
        WriteOnlyDataCommand::send_data(&mut interface, DataFormat::U8(&[0; 100])).unwrap();
        assert_eq!(module.elapsed().as_nanos(), cycle * 100 + cycle / 2);
    }
}

#[test]
fn making_and_releasing_a_parallel_interface_touches_no_pin() {
    let pins = [(); 3].map(|()| mock_pin::Mock::new(&[]));
    let [dc, wr, cs] = pins.clone();
    let module = Module::new(Glass::SSD1309_128X64);
    let interface = bus::Parallel::new_8080(Generic8BitBus::new(module.data_pins()), dc, wr, module.delay());
    let (interface, _) = Display::new(interface.with_chip_select(cs), Ssd1309_128x64).release();
    let (_, dc, wr, _, cs) = interface.release();
    [dc, wr, cs].iter_mut().for_each(mock_pin::Mock::done);
}

#[test]
fn i2c_reaches_either_address() {
    let module = Module::new(Glass::SSD1327_128X96).with_address(bus::Address::X3D);
    show::<Ssd1327_128x96>(&module, bus::I2c::new(module.i2c()).with_address(bus::Address::X3D));
}

#[test]
fn a_missing_display_can_be_told_from_a_bus_fault() {
    for (fault, cause) in
        [(Fault::Absent, HalError::NoAcknowledge), (Fault::Bus { after_bytes: 3 }, HalError::Bus)]
    {
        let module = Module::new(Glass::SSD1309_128X64);
        let mut display = AsyncDisplay::new(bus::I2c::new(module.i2c()), Ssd1309_128x64);
        module.inject_lasting(fault);
        assert_eq!(block_on(display.init(&mut module.delay())), Err(Error::Bus(DisplayError::BusWriteError)));
        assert_eq!(display.interface().last_error(), Some(&cause));
        assert_eq!(display.interface_mut().take_error(), Some(cause));
        assert_eq!(display.interface().last_error(), None);
    }
}

#[test]
fn i2c_carries_any_length_whole() {
    let module = Module::new(Glass::SSD1327_128X96);
    let bytes: Vec<u8> = (0..600u32).map(|at| (at * 7) as u8).collect();
    for len in 0..bytes.len() {
        WriteOnlyDataCommand::send_data(&mut bus::I2c::new(module.i2c()), DataFormat::U8(&bytes[..len]))
            .unwrap();
        assert_eq!(module.take_trace().data().collect::<Vec<_>>(), bytes[..len]);
        assert_eq!(module.take_traffic().transfers, len.div_ceil(253));
    }
}

#[test]
fn other_data_formats_are_refused() {
    let module = Module::new(Glass::SSD1309_128X64);
    for &bus in &[Bus::I2c, Bus::Parallel8080] {
        let mut interface = module.interface(bus);
        let blocking = WriteOnlyDataCommand::send_data(&mut interface, DataFormat::U16(&[1]));
        let asynch = block_on(AsyncWriteOnlyDataCommand::send_data(&mut interface, DataFormat::U16(&[1])));
        for result in [blocking, asynch] {
            assert!(matches!(result, Err(DisplayError::DataFormatNotImplemented)));
        }
    }
    assert!(module.take_trace().is_empty());
}

/// A reset line that is wired to two modules.
struct Shared([ssd13xx::sim::Pin; 2]);

impl embedded_hal::digital::ErrorType for Shared {
    type Error = std::convert::Infallible;
}

impl OutputPin for Shared {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.iter_mut().for_each(|pin| pin.set_low().unwrap());
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.iter_mut().for_each(|pin| pin.set_high().unwrap());
        Ok(())
    }
}

/// Passes time on two modules' clocks.
struct BothClocks([ssd13xx::sim::Delay; 2]);

impl embedded_hal::delay::DelayNs for BothClocks {
    fn delay_ns(&mut self, ns: u32) {
        self.0.iter_mut().for_each(|delay| delay.delay_ns(ns));
    }
}

#[test]
fn two_displays_share_a_reset_line_and_pins_may_differ_in_their_errors() {
    let (first, second) = (Module::new(Glass::SSD1309_128X64), Module::new(Glass::SSD1327_128X96));
    let mut delay = BothClocks([first.delay(), second.delay()]);
    let mut owner = Display::new(first.interface(Bus::Spi), Ssd1309_128x64)
        .with_reset(Shared([first.reset(), second.reset()]))
        .with_vcc(first.vcc());
    let mut other = Display::new(second.interface(Bus::I2c), Ssd1327_128x96);
    let Ok(()) = TestPicture::new().draw(&mut owner);
    let Ok(()) = TestPicture::new().draw(&mut other);

    owner.init(&mut delay).unwrap();
    other.init(&mut delay).unwrap();
    first.picture().assert_matches(test_picture::<Ssd1309_128x64>());

    owner.power_down(&mut delay).unwrap();
    second.picture().assert_matches(test_picture::<Ssd1327_128x96>());
    assert_eq!(second.times_switched_off(), 0);
    first.assert_no_violations();
    second.assert_no_violations();
}
