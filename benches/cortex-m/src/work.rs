//! The drawing that is measured, in the order in which it lands on one blank screen.

use core::{convert::Infallible, hint::black_box};

use embedded_graphics::{
    image::{Image, ImageDrawable, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};
use ssd13xx::{
    Display, PackedImage, Rotation, bus,
    controller::Color,
    packed_image,
    panel::{ColorOf, Panel},
};

use crate::meter::Meter;

const fn noise<const N: usize>() -> [u8; N] {
    let (mut bytes, mut state, mut at) = ([0; N], 1u32, 0);
    while at < N {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        bytes[at] = (state >> 24) as u8;
        at += 1;
    }
    bytes
}

/// A 128 x 64 image of noise, as plain rows and packed both ways.
pub trait Artwork: Color + 'static {
    type Rows: ImageDrawable<Color = Self>;
    /// As wide as a landscape screen, or as tall as a portrait one.
    fn raw(portrait: bool) -> Self::Rows;
    fn packed(portrait: bool) -> PackedImage<'static, Self>;
    /// The portrait image, packed as if for landscape.
    fn crosswise() -> PackedImage<'static, Self>;
}

macro_rules! artwork {
    ($color:ty, $bytes:literal) => {
        impl Artwork for $color {
            type Rows = ImageRaw<'static, Self>;

            fn raw(portrait: bool) -> Self::Rows {
                ImageRaw::new(&const { noise::<$bytes>() }, if portrait { 64 } else { 128 })
            }

            fn packed(portrait: bool) -> PackedImage<'static, Self> {
                if portrait {
                    packed_image!($color, 64, &noise::<$bytes>(), Rotation::Deg90)
                } else {
                    packed_image!($color, 128, &noise::<$bytes>())
                }
            }

            fn crosswise() -> PackedImage<'static, Self> {
                packed_image!($color, 64, &noise::<$bytes>())
            }
        }
    };
}

artwork!(BinaryColor, 1024);
artwork!(Gray4, 4096);

/// Throws the pixels away: what embedded-graphics itself costs.
pub struct Floor;

impl OriginDimensions for Floor {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl DrawTarget for Floor {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        for color in colors.into_iter().take(area.size.width as usize * area.size.height as usize) {
            black_box(color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}

/// Draws everything with embedded-graphics, and calls `after_image` in its place in the order.
///
/// On a portrait screen x and y change places, and the text wraps, so that as much is visible.
pub fn draw_all<D: DrawTarget<Color: Artwork>>(
    meter: &mut dyn Meter,
    target: &mut D,
    after_image: impl FnOnce(&mut dyn Meter, &mut D),
) {
    let screen = target.bounding_box().size;
    let portrait = screen.height > screen.width;
    let point = |x, y| black_box(if portrait { Point::new(y, x) } else { Point::new(x, y) });
    let on: D::Color = black_box(BinaryColor::On.into());
    let (fill, stroke) = (PrimitiveStyle::with_fill(on), PrimitiveStyle::with_stroke(on, 1));

    let rectangle = Rectangle::with_corners(point(5, 3), point(104, 42)).into_styled(fill);
    meter.measure("rectangle", &mut || _ = rectangle.draw(target));

    draw_text(meter, "text", target);

    let raw = black_box(D::Color::raw(portrait));
    meter.measure("image", &mut || _ = Image::new(&raw, point(0, 0)).draw(target));
    after_image(meter, target);

    let line = Line::new(point(0, 0), point(127, 63)).into_styled(stroke);
    meter.measure("line", &mut || _ = line.draw(target));

    let circle = Circle::new(point(10, 2), black_box(60)).into_styled(fill);
    meter.measure("circle", &mut || _ = circle.draw(target));
}

/// The text again, on a blank screen, where every pixel of it changes.
pub fn draw_text_alone<D: DrawTarget<Color: Artwork>>(meter: &mut dyn Meter, target: &mut D) {
    _ = target.clear(BinaryColor::Off.into());
    draw_text(meter, "text-blank", target);
}

fn draw_text<D: DrawTarget<Color: Artwork>>(meter: &mut dyn Meter, name: &str, target: &mut D) {
    let screen = target.bounding_box().size;
    let words =
        if screen.height > screen.width { "Hello, wor\nld! 012345\n6" } else { "Hello, world! 0123456" };
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On.into());
    let text = black_box(Text::with_baseline(words, Point::zero(), style, Baseline::Top));
    meter.measure(name, &mut || _ = text.draw(target));
}

/// All the work on one of our displays, which has been through `init`.
pub fn run_ours<I: embedded_hal::i2c::I2c, P: Panel>(
    meter: &mut dyn Meter,
    display: &mut Display<bus::I2c<I>, P>,
) where
    ColorOf<P>: Artwork,
{
    let portrait = display.rotation() == Rotation::Deg90;
    let image = black_box(ColorOf::<P>::packed(portrait));
    let origin = black_box(Point::zero());
    draw_all(meter, display, |meter, display| meter.measure("blit", &mut || display.blit(&image, origin)));

    black_box(display.raw_mut(..));
    meter.measure("flush", &mut || display.flush().expect("the bus does not fail"));

    let off = black_box(BinaryColor::Off.into());
    let crosswise = black_box(ColorOf::<P>::crosswise());
    type Blit<'a, D> = (&'a str, &'a dyn Fn(&mut D));
    let blits: [Blit<'_, Display<bus::I2c<I>, P>>; 4] = [
        ("blit-blank", &|display| display.blit(&image, origin)),
        ("blit-shifted", &|display| display.blit(&image, origin + Point::new(3, 3))),
        ("blit-transparent", &|display| display.blit_transparent(&image, origin, off)),
        ("blit-crosswise", &|display| display.blit(&crosswise, origin)),
    ];
    for (name, blit) in blits.into_iter().take(if portrait { 4 } else { 3 }) {
        let Ok(()) = display.clear(off);
        meter.measure(name, &mut || blit(display));
        display.flush().expect("the bus does not fail");
    }
    display.blit(&image, origin);
    meter.measure("clear", &mut || _ = display.clear(off));
    draw_text_alone(meter, display);
}
