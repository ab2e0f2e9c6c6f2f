//! From the events on a shared I2C bus to what one display received.

use std::{
    collections::{BTreeMap, BTreeSet},
    format,
    string::String,
    vec::Vec,
};

use super::{Capture, Trace, TraceError, whole_file};

/// In seven bits, and shifted as some analysers write them.
const DISPLAYS: [u8; 4] = [0x3C, 0x3D, 0x78, 0x7A];

/// The bits of a control byte.
const CONTINUATION: u8 = 0x80;
const DATA: u8 = 0x40;

/// One write to a display.
struct Write {
    address: u8,
    bytes: Vec<u8>,
    /// How many came before the first that was not acknowledged.
    received: Option<usize>,
}

#[derive(Default)]
struct Display {
    received: Trace,
    sent: Trace,
    answers: bool,
    refused: usize,
    odd_control_bytes: usize,
}

/// Every I2C bus of a capture, by its analyser's name.
#[derive(Default)]
pub struct Buses<'a> {
    open: BTreeMap<&'a str, Write>,
    /// The buses on which some address has been seen since the last start or stop.
    addressed: BTreeSet<&'a str>,
    bytes_without_address: usize,
    displays: BTreeMap<u8, Display>,
    pub warnings: Vec<String>,
}

/// Adds the bytes of one write, and counts the control bytes that are none.
fn unframe(mut bytes: &[u8], trace: &mut Trace) -> usize {
    let mut odd = 0;
    while let [control, rest @ ..] = bytes {
        let (payload, later) =
            rest.split_at(if control & CONTINUATION != 0 { rest.len().min(1) } else { rest.len() });
        payload.iter().for_each(|&byte| trace.push(control & DATA != 0, byte));
        (bytes, odd) = (later, odd + usize::from(control & !(CONTINUATION | DATA) != 0));
    }
    odd
}

impl<'a> Buses<'a> {
    pub fn address(&mut self, bus: &'a str, address: u8, is_read: bool) {
        self.stop(bus);
        self.addressed.insert(bus);
        if !is_read && DISPLAYS.contains(&address) {
            self.open.insert(bus, Write { address, bytes: Vec::new(), received: None });
        }
    }

    /// PulseView may write a start after the address that follows it.
    pub fn start(&mut self, bus: &str) {
        if self.open.get(bus).is_some_and(|write| !write.bytes.is_empty()) {
            self.stop(bus);
        }
    }

    pub fn byte(&mut self, bus: &str, byte: u8) {
        self.bytes_without_address += usize::from(!self.addressed.contains(bus));
        self.open.get_mut(bus).into_iter().for_each(|write| write.bytes.push(byte));
    }

    /// The last address or byte was not acknowledged.
    pub fn refuse(&mut self, bus: &str) {
        if let Some(write) = self.open.get_mut(bus) {
            write.received.get_or_insert(write.bytes.len().saturating_sub(1));
        }
    }

    pub fn stop(&mut self, bus: &str) {
        self.addressed.remove(bus);
        let Some(Write { address, bytes, received }) = self.open.remove(bus) else { return };
        let (display, received) =
            (self.displays.entry(address).or_default(), received.unwrap_or(bytes.len()));
        display.answers |= received > 0;
        display.refused += usize::from(received < bytes.len());
        display.odd_control_bytes += unframe(&bytes, &mut display.sent);
        unframe(&bytes[..received], &mut display.received);
    }

    pub fn finish(mut self, wanted: Option<u8>) -> Result<Capture, TraceError> {
        while let Some(&bus) = self.open.keys().next() {
            self.stop(bus);
        }
        self.displays.retain(|_, display| !display.sent.is_empty());
        if let Some(wanted) = wanted {
            let is_there = self.displays.contains_key(&wanted);
            let twin = if wanted < 0x40 { wanted << 1 } else { wanted >> 1 };
            self.displays.retain(|&address, _| address == if is_there { wanted } else { twin });
        }
        if self.displays.len() > 1 {
            let found: Vec<String> = self.displays.keys().map(|address| format!("{address:#04X}")).collect();
            return Err(whole_file(format!(
                "there are writes to {}; choose the display's address",
                found.join(" and ")
            )));
        }
        let Some((address, display)) = self.displays.pop_first() else {
            let wanted = wanted.map_or("0x3C or 0x3D".into(), |wanted| format!("{wanted:#04X}"));
            return Err(whole_file(format!(
                "no bytes are written to a display at {wanted}; export the addresses too, and check that SCL and SDA are not swapped"
            )));
        };
        let mut warnings = self.warnings;
        if self.bytes_without_address > 0 {
            warnings
                .push(format!("{} bytes follow no address, and are left out", self.bytes_without_address));
        }
        if !display.answers {
            warnings
                .push(format!("{address:#04X} acknowledged nothing; all writes to it are taken as received"));
        } else if display.refused > 0 {
            warnings.push(format!(
                "{} writes were not acknowledged, and are left out from there on",
                display.refused
            ));
        }
        if display.odd_control_bytes > 0 {
            warnings.push(format!("{} control bytes are not 00, 40, 80 or C0", display.odd_control_bytes));
        }
        Ok(Capture { trace: if display.answers { display.received } else { display.sent }, warnings })
    }
}
