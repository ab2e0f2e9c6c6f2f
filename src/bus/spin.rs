//! A blocking delay where an async one is asked for.

/// Lets an async [`Parallel`](super::Parallel) interface use a blocking delay.
///
/// The interface waits twice per byte, and an async timer takes at least one tick each time. With the usual 32,768 Hz
/// timer, a 128x64 frame then takes 63 ms or more, which is slower than I2C. Wrap a delay that counts processor cycles
/// in this type instead.
///
/// A flush then never yields, so use `flush_some` to let other tasks run in between.
#[derive(Clone, Copy, Debug)]
pub struct Spin<D>(D);

impl<D: embedded_hal::delay::DelayNs> Spin<D> {
    /// Wraps a blocking delay.
    pub const fn new(delay: D) -> Self {
        Self(delay)
    }

    /// Gives the delay back.
    pub fn release(self) -> D {
        self.0
    }
}

impl<D: embedded_hal::delay::DelayNs> embedded_hal_async::delay::DelayNs for Spin<D> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}
