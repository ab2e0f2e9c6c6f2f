//! A board that is being watched: its picture upright, its chip scanning as time passes, and a recording.

use std::time::Duration;

use embedded_graphics_core::geometry::Size;

use super::{state::Board, viewer::SCAN_TIME};
use crate::{
    Rotation,
    sim::{
        chip::MS,
        view::{Picture, Sight},
    },
};

impl Board {
    pub fn picture(&self) -> Picture {
        let mut picture = Picture::new(self.glass.size());
        if self.is_lit() {
            picture.levels = self.controller.scan(&self.glass).iter().map(|pixel| pixel & 15).collect();
        }
        picture
    }

    pub fn sight(&self) -> Sight {
        let (glass, registers) = (self.picture(), &self.controller.registers);
        let reversed =
            self.glass.chip.across_and_down(registers.reverses_segments(), registers.reverses_scan());
        let rotation = self.watch.rotation.unwrap_or(match reversed {
            [true, true] => Rotation::Deg0,
            [false, true] => Rotation::Deg90,
            [false, false] => Rotation::Deg180,
            [true, false] => Rotation::Deg270,
        });
        let Size { width, height } = self.glass.size();
        let size = if rotation.transposes() { Size::new(height, width) } else { Size::new(width, height) };
        let level = |(x, y)| match rotation {
            Rotation::Deg0 => glass.level(x, y),
            Rotation::Deg90 => glass.level(width - 1 - y, x),
            Rotation::Deg180 => glass.level(width - 1 - x, height - 1 - y),
            Rotation::Deg270 => glass.level(y, height - 1 - x),
        };
        let mut picture = Picture::new(size);
        picture.levels =
            (0..width * height).map(|at| (at % size.width, at / size.width)).filter_map(level).collect();
        Sight { picture, light: registers.light() }
    }

    pub fn show_frame(&mut self) {
        if self.controller.registers.is_on() && self.controller.show_frame() {
            self.watch.may_have_changed = true;
            self.check_for_noise();
        }
    }

    pub fn record(&mut self) {
        if let Some(mut recording) = self.watch.recording.take() {
            recording.add(Duration::from_nanos(self.now), self.sight());
            self.watch.recording = Some(recording);
        }
    }

    /// Time passes with nothing on the bus.
    pub fn wait(&mut self, ns: u64) {
        // A shorter wait belongs to a bus cycle.
        if self.watch.is_on() && ns >= MS / 2 {
            self.watch.written = None;
            if std::mem::take(&mut self.watch.may_have_changed) {
                self.record();
            }
            self.watch.since_scan += ns;
            while self.watch.since_scan >= SCAN_TIME {
                self.watch.since_scan -= SCAN_TIME;
                self.show_frame();
            }
        }
        self.now += ns;
    }

    /// Sees a byte before the chip does. A frame begins where pixels follow a pause, or go back up the screen.
    pub fn watch_byte(&mut self, is_data: bool) {
        let (line, column) = self.controller.pointer();
        if is_data && (!self.watch.is_in_a_run || self.watch.written.is_none()) {
            if self.watch.written.is_none_or(|written| (line, column) <= written) {
                self.watch.frames += 1;
                self.record();
            }
            self.watch.written = Some((line, column));
        } else if let (true, Some((_, reached))) = (is_data, &mut self.watch.written) {
            *reached = column.max(*reached);
        }
        (self.watch.is_in_a_run, self.watch.may_have_changed) = (is_data, true);
    }
}
