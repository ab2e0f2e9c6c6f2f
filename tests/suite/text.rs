//! Packed text equals drawing a pixel at a time: embedded-graphics' own text, or the format read plainly.

use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoFont, MonoTextStyle, ascii, iso_8859_5, jis_x0201},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use fastrand::Rng;
use ssd13xx::{
    Display, DrawsOn, PackedFont, PackedImage, Rotation,
    panel::{Bus, ColorOf, Ssd1306_128x64, Ssd1327_128x96},
    sim::{Glass, Module, Picture},
};
use ssd13xx_macros::include_font;

use crate::support::{
    Draw, InBits, ROTATIONS, Reference, Shifted1327, Subject, covered, lay_over, lit, pack,
};

type Font<C = BinaryColor> = PackedFont<'static, C>;

const SMALL: Font = include_font!(ascii::FONT_6X10);
const BUILT_IN: [(Font, &MonoFont); 6] = [
    (SMALL, &ascii::FONT_6X10),
    (include_font!(ascii::FONT_6X10, rotation = Deg90), &ascii::FONT_6X10),
    (include_font!(ascii::FONT_10X20), &ascii::FONT_10X20),
    (include_font!(ascii::FONT_10X20, rotation = Deg270), &ascii::FONT_10X20),
    (include_font!(iso_8859_5::FONT_7X13_ITALIC), &iso_8859_5::FONT_7X13_ITALIC),
    (include_font!(jis_x0201::FONT_9X18), &jis_x0201::FONT_9X18),
];
const DIGITS: [Font; 2] = [
    include_font!("assets/digits.ttf", size = 45),
    include_font!("assets/digits.otf", size = 13, rotation = Deg90),
];
const SMOOTH: [Font<Gray4>; 2] = [
    include_font!("assets/digits.ttf", size = 17, color = Gray4),
    include_font!("assets/digits.ttf", size = 30, color = Gray4, rotation = Deg90),
];

fn random_text(random: &mut Rng) -> String {
    let rare = ['\n', '\r', ' ', '\x01', '\0', '\x7F', '\u{80}', '°', 'Ж', 'я', 'ｱ', '€', '🦀', char::MAX];
    let character = |random: &mut Rng| match random.u8(..4) {
        0 => rare[random.usize(..rare.len())],
        1 => random.char('0'..=':'),
        _ => random.char(' '..='~'),
    };
    (0..random.u8(..16)).map(|_| character(random)).collect()
}

fn random_place(random: &mut Rng, screen: Size) -> Point {
    Point::new(random.i32(-30..screen.width as i32 + 2), random.i32(-30..screen.height as i32 + 2))
}

/// Draws random text over noise, on a frame, with a shadow and in strips. `plainly` draws the reference.
fn check_on_glass<P: Subject, F: DrawsOn<ColorOf<P>>>(
    fonts: &[Font<F>],
    plainly: impl Fn(&mut Picture, usize, &str, Point, Gray4),
) {
    for (seed, rotation) in (0..).zip(ROTATIONS) {
        let random = &mut Rng::with_seed(seed);
        let modules = [(); 3].map(|()| Module::new(P::GLASS));
        let [one, two, three] = modules.each_ref().map(|module| module.interface(Bus::Spi));
        let mut frame = Display::new(one, P::default()).with_rotation(rotation);
        let mut shadow = Display::new(two, P::default()).with_shadow().with_rotation(rotation);
        let mut strips = Display::from_strips(three, P::default()).with_rotation(rotation);
        frame.init(&mut modules[0].delay()).unwrap();
        shadow.init(&mut modules[1].delay()).unwrap();
        strips.init(&mut modules[2].delay()).unwrap();
        let mut reference = Reference::of(P::GLASS);
        reference.rotate(rotation);
        let screen = frame.size();

        for round in 0..in_scope!({ 25 } else { 60 }) {
            let ground = if round % 4 == 0 {
                Draw::Clear(Gray4::new(random.u8(..16)))
            } else {
                Draw::noise(round, screen)
            };
            let (font, text, at) =
                (random.usize(..fonts.len()), random_text(random), random_place(random, screen));
            let color = ColorOf::<P>::from(Gray4::new(random.u8(..16)));
            reference.draw(&ground);
            plainly(&mut reference.picture, font, &text, at, color.into());

            // With the ground flushed first, text that is not marked stays off the glass.
            ground.on::<P>(&mut frame);
            ground.on::<P>(&mut shadow);
            frame.flush().and(shadow.flush()).unwrap();
            let next = frame.draw_text(&fonts[font], &text, at, color);
            assert_eq!(shadow.draw_formatted(&fonts[font], InBits(&text), at, color), next);
            frame.flush().and(shadow.flush()).unwrap();
            let scene = strips.draw_strips(|strip| {
                ground.on::<P>(strip);
                assert_eq!(strip.draw_text(&fonts[font], &text, at, color), next);
                Ok(())
            });
            scene.unwrap();
            let expected = reference.on_glass();
            for module in &modules {
                assert!(module.picture() == expected, "font {font}, {text:?} at {at}, {rotation:?}");
            }
        }
    }
}

fn a_built_in_font_draws_as_embedded_graphics_does<P: Subject>() {
    check_on_glass::<P, _>(&BUILT_IN.map(|font| font.0), |picture, font, text, at, color| {
        let style = MonoTextStyle::new(BUILT_IN[font].1, color);
        let Ok(_) = Text::with_baseline(text, at, style, Baseline::Top).draw(picture);
    });
}
test_on!(a_built_in_font_draws_as_embedded_graphics_does: Ssd1306_64x48 Small1306 Shifted1327;
    Ssd1306_128x64 Wide1305 Ssd1327_128x96 Odd1327);

fn a_proportional_font_draws_as_its_format_says<P: Subject>() {
    check_on_glass::<P, _>(&DIGITS, |picture, font, text, at, color| {
        lay_over(picture, covered(DIGITS[font].as_bytes(), text, at), color)
    });
}
test_on!(a_proportional_font_draws_as_its_format_says: Ssd1306_64x48; Ssd1306_128x64 Wide1305 Ssd1327_128x96);

#[test]
fn an_anti_aliased_font_blends_with_what_is_there() {
    check_on_glass::<Shifted1327, _>(&SMOOTH, |picture, font, text, at, color| {
        lay_over(picture, covered(SMOOTH[font].as_bytes(), text, at), color)
    });
}

#[test]
fn the_size_and_the_next_place_are_those_of_embedded_graphics() {
    let (random, (_, mut display)) = (&mut Rng::with_seed(1), lit(Ssd1306_128x64, Glass::SSD1306_128X64));
    for (font, original) in BUILT_IN.into_iter().cycle().take(600) {
        let (text, at) = (random_text(random), random_place(random, display.size()));
        let theirs =
            |text| Text::with_baseline(text, at, MonoTextStyle::new(original, Gray4::WHITE), Baseline::Top);
        let Ok(next) = theirs(&text).draw(&mut Picture::new(Size::zero()));
        assert_eq!(display.draw_text(&font, &text, at, BinaryColor::On), next, "{text:?}");

        let width = text.split('\n').map(|line| theirs(line).bounding_box().size.width).max().unwrap();
        let size = Size::new(width, text.split('\n').count() as u32 * original.character_size.height);
        assert_eq!((font.measure(&text), font.measure_formatted(InBits(&text))), (size, size), "{text:?}");
    }
}

#[test]
fn text_and_icons_far_off_the_screen_draw_nothing() {
    let far = [i32::MIN, i32::MIN + 9, -65_536, -256, 256, 65_536, i32::MAX - 9, i32::MAX];
    let icon = PackedImage::from_packed(&[0xFF; 18], 9, 9, Rotation::Deg0).unwrap();
    let empty = PackedImage::from_packed(&[], 0, 99, Rotation::Deg0);
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let mut mono = lit(Ssd1306_128x64, Glass::SSD1306_128X64).1.with_rotation(rotation);
        let mut gray = lit(Ssd1327_128x96, Glass::SSD1327_128X96).1.with_rotation(rotation);
        let pairs = far.into_iter().flat_map(|far| [(far, 3), (3, far), (far, far)]);
        for at in pairs.map(Point::from) {
            for font in BUILT_IN.map(|font| font.0).iter().chain(&DIGITS) {
                mono.draw_text(font, "12\n34", at, BinaryColor::On);
                gray.draw_text(font, "12\n34", at, Gray4::WHITE);
            }
            SMOOTH.iter().for_each(|font| _ = gray.draw_text(font, "12\n34", at, Gray4::WHITE));
            for image in empty.into_iter().chain([icon]) {
                mono.blit_colored(&image, at, BinaryColor::On);
                gray.blit_colored(&image, at, Gray4::WHITE);
            }
            assert!(mono.raw().iter().chain(gray.raw()).all(|&byte| byte == 0), "{at}");
        }
    }
}

fn an_icon_draws_in_any_colour<P: Subject>() {
    let random = &mut Rng::with_seed(2);
    for rotation in ROTATIONS {
        let (module, mut display) = lit(P::default(), P::GLASS);
        display.set_rotation(rotation).unwrap();
        let mut reference = Reference::of(P::GLASS);
        reference.rotate(rotation);
        for _ in 0..200 {
            let Draw::Blit { at, colors, packed_for, .. } = Draw::random(random, display.size()) else {
                continue;
            };
            let (bytes, color) = (pack(at.size, &colors, false, packed_for), Gray4::new(random.u8(..16)));
            let icon =
                PackedImage::from_packed(&bytes, at.size.width as u16, at.size.height as u16, packed_for);
            display.blit_colored(&icon.unwrap(), at.top_left, color.into());
            display.flush().unwrap();
            let lit = at.points().zip(colors).filter(|&(_, color)| BinaryColor::from(color).is_on());
            reference.draw(&Draw::Pixels(lit.map(|(at, _)| Pixel(at, color)).collect()));
            module.picture().assert_matches(reference.on_glass());
        }
    }
}
test_on!(an_icon_draws_in_any_colour: Ssd1306_64x48 Shifted1327; Small1306 Ssd1306_128x64 Wide1305 Odd1327);

#[test]
fn the_text_style_draws_as_a_mono_text_style_does() {
    let random = &mut Rng::with_seed(3);
    for (font, original) in BUILT_IN.into_iter().cycle().take(120) {
        let baseline =
            [Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom][random.usize(..4)];
        let alignment = [Alignment::Left, Alignment::Center, Alignment::Right][random.usize(..3)];
        let layout = TextStyleBuilder::new().baseline(baseline).alignment(alignment).build();
        let (text, at) = (random_text(random), Point::new(32, 20));
        let (mut ours, mut theirs) = (font.style(Gray4::new(9)), MonoTextStyle::new(original, Gray4::new(9)));
        if random.bool() {
            (ours, theirs.background_color) = (ours.with_background(Gray4::new(2)), Some(Gray4::new(2)));
        }
        let (ours, theirs) = (
            Text::with_text_style(&text, at, ours, layout),
            Text::with_text_style(&text, at, theirs, layout),
        );
        let [mut drawn, mut expected] = [(); 2].map(|()| Picture::new(Size::new(64, 48)));
        assert_eq!(ours.draw(&mut drawn), theirs.draw(&mut expected));
        assert_eq!(drawn, expected, "{text:?}");
    }
}

#[test]
fn the_text_style_of_an_anti_aliased_font_draws_as_draw_text_does_on_black() {
    for font in SMOOTH {
        let ((module, mut display), at) = (lit(Ssd1327_128x96, Glass::SSD1327_128X96), Point::new(-3, 5));
        let mut expected = Picture::new(display.size());
        let Ok(_) = Text::with_baseline("20:48\n7", at, font.style(Gray4::new(13)), Baseline::Top)
            .draw(&mut expected);
        display.draw_text(&font, "20:48\n7", at, Gray4::new(13));
        display.flush().unwrap();
        module.picture().assert_matches(&expected);
        assert!(expected.levels().iter().any(|level| (1..13).contains(level)));
    }
}

/// Users store these bytes, so they are pinned as a literal: "A" and "B" of one shape, and the fallback.
#[rustfmt::skip]
const STORED: [u8; 53] = [
    1, 0, 4, 0, 3, 0, 2, 0,
    0x41, 0, 0, 0, 2, 0, 28, 0, 0, 0,
    0, 0, 0x11, 0, 1, 0, 44, 0, 0, 0,
    12, 0, 0, 3, 14, 0, 0, 4, 0, 0xFD, 2, 3, 0b111, 0b001, 0b010, 0b101,
    8, 0, 0, 2, 1, 0, 1, 1, 1,
];

#[test]
fn the_packed_format_stays_as_it_is() {
    let (_, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    let next = display.draw_text(
        &Font::<BinaryColor>::from_packed(&STORED).unwrap(),
        "AB?",
        Point::zero(),
        BinaryColor::On,
    );
    let row = |y| {
        (0..9)
            .map(|x| if display.pixel(Point::new(x, y)).unwrap().is_on() { '#' } else { '.' })
            .collect::<String>()
    };
    assert_eq!([0, 1, 2, 3].map(row), ["##..#....", "#..#.....", "#...#....", "........#"]);
    assert_eq!(next, Point::new(9, 0));
}

#[test]
fn a_damaged_font_is_refused_or_draws_without_a_panic() {
    assert_eq!(Font::<Gray4>::from_packed(&STORED), None);
    for len in 0..STORED.len() {
        assert_eq!(PackedFont::<BinaryColor>::from_packed(&STORED[..len]), None);
    }
    let (_, mut display) = lit(Ssd1306_128x64, Glass::SSD1306_128X64);
    for (at, value) in (0..STORED.len()).flat_map(|at| (0..=255).map(move |value| (at, value))) {
        let mut bytes = STORED;
        bytes[at] = value;
        if let Some(font) = PackedFont::<BinaryColor>::from_packed(&bytes) {
            assert!(at > 0 || value == 1, "version {value} is unknown");
            let next = display.draw_text(&font, "AB?", Point::zero(), BinaryColor::On);
            assert_eq!(next.x as u32, font.measure("AB?").width);
        }
    }
}
