//! Every call in a window has the pixels of embedded-graphics' `clipped(&area).translated(area.top_left)`.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use fastrand::Rng;
use ssd13xx::{
    Canvas, Display, DrawsOn, PackedFont, PackedImage, Rotation,
    panel::{Bus, ColorOf, Ssd1306_64x48},
    sim::{Glass, Module, Picture},
};
use ssd13xx_macros::include_font;

use crate::support::{
    Draw, Drawn, ROTATIONS, Reference, Shape, Shifted1327, Subject, area, covered, lay_over, lit, pack,
};

const PLAIN: [PackedFont<BinaryColor>; 2] =
    [include_font!(ascii::FONT_6X10), include_font!(ascii::FONT_10X20, rotation = Deg90)];
const SMOOTH: [PackedFont<Gray4>; 2] = [
    include_font!("assets/digits.ttf", size = 17, color = Gray4),
    include_font!("assets/digits.ttf", size = 21, color = Gray4, rotation = Deg90),
];
const TEXT: &str = "12:5 8\n0.94";

#[derive(Debug)]
enum Paint {
    Draw(Draw),
    Shape(Shape),
    Text { font: usize, at: Point },
    Icon { at: Rectangle, lit: Vec<Gray4>, packed_for: Rotation },
    Invert(Rectangle),
}

fn random_area(random: &mut Rng, around: Size) -> Rectangle {
    let [x, y] = [around.width, around.height].map(|side| random.i32(-12..side as i32 / 2 + 4));
    area(x, y, random.u32(..around.width + 20), random.u32(..around.height + 20))
}

impl Paint {
    fn random(random: &mut Rng, canvas: Size) -> Self {
        let at = random_area(random, canvas);
        match random.u8(..9) {
            0..3 => Self::Draw(Draw::random(random, canvas)),
            3..6 => Self::Shape(Shape::random(random, canvas)),
            6 => Self::Text { font: random.usize(..2), at: at.top_left },
            7 => Self::Invert(at),
            _ => {
                let lit = at.points().map(|_| BinaryColor::from(random.bool()).into()).collect();
                Self::Icon { at, lit, packed_for: ROTATIONS[random.usize(..2)] }
            }
        }
    }
}

/// One call, in windows that each lie in the one before.
#[derive(Debug)]
struct Scene<'a, F> {
    windows: Vec<Rectangle>,
    paint: Paint,
    ink: Gray4,
    fonts: &'a [PackedFont<'static, F>; 2],
}

impl<F: ssd13xx::controller::Color> Scene<'_, F> {
    fn on<P: Subject>(&self, canvas: &mut impl Canvas<Color = ColorOf<P>>, depth: usize)
    where
        F: DrawsOn<ColorOf<P>>,
    {
        if let Some(&area) = self.windows.get(depth) {
            let mut window = canvas.window(area);
            assert_eq!(window.size(), area.size);
            return self.on::<P>(&mut window, depth + 1);
        }
        let ink = self.ink.into();
        match &self.paint {
            Paint::Draw(draw) => draw.on::<P>(canvas),
            Paint::Shape(shape) => shape.on(canvas, ink),
            Paint::Text { font, at } => {
                let font = &self.fonts[*font];
                let last_line = Size::new(font.measure("0.94").width, font.line_height());
                assert_eq!(canvas.draw_text(font, TEXT, *at, ink), *at + last_line);
            }
            Paint::Icon { at, lit, packed_for } => {
                let bytes = pack(at.size, lit, false, *packed_for);
                let icon = PackedImage::from_packed(
                    &bytes,
                    at.size.width as u16,
                    at.size.height as u16,
                    *packed_for,
                );
                canvas.blit_colored(&icon.unwrap(), at.top_left, ink);
            }
            Paint::Invert(area) => canvas.invert(*area),
        }
    }

    /// Takes pixels of the innermost window to the screen.
    fn through_windows(&self, pixels: impl IntoIterator<Item = Pixel<Gray4>>) -> Vec<Pixel<Gray4>> {
        self.windows.iter().rev().fold(pixels.into_iter().collect(), |pixels, area| {
            let mut parent = Drawn::default();
            let Ok(()) = parent.clipped(area).translated(area.top_left).draw_iter(pixels);
            parent.0
        })
    }

    fn plainly(&self, reference: &mut Reference) {
        let canvas = self.windows.last().map_or(reference.picture.size(), |area| area.size);
        let inked =
            |points: Vec<Point>| self.through_windows(points.into_iter().map(|at| Pixel(at, self.ink)));
        let pixels = match &self.paint {
            Paint::Draw(draw) => self.through_windows(reference.pixels_of(draw, canvas)),
            Paint::Shape(shape) => inked(shape.points()),
            Paint::Icon { at, lit, .. } => {
                inked(at.points().zip(lit).filter(|(_, level)| level.luma() > 0).map(|(at, _)| at).collect())
            }
            Paint::Invert(area) => {
                let inverse =
                    |at: Point| Some(Gray4::new(15 - reference.picture.level(at.x as u32, at.y as u32)?));
                let inside = inked(area.points().collect());
                inside.into_iter().filter_map(|Pixel(at, _)| Some(Pixel(at, inverse(at)?))).collect()
            }
            Paint::Text { font, at } => {
                let glyphs = covered(self.fonts[*font].as_bytes(), TEXT, *at);
                let shown =
                    self.through_windows(glyphs.into_iter().map(|(at, share)| Pixel(at, Gray4::new(share))));
                let shown = shown.into_iter().map(|Pixel(at, share)| (at, share.luma())).collect();
                return lay_over(&mut reference.picture, shown, self.ink);
            }
        };
        let Ok(()) = reference.picture.draw_iter(pixels);
    }
}

/// Draws random scenes over noise, on a frame and in strips.
fn check_on_glass<P: Subject, F: DrawsOn<ColorOf<P>>>(fonts: &[PackedFont<'static, F>; 2]) {
    for (seed, rotation) in (0..).zip(ROTATIONS) {
        let random = &mut Rng::with_seed(seed);
        let modules = [(); 2].map(|()| Module::new(P::GLASS));
        let mut frame = Display::new(modules[0].interface(Bus::Spi), P::default()).with_rotation(rotation);
        let mut strips =
            Display::from_strips(modules[1].interface(Bus::Spi), P::default()).with_rotation(rotation);
        frame.init(&mut modules[0].delay()).unwrap();
        strips.init(&mut modules[1].delay()).unwrap();
        let mut reference = Reference::of(P::GLASS);
        reference.rotate(rotation);

        for round in 0..in_scope!({ 60 } else { 400 }) {
            let mut canvas = frame.size();
            let ground = Draw::noise(round, canvas);
            let mut windows = Vec::new();
            for _ in 0..random.u8(..4) {
                windows.push(random_area(random, canvas));
                canvas = windows[windows.len() - 1].size;
            }
            let ink = ColorOf::<P>::from(Gray4::new(random.u8(..16))).into();
            let scene = Scene { windows, paint: Paint::random(random, canvas), ink, fonts };
            reference.draw(&ground);
            scene.plainly(&mut reference);

            // With the ground flushed first, a change that is not marked stays off the glass.
            ground.on::<P>(&mut frame);
            frame.flush().unwrap();
            scene.on::<P>(&mut frame, 0);
            frame.flush().unwrap();
            let sent = strips.draw_strips(|strip| {
                ground.on::<P>(strip);
                scene.on::<P>(strip, 0);
            });
            sent.unwrap();
            for module in &modules {
                assert_eq!(
                    module.picture(),
                    reference.on_glass(),
                    "{rotation:?}, {:?}",
                    (&scene.windows, &scene.paint)
                );
            }
        }
    }
}

fn every_call_in_nested_windows_equals_embedded_graphics<P: Subject>() {
    check_on_glass::<P, _>(&PLAIN);
}
test_on!(every_layout: every_call_in_nested_windows_equals_embedded_graphics);

#[test]
fn anti_aliased_text_blends_through_a_window() {
    check_on_glass::<Shifted1327, _>(&SMOOTH);
}

#[test]
fn a_window_of_any_size_and_place_keeps_what_is_drawn_inside_it() {
    let places = [i32::MIN, -1_000_000, -3, 0, 7, i32::MAX];
    let lengths = [0, 5, 1_000_020, i32::MAX as u32, u32::MAX];
    let (_, mut display) = lit(Ssd1306_64x48, Glass::SSD1306_64X48);
    for (x, width) in places.into_iter().flat_map(|x| lengths.map(|width| (x, width))) {
        let Ok(()) = display.clear(BinaryColor::Off);
        let mut window = display.window(area(x, 2, width, 3));
        let Ok(()) = window.clear(BinaryColor::On);
        for at in places {
            window.draw_text(&PLAIN[0], "far\naway", Point::new(at, at), BinaryColor::On);
            window.draw_line(Point::new(at, 0), Point::new(0, at), BinaryColor::On);
            window
                .fill_triangle([Point::new(at, 0), Point::new(9, at), Point::new(!at, !at)], BinaryColor::On);
            window.draw_arc(Point::new(at, -9), width, width, at..!at, BinaryColor::On);
            window.fill_circle(Point::new(at, -9), width, BinaryColor::On);
            window.window(area(at, at, width, width)).draw_box(area(at, 0, width, 9), 3, BinaryColor::On);
        }
        // A window that begins at `i32::MIN` has no coordinates for the screen.
        let columns = i64::from(x)..if x == i32::MIN { 0 } else { i64::from(x) + i64::from(width) };
        let picture = Picture::from_pixels(&display);
        for at in display.bounding_box().points() {
            let is_inside = columns.contains(&at.x.into()) && (2..5).contains(&at.y);
            assert_eq!(
                picture.level(at.x as u32, at.y as u32) == Some(15),
                is_inside,
                "{x}, {width} at {at}"
            );
        }
    }
}

#[test]
fn a_sprite_is_sent_only_if_it_lights_a_pixel() {
    let (module, mut display) = lit(Ssd1306_64x48, Glass::SSD1306_64X48);
    let sprite = PackedImage::from_packed(&[0x81, 0, 0x18, 1, 0, 1], 3, 9, Rotation::Deg0).unwrap();
    let mut bytes_sent = |at: Point, hole: Option<Point>| {
        let Ok(()) = display.draw_iter(hole.map(|hole| Pixel(hole, BinaryColor::Off)));
        display.flush().unwrap();
        module.take_traffic();
        display.blit_transparent(&sprite, at, BinaryColor::Off);
        display.flush().unwrap();
        module.take_traffic().pixel_bytes
    };
    let at = Point::new(5, 3);
    assert_eq!(bytes_sent(at, None), 6);
    assert_eq!(bytes_sent(at, None), 0);
    assert_eq!(bytes_sent(at, Some(at + Point::new(2, 8))), 6);
}
