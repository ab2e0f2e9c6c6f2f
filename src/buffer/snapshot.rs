//! The second buffer of a polled display, which holds one picture still while it is sent.

use core::borrow::BorrowMut;

use super::{Changes, Flushable, Frame, HoldsFrame, Shadow, Shadowed, marks};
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
        if !self.has_a_picture {
            // There is nothing to compare with yet, but the frame knows what the chip lacks.
            self.has_a_picture = true;
            shadow.pixels = frame.pixels;
            self.changes.copy_from(&frame.changes);
            return self.changes.search(None, 1).is_some();
        }
        let old_lines = shadow.pixels.as_mut().chunks_exact_mut(Layout::<P>::LINE_LEN);
        let new_lines = frame.pixels.as_ref().chunks_exact(Layout::<P>::LINE_LEN);
        let mut differs = false;
        for (line, (old, new)) in old_lines.zip(new_lines).enumerate() {
            let Some((first, last)) = marks::take(frame.changes.marks(line)) else { continue };
            let difference = if Layout::<P>::LINE_LEN % CELL == 0 {
                copy_cells(old, new, first, last)
            } else {
                copy_bytes(old, new)
            };
            if let Some(Difference { first, last, cells }) = difference {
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

/// The first and the last byte in which two lines differed, and a bit for each cell that did.
struct Difference {
    first: usize,
    last: usize,
    cells: u32,
}

type Cell = [u32; CELL / 4];

/// Copies the cells that hold the bytes from `first` to `last`. Words take a quarter of the instructions of bytes.
fn copy_cells(old: &mut [u8], new: &[u8], first: usize, last: usize) -> Option<Difference> {
    let marked = first / CELL..last / CELL + 1;
    let old: &mut [Cell] = bytemuck::try_cast_slice_mut(old).ok()?.get_mut(marked.clone())?;
    let new: &[Cell] = bytemuck::try_cast_slice(new).ok()?.get(marked.clone())?;
    let mut cells = 0;
    // The first and the last cell that differed, each with the bits that did.
    let mut start = (0, 0);
    let mut end = (0, 0);
    for (index, (old, new)) in marked.zip(old.iter_mut().zip(new)) {
        let changed = as_number(*old) ^ as_number(*new);
        if changed != 0 {
            *old = *new;
            end = (index, changed);
            if cells == 0 {
                start = end;
            }
            cells |= 1 << index;
        }
    }
    let first = CELL * start.0 + start.1.to_ne_bytes().iter().position(|&bits| bits != 0)?;
    let last = CELL * end.0 + end.1.to_ne_bytes().iter().rposition(|&bits| bits != 0)?;
    Some(Difference { first, last, cells })
}

fn as_number(cell: Cell) -> u64 {
    bytemuck::cast(cell)
}

/// For a line that ends in a part of a cell, and so may begin in the middle of a word.
fn copy_bytes(old: &mut [u8], new: &[u8]) -> Option<Difference> {
    let mut difference = None;
    for (at, (old, new)) in old.iter_mut().zip(new).enumerate().filter(|(_, (old, new))| *old != *new) {
        *old = *new;
        let found = difference.get_or_insert(Difference { first: at, last: at, cells: 0 });
        found.last = at;
        found.cells |= 1 << (at / CELL);
    }
    difference
}
