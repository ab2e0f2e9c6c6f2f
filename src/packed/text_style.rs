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

use super::{PackedFont, blend};
use crate::controller::Color;

/// A [`PackedFont`] of colour `F` as a style for embedded-graphics' `Text`, embedded-text, and any
/// draw target of colour `C`. It needs the feature `text-style`.
///
/// It draws pixel by pixel, so [`draw_text`](crate::Display::draw_text) is many times faster. A draw
/// target cannot be read, so an anti-aliased font blends with the style's background, or with black.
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
    /// The font as a text style that leaves the background alone. It needs the feature `text-style`.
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
    /// Fills the height of the line behind the text.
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

    /// Draws background, `text` and decorations over `width`. `shade` gives a covered pixel's colour.
    fn draw<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        TextMetrics { bounding_box: area, next_position }: TextMetrics,
        shade: impl Fn(C, u8) -> C,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        self.background.map_or(Ok(()), |color| target.fill_solid(&area, color))?;
        let mut result = Ok(());
        let base = area.top_left.y.wrapping_add_unsigned(self.font.ascent());
        // The caller has split the text into lines.
        self.font.each_of_line(&mut text.bytes(), area.top_left.x, |glyph, pen| {
            let (Some(color), Ok(())) = (self.color, &result) else { return };
            let places =
                (0..glyph.rows()).flat_map(|row| (0..glyph.columns()).map(move |column| (column, row)));
            result = target.draw_iter(places.filter_map(|(column, row)| {
                let coverage = glyph.coverage::<F>(column, row);
                let (x, y) = (glyph.corner().0 + column as i32, glyph.corner().1 + row as i32);
                let (x, y) = if self.font.transposed { (y, x) } else { (x, y) };
                (coverage > 0).then(|| {
                    Pixel(Point::new(pen.wrapping_add(x), base.wrapping_add(y)), shade(color, coverage))
                })
            }));
        });
        result?;
        let under = (self.font.ascent() + 1).min(self.font.line_height().saturating_sub(1));
        for (decoration, row) in [(self.strikethrough, self.font.ascent() * 2 / 3), (self.underline, under)] {
            let color = match decoration {
                DecorationColor::None => None,
                DecorationColor::TextColor => self.color,
                DecorationColor::Custom(color) => Some(color),
            };
            let left = Point::new(area.top_left.x, area.top_left.y.saturating_add_unsigned(row));
            color.map_or(Ok(()), |color| {
                target.fill_solid(&Rectangle::new(left, Size::new(area.size.width, 1)), color)
            })?;
        }
        Ok(next_position)
    }
}

macro_rules! text_renderer {
    ([$($generics:tt)*] $font:ty, $color:ty, |$style:ident| $shade:expr) => {
        impl<$($generics)*> TextRenderer for PackedTextStyle<'_, $font, $color> {
            type Color = $color;

            fn draw_string<D: DrawTarget<Color = $color>>(
                &self,
                text: &str,
                position: Point,
                baseline: Baseline,
                target: &mut D,
            ) -> Result<Point, D::Error> {
                let $style = self;
                self.draw(text, self.metrics(self.font.measure(text).width, position, baseline), $shade, target)
            }

            fn draw_whitespace<D: DrawTarget<Color = $color>>(
                &self,
                width: u32,
                position: Point,
                baseline: Baseline,
                target: &mut D,
            ) -> Result<Point, D::Error> {
                self.draw("", self.metrics(width, position, baseline), |color, _| color, target)
            }

            fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
                self.metrics_with_ink(text, position, baseline)
            }

            fn line_height(&self) -> u32 {
                self.font.line_height()
            }
        }
    };
}

text_renderer!([C: PixelColor] BinaryColor, C, |_style| |color, _| color);
text_renderer!([] Gray4, Gray4, |style| |color: Gray4, coverage| {
    Gray4::new(blend(style.background.map_or(0, |ground| ground.luma()), color.luma(), coverage))
});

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
