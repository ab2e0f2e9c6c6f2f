//! A copy of the chip's RAM, against which a flush finds the true differences.

use core::{borrow::BorrowMut, fmt, marker::PhantomData, ops::Range};

use super::{
    Buffer, Flushable, Frame, FrameBuffer, HoldsFrame, Region, WholeBuffer,
    search::Comparison,
    snapshot::{InTheShadow, Snapshot},
};
use crate::{
    controller::Bytes,
    panel::{Layout, Panel, Sizes},
};

/// A shadow buffer: a copy of the picture in the controller's RAM.
///
/// You only need to name this type to call [`with_shadow_in`](crate::Display::with_shadow_in).
// Aligned, so that a polled display can copy to it in words.
#[repr(align(4))]
pub struct Shadow<P: Panel> {
    pub(super) pixels: <P::Memory as Sizes>::Pixels,
}

impl<P: Panel> Shadow<P> {
    /// Creates a shadow buffer. It consists of zero bytes, so it takes no flash in a `static`.
    #[must_use]
    pub const fn new() -> Self {
        Self { pixels: Bytes::ZERO }
    }

    /// Records what was sent. False if the chip got more than that.
    fn copy(&mut self, line: u8, pixels: &[u8], bytes: Range<usize>) -> bool {
        let held = self.pixels.as_mut().get_mut(Layout::<P>::line_start(line.into())..).unwrap_or_default();
        // Glass that starts in mid-byte gets a nibble of each neighbour too, which no copy records.
        let differs = |at: usize| at < Layout::<P>::LINE_LEN && held.get(at) != pixels.get(at);
        let leaked =
            Layout::<P>::SPLITS_BYTES && (bytes.start > 0 && differs(bytes.start - 1) || differs(bytes.end));
        if let (Some(held), Some(sent)) = (held.get_mut(bytes.clone()), pixels.get(bytes)) {
            held.copy_from_slice(sent);
        }
        !leaked
    }
}

impl<P: Panel> Default for Shadow<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Panel> fmt::Debug for Shadow<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shadow").finish_non_exhaustive()
    }
}

/// The buffer type of a display that has a [`Frame`] and a [`Shadow`], each either owned or borrowed.
///
/// A flush compares the two, and sends only the bytes that differ.
pub struct Shadowed<P: Panel, F = Frame<P>, S = Shadow<P>> {
    pub(super) frame: F,
    pub(super) shadow: S,
    panel: PhantomData<fn() -> P>,
}

impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> Shadowed<P, F, S> {
    /// The shadow holds nothing of use, so the frame must be invalidated before it is flushed.
    pub(crate) fn new(frame: F, shadow: S) -> Self {
        Self { frame, shadow, panel: PhantomData }
    }
}

impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> Buffer<P> for Shadowed<P, F, S> {}
impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> WholeBuffer<P> for Shadowed<P, F, S> {}
impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> FrameBuffer<P> for Shadowed<P, F, S> {}

impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> HoldsFrame<P> for Shadowed<P, F, S> {
    type Second = Snapshot<P, InTheShadow>;
    type FreeSecond = Self::Second;

    fn frame(&self) -> &Frame<P> {
        self.frame.borrow()
    }

    fn frame_mut(&mut self) -> &mut Frame<P> {
        self.frame.borrow_mut()
    }
}

impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> Flushable<P> for Shadowed<P, F, S> {
    fn next_region(&mut self, max_bytes: usize) -> Option<Region> {
        let shadow: &Shadow<P> = self.shadow.borrow();
        let frame: &mut Frame<P> = self.frame.borrow_mut();
        frame.changes.search(Some(&Comparison { held: &shadow.pixels, pixels: &frame.pixels }), max_bytes)
    }

    fn sent(&mut self, region: Region) {
        let frame: &mut Frame<P> = self.frame.borrow_mut();
        let shadow: &mut Shadow<P> = self.shadow.borrow_mut();
        for line in region.line..region.line + region.lines {
            let pixels = frame.raw().get(Self::line_start(line)..).unwrap_or_default();
            if !shadow.copy(line, pixels, region.start.into()..region.end.into()) {
                frame.changes.forget_ram();
            }
        }
        frame.changes.unmark(Some(&Comparison { held: &shadow.pixels, pixels: &frame.pixels }), region);
    }

    fn bytes(&self) -> &[u8] {
        self.frame().raw()
    }

    fn invalidate(&mut self) {
        self.frame_mut().invalidate();
    }

    fn resend(&mut self) {
        self.frame_mut().resend();
    }

    fn is_written(&self) -> bool {
        self.frame().is_written()
    }

    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    fn set_transposed(&mut self, transposed: bool, is_blank: bool) {
        self.frame_mut().set_transposed(transposed, is_blank);
    }
}

impl<P: Panel, F, S> fmt::Debug for Shadowed<P, F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shadowed").finish_non_exhaustive()
    }
}
