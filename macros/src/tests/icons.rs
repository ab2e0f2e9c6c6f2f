//! Icons as people download them: dark or coloured, on a transparent background, with thin lines.

use std::collections::BTreeSet;

use image::{ImageFormat, Rgba, RgbaImage};

use super::{
    assert_refused,
    pictures::{doubt, picture, rows, saved},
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
fn an_icon_in_one_colour_is_lit_whole_and_one_in_several_may_be_in_doubt() {
    let icon = |left: [u8; 4], right: [u8; 4]| {
        let pixels = [left, left, [0; 4], right];
        saved(RgbaImage::from_fn(4, 1, |x, _| Rgba(pixels[x as usize])), ImageFormat::Png)
    };
    let navy = [0, 0, 128, 255];
    for color in [[0, 0, 0, 255], navy, [255; 4], [0, 0, 0, 97]] {
        assert_eq!(rows(&picture(icon(color, color), "").unwrap()), ["##.#"]);
        assert_eq!(doubt(icon(color, color), ""), None);
    }
    assert_eq!(rows(&picture(icon(navy, navy), "color = Gray4").unwrap()), ["11.1"]);
    assert_refused(picture(icon(navy, navy), "threshold = 128"), "would be blank");

    let mostly_dark = icon(navy, [255; 4]);
    assert_eq!(rows(&picture(&mostly_dark, "").unwrap()), ["...#"]);
    assert!(doubt(&mostly_dark, "").unwrap().contains("silhouette = true"));
    let white_on_gray =
        RgbaImage::from_fn(3, 1, |x, _| Rgba([[255; 4], [170, 170, 170, 255], [0; 4]][x as usize]));
    assert!(doubt(saved(white_on_gray, ImageFormat::Png), "").is_some());
    assert_eq!(doubt(include_bytes!("../../../assets/logo.png"), ""), None, "its light colours do not touch");
    assert_eq!(doubt(&mostly_dark, "silhouette = false"), None);
}

#[test]
fn an_icon_is_in_doubt_once_a_third_of_it_would_be_lost() {
    for (dark_of_twelve, is_in_doubt) in [(1, false), (3, false), (4, true), (5, true), (11, true)] {
        let icon = RgbaImage::from_fn(13, 1, |x, _| match x {
            12 => Rgba([0; 4]),
            _ if x < dark_of_twelve => Rgba([0x33, 0x66, 0xAA, 255]),
            _ => Rgba([0xFF, 0xDD, 0x44, 255]),
        });
        assert_eq!(doubt(saved(icon, ImageFormat::Png), "").is_some(), is_in_doubt, "{dark_of_twelve}");
    }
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

    fn clock_with(stroke: &str) -> String {
        CLOCK.replace(r#"stroke="currentColor""#, stroke)
    }

    #[test]
    fn an_icon_is_the_same_in_any_one_colour_however_that_is_written() {
        let black = picture(CLOCK, "height = 24").unwrap();
        for stroke in [
            r##"stroke="#2196f3""##,
            r#"stroke="yellow""#,
            r#"stroke="currentcolor""#,
            r#"stroke="oklch(0.6 0.2 250)""#,
            r#"stroke="var(--icon)""#,
            r##"stroke="#000" style="stroke:#000;stroke:color(display-p3 0 0 0)""##,
            r##"stroke="#000" style="stroke:color(display-p3 0 0 0);fill:none""##,
        ] {
            assert_eq!(rows(&picture(clock_with(stroke), "height = 24").unwrap()), rows(&black), "{stroke}");
            assert_eq!(doubt(clock_with(stroke), "height = 24"), None);
        }
        assert_is_a_clock(&picture(clock_with(r#"stroke="black" opacity=".4""#), "height = 24").unwrap());
    }

    #[test]
    fn a_colour_that_cannot_be_read_gives_way_to_its_fallback_or_is_named() {
        let shapes = r##"<style><![CDATA[.a{fill:#fff;fill:lab(99 0 0)} .b{fill:var(--b, #888)}]]></style>
            <rect class="a" width="1" height="2"/><rect class="b" x="1" width="1" height="2"/>"##;
        assert_eq!(rows(&picture(drawing(shapes), "color = Gray4").unwrap())[0], "#8..");
        assert_eq!(doubt(drawing(shapes), "color = Gray4"), None);
        let with_none = drawing(&shapes.replace("fill:#fff;", ""));
        assert!(doubt(with_none, "color = Gray4").unwrap().contains("`lab(99 0 0)` cannot be read"));
    }

    #[test]
    fn with_one_side_the_other_follows_the_view_box() {
        let wide = CLOCK.replace("0 0 512 512", "0 0 576 512");
        let expected = picture(&wide, "height = 24").unwrap();
        assert_eq!(expected.width, 27);
        for sides in [
            r#"height="1em""#,
            r#"width="48""#,
            r#"width="100%" height="24px""#,
            r#"height="3mm" width="auto""#,
        ] {
            let file = wide.replace("viewBox", &format!("{sides} viewBox"));
            assert_eq!(rows(&picture(file, "height = 24").unwrap()), rows(&expected), "{sides}");
        }
    }

    #[test]
    fn text_and_pictures_that_would_not_show_are_no_fault() {
        for unseen in [
            r#"<g style="display:none"><text y="1">draft</text></g>"#,
            r#"<style>.off{visibility:hidden}</style><text class="off" y="1">draft</text>"#,
            r#"<text y="1" opacity="0">draft</text><image display="none" href="a.png"/>"#,
            r#"<defs><text id="t">draft</text><image id="i" href="a.png"/></defs>"#,
            r#"<text y="99"><tspan x="0" y="99">By someone</tspan></text><image x="9" width="4" height="2" href="a.png"/>"#,
            r#"<metadata><image xmlns="urn:other">a thumbnail</image></metadata>"#,
        ] {
            let file = drawing(&format!(r#"<rect width="2" height="2"/>{unseen}"#));
            assert_eq!(
                picture(file, "").map(|square| rows(&square)),
                Ok(vec!["##..".to_string(); 2]),
                "{unseen}"
            );
        }
        for seen in [
            r##"<defs><text id="t" y="1">Hi</text></defs><use href="#t"/>"##,
            r#"<text y="99" fill="none"><tspan y="1" fill="red">Hi</tspan></text>"#,
            r##"<clipPath id="c"><text>Hi</text></clipPath><rect width="4" height="2" clip-path="url(#c)"/>"##,
        ] {
            assert_refused(picture(drawing(seen), ""), "convert the text to paths");
        }
    }

    #[test]
    fn what_cannot_be_drawn_is_named() {
        assert_refused(picture(drawing("<text>Hi</text>"), ""), "convert the text to paths");
        assert_refused(picture(drawing(r#"<image href="a.png"/>"#), ""), "holds another picture");
        assert_refused(picture(drawing(&"<g>".repeat(9999)), ""), "more than 128 deep");
        assert_survives_damage(CLOCK.as_bytes(), |damaged| picture(damaged, "width = 8, height = 8").is_ok());
    }
}
