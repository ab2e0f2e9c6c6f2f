//! Shapes, as this crate draws them and as embedded-graphics does.

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle},
};
use fastrand::Rng;
use ssd13xx::Canvas;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Line(Point, Point),
    Circle { top_left: Point, diameter: u32, is_filled: bool },
    Box { area: Rectangle, radius: u32, is_filled: bool },
}

impl Shape {
    /// On and around the screen. Tiny ones are as likely as large ones.
    pub fn random(random: &mut Rng, screen: Size) -> Self {
        let longest = [6, 20, 150][random.usize(..3)];
        let size = Size::new(random.u32(..longest), random.u32(..longest));
        let mut place = |side: u32| random.i32(-(longest as i32)..side as i32 + 3);
        let top_left = Point::new(place(screen.width), place(screen.height));
        let is_filled = random.bool();
        match random.u8(..3) {
            0 => {
                let mut signed = |length: u32| length as i32 * [1, -1, 1, -1, 0][random.usize(..5)];
                Self::Line(top_left, top_left + Point::new(signed(size.width), signed(size.height)))
            }
            1 => Self::Circle { top_left, diameter: size.width, is_filled },
            _ => Self::Box {
                area: Rectangle::new(top_left, size),
                radius: random.u32(..longest / 2),
                is_filled,
            },
        }
    }

    pub fn on<C: Canvas>(self, canvas: &mut C, color: C::Color) {
        match self {
            Self::Line(from, to) => canvas.draw_line(from, to, color),
            Self::Circle { top_left, diameter, is_filled: false } => {
                canvas.draw_circle(top_left, diameter, color)
            }
            Self::Circle { top_left, diameter, is_filled: true } => {
                canvas.fill_circle(top_left, diameter, color)
            }
            Self::Box { area, radius, is_filled: false } => canvas.draw_box(area, radius, color),
            Self::Box { area, radius, is_filled: true } => canvas.fill_box(area, radius, color),
        }
    }

    /// The points that embedded-graphics draws.
    pub fn points(self) -> Vec<Point> {
        let style = |is_filled| match is_filled {
            true => PrimitiveStyle::with_fill(BinaryColor::On),
            false => PrimitiveStyle::with_stroke(BinaryColor::On, 1),
        };
        let mut drawn = Drawn::default();
        let Ok(()) = match self {
            Self::Line(from, to) => Line::new(from, to).into_styled(style(false)).draw(&mut drawn),
            Self::Circle { top_left, diameter, is_filled } => {
                Circle::new(top_left, diameter).into_styled(style(is_filled)).draw(&mut drawn)
            }
            Self::Box { area, radius, is_filled } => {
                let shape = RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
                shape.into_styled(style(is_filled)).draw(&mut drawn)
            }
        };
        drawn.0.into_iter().map(|Pixel(at, _)| at).collect()
    }
}

/// A draw target with no edges, which keeps a list.
pub struct Drawn<C: PixelColor>(pub Vec<Pixel<C>>);

impl<C: PixelColor> Default for Drawn<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: PixelColor> Dimensions for Drawn<C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(1 << 20))
    }
}

impl<C: PixelColor> DrawTarget for Drawn<C> {
    type Color = C;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Self::Error> {
        self.0.extend(pixels);
        Ok(())
    }
}
