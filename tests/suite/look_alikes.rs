//! Each 128x64 mono chip, driven with each other one's panel type.

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, Rotation, TestPicture,
    controller::Ssd1306Speed,
    panel::*,
    setting::{Direction, Fade, Scroll},
    sim::{Chip, Glass, Interface, Module, Picture},
};

use crate::support::{Call, Kind, Rig, Setup::*, Subject};

const SOLD_AS_SSD1306: [Glass; 3] = [Glass::SSD1315_128X64, Glass::SSD1309_128X64, Glass::SH1106_128X64];

/// The picture is the one drawn. On an SH1106 it lies two columns off, beside two of noise.
#[track_caller]
fn assert_shows(module: &Module, glass: Glass, drawn: &Picture, context: impl std::fmt::Debug) {
    let context = format!("{}, {context:?}", glass.name());
    assert!(module.is_lit() && !module.awaits_arguments(), "{context}");
    let (shown, registers) = (module.picture(), module.registers());
    let shift = match (glass.chip(), registers.get(0xA0)) {
        (Chip::Sh1106, Some([0xA1])) => 2,
        (Chip::Sh1106, _) => -2,
        _ => 0,
    };
    for Point { x, y } in shown.bounding_box().points() {
        let level = drawn.level((x + shift) as u32, y as u32);
        assert!(level.is_none() || level == shown.level(x as u32, y as u32), "{context}: {shown:?}");
    }
    if glass.chip() == Chip::Sh1106 && !registers.is_scrolling() {
        assert!(registers.is_pump_on(), "{context}");
    }
}

#[test]
fn a_chip_that_is_sold_as_an_ssd1306_follows_every_call() {
    let kind = Kind::shadow_no_pins::<Ssd1306_128x64>();
    let others = [
        Call::Flush,
        Call::FlushSome(usize::MAX),
        Call::Refresh,
        Call::Sleep,
        Call::TakeOver,
        Call::PowerDown,
    ];
    for (glass, bus) in
        SOLD_AS_SSD1306.into_iter().flat_map(|glass| [Bus::I2c, Bus::Spi].map(|bus| (glass, bus)))
    {
        for &call in Call::SETTERS.iter().chain(Ssd1306_128x64::SPECIAL).chain(&others) {
            let [mut genuine, mut alike] = [Glass::SSD1306_128X64, glass].map(|glass| {
                let rig = Rig::on(Module::new(glass), kind, bus);
                rig.after(&[Noise(1), Do(Call::Init), Noise(2), Do(call)])
            });
            assert!(!alike.module.awaits_arguments(), "{}, {call:?}", glass.name());
            assert_eq!(alike.module.is_lit(), genuine.module.is_lit(), "{}, {call:?}", glass.name());

            let back = match call {
                Call::On(_) => Call::On(true),
                Call::Zoom(_) => Call::Zoom(false),
                Call::PowerDown => Call::Init,
                _ => Call::Wake,
            };
            for rig in [&mut genuine, &mut alike] {
                rig.ok(back);
                // A parser that waits would take the contrast for "display off".
                rig.ok(Call::Contrast(0xAE));
            }
            assert_shows(&alike.module, glass, &genuine.module.picture(), call);
        }
    }
}

fn as_ssd1306(glass: Glass, rotation: Rotation) -> (Module, Display<Interface, Ssd1306_128x64>) {
    let module = Module::new(glass);
    let mut display = Display::new(module.interface(Bus::I2c), Ssd1306_128x64).with_rotation(rotation);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.init(&mut module.delay()).unwrap();
    (module, display)
}

#[test]
fn no_fade_leaves_a_trace_in_a_chip_that_runs_its_argument_as_a_command() {
    let drawn = as_ssd1306(Glass::SSD1306_128X64, Rotation::Deg0).0.picture();
    for glass in [Glass::SSD1309_128X64, Glass::SH1106_128X64] {
        let (module, mut display) = as_ssd1306(glass, Rotation::Deg0);
        let registers = module.registers();
        for frames in (8..=128).step_by(8) {
            for fade in [Fade::Out { frames }, Fade::Blink { frames }] {
                display.set(fade).unwrap();
                assert_eq!(module.registers(), registers, "{fade:?}");
                display.raw_mut(..);
                display.flush().unwrap();
                module.show_frames(300);
                assert_shows(&module, glass, &drawn, fade);

                display.refresh().unwrap();
                assert_eq!(module.registers(), registers, "{fade:?}");
                assert_shows(&module, glass, &drawn, fade);
            }
        }
    }
}

#[test]
fn no_scroll_leaves_a_parser_waiting_and_stopping_it_puts_all_back() {
    let speed = Ssd1306Speed::Frames2;
    let diagonals = (0..64).map(|rows| Scroll::diagonal(Direction::Left, speed, rows));
    let areas = (0..63).map(|top| Scroll::diagonal(Direction::Right, speed, 0).with_vertical_area(top..64));
    let scrolls: Vec<_> =
        diagonals.chain(areas).chain([Scroll::horizontal(Direction::Left, speed)]).collect();
    let drawn = as_ssd1306(Glass::SSD1306_128X64, Rotation::Deg180).0.picture();
    for glass in SOLD_AS_SSD1306 {
        let (module, mut display) = as_ssd1306(glass, Rotation::Deg180);
        display.set_contrast(0xAE).unwrap();
        let registers = module.registers();
        for &scroll in &scrolls {
            display.start_scroll(scroll).unwrap();
            display.set_contrast(0xAE).unwrap();
            assert_shows(&module, glass, &drawn, scroll);
            module.show_frames(4);
            display.stop_scroll().unwrap();
            assert_eq!(module.registers(), registers, "{scroll:?}");
        }
        assert_shows(&module, glass, &drawn, "stopped");
    }
}

/// Under any other wrong name, the glass may stay dark for want of a pump, but RAM takes the picture.
fn another_chip_takes_every_common_call<P: Subject>() {
    let kind = Kind::all_pins::<P>();
    for glass in SOLD_AS_SSD1306.into_iter().chain([Glass::SSD1306_128X64, Glass::SSD1305_128X64]) {
        let mut rig = Rig::on(Module::new(glass).with_external_supply(), kind, Bus::I2c).after(&[Noise(1)]);
        let others = [Call::Refresh, Call::Sleep, Call::Wake, Call::TakeOver, Call::PowerDown, Call::Init];
        let undo = [
            Call::On(true),
            Call::AllOn(false),
            Call::Inverted(false),
            Call::Mirror(false),
            Call::Rotate(Rotation::Deg0),
        ];
        for &call in [Call::Init].iter().chain(&Call::SETTERS).chain(&others).chain(&undo) {
            rig.ok(call);
            assert!(!rig.module.awaits_arguments(), "{}, {call:?}", glass.name());
        }
        let (shown, drawn) = (rig.module.picture(), rig.reference.on_glass());
        let fits = |shift: i32| {
            let same = |at: Point| {
                shown.level((at.x + shift) as u32, at.y as u32) == drawn.level(at.x as u32, at.y as u32)
            };
            drawn.bounding_box().points().filter(|at| (4..124).contains(&at.x)).all(same)
        };
        assert!([0, -2, 2, -4, 4].into_iter().any(fits), "{}: {shown:?}", glass.name());
    }
}
test_on!(another_chip_takes_every_common_call:
    Sh1106_128x64 Ssd1305_128x64 Ssd1306_128x64 Ssd1309_128x64 Ssd1315_128x64);
