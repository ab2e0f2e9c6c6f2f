//! The three pages of `scenes::product` as they are written for the ssd1306 crate, with embedded-graphics and
//! embedded-text. They fill where those invert, and cut their ellipsis by hand.

use core::{
    fmt::{self, Write},
    hint::black_box,
};

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, RoundedRectangle},
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use embedded_text::TextBox;

use crate::scenes::{FACE, area, at};

const SPRITE: ImageRaw<BinaryColor> = ImageRaw::new(FACE, 16);
const STROKE: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const NAME_COLUMNS: usize = 15;

#[derive(Default)]
struct ShortText {
    bytes: [u8; 16],
    len: usize,
}

impl Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes
            .get_mut(self.len..self.len + text.len())
            .ok_or(fmt::Error)?
            .copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}

fn write<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    text: fmt::Arguments<'_>,
    at: Point,
    alignment: Alignment,
    color: BinaryColor,
) -> Result<Point, D::Error> {
    let mut buffer = ShortText::default();
    let _ = buffer.write_fmt(text);
    let text = core::str::from_utf8(&buffer.bytes[..buffer.len]).unwrap_or_default();
    let style = TextStyleBuilder::new().baseline(Baseline::Top).alignment(alignment).build();
    Text::with_text_style(text, at, MonoTextStyle::new(&FONT_6X10, color), style).draw(target)
}

pub fn product<D: DrawTarget<Color = BinaryColor>>(
    screen: &mut D,
    page: i32,
    t: i32,
) -> Result<(), D::Error> {
    let small = MonoTextStyle::new(&FONT_6X10, On);
    Image::new(&SPRITE, Point::new(t, 0)).draw(screen)?;
    Text::with_baseline(black_box("Living room"), Point::new(18, 1), small, Baseline::Top).draw(screen)?;
    Line::new(Point::new(0, 11), Point::new(127, 11 + t)).into_styled(STROKE).draw(screen)?;
    RoundedRectangle::with_equal_corners(area(108, 2, 18, 8 + t), Size::new(2, 2))
        .into_styled(STROKE)
        .draw(screen)?;
    screen.fill_solid(&area(110, 4, t, 4), On)?;
    write(screen, format_args!("{t}%"), Point::new(105, 0), Alignment::Right, On)?;
    screen.fill_solid(&area(0, 0, t, 11), On)?;

    let mut clipped = screen.clipped(&area(0, 13, 128, 51));
    let body = &mut clipped.translated(Point::new(0, 13));
    match black_box(page) {
        0 => {
            for (index, name) in (0..).zip(black_box(["Brightness", "Contrast", "Sleep after minutes"])) {
                let top = 12 * index - t;
                let is_chosen = index + t == 3;
                if is_chosen {
                    body.fill_solid(&area(0, top, 128, 12), On)?;
                }
                let color = if is_chosen { Off } else { On };
                let (name, mark) = match name.get(..NAME_COLUMNS - 3) {
                    Some(start) if name.len() > NAME_COLUMNS => (start, "..."),
                    _ => (name, ""),
                };
                write(body, format_args!("{name}{mark}"), Point::new(2, top + 1), Alignment::Left, color)?;
                write(
                    body,
                    format_args!("{}", index + t),
                    Point::new(124, top + 1),
                    Alignment::Right,
                    color,
                )?;
            }
        }
        1 => {
            let corner = Point::new(2, t);
            let large = MonoTextStyle::new(&FONT_10X20, On);
            Circle::new(corner + Point::new(t, 0), 41 + t as u32).into_styled(STROKE).draw(body)?;
            Line::new(corner + Point::new(20, 20), corner + at(30, 5)).into_styled(STROKE).draw(body)?;
            Image::new(&SPRITE, corner + Point::new(44, t)).draw(body)?;
            Text::with_baseline(black_box("21.5"), corner + Point::new(64, 10), large, Baseline::Top)
                .draw(body)?;
        }
        _ => {
            _ = TextBox::new(black_box("Turn the knob to choose a line."), area(0, 0, 128, 51), small)
                .draw(body)?
        }
    }
    Ok(())
}
