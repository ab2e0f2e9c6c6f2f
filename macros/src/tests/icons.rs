//! Icons as people download them: dark or coloured, on a transparent background, with thin lines.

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
fn an_icon_is_lit_whole_unless_its_colours_touch() {
    let icon = |left: [u8; 4], right: [u8; 4]| {
        let pixels = [left, left, [0; 4], right];
        saved(RgbaImage::from_fn(4, 1, |x, _| Rgba(pixels[x as usize])), ImageFormat::Png)
    };
    let navy = [0, 0, 128, 255];
    for color in [[0, 0, 0, 255], navy, [255; 4], [0, 0, 0, 97]] {
        assert_eq!(rows(&picture(icon(color, color), "").unwrap()), ["##.#"]);
    }
    assert_eq!(rows(&picture(icon(navy, navy), "color = Gray4").unwrap()), ["11.1"]);
    assert_refused(picture(icon(navy, navy), "threshold = 128"), "would be blank");

    assert_eq!(rows(&picture(icon(navy, [255; 4]), "").unwrap()), ["##.#"]);
    assert_eq!(rows(&picture(icon(navy, [255; 4]), "silhouette = false").unwrap()), ["...#"]);
    assert_eq!(rows(&picture(icon(navy, [255, 165, 0, 255]), "invert = true").unwrap()), ["##.#"]);

    let gradient =
        RgbaImage::from_fn(64, 1, |x, _| Rgba([0, 4 * x as u8, 255, if x < 50 { 255 } else { 0 }]));
    assert_eq!(
        rows(&picture(saved(gradient, ImageFormat::Png), "").unwrap()),
        ["#".repeat(50) + &".".repeat(14)]
    );
    let white_on_gray =
        RgbaImage::from_fn(3, 1, |x, _| Rgba([[255; 4], [170, 170, 170, 255], [0; 4]][x as usize]));
    assert_refused(picture(saved(white_on_gray, ImageFormat::Png), ""), "silhouette = true");
}

#[test]
fn an_icon_whose_colours_touch_is_refused_once_a_third_of_it_would_be_lost() {
    for dark_of_twelve in [1, 3, 4, 5, 11] {
        let icon = RgbaImage::from_fn(13, 1, |x, _| match x {
            12 => Rgba([0; 4]),
            _ if x < dark_of_twelve => Rgba([0x33, 0x66, 0xAA, 255]),
            _ => Rgba([0xFF, 0xDD, 0x44, 255]),
        });
        let file = saved(icon, ImageFormat::Png);
        let light_parts = picture(&file, "silhouette = false").unwrap();
        assert_eq!(light_parts.levels.iter().filter(|&&level| level > 0).count() as u32, 12 - dark_of_twelve);
        if dark_of_twelve < 4 {
            assert_eq!(rows(&picture(&file, "").unwrap()), rows(&light_parts));
        } else {
            assert_refused(picture(&file, ""), "`silhouette = true` to light all of its shape");
        }
    }
}

#[test]
fn lines_thinner_than_a_pixel_are_kept_in_any_colour_and_on_any_background() {
    let clock = |ink: [u8; 4], background: [u8; 4]| {
        let clock = RgbaImage::from_fn(256, 256, |x, y| {
            let distance = (f64::from(x) - 127.5).hypot(f64::from(y) - 127.5);
            let is_a_hand = ((126..130).contains(&x) && (60..130).contains(&y))
                || ((126..185).contains(&x) && (126..130).contains(&y));
            Rgba(if (106.0..110.0).contains(&distance) || is_a_hand { ink } else { background })
        });
        saved(clock, ImageFormat::Png)
    };
    let [black, white, red, clear] = [[0, 0, 0, 255], [255; 4], [255, 0, 0, 255], [0; 4]];
    let expected = picture(clock(black, clear), "width = 24").unwrap();
    assert_is_a_clock(&expected);
    for (ink, background, options) in [
        (black, clear, "silhouette = true"),
        (black, clear, "invert = true"),
        (white, clear, ""),
        (white, black, ""),
        (red, black, ""),
        (black, white, "invert = true"),
    ] {
        let shown = picture(clock(ink, background), &format!("width = 24, {options}")).unwrap();
        assert_eq!(rows(&shown), rows(&expected), "{ink:?} on {background:?}");
    }
    let mut negative = picture(clock(black, white), "width = 24").unwrap();
    negative.levels.iter_mut().for_each(|level| *level = 15 - *level);
    assert_eq!(rows(&negative), rows(&expected));
    assert_refused(picture(clock(white, black), "width = 24, keep_lines = false"), "would be blank");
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
        }
        assert_is_a_clock(&picture(clock_with(r#"stroke="black" opacity=".4""#), "height = 24").unwrap());
    }

    #[test]
    fn a_colour_that_cannot_be_read_gives_way_to_its_fallback_or_is_named() {
        let shapes = r##"<style><![CDATA[.a{fill:#fff;fill:var(--a)} svg{--a:#fff} .b{fill:var(--b, #888)}]]></style>
            <rect class="a" width="1" height="2"/><rect class="b" x="1" width="1" height="2"/>"##;
        assert_eq!(rows(&picture(drawing(shapes), "color = Gray4").unwrap())[0], "#8..");
        let with_none = drawing(&shapes.replace("fill:#fff;", ""));
        assert_refused(
            picture(&with_none, "color = Gray4"),
            "`var(--a)` cannot be read; write it as `#rrggbb`, or add `silhouette",
        );
        assert_eq!(rows(&picture(&with_none, "silhouette = true").unwrap())[0], "##..");
        let modern = r#"<rect fill="lab(100 0 0)" width="1" height="2"/><rect fill="oklch(0.627 0 0)" x="1" width="1" height="2"/>"#;
        assert_eq!(rows(&picture(drawing(modern), "color = Gray4").unwrap())[0], "#8..");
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
