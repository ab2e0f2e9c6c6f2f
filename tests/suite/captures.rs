//! One exchange on a shared bus, written as each analyser exports it.

use embedded_graphics::prelude::*;
use ssd13xx::{
    TestPicture,
    sim::{Capture, Glass, Module, Trace},
};

use crate::support::{Subject, lit};

/// The address, whether it is a read, the bytes, and how many of them are acknowledged, the address first.
type Transfer = (u8, bool, &'static [u8], usize);

const BUS: &[Transfer] = &[
    (0x3C, false, &[0x00, 0xA7], 0),
    (0x3C, false, &[], 9),
    (0x3C, false, &[0x00, 0x8D, 0x14, 0x22, 0x2C], 9),
    (0x48, false, &[0x00, 0xAE], 9),
    (0x3C, true, &[0x43], 1),
    (0x3C, false, &[0x80, 0xAF, 0xC0, 0x01, 0x80, 0xB1, 0x40, 0x80, 0x02], 99),
    (0x3C, false, &[0x40, 0x03, 0x04, 0x05], 3),
    (0x3C, false, &[0x40, 0x06], 9),
];
const RECEIVED: &str = "C 8d 14 22 2c af\nD 01\nC b1\nD 80 02 03 06\n";

/// Writes each transfer: its start, its address, then each byte, with their acknowledges and times.
fn export(
    header: &str,
    bus: &[Transfer],
    row: impl Fn(usize, Transfer, Option<u8>, bool, f64) -> String,
) -> String {
    let (mut text, mut seconds) = (header.to_string(), -0.0002);
    for (packet, &transfer) in bus.iter().enumerate() {
        for (index, byte) in [None].into_iter().chain(transfer.2.iter().copied().map(Some)).enumerate() {
            seconds += 0.000_022_5;
            text += &row(packet, transfer, byte, index < transfer.3, seconds);
        }
    }
    text
}

fn sigrok(bus: &[Transfer]) -> String {
    export("", bus, |_, (address, is_read, ..), byte, is_taken, _| {
        let (way, answer) = (if is_read { "read" } else { "write" }, if is_taken { "ACK" } else { "NACK" });
        match byte {
            None => format!(
                "i2c-1: Start repeat\ni2c-1: 0\ni2c-1: Address {way}: {address:02X}\ni2c-1: {answer}\n"
            ),
            Some(byte) => format!("10-20 i2c-1: Data {way}: {byte:02X}\nuart-1: 41\n20-25 i2c-1: {answer}\n"),
        }
    })
}

fn logic_1(number: fn(u8) -> String, numbers_packets: bool) -> String {
    let header = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
    export(header, BUS, |packet, (address, is_read, ..), byte, is_taken, time| {
        let (address, packet) =
            (number(address << 1 | u8::from(is_read)), if numbers_packets { packet } else { 0 });
        let end = [["Write,NAK", "Write,ACK"], ["Read,NAK", "Read,ACK"]][usize::from(is_read)]
            [usize::from(is_taken)];
        match byte {
            None if is_taken => String::new(),
            None => format!("{time:e},,{address},,{end}\n"),
            Some(byte) => format!("{time},{packet},{address},{},{end}\n", number(byte)),
        }
    })
}

fn hex(byte: u8) -> String {
    format!("{byte:#04X}")
}

fn read(text: &str) -> Result<String, String> {
    let capture = Capture::from_file_contents(text.as_bytes(), None).map_err(|error| error.to_string())?;
    Ok(capture.trace().to_string())
}

#[test]
fn every_export_of_a_shared_i2c_bus_gives_what_the_display_received() {
    let table = export(
        "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n",
        BUS,
        |_, transfer, byte, ack, time| match byte {
            None => format!(
                "\"I2C\",\"start\",{time},4e-08,,,,\n\"I2C\",\"address\",{time},2e-05,{ack},{},{},\n",
                hex(transfer.0),
                transfer.1
            ),
            Some(byte) => format!(
                "\"I2C\",\"data\",{time},2e-05,{ack},,,{}\n\"Serial\",\"data\",{time},1,,,,\",\"\n",
                hex(byte)
            ),
        },
    );
    let sentences =
        export("Time [s], Analyzer Name, Decoded Protocol Result\n", BUS, |_, transfer, byte, ack, time| {
            let way = if transfer.1 { "Read" } else { "Write" };
            let what = byte.map_or(format!("Setup {way} to [{}]", hex(transfer.0 << 1)), hex);
            format!("{time},I2C,{what} + {}\n", if ack { "ACK" } else { "NAK" })
        });
    let exports = [
        sigrok(BUS),
        table,
        sentences,
        logic_1(hex, true),
        logic_1(hex, false),
        logic_1(hex, false).replace(',', ";").replace('.', ","),
        logic_1(|byte| byte.to_string(), true),
        logic_1(|byte| format!("0b  {:04b}  {:04b}", byte >> 4, byte & 15), true),
        logic_1(
            |byte| match byte {
                b',' => "COMMA (0x2C)".into(),
                b'!'..=b'~' => format!("{} ({})", char::from(byte), hex(byte)),
                _ => format!("'{byte}' ({})", hex(byte)),
            },
            true,
        ),
    ];
    for text in exports {
        assert_eq!(read(&text).as_deref(), Ok(RECEIVED), "{text}");
        let utf16 = format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>();
        let capture = Capture::from_file_contents(&utf16, Some(0x3C)).unwrap();
        assert_eq!(capture.trace().to_string(), RECEIVED);
        assert!(capture.warnings().iter().any(|warning| warning.contains("2 writes were not acknowledged")));
    }
}

/// Each line has its samples. `first_sample` is where the capture begins.
fn pulse_view(first_sample: usize) -> Vec<String> {
    let events = sigrok(BUS).replace("10-20 ", "").replace("20-25 ", "");
    let events = events.lines().filter_map(|line| line.strip_prefix("i2c-1: "));
    let starts = (first_sample..).step_by(100);
    starts.zip(events).map(|(at, event)| format!("{at}-{} I²C: Address/data: {event}\r\n", at + 99)).collect()
}

#[test]
fn pulse_view_is_read_in_any_order_and_code_page() {
    let mut lines = pulse_view(950);
    for (seed, raised_2) in (0..).zip([&b"\xB2"[..], b"?", b"2", "²".as_bytes(), "Â²".as_bytes(), b"\xFD"])
    {
        fastrand::Rng::with_seed(seed).shuffle(&mut lines);
        let file = lines.concat().split('²').map(str::as_bytes).collect::<Vec<_>>().join(raised_2);
        assert_eq!(Capture::from_file_contents(&file, None).unwrap().trace().to_string(), RECEIVED);
    }
    let pasted = read(&[pulse_view(0), pulse_view(7)].concat().concat()).unwrap();
    assert_eq!(pasted, RECEIVED.repeat(2));
}

#[test]
fn no_write_is_dropped_without_a_word() {
    let swapped =
        "i2c-1: Address write: 3C\ni2c-1: Start\ni2c-1: Data write: 00\ni2c-1: Data write: AF\ni2c-1: Stop\n";
    let capture =
        Capture::from_file_contents(format!("{swapped}i2c-1: Data write: 40\n").as_bytes(), None).unwrap();
    assert_eq!(capture.trace().to_string(), "C af\n");
    assert_eq!(capture.warnings(), ["1 bytes follow no address, and are left out"]);
}

#[test]
fn a_board_that_never_acknowledges_is_read_and_of_two_displays_one_is_chosen() {
    assert_eq!(read(&sigrok(&[(0x3D, false, &[0x00, 0xAF], 0)])).unwrap(), "C af\n");
    let two = sigrok(&[(0x3C, false, &[0x00, 0xAE], 9), (0x3D, false, &[0x00, 0xAF], 9)]);
    assert!(read(&two).unwrap_err().contains("0x3C and 0x3D"));
    assert_eq!(
        Capture::from_file_contents(two.as_bytes(), Some(0x7A)).unwrap().trace().to_string(),
        "C af\n"
    );
}

#[test]
fn spi_is_read_only_where_it_carries_dc() {
    for text in [
        "spi-1: 00\nspi-1: AF\nspi-1: FF\nspi-1: 81\n",
        "spi-1: AF\nspi-1: 181\n",
        "9-17 SPI: MOSI data: 81\n1-9 SPI: MOSI data: AF\n1-2 SPI: MOSI bits: 1\n1-9 SPI: MISO data: 00\n9-17 SPI: MISO data: FF\n",
        &format!(
            "{0}spi-1: 00\nspi-1: AF\nspi-1: 00\nspi-1: AF\n{0}spi-1: FF\nspi-1: 81\n",
            "spi-1: 0\n".repeat(16)
        ),
        "Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAF,0x00\n0.2,0,0x81,0xFF\n",
        "name,type,start_time,duration,\"mosi\",\"miso\"\nSPI,enable,0,0,,\nSPI,result,1,1,0xAF,0x00\nSPI,result,2,1,0x81,0xFF\n",
    ] {
        assert_eq!(read(text).as_deref(), Ok("C af\nD 81\n"), "{text}");
    }
    for text in [
        "spi-1: AF\nspi-1: 81\n",
        "Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAF,\n0.2,0,0x81,\n",
        "Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAF,0xFF\n0.2,0,0x81,0xFF\n",
    ] {
        assert!(read(text).unwrap_err().contains("does not carry D/C"), "{text}");
    }
}

#[test]
fn a_pasted_array_is_commands() {
    for text in [
        "0x8D, 0x14, // pump {on}\n0xAF,\n",
        "static const uint8_t init[3] PROGMEM =\n{ 141, /* 0xAE,\n */ 024, // a /* b\n 0b10101111u };",
        "#define PUMP 0x8D // bits\n#define OFF (0xAE)\nuint8_t a[] = {PUMP, 0x14};\nuint8_t b[] = {OFF | 1};",
    ] {
        assert_eq!(read(text).as_deref(), Ok("C 8d 14 af\n"), "{text}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_at_its_line() {
    for (text, words) in [
        ("char a[] = {\n0xAE,\nSET_CLOCK };", "line 3: \"SET_CLOCK\" is not a byte; put its value"),
        ("0xAE, 0x100", "line 1: \"0x100\""),
        ("char a[] = { 0xAE,", "cut short"),
        ("char a[] = {\n#if WIDE\n1,\n#endif\n};", "line 2: leave only"),
        ("i2c-1: Address write: 3C\ni2c-1: Data write: 4", "line 2:"),
        ("spi-1: 00 00\nspi-1: AE AF", "line 1: \"00 00\" is not a byte; print SPI with"),
        ("spi-1: 80\nspi-1: D7\nspi-1: 00\nspi-1: 10\nspi-1: 7F\nspi-1: 00", "add cs= to -P spi"),
        ("spi-1: 5A\nspi-1: D7\nspi-1: 80\nspi-1: 10", "does not carry D/C"),
        ("i2c-1: Data write: 40", "export the addresses too"),
        (
            "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,x,@,Write,ACK",
            "line 2: \"x\" is not a byte; export again",
        ),
        ("PK\x03\x04", "analyser's own file"),
        ("# note\nC ae\nC a", "line 3: \"a\" is not a byte in two hex digits"),
        ("hello", "no trace"),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

fn a_capture_begun_after_init_shows_its_picture<P: Subject>() {
    let (module, mut display) = lit(P::default(), P::GLASS);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.flush().unwrap();
    let replayed = Module::replay_after_init(P::GLASS, &module.take_trace());
    replayed.picture().assert_matches(module.picture());
    replayed.assert_no_violations();
}
test_on!(a_capture_begun_after_init_shows_its_picture: Sh1106_128x64 Sh1107_64x128 Ssd1305_128x32 Ssd1305_128x64 Ssd1306_72x40
    Ssd1306_128x32 Ssd1309_128x64 Ssd1327_96x96 Ssd1327_128x96 Small1309);

#[test]
fn a_late_capture_that_sets_windows_is_taken_as_horizontal_mode() {
    let trace: Trace = "C 21 00 00 22 00 07\nD 01 01".parse().unwrap();
    let picture = Module::replay_after_init(Glass::SSD1306_128X64, &trace).picture();
    assert_eq!([(0, 0), (0, 8), (1, 0)].map(|(x, y)| picture.level(x, y).unwrap()), [15, 15, 0]);
}

#[test]
fn endless_mistakes_do_not_fill_the_memory_or_hide_another_kind() {
    let trace: Trace = format!("C {}a8 00", "ff ".repeat(20_000)).parse().unwrap();
    let violations = Module::replay(Glass::SSD1306_128X64, &trace).take_violations();
    assert_eq!((violations.len(), &violations[10_000].command[..]), (10_001, &[0xA8, 0x00][..]));
}
