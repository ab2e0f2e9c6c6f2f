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
    match (word.strip_prefix("0x"), word.strip_prefix("0b")) {
        (Some(hex), _) => u32::from_str_radix(hex, 16).ok(),
        (_, Some(binary)) => u32::from_str_radix(binary, 2).ok(),
        _ => word.parse().ok(),
    }
}

pub fn parse(text: &str) -> Result<GrayAlphaImage, String> {
    let fault = |what: String| format!("this XBM file {what}; export it again");
    let code = without_comments(text);
    let (head, rest) = code.split_once('{').ok_or_else(|| fault("has no array of bytes".into()))?;
    let (body, _) = rest.split_once('}').ok_or_else(|| fault("is cut short".into()))?;
    let words: Vec<&str> = head.split_whitespace().collect();
    let defined = |suffix: &str| {
        let line = words
            .windows(3)
            .find(|line| line[0] == "#define" && line[1].to_ascii_lowercase().ends_with(suffix));
        line.and_then(|line| number(line[2])).ok_or_else(|| fault(format!("has no #define for its {suffix}")))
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
    let is_set = |x, y| values[(y * stride + x / bits) as usize] >> (x % bits) & 1 == 1;
    Ok(GrayAlphaImage::from_fn(width, height, |x, y| LumaA([if is_set(x, y) { 255 } else { 0 }, 255])))
}
