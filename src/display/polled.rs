//! The display for a main loop that must not wait.

use core::{fmt, ops::RangeBounds};

use display_interface::WriteOnlyDataCommand;
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
};

use super::{ControlPins, Display, Pins, perform::perform};
use crate::{
    Error, Progress, Rotation,
    buffer::{Frame, FrameBuffer, HoldsFrame, PolledBuffer, SecondBuffer, WholeBuffer},
    controller::Orientation,
    draw::{self, Canvas, Sealed, View, draw_target_methods, inherent_methods},
    panel::{ColorOf, Panel},
    sequence::{Poller, State},
    setting::{Contrast, DisplayOn, Inverted, Setting},
};

/// A [`Display`] that never makes your main loop wait.
///
/// You draw, change settings, and say whether the screen should be awake. None of that sends anything. In each turn of
/// your loop you then call [`poll`](Self::poll), which sends a few bytes and returns. In that way it starts the module,
/// sends your pictures, and puts the screen to sleep and wakes it. It also brings the screen back after an error, a
/// power dip or electrical noise.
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
///
/// `DI`, `P`, `B` and `W` are those of the display that you gave it. `S` is its second buffer, which you only have to
/// name after [`single_buffered`](Self::single_buffered).
#[doc(alias("non-blocking", "nonblocking"))]
pub struct PolledDisplay<
    DI,
    P: Panel,
    B: WholeBuffer<P> = Frame<P>,
    W = Pins,
    S = <B as HoldsFrame<P>>::Second,
> {
    interface: DI,
    pins: W,
    state: State<P, PolledBuffer<P, B, S>>,
    poller: Poller,
}

impl<DI: WriteOnlyDataCommand, P: Panel, B: WholeBuffer<P>, W: ControlPins> PolledDisplay<DI, P, B, W> {
    /// Takes a display with a framebuffer, together with its options, its settings and its picture. This sends nothing.
    ///
    /// It adds a second buffer, which holds each picture still while it is sent. So you can draw whenever you like, and
    /// the screen never mixes more than two pictures. If the display has a shadow buffer, that memory is used. A
    /// console needs no second buffer, and gets none.
    ///
    /// The display may be new, started, asleep or powered down. If it is scrolling, `poll` stops the scroll.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(display: Display<DI, P, B, W>) -> Self {
        Self::around(display)
    }
}

impl<DI: WriteOnlyDataCommand, P: Panel, B: WholeBuffer<P>, W: ControlPins>
    PolledDisplay<DI, P, B, W, B::FreeSecond>
{
    /// Takes a display as [`new`](Self::new) does, but adds no second buffer, which saves the RAM of one picture.
    ///
    /// Draw only after `poll` has returned [`Progress::Done`]. Otherwise the screen shows parts of several pictures at
    /// once, until you stop drawing. Everything that you clear and redraw is sent again.
    ///
    /// The type of the result is `PolledDisplay<DI, P, Frame<P>, Pins, ()>`. For a display with a shadow buffer, this
    /// is the same as `new`.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn single_buffered(display: Display<DI, P, B, W>) -> Self {
        Self::around(display)
    }
}

impl<DI: WriteOnlyDataCommand, P: Panel, B: WholeBuffer<P>, W: ControlPins, S: SecondBuffer<P, B>>
    PolledDisplay<DI, P, B, W, S>
{
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    fn around(Display { interface, pins, state }: Display<DI, P, B, W>) -> Self {
        Self { interface, pins, state: state.map_buffer(PolledBuffer::new), poller: Poller::new() }
    }

    /// Brings the module one step nearer to what you have asked for, and returns without waiting.
    ///
    /// It returns [`Progress::Done`] when the screen shows your newest drawing with every setting, or has finished
    /// going to sleep. It is safe to stop calling after any `Done`.
    ///
    /// Once a picture has been sent, `poll` takes the next as it stands, and sends the parts that differ. A picture
    /// that you have redrawn unchanged sends nothing. A dark screen is lit only after its picture has been sent.
    ///
    /// # Upkeep
    ///
    /// While the screen is awake, `poll` also looks after it, as the module makers recommend.
    ///
    /// - When nothing has been sent for 100 ms, it sends a no-op. On I2C, that notices a screen that has been unplugged.
    /// - Five seconds after one refresh has ended, it begins the next. That rewrites the registers and the picture
    ///   without a blink, which repairs the effects of a power dip or of noise. If you have set a
    ///   [`Fade`](crate::setting::Fade), it leaves the fade and the zoom alone, because the fade would start again.
    ///
    /// Your own drawing and settings go first. If they keep a refresh waiting for a second, it takes every fourth call
    /// until it has ended. Upkeep holds `Done` back only while a command is half sent or the lock is open.
    ///
    /// # The clock
    ///
    /// `now_ms` is a count of milliseconds that only goes up, until it wraps to 0. It may wrap at any value. Read it
    /// anew for each call. It may advance in steps of any size, and you may call as seldom as you like. The module's
    /// waits then take longer, but never less time than they should.
    ///
    /// # The budget
    ///
    /// One call sends at most `max_bytes`. That counts commands, pixels, and the two bytes that I2C adds to each write.
    /// At 400 kHz, 32 bytes take less than 0.8 ms. The padding of 3-wire SPI is not counted. A call that takes a new
    /// picture also needs [time to copy it](crate::manual::performance#a-loop-with-a-deadline).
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
    /// the whole start-up when it answers. If it should be asleep, it is not lit on the way. Only I2C reports a module
    /// that is missing. On the other buses, one that is plugged in later is lit by the next refresh, or by
    /// [`request_restart`](Self::request_restart).
    pub fn poll(&mut self, now_ms: u32, max_bytes: usize) -> Result<Progress, Error> {
        let Self { interface, pins, state, poller } = self;
        poller.poll::<P, B, S, W>(state, now_ms, max_bytes, |action| perform(action, interface, pins, drop))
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

    /// Rotates the picture. Its size changes at once, so you can draw the next picture straight away. See
    /// [`Display::set_rotation`].
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.poller.wishes.orient(&mut self.state, |old| Orientation { rotation, ..old });
    }

    /// Mirrors the picture left to right, or shows it normally again.
    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.poller.wishes.orient(&mut self.state, |old| Orientation { mirrored, ..old });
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
        self.poller.wishes.set(&mut self.state, setting)
    }

    /// Says whether `poll` does [its upkeep](#upkeep), which it does at first.
    ///
    /// Without upkeep, `poll` sends nothing after `Done` until you change something. It then cannot notice that a
    /// screen with a still picture has gone dark.
    pub fn set_auto_refresh(&mut self, on: bool) {
        self.poller.upkeep.is_automatic = on;
    }

    /// Asks `poll` to rewrite every setting and the whole picture now, as [`Display::refresh`] does.
    ///
    /// `poll` returns `Done` only after that, but your drawing and settings still go first. If the screen is asleep,
    /// the refresh happens when it wakes.
    pub fn request_refresh(&mut self) {
        self.poller.wishes.refresh = true;
    }

    /// Asks `poll` for the whole start-up with its reset pulse, as in [`Display::init`]. The screen blinks.
    ///
    /// Some boards ignore everything after a power loss until they get that pulse. `poll` gives it by itself if it has
    /// noticed that the screen was away, but only I2C can tell. If the screen is asleep, the start-up happens when it
    /// wakes.
    pub fn request_restart(&mut self) {
        self.poller.wishes.restart = true;
    }

    /// Returns the interface, for example to read [`last_error`](crate::bus::I2c::last_error).
    pub fn interface(&self) -> &DI {
        &self.interface
    }

    /// Returns the interface mutably. The display does not know about anything that you send through it.
    pub fn interface_mut(&mut self) -> &mut DI {
        &mut self.interface
    }

    /// Gives the display back, for the calls that this type lacks. This sends nothing.
    ///
    /// The display keeps everything that you have drawn and set, and its next flush sends what `poll` had not. If `poll`
    /// had not returned `Done` yet, its work counts as [a failed call](crate::manual::guarantees#after-a-failed-call).
    /// So repeat `init`, `sleep` or `wake` if it was in the middle of one.
    #[must_use]
    #[inline]
    pub fn release(self) -> Display<DI, P, B, W> {
        Display { interface: self.interface, pins: self.pins, state: self.poller.release(self.state) }
    }

    /// For a setting that takes every value.
    fn set_valid(&mut self, setting: impl Setting<P>) {
        let _ = self.set(setting);
    }
}

/// The commonest drawing methods, which work without importing [`Canvas`].
impl<DI, P: Panel, B: WholeBuffer<P>, W, S> PolledDisplay<DI, P, B, W, S> {
    inherent_methods!();
}

/// Direct access to the framebuffer.
impl<DI, P: Panel, B: FrameBuffer<P>, W, S> PolledDisplay<DI, P, B, W, S> {
    /// Returns the bytes of the framebuffer. See [`Display::raw`].
    pub fn raw(&self) -> &[u8] {
        self.drawn().frame().raw()
    }

    /// Returns a range of the [`raw`](Self::raw) bytes for you to change. See [`Display::raw_mut`].
    pub fn raw_mut(&mut self, bytes: impl RangeBounds<usize>) -> Option<&mut [u8]> {
        self.drawn_mut().frame_mut().raw_mut(bytes)
    }
}

impl<DI, P: Panel, B: WholeBuffer<P>, W, S> PolledDisplay<DI, P, B, W, S> {
    pub(super) fn drawn(&self) -> &B {
        self.state.buffer.drawn()
    }

    pub(super) fn drawn_mut(&mut self) -> &mut B {
        self.state.buffer_to_draw_on().drawn_mut()
    }
}

/// The size of the picture. At 90 and 270 degrees, the panel's width and height are swapped.
impl<DI, P: Panel, B: WholeBuffer<P>, W, S> OriginDimensions for PolledDisplay<DI, P, B, W, S> {
    fn size(&self) -> Size {
        self.drawn().frame().size()
    }
}

/// Reads a pixel from the framebuffer, whether or not it has been sent.
impl<DI, P: Panel, B: WholeBuffer<P>, W, S> GetPixel for PolledDisplay<DI, P, B, W, S> {
    type Color = ColorOf<P>;

    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.drawn().read(point)
    }
}

/// Drawing only changes the framebuffer, as it does on a [`Display`].
impl<DI, P: Panel, B: WholeBuffer<P>, W, S> DrawTarget for PolledDisplay<DI, P, B, W, S> {
    type Color = ColorOf<P>;

    draw_target_methods!();

    fn clear(&mut self, color: ColorOf<P>) -> Result<(), Self::Error> {
        draw::clear(self.drawn_mut().frame_mut(), color);
        Ok(())
    }
}

impl<DI, P: Panel, B: WholeBuffer<P>, W, S> Canvas for PolledDisplay<DI, P, B, W, S> {}

impl<DI, P: Panel, B: WholeBuffer<P>, W, S> Sealed for PolledDisplay<DI, P, B, W, S> {
    type CanvasSurface = Frame<P>;

    fn view_of(polled: &mut Self) -> View<'_, Frame<P>> {
        View::of(polled.drawn_mut().frame_mut())
    }
}

impl<DI, P: Panel, B: WholeBuffer<P>, W, S> fmt::Debug for PolledDisplay<DI, P, B, W, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolledDisplay")
            .field("size", &self.size())
            .field("awake", &self.poller.wishes.awake)
            .finish_non_exhaustive()
    }
}
