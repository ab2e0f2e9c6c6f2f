//! Lines, circles and boxes have embedded-graphics' pixels, at any size and place.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, Rotation,
    panel::{Bus, Ssd1306_64x48},
    sim::{Glass, Module, Picture},
};

use crate::support::{Shape, area, lit};

/// More in the sweeps.
const fn rounds(sample: u32) -> u32 {
    in_scope!({ sample } else { 20 * sample })
}

/// Holds the shape, drawn upright and turned, to `is_lit`.
fn check(shape: Shape, is_lit: impl Fn(Point) -> bool) {
    thread_local!(static MODULE: Module = Module::new(Glass::SSD1306_64X48));
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let interface = MODULE.with(|module| module.interface(Bus::Spi));
        let mut display = Display::new(interface, Ssd1306_64x48).with_rotation(rotation);
        shape.on(&mut display, BinaryColor::On);
        let mut expected = Picture::new(display.size());
        let lit = display.bounding_box().points().filter(|&at| is_lit(at));
        let Ok(()) = expected.draw_iter(lit.map(|at| Pixel(at, Gray4::WHITE)));
        assert_eq!(Picture::from_pixels(&display), expected, "{shape:?}, {rotation:?}");
    }
}

fn check_beside_embedded_graphics(shape: Shape) {
    let mut expected = Picture::new(Size::new_equal(64));
    let Ok(()) = expected.draw_iter(shape.points().into_iter().map(|at| Pixel(at, Gray4::WHITE)));
    check(shape, |at| expected.level(at.x as u32, at.y as u32) == Some(15));
}

#[test]
fn random_shapes_equal_embedded_graphics() {
    let random = &mut Rng::with_seed(17);
    (0..rounds(300)).for_each(|_| check_beside_embedded_graphics(Shape::random(random, Size::new_equal(48))));
}

#[test]
fn every_small_shape_equals_embedded_graphics() {
    let side = in_scope!({ 6 } else { 18 });
    let top_left = Point::new(3, 5);
    for is_filled in [false, true] {
        for diameter in 0..4 * side {
            check_beside_embedded_graphics(Shape::Circle { top_left, diameter, is_filled });
        }
        for Point { x, y } in area(0, 0, side, side).points() {
            for radius in 0..side / 2 + 1 {
                check_beside_embedded_graphics(Shape::Box {
                    area: area(3, 5, x as u32, y as u32),
                    radius,
                    is_filled,
                });
            }
        }
    }
    for to in area(20 - side as i32, 20 - side as i32, 2 * side, 2 * side).points() {
        check_beside_embedded_graphics(Shape::Line(Point::new_equal(20), to));
    }
}

/// A point on the edge of a circle around (0, 0), roughly.
fn towards(angle: f64, radius: f64) -> [f64; 2] {
    [angle.cos() * radius, angle.sin() * radius]
}

/// The circle whose edge passes the middle of the screen at this angle.
fn circle_through_the_screen(diameter: u32, angle: f64, is_filled: bool) -> (Shape, Point) {
    let radius = f64::from(diameter) / 2.0;
    let [x, y] = towards(angle, radius).map(|to_the_edge| (24.0 - to_the_edge - radius) as i32);
    let top_left = Point::new(x, y);
    (Shape::Circle { top_left, diameter, is_filled }, top_left)
}

#[test]
fn shapes_far_larger_than_the_screen_equal_embedded_graphics() {
    let random = &mut Rng::with_seed(18);
    for _ in 0..rounds(12) {
        let angle = random.f64() * std::f64::consts::TAU;
        check_beside_embedded_graphics(circle_through_the_screen(random.u32(400..1500), angle, false).0);
        let [from, to] = [random.f64() * 3000.0, random.f64() * -3000.0].map(|distance| {
            let [x, y] = towards(angle, distance);
            Point::new(24 + x as i32, 24 + y as i32)
        });
        check_beside_embedded_graphics(Shape::Line(from, to));
    }
}

/// embedded-graphics overflows on the shapes below, so its rules are written out in wide numbers.
fn is_in_circle(top_left: [i128; 2], diameter: i128, at: Point) -> bool {
    let x = 2 * (i128::from(at.x) - top_left[0]) + 1 - diameter;
    let y = 2 * (i128::from(at.y) - top_left[1]) + 1 - diameter;
    x * x + y * y < diameter * diameter
}

fn is_on_line(from: Point, to: Point, at: Point) -> bool {
    let from_the_start =
        |point: Point| [i128::from(point.x) - i128::from(from.x), i128::from(point.y) - i128::from(from.y)];
    let end = from_the_start(to);
    let here = from_the_start(at);
    let long = usize::from(end[1].abs() > end[0].abs());
    let run = end[long].abs();
    let step = if end[long] < 0 { -here[long] } else { here[long] };
    let sideways = if run == 0 { 0 } else { (step * end[1 - long].abs() + (run - 1) / 2) / run };
    (0..=run).contains(&step) && here[1 - long] == sideways * end[1 - long].signum()
}

#[test]
fn the_largest_circles_and_longest_lines_are_exact() {
    let random = &mut Rng::with_seed(19);
    for _ in 0..rounds(40) {
        let angle = random.f64() * std::f64::consts::TAU;
        let diameter = random.u32(1 << 30..1 << 31) >> random.u32(..20);
        let is_filled = random.bool();
        let (circle, Point { x, y }) = circle_through_the_screen(diameter, angle, is_filled);
        let is_in = |inset: i128, at| {
            is_in_circle([i128::from(x) + inset, i128::from(y) + inset], i128::from(diameter) - 2 * inset, at)
        };
        check(circle, |at| is_in(0, at) && (is_filled || !is_in(1, at)));

        let [from, to] = [1.0, -1.0].map(|side| {
            let [x, y] = towards(angle, side * f64::from(diameter));
            Point::new((24.0 + x) as i32, (24.0 + y) as i32)
        });
        check(Shape::Line(from, to), |at| is_on_line(from, to, at));
    }
}

#[test]
fn shapes_at_the_ends_of_the_numbers_are_clipped() {
    let places = [i32::MIN, i32::MIN + 1, -70_000, -1, 0, 5, 65_540, i32::MAX - 1, i32::MAX];
    let lengths = [3, 9, 65_540, i32::MAX as u32, 1 << 31, (1 << 31) + 9, u32::MAX - 1, u32::MAX];
    let random = &mut Rng::with_seed(20);
    for _ in 0..rounds(100) {
        let [from, to] = [(); 2].map(|()| Point::new(places[random.usize(..9)], places[random.usize(..9)]));
        check(Shape::Line(from, to), |at| is_on_line(from, to, at));

        let size = [(); 2].map(|()| lengths[random.usize(..8)]);
        let radius = [0, 4, u32::MAX][random.usize(..3)];
        let is_filled = random.bool();
        let is_in = |inset: i128, at: Point| {
            let start = [from.x, from.y].map(|start| i128::from(start) + inset);
            let len = size.map(|len| i128::from(len) - 2 * inset);
            let corner = (i128::from(radius.min(size[0].min(size[1]) / 2)) - inset).max(0);
            let depth = [0, 1].map(|axis| {
                let place = i128::from(at[axis]) - start[axis];
                place.min(len[axis] - 1 - place)
            });
            let is_in_a_corner = depth.iter().all(|&depth| depth < corner);
            depth.iter().all(|&depth| depth >= 0)
                && (!is_in_a_corner
                    || corner > 1 && is_in_circle(depth.map(|depth| -depth), 2 * corner, Point::zero()))
        };
        let shape = Shape::Box { area: area(from.x, from.y, size[0], size[1]), radius, is_filled };
        if size.iter().all(|&len| len > 3) {
            check(shape, |at| is_in(0, at) && (is_filled || !is_in(1, at)));
        }
    }
}

#[test]
fn a_shape_that_is_there_already_costs_no_bytes() {
    let (module, mut display) = lit(Ssd1306_64x48, Glass::SSD1306_64X48);
    let random = &mut Rng::with_seed(21);
    for _ in 0..100 {
        let shape = Shape::random(random, display.size());
        let color = BinaryColor::from(random.bool());
        shape.on(&mut display, color);
        display.flush().unwrap();
        module.take_traffic();
        shape.on(&mut display.window(area(0, 0, 64, 48)), color);
        display.flush().unwrap();
        assert_eq!(module.take_traffic().pixel_bytes, 0, "{shape:?}");
    }
}
