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
            /// Powers the module up, and shows what you have drawn, unless you have switched the screen off.
            init(delay: &mut impl $delay) -> ();
            /// Sends the parts of the picture that have changed since the last flush.
            flush() -> ();
            /// Sends up to `max_bytes` of the changes, and returns whether more is left.
            flush_some(max_bytes: usize) -> Progress;
            /// Rewrites every setting and the whole picture, without making the screen blink.
            refresh() -> ();
            /// Puts the screen to sleep, to save power.
            sleep(delay: &mut impl $delay) -> ();
            /// Wakes the screen from sleep, and shows the picture, unless you have switched the screen off.
            wake(delay: &mut impl $delay) -> ();
            /// Switches the module off completely, until the next `init`.
            power_down(delay: &mut impl $delay) -> ();
            /// Switches the screen on or off immediately, and leaves the supplies on.
            set_display_on(on: bool) -> ();
            /// Sets the contrast, which is how bright the lit pixels are.
            set_contrast(contrast: u8) -> ();
            /// Shows the picture inverted, or normally again.
            set_inverted(inverted: bool) -> ();
            /// Rotates the picture, and sends all of it again.
            set_rotation(rotation: Rotation) -> ();
            /// Changes one of the settings in [`setting`](crate::setting).
            set(setting: impl Setting<Self::Panel>) -> ();
        });
    };
    ($(#[$attribute:meta])* $screen:ident for $display:ident on $interface:ident, $returns:ident {
        $($(#[$summary:meta])* $call:ident($($argument:ident: $type:ty)?) -> $output:ty;)*
    }) => {
        $(#[$attribute])*
        pub trait $screen: Canvas {
            /// The display's panel.
            type Panel: Panel;

            $(
                $(#[$summary])*
                #[doc = concat!(" See [`Display::", stringify!($call), "`].")]
                fn $call(&mut self $(, $argument: $type)?) -> $returns!($output);
            )*

            /// Returns the current rotation.
            fn rotation(&self) -> Rotation;

            /// Returns the colour at `point` in the framebuffer, or `None` if the point is outside the screen.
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
    /// Any [`Display`] with a framebuffer. Use it to write a function that works with every bus and panel type.
    ///
    /// Every `Screen` is also a [`Canvas`], and so a `DrawTarget` that cannot fail. To accept both monochrome and grey
    /// panels, leave `Color` out of the bound, and make colours with `BinaryColor::On.into()`. A display from
    /// `from_strips` is not a `Screen`. This trait is sealed.
    ///
    /// `dyn Screen` does not compile, because the trait has generic methods. To choose between displays at run time,
    /// draw on a [`Frame`](crate::buffer::Frame) and copy that to the display, as in [this
    /// recipe](crate::manual::products#two-boards-in-one-firmware). To store either of two displays, put them in an
    /// enum.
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
        note = "a `Screen` is a `Display` with a frame; for an `AsyncDisplay` use `AsyncScreen`, and for a `PolledDisplay` or a strip `Canvas`"
    )]
    Screen for Display on WriteOnlyDataCommand, embedded_hal::delay::DelayNs, at_once
}

screen! {
    /// Any [`AsyncDisplay`] with a framebuffer. This is the async version of [`Screen`], and it is sealed too.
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
