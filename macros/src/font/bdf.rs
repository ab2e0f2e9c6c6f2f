//! BDF: a bitmap font as text.
//!
//! It is read here because the crates for it stop at a byte-order mark, or at a comment out of place.

use super::{
    face::{Face, Glyph, Line},
    pixel_font::{MAX_SIDE, PixelFont, Properties},
};
use crate::bitmap::Bitmap;

/// A bitmap's size and its lower left corner, with y upwards.
#[derive(Clone, Copy, Default)]
struct Bounds {
    width: i32,
    height: i32,
    left: i32,
    bottom: i32,
}

/// A glyph's lines.
#[derive(Default)]
struct Entry {
    code: Option<u32>,
    /// What follows a code of -1. It counts only if no glyph has it as its first.
    second_code: Option<u32>,
    advance: Option<i32>,
    bounds: Option<Bounds>,
    rows: Option<Vec<String>>,
}

#[derive(Default)]
struct Reader {
    properties: Properties,
    is_in_properties: bool,
    /// The advance and bounds of a glyph that names none.
    usual: Entry,
    /// The bits of a pixel, where the font says.
    depth: Option<usize>,
    promised_glyphs: usize,
    open: Option<Entry>,
    closed: Vec<Entry>,
}

fn numbers<const N: usize>(keyword: &str, words: &str) -> Result<[i32; N], String> {
    let numbers: Option<Vec<i32>> = words.split_whitespace().take(N).map(|word| word.parse().ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| format!("{keyword} needs {N} whole numbers"))
}

fn lengths<const N: usize>(keyword: &str, words: &str) -> Result<[i32; N], String> {
    let lengths = numbers::<N>(keyword, words)?;
    let fit = lengths.iter().all(|length| (-MAX_SIDE..=MAX_SIDE).contains(length));
    if fit { Ok(lengths) } else { Err(format!("{keyword} is past the limit of {MAX_SIDE} pixels")) }
}

pub fn open(text: &str) -> Result<Box<dyn Face>, String> {
    let mut reader = Reader::default();
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        if keyword == "ENDFONT" && reader.open.is_none() {
            return Ok(reader.finish());
        }
        if !matches!(keyword, "" | "COMMENT") && !keyword.starts_with('#') {
            reader
                .read(keyword, rest)
                .map_err(|cause| format!("line {number}: {cause}; export the font again"))?;
        }
    }
    // Many fonts lack only their ENDFONT.
    match (&reader.open, reader.closed.len()) {
        (Some(_), _) => Err("the font is cut short in the middle of a glyph; download it again".into()),
        (None, count) if count == 0 || count < reader.promised_glyphs => Err(format!(
            "the font is cut short after {count} of its {} glyphs; download it again",
            reader.promised_glyphs
        )),
        _ => Ok(reader.finish()),
    }
}

impl Reader {
    fn read(&mut self, keyword: &str, rest: &str) -> Result<(), String> {
        match (keyword, self.open.as_mut()) {
            ("STARTCHAR", None) => {
                self.is_in_properties = false;
                self.open = Some(Entry {
                    advance: self.usual.advance,
                    bounds: self.usual.bounds,
                    ..Entry::default()
                });
            }
            ("STARTCHAR" | "ENDFONT", Some(_)) => return Err("the glyph before has no ENDCHAR".into()),
            ("ENDCHAR", Some(_)) => self.close()?,
            (_, Some(Entry { rows: Some(rows), .. })) => rows.push(keyword.into()),
            ("BITMAP", Some(entry)) => entry.rows = Some(Vec::new()),
            ("ENCODING", Some(entry)) => {
                entry.code = numbers::<1>(keyword, rest)?[0].try_into().ok();
                entry.second_code = rest.split_whitespace().nth(1).and_then(|code| code.parse().ok());
            }
            ("STARTPROPERTIES" | "ENDPROPERTIES", None) => {
                self.is_in_properties = keyword == "STARTPROPERTIES"
            }
            ("CHARS", None) => self.promised_glyphs = rest.trim().parse().unwrap_or(0),
            ("DWIDTH", entry) if !self.is_in_properties => {
                entry.unwrap_or(&mut self.usual).advance = Some(lengths::<1>(keyword, rest)?[0]);
            }
            // Some editors write a property of the same name.
            ("BBX" | "FONTBOUNDINGBOX", entry) if !self.is_in_properties => {
                let [width, height, left, bottom] = lengths(keyword, rest)?;
                entry.unwrap_or(&mut self.usual).bounds = Some(Bounds { width, height, left, bottom });
            }
            ("SIZE", None) if !self.is_in_properties => {
                self.depth = rest.split_whitespace().nth(3).and_then(|bits| bits.parse().ok());
                if !matches!(self.depth, None | Some(1 | 2 | 4 | 8)) {
                    return Err("a pixel must have 1, 2, 4 or 8 bits".into());
                }
            }
            (_, None) => _ = self.properties.0.insert(keyword.into(), rest.trim().trim_matches('"').into()),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), String> {
        let entry = self.open.take().unwrap_or_default();
        let Bounds { width, height, .. } = entry.bounds.ok_or("the glyph has no BBX")?;
        if width < 0 || height < 0 {
            return Err("the glyph's BBX has a negative size".into());
        }
        let rows = entry.rows.as_deref().unwrap_or_default();
        let bits = width as usize * self.depth.unwrap_or(1);
        let is_row =
            |row: &String| 4 * row.len() >= bits && row.bytes().all(|digit| digit.is_ascii_hexdigit());
        if width > 0 && !rows.get(..height as usize).is_some_and(|rows| rows.iter().all(is_row)) {
            return Err(format!("the glyph's BITMAP is not {height} rows of {bits} bits in hex"));
        }
        self.closed.push(entry);
        Ok(())
    }

    fn finish(mut self) -> Box<dyn Face> {
        let usual = self.usual.bounds.unwrap_or_default();
        let line = Line { ascent: usual.height + usual.bottom, descent: -usual.bottom };
        let depth = self.depth.unwrap_or(1);
        // Of two with one code, the later is kept.
        self.closed.sort_by_key(|entry| entry.code.is_some());
        let entries = self
            .closed
            .into_iter()
            .filter_map(|entry| Some((entry.code.or(entry.second_code)?, entry)))
            .collect();
        Box::new(PixelFont::new(&self.properties, line, entries, move |entry: &Entry| Ok(entry.glyph(depth))))
    }
}

impl Entry {
    fn glyph(&self, depth: usize) -> Glyph {
        let Bounds { width, height, left, bottom } = self.bounds.unwrap_or_default();
        let row_len = (width as usize * depth).div_ceil(8);
        let row_bytes = |row: &String| {
            let digit = |at: usize| {
                row.as_bytes().get(at).and_then(|&digit| char::from(digit).to_digit(16)).unwrap_or(0)
            };
            (0..row_len).map(|at| (digit(2 * at) << 4 | digit(2 * at + 1)) as u8).collect::<Vec<_>>()
        };
        let bytes: Vec<u8> = self.rows.iter().flatten().flat_map(row_bytes).collect();
        let bitmap = Bitmap::from_bits(&bytes, width as usize, height as usize, 8 * row_len, depth)
            .unwrap_or_default();
        Glyph { advance: self.advance.unwrap_or(left + width), x: left, y: -(bottom + height), bitmap }
    }
}
