//! Pictures as C source: XBM, and the headers of Arduino sketches.
//!
//! It is read here because people edit it as C, with comments, other types and `PROGMEM`.

use image::{GrayImage, Luma};

use super::frames::{Frames, Size};

const ORDERS: &str = "Add `bit_order = MsbFirst` if it was made for Adafruit's `drawBitmap`, as image2cpp makes it, or \
    `bit_order = LsbFirst` if it was made for `drawXBM`. If it has a byte for each column of eight pixels, as LCD Assistant \
    writes it, give its bytes to `ssd13xx::PackedImage::from_packed`";

/// Which bit of a number is the leftmost pixel. Nothing in an array tells that.
#[derive(Clone, Copy, PartialEq)]
pub enum BitOrder {
    LsbFirst,
    MsbFirst,
}

/// image2cpp gives a picture's size only in a comment, such as `// 'logo', 128x64px`.
fn size_as_defines(comment: &str) -> Option<String> {
    let (width, height) = comment.split_whitespace().last()?.strip_suffix("px")?.split_once('x')?;
    Some(format!("#define width {} #define height {} ", number(width)?, number(height)?))
}

fn without_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = text.split_once('/') {
        code.push_str(before);
        code.push(' ');
        text = match after.split_at_checked(1) {
            Some(("*", comment)) => comment.split_once("*/").map_or("", |(_, rest)| rest),
            Some(("/", comment)) => {
                let (line, rest) = comment.split_once('\n').unwrap_or((comment, ""));
                code.extend(size_as_defines(line).filter(|_| line.contains("',")));
                rest
            }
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

/// An array of numbers in the source.
struct Definition<'a> {
    /// All the code before it.
    before: &'a str,
    /// Its type and its name.
    declaration: &'a str,
    /// None if the file ends in it.
    body: Option<&'a str>,
}

fn definitions(code: &str) -> Vec<Definition<'_>> {
    let definition = |(at, _)| {
        let (before, rest): (&str, &str) = code.split_at(at);
        let statement = before.rsplit([';', '{', '}', '#']).next()?;
        let (declaration, _) = statement.trim_end().strip_suffix('=')?.split_once('[')?;
        number(rest[1..].split([',', '}']).next()?.split_whitespace().next()?)?;
        Some(Definition { before, declaration, body: rest[1..].split_once('}').map(|(body, _)| body) })
    };
    code.match_indices('{').filter_map(definition).collect()
}

pub fn has_an_array(text: &str) -> bool {
    !definitions(&without_comments(text)).is_empty()
}

/// `index` chooses among several arrays.
pub fn open<'a>(text: &str, index: Option<usize>, order: Option<BitOrder>) -> Result<Frames<'a>, String> {
    let code = without_comments(text);
    let definitions = definitions(&code);
    let count = definitions.len();
    let definition = match (&definitions[..], index) {
        ([], _) => return Err("this C file has no array of bytes; export it again".into()),
        ([only], None) => only,
        (_, None) => {
            let last = count - 1;
            return Err(format!(
                "this file has {count} arrays; choose one with `frame = 0` to `frame = {last}` in `include_image!`"
            ));
        }
        (_, Some(index)) => definitions
            .get(index)
            .ok_or(format!("there is no frame {index}: it has {count}, counted from 0"))?,
    };
    let is_named_as_xbm = definition.name().ends_with("bits");
    let array = Array::parse(definition).map_err(|what| match is_named_as_xbm {
        true => format!("this XBM file {what}; export it again"),
        false => format!(
            "this C array {what}. It needs a `#define` for its width and one for its height. {ORDERS}"
        ),
    })?;
    let size = Size::checked((array.width, array.height))?;

    let picture = array.picture(order.unwrap_or(BitOrder::LsbFirst));
    if order.is_none() && !is_named_as_xbm && picture != array.picture(BitOrder::MsbFirst) {
        return Err(format!(
            "this C array is not named `..._bits` as in XBM, so its bit order is in doubt. {ORDERS}"
        ));
    }
    Ok(Frames::still(size, |_| Ok(picture.into())))
}

impl Definition<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.declaration.split_whitespace()
    }

    /// In lower case.
    fn name(&self) -> String {
        self.words().filter(|&word| word != "PROGMEM").last().unwrap_or_default().to_ascii_lowercase()
    }

    /// The `#define` whose name shares the longest start with the array's, and of those the nearest.
    fn defined(&self, side: &str) -> Result<u32, String> {
        let name = self.name();
        let words = Vec::from_iter(self.before.split_whitespace());
        let candidates = words.windows(3).filter(|line| line[0] == "#define").filter_map(|line| {
            let prefix = line[1].to_ascii_lowercase().strip_suffix(side)?.trim_end_matches('_').to_string();
            Some((if name.starts_with(&prefix) { prefix.len() } else { 0 }, number(line[2])?))
        });
        let best = candidates.max_by_key(|&(shared, _)| shared);
        best.map(|(_, value)| value).ok_or_else(|| format!("has no #define for its {side}"))
    }
}

struct Array {
    width: u32,
    height: u32,
    /// The bits of each number.
    bits: u32,
    numbers: Vec<u32>,
}

impl Array {
    fn parse(definition: &Definition<'_>) -> Result<Self, String> {
        let body = definition.body.ok_or("is cut short")?;
        let width = definition.defined("width")?;
        let height = definition.defined("height")?;
        // XBM's first version has 16 bits to a number.
        let bits = if definition.words().any(|word| matches!(word, "short" | "uint16_t")) { 16 } else { 8 };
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

    fn picture(&self, order: BitOrder) -> GrayImage {
        GrayImage::from_fn(self.width, self.height, |x, y| {
            let bit = if order == BitOrder::LsbFirst { x % self.bits } else { self.bits - 1 - x % self.bits };
            let is_set = self.numbers[(y * self.stride() + x / self.bits) as usize] >> bit & 1 == 1;
            Luma([255 * u8::from(is_set)])
        })
    }
}
