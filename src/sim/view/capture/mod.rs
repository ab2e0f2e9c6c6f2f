//! What logic analysers export, and what people paste, read into a trace.

mod c_array;
mod i2c;
mod saleae;
mod sigrok;
mod spi;

use std::{format, string::String, vec::Vec};

use super::trace::{self, Trace, TraceError, quoted};

/// The bytes that a controller received, read from a logic analyser's export or a similar file.
///
/// The format is recognised by the file's contents.
///
/// | Form | How to get it |
/// |---|---|
/// | a [`Trace`] | from the emulator, or by hand |
/// | sigrok-cli, I2C | `-P i2c -A i2c=addr-data`, or with all annotations |
/// | PulseView, I2C | its export of annotations, from any system and in any order |
/// | Saleae Logic 1 or 2, I2C | the analyser's CSV export or its data table, in hex, decimal or binary |
/// | any of them, SPI | capture the D/C wire as MISO, or use 9-bit words; for sigrok-cli, add `cs=` and `-A spi=mosi-data:miso-data` |
/// | a C array | the commands of another driver's init, as numbers or as names with their `#define` |
///
/// From an I2C capture, it takes the writes to 0x3C or 0x3D, and understands both kinds of control byte. It leaves out
/// reads, other devices, and writes that the display did not acknowledge. Some boards never acknowledge, so if no write
/// was acknowledged, it takes all of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Capture {
    trace: Trace,
    warnings: Vec<String>,
}

impl Capture {
    /// Parses the contents of a file.
    ///
    /// If an I2C capture has several displays, `address` chooses one. Give it either in 7 bits, or as the file writes
    /// it.
    ///
    /// # Errors
    ///
    /// It returns an error for the first malformed line. The error names line 1 if the file has no display, has
    /// several, or has SPI without the D/C wire.
    pub fn from_file_contents(contents: &[u8], address: Option<u8>) -> Result<Self, TraceError> {
        if contents.starts_with(b"PK\x03\x04") {
            return Err(whole_file("this is an analyser's own file; export its decoded I2C or SPI as text"));
        }
        let text = trace::decode(contents);
        let lines = trace::lines(&text)
            .map(|(number, line)| (number, line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')))
            .filter(|(_, line)| !line.is_empty());
        let first = lines.clone().map(|(_, line)| line).find(|line| !line.starts_with('#'));
        match text.parse() {
            Ok(trace) => Ok(Self { trace, warnings: Vec::new() }),
            Err(error) if first.is_none_or(is_a_trace_line) => Err(error),
            Err(_) if lines.clone().take(20).any(|(_, line)| sigrok::Annotation::of(line).is_some()) => {
                sigrok::read(lines, address)
            }
            Err(_) if lines.clone().take(20).any(|(_, line)| saleae::is_header(line)) => {
                saleae::read(lines, address)
            }
            Err(_) if c_array::is_one(&text) => c_array::read(&text),
            Err(error) => Err(TraceError::new(
                error.line(),
                "this is no trace of C and D lines, no C array, and no decoded I2C or SPI from sigrok-cli, PulseView or Saleae Logic",
            )),
        }
    }

    /// Returns the bytes that the controller received.
    #[must_use]
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Returns a message for each thing that had to be left out or guessed.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

fn is_a_trace_line(line: &str) -> bool {
    matches!(line.split([' ', '\t', ',']).next(), Some("C" | "c" | "D" | "d"))
}

fn whole_file(message: impl Into<String>) -> TraceError {
    TraceError::new(1, message)
}

/// A number in decimal, or in hex or binary with its prefix. Logic 1 puts spaces among binary digits.
fn number<T: TryFrom<u32>>(word: &str) -> Option<T> {
    let (digits, radix) = match word.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b" | "0B", digits)) => (digits, 2),
        _ => (word, 10),
    };
    let mut digits = digits.chars().filter(|&digit| radix != 2 || digit != ' ').peekable();
    digits.peek()?;
    digits
        .try_fold(0u32, |sum, digit| sum.checked_mul(radix)?.checked_add(digit.to_digit(radix)?))?
        .try_into()
        .ok()
}

fn no_byte(line: usize, word: &str, remedy: &str) -> TraceError {
    TraceError::new(line, format!("{} is not a byte; {remedy}", quoted(word)))
}
