//! Finding a module, SPI with no chip select, and one helper for every kind of display.

use std::task::{Context, Waker};

use embassy_futures::block_on;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    text::{Baseline, Text},
};
use embedded_hal::i2c::ErrorKind;
use ssd13xx::{
    AsyncDisplay, AsyncScreen, Canvas, Display, Error, PackedFont, Rotation, Screen, TestPicture,
    bus::{self, Address},
    panel::{Bus, Ssd1306_128x64},
    setting::Brightness,
    sim::{Fault, Glass, HalError, Module, Picture},
};

use crate::{
    buses::{show, test_picture},
    support::{QuirkyI2c, Small1306, Small1327, Subject, WRITE_FAILED, lit},
};

fn a_module_is_found_at_either_address_however_late_it_listens<P: Subject>() {
    for (address, late_ms) in [Address::X3C, Address::X3D].into_iter().flat_map(|at| [(at, 0), (at, 450)]) {
        let modules = [(); 2].map(|()| Module::new(P::GLASS).with_address(address));
        let [powered, reset] = [
            modules[0].clone().with_start_delay_ms(late_ms),
            modules[1].clone().with_reset_delay_ms(late_ms / 3),
        ];
        let mut blocking = Display::new(bus::I2c::new(powered.i2c()), P::default());
        let mut asynch = AsyncDisplay::new(bus::I2c::new(reset.i2c()), P::default())
            .with_reset(reset.reset())
            .with_vdd(reset.vdd())
            .with_vcc(reset.vcc());
        let Ok(()) = TestPicture::new().draw(&mut blocking).and(TestPicture::new().draw(&mut asynch));
        assert_eq!(blocking.find_and_init(&mut powered.delay()), Ok(address));
        assert_eq!(block_on(asynch.find_and_init(&mut reset.delay())), Ok(address));
        assert_eq!((blocking.refresh(), block_on(asynch.refresh())), (Ok(()), Ok(())));
        for module in modules {
            module.picture().assert_matches(test_picture::<P>());
            module.assert_no_violations();
        }
    }
}
test_on!(a_module_is_found_at_either_address_however_late_it_listens: Small1306 Small1327);

#[test]
fn where_nothing_answers_it_says_so_and_can_be_tried_again() {
    let module = Module::new(Small1306::GLASS).with_address(Address::X3D).with_start_delay_ms(800);
    let mut display = Display::new(bus::I2c::new(module.i2c()), Small1306);
    assert_eq!(display.find_and_init(&mut module.delay()), Err(Error::NoAnswer));
    assert_eq!((module.elapsed().as_millis(), module.take_traffic().transfers), (502, 6));
    assert_eq!(display.interface().last_error(), Some(&HalError::NoAcknowledge));
    assert_eq!(display.find_and_init(&mut module.delay()), Ok(Address::X3D));
    assert!(module.is_lit());
}

/// The outcome of `find_and_init`, blocking and async alike, with the HAL's error and the number of writes.
fn find_behind(hal: impl Fn() -> QuirkyI2c) -> (Result<Address, Error>, Option<ErrorKind>, usize) {
    let [one, other] = [hal(), hal()];
    let mut delays = [one.module.delay(), other.module.delay()];
    let mut blocking = Display::new(bus::I2c::new(one), Ssd1306_128x64);
    let mut asynch = AsyncDisplay::new(bus::I2c::new(other), Ssd1306_128x64);
    let outcome = blocking.find_and_init(&mut delays[0]);
    assert_eq!(block_on(asynch.find_and_init(&mut delays[1])), outcome);
    let cause = blocking.interface_mut().take_error();
    assert_eq!(asynch.interface_mut().take_error(), cause);
    (outcome, cause, blocking.release().0.release().transfers)
}

#[test]
fn a_module_that_answered_is_not_reported_missing() {
    for address in [Address::X3C, Address::X3D] {
        let hal = || QuirkyI2c::on(Module::new(Glass::SSD1306_128X64).with_address(address));
        let (outcome, cause, _) = find_behind(|| QuirkyI2c { longest_write: 32, ..hal() });
        assert_eq!((outcome, cause), (Err(WRITE_FAILED), Some(ErrorKind::Overrun)));

        // The silence of the other address is no error.
        let (outcome, cause, _) = find_behind(hal);
        assert_eq!((outcome, cause), (Ok(address), None));
    }
}

#[test]
fn a_stuck_bus_is_given_up_soon_and_named_as_far_as_the_hal_does() {
    for (kind, expected) in [(ErrorKind::ArbitrationLoss, WRITE_FAILED), (ErrorKind::Other, Error::NoAnswer)]
    {
        let hal =
            || QuirkyI2c { stuck_with: Some(kind), ..QuirkyI2c::on(Module::new(Glass::SSD1306_128X64)) };
        assert_eq!(find_behind(hal), (Err(expected), Some(kind), 6));

        let stuck = hal();
        let mut delay = stuck.module.delay();
        let mut display = Display::new(bus::I2c::new(stuck), Ssd1306_128x64);
        assert_eq!(display.init(&mut delay), Err(WRITE_FAILED));
        assert_eq!(display.release().0.release().transfers, 3);
    }
}

#[test]
fn a_slow_board_starts_behind_a_hal_that_calls_silence_other() {
    for ms in [170, 280, 500] {
        let module = || Module::new(Glass::SSD1306_128X64).with_address(Address::X3D).with_start_delay_ms(ms);
        let hal = || QuirkyI2c { silence: ErrorKind::Other, ..QuirkyI2c::on(module()) };
        assert_eq!(find_behind(hal).0, Ok(Address::X3D));
    }
}

#[test]
fn init_at_the_wrong_address_points_at_the_address() {
    let module = Module::new(Glass::SSD1306_128X64).with_address(Address::X3D);
    let error =
        Display::new(bus::I2c::new(module.i2c()), Ssd1306_128x64).init(&mut module.delay()).unwrap_err();
    assert_eq!(error, WRITE_FAILED);
    assert!(error.to_string().contains("that it is at this address"), "{error}");
}

#[test]
fn spi_without_a_chip_select_survives_a_fault_or_a_dropped_future_at_any_byte() {
    for cut in 0..120 {
        let module = Module::new(Small1306::GLASS);
        let interface = || bus::SpiWithoutCs::new(module.spi_bus(), module.dc());
        show::<Small1306>(&module, interface());
        module.assert_no_violations();

        let mut display = AsyncDisplay::new(interface(), Small1306);
        block_on(display.init(&mut module.delay())).unwrap();
        let Ok(()) = TestPicture::new().draw(&mut display);
        if cut % 2 == 0 {
            module.inject(Fault::Bus { after_bytes: cut / 2 });
            assert_eq!(block_on(display.flush()).is_err(), module.heal());
        } else {
            let mut flush = std::pin::pin!(display.flush());
            (0..cut / 2).any(|_| flush.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
        }
        block_on(display.flush()).unwrap();
        module.picture().assert_matches(test_picture::<Small1306>());
    }
}

const SMALL: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);

fn greet(canvas: &mut impl Canvas) {
    let next = canvas.draw_text(&SMALL, "H", Point::zero(), BinaryColor::On.into());
    canvas.draw_formatted(&SMALL, 1, next, BinaryColor::On.into());
}

fn greeting(size: Size) -> Picture {
    let mut picture = Picture::new(size);
    let Ok(_) =
        Text::with_baseline("H1", Point::zero(), MonoTextStyle::new(&FONT_6X10, Gray4::WHITE), Baseline::Top)
            .draw(&mut picture);
    picture
}

/// The same calls through either trait.
macro_rules! use_screen {
    ($screen:expr, $module:expr $(, $await:tt)?) => {{
        let (screen, module, delay) = ($screen, $module, &mut $module.delay());
        screen.init(delay)$(.$await)??;
        greet(screen);
        screen.flush()$(.$await)??;
        module.picture().assert_matches(greeting(screen.size()));
        assert!(screen.read_pixel(Point::new(0, 2)) == Some(BinaryColor::On.into()));
        screen.set(Brightness::Dimmer)$(.$await)??;
        assert_eq!(module.registers().contrast(), 1);
        screen.set_contrast(77)$(.$await)??;
        screen.sleep(delay)$(.$await)??;
        assert!(!module.is_lit());
        screen.wake(delay)$(.$await)??;
        assert_eq!((module.is_lit(), module.registers().contrast()), (true, 77));
        screen.set_rotation(Rotation::Deg180)$(.$await)??;
        assert_eq!(screen.rotation(), Rotation::Deg180);
        screen.power_down(delay)$(.$await)??;
        assert_eq!(screen.flush()$(.$await)?, Err(Error::NotInitialized));
        Ok(())
    }};
}

#[test]
fn one_helper_takes_every_display_that_holds_a_picture() -> Result<(), Error> {
    fn blocking(screen: &mut impl Screen, module: &Module) -> Result<(), Error> {
        use_screen!(screen, module)
    }
    async fn asynch(
        screen: &mut impl AsyncScreen<Color = BinaryColor>,
        module: &Module,
    ) -> Result<(), Error> {
        use_screen!(screen, module, await)
    }
    let [mono, gray] = [Small1306::GLASS, Small1327::GLASS].map(Module::new);
    blocking(&mut Display::new(gray.interface(Bus::Spi), Small1327).with_shadow(), &gray)?;
    blocking(&mut Display::new(mono.interface(Bus::I2c), Small1306).with_console(&FONT_6X10), &mono)?;
    fn sendable<T: Send>(future: T) -> T {
        future
    }
    block_on(sendable(asynch(&mut AsyncDisplay::new(bus::I2c::new(mono.i2c()), Small1306), &mono)))
}

#[test]
fn a_scene_may_end_in_text_or_in_nothing() -> Result<(), Error> {
    let (module, display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let mut strips = Display::from_strips(display.release().0, Ssd1306_128x64);
    assert_eq!(
        strips.draw_strips(|_| -> () { panic!("there is no scene before init") }),
        Err(Error::NotInitialized)
    );
    strips.init(&mut module.delay())?;
    let text = Text::with_baseline(
        "H1",
        Point::zero(),
        MonoTextStyle::new(&FONT_6X10, BinaryColor::On),
        Baseline::Top,
    );
    for way in 0..4 {
        strips.draw_strips(|_| Ok(()))?;
        match way {
            0 => strips.draw_strips(|strip| text.draw(strip)),
            1 => strips.draw_strips(|strip| strip.draw_text(&SMALL, "H1", Point::zero(), BinaryColor::On)),
            #[expect(clippy::map_collect_result_unit, reason = "CHANGELOG.md names this annotation")]
            2 => strips.draw_strips(|strip| {
                [text].iter().map(|text| text.draw(strip).map(drop)).collect::<Result<(), _>>()
            }),
            _ => strips.draw_strips(greet),
        }?;
        module.picture().assert_matches(greeting(strips.size()));
    }
    Ok(())
}
