//! The blocking display.

use display_interface::WriteOnlyDataCommand;
use embedded_hal::delay::DelayNs;

use super::{ControlPins, Pins, options::options, perform::perform};
use crate::{
    Error, NoPin, Progress, Rotation,
    buffer::{Buffer, Frame, FrameBuffer, LentPixels, Pixels, SceneEnd, Strip, Strips, WholeBuffer},
    bus::BlockingInterface,
    controller::{HasDeepSleep, HasScroll},
    panel::Panel,
    sequence::{Hooks, Runner, Sequence, State},
    setting::{AllOn, Contrast, DisplayOn, Inverted, Scroll, Setting},
};

/// The driver for one OLED module with panel type `P`, on a blocking interface `DI`.
///
/// Create it with [`new`](Self::new), call [`init`](Self::init), draw on it, and then call [`flush`](Self::flush). It
/// is an embedded-graphics `DrawTarget`, so it has `clear` and `size`, and you can draw any shape or a single `Pixel`
/// on it. [`Canvas`](crate::Canvas) adds faster text and shapes.
///
/// `B` is the kind of [buffer](crate::buffer), and `W` holds the optional [`Pins`]. To pass a display to a function
/// without naming these types, take a [`Screen`](crate::Screen).
///
/// # Errors
///
/// Any call that sends something can fail with [`Error::Bus`]. The calls that switch power can also fail with a pin's
/// error. Nothing is lost either way, so you can simply repeat the call.
///
/// A setter such as `set_contrast` stores its value in every state. Before `init` and in deep sleep it sends nothing,
/// and the value takes effect at the next `init` or `wake`.
///
/// # Storing one
///
/// If you keep the pixels in a `static`, the display itself is only a few dozen bytes, so it is cheap to move. Its type
/// is then a [`StaticDisplay`].
///
/// ```
/// use ssd13xx::{Display, StaticDisplay, buffer::Pixels, bus, panel::Ssd1327_128x96};
/// use static_cell::ConstStaticCell;
/// # use ssd13xx::sim::{self, I2c, Pin};
/// # let module = sim::Module::new(sim::Glass::SSD1327_128X96);
/// # let (i2c, reset) = (module.i2c(), module.reset());
///
/// static PIXELS: ConstStaticCell<Pixels<Ssd1327_128x96>> = ConstStaticCell::new(Pixels::new());
///
/// struct App {
///     oled: StaticDisplay<bus::I2c<I2c>, Ssd1327_128x96, Pin>,
/// }
///
/// let oled = Display::from_pixels(bus::I2c::new(i2c), Ssd1327_128x96, PIXELS.take()).with_reset(reset);
/// let mut app = App { oled };
/// # app.oled.init(&mut module.delay())?;
/// # assert!(module.is_lit());
/// # Ok::<(), ssd13xx::Error>(())
/// ```
///
/// A display from [`new`](Self::new) contains its framebuffer, and has a type such as
/// `Display<bus::I2c<I2c>, Ssd1306_128x64>`. If your struct is generic over the bus, it needs the `I2c` bound:
///
/// ```
/// # use ssd13xx::{Display, bus, panel::Ssd1306_128x64};
/// struct App<I: embedded_hal::i2c::I2c> {
///     oled: Display<bus::I2c<I>, Ssd1306_128x64>,
/// }
/// ```
#[doc(alias("clear_buffer", "set_pixel", "dimensions"))]
pub struct Display<DI, P: Panel, B = Frame<P>, W = Pins> {
    pub(super) interface: DI,
    pub(super) pins: W,
    pub(super) state: State<P, B>,
}

/// A [`Display`] whose [`Pixels`] are in a `static`. `RESET` is the type of its reset pin, if it has one.
pub type StaticDisplay<DI, P, RESET = NoPin> = Display<DI, P, LentPixels<'static, P>, Pins<RESET>>;

impl<DI: BlockingInterface, P: Panel> Display<DI, P> {
    /// Creates a display from one of the interfaces in [`bus`](crate::bus) and one of the types in
    /// [`panel`](crate::panel).
    ///
    /// This sends nothing. Call [`init`](Self::init) next.
    #[doc(alias = "into_buffered_graphics_mode")]
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(interface: DI, panel: P) -> Self {
        // As a constant, the frame is built in place on an AVR too.
        Self::assemble(interface, panel, const { Frame::new() })
    }
}

/// Showing the picture.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Powers the module up, and shows whatever you have drawn so far.
    ///
    /// It follows the module maker's power-up sequence, and works from any state, with or without a reset pin. After
    /// [`power_down`](Self::power_down) or a power loss, it restores the picture and all settings. It waits for a board
    /// that starts slowly, and [Wiring and power](crate::manual::wiring#how-long-init-takes) says for how long.
    ///
    /// After [`set_display_on(false)`](Self::set_display_on), the screen stays dark until you switch it on again.
    #[doc(alias("init_with_addr_mode"))]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.init::<W>();
        self.run_timed(sequence, delay)
    }

    /// Sends the parts of the picture that have changed since the last flush.
    ///
    /// This also works while the display is asleep. The controller then stores the picture until `wake`.
    ///
    /// # Errors
    ///
    /// It returns [`Error::NotInitialized`], [`Error::DeepSleep`] or [`Error::Scrolling`] if the controller cannot take
    /// pixels now. In those cases it sends nothing, and what you have drawn is kept.
    pub fn flush(&mut self) -> Result<(), Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush()?;
        self.run(sequence)
    }

    /// Sends up to `max_bytes` of the changes, and returns whether more is left to send.
    ///
    /// Use it to share a bus. Each call continues where the last one stopped. So every part of the screen is updated in
    /// turn, however much you draw between the calls. To limit the time of every call, use a
    /// [`PolledDisplay`](crate::PolledDisplay) instead.
    ///
    /// The limit counts pixel bytes and address commands. It does not count I2C's own address and control bytes, the
    /// commands for a [`Lock`](crate::setting::Lock) or a console's scrolling, or the settings that are rewritten after
    /// a failed call or `take_over`.
    ///
    /// A limit of 0 sends no pixels, and only asks whether any are left. Any other limit allows at least one address
    /// and one pixel byte, which is 4 bytes, or 7 on the SSD1327.
    pub fn flush_some(&mut self, max_bytes: usize) -> Result<Progress, Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush_some(max_bytes)?;
        self.run(sequence)
    }

    /// Rewrites every setting and the whole picture, without making the screen blink.
    ///
    /// This repairs the effects of electrical noise, and relights a module that was unplugged without any call
    /// noticing. The module makers recommend doing it from time to time. A display that draws in strips rewrites only
    /// the settings.
    ///
    /// The SH1106 and SH1107 allow their charge pump to be switched only while the display is off, so `refresh` cannot
    /// switch it. If noise turns their charge pump off, only `init` and `wake` turn it back on. Likewise, if a power
    /// loss turns it on although you use an external supply, only those two calls turn it off again.
    ///
    /// # Errors
    ///
    /// It fails in the same cases as [`flush`](Self::flush).
    pub fn refresh(&mut self) -> Result<(), Error> {
        let sequence = self.state.refresh()?;
        self.run(sequence)
    }
}

options!(Display);

impl<'a, DI: BlockingInterface, P: Panel> Display<DI, P, &'a mut Frame<P>> {
    /// Creates a display that borrows its framebuffer from you, and clears that framebuffer.
    ///
    /// Keep the frame in a `static`, and the pixels never have to be on the stack.
    pub fn from_frame(interface: DI, panel: P, frame: &'a mut Frame<P>) -> Self {
        frame.reset();
        Self::assemble(interface, panel, frame)
    }
}

impl<'a, DI: BlockingInterface, P: Panel> Display<DI, P, LentPixels<'a, P>> {
    /// Creates a display that borrows both its framebuffer and a shadow buffer from you, and clears the picture.
    ///
    /// This combines [`from_frame`](Display::from_frame) and [`with_shadow_in`](Display::with_shadow_in). It suits a
    /// display that you [store in a struct](Display#storing-one) or pass to a task.
    pub fn from_pixels(interface: DI, panel: P, pixels: &'a mut Pixels<P>) -> Self {
        Self::assemble(interface, panel, pixels.lend())
    }
}

impl<DI: BlockingInterface, P: Panel> Display<DI, P, Strips<P>> {
    /// Creates a display without a framebuffer, for a microcontroller with little RAM. Draw on it with
    /// [`draw_strips`](Self::draw_strips).
    ///
    /// Such a display cannot restore its picture, which has these effects:
    ///
    /// - The screen is blank after `init`, `set_rotation` and `wake`. With `with_quick_wake`, `wake` normally keeps the
    ///   picture.
    /// - `refresh` rewrites only the settings.
    /// - If the screen went dark after a failed call, the repair does not switch it on until the next `draw_strips`.
    /// - It cannot scroll.
    pub fn from_strips(interface: DI, panel: P) -> Self {
        Self::assemble(interface, panel, Strips::new())
    }
}

/// Power.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Puts the screen to sleep, to save power.
    ///
    /// It switches the display, the charge pump and the panel supply off, and then waits 100 ms for the panel to
    /// discharge. You can still draw and flush while it sleeps, if the display has a framebuffer.
    ///
    /// Every call waits, even if the screen is already asleep. So do not call it in every turn of a loop, as you can with
    /// [`PolledDisplay::set_awake`](crate::PolledDisplay::set_awake).
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.sleep::<W>()?;
        self.run_timed(sequence, delay)
    }

    /// Wakes the screen from [`sleep`](Self::sleep) or deep sleep, and shows the current picture.
    ///
    /// By default it restarts the controller as `init` does. It pulses the reset pin if there is one, waits for the
    /// board, and writes every setting and the whole picture. It then switches the panel supply on, waits 100 ms, and
    /// switches the display on. So it works even if your board switched the module's power off during the sleep. If the
    /// power always stays on, [`with_quick_wake`](Self::with_quick_wake) skips the restart.
    ///
    /// After [`set_display_on(false)`](Self::set_display_on), the screen stays dark until you switch it on again.
    ///
    /// If the display is already awake, this only flushes. To recover from a power loss in that state, call `init`. If
    /// `wake` fails during its reset pulse, other calls behave as in deep sleep until you repeat it.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.wake::<W>()?;
        self.run_timed(sequence, delay)
    }

    /// Switches the module off completely. [`init`](Self::init) brings the picture and the settings back.
    ///
    /// It switches the display, the charge pump and the panel supply off, and waits 100 ms. If you gave the display a
    /// pin for the logic supply, it then switches that off too.
    ///
    /// # Errors
    ///
    /// If the bus fails, it tries a second time. If that also fails, it pulls the reset pin low, and still switches the
    /// supplies off in order. Without a reset pin, that removes the panel supply from a display that is still on. It
    /// returns the bus error in either case.
    ///
    /// If the reset pin or the panel supply's pin cannot be set, the logic supply stays on.
    pub fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.power_down::<W>();
        self.run_timed(sequence, delay)
    }

    /// Takes control of a module that is already lit, without a reset, a wait or a blink. Call it instead of `init`.
    ///
    /// Use it after a bootloader has shown a logo, or after the microcontroller's deep sleep. Create any reset and
    /// supply pins high. If the screen was asleep, call `init` instead, which waits for the panel supply. [In a
    /// product](crate::manual::products#keeping-a-bootloaders-logo) has an example.
    ///
    /// It writes this display's settings. The old picture stays until the first call that sends pixels, which then
    /// sends the whole picture. The driver cannot check that the module is lit. If it never was, this returns `Ok` and
    /// the screen shows random dots. On a display that you have already started, it does nothing, unless a failed call
    /// has left a repair to do.
    ///
    /// # Errors
    ///
    /// It returns [`Error::NotInitialized`] after `power_down`, because it is meant for a new display. You can repeat
    /// it after a bus error. The picture of a scrolled console then jumps, and a screen that went dark is not lit until
    /// the next call.
    pub fn take_over(&mut self) -> Result<(), Error> {
        let sequence = self.state.take_over()?;
        self.run(sequence).map(drop)
    }
}

/// Settings.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Switches the screen on or off immediately. The supplies stay on, so [`sleep`](Self::sleep) saves more power.
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.set(DisplayOn(on))
    }

    /// Sets the contrast, which is how bright the lit pixels are.
    ///
    /// To go dimmer than this allows, set a [`Brightness`](crate::setting::Brightness). The SSD1306B and SSD1315 have
    /// no contrast of 0, so they use 1 instead.
    pub fn set_contrast(&mut self, contrast: u8) -> Result<(), Error> {
        self.set(Contrast(contrast))
    }

    /// Shows the picture inverted, or normally again. The framebuffer does not change.
    #[doc(alias("set_invert"))]
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.set(Inverted(inverted))
    }

    /// Lights every pixel, or shows the picture again. This works whether or not the picture is inverted.
    pub fn set_all_on(&mut self, all_on: bool) -> Result<(), Error> {
        self.set(AllOn(all_on))
    }

    /// Rotates the picture, and sends all of it again.
    ///
    /// What you have drawn keeps its coordinates. So a change between landscape and portrait cuts off the part that no
    /// longer fits, and it clears a console. A display that draws in strips goes blank.
    ///
    /// # Errors
    ///
    /// It returns [`Error::Scrolling`] and changes nothing while a scroll is running.
    pub fn set_rotation(&mut self, rotation: Rotation) -> Result<(), Error> {
        let sequence = self.state.set_orientation(rotation, self.is_mirrored())?;
        self.run(sequence)
    }

    /// Mirrors the picture left to right, and sends all of it again.
    ///
    /// It fails in the same cases as [`set_rotation`](Self::set_rotation).
    #[doc(alias("set_mirror"))]
    pub fn set_mirrored(&mut self, mirrored: bool) -> Result<(), Error> {
        let sequence = self.state.set_orientation(self.rotation(), mirrored)?;
        self.run(sequence)
    }

    /// Changes one of the settings in [`setting`](crate::setting). A setting that this controller lacks does not
    /// compile.
    ///
    /// # Errors
    ///
    /// It returns [`Error::OutOfRange`] and changes nothing if the controller does not accept the value.
    #[doc(alias("set_brightness"))]
    pub fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error> {
        let sequence = self.state.set(setting)?;
        self.run(sequence)
    }
}

/// Scrolling, deep sleep and raw commands.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Flushes, and then makes the controller scroll the picture by itself, with no further bus traffic.
    ///
    /// This replaces any scroll that is running. `stop_scroll`, `init` and `power_down` end it. You can draw while it
    /// runs, but a flush fails with [`Error::Scrolling`].
    ///
    /// # Errors
    ///
    /// It returns [`Error::OutOfRange`] if the scroll does not fit the panel.
    pub fn start_scroll(&mut self, scroll: Scroll<P::Controller>) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.start_scroll(scroll)?;
        self.run(sequence)
    }

    /// Stops the scroll, and shows the picture in its original position, including anything that you have drawn in the
    /// meantime.
    pub fn stop_scroll(&mut self) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.stop_scroll()?;
        self.run(sequence)
    }

    /// Puts an SSD1327 to [`sleep`](Self::sleep), and also switches off its internal voltage regulator to save more
    /// power.
    ///
    /// The controller keeps its picture, but you cannot flush until you call [`wake`](Self::wake).
    pub fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        P::Controller: HasDeepSleep,
    {
        let sequence = self.state.deep_sleep()?;
        self.run_timed(sequence, delay)
    }

    /// Sends command bytes of your own to the controller, without checking them.
    ///
    /// Your changes last until the driver next rewrites its registers. It does that in `init` and `refresh`, after a
    /// failed call, and when it stops or replaces a running scroll. `wake` does it too, but a quick wake from `sleep`
    /// keeps your changes unless a scroll is running. A reset pulse also undoes the SSD1305's colour banks and dim
    /// values, which the driver does not manage. A [`PolledDisplay`](crate::PolledDisplay) refreshes by itself.
    ///
    /// Some boards stay dark without one particular command. So the driver remembers the last of these that you sent,
    /// and repeats it whenever it rewrites its registers:
    ///
    /// - On an SSD1309 or SSD1327, it repeats the setting of the GPIO pin, unless the panel's profile has
    ///   `with_supply_on_gpio`.
    /// - On an SSD1306, it repeats the SSD1309's command for a high GPIO pin, or the SSD1315's for an internal
    ///   reference current. Those controllers are sometimes sold as an SSD1306.
    ///
    /// If your last command lacks arguments, your next `send_raw` can supply them, unless you have set a
    /// [`Lock`](crate::setting::Lock). Any other call repairs the controller first, as it does after a failed call.
    #[doc(alias("Command", "set_addr_mode"))]
    pub fn send_raw(&mut self, commands: &[u8]) -> Result<(), Error> {
        let sequence = self.state.send_raw(commands)?;
        let unfinished = self.run(sequence)?;
        self.state.end_raw(unfinished);
        Ok(())
    }
}

/// Drawing without a framebuffer.
impl<DI: WriteOnlyDataCommand, P: Panel, W: ControlPins> Display<DI, P, Strips<P>, W> {
    /// Draws and sends the whole screen, eight rows at a time.
    ///
    /// It calls `scene` once for each strip of eight rows, starting with a blank strip each time. The closure draws the
    /// whole picture, and must draw the same every time. Only the part that falls on the strip is kept. The closure may
    /// return the result of a drawing call.
    ///
    /// This fails in the same cases as [`flush`](Display::flush). It also returns [`Error::DeepSleep`] while the screen
    /// is asleep, unless a quick wake will keep the picture.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use ssd13xx::{Display, bus, panel};
    /// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
    /// # let (i2c, mut delay) = (module.i2c(), module.delay());
    ///
    /// let mut display = Display::from_strips(bus::I2c::new(i2c), panel::Ssd1306_128x64);
    /// display.init(&mut delay)?;
    /// let style = PrimitiveStyle::with_fill(BinaryColor::On);
    /// display.draw_strips(|strip| Circle::new(Point::new(32, 0), 64).into_styled(style).draw(strip))?;
    /// # assert_eq!(module.picture().level(64, 32), Some(15));
    /// # Ok::<(), ssd13xx::Error>(())
    /// ```
    pub fn draw_strips<R: SceneEnd>(
        &mut self,
        mut scene: impl FnMut(&mut Strip<P>) -> R,
    ) -> Result<(), Error> {
        self.state.check_strips_are_kept()?;
        for lines in self.state.buffer.round() {
            let sequence = self.state.flush()?;
            scene(self.state.buffer.begin(lines));
            self.run(sequence)?;
        }
        Ok(())
    }
}

impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Runs a sequence that has no waits.
    fn run<T: Hooks<P>>(&mut self, sequence: Sequence<T>) -> Result<T::Output, Error> {
        self.run_with(sequence, None)
    }

    pub(super) fn run_timed<T: Hooks<P>>(
        &mut self,
        sequence: Sequence<T>,
        delay: &mut impl DelayNs,
    ) -> Result<T::Output, Error> {
        self.run_with(sequence, Some(delay))
    }

    fn run_with<T: Hooks<P>>(
        &mut self,
        sequence: Sequence<T>,
        mut delay: Option<&mut dyn Wait>,
    ) -> Result<T::Output, Error> {
        let mut runner = Runner::new(sequence);
        while let Some(action) = runner.next(&mut self.state) {
            let wait = |ms| {
                if let Some(delay) = &mut delay {
                    delay.wait_ms(ms);
                }
            };
            if let Err(error) = perform(action, &mut self.interface, &mut self.pins, wait) {
                runner.fail(error)?;
            }
        }
        runner.finish()
    }
}

/// Hides the delay's type, so that the loop above is compiled only once. It takes a kilobyte of flash.
trait Wait {
    fn wait_ms(&mut self, ms: u16);
}

impl<D: DelayNs> Wait for D {
    fn wait_ms(&mut self, ms: u16) {
        self.delay_ms(ms.into());
    }
}
