//! A film of what a glass showed.

use std::{io, time::Duration, vec::Vec};

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::{Picture, Sight};

const MAX_FRAMES: usize = 3000;
/// Browsers slow shorter frames down.
const SHORTEST_FRAME: Duration = Duration::from_millis(20);

/// The pictures that a module showed between [`start_recording`](crate::sim::Module::start_recording) and
/// [`take_recording`](crate::sim::Module::take_recording), turned the right way up.
///
/// It follows the module's simulated clock, so use [`Module::delay`](crate::sim::Module::delay) for your waits. It
/// keeps at most 50 pictures per second, and stops after 3,000 pictures.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recording {
    /// Each with the time from which it showed.
    frames: Vec<(Duration, Sight)>,
    end: Duration,
    is_full: bool,
}

impl Recording {
    pub(in crate::sim) fn add(&mut self, now: Duration, sight: Sight) {
        if self.is_full {
            return;
        }
        self.end = now;
        let has_room = self.frames.len() < MAX_FRAMES;
        match self.frames.last_mut() {
            Some((_, last)) if *last == sight => {}
            Some((since, last)) if now - *since < SHORTEST_FRAME => *last = sight,
            _ if has_room => self.frames.push((now, sight)),
            _ => self.is_full = true,
        }
    }

    fn timed(&self) -> impl Iterator<Item = (&Sight, Duration)> {
        let ends = self.frames.iter().skip(1).map(|frame| frame.0).chain([self.end]);
        self.frames.iter().zip(ends).map(|((start, sight), end)| (sight, (end - *start).max(SHORTEST_FRAME)))
    }

    /// Returns each picture, and for how long it was shown.
    pub fn frames(&self) -> impl Iterator<Item = (&Picture, Duration)> {
        self.timed().map(|(sight, time)| (&sight.picture, time))
    }

    /// Writes a looping animated PNG, in which each pixel is a square of `scale` by `scale`. Dimming is visible in it.
    ///
    /// # Errors
    ///
    /// It returns any error from `writer`, and an error if the recording is empty or `scale` is 0.
    pub fn write_png(&self, writer: impl io::Write, scale: u8) -> io::Result<()> {
        // A quarter turn on the way changes the size.
        let largest =
            self.frames().fold(Size::zero(), |size, (picture, _)| size.component_max(picture.size()));
        let (Size { width, height }, scale) = (largest * u32::from(scale), u32::from(scale));
        let mut encoder = png::Encoder::new(writer, width, height);
        encoder.set_color(png::ColorType::Grayscale);
        encoder.set_animated(self.frames.len() as u32, 0)?;
        let mut png = encoder.write_header()?;
        for (sight, time) in self.timed() {
            match u16::try_from(time.as_millis()) {
                Ok(ms) => png.set_frame_delay(ms, 1000)?,
                Err(_) => png.set_frame_delay(time.as_secs().try_into().unwrap_or(u16::MAX), 1)?,
            }
            let gray = |at: u32| {
                sight.gray(sight.picture.level(at % width / scale, at / width / scale).unwrap_or(0))
            };
            png.write_image_data(&(0..width * height).map(gray).collect::<Vec<_>>())?;
        }
        Ok(png.finish()?)
    }
}
