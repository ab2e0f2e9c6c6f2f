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
const DIGITS: PackedFont<BinaryColor> = include_font!("assets/digits.ttf", size = 48, chars = "0123456789- ");
const THERMOMETER: PackedImage<BinaryColor> = include_image!("assets/thermometer.png");

const LEFT: TextLayout = TextLayout::new().with_vertical_align(VerticalAlign::Middle);
const CENTRED: TextLayout = LEFT.with_align(Align::Center);
const RIGHT: TextLayout = LEFT.with_align(Align::Right);
const PARAGRAPH: TextLayout = TextLayout::new().with_wrap().with_ellipsis();

const BAR_HEIGHT: u32 = 12;

pub fn home(screen: &mut impl Canvas, app: &App) {
    let whole = screen.bounding_box();
    let reading = whole.resized_height(whole.size.height - BAR_HEIGHT, AnchorY::Top);
    screen.blit_colored(&THERMOMETER, Point::new(4, reading.center().y - 8), On.into());
    screen.draw_formatted_in(&DIGITS, app.temperature, reading, CENTRED, On.into());
    screen.draw_text_in(&SMALL, "°C", reading.resized_width(20, AnchorX::Right), LEFT, On.into());

    let bar = whole.resized_height(BAR_HEIGHT, AnchorY::Bottom);
    let is_heating = app.temperature < app.target;
    screen.draw_text_in(&SMALL, if is_heating { "Heating" } else { "Idle" }, bar.offset(-1), LEFT, On.into());
    screen.draw_formatted_in(&SMALL, format_args!("Set: {}°", app.target), bar.offset(-1), RIGHT, On.into());
    if is_heating {
        screen.invert(bar);
        let beside_the_thermometer = Rectangle::new(Point::new(21, reading.center().y - 8), Size::new(7, 16));
        rising_arrows(&mut screen.window(beside_the_thermometer), app.milliseconds);
    }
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
    let text = "Up and Down set the temperature. Press any button to go back.";
    screen.draw_text_in(&SMALL, text, whole.offset(-4), PARAGRAPH, On.into());
}
