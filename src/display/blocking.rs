//! The blocking display.

use display_interface::{DataFormat, WriteOnlyDataCommand};
use embedded_hal::delay::DelayNs;

use super::{ControlPins, Pins, options::options};
use crate::{
    Error, NoPin, Progress, Rotation,
    buffer::{Buffer, Frame, FrameBuffer, LentPixels, Pixels, SceneEnd, Strip, Strips, WholeBuffer},
    bus::BlockingInterface,
    controller::{HasDeepSleep, HasScroll},
    panel::Panel,
    sequence::{Action, Hooks, Runner, Sequence, State},
    setting::{AllOn, Contrast, DisplayOn, Inverted, Scroll, Setting},
};

/// A screen with panel `P` on a blocking interface `DI`.
///
/// Make one with [`new`](Self::new), [`init`](Self::init) it, draw to it with embedded-graphics,
/// and [`flush`](Self::flush). It is a `DrawTarget`, so it has `clear` and `size`, and takes a single
/// `Pixel` as it takes any shape. `B` is its [buffer](crate::buffer) and `W` its optional [`Pins`]. To pass
/// one to a function, ask for a [`Screen`](crate::Screen).
///
/// # Errors
///
/// Any call that sends can fail with [`Error::Bus`], and the power calls with a pin's error.
/// Nothing is lost: repeat the call. A setter stores its value whatever the state, and before
/// `init` or in deep sleep sends nothing.
///
/// # Storing one
///
/// With its pixels in a static, a display is a few dozen bytes to move, and its type is a [`StaticDisplay`].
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
/// One from [`new`](Self::new) holds its frame itself, and is a `Display<bus::I2c<I2c>, Ssd1306_128x64>`. A struct that is
/// generic in its bus needs the bound itself:
///
/// ```
/// # use ssd13xx::{Display, bus, panel::Ssd1306_128x64};
/// struct App<I: embedded_hal::i2c::I2c> {
///     oled: Display<bus::I2c<I>, Ssd1306_128x64>,
/// }
/// ```
#[doc(alias("clear_buffer", "set_pixel", "dimensions"))]
pub struct Display<DI, P: Panel, B = Frame<P>, W = Pins> {
    interface: DI,
    pins: W,
    pub(super) state: State<P, B>,
}

/// A [`Display`] on [`Pixels`] in a static, with the type of its reset pin if it has one.
pub type StaticDisplay<DI, P, RESET = NoPin> = Display<DI, P, LentPixels<'static, P>, Pins<RESET>>;

impl<DI: BlockingInterface, P: Panel> Display<DI, P> {
    /// Makes a display from an interface of [`bus`](crate::bus) and one of the [panels](crate::panel).
    /// It sends nothing: call [`init`](Self::init) next.
    #[doc(alias = "into_buffered_graphics_mode")]
    #[inline(always)] // Keeps a second frame off the stack.
    pub fn new(interface: DI, panel: P) -> Self {
        // As a constant, the frame is built in place on an AVR too.
        Self::assemble(interface, panel, const { Frame::new() })
    }
}

/// Showing the picture.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Switches the screen on in the order that its maker asks for, and shows what has been drawn so far.
    ///
    /// It works from any state, with or without a reset pin, and brings back the picture and all
    /// settings after [`power_down`](Self::power_down) or a power loss. It gives a slow board
    /// time to answer: [Wiring and power](crate::manual::wiring#how-long-init-takes) says how long.
    #[doc(alias("init_with_addr_mode"))]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.init::<W>();
        self.run_timed(sequence, delay)
    }

    /// Sends what changed. Asleep, it still goes to the chip's RAM.
    ///
    /// # Errors
    ///
    /// [`Error::NotInitialized`], [`Error::DeepSleep`] and [`Error::Scrolling`] send nothing and
    /// keep the drawing.
    pub fn flush(&mut self) -> Result<(), Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush()?;
        self.run(sequence)
    }

    /// A [`flush`](Self::flush) that hands the interface at most `max_bytes`, address commands
    /// included, and says whether more is left.
    ///
    /// Each call goes on where the last one stopped, so every part of the screen gets its turn
    /// however much is drawn in between. A budget too small for one address and one pixel byte
    /// (4 bytes; 7 on the SSD1327) sends that much all the same, and 0 only asks. I2C's framing, a
    /// [`Lock`](crate::setting::Lock), a console's start line and the settings that are written
    /// again after a failed call or `take_over` come on top.
    pub fn flush_some(&mut self, max_bytes: usize) -> Result<Progress, Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush_some(max_bytes)?;
        self.run(sequence)
    }

    /// Rewrites every setting and all pixels without a blink, to undo what electrical noise may
    /// have done, or a replug that no call noticed. The module sheets recommend it now and then.
    /// It fails as a flush does.
    ///
    /// A display without a frame rewrites the settings only.
    pub fn refresh(&mut self) -> Result<(), Error> {
        let sequence = self.state.refresh()?;
        self.run(sequence)
    }
}

options!(Display);

impl<'a, DI: BlockingInterface, P: Panel> Display<DI, P, &'a mut Frame<P>> {
    /// A display that draws in a frame that you lend, so that the pixels never cross the stack. The
    /// frame is cleared.
    pub fn from_frame(interface: DI, panel: P, frame: &'a mut Frame<P>) -> Self {
        frame.reset();
        Self::assemble(interface, panel, frame)
    }
}

impl<'a, DI: BlockingInterface, P: Panel> Display<DI, P, LentPixels<'a, P>> {
    /// [`from_frame`](Display::from_frame) and [`with_shadow_in`](Display::with_shadow_in) in one, for a
    /// display that is [stored](Display#storing-one) or passed to a task. The picture is cleared.
    pub fn from_pixels(interface: DI, panel: P, pixels: &'a mut Pixels<P>) -> Self {
        Self::assemble(interface, panel, pixels.lend())
    }
}

impl<DI: BlockingInterface, P: Panel> Display<DI, P, Strips<P>> {
    /// A display with no frame, drawn with [`draw_strips`](Self::draw_strips).
    pub fn from_strips(interface: DI, panel: P) -> Self {
        Self::assemble(interface, panel, Strips::new())
    }
}

/// Power.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Switches display, pump and panel supply off, and waits 100 ms for the glass to discharge.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.sleep::<W>()?;
        self.run_timed(sequence, delay)
    }

    /// Starts as `init` does, with a reset pulse if there is a pin and the same wait for the board. It then
    /// writes every setting and all pixels, brings the panel supply back, waits 100 ms and lights the glass.
    /// So it works even if the board cut the module's supply meanwhile, and a display without a frame wakes
    /// blank. Awake, it only flushes: after a power loss, call `init`.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.wake::<W>()?;
        self.run_timed(sequence, delay)
    }

    /// Switches display, pump and panel supply off, then after 100 ms the logic supply.
    /// [`init`](Self::init) brings everything back.
    ///
    /// If the bus is dead, it reports that and still switches the supplies off in order.
    pub fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.power_down::<W>();
        self.run_timed(sequence, delay)
    }

    /// Instead of `init`: adopts a module that stayed lit while the microcontroller was in deep
    /// sleep, with no reset, wait or blink. Hand over any pins high.
    ///
    /// It writes this display's settings. The old picture stays until the first flush, which sends
    /// the whole frame.
    pub fn take_over(&mut self) -> Result<(), Error> {
        let sequence = self.state.take_over()?;
        self.run(sequence).map(drop)
    }
}

/// Settings.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Switches the glass on or off at once, and leaves the supplies on.
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.set(DisplayOn(on))
    }

    /// Sets the pixels' current. For dimmer than that, see [`Brightness`](crate::setting::Brightness).
    /// On the SSD1306B and SSD1315, whose range starts at 1, a 0 gives 1.
    pub fn set_contrast(&mut self, contrast: u8) -> Result<(), Error> {
        self.set(Contrast(contrast))
    }

    /// Shows the picture inverted.
    #[doc(alias("set_invert"))]
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.set(Inverted(inverted))
    }

    /// Lights every pixel, inverted or not, and keeps the picture for afterwards.
    pub fn set_all_on(&mut self, all_on: bool) -> Result<(), Error> {
        self.set(AllOn(all_on))
    }

    /// Turns the picture, and sends all of it again.
    ///
    /// What was drawn keeps its coordinates, so between landscape and portrait the part that no
    /// longer fits is clipped, and a console is cleared. A display without a frame goes blank.
    ///
    /// # Errors
    ///
    /// [`Error::Scrolling`], with nothing changed.
    pub fn set_rotation(&mut self, rotation: Rotation) -> Result<(), Error> {
        let sequence = self.state.set_orientation(rotation, self.is_mirrored())?;
        self.run(sequence)
    }

    /// Mirrors the picture left to right. Otherwise as [`set_rotation`](Self::set_rotation).
    #[doc(alias("set_mirror"))]
    pub fn set_mirrored(&mut self, mirrored: bool) -> Result<(), Error> {
        let sequence = self.state.set_orientation(self.rotation(), mirrored)?;
        self.run(sequence)
    }

    /// Sets anything from [`setting`](crate::setting) that this panel's chip has.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`], with nothing changed.
    #[doc(alias("set_brightness"))]
    pub fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error> {
        let sequence = self.state.set(setting)?;
        self.run(sequence)
    }
}

/// What only some chips do.
impl<DI: WriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> Display<DI, P, B, W> {
    /// Flushes, then lets the chip scroll the picture with no further bus traffic. It replaces a
    /// scroll that is running, and `init` and `power_down` end it.
    ///
    /// Drawing goes on meanwhile, but a flush fails with [`Error::Scrolling`].
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the scroll does not fit the glass.
    pub fn start_scroll(&mut self, scroll: Scroll<P::Controller>) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.start_scroll(scroll)?;
        self.run(sequence)
    }

    /// Stops the scroll, and shows the picture in its place, with all that was drawn meanwhile.
    pub fn stop_scroll(&mut self) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.stop_scroll()?;
        self.run(sequence)
    }

    /// [`sleep`](Self::sleep), with the SSD1327's core regulator off as well. Its RAM is kept, but
    /// cannot be written until [`wake`](Self::wake).
    pub fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        P::Controller: HasDeepSleep,
    {
        let sequence = self.state.deep_sleep()?;
        self.run_timed(sequence, delay)
    }

    /// Sends whole commands of your own, unchecked.
    ///
    /// `init`, `wake`, `refresh` and the repair after a failed call put back every register that the display
    /// manages. They also repeat your last setting of the GPIO pin of an SSD1309 or SSD1327, and on a panel
    /// of the SSD1306 a look-alike's high pin or internal IREF. A command that you leave unfinished counts as a fault,
    /// unless your next `send_raw` finishes it.
    #[doc(alias("Command", "set_addr_mode"))]
    pub fn send_raw(&mut self, commands: &[u8]) -> Result<(), Error> {
        let sequence = self.state.send_raw(commands)?;
        let lacking = self.run(sequence)?;
        self.state.end_raw(lacking);
        Ok(())
    }
}

/// Drawing without a frame.
impl<DI: WriteOnlyDataCommand, P: Panel, W: ControlPins> Display<DI, P, Strips<P>, W> {
    /// Calls `scene` once for every eight rows of the glass, on a blank strip, and sends each.
    /// It must draw the same every time, and may end in any drawing call. The call fails as a flush does.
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
            let result = match action {
                Action::Commands(bytes) => {
                    self.interface.send_commands(DataFormat::U8(bytes)).map_err(Error::Bus)
                }
                Action::Data(bytes) => self.interface.send_data(DataFormat::U8(bytes)).map_err(Error::Bus),
                Action::Pin(pin, high) => self.pins.switch(pin, high),
                Action::WaitMs(ms) => {
                    if let Some(delay) = &mut delay {
                        delay.wait_ms(ms);
                    }
                    Ok(())
                }
            };
            if let Err(error) = result {
                runner.fail(error)?;
            }
        }
        runner.finish()
    }
}

/// Any delay behind one type, so that flash holds the loop above, of a kilobyte, only once.
trait Wait {
    fn wait_ms(&mut self, ms: u16);
}

impl<D: DelayNs> Wait for D {
    fn wait_ms(&mut self, ms: u16) {
        self.delay_ms(ms.into());
    }
}
