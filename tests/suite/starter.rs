//! The starter's pages on each size of glass. This test is not in the starter, whose users change the labels.

use embedded_graphics::{image::GetPixel, prelude::*};
use screens::{App, Button};
use ssd13xx::{Rotation, panel::Sh1107_64x128, sim::Picture};
use ssd13xx_macros::include_font;

use crate::{
    support::{Subject, covered, lit},
    text_boxes::Font,
};

const SMALL: Font = include_font!(iso_8859_1::FONT_6X10);
const DIGITS: [Font; 2] = [
    include_font!("examples/starter/screens/assets/digits.ttf", size = 24),
    include_font!("examples/starter/screens/assets/digits.ttf", size = 48),
];

/// Whether all of a label is somewhere in the picture, light or dark, with no other pixel in it or next to it.
fn stands_clear(picture: &Picture, font: &Font, label: &str) -> bool {
    let ink = font.ink(label);
    let mut alone = Picture::new(ink.size);
    let pixels = covered(font.as_bytes(), label, -ink.top_left).into_iter().filter(|pixel| pixel.1 > 0);
    let Ok(()) = alone.draw_iter(pixels.map(|(at, _)| Pixel(at, GrayColor::WHITE)));
    let is_lit = |picture: &Picture, at| picture.pixel(at).map(|color| color.luma() > 0);
    let stands_at = |corner: Point, is_dark: bool| {
        alone.bounding_box().offset(1).points().all(|at| match is_lit(picture, corner + at) {
            Some(shown) => (shown != is_dark) == is_lit(&alone, at).unwrap_or(false),
            None => is_lit(&alone, at).is_none(),
        })
    };
    picture.bounding_box().points().any(|corner| stands_at(corner, false) || stands_at(corner, true))
}

fn check<P: Subject>(rotation: Rotation) {
    let (module, mut display) = lit(P::default(), P::GLASS);
    display.set_rotation(rotation).unwrap();
    let mut show = |app: &App| {
        app.draw(&mut display);
        display.flush().unwrap();
        module.upright_picture()
    };
    let mut app = App::default();
    for (temperature, state) in [(-28, "Heating"), (0, "Heating"), (20, "Heating"), (38, "Idle")] {
        app.temperature = temperature;
        let picture = show(&app);
        assert!(
            DIGITS.iter().any(|font| stands_clear(&picture, font, &temperature.to_string())),
            "{picture:?}"
        );
        assert!(["°C", "Set: 21°"].iter().all(|label| stands_clear(&picture, &SMALL, label)), "{picture:?}");
        assert!(picture.size().width < 96 || stands_clear(&picture, &SMALL, state), "{picture:?}");
    }

    app.press(Button::Next);
    let picture = show(&app);
    let texts = ["Up and Down set the temperature. Press any button to go back.", "Up/Down: set Next: back"];
    let is_whole = |text: &&str| text.split(' ').all(|word| stands_clear(&picture, &SMALL, word));
    assert!(texts.iter().any(is_whole), "{picture:?}");
}

fn no_label_is_cut_or_touches_another<P: Subject>() {
    check::<P>(Rotation::Deg0);
}
test_on!(no_label_is_cut_or_touches_another:
    Ssd1306_128x32 Ssd1306_72x40 Ssd1305_128x32 Ssd1309_128x64 Ssd1327_128x96 Sh1107_64x128 Sh1107_128x128);

#[test]
fn nor_on_an_upright_glass_that_is_turned() {
    check::<Sh1107_64x128>(Rotation::Deg90);
}
