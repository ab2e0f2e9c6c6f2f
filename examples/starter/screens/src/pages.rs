//! What each page looks like. `On.into()` is white on a mono and on a grey panel.

use embedded_graphics::{
    geometry::{AnchorX, AnchorY},
    pixelcolor::BinaryColor::{self, On},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx::{Align, Canvas, PackedFont, PackedImage, TextLayout, VerticalAlign};
use ssd13xx_macros::{include_font, include_image};

use crate::App;

const SMALL: PackedFont<BinaryColor> = include_font!(iso_8859_1::FONT_6X10, chars = [' '..='~', '°']);
const MEDIUM: PackedFont<BinaryColor> = include_font!("assets/digits.ttf", size = 24, chars = "0123456789-");
const LARGE: PackedFont<BinaryColor> = include_font!("assets/digits.ttf", size = 48, chars = "0123456789-");
const THERMOMETER: PackedImage<BinaryColor> = include_image!("assets/thermometer.png");

const LEFT: TextLayout = TextLayout::new().with_vertical_align(VerticalAlign::Middle);
const CENTRED: TextLayout = LEFT.with_align(Align::Center);
const RIGHT: TextLayout = LEFT.with_align(Align::Right);
const PARAGRAPH: TextLayout = TextLayout::new().with_wrap().with_ellipsis();

const BAR_HEIGHT: u32 = 12;
const UNIT_WIDTH: u32 = 13;

pub fn home(screen: &mut impl Canvas, app: &App) {
    let whole = screen.bounding_box();
    let upper = whole.resized_height(whole.size.height - BAR_HEIGHT, AnchorY::Top);
    let bar = whole.resized_height(BAR_HEIGHT, AnchorY::Bottom);
    let is_heating = app.temperature < app.target;

    // A narrow screen does without the thermometer and the word for the state.
    let is_wide = whole.size.width >= 96;
    let icon_top = upper.center().y - 7;
    if is_wide {
        screen.blit_colored(&THERMOMETER, Point::new(4, icon_top), On.into());
        screen.draw_text_in(
            &SMALL,
            if is_heating { "Heating" } else { "Idle" },
            bar.offset(-1),
            LEFT,
            On.into(),
        );
    }
    screen.draw_formatted_in(&SMALL, format_args!("Set: {}°", app.target), bar.offset(-1), RIGHT, On.into());

    let arrows_left = if is_wide { 21 } else { 0 };
    if is_heating {
        screen.invert(bar);
        let arrows = Rectangle::new(Point::new(arrows_left, icon_top), Size::new(7, 16));
        rising_arrows(&mut screen.window(arrows), app.milliseconds);
    }
    let beside_the_arrows = upper.resized_width(whole.size.width - arrows_left as u32 - 8, AnchorX::Right);
    temperature(&mut screen.window(beside_the_arrows), app.temperature);
}

/// In the largest digits that there is room for.
fn temperature(screen: &mut impl Canvas, degrees: i16) {
    let whole = screen.bounding_box();
    let room = whole.resized_width(whole.size.width - UNIT_WIDTH, AnchorX::Left);
    let fits = |font: &&PackedFont<BinaryColor>| {
        font.measure_formatted(degrees).width <= room.size.width
            && font.ink("0").size.height < room.size.height
    };
    let font = [&LARGE, &MEDIUM].into_iter().find(fits).unwrap_or(&SMALL);
    screen.draw_formatted_in(font, degrees, room, CENTRED, On.into());
    screen.draw_text_in(&SMALL, "°C", whole.resized_width(UNIT_WIDTH, AnchorX::Right), LEFT, On.into());
}

fn rising_arrows(screen: &mut impl Canvas, milliseconds: u64) {
    let risen = (milliseconds / 100 % 8) as i32;
    for top in [0, 8, 16].map(|top| top - risen) {
        screen.fill_triangle([Point::new(3, top), Point::new(0, top + 3), Point::new(6, top + 3)], On.into());
    }
}

pub fn help(screen: &mut impl Canvas) {
    let whole = screen.bounding_box();
    screen.draw_box(whole, 4, On.into());
    let room = whole.offset(-4);
    let in_full = "Up and Down set the temperature. Press any button to go back.";
    let fits = SMALL.measure("temperature.").width <= room.size.width
        && SMALL.measure_wrapped(in_full, room.size.width).height <= room.size.height;
    screen.draw_text_in(
        &SMALL,
        if fits { in_full } else { "Up/Down: set\nNext: back" },
        room,
        PARAGRAPH,
        On.into(),
    );
}
