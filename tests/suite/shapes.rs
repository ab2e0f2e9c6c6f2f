//! Lines and shapes have embedded-graphics' pixels, at any size and place.

use std::collections::BTreeSet;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Arc,
};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, Rotation,
    panel::{Bus, Ssd1306_64x48},
    sim::{Glass, Module, Picture},
};

use crate::support::{Shape, area, from_the_centre, inside_stroke, is_in_the_angle, lit};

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

#[test]
fn small_triangles_equal_embedded_graphics() {
    let random = &mut Rng::with_seed(22);
    for _ in 0..rounds(150) {
        let reach = random.i32(2..12);
        let corners =
            [(); 3].map(|()| Point::new(random.i32(0..reach), random.i32(0..reach)) - Point::new(1, 2));
        check_beside_embedded_graphics(Shape::Triangle(corners));
    }
}

#[test]
fn an_arc_differs_from_that_of_embedded_graphics_only_on_the_lines_of_its_ends() {
    let random = &mut Rng::with_seed(23);
    for round in 0..in_scope!({ 90 } else { 2000 }) {
        let top_left = Point::new_equal(-2);
        let diameter = random.u32(..52);
        let thickness = random.u32(..30);
        let start = round - 400;
        let end = start + random.i32(1..365);
        let ours = Shape::Arc { top_left, diameter, thickness, start, end };
        check_beside_embedded_graphics(ours);

        let theirs = Arc::new(top_left, diameter, (start as f32).deg(), ((end - start) as f32).deg());
        let theirs =
            BTreeSet::from_iter(theirs.into_styled(inside_stroke(thickness)).pixels().map(|pixel| pixel.0));
        for &at in theirs.symmetric_difference(&BTreeSet::from_iter(ours.points())) {
            let [x, y] = from_the_centre(top_left, diameter, at);
            let off_the_line = |degrees: i32| {
                let [along_x, along_y] = towards(f64::from(degrees).to_radians(), 1.0);
                (x * along_y - y * along_x).abs()
            };
            assert!(off_the_line(start).min(off_the_line(end)) < 0.5, "{ours:?} at {at}");
        }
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
        let tip = Point::new(random.i32(0..48), 20);
        check_beside_embedded_graphics(Shape::Triangle([from / 8, to / 8, tip]));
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

/// The x of a line's first and last pixel in a row. It is drawn downwards.
fn row_of_line(from: Point, to: Point, y: i32) -> [i128; 2] {
    let [width, height] = [0, 1].map(|axis| i128::from(to[axis]) - i128::from(from[axis]));
    let run = width.abs().max(height).max(1);
    let part = |length: i128, step: i128| (step * length.abs() + (run - 1) / 2) / run * length.signum();
    let first_step_in = |row: i128| {
        let mut steps = 0..run + 1;
        while !steps.is_empty() {
            let middle = (steps.start + steps.end) / 2;
            steps = if part(height, middle) < row { middle + 1..steps.end } else { steps.start..middle };
        }
        steps.start
    };
    let row = i128::from(y) - i128::from(from.y);
    [first_step_in(row), first_step_in(row + 1) - 1].map(|step| i128::from(from.x) + part(width, step))
}

#[test]
fn the_largest_triangles_are_exact() {
    let random = &mut Rng::with_seed(24);
    for _ in 0..rounds(40) {
        let mut place =
            || [i32::MIN, i32::MAX, random.i32(0..48), random.i32(..) >> random.u8(..24)][random.usize(..4)];
        let first = Point::new(place(), place());
        // Opposite the first corner, so that a side crosses the screen.
        let second = Point::new(40i32.saturating_sub(first.x), 40i32.saturating_sub(first.y));
        let corners = [first, second, Point::new(place(), place())];
        let mut sorted = corners;
        sorted.sort_by_key(|corner| (corner.y, corner.x));
        let [top, middle, bottom] = sorted;
        let rows: Vec<Vec<i128>> = (0..64)
            .map(|y| {
                let sides = [(top, middle), (top, bottom), (middle, bottom)].into_iter();
                sides
                    .filter(|(from, to)| (from.y..=to.y).contains(&y))
                    .flat_map(|(from, to)| row_of_line(from, to, y))
                    .collect()
            })
            .collect();
        check(Shape::Triangle(corners), |at| {
            let ends = &rows[at.y as usize];
            ends.iter().any(|&x| x <= at.x.into()) && ends.iter().any(|&x| x >= at.x.into())
        });
    }
}

#[test]
fn arcs_of_any_size_and_angle_are_clipped() {
    let random = &mut Rng::with_seed(25);
    for _ in 0..rounds(40) {
        let diameter = random.u32(1 << 30..1 << 31) >> random.u32(..22);
        let degrees = random.i32(0..360);
        let (_, top_left) = circle_through_the_screen(diameter, f64::from(degrees).to_radians(), false);
        let thickness = [1, 9, diameter / 2, u32::MAX][random.usize(..4)];
        // An end crosses the screen only where the table of tangents is exact to a pixel's hundredth.
        let near =
            if diameter < 1 << 12 { degrees } else { degrees + 1 } + 360 * random.i32(-5_000_000..5_000_000);
        let [start, end] = [[near, near + 200], [near - 7, near], [i32::MIN, i32::MAX], [i32::MAX, i32::MIN]]
            [random.usize(..4)];
        let is_in = |inset: u32, at| {
            let corner = [top_left.x, top_left.y].map(|start| i128::from(start) + i128::from(inset));
            is_in_circle(corner, (i128::from(diameter) - 2 * i128::from(inset)).max(0), at)
        };
        check(Shape::Arc { top_left, diameter, thickness, start, end }, |at| {
            is_in(0, at) && !is_in(thickness, at) && is_in_the_angle(top_left, diameter, start..end, at)
        });
    }
    let top_left = Point::new_equal(i32::MIN);
    check(Shape::Arc { top_left, diameter: u32::MAX, thickness: u32::MAX, start: 0, end: 90 }, |_| true);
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
