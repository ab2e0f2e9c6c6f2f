//! Boards that listen late, and what other firmware leaves behind.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use ssd13xx::{
    AsyncDisplay, Display, Error,
    bus::{self, DataFormat, WriteOnlyDataCommand},
    panel::*,
    sim::{Fault, Glass, HalError, Module, Rule},
};

use crate::support::{Call, Kind, Rig, Setup::*, Small1306, Small1315, Small1327, Subject, broken_rules};

/// When the first byte is sent, as `init`'s time less its bytes and the 100 ms of the panel supply.
fn first_wait_ms(module: &Module) -> u128 {
    (module.elapsed() - module.take_traffic().time).as_millis() - 100
}

#[test]
fn init_waits_for_the_board_and_never_less_than_the_chip_needs() {
    fn waits<P: Subject>(chosen: Option<u16>) -> [u128; 2] {
        [false, true].map(|has_reset| {
            let module = Module::new(P::GLASS);
            let mut display = Display::new(module.interface(Bus::I2c), P::default());
            if let Some(ms) = chosen {
                display = display.with_start_up_ms(ms);
            }
            let delay = &mut module.delay();
            if has_reset { display.with_reset(module.reset()).init(delay) } else { display.init(delay) }
                .unwrap();
            module.assert_no_violations();
            first_wait_ms(&module)
        })
    }
    // With a pin, the chip's own time and the pulse come first. Each has a millisecond to spare.
    assert_eq!(waits::<Ssd1306_128x64>(None), [100, 2 + 2 + 10]);
    assert_eq!(waits::<Ssd1306_128x64>(Some(0)), [2, 2 + 2 + 2]);
    assert_eq!(waits::<Ssd1306_128x64>(Some(100)), [100, 2 + 2 + 100]);
    assert_eq!(waits::<Ssd1306_128x64>(Some(5000)), [5000, 2 + 2 + 5000]);
    assert_eq!(waits::<Ssd1327_128x96>(None), [301, 301 + 2 + 10]);
    assert_eq!(waits::<Ssd1327_128x96>(Some(0)), [301, 301 + 2 + 2]);
}

fn a_board_that_listens_late_is_lit<P: Subject>() {
    for kind in [Kind::shadow_no_pins::<P>(), Kind::async_all_pins::<P>()] {
        for ms in [0, 170, 280, 500] {
            let module = Module::new(P::GLASS).with_start_delay_ms(ms);
            let rig = Rig::on(module, kind, Bus::I2c).after(&[Noise(1), Do(Call::Init)]);
            rig.assert_shown(ms);
            rig.module.assert_no_violations();
        }
    }
}
test_on!(a_board_that_listens_late_is_lit: Small1306 Small1327);

#[test]
fn a_bus_that_cannot_tell_relies_on_the_waits() {
    let is_lit = |module: Module, chosen: Option<u16>, has_reset: bool| {
        let mut display = Display::new(module.interface(Bus::Spi), Ssd1306_128x64);
        if let Some(ms) = chosen {
            display = display.with_start_up_ms(ms);
        }
        let delay = &mut module.delay();
        if has_reset { display.with_reset(module.reset()).init(delay) } else { display.init(delay) }.unwrap();
        module.is_lit() && broken_rules(&module).is_empty()
    };
    let board = || Module::new(Glass::SSD1306_128X64);
    assert!(is_lit(board().with_start_delay_ms(100), None, false));
    assert!(!is_lit(board().with_start_delay_ms(280), None, false));
    assert!(is_lit(board().with_start_delay_ms(280), Some(280), false));
    assert!(is_lit(board().with_reset_delay_ms(10), None, true));
    assert!(!is_lit(board().with_reset_delay_ms(11), None, true));
    assert!(is_lit(board().with_reset_delay_ms(2000), Some(2000), true));
}

#[test]
fn with_no_module_init_gives_up_in_time_and_works_later() {
    for (chosen, ms, tries) in [(None, 500, 3), (Some(0), 2, 1), (Some(20), 420, 3), (Some(2000), 2400, 3)] {
        let module = Module::new(Glass::SSD1306_128X64);
        let mut display = Display::new(bus::I2c::new(module.i2c()), Ssd1306_128x64).with_vcc(module.vcc());
        if let Some(ms) = chosen {
            display = display.with_start_up_ms(ms);
        }
        module.inject(Fault::Absent);
        assert!(matches!(display.init(&mut module.delay()), Err(Error::Bus(_))));
        let traffic = module.take_traffic();
        assert_eq!((module.elapsed() - traffic.time, traffic.transfers), (Duration::from_millis(ms), tries));
        assert_eq!(display.interface().last_error(), Some(&HalError::NoAcknowledge));
        assert!(!module.has_panel_supply());
        module.heal();
        display.init(&mut module.delay()).unwrap();
        assert!(module.is_lit());
    }
}

/// The time that `init` or `find_and_init` spends waiting for a module that is absent.
fn last_try_ms<P: Subject>(start_up_ms: u16, has_reset: bool, searches: bool) -> u128 {
    let module = Module::new(P::GLASS);
    let mut display = Display::new(bus::I2c::new(module.i2c()), P::default()).with_start_up_ms(start_up_ms);
    let delay = &mut module.delay();
    module.inject(Fault::Absent);
    let outcome = match (has_reset, searches) {
        (false, false) => display.init(delay),
        (false, true) => display.find_and_init(delay).map(drop),
        (true, false) => display.with_reset(module.reset()).init(delay),
        (true, true) => display.with_reset(module.reset()).find_and_init(delay).map(drop),
    };
    assert!(outcome.is_err());
    (module.elapsed() - module.take_traffic().time).as_millis()
}

#[test]
fn a_board_is_given_its_start_up_time_and_400_ms_more() {
    fn sweep<P: Subject>() {
        for ms in [1, 50, 100, 301, u16::MAX] {
            for (has_reset, searches) in [(false, false), (false, true), (true, false), (true, true)] {
                let waited = last_try_ms::<P>(ms, has_reset, searches);
                assert!(waited >= u128::from(ms) + 400, "{ms}, {has_reset}, {searches}: {waited}");
            }
        }
    }
    sweep::<Small1306>();
    sweep::<Small1315>();
    sweep::<Small1327>();
}

/// A window of 16 columns and two pages, as the ssd1306 crate leaves one.
const LEFTOVER: [u8; 8] = [0x20, 0x00, 0x21, 0x28, 0x37, 0x22, 0x02, 0x03];

#[test]
fn the_emulator_wraps_at_a_leftover_range_in_page_mode() {
    let trace = "C 20 00 21 02 03 20 02 a1 c8 af b0 00 10\nD 00 00 00 00 ff";
    let picture = Module::replay(Glass::SSD1306_128X64, &trace.parse().unwrap()).picture();
    assert!(picture.to_string().starts_with("..#."));
}

fn ranges_that_other_firmware_left_are_put_back<P: Subject>() {
    for call in [Call::Init, Call::Refresh] {
        let mut rig = Rig::lit(Kind::shadow_no_pins::<P>(), Bus::I2c).after(&[Noise(1)]);
        rig.module.interface(Bus::I2c).send_commands(DataFormat::U8(&LEFTOVER)).unwrap();
        rig.ok(call);
        rig.assert_shown(call);
        rig.module.assert_no_violations();
    }
}
test_on!(ranges_that_other_firmware_left_are_put_back: Wide1305 Ssd1306_128x64 Small1306);

#[test]
fn the_ssd1315s_pump_drains_before_its_supply_goes() {
    for call in [Call::Sleep, Call::PowerDown, Call::Init] {
        let rig = Rig::lit(Kind::all_pins::<Ssd1315_128x64>(), Bus::I2c).after(&[Do(call)]);
        assert_eq!(rig.module.is_lit(), call == Call::Init);
        rig.module.assert_no_violations();
    }

    let rig = Rig::lit(Kind::all_pins::<Ssd1315_128x64>(), Bus::I2c);
    rig.module.interface(Bus::I2c).send_commands(DataFormat::U8(&[0xAE, 0x8D, 0x10])).unwrap();
    rig.module.delay().delay_ms(99);
    rig.module.vcc().set_low().unwrap();
    assert_eq!(broken_rules(&rig.module), [Rule::MissedWait]);
}

#[test]
fn an_async_parallel_bus_can_spin_instead_of_waiting_for_a_slow_timer() {
    struct SlowTimer(ssd13xx::sim::Delay);

    impl embedded_hal_async::delay::DelayNs for SlowTimer {
        async fn delay_ns(&mut self, ns: u32) {
            DelayNs::delay_ns(&mut self.0, ns.next_multiple_of(30_518));
        }
    }

    fn frame_time(module: &Module, delay: impl embedded_hal_async::delay::DelayNs) -> Duration {
        let data = bus::Generic8BitBus::new(module.data_pins());
        let interface = bus::Parallel::new_8080(data, module.dc(), module.wr(), delay);
        let mut display = AsyncDisplay::new(interface, Ssd1309_128x64);
        block_on(display.init(&mut module.delay())).unwrap();
        let started = module.elapsed();
        display.raw_mut(..).unwrap().fill(0xFF);
        block_on(display.flush()).unwrap();
        assert_eq!(module.picture().levels(), [15; 128 * 64]);
        module.assert_no_violations();
        module.elapsed() - started
    }

    let [slow, spinning] = [(); 2].map(|()| Module::new(Glass::SSD1309_128X64));
    assert!(frame_time(&slow, SlowTimer(slow.delay())) > Duration::from_millis(63));
    assert!(frame_time(&spinning, bus::Spin::new(spinning.delay())) < Duration::from_millis(1));
}
