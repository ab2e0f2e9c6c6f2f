//! The second buffer of a polled display, which holds one picture still while it is sent.

use core::{borrow::BorrowMut, iter::zip, mem::replace};

use super::{
    Changes, Flushable, Frame, HoldsFrame, Shadow, Shadowed,
    marks::{self, Change},
};
use crate::{
    draw::CELL,
    panel::{Layout, Panel},
};

/// Where a polled display sends its pixels from, if the user draws on `B`.
pub trait SecondBuffer<P: Panel, B>: Send + Sync {
    const NEW: Self;

    /// Takes the picture as it is drawn now. Says whether that gave anything to send.
    fn take_picture(&mut self, drawn: &mut B) -> bool;

    fn pixels<'a>(&'a self, drawn: &'a B) -> &'a [u8];

    /// What the chip lacks of those pixels, unless `B` keeps that record.
    fn changes(&mut self) -> Option<&mut Changes<P>>;
}

/// No second buffer: the pixels are sent as they stand.
impl<P: Panel, B: Flushable<P>> SecondBuffer<P, B> for () {
    const NEW: Self = ();

    fn take_picture(&mut self, drawn: &mut B) -> bool {
        drawn.next_region(1).is_some()
    }

    fn pixels<'a>(&'a self, drawn: &'a B) -> &'a [u8] {
        drawn.bytes()
    }

    fn changes(&mut self) -> Option<&mut Changes<P>> {
        None
    }
}

/// The picture that was taken last, in the memory `M`. Once it is sent, it is a shadow of the chip's RAM.
#[expect(missing_debug_implementations, reason = "users cannot get hold of one")]
pub struct Snapshot<P: Panel, M> {
    memory: M,
    changes: Changes<P>,
    has_a_picture: bool,
}

pub trait Memory<P: Panel, B>: Send + Sync {
    const NEW: Self;

    fn shadow<'a>(&'a self, drawn: &'a B) -> &'a Shadow<P>;

    fn with_frame<'a>(&'a mut self, drawn: &'a mut B) -> (&'a mut Shadow<P>, &'a mut Frame<P>);
}

impl<P: Panel, B: HoldsFrame<P>> Memory<P, B> for Shadow<P> {
    const NEW: Self = Self::new();

    fn shadow<'a>(&'a self, _drawn: &'a B) -> &'a Self {
        self
    }

    fn with_frame<'a>(&'a mut self, drawn: &'a mut B) -> (&'a mut Self, &'a mut Frame<P>) {
        (self, drawn.frame_mut())
    }
}

/// The memory is the display's own shadow buffer.
#[derive(Debug)]
pub struct InTheShadow;

impl<P: Panel, F: BorrowMut<Frame<P>>, S: BorrowMut<Shadow<P>>> Memory<P, Shadowed<P, F, S>> for InTheShadow {
    const NEW: Self = Self;

    fn shadow<'a>(&'a self, drawn: &'a Shadowed<P, F, S>) -> &'a Shadow<P> {
        drawn.shadow.borrow()
    }

    fn with_frame<'a>(
        &'a mut self,
        drawn: &'a mut Shadowed<P, F, S>,
    ) -> (&'a mut Shadow<P>, &'a mut Frame<P>) {
        (drawn.shadow.borrow_mut(), drawn.frame.borrow_mut())
    }
}

impl<P: Panel, B, M: Memory<P, B>> SecondBuffer<P, B> for Snapshot<P, M> {
    const NEW: Self = Self { memory: M::NEW, changes: Changes::NEW, has_a_picture: false };

    fn take_picture(&mut self, drawn: &mut B) -> bool {
        let (shadow, frame) = self.memory.with_frame(drawn);
        let is_the_first = !replace(&mut self.has_a_picture, true);
        let mut differs = false;
        for line in 0..Layout::<P>::LINES {
            let marked = marks::take(frame.changes.marks(line));
            if is_the_first {
                // A new record has the first byte of each line marked.
                marks::take(self.changes.marks(line));
            } else if marked.is_none() {
                continue;
            }
            let difference = copy_line(shadow, frame, line);
            // At first there is nothing to compare with, but the frame knows what the chip lacks.
            if let Some(Change { first, last, cells }) = if is_the_first { marked } else { difference } {
                marks::add(self.changes.marks(line), first, last, cells);
                differs = true;
            }
        }
        differs
    }

    fn pixels<'a>(&'a self, drawn: &'a B) -> &'a [u8] {
        self.memory.shadow(drawn).pixels.as_ref()
    }

    fn changes(&mut self) -> Option<&mut Changes<P>> {
        Some(&mut self.changes)
    }
}

/// Copies a line, and says where that changed the shadow.
// Not inlining it frees registers for its loops, which saves over 5% of the instructions of a call that takes a picture.
#[inline(never)]
fn copy_line<P: Panel>(shadow: &mut Shadow<P>, frame: &Frame<P>, line: usize) -> Option<Change> {
    let start = Layout::<P>::line_start(Layout::<P>::bounded(line));
    let bytes = start..start + Layout::<P>::LINE_LEN;
    let old = shadow.pixels.as_mut().get_mut(bytes.clone())?;
    let new = frame.raw().get(bytes)?;
    if Layout::<P>::LINE_LEN % CELL == 0 { copy_cells(old, new) } else { copy_bytes(old, new) }
}

type Cell = [u32; CELL / 4];

/// For a line of whole cells. Words take a fraction of the instructions of bytes, if the line's length is inlined.
#[inline(always)]
fn copy_cells(old: &mut [u8], new: &[u8]) -> Option<Change> {
    let old_words: &[u32] = bytemuck::try_cast_slice(old).ok()?;
    let new_words: &[u32] = bytemuck::try_cast_slice(new).ok()?;
    let mut first = 4 * zip(old_words, new_words).position(|(old, new)| old != new)?;
    let mut last = 4 * zip(old_words, new_words).rposition(|(old, new)| old != new)? + 3;
    while old.get(first)? == new.get(first)? {
        first += 1;
    }
    while old.get(last)? == new.get(last)? {
        last -= 1;
    }

    let old: &mut [Cell] = bytemuck::try_cast_slice_mut(old).ok()?;
    let new: &[Cell] = bytemuck::try_cast_slice(new).ok()?;
    let mut cells = 0;
    let mut bit = 1;
    for ([old_low, old_high], &[low, high]) in zip(old, new) {
        if *old_low != low || *old_high != high {
            *old_low = low;
            *old_high = high;
            cells |= bit;
        }
        bit <<= 1;
    }
    Some(Change { first, last, cells })
}

/// For a line that ends in a part of a cell, and so may begin in the middle of a word.
fn copy_bytes(old: &mut [u8], new: &[u8]) -> Option<Change> {
    let mut difference = None;
    for (at, (old, new)) in old.iter_mut().zip(new).enumerate().filter(|(_, (old, new))| *old != *new) {
        *old = *new;
        let found = difference.get_or_insert(Change { first: at, last: at, cells: 0 });
        found.last = at;
        found.cells |= 1 << (at / CELL);
    }
    difference
}
