//! Every wait, on a delay that refuses zero and ends a millisecond early. `faults` adds the faults.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use ssd13xx::{
    AsyncDisplay, Display, Error, TestPicture,
    bus::{self, Address},
    panel::Bus,
    sim::{Glass, Module},
};

use crate::{
    buses::test_picture,
    support::{Kind, QuirkyDelay, QuirkyI2c, Rig, Subject, cases, is_99_ms_for_the_panel_supply},
};

#[track_caller]
fn assert_no_wait_was_missed(module: &Module) {
    for violation in module.take_violations() {
        assert!(is_99_ms_for_the_panel_supply(&violation), "{violation}");
    }
}

fn every_call_gives_the_chip_its_time<P: Subject>() {
    for kind in Kind::all::<P>().into_iter().flat_map(|kind| [kind, kind.with_quick_wake()]) {
        for (setup, call) in cases::<P>() {
            let mut rig = Rig::hasty(kind, Bus::Spi).after(&setup);
            rig.ok(call);
            assert_no_wait_was_missed(&rig.module);
        }
    }
}
test_on!(every_chip: every_call_gives_the_chip_its_time);

fn the_fastest_start_gives_the_chip_its_time<P: Subject>() {
    for has_reset in [false, true] {
        let module = Module::new(P::GLASS);
        let delay = &mut QuirkyDelay::hasty(&module);
        let mut display = Display::new(module.interface(Bus::Spi), P::default()).with_start_up_ms(0);
        if has_reset { display.with_reset(module.reset()).init(delay) } else { display.init(delay) }.unwrap();
        assert!(module.is_lit());
        assert_no_wait_was_missed(&module);
    }
}
test_on!(every_chip: the_fastest_start_gives_the_chip_its_time);

fn a_module_is_identified_found_and_lit<P: Subject>() {
    for (address, is_async) in
        [Address::X3C, Address::X3D].into_iter().flat_map(|at| [(at, false), (at, true)])
    {
        let module = Module::new(P::GLASS).with_address(address);
        let delay = &mut QuirkyDelay::hasty(&module);
        // This bus also insists on a pause after a failed transfer.
        let mut i2c = QuirkyI2c::on(module.clone());
        if is_async {
            block_on(ssd13xx::pulse_reset_async(&mut module.reset(), delay)).unwrap();
            assert_eq!(block_on(ssd13xx::identify_async(&mut i2c, delay)).unwrap().address(), address);
            let mut display = AsyncDisplay::new(bus::I2c::new(i2c), P::default());
            let Ok(()) = TestPicture::new().draw(&mut display);
            assert_eq!(block_on(display.find_and_init(delay)), Ok(address));
        } else {
            assert_eq!(ssd13xx::identify(&mut i2c, delay).unwrap().address(), address);
            ssd13xx::pulse_reset(&mut module.reset(), delay).unwrap();
            let mut display = Display::new(bus::I2c::new(i2c), P::default());
            let Ok(()) = TestPicture::new().draw(&mut display);
            assert_eq!(display.find_and_init(delay), Ok(address));
        }
        module.picture().assert_matches(test_picture::<P>());
        assert_no_wait_was_missed(&module);
    }
}
test_on!(every_chip: a_module_is_identified_found_and_lit);

#[test]
fn a_search_that_finds_nothing_asks_for_no_wait_of_zero() {
    let module = Module::new(Glass::SSD1306_128X64).with_start_delay_ms(5000);
    let delay = &mut QuirkyDelay::hasty(&module);
    assert_eq!(ssd13xx::identify(&mut QuirkyI2c::on(module.clone()), delay), Err(Error::NoAnswer));
    assert_eq!(block_on(ssd13xx::identify_async(&mut QuirkyI2c::on(module), delay)), Err(Error::NoAnswer));
}
