//! XBM: a picture as C source, with the leftmost pixel in the lowest bit.
//!
//! Nothing in an array tells its order, so every one is read as XBM, and one that is not named as XBM's are gets a warning.
//! It is read here because people edit it as C, with comments, other types and `PROGMEM`.

use image::{GrayAlphaImage, LumaA};

use super::frames::{Frames, Size};

const ORDERS: &str = "Arrays come in three orders. For `drawXBM`, the leftmost pixel is the lowest bit: write it as \
    `#define logo_width 8`, `#define logo_height 8` and `char logo_bits[] = {...}`. For Adafruit's `drawBitmap`, as \
    image2cpp writes it, that is the highest bit: give its bytes to `ssd13xx::packed_image!`. With a byte for each \
    column of eight pixels, as LCD Assistant writes it, give them to `ssd13xx::PackedImage::from_packed`";

const SEVERAL: &str =
    "this file has several arrays, and only the first is read; give each picture a file of its own";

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
    has_an_array_of_numbers(&without_comments(text))
}

fn has_an_array_of_numbers(code: &str) -> bool {
    let parts = Vec::from_iter(code.split('{'));
    parts.windows(2).any(|pair| {
        let first = pair[1].split([',', '}']).next().unwrap_or_default();
        pair[0].contains('[') && pair[0].trim_end().ends_with('=') && number(first.trim()).is_some()
    })
}

pub fn no_xbm(what: &str) -> String {
    format!("this C array {what}, so it is no XBM file, and its bit order is in doubt. {ORDERS}")
}

pub fn open<'a>(text: &str) -> Result<Frames<'a>, String> {
    let broken = |what: &str| format!("this XBM file {what}; export it again");
    let code = without_comments(text);
    let (head, rest) = code.split_once('{').ok_or_else(|| broken("has no array of bytes"))?;
    let (body, behind) = rest.split_once('}').ok_or_else(|| broken("is cut short"))?;
    let is_named_as_xbm =
        head.split('[').next().is_some_and(|start| start.trim_end().to_ascii_lowercase().ends_with("bits"));
    let array = Array::parse(head, body)
        .map_err(|what| if is_named_as_xbm { broken(&what) } else { no_xbm(&what) })?;
    let size = Size::checked((array.width, array.height))?;

    let mut doubts = Vec::new();
    if !is_named_as_xbm && !array.is_the_same_mirrored() {
        doubts.push(format!("this C array is read as XBM, but its name does not end in `_bits`, so its bit order is in doubt. {ORDERS}"));
    }
    if has_an_array_of_numbers(behind) {
        doubts.push(SEVERAL.into());
    }
    let picture = GrayAlphaImage::from_fn(size.width, size.height, |x, y| {
        LumaA([255 * u8::from(array.is_set(x, y)), 255])
    });
    Ok(Frames { doubts, ..Frames::still(size, |_| Ok(picture)) })
}

struct Array {
    width: u32,
    height: u32,
    /// The bits of each number.
    bits: u32,
    numbers: Vec<u32>,
}

impl Array {
    fn parse(head: &str, body: &str) -> Result<Self, String> {
        let words = Vec::from_iter(head.split_whitespace());
        let defined = |suffix: &str| {
            let line = words
                .windows(3)
                .find(|line| line[0] == "#define" && line[1].to_ascii_lowercase().ends_with(suffix));
            line.and_then(|line| number(line[2])).ok_or_else(|| format!("has no #define for its {suffix}"))
        };
        let width = defined("width")?;
        let height = defined("height")?;
        // The format's first version has 16 bits to a number.
        let bits = if words.iter().any(|word| matches!(*word, "short" | "uint16_t")) { 16 } else { 8 };
        let read = |word: &str| match number(word) {
            Some(number) if number >> bits == 0 => Ok(number),
            _ => Err(format!(
                "has {:?}, which is no number of {bits} bits",
                String::from_iter(word.chars().take(20))
            )),
        };
        let numbers =
            body.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()).map(read);
        let array = Self { width, height, bits, numbers: numbers.collect::<Result<_, _>>()? };
        let needed = u64::from(array.stride()) * u64::from(height);
        if array.numbers.len() as u64 != needed {
            return Err(format!(
                "has {} numbers, and {width} x {height} pixels take {needed}",
                array.numbers.len()
            ));
        }
        Ok(array)
    }

    fn stride(&self) -> u32 {
        self.width.div_ceil(self.bits)
    }

    fn is_set(&self, x: u32, y: u32) -> bool {
        self.numbers[(y * self.stride() + x / self.bits) as usize] >> (x % self.bits) & 1 == 1
    }

    /// Whether it shows the same with the leftmost pixel in the highest bit.
    fn is_the_same_mirrored(&self) -> bool {
        (0..self.height)
            .all(|y| (0..self.width).all(|x| self.is_set(x, y) == self.is_set(x ^ (self.bits - 1), y)))
    }
}
