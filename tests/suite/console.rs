//! The text console, against a grid of characters drawn the plain way.

use std::fmt::Write;

use embassy_futures::block_on;
use embedded_graphics::{
    image::Image,
    mono_font::{MonoFont, MonoTextStyle, ascii::*},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    AsyncDisplay, Display, Error, PackedFont, PackedImage, Rotation,
    buffer::{Console, Frame},
    panel::*,
    sim::{Fault, Interface, Module, Picture},
};
use ssd13xx_macros::include_font;

use crate::support::{ROTATIONS, Reference, Subject, assert_only_junk_arguments, covered, lay_over};

const SPACED: MonoFont = MonoFont { character_spacing: 2, ..FONT_5X8 };

fn console<P: Subject>(font: &'static MonoFont) -> (Module, Display<Interface, P, Console<P>>) {
    let module = Module::new(P::GLASS);
    let mut console = Display::new(module.interface(Bus::I2c), P::default()).with_console(font);
    console.init(&mut module.delay()).unwrap();
    (module, console)
}

/// What the glass shows for these rows of text.
fn expected<P: Subject>(rows: &[impl AsRef<str>], font: &MonoFont, rotation: Rotation) -> Picture {
    typeset::<P>(rows, font, rotation).on_glass()
}

fn typeset<P: Subject>(rows: &[impl AsRef<str>], font: &MonoFont, rotation: Rotation) -> Reference {
    let mut reference = Reference::of(P::GLASS);
    reference.rotate(rotation);
    for (row, text) in (0..).zip(rows) {
        let at = Point::new(0, row * font.character_size.height as i32);
        let Ok(_) =
            Text::with_baseline(text.as_ref(), at, MonoTextStyle::new(font, Gray4::WHITE), Baseline::Top)
                .draw(&mut reference.picture);
    }
    reference
}

/// Prints lines of all lengths, with a fault now and then, and checks the glass after each.
fn print_lines<P: Subject>(font: &'static MonoFont, rotation: Rotation, lines: usize) {
    let (module, mut console) = console::<P>(font);
    console.print("text that a quarter turn removes\n".repeat(20)).unwrap();
    console.set_rotation(rotation).unwrap();
    console.clear_text();
    let (columns, rows) = console.text_size();
    let (random, mut screen) = (&mut fastrand::Rng::with_seed(1), Vec::<String>::new());
    for _ in 0..lines {
        let line: Vec<char> = (0..random.u8(..=2 * columns)).map(|_| random.char('!'..='~')).collect();
        screen.extend(
            line.chunks(columns.into()).map(String::from_iter).chain(line.is_empty().then(String::new)),
        );
        if random.u8(..5) == 0 {
            module.inject(Fault::Bus { after_bytes: random.usize(..300) });
        }
        let result = writeln!(console, "{}", String::from_iter(line));
        assert_eq!(result.is_err(), module.heal());
        match random.u8(..20) {
            0 => console.init(&mut module.delay()).unwrap(),
            _ if result.is_err() => console.flush().unwrap(),
            _ => {}
        }
        let visible = &screen[screen.len().saturating_sub(usize::from(rows) - 1)..];
        assert!(
            module.picture() == expected::<P>(visible, font, rotation),
            "{rotation:?} {visible:?} {:?}",
            module.picture()
        );
    }
    assert_only_junk_arguments(&module, "console");
}

#[test]
fn many_lines_match_the_reference_in_every_rotation() {
    for rotation in ROTATIONS {
        print_lines::<Ssd1306_128x64>(&FONT_6X10, rotation, in_scope!({ 30 } else { 300 }));
    }
}

fn text_wraps_and_scrolls_on_any_geometry<P: Subject>() {
    for rotation in ROTATIONS {
        for font in [&FONT_6X10, &FONT_5X8, &SPACED] {
            print_lines::<P>(font, rotation, 30);
        }
    }
}
test_on!(text_wraps_and_scrolls_on_any_geometry:
    Ssd1306_128x32 Ssd1306_72x40 Shifted1327 Small1107; Sh1106_128x64 Sh1107_128x128 Wide1305 Ssd1327_128x96 Ssd1327_128x128);

#[test]
fn a_new_line_costs_one_text_row_where_the_geometry_allows() {
    fn cost<P: Subject>(font: &'static MonoFont, rotation: Rotation) -> (usize, bool) {
        let (module, mut console) = console::<P>(font);
        console.set_rotation(rotation).unwrap();
        let (mut most, mut by_start_line) = (0, false);
        for line in 0..60 {
            module.take_traffic();
            write!(console, "\n{:W>1$}", line * 7919, usize::from(console.text_size().0)).unwrap();
            most = most.max(module.take_traffic().pixel_bytes);
            by_start_line |= module.registers().start_line() != 0;
        }
        (most, by_start_line)
    }
    for rotation in [Rotation::Deg0, Rotation::Deg180] {
        assert_eq!(cost::<Ssd1306_128x32>(&FONT_5X8, rotation), (128, true));
        // Ten rows lie on up to three pages, and below the last text row are spare rows to blank.
        assert!(matches!(cost::<Ssd1306_128x64>(&FONT_6X10, rotation), (..=384, true)));
        assert!(matches!(cost::<Ssd1327_128x96>(&FONT_6X10, rotation), (..=1024, true)));
    }
    assert!(!cost::<Ssd1306_128x32>(&FONT_6X10, Rotation::Deg0).1);
    assert!(!cost::<Ssd1306_128x64>(&FONT_5X8, Rotation::Deg90).1);
}

#[test]
fn control_characters_move_the_cursor_and_others_get_the_replacement_glyph() {
    let (module, mut console) = console::<Ssd1306_64x48>(&FONT_6X10);
    assert_eq!(console.text_size(), (10, 4));
    write!(console, "abcde\rX\tY\tZ\né\u{7}\n0123456789").unwrap();
    assert_eq!(console.cursor(), (9, 2));
    write!(console, "\n\t\t\t!").unwrap();
    module.picture().assert_matches(expected::<Ssd1306_64x48>(
        &["?", "0123456789", "", "!"],
        &FONT_6X10,
        Rotation::Deg0,
    ));

    console.clear_text();
    console.write_str("abcde\rX\tY\tZ").unwrap();
    console.set_cursor(9, 3).unwrap();
    console.print(7).unwrap();
    module.picture().assert_matches(expected::<Ssd1306_64x48>(
        &["XbcdY   Z", "", "", "         7"],
        &FONT_6X10,
        Rotation::Deg0,
    ));
    assert_eq!(
        [console.set_cursor(10, 0), console.set_cursor(0, 4)],
        [Err(Error::OutOfRange), Err(Error::OutOfRange)]
    );
}

#[test]
fn text_colours_fill_the_whole_cell() {
    let (module, mut console) = console::<Ssd1327_96x96>(&SPACED);
    console.set_text_colors(Gray4::new(9), Gray4::new(2));
    console.print("|").unwrap();
    assert!(module.picture().to_string().lines().nth(3).unwrap().starts_with("2292222."));
    assert_eq!(console.text_size(), (14, 12));
}

#[test]
fn a_font_larger_than_the_screen_gets_one_clipped_cell() {
    let (module, mut console) = console::<Ssd1306_96x16>(&FONT_10X20);
    console.print("wrap and scroll\nok").unwrap();
    assert_eq!(console.text_size(), (9, 1));
    module.picture().assert_matches(expected::<Ssd1306_96x16>(&["ok"], &FONT_10X20, Rotation::Deg0));
}

#[test]
fn a_half_turn_keeps_the_text_and_a_quarter_turn_clears_it() {
    let (module, mut console) = console::<Ssd1306_128x64>(&FONT_6X10);
    console.print("1\n2\n3\n4\n5\n6\n7").unwrap();
    console.set_rotation(Rotation::Deg180).unwrap();
    module.picture().assert_matches(expected::<Ssd1306_128x64>(
        &["2", "3", "4", "5", "6", "7"],
        &FONT_6X10,
        Rotation::Deg180,
    ));
    console.set_rotation(Rotation::Deg90).unwrap();
    console.print("new").unwrap();
    module.picture().assert_matches(expected::<Ssd1306_128x64>(&["new"], &FONT_6X10, Rotation::Deg90));
}

#[test]
fn async_code_prints_the_same_bytes_and_text_from_before_init_is_kept() {
    let (blocking, asynch) = (Module::new(Ssd1306_128x64::GLASS), Module::new(Ssd1306_128x64::GLASS));
    let mut frame = Frame::new();
    let mut console = Display::from_frame(blocking.interface(Bus::I2c), Ssd1306_128x64, &mut frame)
        .with_console(&FONT_6X10);
    let mut async_console =
        AsyncDisplay::new(asynch.interface(Bus::I2c), Ssd1306_128x64).with_console(&FONT_6X10);
    assert_eq!(console.print("early\n"), Err(Error::NotInitialized));
    console.init(&mut blocking.delay()).unwrap();
    blocking.picture().assert_matches(expected::<Ssd1306_128x64>(&["early"], &FONT_6X10, Rotation::Deg0));
    block_on(async {
        writeln!(async_console, "early").unwrap();
        async_console.init(&mut asynch.delay()).await.unwrap();
        for line in 0..20 {
            writeln!(console, "line {line}").unwrap();
            async_console.print(format_args!("line {line}\n")).await.unwrap();
        }
    });
    assert_eq!(blocking.take_trace(), asynch.take_trace());
}

#[test]
fn on_full_height_glass_a_blank_line_costs_only_the_start_line() {
    let (module, mut console) = console::<Ssd1306_128x64>(&FONT_6X10);
    module.take_trace();
    console.print("\n".repeat(6)).unwrap();
    console.flush().unwrap();
    assert_eq!(module.take_trace().to_string(), "C 4a\n");
}

#[test]
fn escape_sequences_act_as_in_a_terminal_however_they_are_split() {
    const FULL: &str = "abcd\nefgh\nijkl\x1b[2;2H";
    let cases: &[(&str, &str, &[&str])] = &[
        ("", "\x1b[32mINFO\x1b[0m", &["INFO"]),
        ("", "100.5 V\r9.5 V\x1b[K", &["9.5 V"]),
        ("", "0123456789\x1b[K\nx", &["0123456789", "x"]),
        ("", "0123456789\x08x", &["012345678x"]),
        (FULL, "\x1b[1Kx", &["abcd", " xgh", "ijkl"]),
        (FULL, "\x1b[2Kx", &["abcd", " x", "ijkl"]),
        (FULL, "\x1b[J", &["abcd", "e"]),
        (FULL, "\x1b[1J", &["", "  gh", "ijkl"]),
        (FULL, "\x1b[2Jx", &["", " x"]),
        (FULL, "\x1b[2X", &["abcd", "e  h", "ijkl"]),
        (FULL, "\x1b[A1\x1b[2B2\x1b[3D3\x1b[5C4", &["a1cd", "efgh", "3j2l  4"]),
        (FULL, "\x1b[E1\x1b[2F2\x1b[7G3\x1b[4d4", &["2bcd  3", "efgh", "1jkl", "       4"]),
        (FULL, "\x1b[s\x1b[H1\x1b[u2\x1b7\x1b[;4f3\x1b84", &["1bc3", "e24h", "ijkl"]),
        (FULL, "\x1b[7m\x1bcx", &["x"]),
        ("", "\x1b[99999999;300Hx\x1b[300A\x1b[300Dy", &["y", "", "", "         x"]),
        (
            "",
            "a\x1b]0;title\x07b\x1b]8;;link\x1b\\c\x1b[?25ld\x1b(Be\x1bPq#0\x1b\\f\x7f\0\u{85}g",
            &["abcdefg"],
        ),
        (FULL, "\x1b[?2J\x1b[3J\x1b[38;5;7ma\x1b[48;2;7;7;7mb\x1b[38:5:7mc", &["abcd", "eabc", "ijkl"]),
    ];
    for (start, text, rows) in cases {
        for split in (0..text.len()).filter(|&at| text.is_char_boundary(at)) {
            let (module, mut console) = console::<Ssd1306_64x48>(&FONT_6X10);
            for part in [start, &text[..split], &text[split..]] {
                console.print(part).unwrap();
            }
            let expected = expected::<Ssd1306_64x48>(rows, &FONT_6X10, Rotation::Deg0);
            assert_eq!(module.picture(), expected, "{text:?} split at {split}");
        }
    }
}

#[test]
fn inverse_video_exchanges_the_colours() {
    let (module, mut console) = console::<Ssd1327_96x96>(&FONT_5X8);
    console.set_text_colors(Gray4::new(9), Gray4::new(2));
    console.print("\x1b[1;7m|\x1b[27m|\x1b[7m|\x1b[m|").unwrap();
    assert!(module.picture().to_string().lines().nth(3).unwrap().starts_with("99299229229929922922."));
}

fn a_title_stays_and_an_icon_scrolls_and_both_read_back<P: Subject>() {
    let icon = PackedImage::from_packed(&[1, 3, 7], 3, 3, Rotation::Deg0).unwrap();
    for (rotation, title_rows) in ROTATIONS.into_iter().flat_map(|rotation| [(rotation, 0), (rotation, 1)]) {
        let (module, mut console) = console::<P>(&FONT_5X8);
        console.set_rotation(rotation).unwrap();
        let rows = console.text_size().1;
        assert_eq!(console.set_title_rows(rows), Err(Error::OutOfRange));
        let (mut lines, mut icon_row) = (Vec::new(), None);
        for line in 0..3 * rows {
            // By now the chip's start line has moved, where it can.
            if line == rows + 2 {
                console.set_title_rows(title_rows).unwrap();
            }
            if lines.len() == rows.into() {
                lines.remove(if line >= rows + 2 { title_rows.into() } else { 0 });
                icon_row = icon_row.map(|row| row - 1).filter(|&row| row >= title_rows.into());
            }
            lines.push(line.to_string());
            write!(console, "{}{line}", if line > 0 { "\n" } else { "" }).unwrap();
            if line == rows + 4 {
                icon_row = Some(i32::from(rows) - 1);
                console.blit_colored(&icon, Point::new(20, 8 * (i32::from(rows) - 1)), Gray4::WHITE.into());
                console.flush().unwrap();
            }

            let mut reference = typeset::<P>(&lines, &FONT_5X8, rotation);
            if let Some(row) = icon_row {
                let Ok(()) =
                    Image::new(&icon, Point::new(20, 8 * row)).draw(&mut reference.picture.color_converted());
            }
            assert_eq!(module.picture(), reference.on_glass(), "line {line}, {rotation:?}");
            assert_eq!(Picture::from_pixels(&console), reference.picture, "line {line}, {rotation:?}");
        }
    }
}
test_on!(a_title_stays_and_an_icon_scrolls_and_both_read_back: Ssd1306_128x64; Ssd1306_128x32 Ssd1327_96x96 Sh1107_64x128);

fn a_packed_font_prints_as_the_font_that_it_was_made_from<P: Subject>() {
    use embedded_graphics::mono_font::iso_8859_5;
    const PACKED: [PackedFont<BinaryColor>; 2] =
        [include_font!(iso_8859_5::FONT_6X10), include_font!(iso_8859_5::FONT_6X10, rotation = Deg90)];
    for (seed, rotation) in (0..).zip(ROTATIONS) {
        let (plain_module, mut plain) = console::<P>(&iso_8859_5::FONT_6X10);
        let module = Module::new(P::GLASS);
        let display = Display::new(module.interface(Bus::I2c), P::default());
        let mut packed = display.with_packed_console(&PACKED[seed / 2]).with_rotation(rotation);
        packed.init(&mut module.delay()).unwrap();
        plain.set_rotation(rotation).unwrap();
        assert_eq!(packed.text_size(), plain.text_size());
        let random = &mut fastrand::Rng::with_seed(seed as u64);
        for round in 0..80 {
            if round == 40 {
                assert_eq!(packed.set_title_rows(1), plain.set_title_rows(1));
            }
            let pieces =
                ["\n", "\n", "Привет, ", "gap_|", "€", "\x1b[7m", "\x1b[m", "\r", "\x1b[K", "\x1b[2A"];
            let piece = pieces[random.usize(..pieces.len())];
            packed.print(piece).and(plain.print(piece)).unwrap();
            assert_eq!(module.picture(), plain_module.picture(), "{rotation:?}, round {round}");
        }
    }
}
test_on!(a_packed_font_prints_as_the_font_that_it_was_made_from: Ssd1306_128x64 Ssd1306_72x40 Shifted1327);

#[test]
fn the_cells_of_a_proportional_font_are_as_wide_as_its_widest_character() {
    const SMOOTH: PackedFont<Gray4> = include_font!("assets/digits.ttf", size = 17, color = Gray4);
    let module = Module::new(Ssd1327_96x96::GLASS);
    let mut console = Display::new(module.interface(Bus::I2c), Ssd1327_96x96).with_packed_console(&SMOOTH);
    console.init(&mut module.delay()).unwrap();
    console.print("888\r1:0").unwrap();

    let cell = SMOOTH.measure("0");
    assert!(SMOOTH.measure(":").width < cell.width);
    assert_eq!(console.text_size(), ((96 / cell.width) as u8, (96 / cell.height) as u8));
    let mut expected = Picture::new(console.size());
    for (column, character) in (0..).zip(["1", ":", "0"]) {
        let at = Point::new(column * cell.width as i32, 0);
        lay_over(&mut expected, covered(SMOOTH.as_bytes(), character, at), Gray4::WHITE);
    }
    assert_eq!(module.picture(), expected);
}

#[test]
fn a_console_made_of_a_used_display_starts_blank() {
    let (module, mut display) = crate::support::lit(Ssd1306_128x64, Ssd1306_128x64::GLASS);
    let Ok(()) = display.clear(BinaryColor::On);
    display.flush().unwrap();
    let mut console = display.with_console(&FONT_6X10).with_rotation(Rotation::Deg90);
    console.print("new").unwrap();
    module.picture().assert_matches(expected::<Ssd1306_128x64>(&["new"], &FONT_6X10, Rotation::Deg90));
}
