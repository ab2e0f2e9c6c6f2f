//! A settings menu and its help page, by one piece of code on a mono and on a grey screen.
//!
//! `cargo run --example settings_menu` prints them. Add `-- --live` to see the title run and the bar move.

use embedded_graphics::{
    geometry::{AnchorX, AnchorY},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;
use ssd13xx::{
    Align, Canvas, Display, Error, PackedFont, PackedImage, TextLayout, VerticalAlign, bus, packed_image,
    panel::{ColorOf, Panel, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Glass, Module},
};

const FONT: PackedFont<BinaryColor> = ssd13xx_macros::include_font!(ascii::FONT_6X10);
const ROW_HEIGHT: u32 = 12;

const NAME: TextLayout = TextLayout::new().with_vertical_align(VerticalAlign::Middle).with_ellipsis();
const VALUE: TextLayout = NAME.with_align(Align::Right);
const PARAGRAPH: TextLayout = TextLayout::new().with_wrap().with_ellipsis();

const TITLE: &str = "Settings of the living room thermostat";
const HELP: &str = "Turn the knob to choose a line, and press it to change the value. Hold it to go back.";

struct Setting {
    icon: PackedImage<'static, BinaryColor>,
    name: &'static str,
    value: u16,
    unit: &'static str,
}

#[rustfmt::skip]
const SETTINGS: [Setting; 4] = [
    Setting { name: "Brightness", value: 80, unit: "%", icon: packed_image!(BinaryColor, 8, &[0x10, 0x44, 0x38, 0xBA, 0x38, 0x44, 0x10]) },
    Setting { name: "Volume", value: 7, unit: "", icon: packed_image!(BinaryColor, 8, &[0x10, 0x32, 0xF1, 0xF5, 0xF1, 0x32, 0x10]) },
    Setting { name: "Sleep when nobody is near", value: 120, unit: "s", icon: packed_image!(BinaryColor, 8, &[0x30, 0x60, 0xE0, 0xE0, 0xF2, 0x7C, 0x38]) },
    Setting { name: "Battery alarm", value: 15, unit: "%", icon: packed_image!(BinaryColor, 8, &[0x00, 0xFE, 0xC3, 0xC3, 0xC3, 0xFE, 0x00]) },
];

/// White on a mono screen.
const SOFT: Gray4 = Gray4::new(9);

#[derive(Clone, Copy)]
enum Page {
    Menu { selected: usize },
    Help,
}

fn title(bar: &mut impl Canvas<Color: From<Gray4>>, frame: u32) {
    let period = FONT.measure(TITLE).width + 30;
    let scrolled = (frame % period) as i32;
    for x in [-scrolled, period as i32 - scrolled] {
        bar.draw_text(&FONT, TITLE, Point::new(x, 0), Gray4::WHITE.into());
    }
}

fn row(row: &mut impl Canvas<Color: From<Gray4>>, setting: &Setting) {
    let inside = row.bounding_box().offset(-1);
    let Setting { icon, name, value, unit } = setting;
    row.blit_colored(icon, Point::new(2, 2), SOFT.into());
    row.draw_text_in(
        &FONT,
        name,
        Rectangle::new(Point::new(13, 1), Size::new(84, 10)),
        NAME,
        Gray4::WHITE.into(),
    );
    row.draw_formatted_in(
        &FONT,
        format_args!("{value}{unit}"),
        inside.resized_width(28, AnchorX::Right),
        VALUE,
        SOFT.into(),
    );
}

fn draw(screen: &mut impl Canvas<Color: From<Gray4>>, page: Page, frame: u32) {
    let Ok(()) = screen.clear(Gray4::BLACK.into());
    // A still picture leaves an after-image, so all of it goes round a square of one pixel.
    let drift = [(0, 0), (1, 0), (1, 1), (0, 1)][frame as usize / 100 % 4];
    let size = screen.size() - Size::new(1, 1);
    let mut screen = screen.window(Rectangle::new(drift.into(), size));

    let whole = screen.bounding_box();
    title(&mut screen.window(whole.resized_height(ROW_HEIGHT, AnchorY::Top)), frame);
    screen.draw_line(Point::new(0, 11), Point::new(size.width as i32, 11), SOFT.into());
    let body = whole.resized_height(size.height - ROW_HEIGHT - 1, AnchorY::Bottom);
    let Page::Menu { selected } = page else {
        return screen.draw_text_in(&FONT, HELP, body, PARAGRAPH, Gray4::WHITE.into());
    };
    let mut place = body.resized_height(ROW_HEIGHT, AnchorY::Top);
    for (index, setting) in SETTINGS.iter().enumerate() {
        row(&mut screen.window(place), setting);
        if index == selected {
            screen.invert(place);
        }
        place.top_left.y += ROW_HEIGHT as i32;
    }
}

fn show<P: Panel>(panel: P, glass: Glass, is_live: bool) -> Result<(), Error>
where
    ColorOf<P>: From<Gray4>,
{
    let module = if is_live { Module::new(glass).with_live_view() } else { Module::new(glass) };
    let mut display = Display::new(bus::I2c::new(module.i2c()), panel).with_shadow();
    display.init(&mut module.delay())?;
    for frame in 0..250 {
        let page = if frame < 200 { Page::Menu { selected: frame as usize / 50 } } else { Page::Help };
        draw(&mut display, page, frame);
        display.flush()?;
        module.delay().delay_ms(20);
        if !is_live && [75, 230].contains(&frame) {
            println!("{}", module.picture().to_terminal(false));
        }
    }
    module.assert_no_violations();
    Ok(())
}

fn main() -> Result<(), Error> {
    let is_live = std::env::args().any(|argument| argument == "--live");
    show(Ssd1306_128x64, Glass::SSD1306_128X64, is_live)?;
    show(Ssd1327_128x96, Glass::SSD1327_128X96, is_live)
}
