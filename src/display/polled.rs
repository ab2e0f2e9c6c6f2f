//! The display for a main loop that must not wait.

use core::fmt;

use display_interface::WriteOnlyDataCommand;
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
};

use super::{ControlPins, Display, Pins, perform::perform};
use crate::{
    Error, Progress,
    buffer::{Frame, WholeBuffer},
    draw::{Canvas, Sealed, View, draw_target_methods, inherent_methods},
    panel::{ColorOf, Panel},
    sequence::Poller,
    setting::{Contrast, DisplayOn, Inverted, Setting},
};

/// A [`Display`] that never makes your main loop wait.
///
/// You draw, change settings, and say whether the screen should be awake. None of that sends anything. In each turn of
/// your loop you then call [`poll`](Self::poll), which sends a few bytes and returns. In that way it starts the module,
/// sends your changes, puts the screen to sleep and wakes it, repairs it after an error, and finds it if it is plugged
/// in later.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{Canvas, Display, PolledDisplay, bus, panel};
/// # use embedded_hal::delay::DelayNs;
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let i2c = module.i2c();
/// # let milliseconds = || module.elapsed().as_millis() as u32;
/// # let scan_keys = || module.delay().delay_ms(1);
///
/// let mut display = PolledDisplay::new(Display::new(bus::I2c::new(i2c), panel::Ssd1306_128x64));
/// display.fill_circle(Point::new(44, 12), 40, BinaryColor::On);
/// loop {
///     scan_keys();
///     if let Err(error) = display.poll(milliseconds(), 32) {
///         println!("{error}");
///     }
/// #   if module.is_lit() || milliseconds() > 500 { break }
/// }
/// # assert_eq!(module.picture().level(64, 32), Some(15));
/// # module.assert_no_violations();
/// ```
///
/// [The recipe](crate::manual::products#a-main-loop-that-never-waits) says when to choose it.
#[doc(alias("non-blocking", "nonblocking"))]
pub struct PolledDisplay<DI, P: Panel, B = Frame<P>, W = Pins> {
    display: Display<DI, P, B, W>,
    poller: Poller,
}

impl<DI: WriteOnlyDataCommand, P: Panel, B: WholeBuffer<P>, W: ControlPins> PolledDisplay<DI, P, B, W> {
    /// Takes a display with a framebuffer, together with its options, its settings and its picture. This sends nothing.
    ///
    /// The display may be new, started, asleep or powered down. If it is scrolling, `poll` stops the scroll.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(display: Display<DI, P, B, W>) -> Self {
        Self { display, poller: Poller::new() }
    }

    /// Brings the module one step nearer to what you have asked for, and returns without waiting.
    ///
    /// It returns [`Progress::Done`] when the screen shows the framebuffer with every setting, or has finished going to
    /// sleep. It then sends nothing until you change something. You may draw between any two calls, and every part of
    /// the screen still gets its turn. A dark screen is lit only after its picture has been sent.
    ///
    /// # The clock
    ///
    /// `now_ms` is a count of milliseconds that wraps from `u32::MAX` to 0. Read it anew for each call. It may advance
    /// in steps of any size, and you may call as seldom as you like. The module's waits then take longer, but never less
    /// time than they should.
    ///
    /// # The budget
    ///
    /// One call sends at most `max_bytes`. That counts commands, pixels, and the two bytes that I2C adds to each write.
    /// At 400 kHz, 32 bytes take less than 0.8 ms. The padding of 3-wire SPI is not counted.
    ///
    /// The smallest budget is 9 bytes. On the SSD1327 it is 11 bytes, or 12 if the panel's width or column offset is
    /// odd. A smaller number counts as that.
    ///
    /// # Errors
    ///
    /// It returns [`Error::Bus`] or a pin's error once for each try that fails. Just keep calling it.
    ///
    /// One failed transfer is repaired without a blink. After two in a row, after a pin's error, or after a failure
    /// while the module starts, the module counts as unplugged. It is then tried at most five times a second, and gets
    /// the whole start-up when it answers. If it should be asleep, it is not lit on the way.
    pub fn poll(&mut self, now_ms: u32, max_bytes: usize) -> Result<Progress, Error> {
        let Display { interface, pins, state } = &mut self.display;
        self.poller.poll::<P, B, W>(state, now_ms, max_bytes, |action| perform(action, interface, pins, drop))
    }

    /// Says whether the screen should be awake, which it should at first.
    ///
    /// `poll` then does the same as [`Display::sleep`] or [`Display::wake`]. What you draw or set while the screen is
    /// asleep is sent when it wakes. You may repeat this call in every turn, and the same goes for the setters below.
    pub fn set_awake(&mut self, awake: bool) {
        self.poller.wishes.awake = awake;
    }

    /// Switches the screen on or off, and leaves the supplies on. See [`Display::set_display_on`].
    pub fn set_display_on(&mut self, on: bool) {
        self.set_valid(DisplayOn(on));
    }

    /// Sets the contrast, which is how bright the lit pixels are. See [`Display::set_contrast`].
    pub fn set_contrast(&mut self, contrast: u8) {
        self.set_valid(Contrast(contrast));
    }

    /// Shows the picture inverted, or normally again. The framebuffer does not change.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.set_valid(Inverted(inverted));
    }

    /// Changes one of the settings in [`setting`](crate::setting).
    ///
    /// With a [`Lock`](crate::setting::Lock), the controller may be unlocked between two calls of `poll`, but it is
    /// locked whenever `poll` has returned `Done`.
    ///
    /// # Errors
    ///
    /// It returns [`Error::OutOfRange`] and changes nothing if the controller does not accept the value.
    pub fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error> {
        self.poller.wishes.set(&mut self.display.state, setting)
    }

    /// Asks `poll` to rewrite every setting and the whole picture, as [`Display::refresh`] does.
    ///
    /// While the picture does not change, `poll` sends nothing, and so it cannot notice that the screen was unplugged.
    /// Call this every few seconds to cover that case. If the screen is asleep, the refresh happens when it wakes.
    pub fn request_refresh(&mut self) {
        self.poller.wishes.refresh = true;
    }

    /// Gives the display back, for the calls that this type lacks. This sends nothing.
    ///
    /// The display keeps everything that you have drawn and set, and its next flush sends what `poll` had not. If `poll`
    /// had not returned `Done` yet, its work counts as [a failed call](crate::manual::guarantees#after-a-failed-call).
    /// So repeat `init`, `sleep` or `wake` if it was in the middle of one.
    #[must_use]
    #[inline]
    pub fn release(mut self) -> Display<DI, P, B, W> {
        self.poller.wishes.leave_to_the_repair(&mut self.display.state);
        self.display
    }

    /// For a setting that takes every value.
    fn set_valid(&mut self, setting: impl Setting<P>) {
        let _ = self.set(setting);
    }
}

/// The commonest drawing methods, which work without importing [`Canvas`].
impl<DI, P: Panel, B: WholeBuffer<P>, W> PolledDisplay<DI, P, B, W> {
    inherent_methods!();
}

/// The size of the picture. At 90 and 270 degrees, the panel's width and height are swapped.
impl<DI, P: Panel, B: WholeBuffer<P>, W> OriginDimensions for PolledDisplay<DI, P, B, W> {
    fn size(&self) -> Size {
        self.display.size()
    }
}

/// Reads a pixel from the framebuffer, whether or not it has been sent.
impl<DI, P: Panel, B: WholeBuffer<P>, W> GetPixel for PolledDisplay<DI, P, B, W> {
    type Color = ColorOf<P>;

    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.display.pixel(point)
    }
}

/// Drawing only changes the framebuffer, as it does on a [`Display`].
impl<DI, P: Panel, B: WholeBuffer<P>, W> DrawTarget for PolledDisplay<DI, P, B, W> {
    type Color = ColorOf<P>;

    draw_target_methods!();

    fn clear(&mut self, color: ColorOf<P>) -> Result<(), Self::Error> {
        self.poller.wishes.pixels = true;
        self.display.clear(color)
    }
}

impl<DI, P: Panel, B: WholeBuffer<P>, W> Canvas for PolledDisplay<DI, P, B, W> {}

impl<DI, P: Panel, B: WholeBuffer<P>, W> Sealed for PolledDisplay<DI, P, B, W> {
    type CanvasSurface = Frame<P>;

    fn view_of(polled: &mut Self) -> View<'_, Frame<P>> {
        polled.poller.wishes.pixels = true;
        Sealed::view_of(&mut polled.display)
    }
}

impl<DI, P: Panel, B: WholeBuffer<P>, W> fmt::Debug for PolledDisplay<DI, P, B, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolledDisplay")
            .field("display", &self.display)
            .field("awake", &self.poller.wishes.awake)
            .finish_non_exhaustive()
    }
}
