//! The tables that Saleae Logic exports.
//!
//! They are split here because Logic 1 writes no proper CSV: it leaves a byte that is a quote bare.

#![expect(clippy::float_arithmetic, reason = "the exports give times as floats, and this runs on a host")]

use std::{string::String, time::Duration, vec::Vec};

use super::{Capture, TraceError, i2c::Buses, no_byte, number, spi, whole_file};

/// No export has more, and a damaged line must not take more memory than its text.
const MAX_COLUMNS: usize = 64;

pub fn is_header(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    ["packet id", "start_time", "decoded protocol result"].iter().any(|name| line.contains(name))
}

struct Header {
    /// A spreadsheet may have saved it with another.
    separator: char,
    names: Vec<String>,
}

struct Row<'a, 'h> {
    header: &'h Header,
    number: usize,
    cells: Vec<&'a str>,
}

fn cells(line: &str, separator: char) -> Vec<&str> {
    let (mut is_quoted, has_pairs) = (false, line.matches('"').count() % 2 == 0);
    let is_end = move |character| {
        is_quoted ^= has_pairs && character == '"';
        character == separator && !is_quoted
    };
    line.split(is_end).take(MAX_COLUMNS).map(|cell| cell.trim().trim_matches('"')).collect()
}

impl Header {
    fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }
}

impl<'a> Row<'a, '_> {
    fn get(&self, name: &str) -> &'a str {
        let column = self.header.names.iter().position(|known| known == name);
        column.and_then(|column| self.cells.get(column)).copied().unwrap_or_default()
    }

    /// Shown as ASCII and hex, a number stands in brackets after its character.
    fn number<T: TryFrom<u32>>(&self, cell: &str) -> Result<T, TraceError> {
        let digits =
            cell.strip_suffix(')').and_then(|cell| cell.rsplit_once('(')).map_or(cell, |parts| parts.1);
        number(digits).ok_or_else(|| no_byte(self.number, cell, "export again with the values in hex"))
    }

    /// Times before the trigger are negative, so all are counted from a day before it.
    fn time(&self) -> Option<Duration> {
        let seconds: f64 = self.get("time [s]").replace(',', ".").parse().ok()?;
        Duration::try_from_secs_f64(seconds + 86_400.0).ok()
    }
}

pub fn read<'a>(
    mut lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    address: Option<u8>,
) -> Result<Capture, TraceError> {
    let title = lines.find(|(_, line)| is_header(line)).unwrap_or_default().1;
    let separator = [';', '\t'].into_iter().find(|&separator| title.contains(separator)).unwrap_or(',');
    let header = &Header {
        separator,
        names: cells(title, separator).iter().map(|name| name.to_ascii_lowercase()).collect(),
    };
    let rows = lines.filter(|(_, line)| !is_header(line)).map(|(number, line)| Row {
        header,
        number,
        cells: cells(line, header.separator),
    });
    let rows = rows.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    let mut buses = Buses::default();
    if header.has("read/write") {
        read_bytes(rows, &mut buses)?;
    } else if header.has("address") {
        rows.into_iter().try_for_each(|row| read_event(&row, &mut buses))?;
    } else if header.has("decoded protocol result") {
        rows.into_iter().try_for_each(|row| read_sentence(&row, &mut buses))?;
    } else if header.has("mosi") {
        let words = rows.filter(|row| !row.get("mosi").is_empty());
        let words = words.map(|row| Ok((row.number(row.get("mosi"))?, row.number(row.get("miso")).ok())));
        return spi::read(&words.collect::<Result<Vec<_>, _>>()?);
    } else {
        return Err(whole_file(
            "this table has neither I2C nor SPI; export the analyser that is on the display's wires",
        ));
    }
    buses.finish(address)
}

/// Logic 2's data table: a row for each start, address, byte and stop.
fn read_event<'a>(row: &Row<'a, '_>, buses: &mut Buses<'a>) -> Result<(), TraceError> {
    let bus = row.get("name");
    match row.get("type") {
        "address" => {
            buses.address(bus, row.number(row.get("address"))?, row.get("read").eq_ignore_ascii_case("true"))
        }
        // A serial port's rows have this type too.
        "data" if !row.get("ack").is_empty() => buses.byte(bus, row.number(row.get("data"))?),
        "start" | "stop" => buses.stop(bus),
        _ => {}
    }
    if row.get("ack").eq_ignore_ascii_case("false") {
        buses.refuse(bus);
    }
    Ok(())
}

/// Logic 1's decoded protocols: `Setup Write to [0x78] + ACK`, then `0x00 + ACK`.
fn read_sentence<'a>(row: &Row<'a, '_>, buses: &mut Buses<'a>) -> Result<(), TraceError> {
    let (bus, text) = (row.get("analyzer name"), row.get("decoded protocol result"));
    if text.starts_with("MOSI:") {
        return Err(TraceError::new(
            row.number,
            "export SPI from its own analyser, with MISO set to the D/C wire",
        ));
    }
    let Some((value, answer)) = text.rsplit_once(" + ") else { return Ok(()) };
    match value.strip_suffix(']').and_then(|value| value.split_once(" to [")) {
        Some((setup, address)) => buses.address(bus, row.number(address)?, setup.ends_with("Read")),
        None => buses.byte(bus, row.number(value)?),
    }
    if answer == "NAK" {
        buses.refuse(bus);
    }
    Ok(())
}

/// The analyser's own export: a row for each byte, with its address and the number of its write.
fn read_bytes<'a, 'h>(
    rows: impl Iterator<Item = Row<'a, 'h>> + Clone,
    buses: &mut Buses<'a>,
) -> Result<(), TraceError> {
    // Some versions give every write the same number. A pause for a new address then tells them apart.
    let mut packets = rows.clone().map(|row| row.get("packet id")).filter(|packet| !packet.is_empty());
    let first = packets.next();
    let longest_byte =
        if packets.any(|packet| Some(packet) != first) { None } else { usual_gap(rows.clone()) };
    let longest_byte = longest_byte.map(|gap| gap.saturating_mul(7) / 4);

    let (mut previous, mut guesses) = (None::<(_, Option<Duration>)>, 0);
    for row in rows {
        let is_read = match row.get("read/write").to_ascii_lowercase().as_str() {
            "read" => true,
            "write" => false,
            _ => {
                return Err(TraceError::new(
                    row.number,
                    "this row says neither Read nor Write; export again",
                ));
            }
        };
        let (write, time) =
            ((row.get("packet id"), row.number::<u8>(row.get("address"))?, is_read), row.time());
        let is_new = previous.is_none_or(|(before, _)| before != write);
        let follows_a_pause = previous
            .and_then(|(_, then)| time?.checked_sub(then?))
            .zip(longest_byte)
            .is_some_and(|(gap, longest)| gap > longest);
        if is_new || follows_a_pause {
            buses.address("", write.1, is_read);
        }
        (previous, guesses) = (Some((write, time)), guesses + usize::from(!is_new && follows_a_pause));
        let (byte, is_refused) = (row.get("data"), row.get("ack/nak") == "NAK");
        // An address that was not acknowledged has a row with no byte.
        if !byte.is_empty() || row.get("ack/nak").is_empty() {
            buses.byte("", row.number(byte)?);
        }
        if is_refused {
            buses.refuse("");
        }
    }
    if guesses > 0 {
        buses.warnings.push("the export does not number its writes, so they are told apart by their pauses; the data table is exact".into());
    }
    Ok(())
}

/// The time from one byte to the next within a write. At least half of all gaps are that.
fn usual_gap<'a, 'h>(rows: impl Iterator<Item = Row<'a, 'h>>) -> Option<Duration> {
    let times: Vec<Duration> = rows.filter_map(|row| row.time()).collect();
    let mut gaps: Vec<Duration> = times.windows(2).map(|pair| pair[1].saturating_sub(pair[0])).collect();
    gaps.sort_unstable();
    gaps.get(gaps.len() / 4).copied()
}
