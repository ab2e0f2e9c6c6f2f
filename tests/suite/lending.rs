//! `replace_interface`: a display that is apart from its bus for a while.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use ssd13xx::{
    AsyncDisplay, Display, Error, TestPicture,
    panel::Bus,
    sim::{Fault, Module},
};

use crate::{
    buses::test_picture,
    support::{Subject, replug},
};

fn what_is_drawn_without_a_bus_is_all_that_is_sent_afterwards<P: Subject>() {
    let traces = [false, true].map(|lends| {
        let module = Module::new(P::GLASS);
        let mut display =
            Display::new(module.interface(Bus::I2c), P::default()).with_reset(module.reset()).with_shadow();
        display.init(&mut module.delay()).and(display.set_contrast(9)).unwrap();
        if lends {
            let (mut parked, interface) = display.replace_interface(());
            let Ok(()) = TestPicture::new().draw(&mut parked);
            (display, ()) = parked.replace_interface(interface);
        } else {
            let Ok(()) = TestPicture::new().draw(&mut display);
        }
        display.flush().unwrap();
        module.picture().assert_matches(test_picture::<P>());
        display.sleep(&mut module.delay()).and(display.wake(&mut module.delay())).unwrap();
        assert_eq!(module.registers().contrast(), 9);
        module.take_trace()
    });
    assert_eq!(traces[0], traces[1]);
}
test_on!(what_is_drawn_without_a_bus_is_all_that_is_sent_afterwards: Small1306 Small1327);

fn a_repair_that_is_owed_goes_through_the_new_interface<P: Subject>() {
    let module = Module::new(P::GLASS);
    let mut display = AsyncDisplay::new(module.interface(Bus::I2c), P::default());
    let Ok(()) = TestPicture::new().draw(&mut display);
    block_on(display.init(&mut module.delay())).unwrap();
    module.inject(Fault::Bus { after_bytes: 2 });
    assert!(matches!(block_on(display.set_contrast(9)), Err(Error::Bus(_))));
    replug(&module);

    let (mut display, _) = display.replace_interface(ssd13xx::bus::I2c::new(module.i2c()));
    block_on(display.flush()).unwrap();
    module.picture().assert_matches(test_picture::<P>());
    assert_eq!(module.registers().contrast(), 9);
}
test_on!(a_repair_that_is_owed_goes_through_the_new_interface: Small1306 Small1327);
