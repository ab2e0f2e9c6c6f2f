//! What a glass shows, and the ways to look at it.

use std::{convert::Infallible, fmt, fmt::Write as _, io, string::String, vec::Vec};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::{Gray4, GrayColor},
    primitives::{PointsIter, Rectangle},
};

/// A picture with a grey level from 0 to 15 for each pixel. A lit monochrome pixel is 15.
///
/// `to_string` gives one character per pixel: `.` for 0, `#` for 15, and a hexadecimal digit for the levels between. A
/// `Picture` is a draw target, so a test can draw the picture that it expects. It is also an image, so you can draw it
/// on another target, such as a window of embedded-graphics-simulator.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    size: Size,
    pub(in crate::sim) levels: Vec<u8>,
}

impl Picture {
    /// Creates a picture with every pixel off.
    #[must_use]
    pub fn new(size: Size) -> Self {
        Self { size, levels: std::vec![0; size.width as usize * size.height as usize] }
    }

    /// Copies the pixels of a display, a console, a frame or an image.
    #[must_use]
    pub fn from_pixels(source: &(impl GetPixel<Color: Into<Gray4>> + OriginDimensions)) -> Self {
        let level = |point| source.pixel(point).map_or(0, |color| color.into().luma());
        Self { size: source.size(), levels: source.bounding_box().points().map(level).collect() }
    }

    /// The level of one pixel, or `None` outside the picture.
    #[must_use]
    pub fn level(&self, x: u32, y: u32) -> Option<u8> {
        self.index(x, y).map(|index| self.levels[index])
    }

    /// All levels, row by row from the top left.
    #[must_use]
    pub fn levels(&self) -> &[u8] {
        &self.levels
    }

    fn index(&self, x: u32, y: u32) -> Option<usize> {
        (x < self.size.width && y < self.size.height)
            .then(|| y as usize * self.size.width as usize + x as usize)
    }

    fn rows(&self) -> std::slice::Chunks<'_, u8> {
        self.levels.chunks((self.size.width as usize).max(1))
    }

    /// Returns the contents of a plain PGM file (`P2`), with a maximum value of 15.
    #[must_use]
    pub fn to_pgm(&self) -> String {
        let mut text = std::format!("P2\n{} {}\n15\n", self.size.width, self.size.height);
        for row in self.rows() {
            let levels: Vec<String> = row.iter().map(std::string::ToString::to_string).collect();
            let _ = writeln!(text, "{}", levels.join(" "));
        }
        text
    }

    /// Writes an 8-bit greyscale PNG file, in which each pixel is a square of `scale` by `scale`.
    ///
    /// # Errors
    ///
    /// It returns any error from `writer`, and an error if the picture is empty or `scale` is 0.
    pub fn write_png(&self, writer: impl io::Write, scale: u8) -> io::Result<()> {
        let Size { width, height } = self.size * u32::from(scale);
        let mut encoder = png::Encoder::new(writer, width, height);
        encoder.set_color(png::ColorType::Grayscale);
        let mut png = encoder.write_header()?;
        let scale = usize::from(scale);
        let wide = |row: &[u8]| {
            row.iter().flat_map(|level| std::iter::repeat_n(level * 17, scale)).collect::<Vec<_>>()
        };
        png.write_image_data(&self.rows().flat_map(|row| wide(row).repeat(scale)).collect::<Vec<_>>())?;
        Ok(png.finish()?)
    }

    /// Describes how this picture differs from a text snapshot, or returns `None` if they match.
    ///
    /// The description names the first wrong pixel. It also shows the picture, with `+` where it is too bright and `-`
    /// where it is too dark. White space around the snapshot and around its lines is ignored.
    #[must_use]
    pub fn difference(&self, expected: &str) -> Option<String> {
        let expected: Vec<&str> = expected.trim_start_matches('\u{feff}').split_whitespace().collect();
        let Size { width, height } = self.size;
        if expected.len() != height as usize
            || expected.iter().any(|row| row.chars().count() != width as usize)
        {
            return Some(std::format!(
                "the snapshot is not {width} x {height} pixels. The picture is:\n{self}"
            ));
        }
        let (mut map, mut wrong) = (String::new(), Vec::new());
        for (y, (row, wanted)) in self.rows().zip(expected).enumerate() {
            for (x, (&level, wanted)) in row.iter().zip(wanted.chars()).enumerate() {
                let shown = symbol(level);
                if shown == wanted {
                    map.push(shown);
                } else {
                    wrong.push((x, y, shown, wanted));
                    map.push(if (0..level).any(|darker| symbol(darker) == wanted) { '+' } else { '-' });
                }
            }
            map.push('\n');
        }
        let (x, y, shown, wanted) = wrong.first()?;
        let is_dark = self.levels.iter().all(|&level| level == 0);
        let hint =
            if is_dark { "The picture is all dark: is a `flush` missing after the drawing?\n" } else { "" };
        Some(std::format!(
            "{} pixels differ. The first is at ({x}, {y}): '{shown}' instead of '{wanted}'.\n\
             + is too bright, - is too dark:\n{map}{hint}",
            wrong.len()
        ))
    }

    /// Panics with the [`difference`](Self::difference) unless this picture matches a snapshot or another picture.
    #[track_caller]
    pub fn assert_matches(&self, expected: impl fmt::Display) {
        if let Some(report) = self.difference(&std::format!("{expected}")) {
            panic!("{report}");
        }
    }
}

fn symbol(level: u8) -> char {
    b".123456789abcde#"[usize::from(level)].into()
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows().try_for_each(|row| writeln!(f, "{}", row.iter().copied().map(symbol).collect::<String>()))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Picture {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = self.index(point.x as u32, point.y as u32) {
                self.levels[index] = color.luma();
            }
        }
        Ok(())
    }
}

impl GetPixel for Picture {
    type Color = Gray4;

    fn pixel(&self, point: Point) -> Option<Gray4> {
        self.level(point.x as u32, point.y as u32).map(Gray4::new)
    }
}

impl ImageDrawable for Picture {
    type Color = Gray4;

    fn draw<D: DrawTarget<Color = Gray4>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = Gray4>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        crate::packed::draw_part(self, area, target)
    }
}
