//! The text console, against a grid of characters drawn the plain way.

use std::fmt::Write;

use embassy_futures::block_on;
use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle, ascii::*},
    pixelcolor::Gray4,
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx::{
    AsyncDisplay, Display, Error, Rotation,
    buffer::{Console, Frame},
    panel::*,
    sim::{Chip, Fault, Interface, Module, Picture},
};

use crate::support::{ROTATIONS, Reference, Subject, assert_only_junk_arguments};

const SPACED: MonoFont = MonoFont { character_spacing: 2, ..FONT_5X8 };

fn console<P: Subject>(font: &'static MonoFont) -> (Module, Display<Interface, P, Console<P>>) {
    let module = Module::new(P::GLASS);
    let mut console = Display::new(module.interface(Bus::I2c), P::default()).with_console(font);
    console.init(&mut module.delay()).unwrap();
    (module, console)
}

/// What the glass shows for these rows of text.
fn expected<P: Subject>(rows: &[impl AsRef<str>], font: &MonoFont, rotation: Rotation) -> Picture {
    let mut reference = Reference::new(P::GLASS.size(), P::GLASS.chip() == Chip::Ssd1327);
    reference.rotate(rotation);
    for (row, text) in (0..).zip(rows) {
        let at = Point::new(0, row * font.character_size.height as i32);
        let Ok(_) =
            Text::with_baseline(text.as_ref(), at, MonoTextStyle::new(font, Gray4::WHITE), Baseline::Top)
                .draw(&mut reference.picture);
    }
    reference.on_glass()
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
fn three_hundred_lines_match_the_reference_in_every_rotation() {
    for rotation in ROTATIONS {
        print_lines::<Ssd1306_128x64>(&FONT_6X10, rotation, 300);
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
    Ssd1306_128x32 Ssd1306_72x40 Sh1106_128x64 Wide1305 Ssd1327_128x96 Ssd1327_128x128 Shifted1327);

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
        &["??", "0123456789", "", "!"],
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
