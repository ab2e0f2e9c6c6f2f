//! Icons as people download them: dark or coloured, on no ground, with thin lines.

use std::collections::BTreeSet;

use image::{ImageFormat, Rgba, RgbaImage};

use super::{
    assert_refused,
    pictures::{picture, rows, saved},
};
use crate::bitmap::Bitmap;

/// The pixels that `is_open` lets a walk reach from `start`.
fn reached(
    bitmap: &Bitmap,
    start: (usize, usize),
    diagonally: bool,
    is_open: fn(u8) -> bool,
) -> BTreeSet<(usize, usize)> {
    let mut reached = BTreeSet::new();
    let mut next = vec![start];
    while let Some((x, y)) = next.pop() {
        if x < bitmap.width && y < bitmap.height && is_open(bitmap.level(x, y)) && reached.insert((x, y)) {
            let steps = (-1..=1).flat_map(|right| (-1..=1).map(move |down| (right, down)));
            let steps = steps.filter(|(right, down)| diagonally || right * down == 0);
            next.extend(
                steps.map(|(right, down)| (x.wrapping_add_signed(right), y.wrapping_add_signed(down))),
            );
        }
    }
    reached
}

/// A ring that the outside cannot get through, and two hands that meet in the middle.
#[track_caller]
fn assert_is_a_clock(icon: &Bitmap) {
    let shown = rows(icon).join("\n");
    assert!(!reached(icon, (0, 0), false, |level| level == 0).contains(&(8, 14)), "{shown}");
    let hands = [(11, 7), (12, 7)].map(|start| reached(icon, start, true, |level| level > 0));
    assert!(hands.iter().flatten().any(|&(x, _)| x == 16), "{shown}");
    assert!(icon.levels.iter().filter(|&&level| level > 0).count() < 100, "{shown}");
}

#[test]
fn a_silhouette_lights_whatever_is_opaque() {
    let colors = [[0, 0, 0, 255], [255, 255, 255, 0], [255, 255, 0, 255], [0, 0, 255, 100]];
    let file = saved(RgbaImage::from_fn(4, 1, |x, _| Rgba(colors[x as usize])), ImageFormat::Png);
    for (options, row) in [
        ("silhouette = true", "#.#."),
        ("silhouette = true, color = Gray4", "#.#6"),
        ("silhouette = true, invert = true", ".#.#"),
    ] {
        assert_eq!(rows(&picture(&file, options).unwrap()), [row], "{options}");
    }
    let opaque = saved(RgbaImage::from_pixel(2, 2, Rgba([9, 9, 9, 255])), ImageFormat::Png);
    assert_refused(picture(opaque, "silhouette = true"), "no transparent ground");
}

#[test]
fn lines_thinner_than_a_pixel_are_kept() {
    let clock = RgbaImage::from_fn(256, 256, |x, y| {
        let distance = (f64::from(x) - 127.5).hypot(f64::from(y) - 127.5);
        let is_a_hand = ((126..130).contains(&x) && (60..130).contains(&y))
            || ((126..185).contains(&x) && (126..130).contains(&y));
        Rgba([0, 0, 0, if (106.0..110.0).contains(&distance) || is_a_hand { 255 } else { 0 }])
    });
    let file = saved(clock, ImageFormat::Png);
    assert_is_a_clock(&picture(&file, "invert = true, width = 24, keep_lines = true").unwrap());
    assert_is_a_clock(&picture(&file, "silhouette = true, width = 24").unwrap());
}

#[cfg(feature = "svg")]
mod svg {
    use super::*;
    use crate::tests::{as_editors_save, assert_survives_damage};

    const CLOCK: &str = r#"<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 512 512" fill="none" stroke="currentColor" stroke-width="8">
<circle cx="256" cy="256" r="216"/><path d="M256 120V256H370"/>
</svg>
"#;

    fn drawing(shapes: &str) -> String {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">{shapes}</svg>"#)
    }

    #[test]
    fn a_dark_icon_is_lit_with_its_thin_lines() {
        for file in as_editors_save(CLOCK) {
            assert_is_a_clock(&picture(file, "height = 24").unwrap());
        }
    }

    #[test]
    fn it_is_drawn_sharp_at_the_size_asked_for_and_keeps_its_shades() {
        let file = drawing(
            r#"<rect width="1.5" height="1" fill="white"/><rect x="3" width="1" height="2" fill="black"/>"#,
        );
        assert_eq!(rows(&picture(&file, "color = Gray4").unwrap()), ["#8..", "...."]);
        assert_eq!(
            rows(&picture(&file, "width = 8, color = Gray4").unwrap())[1..3],
            ["###.....", "........"]
        );
        assert_eq!(rows(&picture(&file, "width = 8, silhouette = true").unwrap())[1], "###...##");
    }

    #[test]
    fn what_cannot_be_drawn_is_named() {
        assert_refused(picture(drawing("<text>Hi</text>"), ""), "convert the text to paths");
        assert_refused(picture(drawing(r#"<image href="a.png"/>"#), ""), "holds another picture");
        assert_refused(picture(drawing(&"<g>".repeat(9999)), ""), "more than 128 deep");
        assert_survives_damage(CLOCK.as_bytes(), |damaged| picture(damaged, "width = 8, height = 8").is_ok());
    }
}
