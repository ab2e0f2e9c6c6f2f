//! A packed font as one of embedded-graphics' text styles.

use embedded_graphics::text::{
    Baseline, DecorationColor,
    renderer::{CharacterStyle, TextMetrics, TextRenderer},
};
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor},
    primitives::Rectangle,
};

use super::without_return;
use crate::{
    controller::Color,
    packed::{Glyph, PackedFont, blend, wrapping_sum},
};

/// A text style that lets embedded-graphics' `Text` and embedded-text use a [`PackedFont`]. It needs the feature
/// `text-style`.
///
/// `F` is the font's colour type, and `C` is the draw target's. The style works on any draw target, but it draws pixel
/// by pixel, so [`draw_text`](crate::Display::draw_text) is many times faster. It cannot read the target's pixels, so
/// an anti-aliased font is blended with the style's background colour, or with black.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::{Alignment, Text}};
/// use ssd13xx::PackedFont;
/// # let mut display = embedded_graphics::mock_display::MockDisplay::new();
///
/// const SMALL: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);
/// Text::with_alignment("Hi", Point::new(32, 20), SMALL.style(BinaryColor::On), Alignment::Center).draw(&mut display)?;
/// # assert_eq!(display.affected_area().top_left, Point::new(27, 14));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedTextStyle<'a, F, C: PixelColor> {
    font: &'a PackedFont<'a, F>,
    color: Option<C>,
    background: Option<C>,
    underline: DecorationColor<C>,
    strikethrough: DecorationColor<C>,
}

impl<F: Color> PackedFont<'_, F> {
    /// Creates a text style with this font and a transparent background. It needs the feature `text-style`.
    #[must_use]
    pub const fn style<C: PixelColor>(&self, color: C) -> PackedTextStyle<'_, F, C> {
        let none = DecorationColor::None;
        PackedTextStyle {
            font: self,
            color: Some(color),
            background: None,
            underline: none,
            strikethrough: none,
        }
    }
}

impl<F: Color, C: PixelColor> PackedTextStyle<'_, F, C> {
    /// Sets a background colour, which fills the whole height of the line.
    #[must_use]
    pub const fn with_background(self, color: C) -> Self {
        Self { background: Some(color), ..self }
    }

    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.font.line_height().saturating_sub(1);
        let rows = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => last_row,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.font.ascent().saturating_sub(1),
        };
        Point::new(position.x, position.y.saturating_sub_unsigned(rows))
    }

    fn metrics(&self, width: u32, position: Point, baseline: Baseline) -> TextMetrics {
        TextMetrics {
            bounding_box: Rectangle::new(
                self.top_left(position, baseline),
                Size::new(width, self.font.line_height()),
            ),
            next_position: Point::new(position.x.saturating_add_unsigned(width), position.y),
        }
    }

    /// A letter such as an italic j or f reaches past its pen, and the box holds that too.
    fn metrics_with_ink(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let mut metrics = self.metrics(self.font.measure(text).width, position, baseline);
        let ink = self.font.ink(text);
        let line = &mut metrics.bounding_box;
        let left = ink.top_left.x.min(0);
        let right = ink.top_left.x.saturating_add_unsigned(ink.size.width).max(line.size.width as i32);
        line.top_left.x = line.top_left.x.saturating_add(left);
        line.size.width = right.abs_diff(left);
        metrics
    }

    /// The points that a glyph covers at all, and how much.
    fn covered(&self, glyph: Glyph<'_>, pen: Point) -> impl Iterator<Item = (Point, u8)> {
        let places =
            (0..glyph.rows()).flat_map(move |row| (0..glyph.columns()).map(move |column| (column, row)));
        places.filter_map(move |(column, row)| {
            let offset = self.font.along_packing(glyph.corner() + Point::new(column as i32, row as i32));
            let coverage = glyph.coverage::<F>(column, row);
            (coverage > 0).then(|| (wrapping_sum(pen, offset), coverage))
        })
    }

    /// Draws background, `text` and decorations over `width`.
    fn draw<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        TextMetrics { bounding_box: area, next_position }: TextMetrics,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        F: Shades<C>,
    {
        if let Some(color) = self.background {
            target.fill_solid(&area, color)?;
        }
        if let Some(color) = self.color {
            let mut pen = wrapping_sum(area.top_left, Point::new(0, self.font.ascent() as i32));
            // The caller has split the text into lines.
            let line = without_return(text.split('\n').next().unwrap_or_default());
            for glyph in line.chars().flat_map(|character| self.font.glyphs(character)) {
                target.draw_iter(
                    self.covered(glyph, pen)
                        .map(|(at, coverage)| Pixel(at, F::shade(color, self.background, coverage))),
                )?;
                pen.x = pen.x.wrapping_add(glyph.advance());
            }
        }
        let under = (self.font.ascent() + 1).min(self.font.line_height().saturating_sub(1));
        for (decoration, row) in [(self.strikethrough, self.font.ascent() * 2 / 3), (self.underline, under)] {
            let color = match decoration {
                DecorationColor::None => None,
                DecorationColor::TextColor => self.color,
                DecorationColor::Custom(color) => Some(color),
            };
            if let Some(color) = color {
                let left = Point::new(area.top_left.x, area.top_left.y.saturating_add_unsigned(row));
                target.fill_solid(&Rectangle::new(left, Size::new(area.size.width, 1)), color)?;
            }
        }
        Ok(next_position)
    }
}

/// The colour of a font that can be drawn in colour `C`.
pub trait Shades<C>: Color {
    /// The colour of a pixel that a glyph covers.
    fn shade(ink: C, ground: Option<C>, coverage: u8) -> C;
}

impl<C> Shades<C> for BinaryColor {
    fn shade(ink: C, _ground: Option<C>, _coverage: u8) -> C {
        ink
    }
}

impl Shades<Gray4> for Gray4 {
    fn shade(ink: Gray4, ground: Option<Gray4>, coverage: u8) -> Gray4 {
        Gray4::new(blend(ground.map_or(0, |ground| ground.luma()), ink.luma(), coverage))
    }
}

/// A font of `BinaryColor` draws in any colour, and one of `Gray4` in `Gray4`.
impl<F: Shades<C>, C: PixelColor> TextRenderer for PackedTextStyle<'_, F, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        self.draw(text, self.metrics(self.font.measure(text).width, position, baseline), target)
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        self.draw("", self.metrics(width, position, baseline), target)
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        self.metrics_with_ink(text, position, baseline)
    }

    fn line_height(&self) -> u32 {
        self.font.line_height()
    }
}

impl<F: Color, C: PixelColor> CharacterStyle for PackedTextStyle<'_, F, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough = color;
    }
}
