//! XBM: a picture as C source, with the leftmost pixel in the lowest bit.
//!
//! It is read here because people edit it as C, with comments, other types and `PROGMEM`.

use image::{GrayAlphaImage, LumaA};

use super::frames::Size;

fn without_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = text.split_once('/') {
        code.push_str(before);
        code.push(' ');
        text = match after.split_at_checked(1) {
            Some(("*", comment)) => comment.split_once("*/").map_or("", |(_, rest)| rest),
            Some(("/", comment)) => comment.split_once('\n').map_or("", |(_, rest)| rest),
            _ => after,
        };
    }
    code + text
}

fn number(word: &str) -> Option<u32> {
    let word = word.to_ascii_lowercase();
    match (word.strip_prefix("0x"), word.strip_prefix("0b").or(word.strip_prefix('b'))) {
        (Some(hex), _) => u32::from_str_radix(hex, 16).ok(),
        (_, Some(binary)) => u32::from_str_radix(binary, 2).ok(),
        _ => word.parse().ok(),
    }
}

pub fn is_a_c_array(text: &str) -> bool {
    let code = without_comments(text);
    code.split_once('{').is_some_and(|(head, body)| {
        head.contains('[')
            && head.trim_end().ends_with('=')
            && body.split(',').next().and_then(|first| number(first.trim())).is_some()
    })
}

pub fn bit_order_in_doubt() -> String {
    "this C array is not written as an XBM file is, so its bit order is in doubt. If it is for Adafruit's `drawBitmap`, as \
     image2cpp writes it, the leftmost pixel is the highest bit: give its bytes to `ssd13xx::packed_image!`, or name the \
     picture that it was made from. If it is for `drawXBM`, write it as `#define logo_width 8`, `#define logo_height 8` \
     and `char logo_bits[] = {...}`"
        .into()
}

/// How often a picture changes from one number to the next, or has bits set past its right edge. Mirrored bytes tear it there.
fn tears(width: u32, height: u32, bits: u32, is_set: impl Fn(u32, u32) -> bool) -> usize {
    let places = (0..height).flat_map(|y| (1..width.next_multiple_of(bits)).map(move |x| (x, y)));
    places
        .filter(
            |&(x, y)| {
                if x < width { x % bits == 0 && is_set(x - 1, y) != is_set(x, y) } else { is_set(x, y) }
            },
        )
        .count()
}

pub fn parse(text: &str) -> Result<GrayAlphaImage, String> {
    let fault = |what: String| format!("this XBM file {what}; export it again");
    let code = without_comments(text);
    let (head, rest) = code.split_once('{').ok_or_else(|| fault("has no array of bytes".into()))?;
    let (body, _) = rest.split_once('}').ok_or_else(|| fault("is cut short".into()))?;
    let words: Vec<&str> = head.split_whitespace().collect();
    let is_named_as_xbm =
        head.split('[').next().is_some_and(|start| start.trim_end().to_ascii_lowercase().ends_with("bits"));
    let defined = |suffix: &str| {
        let line = words
            .windows(3)
            .find(|line| line[0] == "#define" && line[1].to_ascii_lowercase().ends_with(suffix));
        line.and_then(|line| number(line[2])).ok_or_else(|| match is_named_as_xbm {
            true => fault(format!("has no #define for its {suffix}")),
            false => bit_order_in_doubt(),
        })
    };
    let Size { width, height } = Size::checked((defined("width")?, defined("height")?))?;

    // The format's first version has 16 bits to a number.
    let bits = if words.iter().any(|word| matches!(*word, "short" | "uint16_t")) { 16 } else { 8 };
    let values =
        body.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()).map(|word| {
            let value = number(word).filter(|value| value >> bits == 0);
            value.ok_or_else(|| {
                fault(format!(
                    "has {:?}, which is no number of {bits} bits",
                    word.chars().take(20).collect::<String>()
                ))
            })
        });
    let values = values.collect::<Result<Vec<_>, _>>()?;
    let stride = width.div_ceil(bits);
    if values.len() != (stride * height) as usize {
        return Err(fault(format!(
            "has {} numbers, and {width} x {height} pixels take {}",
            values.len(),
            stride * height
        )));
    }
    let is_set = |x: u32, y: u32| values[(y * stride + x / bits) as usize] >> (x % bits) & 1 == 1;
    if !is_named_as_xbm {
        let is_set_if_mirrored = |x: u32, y| is_set(x ^ (bits - 1), y);
        let is_the_same = (0..height).all(|y| (0..width).all(|x| is_set(x, y) == is_set_if_mirrored(x, y)));
        let is_clearly_whole =
            tears(width, height, bits, is_set_if_mirrored) >= 2 * tears(width, height, bits, is_set) + 4;
        if !is_the_same && !is_clearly_whole {
            return Err(bit_order_in_doubt());
        }
    }
    Ok(GrayAlphaImage::from_fn(width, height, |x, y| LumaA([if is_set(x, y) { 255 } else { 0 }, 255])))
}
