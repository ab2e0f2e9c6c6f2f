//! What users' own types and tasks need of ours.

use embedded_graphics::mono_font::ascii::FONT_6X10;
use ssd13xx::{
    AsyncDisplay, Display, Error, PolledDisplay, Rotation,
    buffer::{Console, Frame, Shadow, Shadowed, Strips},
    panel::{Bus, Ssd1306_96x16, Ssd1327_128x96},
    sim::{Glass, Interface, Module},
};

type Small = Ssd1306_96x16;

#[test]
fn debug_output_has_the_state_and_no_pixels() {
    let module = Module::new(Glass::SSD1306_96X16);
    let interface = || module.interface(Bus::I2c);

    let console = AsyncDisplay::new(interface(), Ssd1306_96x16).with_mirrored(true).with_console(&FONT_6X10);
    assert_eq!(format!("{console:?}"), "AsyncDisplay { rotation: Deg0, mirrored: true, .. }");
    assert_eq!(format!("{:?}", Frame::<Small>::new()), "Frame { size: Size { width: 96, height: 16 }, .. }");
    assert_eq!(
        format!("{:?}", PolledDisplay::new(Display::new(interface(), Ssd1306_96x16))),
        "PolledDisplay { size: Size { width: 96, height: 16 }, awake: true, .. }"
    );
    assert_eq!(format!("{:?}", Shadow::<Small>::new()), "Shadow { .. }");

    let mut strips = Display::from_strips(interface(), Ssd1306_96x16).with_rotation(Rotation::Deg90);
    strips.init(&mut module.delay()).unwrap();
    assert_eq!(format!("{strips:?}"), "Display { rotation: Deg90, mirrored: false, .. }");
    let drawn = strips.draw_strips(|strip| {
        assert_eq!(format!("{strip:?}"), format!("Strip {{ area: {:?}, .. }}", strip.area()));
        Ok(())
    });
    assert_eq!(drawn, Ok(()));
}

#[test]
fn displays_and_their_futures_can_move_between_threads() {
    fn send<T: Send>(value: T) -> T {
        value
    }
    let module = Module::new(Glass::SSD1327_128X96);
    let mut display =
        send(AsyncDisplay::new(ssd13xx::bus::I2c::new(module.i2c()), Ssd1327_128x96).with_shadow());
    let mut delay = module.delay();
    let init = send(display.init(&mut delay));
    std::thread::scope(|scope| scope.spawn(|| embassy_futures::block_on(init)).join().unwrap()).unwrap();
    assert!(module.is_lit());
}

/// These hold if they compile.
const _: () = {
    const fn crosses_threads<T: Send + Sync + 'static>() {}

    crosses_threads::<Error>();
    crosses_threads::<Module>();
    crosses_threads::<Display<Interface, Small>>();
    crosses_threads::<Display<Interface, Small, Strips<Small>>>();
    crosses_threads::<Display<Interface, Small, Console<Small>>>();
    crosses_threads::<Display<Interface, Small, ssd13xx::buffer::PackedConsole<Small>>>();
    crosses_threads::<PolledDisplay<Interface, Small>>();
    crosses_threads::<AsyncDisplay<Interface, Small, Shadowed<Small>>>();
    crosses_threads::<ssd13xx::AsyncStaticDisplay<Interface, Small>>();
};
