//! A frame and its shadow in one piece, to lend.

use core::fmt;

use super::{Frame, Shadow, Shadowed};
use crate::panel::Panel;

/// A [`Frame`] and its [`Shadow`] in one value, to pass to [`Display::from_pixels`](crate::Display::from_pixels).
///
/// A new one consists of zero bytes, so it takes no flash in a `static`.
pub struct Pixels<P: Panel> {
    frame: Frame<P>,
    shadow: Shadow<P>,
}

/// The buffer type of a display that borrows [`Pixels`].
pub type LentPixels<'a, P> = Shadowed<P, &'a mut Frame<P>, &'a mut Shadow<P>>;

impl<P: Panel> Pixels<P> {
    /// Creates blank buffers.
    #[must_use]
    pub const fn new() -> Self {
        Self { frame: Frame::new(), shadow: Shadow::new() }
    }

    pub(crate) fn lend(&mut self) -> LentPixels<'_, P> {
        self.frame.reset();
        Shadowed::new(&mut self.frame, &mut self.shadow)
    }
}

impl<P: Panel> Default for Pixels<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Panel> fmt::Debug for Pixels<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pixels").finish_non_exhaustive()
    }
}
