//! The whole picture, packed as the chip wants it.

use core::{
    fmt,
    ops::{Bound, Range, RangeBounds},
};

use embedded_graphics_core::{geometry::Point, image::GetPixel};

use super::{
    Buffer, Changes, Flushable, FrameBuffer, HoldsFrame, Region, Shadow, WholeBuffer, marks,
    snapshot::Snapshot,
};
use crate::{
    PackedImage,
    controller::{Bytes, Packing, Rotation},
    draw::{Place, Surface, View},
    panel::{ColorOf, Layout, Panel, Sizes},
};

/// A framebuffer for panel `P`: its whole picture, and a record of the parts that have changed.
///
/// A display normally owns its frame, but it can borrow one with [`Display::from_frame`](crate::Display::from_frame). A new
/// frame consists of zero bytes, so it takes no flash in a `static`.
///
/// # Drawing off the screen
///
/// A frame is also a [`Canvas`](crate::Canvas) that needs no display and no bus. Draw on it, and then copy it to a
/// display with [`as_image`](Self::as_image) and `blit`. That lets you share drawing code between two kinds of
/// display, slide a page in, draw while another task flushes, or test a screen by reading its pixels.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use ssd13xx::{Canvas, buffer::Frame, panel::Ssd1306_128x64};
/// # let module = ssd13xx::sim::Module::new(ssd13xx::sim::Glass::SSD1306_128X64);
/// # let mut display = ssd13xx::Display::new(ssd13xx::bus::I2c::new(module.i2c()), Ssd1306_128x64);
/// # display.init(&mut module.delay())?;
///
/// let mut frame = Frame::<Ssd1306_128x64>::new();
/// frame.fill_circle(Point::new(44, 12), 40, BinaryColor::On);
/// assert_eq!(frame.pixel(Point::new(64, 32)), Some(BinaryColor::On));
///
/// display.blit(&frame.as_image(), Point::zero());
/// display.flush()?;
/// # assert_eq!(module.picture().level(64, 32), Some(15));
/// # Ok::<(), ssd13xx::Error>(())
/// ```
// Fills and wipes take the pixels as words, so they must be aligned. With no padding between the fields, a new frame is
// cleared in place, which avoids a copy of it on the stack.
#[repr(C, align(4))]
pub struct Frame<P: Panel> {
    transposed: bool,
    pub(super) changes: Changes<P>,
    pub(super) pixels: <P::Memory as Sizes>::Pixels,
}

impl<P: Panel> Frame<P> {
    /// Creates a blank frame with the panel's own width and height.
    #[must_use]
    pub const fn new() -> Self {
        Self::for_rotation(Rotation::Deg0)
    }

    /// Creates a blank frame with the size of a display at `rotation`.
    ///
    /// At 90 and 270 degrees, the width and the height are exchanged. The frame can be copied to a display at any
    /// rotation, and the copy is fastest at this one.
    #[must_use]
    pub const fn for_rotation(rotation: Rotation) -> Self {
        let () = Layout::<P>::CHECKED;
        Self { transposed: rotation.transposes(), changes: Changes::NEW, pixels: Bytes::ZERO }
    }

    /// Borrows the picture as an image, to pass to [`blit`](crate::Canvas::blit) or to embedded-graphics' `Image`.
    ///
    /// The target may have another size or another controller. `blit` compares as it copies, so the next flush sends
    /// only the part of each line between its first and its last changed byte.
    #[must_use]
    pub fn as_image(&self) -> PackedImage<'_, ColorOf<P>> {
        PackedImage::of_a_frame(self.raw(), View::size_of(self), self.transposed)
    }

    /// Makes a used frame like new, without a copy on the stack.
    pub(crate) fn reset(&mut self) {
        self.pixels.as_mut().fill(0);
        self.transposed = false;
    }

    fn get(&self, Place { column, row }: Place) -> Option<ColorOf<P>> {
        let line = row / Layout::<P>::ROWS_PER_LINE;
        let byte = self.raw().get(Layout::<P>::line_start(line) + column / Layout::<P>::COLUMNS_PER_BYTE)?;
        Some(Packing::from_low_bits(byte >> ColorOf::<P>::shift(column, row)))
    }

    /// Returns the bytes of the picture.
    ///
    /// They have the [format of a packed image](crate::PackedImage#format) with the frame's size and rotation.
    #[must_use]
    pub fn raw(&self) -> &[u8] {
        self.pixels.as_ref()
    }

    /// Returns a range of the [`raw`](Self::raw) bytes for you to change. Pass `..` for all of them.
    ///
    /// Returns `None` if the range goes past the end of the frame.
    pub fn raw_mut(&mut self, bytes: impl RangeBounds<usize>) -> Option<&mut [u8]> {
        let bounds = (bytes.start_bound().cloned(), bytes.end_bound().cloned());
        let len = self.raw().get(bounds)?.len();
        let first = match bytes.start_bound().cloned() {
            Bound::Included(first) => first,
            Bound::Excluded(before) => before + 1,
            Bound::Unbounded => 0,
        };
        let mut at = first;
        while at < first + len {
            let line = at / Layout::<P>::LINE_LEN;
            let start = at % Layout::<P>::LINE_LEN;
            let count = (first + len - at).min(Layout::<P>::LINE_LEN - start);
            self.mark(line, start, start + count - 1);
            at += count;
        }
        self.pixels.as_mut().get_mut(bounds)
    }

    pub(crate) fn swap_pixels(&mut self, here: Place, there: Place) {
        if let (Some(ours), Some(theirs)) = (self.get(here), self.get(there)) {
            self.put_pixel(here, theirs.fill());
            self.put_pixel(there, ours.fill());
        }
    }

    /// Exchanges x and y in place. What does not fit the other way round is cleared.
    fn transpose(&mut self) {
        let side = Layout::<P>::WIDTH.min(Layout::<P>::HEIGHT);
        for row in 0..Layout::<P>::HEIGHT {
            for column in 0..Layout::<P>::WIDTH {
                if column >= side || row >= side {
                    self.put_pixel(Place { column, row }, 0);
                } else if column < row {
                    self.swap_pixels(Place { column, row }, Place { column: row, row: column });
                }
            }
        }
    }
}

impl<P: Panel> Surface for Frame<P> {
    type Panel = P;
    type Color = ColorOf<P>;

    const HELD_LINES: usize = Layout::<P>::LINES;

    fn transposed(&self) -> bool {
        self.transposed
    }

    fn rows(&self) -> Range<usize> {
        0..Layout::<P>::HEIGHT
    }

    fn held_bytes(&mut self) -> &mut [u8] {
        self.pixels.as_mut()
    }

    fn line_mut(&mut self, line: usize) -> &mut [u8] {
        let start = Layout::<P>::line_start(Layout::<P>::bounded(line));
        self.pixels.as_mut().get_mut(start..start + Layout::<P>::LINE_LEN).unwrap_or_default()
    }

    fn mark_cells(&mut self, line: usize, first: usize, last: usize, cells: u32) {
        marks::add(self.changes.marks(line), first, last, cells);
    }
}

/// Reads a pixel, or gives `None` for a point outside the frame.
impl<P: Panel> GetPixel for Frame<P> {
    type Color = ColorOf<P>;

    fn pixel(&self, point: Point) -> Option<ColorOf<P>> {
        self.get(View::locate_in(self, point)?)
    }
}

impl<P: Panel> Default for Frame<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Panel> fmt::Debug for Frame<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame").field("size", &View::size_of(self)).finish_non_exhaustive()
    }
}

/// An owned frame and a lent one behave alike.
macro_rules! frame_buffer {
    ($frame:ty) => {
        impl<P: Panel> Buffer<P> for $frame {}
        impl<P: Panel> WholeBuffer<P> for $frame {}
        impl<P: Panel> FrameBuffer<P> for $frame {}

        impl<P: Panel> HoldsFrame<P> for $frame {
            type Second = Snapshot<P, Shadow<P>>;
            type FreeSecond = ();

            fn frame(&self) -> &Frame<P> {
                self
            }

            fn frame_mut(&mut self) -> &mut Frame<P> {
                self
            }
        }

        impl<P: Panel> Flushable<P> for $frame {
            fn next_region(&mut self, max_bytes: usize) -> Option<Region> {
                self.changes.search(None, max_bytes)
            }

            fn sent(&mut self, region: Region) {
                self.changes.unmark(None, region);
            }

            fn bytes(&self) -> &[u8] {
                self.raw()
            }

            fn invalidate(&mut self) {
                self.changes.mark_all_from_the_top();
            }

            fn resend(&mut self) {
                self.changes.mark_all();
            }

            fn is_written(&self) -> bool {
                self.changes.unknown_lines == 0
            }

            #[inline(always)] // Avoids a copy of the framebuffer on the stack.
            fn set_transposed(&mut self, transposed: bool, is_blank: bool) {
                if self.transposed != transposed && !is_blank {
                    self.transpose();
                }
                self.transposed = transposed;
            }
        }
    };
}

frame_buffer!(Frame<P>);
frame_buffer!(&mut Frame<P>);
