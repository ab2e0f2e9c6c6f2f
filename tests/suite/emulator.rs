//! The emulator itself: every rule can fire, and the file formats hold.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiDevice};
use ssd13xx::sim::{Chip, Glass, HalError, Module, Picture, Rule, Trace};

use crate::support::{broken_rules, commands};

fn replay(glass: Glass, trace: &str) -> Module {
    Module::replay(glass, &trace.parse().unwrap())
}

#[test]
fn bad_bytes_break_their_rules() {
    let (mono, gray) = (Glass::SSD1306_128X64, Glass::SSD1327_128X128);
    for (glass, trace, rules) in [
        (mono, "C 81 00 db 40 d9 11 20 00 21 00 7f", &[][..]),
        (gray, "C bc 10 b2", &[]),
        (mono, "C fd", &[Rule::UnknownOpcode]),
        (Glass::SSD1309_128X64, "C 8d 14", &[Rule::UnknownOpcode]),
        (Glass::SH1106_128X64, "C 20", &[Rule::UnknownOpcode]),
        (gray, "C e3", &[Rule::UnknownOpcode]),
        (mono, "C da 00", &[Rule::OutOfRange]),
        (mono, "C 8d 95", &[Rule::OutOfRange]),
        (Glass::SSD1305_128X32, "C db 40", &[Rule::OutOfRange]),
        (Glass::SSD1315_128X64, "C 81 00", &[Rule::OutOfRange]),
        (gray, "C bc 11", &[Rule::OutOfRange]),
        (gray, "C 15 05 04", &[Rule::OutOfRange]),
        (mono, "C a8 1f 29 00 00 00 03 01 2f", &[Rule::OutOfRange]),
        (mono, "C 2f", &[Rule::OutOfRange]),
        (mono, "C 20 00 b0", &[Rule::MixedAddressing]),
        (mono, "C 22 00 07", &[Rule::MixedAddressing]),
        (mono, "C 0f 17\nD 00 00", &[Rule::PointerOverrun]),
        (mono, "C 81\nD 00", &[Rule::UnfinishedCommand]),
        (mono, "C 26 00 00 00 07 00 ff 2f\nD 00", &[Rule::WriteWhileScrolling]),
        (mono, "C af", &[Rule::NoiseShown]),
        (gray, "C ab 00\nD 00", &[Rule::Unpowered]),
    ] {
        assert_eq!(broken_rules(&replay(glass, trace)), rules, "{trace}");
    }
}

/// Plays words such as `vdd+ 1ms af` on a module with all three pins.
fn rules_of_power_up(module: Module, script: &str) -> Vec<Rule> {
    let (mut reset, mut vcc, mut vdd) = (module.reset(), module.vcc(), module.vdd());
    for word in script.split(' ') {
        match word {
            "res+" | "res-" => reset.set_state(word.ends_with('+').into()).unwrap(),
            "vcc+" | "vcc-" => vcc.set_state(word.ends_with('+').into()).unwrap(),
            "vdd+" | "vdd-" => vdd.set_state(word.ends_with('+').into()).unwrap(),
            _ => match word.strip_suffix("ms") {
                Some(ms) => module.delay().delay_ms(ms.parse().unwrap()),
                None => module.spi().write(&[u8::from_str_radix(word, 16).unwrap()]).unwrap(),
            },
        }
    }
    broken_rules(&module)
}

#[test]
fn a_bad_power_sequence_breaks_its_rule() {
    let (external, pump, gray) = (Glass::SSD1309_128X64, Glass::SSD1306_128X64, Glass::SSD1327_128X96);
    for (glass, script, rules) in [
        (external, "vdd+ 1ms res+ a5 vcc+ 100ms af ae vcc- res- 100ms vdd-", &[][..]),
        (pump, "vdd+ 1ms res+ a5 vcc+ 8d 14 100ms af", &[]),
        (gray, "vdd+ 2ms res+ 298ms ae", &[]),
        (external, "ae", &[Rule::Unpowered]),
        (external, "vdd+ ae", &[Rule::Unpowered]),
        (external, "res+", &[Rule::Unpowered]),
        (external, "vdd+ 1ms res+ vdd-", &[Rule::Unpowered]),
        (external, "vcc+", &[Rule::SupplyOrder]),
        (external, "vdd+ vcc+ vdd-", &[Rule::SupplyOrder]),
        (external, "vdd+ 1ms res+ af", &[Rule::SupplyOrder]),
        (external, "vdd+ 1ms res+ a5 vcc+ 100ms af vcc-", &[Rule::SupplyOrder]),
        (pump, "vdd+ 1ms res+ vcc+ 100ms af", &[Rule::SupplyOrder]),
        (external, "vdd+ res+", &[Rule::MissedWait]),
        (Glass::SSD1315_128X64, "vdd+ 19ms res+", &[Rule::MissedWait]),
        (external, "vdd+ 1ms res+ a5 vcc+ 99ms af", &[Rule::MissedWait]),
        (external, "vdd+ vcc+ vcc- 99ms vdd-", &[Rule::MissedWait]),
        (gray, "vdd+ 2ms res+ 297ms ae", &[Rule::MissedWait]),
        (Glass::SSD1306_128X32, "vdd+ 1ms res+ ae", &[Rule::NoSuchBus]),
    ] {
        assert_eq!(rules_of_power_up(Module::new(glass), script), rules, "{script}");
    }
    assert_eq!(
        rules_of_power_up(Module::new(pump).with_external_supply(), "vdd+ 1ms res+ 8d 14"),
        [Rule::SupplyOrder]
    );
}

#[test]
fn each_time_of_a_parallel_bus_is_checked() {
    // Address setup, the strobe before and after the data change, hold, and the rest of the cycle.
    let complaints = |[setup, before_data, after_data, hold, rest]: [u32; 5]| {
        let module = Module::new(Glass::SSD1309_128X64);
        let (mut delay, mut wr, mut d0) = (module.delay(), module.wr(), module.data_pins().0);
        module.dc().set_high().unwrap();
        delay.delay_ns(setup);
        for _ in 0..2 {
            wr.set_low().unwrap();
            delay.delay_ns(before_data);
            d0.set_high().unwrap();
            delay.delay_ns(after_data);
            wr.set_high().unwrap();
            delay.delay_ns(hold);
            d0.set_low().unwrap();
            delay.delay_ns(rest);
        }
        assert_eq!(module.take_trace().data().collect::<Vec<_>>(), [1, 1]);
        module.take_violations().first().map(ToString::to_string).unwrap_or_default()
    };
    assert_eq!(complaints([20, 20, 40, 20, 220]), "");
    assert_eq!(complaints([19, 20, 40, 20, 220]), "the address setup time was 19ns, and must be 20ns");
    assert_eq!(complaints([20, 19, 40, 20, 221]), "the strobe was 59ns, and must be 60ns");
    assert_eq!(complaints([20, 21, 39, 20, 220]), "the data setup time was 39ns, and must be 40ns");
    assert_eq!(complaints([20, 20, 40, 19, 221]), "the data hold time was 19ns, and must be 20ns");
    assert_eq!(complaints([20, 20, 40, 20, 219]), "the cycle was 299ns, and must be 300ns");
    assert_eq!(complaints([20, 201, 40, 20, 39]), "the pause between strobes was 59ns, and must be 60ns");
}

#[test]
fn i2c_control_bytes_may_be_chained_and_a_command_may_span_writes() {
    let module = Module::new(Glass::SSD1306_128X64);
    module.i2c().write(0x3C, &[0x80, 0xB0, 0xC0, 0x55, 0x00, 0x81]).unwrap();
    module.i2c().write(0x3C, &[0x00, 0x09]).unwrap();
    assert_eq!(module.i2c().write(0x3D, &[0x00, 0xAF]), Err(HalError::NoAcknowledge));
    assert_eq!(module.take_trace().to_string(), "C b0\nD 55\nC 81 09\n");
    assert_eq!(module.registers().contrast(), 9);
    assert!(commands(&module).is_empty());
}

#[test]
fn windows_wrap_in_both_directions_and_remap_spares_what_is_written() {
    let corner = |glass, trace: &str| {
        let picture = replay(glass, trace).picture().to_string();
        picture
            .lines()
            .step_by(if glass == Glass::SSD1306_128X64 { 8 } else { 1 })
            .take(2)
            .map(|row| &row[..4])
            .collect::<Vec<_>>()
            .join("/")
    };
    let mono = |mode| format!("C a1 c8 af 20 {mode} 21 00 03 22 00 01\nD ff ff 00 00 00 00 00 ff 00\nC a0");
    assert_eq!(corner(Glass::SSD1306_128X64, &mono("00")), ".#../...#");
    assert_eq!(corner(Glass::SSD1306_128X64, &mono("01")), "..../#..#");
    let gray = |remap| format!("C a0 {remap} af 15 00 01 75 00 01\nD 12 34 56 78");
    assert_eq!(corner(Glass::SSD1327_128X128, &gray("51")), "1234/5678");
    assert_eq!(corner(Glass::SSD1327_128X128, &gray("53")), "2143/6587");
    assert_eq!(corner(Glass::SSD1327_128X128, &gray("55")), "1256/3478");
}

#[test]
fn ram_starts_as_noise_and_scrolls_into_view() {
    let lit =
        replay(Glass::SSD1306_128X64, "C af").picture().levels().iter().filter(|&&level| level == 15).count();
    assert!((3500..4700).contains(&lit));

    let glass = Glass::new(Chip::Ssd1306, 2, 8);
    let module = replay(glass, "C a8 0f\nD 00 00\nC af 26 00 00 07 00 00 ff 2f");
    assert_eq!(broken_rules(&module), []);
    module.show_frames(2);
    assert_eq!(broken_rules(&module), [Rule::NoiseShown]);
}

#[test]
fn a_malformed_line_is_named_by_its_number() {
    for line in ["X 00", "ae", "C 1", "C 100", "C zz", "C +1", "C 0x", "C 0x100", "Cae", "C é"] {
        let error = format!("# first\r\n\r\n{line}\r\nC af").parse::<Trace>().unwrap_err();
        assert_eq!(error.line(), 3, "{line}");
    }
    assert_eq!(
        "D 00 g1".parse::<Trace>().unwrap_err().to_string(),
        "line 1: \"g1\" is not a byte in two hex digits"
    );
}

fn sample() -> Picture {
    let mut picture = Picture::new(Size::new(3, 2));
    let Ok(()) = picture.fill_contiguous(&picture.bounding_box(), [0, 15, 15, 10, 0, 15].map(Gray4::new));
    picture
}

#[test]
fn a_picture_comes_as_text_pgm_and_png() {
    assert_eq!(sample().to_string(), ".##\na.#\n");
    assert_eq!(sample().to_terminal(false), "▄▀█\n");
    assert!(sample().to_terminal(true).starts_with("\x1b[38;5;16;48;5;248m▀\x1b[38;5;255;48;5;16m▀"));
    assert_eq!(sample().to_pgm(), "P2\n3 2\n15\n0 15 15\n10 0 15\n");

    let mut file = Vec::new();
    sample().write_png(&mut file, 2).unwrap();
    let mut pixels = [0; 24];
    let frame =
        png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap().next_frame(&mut pixels).unwrap();
    assert_eq!(
        (frame.width, frame.height, &pixels[6..18]),
        (6, 4, &[0, 0, 255, 255, 255, 255, 170, 170, 0, 0, 255, 255][..])
    );
    assert!(sample().write_png(Vec::new(), 0).is_err());
}

#[test]
fn a_difference_names_the_first_wrong_pixel_and_maps_the_rest() {
    assert_eq!(sample().difference("\u{feff}\r\n  .##\r\n  a.#\r\n"), None);
    let report = "2 pixels differ. The first is at (1, 0): '#' instead of '.'.\n+ is too bright, - is too dark:\n.+#\n-.#\n";
    assert_eq!(sample().difference("..#\nb.#").unwrap(), report);
    assert!(sample().difference(".##").unwrap().starts_with("the snapshot is not 3 x 2"));
    assert!(std::panic::catch_unwind(|| sample().assert_matches("...\n...")).is_err());
}

#[test]
#[should_panic(expected = "the chip has no such opcode: FF")]
fn asserting_no_violations_lists_them() {
    replay(Glass::SSD1306_128X64, "C ff").assert_no_violations();
}
