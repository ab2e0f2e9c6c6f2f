//! Recordings of the bytes that a chip was sent.

use std::{
    borrow::Cow,
    fmt,
    str::FromStr,
    string::{String, ToString},
    vec::Vec,
};

const BYTES_PER_LINE: usize = 32;

/// The commands and data that a controller received, without any waits, pin changes or bus framing.
///
/// # Format
///
/// A trace file is text, and every later release will read this format. Each line is either `C` followed by command
/// bytes, or `D` followed by data bytes. The bytes are hexadecimal, with or without `0x`, and are separated by white
/// space or commas. `#` starts a comment. Upper and lower case are both accepted, as is any line ending. The encoding
/// may be UTF-8, or UTF-16 with a byte order mark.
///
/// ```
/// let trace: ssd13xx::sim::Trace = "# on\nC 0xAE af\nD 01 ff".parse()?;
/// assert_eq!(trace.to_string(), "C ae af\nD 01 ff\n");
/// # Ok::<(), ssd13xx::sim::TraceError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Trace {
    /// Each byte, with whether it is data.
    bytes: Vec<(bool, u8)>,
}

/// A line of a trace or a capture that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceError {
    line: usize,
    message: String,
}

impl TraceError {
    pub(super) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// The number of the line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for TraceError {}

impl Trace {
    /// Reads the contents of a trace file.
    ///
    /// # Errors
    ///
    /// It returns an error for the first malformed line.
    pub fn from_file_contents(contents: &[u8]) -> Result<Self, TraceError> {
        decode(contents).parse()
    }

    /// The command bytes, arguments included.
    pub fn commands(&self) -> impl Iterator<Item = u8> {
        self.bytes().filter_map(|(is_data, byte)| (!is_data).then_some(byte))
    }

    /// The data bytes.
    pub fn data(&self) -> impl Iterator<Item = u8> {
        self.bytes().filter_map(|(is_data, byte)| is_data.then_some(byte))
    }

    /// Whether it has no byte.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub(in crate::sim) fn bytes(&self) -> impl Iterator<Item = (bool, u8)> {
        self.bytes.iter().copied()
    }

    pub(in crate::sim) fn push(&mut self, is_data: bool, byte: u8) {
        self.bytes.push((is_data, byte));
    }

    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let content = line.split('#').next().unwrap_or_default();
        // A byte-order mark also turns up in the middle of joined files.
        let mut words = content
            .split(|c: char| c.is_whitespace() || matches!(c, ',' | '\u{feff}'))
            .filter(|word| !word.is_empty());
        let is_data = match words.next() {
            None => return Ok(()),
            Some("C" | "c") => false,
            Some("D" | "d") => true,
            Some(word) => {
                return Err(std::format!("a line starts with C, D or #, not with {}", quoted(word)));
            }
        };
        for word in words {
            let byte = hex_byte(word)
                .ok_or_else(|| std::format!("{} is not a byte in two hex digits", quoted(word)))?;
            self.push(is_data, byte);
        }
        Ok(())
    }
}

/// The text of a file. Only a comment can have anything but ASCII, so its code page does not matter.
pub fn decode(contents: &[u8]) -> Cow<'_, str> {
    encoding_rs::UTF_8.decode(contents).0
}

/// Each line with its number, whatever it ends in.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    // CRLF that was converted once more has two CRs, and an old Mac has CR alone.
    (1..).zip(text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// One digit is taken only after `0x`: alone, it is more likely a byte that was cut.
fn hex_byte(word: &str) -> Option<u8> {
    let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).or((word.len() == 2).then_some(word))?;
    let is_hex = digits.len() <= 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| is_hex)
}

/// The start of `word`, safe to print.
pub fn quoted(word: &str) -> String {
    std::format!("{:?}", word.chars().take(20).collect::<String>())
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        let mut trace = Self::default();
        for (number, line) in lines(text) {
            trace.read_line(line).map_err(|message| TraceError::new(number, message))?;
        }
        Ok(trace)
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in self.bytes.chunk_by(|a, b| a.0 == b.0).flat_map(|run| run.chunks(BYTES_PER_LINE)) {
            f.write_str(if line[0].0 { "D" } else { "C" })?;
            line.iter().try_for_each(|(_, byte)| write!(f, " {byte:02x}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string())
    }
}
