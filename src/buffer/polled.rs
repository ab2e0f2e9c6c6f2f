//! The buffer of a polled display: what the user draws on, and the two streams of pixels that are sent from it.
//!
//! One stream has the changes of the picture. The other is the *sweep* of a refresh, which has every byte. They are kept
//! apart so that a change need not queue behind a whole screen.

use core::{marker::PhantomData, mem::take};

use super::{Flushable, Region, SecondBuffer};
use crate::panel::{Layout, Panel};

/// How far the picture that was taken last has come.
#[derive(Clone, Copy, PartialEq)]
enum Delivery {
    /// The screen shows none of it, so a newer picture may take its place.
    Waiting,
    UnderWay,
    Finished,
}

pub struct PolledBuffer<P, B, S> {
    drawn: B,
    second: S,
    /// Whether the user may have drawn since the last picture was taken. Looking takes far longer than asking this.
    is_redrawn: bool,
    /// Whether a console's start line has changed.
    is_scrolled: bool,
    delivery: Delivery,
    /// Whether the regions are those of the sweep.
    pub is_sweeping: bool,
    sweep_line: u8,
    sweep_byte: u8,
    lines_to_sweep: u8,
    panel: PhantomData<fn() -> P>,
}

impl<P, B, S> PolledBuffer<P, B, S> {
    pub fn drawn(&self) -> &B {
        &self.drawn
    }

    pub fn drawn_mut(&mut self) -> &mut B {
        self.is_redrawn = true;
        &mut self.drawn
    }
}

impl<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>> PolledBuffer<P, B, S> {
    #[inline(always)] // Avoids a copy of the framebuffer on the stack.
    pub fn new(drawn: B) -> Self {
        Self {
            drawn,
            second: S::NEW,
            is_redrawn: true,
            is_scrolled: false,
            delivery: Delivery::Finished,
            is_sweeping: false,
            sweep_line: 0,
            sweep_byte: 0,
            lines_to_sweep: 0,
            panel: PhantomData,
        }
    }

    /// Gives the user's buffer back, with all that the chip still lacks queued in it.
    pub fn release(mut self) -> B {
        if self.has_changes() && self.second.changes().is_some() {
            self.drawn.resend();
        }
        self.drawn
    }

    /// Whether a picture can be taken without mixing a third into the two on the screen. With one buffer they mix anyway.
    pub fn may_take_a_picture(&mut self) -> bool {
        self.delivery != Delivery::UnderWay || self.second.changes().is_none()
    }

    pub fn take_picture(&mut self) {
        if self.is_redrawn && self.may_take_a_picture() {
            self.is_redrawn = false;
            self.is_scrolled |= self.drawn.take_scrolled();
            if self.second.take_picture(&mut self.drawn) {
                self.delivery = Delivery::Waiting;
            }
        }
    }

    /// The screen is dark, so a picture that is half sent need not be finished before the next.
    pub fn hide_picture(&mut self) {
        if self.delivery == Delivery::UnderWay {
            self.delivery = Delivery::Waiting;
        }
    }

    pub fn has_changes(&self) -> bool {
        self.delivery != Delivery::Finished
    }

    pub fn has_anything_to_send(&self) -> bool {
        self.has_changes() || self.is_scrolled
    }

    /// Whether the chip has the newest drawing.
    pub fn is_delivered(&self) -> bool {
        !self.is_redrawn && !self.has_anything_to_send()
    }

    pub fn is_swept(&self) -> bool {
        self.lines_to_sweep == 0
    }

    fn next_of_the_sweep(&self, max_bytes: usize) -> Option<Region> {
        let len = (Layout::<P>::LINE_LEN - usize::from(self.sweep_byte)).min(max_bytes.max(1));
        let start = self.sweep_byte;
        (!self.is_swept()).then_some(Region {
            line: self.sweep_line,
            lines: 1,
            start,
            end: start + len as u8,
        })
    }

    fn sweep_past(&mut self, region: Region) {
        self.sweep_byte = region.end;
        if usize::from(region.end) == Layout::<P>::LINE_LEN {
            self.sweep_byte = 0;
            self.sweep_line =
                if usize::from(region.line) + 1 == Layout::<P>::LINES { 0 } else { region.line + 1 };
            self.lines_to_sweep = self.lines_to_sweep.saturating_sub(1);
        }
    }
}

impl<P: Panel, B: Flushable<P>, S: SecondBuffer<P, B>> Flushable<P> for PolledBuffer<P, B, S> {
    fn next_region(&mut self, max_bytes: usize) -> Option<Region> {
        if self.delivery == Delivery::Waiting {
            self.delivery = Delivery::UnderWay;
        }
        if self.is_sweeping {
            return self.next_of_the_sweep(max_bytes);
        }
        if !self.has_changes() {
            return None;
        }
        let region = match self.second.changes() {
            Some(changes) => changes.search(None, max_bytes),
            None => self.drawn.next_region(max_bytes),
        };
        if region.is_none() {
            self.delivery = Delivery::Finished;
        }
        region
    }

    fn sent(&mut self, region: Region) {
        if self.is_sweeping {
            return self.sweep_past(region);
        }
        match self.second.changes() {
            Some(changes) => changes.unmark(None, region),
            None => self.drawn.sent(region),
        }
    }

    fn bytes(&self) -> &[u8] {
        self.second.pixels(&self.drawn)
    }

    fn invalidate(&mut self) {
        self.delivery = Delivery::Waiting;
        match self.second.changes() {
            Some(changes) => changes.mark_all_from_the_top(),
            None => self.drawn.invalidate(),
        }
    }

    /// Begins a sweep. If one is in the middle of a line, this ends with that line again.
    fn resend(&mut self) {
        self.lines_to_sweep = Layout::<P>::LINES as u8 + u8::from(self.sweep_byte > 0);
    }

    fn is_written(&self) -> bool {
        self.is_swept() && !self.has_changes()
    }

    fn set_transposed(&mut self, transposed: bool, is_blank: bool) {
        self.drawn_mut().set_transposed(transposed, is_blank);
    }

    fn ram_line(&self, line: u8) -> u8 {
        self.drawn.ram_line(line)
    }

    fn start_row(&self) -> u8 {
        self.drawn.start_row()
    }

    fn take_scrolled(&mut self) -> bool {
        take(&mut self.is_scrolled)
    }
}
