//! The annotations that sigrok-cli prints, such as `i2c-1: Data write: AE`.

use std::{collections::BTreeMap, ops::Range, vec::Vec};

use super::{Capture, TraceError, i2c::Buses, no_byte, spi};

/// One line of an export.
pub struct Annotation<'a> {
    /// They come first in PulseView's lines, and in sigrok-cli's if asked for.
    samples: Option<Range<u64>>,
    decoder: &'a str,
    is_spi: bool,
    text: &'a str,
}

impl<'a> Annotation<'a> {
    pub fn of(line: &'a str) -> Option<Self> {
        let (head, text) = line.split_once(": ")?;
        let decoder = head.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-' || c.is_whitespace());
        // The raised 2 of PulseView's name comes in whatever code page Windows had.
        let letters = decoder.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase());
        let begins_with = |name: &str| letters.clone().take(name.len()).eq(name.chars());
        let is_spi = begins_with("spi");
        let samples = || {
            let (first, last) = head.strip_suffix(decoder)?.trim().split_once('-')?;
            Some(first.parse().ok()?..last.parse().ok()?)
        };
        // PulseView adds the name of the row.
        let text = text.trim().trim_start_matches("Address/Data: ").trim_start_matches("Address/data: ");
        (is_spi || begins_with("ic")).then(|| Self { samples: samples(), decoder, is_spi, text })
    }

    fn start(&self) -> Option<u64> {
        self.samples.as_ref().map(|samples| samples.start)
    }

    fn is_a_byte(&self) -> bool {
        self.text.starts_with("Address ") || self.text.starts_with("Data ")
    }

    fn is_an_i2c_event(&self) -> bool {
        !self.is_spi && (self.is_a_byte() || matches!(self.text, "NACK" | "Start" | "Start repeat" | "Stop"))
    }
}

/// With the number of its line.
type Numbered<'a> = (usize, Annotation<'a>);

pub fn read<'a>(
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    address: Option<u8>,
) -> Result<Capture, TraceError> {
    let all = lines.filter_map(|(number, line)| Some((number, Annotation::of(line)?)));
    if all.clone().all(|(_, annotation)| annotation.is_spi) {
        return read_spi(all);
    }
    let events = all.filter(|(_, annotation)| annotation.is_an_i2c_event());
    match reordered(events.clone()) {
        Some(sorted) => read_i2c(sorted.into_iter(), address),
        None => read_i2c(events, address),
    }
}

/// The events by their time, if the file has times and is not in their order.
fn reordered<'a>(events: impl Iterator<Item = Numbered<'a>> + Clone) -> Option<Vec<Numbered<'a>>> {
    let starts = events.clone().map(|(_, event)| event.start());
    if starts.clone().is_sorted() || starts.clone().any(|start| start.is_none()) {
        return None;
    }
    let mut sorted: Vec<_> = events.collect();
    sorted.sort_by_key(|(_, event)| event.start());
    // Bytes that overlap on one bus are of captures that were pasted together.
    let mut middles = BTreeMap::new();
    let overlaps = sorted.iter().filter(|(_, event)| event.is_a_byte()).any(|(_, event)| {
        let Range { start, end } = event.samples.clone().unwrap_or_default();
        middles.insert(event.decoder, start / 2 + end / 2).is_some_and(|middle| start < middle)
    });
    (!overlaps).then_some(sorted)
}

fn read_i2c<'a>(
    events: impl Iterator<Item = Numbered<'a>>,
    address: Option<u8>,
) -> Result<Capture, TraceError> {
    let mut buses = Buses::default();
    for (number, Annotation { decoder: bus, text, .. }) in events {
        let (event, value) = text.split_once(':').map_or((text, ""), |(event, value)| (event, value.trim()));
        let byte = || {
            let byte = u8::from_str_radix(value, 16).ok().filter(|_| value.len() == 2);
            byte.ok_or_else(|| no_byte(number, value, "the file may be cut short"))
        };
        match event {
            "Address write" => buses.address(bus, byte()?, false),
            "Address read" => buses.address(bus, byte()?, true),
            "Data write" => buses.byte(bus, byte()?),
            "NACK" => buses.refuse(bus),
            "Start" | "Start repeat" => buses.start(bus),
            "Stop" => buses.stop(bus),
            _ => {}
        }
    }
    buses.finish(address)
}

fn read_spi<'a>(annotations: impl Iterator<Item = Numbered<'a>> + Clone) -> Result<Capture, TraceError> {
    if annotations.clone().any(|(_, annotation)| annotation.text.starts_with("MOSI data: ")) {
        return read_spi_rows(annotations);
    }
    let mut words = SpiWords::default();
    for (number, Annotation { text, .. }) in annotations {
        words.take(text).ok_or_else(|| no_byte(number, text, "print SPI with -A spi=mosi-data:miso-data"))?;
    }
    // Of the two words that cross at once, MISO is printed first.
    let words = words.words;
    spi::read(&if words.len() % 2 == 0 && words.iter().all(|&word| word <= 0xFF) {
        words.chunks(2).map(|pair| (pair[1], Some(pair[0]))).collect::<Vec<_>>()
    } else {
        words.iter().map(|&word| (word, None)).collect()
    })
}

/// PulseView names each word's row, and may write one row after the other.
fn read_spi_rows<'a>(annotations: impl Iterator<Item = Numbered<'a>> + Clone) -> Result<Capture, TraceError> {
    let row = |name: &str| {
        let mut words = Vec::new();
        for (number, annotation) in annotations.clone() {
            if let Some(digits) = annotation.text.strip_prefix(name) {
                let word = u16::from_str_radix(digits, 16);
                words.push((
                    annotation.start(),
                    word.map_err(|_| no_byte(number, digits, "export it in hex"))?,
                ));
            }
        }
        words.sort_by_key(|&(start, _)| start);
        Ok::<_, TraceError>(words.into_iter().map(|(_, word)| word))
    };
    let mut miso = row("MISO data: ")?;
    spi::read(&row("MOSI data: ")?.map(|mosi| (mosi, miso.next())).collect::<Vec<_>>())
}

/// With all annotations, each word follows its bits, and comes again without them in its transfer.
#[derive(Default)]
struct SpiWords {
    words: Vec<u16>,
    /// The bits that no word has followed yet. None while the file has had no bits.
    bits: Option<usize>,
}

impl SpiWords {
    fn take(&mut self, text: &str) -> Option<()> {
        match (text, self.bits) {
            ("0" | "1", bits) => self.bits = Some(bits.unwrap_or(0) + 1),
            ("", _) => {}
            (_, Some(..8)) => self.bits = Some(0),
            (_, bits) => {
                self.words.push(u16::from_str_radix(text, 16).ok()?);
                self.bits = bits.map(|bits| if bits < 16 { 0 } else { bits / 2 });
            }
        }
        Some(())
    }
}
