//! The panels under test: the crate's own, and a small one for each chip, on which a fault at every
//! byte is quick to try.

use embedded_graphics::pixelcolor::Gray4;
use ssd13xx::{
    AsyncDisplay, ControlPins, Display, Error,
    buffer::FrameBuffer,
    controller::*,
    panel::{self, ComWiring, Panel, Profile},
    setting::{Dim, Direction, Fade, GrayTable, Lock, Scroll, Zoom},
    sim::{Chip, Glass, Interface},
};

use super::{Call, QuirkyDelay};

pub trait Subject:
    Panel<Controller: Controller<Color: From<Gray4> + Into<Gray4> + std::fmt::Debug>> + Default
{
    const GLASS: Glass;
    /// A call of each kind that only some chips have.
    const SPECIAL: &[Call];

    fn special<B: FrameBuffer<Self>, W: ControlPins>(
        display: &mut Display<Interface, Self, B, W>,
        call: Call,
        delay: &mut QuirkyDelay,
    ) -> Result<(), Error>;

    async fn special_async<B: FrameBuffer<Self>, W: ControlPins>(
        display: &mut AsyncDisplay<Interface, Self, B, W>,
        call: Call,
        delay: &mut QuirkyDelay,
    ) -> Result<(), Error>;
}

pub const SQUARES: GrayTable = GrayTable::Custom([1, 2, 3, 5, 7, 10, 13, 17, 22, 27, 33, 39, 46, 54, 63]);

macro_rules! subject {
    ($panel:ty, $glass:expr) => {
        subject!($panel, $glass, |_display, _delay| []);
    };
    ($panel:ty, $glass:expr, SSD1305) => {
        subject!($panel, $glass, |display, _delay| [
            Call::StartScroll, Call::StartScroll => display.start_scroll(Scroll::vertical(Ssd1305Speed::Frames2, 1)),
            Call::StopScroll, Call::StopScroll => display.stop_scroll(),
            Call::Dim(Dim::Contrast(9)), Call::Dim(dim) => display.set(dim),
        ]);
    };
    ($panel:ty, $glass:expr, effects at $speed:expr) => {
        subject!($panel, $glass, |display, _delay| [
            Call::StartScroll, Call::StartScroll => display.start_scroll(Scroll::horizontal(Direction::Left, $speed)),
            Call::StopScroll, Call::StopScroll => display.stop_scroll(),
            Call::Fade(Fade::Blink { frames: 24 }), Call::Fade(fade) => display.set(fade),
            Call::Zoom(true), Call::Zoom(on) => display.set(Zoom(on)),
        ]);
    };
    ($panel:ty, $glass:expr, SSD1309) => {
        subject!($panel, $glass, |display, _delay| [
            Call::StartScroll, Call::StartScroll =>
                display.start_scroll(Scroll::diagonal(Direction::Right, Ssd1309Speed::Frames2, 3)),
            Call::StopScroll, Call::StopScroll => display.stop_scroll(),
            Call::Lock(true), Call::Lock(on) => display.set(Lock(on)),
        ]);
    };
    ($panel:ty, $glass:expr, SSD1327) => {
        subject!($panel, $glass, |display, delay| [
            Call::StartScroll, Call::StartScroll =>
                display.start_scroll(Scroll::horizontal(Direction::Right, Ssd1327Speed::Frames2)),
            Call::StopScroll, Call::StopScroll => display.stop_scroll(),
            Call::Lock(true), Call::Lock(on) => display.set(Lock(on)),
            Call::DeepSleep, Call::DeepSleep => display.deep_sleep(delay),
            Call::Gray(SQUARES), Call::Gray(table) => display.set(table),
        ]);
    };
    ($panel:ty, $glass:expr, |$display:ident, $delay:ident| [$($sample:expr, $pattern:pat => $call:expr,)*]) => {
        impl Subject for $panel {
            const GLASS: Glass = $glass;
            const SPECIAL: &[Call] = &[$($sample),*];

            fn special<B: FrameBuffer<Self>, W: ControlPins>(
                $display: &mut Display<Interface, Self, B, W>,
                call: Call,
                $delay: &mut QuirkyDelay,
            ) -> Result<(), Error> {
                $(if let $pattern = call { return $call; })*
                panic!("this chip has no {call:?}")
            }

            async fn special_async<B: FrameBuffer<Self>, W: ControlPins>(
                $display: &mut AsyncDisplay<Interface, Self, B, W>,
                call: Call,
                $delay: &mut QuirkyDelay,
            ) -> Result<(), Error> {
                $(if let $pattern = call { return $call.await; })*
                panic!("this chip has no {call:?}")
            }
        }
    };
}

macro_rules! own_panel {
    ($name:ident: $chip:ident = $profile:expr, on $glass:expr $(, $($special:tt)*)?) => {
        #[derive(Default)]
        pub struct $name;

        impl Panel for $name {
            type Controller = $chip;
            type Memory = ssd13xx::memory!(Self);
            const PROFILE: Profile<$chip> = $profile;
        }

        subject!($name, $glass $(, $($special)*)?);
    };
}

own_panel!(Small1305: Ssd1305 = Profile::new(20, 16).with_column_offset(110),
    on Glass::new(Chip::Ssd1305, 20, 16).with_first_segment(2), SSD1305);
own_panel!(Small1306: Ssd1306 = Profile::new(17, 20).with_column_offset(34),
    on Glass::new(Chip::Ssd1306, 17, 20).with_first_segment(77), effects at Ssd1306Speed::Frames2);
own_panel!(Small1306B: Ssd1306B = Profile::new(16, 16),
    on Glass::new(Chip::Ssd1306B, 16, 16).with_first_segment(112), effects at Ssd1315Speed::Frames2);
own_panel!(Small1309: Ssd1309 = Profile::new(18, 16).with_row_offset(5).with_com_wiring(ComWiring::SequentialSwapped),
    on Glass::new(Chip::Ssd1309, 18, 16).with_first_segment(110).with_first_line(5)
        .with_com_wiring(ComWiring::SequentialSwapped), SSD1309);
own_panel!(Small1315: Ssd1315 = Profile::new(12, 24).with_com_wiring(ComWiring::AlternativeSwapped),
    on Glass::new(Chip::Ssd1315, 12, 24).with_first_segment(116).with_com_wiring(ComWiring::AlternativeSwapped),
    effects at Ssd1315Speed::Frames2);
own_panel!(Small1327: Ssd1327 = Profile::new(8, 16).with_column_offset(120).with_row_offset(32),
    on Glass::new(Chip::Ssd1327, 8, 16).with_first_line(32), SSD1327);
own_panel!(Small1106: Sh1106 = Profile::new(21, 9).with_column_offset(2),
    on Glass::new(Chip::Sh1106, 21, 9).with_first_segment(109));
// Off the centre along both axes.
own_panel!(Small1107: Sh1107 = Profile::new(19, 16).with_column_offset(5).with_row_offset(24),
    on Glass::new(Chip::Sh1107, 19, 16).with_first_line(104).with_first_segment(24));
// The chip's GPIO pin switches the panel supply.
own_panel!(Gpio1309: Ssd1309 = Profile::new(10, 16).with_supply_on_gpio(),
    on Glass::new(Chip::Ssd1309, 10, 16).with_first_segment(118).with_supply_on_gpio(), SSD1309);
own_panel!(Gpio1327: Ssd1327 = Profile::new(6, 16).with_supply_on_gpio(),
    on Glass::new(Chip::Ssd1327, 6, 16).with_first_segment(122).with_supply_on_gpio(), SSD1327);
// The glass begins in the middle of a RAM byte: one way round, and both.
own_panel!(Odd1327: Ssd1327 = Profile::new(127, 17).with_com_wiring(ComWiring::Sequential),
    on Glass::new(Chip::Ssd1327, 127, 17).with_first_segment(1).with_com_wiring(ComWiring::Sequential), SSD1327);
own_panel!(Shifted1327: Ssd1327 = Profile::new(50, 19).with_column_offset(3),
    on Glass::new(Chip::Ssd1327, 50, 19).with_first_segment(75), SSD1327);
own_panel!(Wide1305: Ssd1305 = Profile::new(132, 61), on Glass::new(Chip::Ssd1305, 132, 61), SSD1305);

subject!(panel::Sh1106_128x64, Glass::SH1106_128X64);
subject!(panel::Sh1107_64x128, Glass::SH1107_64X128);
subject!(panel::Sh1107_128x128, Glass::SH1107_128X128);
subject!(panel::Ssd1305_128x32, Glass::SSD1305_128X32);
subject!(panel::Ssd1305_128x64, Glass::SSD1305_128X64);
subject!(panel::Ssd1306_64x32, Glass::SSD1306_64X32);
subject!(panel::Ssd1306_64x48, Glass::SSD1306_64X48);
subject!(panel::Ssd1306_72x40, Glass::SSD1306_72X40);
subject!(panel::Ssd1306_96x16, Glass::SSD1306_96X16);
subject!(panel::Ssd1306_128x32, Glass::SSD1306_128X32);
subject!(panel::Ssd1306_128x64, Glass::SSD1306_128X64, effects at Ssd1306Speed::Frames2);
subject!(panel::Ssd1309_128x64, Glass::SSD1309_128X64);
subject!(panel::Ssd1309_128x64_242, Glass::SSD1309_128X64_242);
subject!(panel::Ssd1315_128x64, Glass::SSD1315_128X64);
subject!(panel::Ssd1327_96x96, Glass::SSD1327_96X96);
subject!(panel::Ssd1327_128x96, Glass::SSD1327_128X96, SSD1327);
subject!(panel::Ssd1327_128x128, Glass::SSD1327_128X128);
subject!(panel::Ssd1327_128x128_Zjy, Glass::SSD1327_128X128_ZJY);

/// Makes a module of tests, one for each panel, out of the generic function of the same name.
macro_rules! test_on {
    (every_module: $test:ident) => {
        test_on!($test: Ssd1306_128x64 Ssd1327_128x96; Sh1106_128x64 Ssd1305_128x32 Ssd1305_128x64 Ssd1306_64x32
            Ssd1306_64x48 Ssd1306_72x40 Ssd1306_96x16 Ssd1306_128x32 Ssd1309_128x64 Ssd1309_128x64_242
            Ssd1315_128x64 Ssd1327_96x96 Ssd1327_128x128 Ssd1327_128x128_Zjy Sh1107_64x128 Sh1107_128x128);
    };
    (every_chip: $test:ident) => {
        test_on!($test: Small1306 Small1327; Small1305 Small1306B Small1309 Small1315 Small1106 Small1107 Gpio1309 Gpio1327);
    };
    (every_layout: $test:ident) => {
        test_on!($test: Small1306 Shifted1327; Ssd1306_128x64 Ssd1306_64x48 Wide1305 Ssd1327_96x96 Ssd1327_128x96 Odd1327 Small1107);
    };
    // Those after the semicolon are only in the sweeps.
    ($test:ident: $($sample:ident)*; $($other:ident)*) => {
        in_scope!({ test_on!($test: $($sample)*); } else { test_on!($test: $($sample)* $($other)*); });
    };
    ($test:ident: $($panel:ident)*) => {
        #[allow(non_snake_case)]
        mod $test {
            #[allow(unused_imports)]
            use {ssd13xx::panel::*, $crate::support::*};
            $(
                #[test]
                fn $panel() {
                    super::$test::<$panel>();
                }
            )*
        }
    };
}
