//! Shapes, as this crate draws them and as embedded-graphics does.

use std::ops::Range;

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{
        Circle, Line, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle, RoundedRectangle, StrokeAlignment,
        Triangle,
    },
};
use fastrand::Rng;
use ssd13xx::Canvas;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Line(Point, Point),
    Circle { top_left: Point, diameter: u32, is_filled: bool },
    Box { area: Rectangle, radius: u32, is_filled: bool },
    Triangle([Point; 3]),
    Arc { top_left: Point, diameter: u32, thickness: u32, start: i32, end: i32 },
}

impl Shape {
    /// On and around the screen. Tiny ones are as likely as large ones.
    pub fn random(random: &mut Rng, screen: Size) -> Self {
        let longest = [6, 20, 150][random.usize(..3)];
        let size = Size::new(random.u32(..longest), random.u32(..longest));
        let mut place = |side: u32| random.i32(-(longest as i32)..side as i32 + 3);
        let top_left = Point::new(place(screen.width), place(screen.height));
        let is_filled = random.bool();
        match random.u8(..5) {
            0 => {
                let mut signed = |length: u32| length as i32 * [1, -1, 1, -1, 0][random.usize(..5)];
                Self::Line(top_left, top_left + Point::new(signed(size.width), signed(size.height)))
            }
            1 => Self::Circle { top_left, diameter: size.width, is_filled },
            2 => {
                let reach = longest as i32;
                Self::Triangle(
                    [(); 3].map(|()| top_left + Point::new(random.i32(0..reach), random.i32(0..reach))),
                )
            }
            3 => {
                let step = [1, 45][random.usize(..2)];
                let start = random.i32(-800..800) / step * step;
                let end = start + random.i32(-20..400) / step * step;
                Self::Arc { top_left, diameter: size.width, thickness: size.height / 3, start, end }
            }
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
            Self::Triangle(corners) => canvas.fill_triangle(corners, color),
            Self::Arc { top_left, diameter, thickness, start, end } => {
                canvas.draw_arc(top_left, diameter, thickness, start..end, color)
            }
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
            Self::Triangle(corners) => {
                Triangle::from_slice(&corners).into_styled(style(true)).draw(&mut drawn)
            }
            Self::Arc { top_left, diameter, thickness, start, end } => {
                let ring = Circle::new(top_left, diameter).into_styled(inside_stroke(thickness));
                drawn.draw_iter(
                    ring.pixels().filter(|pixel| is_in_the_angle(top_left, diameter, start..end, pixel.0)),
                )
            }
        };
        drawn.0.into_iter().map(|Pixel(at, _)| at).collect()
    }
}

pub fn inside_stroke(thickness: u32) -> PrimitiveStyle<BinaryColor> {
    let stroke = PrimitiveStyleBuilder::new().stroke_color(BinaryColor::On).stroke_width(thickness);
    stroke.stroke_alignment(StrokeAlignment::Inside).build()
}

/// From the middle of a circle to that of a pixel.
pub fn from_the_centre(top_left: Point, diameter: u32, at: Point) -> [f64; 2] {
    [0, 1].map(|axis| f64::from(at[axis]) - f64::from(top_left[axis]) - (f64::from(diameter) - 1.0) / 2.0)
}

/// Both ends count, and so does the centre.
pub fn is_in_the_angle(top_left: Point, diameter: u32, degrees: Range<i32>, at: Point) -> bool {
    let [x, y] = from_the_centre(top_left, diameter, at);
    let past_the_start = (y.atan2(x).to_degrees() - f64::from(degrees.start % 360) + 1e-9).rem_euclid(360.0);
    let sweep = f64::from(degrees.end) - f64::from(degrees.start);
    sweep > 0.0 && ([x, y] == [0.0; 2] || past_the_start <= sweep + 2e-9)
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
