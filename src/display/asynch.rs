//! The async display.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
use embedded_hal_async::delay::DelayNs;

#[cfg(doc)]
use super::Display;
use super::{ControlPins, NoDelay, Pins, options::options};
use crate::{
    Error, NoPin, Progress, Rotation,
    buffer::{Buffer, Frame, FrameBuffer, LentPixels, Pixels, SceneEnd, Strip, Strips, WholeBuffer},
    bus::AsyncInterface,
    controller::{HasDeepSleep, HasScroll},
    panel::Panel,
    sequence::{Action, Hooks, Runner, Sequence, State},
    setting::{AllOn, Contrast, DisplayOn, Inverted, Scroll, Setting},
};

/// The async version of [`Display`]. It has the same methods, and sends the same bytes.
///
/// Drawing needs no `await`, because it only changes the framebuffer.
///
/// You may drop any of the futures at any point. The driver treats that as a failed call, so repeating the call
/// finishes the job. But your HAL must also leave the bus usable, and [several do
/// not](crate::manual::hals#cancelling-an-async-call).
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{AsyncDisplay, bus, panel};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let (i2c, mut delay) = (module.i2c(), module.delay());
/// # embassy_futures::block_on(async {
///
/// let mut display = AsyncDisplay::new(bus::I2c::new(i2c), panel::Ssd1306_128x64);
/// display.init(&mut delay).await?;
/// Pixel(Point::new(3, 4), BinaryColor::On).draw(&mut display)?;
/// display.flush().await?;
/// # assert_eq!(module.picture().level(3, 4), Some(15));
/// # Ok::<(), ssd13xx::Error>(())
/// # }).unwrap();
/// ```
#[doc(alias("Ssd1306Async"))]
pub struct AsyncDisplay<DI, P: Panel, B = Frame<P>, W = Pins> {
    interface: DI,
    pins: W,
    pub(super) state: State<P, B>,
}

/// An [`AsyncDisplay`] whose [`Pixels`] are in a `static`, which makes it cheap to pass to a task. `RESET` is the type
/// of its reset pin, if it has one.
pub type AsyncStaticDisplay<DI, P, RESET = NoPin> = AsyncDisplay<DI, P, LentPixels<'static, P>, Pins<RESET>>;

impl<DI: AsyncInterface, P: Panel> AsyncDisplay<DI, P> {
    /// Creates a display from an async interface and a panel type. This sends nothing, so call [`init`](Self::init)
    /// next.
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(interface: DI, panel: P) -> Self {
        // As a constant, the frame is built in place on an AVR too.
        Self::assemble(interface, panel, const { Frame::new() })
    }
}

impl<DI: AsyncWriteOnlyDataCommand, P: Panel, B: Buffer<P>, W: ControlPins> AsyncDisplay<DI, P, B, W> {
    /// Powers the module up, and shows what you have drawn, unless you have switched the screen off. See
    /// [`Display::init`].
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.init::<W>();
        self.run(sequence, delay).await
    }

    /// Sends the parts of the picture that have changed since the last flush. See [`Display::flush`].
    pub async fn flush(&mut self) -> Result<(), Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush()?;
        self.run(sequence, NoDelay).await
    }

    /// Sends up to `max_bytes` of the changes, and returns whether more is left. See [`Display::flush_some`].
    pub async fn flush_some(&mut self, max_bytes: usize) -> Result<Progress, Error>
    where
        B: WholeBuffer<P>,
    {
        let sequence = self.state.flush_some(max_bytes)?;
        self.run(sequence, NoDelay).await
    }

    /// Rewrites every setting and the whole picture, without making the screen blink. See [`Display::refresh`].
    pub async fn refresh(&mut self) -> Result<(), Error> {
        let sequence = self.state.refresh()?;
        self.run(sequence, NoDelay).await
    }

    /// Puts the screen to sleep, to save power. See [`Display::sleep`].
    pub async fn sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.sleep::<W>()?;
        self.run(sequence, delay).await
    }

    /// Wakes the screen from sleep or deep sleep, and shows the picture, unless you have switched the screen off. See
    /// [`Display::wake`].
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.wake::<W>()?;
        self.run(sequence, delay).await
    }

    /// Switches the module off completely, until the next `init`. See [`Display::power_down`].
    pub async fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let sequence = self.state.power_down::<W>();
        self.run(sequence, delay).await
    }

    /// Takes control of a module that is already lit. Call it instead of `init`. See [`Display::take_over`].
    pub async fn take_over(&mut self) -> Result<(), Error> {
        let sequence = self.state.take_over()?;
        self.run(sequence, NoDelay).await.map(drop)
    }

    /// Switches the screen on or off immediately, and leaves the supplies on.
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
        self.set(DisplayOn(on)).await
    }

    /// Sets the contrast, which is how bright the lit pixels are. See [`Display::set_contrast`].
    pub async fn set_contrast(&mut self, contrast: u8) -> Result<(), Error> {
        self.set(Contrast(contrast)).await
    }

    /// Shows the picture inverted, or normally again. The framebuffer does not change.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.set(Inverted(inverted)).await
    }

    /// Lights every pixel, or shows the picture again.
    pub async fn set_all_on(&mut self, all_on: bool) -> Result<(), Error> {
        self.set(AllOn(all_on)).await
    }

    /// Rotates the picture, and sends all of it again. See [`Display::set_rotation`].
    pub async fn set_rotation(&mut self, rotation: Rotation) -> Result<(), Error> {
        let sequence = self.state.set_orientation(rotation, self.is_mirrored())?;
        self.run(sequence, NoDelay).await
    }

    /// Mirrors the picture left to right, and sends all of it again. See [`Display::set_mirrored`].
    pub async fn set_mirrored(&mut self, mirrored: bool) -> Result<(), Error> {
        let sequence = self.state.set_orientation(self.rotation(), mirrored)?;
        self.run(sequence, NoDelay).await
    }

    /// Changes one of the settings in [`setting`](crate::setting). See [`Display::set`].
    pub async fn set(&mut self, setting: impl Setting<P>) -> Result<(), Error> {
        let sequence = self.state.set(setting)?;
        self.run(sequence, NoDelay).await
    }

    /// Flushes, and then makes the controller scroll the picture by itself. See [`Display::start_scroll`].
    pub async fn start_scroll(&mut self, scroll: Scroll<P::Controller>) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.start_scroll(scroll)?;
        self.run(sequence, NoDelay).await
    }

    /// Stops the scroll, and shows the picture in its original position. See [`Display::stop_scroll`].
    pub async fn stop_scroll(&mut self) -> Result<(), Error>
    where
        P::Controller: HasScroll,
        B: FrameBuffer<P>,
    {
        let sequence = self.state.stop_scroll()?;
        self.run(sequence, NoDelay).await
    }

    /// Puts an SSD1327 to sleep, and also switches off its internal voltage regulator. See [`Display::deep_sleep`].
    pub async fn deep_sleep(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        P::Controller: HasDeepSleep,
    {
        let sequence = self.state.deep_sleep()?;
        self.run(sequence, delay).await
    }

    /// Sends command bytes of your own to the controller, without checking them. See [`Display::send_raw`].
    pub async fn send_raw(&mut self, commands: &[u8]) -> Result<(), Error> {
        let sequence = self.state.send_raw(commands)?;
        let unfinished = self.run(sequence, NoDelay).await?;
        self.state.end_raw(unfinished);
        Ok(())
    }

    /// Not an `async fn`, which would hold its arguments twice.
    pub(super) fn run<T: Hooks<P>>(
        &mut self,
        sequence: Sequence<T>,
        mut delay: impl DelayNs,
    ) -> impl Future<Output = Result<T::Output, Error>> {
        let mut runner = Runner::new(sequence);
        async move {
            loop {
                let result = match runner.next(&mut self.state) {
                    Some(Action::Commands(bytes)) => {
                        self.interface.send_commands(DataFormat::U8(bytes)).await.map_err(Error::Bus)
                    }
                    Some(Action::Data(bytes)) => {
                        self.interface.send_data(DataFormat::U8(bytes)).await.map_err(Error::Bus)
                    }
                    Some(Action::Pin(pin, high)) => self.pins.switch(pin, high),
                    Some(Action::WaitMs(ms)) => {
                        delay.delay_ms(ms.into()).await;
                        Ok(())
                    }
                    None => return runner.finish(),
                };
                if let Err(error) = result {
                    runner.fail(error)?;
                }
            }
        }
    }
}

options!(AsyncDisplay);

impl<'a, DI: AsyncInterface, P: Panel> AsyncDisplay<DI, P, &'a mut Frame<P>> {
    /// Creates a display that borrows its framebuffer from you. See [`Display::from_frame`].
    pub fn from_frame(interface: DI, panel: P, frame: &'a mut Frame<P>) -> Self {
        frame.reset();
        Self::assemble(interface, panel, frame)
    }
}

impl<'a, DI: AsyncInterface, P: Panel> AsyncDisplay<DI, P, LentPixels<'a, P>> {
    /// Creates a display that borrows its framebuffer and a shadow buffer from you. See [`Display::from_pixels`].
    pub fn from_pixels(interface: DI, panel: P, pixels: &'a mut Pixels<P>) -> Self {
        Self::assemble(interface, panel, pixels.lend())
    }
}

impl<DI: AsyncInterface, P: Panel> AsyncDisplay<DI, P, Strips<P>> {
    /// Creates a display without a framebuffer. See [`Display::from_strips`].
    pub fn from_strips(interface: DI, panel: P) -> Self {
        Self::assemble(interface, panel, Strips::new())
    }
}

impl<DI: AsyncWriteOnlyDataCommand, P: Panel, W: ControlPins> AsyncDisplay<DI, P, Strips<P>, W> {
    /// Draws and sends the whole screen, eight rows at a time. See [`Display::draw_strips`].
    pub async fn draw_strips<R: SceneEnd>(
        &mut self,
        mut scene: impl FnMut(&mut Strip<P>) -> R,
    ) -> Result<(), Error> {
        self.state.check_strips_are_kept()?;
        for lines in self.state.buffer.round() {
            let sequence = self.state.flush()?;
            scene(self.state.buffer.begin(lines));
            self.run(sequence, NoDelay).await?;
        }
        Ok(())
    }
}
