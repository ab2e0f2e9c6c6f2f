//! Logos on an opaque background, and the photos that must not be taken for them.

use image::{ImageFormat, Rgb, RgbImage, Rgba, RgbaImage};

use super::{
    assert_refused,
    pictures::{picture, rows, saved},
};

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];
const RED: [u8; 3] = [230, 20, 20];

/// Two words of three bars each.
fn words(first: [u8; 3], second: [u8; 3], background: [u8; 3], stroke: u32) -> RgbImage {
    RgbImage::from_fn(104, 32, |x, y| {
        let is_ink = (8..24).contains(&y) && x >= 8 && (x - 8) % 16 < stroke;
        Rgb(if is_ink { if x < 56 { first } else { second } } else { background })
    })
}

#[test]
fn every_word_shows_whatever_its_colour() {
    for stroke in [1, 2, 8] {
        let expected =
            rows(&picture(saved(words(WHITE, WHITE, BLACK, stroke), ImageFormat::Png), "").unwrap());
        assert_eq!(expected[16].matches('#').count() as u32, 6 * stroke);
        for (first, second, background, options) in [
            (WHITE, RED, BLACK, ""),
            (RED, [0, 0, 255], BLACK, ""),
            (WHITE, RED, [10, 20, 60], ""),
            (BLACK, [255, 165, 0], WHITE, "invert = true"),
            (BLACK, [255, 255, 0], WHITE, "invert = true"),
        ] {
            let file = saved(words(first, second, background, stroke), ImageFormat::Png);
            assert_eq!(
                rows(&picture(file, options).unwrap()),
                expected,
                "{second:?} on {background:?}, {stroke} wide"
            );
        }
        let on_light =
            picture(saved(words(BLACK, [255, 165, 0], WHITE, stroke), ImageFormat::Png), "").unwrap();
        assert_eq!(rows(&on_light)[16].matches('.').count() as u32, 6 * stroke);
    }
}

#[test]
fn that_holds_for_a_jpeg_and_when_it_is_scaled_down() {
    let large = image::imageops::resize(&words(WHITE, RED, BLACK, 8), 832, 256, image::imageops::Nearest);
    let expected = rows(&picture(saved(words(WHITE, WHITE, BLACK, 8), ImageFormat::Png), "").unwrap());
    for format in [ImageFormat::Png, ImageFormat::Jpeg] {
        assert_eq!(rows(&picture(saved(large.clone(), format), "height = 32").unwrap()), expected);
    }
}

#[test]
fn a_threshold_still_goes_by_brightness() {
    let file = saved(words(WHITE, RED, BLACK, 8), ImageFormat::Png);
    assert_eq!(rows(&picture(file, "threshold = 128").unwrap())[16].matches('#').count(), 24);
}

#[test]
fn colours_that_touch_are_refused_if_one_would_vanish_into_the_background() {
    let badge = |outer: [u8; 3], inner: [u8; 3]| {
        let badge = RgbImage::from_fn(64, 64, |x, y| match x.abs_diff(32).max(y.abs_diff(32)) {
            ..12 => Rgb(inner),
            12..26 => Rgb(outer),
            _ => Rgb(BLACK),
        });
        saved(badge, ImageFormat::Png)
    };
    assert_refused(picture(badge(RED, WHITE), ""), "set a `threshold`");
    let with_a_hole = picture(badge(WHITE, RED), "").unwrap();
    assert_eq!([32, 12, 2].map(|x| with_a_hole.level(x, 32)), [0, 15, 0]);
}

#[test]
fn a_photo_goes_by_brightness_on_any_background() {
    let random = &mut fastrand::Rng::with_seed(3);
    for (is_gray, grain) in [(true, 0), (true, 30), (false, 0), (false, 30)] {
        let mut shade = |x: u32, y: u32| (x + y) as u8 + random.u8(..=grain);
        let mut color =
            |x, y| if is_gray { [shade(x, y); 3] } else { [shade(x, y), shade(y, y), shade(x, x)] };
        let ball = RgbImage::from_fn(100, 100, |x, y| {
            Rgb(if x.abs_diff(50).pow(2) + y.abs_diff(50).pow(2) < 1600 { color(x, y) } else { BLACK })
        });
        let with_round_corners = RgbaImage::from_fn(100, 100, |x, y| {
            let [red, green, blue] = color(x, y);
            Rgba([red, green, blue, if x.min(99 - x) + y.min(99 - y) < 6 { 0 } else { 255 }])
        });
        for file in [saved(ball, ImageFormat::Png), saved(with_round_corners, ImageFormat::Png)] {
            let [usual, by_brightness] =
                ["", "threshold = 128"].map(|option| picture(&file, &format!("height = 30, {option}")));
            assert_eq!(rows(&usual.unwrap()), rows(&by_brightness.unwrap()));
        }
    }
}

#[test]
fn a_dither_is_not_scaled_as_lines() {
    let dots = RgbImage::from_fn(96, 96, |x, y| {
        Rgb(if x % 3 == 1 && y % 3 == 1 || x < 24 && (8..88).contains(&y) { WHITE } else { BLACK })
    });
    let shown = picture(saved(dots, ImageFormat::Png), "width = 8").unwrap();
    assert_eq!(rows(&shown)[4], "##......");
}
