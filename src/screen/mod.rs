//! One bound for any display, whatever its bus, panel, buffer and pins.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_graphics_core::{geometry::Point, image::GetPixel};

use crate::{
    AsyncDisplay, Canvas, ControlPins, Display, Error, Progress, Rotation, buffer::WholeBuffer, panel::Panel,
    setting::Setting,
};

/// Declares a trait and implements it for a display, with each call handed on to the display's own.
macro_rules! screen {
    ($(#[$attribute:meta])* $screen:ident for $display:ident on $interface:ident, $delay:path, $returns:ident) => {
        screen!($(#[$attribute])* $screen for $display on $interface, $returns {
            init(delay: &mut impl $delay) -> ();
            flush() -> ();
            flush_some(max_bytes: usize) -> Progress;
            refresh() -> ();
            sleep(delay: &mut impl $delay) -> ();
            wake(delay: &mut impl $delay) -> ();
            power_down(delay: &mut impl $delay) -> ();
            set_display_on(on: bool) -> ();
            set_contrast(contrast: u8) -> ();
            set_inverted(inverted: bool) -> ();
            set_rotation(rotation: Rotation) -> ();
            set(setting: impl Setting<Self::Panel>) -> ();
        });
    };
    ($(#[$attribute:meta])* $screen:ident for $display:ident on $interface:ident, $returns:ident {
        $($call:ident($($argument:ident: $type:ty)?) -> $output:ty;)*
    }) => {
        $(#[$attribute])*
        pub trait $screen: Canvas {
            /// The display's panel.
            type Panel: Panel;

            $(
                #[doc = concat!("As [`Display::", stringify!($call), "`].")]
                fn $call(&mut self $(, $argument: $type)?) -> $returns!($output);
            )*

            /// As [`Display::rotation`].
            fn rotation(&self) -> Rotation;

            /// What was drawn at `point`, flushed or not; `None` off the screen.
            fn read_pixel(&self, point: Point) -> Option<Self::Color>;
        }

        #[diagnostic::do_not_recommend]
        impl<DI: $interface, P: Panel, B: WholeBuffer<P>, W: ControlPins> $screen for $display<DI, P, B, W> {
            type Panel = P;

            $(
                fn $call(&mut self $(, $argument: $type)?) -> $returns!($output) {
                    Self::$call(self $(, $argument)?)
                }
            )*

            fn rotation(&self) -> Rotation {
                Self::rotation(self)
            }

            fn read_pixel(&self, point: Point) -> Option<Self::Color> {
                self.pixel(point)
            }
        }
    };
}

macro_rules! at_once {
    ($output:ty) => { Result<$output, Error> };
}

macro_rules! in_a_future {
    ($output:ty) => { impl Future<Output = Result<$output, Error>> };
}

screen! {
    /// Any [`Display`] that holds a picture, which is any but one made with `from_strips`. Sealed.
    ///
    /// It is a [`Canvas`], and so a draw target that cannot fail. Leave out `Color` for a helper that
    /// takes mono and grey panels alike, and make its colours with `BinaryColor::On.into()`.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    /// use ssd13xx::{Error, Screen};
    ///
    /// fn show_level(screen: &mut impl Screen<Color = BinaryColor>, percent: u32) -> Result<(), Error> {
    ///     let bar = Size::new(screen.size().width * percent / 100, 8);
    ///     screen.clear(BinaryColor::Off)?;
    ///     screen.fill_solid(&Rectangle::new(Point::zero(), bar), BinaryColor::On)?;
    ///     screen.flush()
    /// }
    /// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
    /// # let mut display = ssd13xx::Display::new(ssd13xx::bus::I2c::new(module.i2c()), ssd13xx::panel::Ssd1306_128x64);
    /// # display.init(&mut module.delay())?;
    /// # show_level(&mut display, 50)?;
    /// # assert_eq!([63, 64].map(|x| module.picture().level(x, 0)), [Some(15), Some(0)]);
    /// # Ok::<(), Error>(())
    /// ```
    #[diagnostic::on_unimplemented(
        note = "a `Screen` is a `Display` with a frame; for an `AsyncDisplay` use `AsyncScreen`, and for a strip `Canvas`"
    )]
    Screen for Display on WriteOnlyDataCommand, embedded_hal::delay::DelayNs, at_once
}

screen! {
    /// [`Screen`] for an [`AsyncDisplay`]. Sealed.
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::BinaryColor;
    /// use ssd13xx::{AsyncScreen, Error};
    ///
    /// async fn blank(screen: &mut impl AsyncScreen<Color = BinaryColor>) -> Result<(), Error> {
    ///     screen.clear(BinaryColor::Off)?;
    ///     screen.flush().await
    /// }
    /// ```
    #[diagnostic::on_unimplemented(
        note = "an `AsyncScreen` is an `AsyncDisplay` with a frame; for a `Display` use `Screen`"
    )]
    AsyncScreen for AsyncDisplay on AsyncWriteOnlyDataCommand, embedded_hal_async::delay::DelayNs, in_a_future
}
