//! Drawing done the plain way, a pixel at a time, and what the glass must then show.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use fastrand::Rng;
use ssd13xx::{
    Canvas, PackedImage, Rotation,
    panel::ColorOf,
    sim::{Chip, Glass, Picture},
};

use super::{Subject, area};

#[derive(Clone, Debug)]
pub enum Draw {
    Clear(Gray4),
    Pixels(Vec<Pixel<Gray4>>),
    Solid(Rectangle, Gray4),
    /// There may be fewer or more colours than the area has pixels.
    Contiguous(Rectangle, Vec<Gray4>),
    Blit {
        at: Rectangle,
        colors: Vec<Gray4>,
        packed_for: Rotation,
        key: Option<Gray4>,
    },
}

impl Draw {
    /// Noise over the whole of any screen, either way round.
    pub fn noise(seed: u64, screen: Size) -> Self {
        let (mut random, side) = (Rng::with_seed(seed), screen.width.max(screen.height));
        Self::Contiguous(
            area(0, 0, side, side),
            (0..side * side).map(|_| Gray4::new(random.u8(..16))).collect(),
        )
    }

    /// Anything, on and around the screen. Small things are as likely as large ones.
    pub fn random(random: &mut Rng, screen: Size) -> Self {
        let mut span = |side: u32| {
            let longest = if random.bool() { 9 } else { side + 12 };
            (if random.u8(..6) == 0 { 0 } else { random.i32(-10..side as i32 + 2) }, random.u32(..=longest))
        };
        let ((x, width), (y, height)) = (span(screen.width), span(screen.height));
        let at = area(x, y, width, height);
        // Few colours, so that some of what is drawn is there already.
        let palette = [0, 15, random.u8(..16), random.u8(..16)];
        let color = |random: &mut Rng| Gray4::new(palette[random.usize(..4)]);
        let colors = |random: &mut Rng, count| (0..count).map(|_| color(random)).collect::<Vec<_>>();
        match random.u8(..12) {
            0 => Self::Clear(color(random)),
            1 | 2 => {
                let point =
                    |random: &mut Rng| at.top_left + Size::new(random.u32(..=width), random.u32(..=height));
                Self::Pixels((0..random.u8(..12)).map(|_| Pixel(point(random), color(random))).collect())
            }
            3..=5 => Self::Solid(at, color(random)),
            6 => Self::Contiguous(at, colors(random, width * height + 5)),
            7 => {
                let count = random.u32(..=width * height);
                Self::Contiguous(at, colors(random, count))
            }
            _ => Self::Blit {
                at,
                colors: colors(random, width * height),
                packed_for: super::ROTATIONS[random.usize(..4)],
                key: random.bool().then(|| color(random)),
            },
        }
    }

    /// Carries it out on a display or a strip of panel `P`.
    pub fn on<P: Subject>(&self, target: &mut impl Canvas<Color = ColorOf<P>>) {
        let Ok(()) = match self {
            Self::Clear(color) => target.clear((*color).into()),
            Self::Pixels(pixels) => {
                target.draw_iter(pixels.iter().map(|pixel| Pixel(pixel.0, pixel.1.into())))
            }
            Self::Solid(at, color) => target.fill_solid(at, (*color).into()),
            Self::Contiguous(at, colors) => {
                target.fill_contiguous(at, colors.iter().map(|&color| color.into()))
            }
            Self::Blit { at, colors, packed_for, key } => {
                let bytes = pack(at.size, colors, P::GLASS.chip() == Chip::Ssd1327, *packed_for);
                let (width, height) = (at.size.width as u16, at.size.height as u16);
                let image = PackedImage::from_packed(&bytes, width, height, *packed_for).unwrap();
                match *key {
                    Some(key) => target.blit_transparent(&image, at.top_left, key.into()),
                    None => target.blit(&image, at.top_left),
                }
                Ok(())
            }
        };
    }
}

/// The format of a packed image, written from its description.
pub fn pack(size: Size, colors: &[Gray4], gray: bool, rotation: Rotation) -> Vec<u8> {
    let turned = matches!(rotation, Rotation::Deg90 | Rotation::Deg270);
    let (columns, rows) = if turned { (size.height, size.width) } else { (size.width, size.height) };
    let color = |column: u32, row: u32| {
        let (x, y) = if turned { (row, column) } else { (column, row) };
        if column < columns && row < rows { colors[(y * size.width + x) as usize] } else { Gray4::BLACK }
    };
    let mut bytes = Vec::new();
    for row in (0..rows).step_by(if gray { 1 } else { 8 }) {
        for column in (0..columns).step_by(if gray { 2 } else { 1 }) {
            bytes.push(if gray {
                color(column, row).luma() << 4 | color(column + 1, row).luma()
            } else {
                (0..8).map(|bit| u8::from(BinaryColor::from(color(column, row + bit)).is_on()) << bit).sum()
            });
        }
    }
    bytes
}

#[derive(Clone, Debug)]
pub struct Reference {
    /// In the picture's own coordinates.
    pub picture: Picture,
    glass: Size,
    gray: bool,
    pub rotation: Rotation,
    pub mirrored: bool,
}

impl Reference {
    pub fn new(glass: Size, gray: bool) -> Self {
        Self { picture: Picture::new(glass), glass, gray, rotation: Rotation::Deg0, mirrored: false }
    }

    /// For drawing in the colours of this glass's chip.
    pub fn of(glass: Glass) -> Self {
        Self::new(glass.size(), glass.chip() == Chip::Ssd1327)
    }

    /// The pixels keep their coordinates.
    pub fn rotate(&mut self, rotation: Rotation) {
        let portrait = matches!(rotation, Rotation::Deg90 | Rotation::Deg270);
        let mut picture =
            Picture::new(if portrait { Size::new(self.glass.height, self.glass.width) } else { self.glass });
        let Ok(()) = picture.draw_iter(pixels(&self.picture));
        (self.picture, self.rotation) = (picture, rotation);
    }

    pub fn draw(&mut self, draw: &Draw) {
        let pixels = self.pixels_of(draw, self.picture.size());
        let Ok(()) = self.picture.draw_iter(pixels);
    }

    /// What it draws on a canvas of this size.
    pub fn pixels_of(&self, draw: &Draw, canvas: Size) -> Vec<Pixel<Gray4>> {
        let shown = |color: Gray4| if self.gray { color } else { BinaryColor::from(color).into() };
        let over = |at: &Rectangle, colors: &[Gray4]| {
            at.points().zip(colors).map(|(at, &color)| Pixel(at, color)).collect()
        };
        let mut pixels: Vec<Pixel<Gray4>> = match draw {
            Draw::Clear(color) => {
                area(0, 0, canvas.width, canvas.height).points().map(|at| Pixel(at, *color)).collect()
            }
            Draw::Pixels(pixels) => pixels.clone(),
            Draw::Solid(at, color) => at.points().map(|at| Pixel(at, *color)).collect(),
            Draw::Contiguous(at, colors) | Draw::Blit { at, colors, .. } => over(at, colors),
        };
        if let Draw::Blit { key: Some(key), .. } = draw {
            pixels.retain(|pixel| shown(pixel.1) != shown(*key));
        }
        pixels.into_iter().map(|Pixel(at, color)| Pixel(at, shown(color))).collect()
    }

    /// The picture mirrored, then turned clockwise.
    pub fn on_glass(&self) -> Picture {
        let (right, bottom) = (self.glass.width as i32 - 1, self.glass.height as i32 - 1);
        let mut glass = Picture::new(self.glass);
        let Ok(()) = glass.draw_iter(pixels(&self.picture).map(|Pixel(Point { x, y }, color)| {
            let x = if self.mirrored { self.picture.size().width as i32 - 1 - x } else { x };
            let at = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (right - y, x),
                Rotation::Deg180 => (right - x, bottom - y),
                Rotation::Deg270 => (y, bottom - x),
            };
            Pixel(at.into(), color)
        }));
        glass
    }
}

fn pixels(picture: &Picture) -> impl Iterator<Item = Pixel<Gray4>> {
    picture.bounding_box().points().zip(picture.levels()).map(|(at, &level)| Pixel(at, Gray4::new(level)))
}
