//! A small weather station that lays itself out for any screen.
//!
//! It is drawn in grey levels. On a mono panel those below 8 are dark and the rest are lit.

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{
        MonoFont, MonoTextStyle,
        iso_8859_1::{FONT_4X6, FONT_5X8, FONT_7X13_BOLD, FONT_10X20},
    },
    pixelcolor::Gray4,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Baseline, Text},
};

const ICON_SIDE: i32 = 16;

/// Sun behind a cloud, a hex digit a pixel.
const ICON: [u8; 128] = nibbles(
    b"0000a00000000000\
      0a00a00a00000000\
      0090309000000000\
      0004ccc400000000\
      aa3ceeec3aa00000\
      000cee9200000000\
      0004c9204fff4000\
      0090200fffffff00\
      0a00004fffffff40\
      0004ff4ffffffff0\
      004ffffffffffff4\
      00ffffffffffffff\
      00eeeeeeeeeeeeee\
      004cccccccccccc4\
      0004999999999940\
      0000000000000000",
);

/// A day of readings, from 0 to 15.
const READINGS: [i32; 16] = [4, 3, 2, 3, 6, 10, 13, 15, 14, 11, 9, 10, 8, 9, 7, 5];
const HOURS_SHOWN: i32 = 12;
const MS_PER_HOUR: u32 = 400;
/// After this long the picture repeats.
pub const LOOP_MS: u32 = READINGS.len() as u32 * MS_PER_HOUR;

fn reading(hour: usize) -> i32 {
    READINGS[hour % READINGS.len()]
}

const fn nibbles(digits: &[u8; 256]) -> [u8; 128] {
    let (mut bytes, mut at) = ([0; 128], 0);
    while at < digits.len() {
        let level = (digits[at] as char).to_digit(16).expect("a hex digit") as u8;
        bytes[at / 2] = bytes[at / 2] << 4 | level;
        at += 1;
    }
    bytes
}

fn area(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width.max(0) as u32, height.max(0) as u32))
}

/// Draws text, and returns where it ends.
fn text<D: DrawTarget<Color = Gray4>>(
    target: &mut D,
    words: &str,
    at: Point,
    font: &MonoFont,
    level: u8,
) -> Result<Point, D::Error> {
    Text::with_baseline(words, at, MonoTextStyle::new(font, Gray4::new(level)), Baseline::Top).draw(target)
}

/// Draws the station as it is after `ms`.
pub fn draw<D: DrawTarget<Color = Gray4>>(target: &mut D, has_gray: bool, ms: u32) -> Result<(), D::Error> {
    let size = target.bounding_box().size;
    let (width, mut height) = (size.width as i32, size.height as i32);
    let mut top = 0;
    if height >= 32 && width >= 32 {
        title_bar(target, width)?;
        top = 12;
    }
    if has_gray {
        height -= 9;
        (0..16).try_for_each(|level| {
            target
                .fill_solid(&area(level * width / 16, height + 3, width / 16 + 1, 6), Gray4::new(level as u8))
        })?;
    }

    let hour = (ms / MS_PER_HOUR) as usize;
    let end = temperature(target, area(0, top, width, height - top), 200 + reading(hour + 7))?;
    if height - end.y >= 12 {
        if width >= 128 {
            text(target, "48 %RH", Point::new(width - 40, top + 2), &FONT_5X8, 10)?;
            text(target, "1013 hPa", Point::new(width - 40, top + 11), &FONT_5X8, 10)?;
        }
        chart(target, area(0, end.y + 2, width, height - end.y - 2), ms)
    } else if width - end.x >= 24 {
        chart(target, area(end.x + 4, top, width - end.x - 4, height - top), ms)
    } else {
        Ok(())
    }
}

fn title_bar<D: DrawTarget<Color = Gray4>>(target: &mut D, width: i32) -> Result<(), D::Error> {
    RoundedRectangle::with_equal_corners(area(0, 0, width, 10), Size::new_equal(2))
        .into_styled(PrimitiveStyle::with_fill(Gray4::new(11)))
        .draw(target)?;
    if width < 48 {
        return text(target, "ssd13xx", Point::new((width - 27) / 2, 2), &FONT_4X6, 0).map(drop);
    }
    text(target, "ssd13xx", Point::new(3, 1), &FONT_5X8, 0)?;
    if width >= 64 {
        area(width - 16, 2, 12, 6).into_styled(PrimitiveStyle::with_stroke(Gray4::BLACK, 1)).draw(target)?;
        target.fill_solid(&area(width - 14, 4, 6, 2), Gray4::BLACK)?;
        target.fill_solid(&area(width - 4, 4, 1, 2), Gray4::BLACK)?;
    }
    Ok(())
}

/// The icon and the figure, side by side if they fit. Returns their bottom right corner.
fn temperature<D: DrawTarget<Color = Gray4>>(
    target: &mut D,
    room: Rectangle,
    tenths: i32,
) -> Result<Point, D::Error> {
    let (figure, short) = (&format!("{}.{}°", tenths / 10, tenths % 10), &format!("{}°", tenths / 10));
    let (width, top) = (room.size.width as i32, room.top_left.y);
    let icon = ImageRaw::<Gray4>::new(&ICON, ICON_SIDE as u32);
    if width < 64 {
        let (words, font) = if width >= 35 { (figure, &FONT_7X13_BOLD) } else { (short, &FONT_5X8) };
        let words_width = (words.chars().count() as u32 * font.character_size.width) as i32;
        Image::new(&icon, Point::new((width - ICON_SIDE) / 2, top + 1)).draw(target)?;
        let end = text(target, words, Point::new((width - words_width + 1) / 2, top + 19), font, 15)?;
        return Ok(Point::new(width, end.y + font.character_size.height as i32));
    }
    let large = width >= 96 && room.size.height >= 20;
    let (font, icon_down, words_down) = if large { (&FONT_10X20, 2, 0) } else { (&FONT_7X13_BOLD, 0, 2) };
    Image::new(&icon, Point::new(2, top + icon_down)).draw(target)?;
    let end = text(target, figure, Point::new(ICON_SIDE + 7, top + words_down), font, 15)?;
    Ok(Point::new(end.x, top + ICON_SIDE + 2 * icon_down - 2 * i32::from(!large)))
}

fn chart<D: DrawTarget<Color = Gray4>>(target: &mut D, room: Rectangle, ms: u32) -> Result<(), D::Error> {
    let target = &mut target.clipped(&room);
    let (width, height) = (room.size.width as i32, (room.size.height as i32).min(60));
    let (left, floor) = (room.top_left.x, room.top_left.y + room.size.height as i32 - 1);
    let (first, slid) = ((ms / MS_PER_HOUR) as usize, (ms % MS_PER_HOUR) as i32 * width / MS_PER_HOUR as i32);
    let points = std::array::from_fn::<_, { HOURS_SHOWN as usize + 2 }, _>(|hour| {
        let x = (hour as i32 * (width - 1) - slid) / HOURS_SHOWN;
        Point::new(left + x, floor - 2 - reading(first + hour) * (height - 5) / 15)
    });
    for pair in points.windows(2) {
        let segment = Line::new(pair[0], pair[1]);
        for Point { x, y } in segment.points() {
            let shade = (y..=floor)
                .map(|row| Pixel(Point::new(x, row), Gray4::new((1 + 6 * (floor - row) / height) as u8)));
            target.draw_iter(shade)?;
        }
    }
    for pair in points.windows(2) {
        Line::new(pair[0], pair[1]).into_styled(PrimitiveStyle::with_stroke(Gray4::WHITE, 1)).draw(target)?;
    }
    target.draw_iter((0..width).step_by(3).map(|x| Pixel(Point::new(left + x, floor), Gray4::new(8))))?;
    Circle::with_center(points[7], 5).into_styled(PrimitiveStyle::with_fill(Gray4::WHITE)).draw(target)
}
