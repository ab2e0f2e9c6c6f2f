//! The `demo` and `replay` examples, run as a user runs them.

use std::{fs, path::PathBuf, process::Command};

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, TestPicture,
    panel::{Bus, Ssd1327_96x96},
    sim::{Glass, Module},
};

/// What the example printed: its output if it succeeded, else its errors.
fn run(example: &str, arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--profile", "test", "--features", "sim", "--example", example, "--"])
        .args(arguments)
        .output()
        .unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(out + &errors) } else { Err(errors) }
}

fn scratch(name: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_file(&path);
    path.to_str().unwrap().into()
}

#[test]
fn the_demo_shows_a_screen_and_its_cost_on_every_panel() {
    assert!(run("demo", &[]).unwrap().contains("ms on the bus"));
    let help = run("demo", &["--help"]).unwrap();
    for glass in Glass::ALL {
        assert!(help.contains(glass.name()));
        let output = run("demo", &["--panel", glass.name(), "--rotation", "90"]).unwrap();
        assert!(output.contains('█'));
        assert_eq!(
            output.lines().filter(|line| line.starts_with('│')).count() as u32,
            glass.size().height / 2
        );
    }
}

#[test]
fn the_demos_png_is_the_same_on_every_bus() {
    let pngs = ["i2c", "spi", "8080", "6800"].map(|bus| {
        let path = scratch(&format!("{bus}.png"));
        run("demo", &["--panel", "ssd1327_128x96", "--bus", bus, "--png", &path]).unwrap();
        fs::read(path).unwrap()
    });
    assert!(pngs.iter().all(|png| *png == pngs[0]));
    let glass = |bus| run("demo", &["--bus", bus]).unwrap().split('┘').next().map(String::from);
    assert_eq!(glass("3-wire"), glass("i2c"));
    assert_eq!(
        png::Decoder::new(std::io::Cursor::new(&pngs[0])).read_info().unwrap().info().size(),
        (128, 96)
    );
}

#[test]
fn the_demo_lists_the_choices_for_a_bad_one() {
    assert!(run("demo", &["--panel", "ssd9999"]).unwrap_err().contains("sh1106_128x64, ssd1305_128x32"));
    assert!(
        run("demo", &["--panel", "ssd1306_72x40", "--bus", "8080"])
            .unwrap_err()
            .ends_with("one of: i2c, spi\n")
    );
    assert!(run("demo", &["--rotation", "45"]).unwrap_err().ends_with("0, 90, 180, 270\n"));
    assert!(run("demo", &["--pannel"]).unwrap_err().contains("--help"));
}

#[test]
fn replay_turns_a_trace_into_its_picture_despite_warnings() {
    let module = Module::new(Glass::SSD1327_96X96);
    let mut display = Display::new(module.interface(Bus::Spi), Ssd1327_96x96);
    let Ok(()) = TestPicture::new().draw(&mut display);
    display.init(&mut module.delay()).unwrap();

    let (trace, pgm) = (scratch("good.trace"), scratch("good.pgm"));
    fs::write(&trace, format!("{}C e3\n", module.take_trace())).unwrap();
    assert_eq!(
        run("replay", &["ssd1327_96x96", &trace, "--pgm", &pgm]).unwrap(),
        "warning: the chip has no such opcode: E3\n"
    );
    assert_eq!(fs::read_to_string(pgm).unwrap(), module.picture().to_pgm());
}

#[test]
fn replay_names_a_malformed_line_and_writes_nothing() {
    let (trace, pgm) = (scratch("bad.trace"), scratch("bad.pgm"));
    fs::write(&trace, "C ae\nC a\n").unwrap();
    assert!(
        run("replay", &["ssd1306_128x64", &trace, "--pgm", &pgm]).unwrap_err().contains("bad.trace: line 2:")
    );
    assert!(!PathBuf::from(pgm).exists());
    assert!(run("replay", &["ssd9999", &trace]).unwrap_err().contains("choose one of"));
}

#[test]
fn replay_takes_a_late_start_any_size_and_warns_of_a_pump_that_is_off() {
    let (trace, pgm) = (scratch("short.trace"), scratch("short.pgm"));
    let replay = |text: &str, arguments: &[&str]| {
        fs::write(&trace, text).unwrap();
        let warnings = run("replay", &[arguments, &[&trace, "--pgm", &pgm]].concat())?;
        Ok::<_, String>((warnings, fs::read_to_string(&pgm).unwrap()))
    };
    let late = "C b0 00 10\nD ff 80 ff";
    assert!(replay(late, &["ssd1306_128x64"]).unwrap().0.contains("add --assume-init"));
    let (warnings, picture) = replay(late, &["ssd1306_96x39", "--assume-init"]).unwrap();
    assert!(warnings.is_empty() && picture.starts_with("P2\n96 39\n15\n15 0 15 0 "), "{warnings}");
    let (_, shifted) = replay(late, &["ssd1306_96x39", "--assume-init", "--column-offset", "1"]).unwrap();
    assert!(shifted.starts_with("P2\n96 39\n15\n0 15 0 "));

    let at_column_24 = "C a8 7f d3 00 b0 08 11\nD 01";
    let (_, centred) = replay(at_column_24, &["sh1107_80x128", "--assume-init"]).unwrap();
    assert!(centred.starts_with("P2\n80 128\n15\n15 0 "));
    let (_, shifted) =
        replay(at_column_24, &["sh1107_80x128", "--assume-init", "--column-offset", "23"]).unwrap();
    assert!(shifted.starts_with("P2\n80 128\n15\n0 15 0 "));

    let at_row_16 = "C b2 00 10\nD 01";
    let (_, centred) = replay(at_row_16, &["sh1107_96x96", "--assume-init"]).unwrap();
    assert!(centred.starts_with("P2\n96 96\n15\n15 0 "));
    let (_, at_the_top) =
        replay("C b0 00 10\nD 01", &["sh1107_96x96", "--assume-init", "--row-offset", "32"]).unwrap();
    assert!(at_the_top.starts_with("P2\n96 96\n15\n15 0 "));
    let on_lines_8_to_23 = "C a8 0f d3 08 b0 00 10\nD 01";
    let (_, raised) =
        replay(on_lines_8_to_23, &["ssd1306_128x16", "--assume-init", "--row-offset", "8"]).unwrap();
    assert!(raised.starts_with("P2\n128 16\n15\n15 0 "));
    assert!(replay(late, &["sh1107_96x96", "--row-offset", "33"]).unwrap_err().contains("does not fit"));

    assert_eq!(replay("C ae ad 8a af", &["sh1107_64x128", "--assume-init"]).unwrap().0, "");
    assert!(replay("C a5 af", &["ssd1306_128x64"]).unwrap().0.contains("the charge pump is off"));
    assert!(replay("C a5 af", &["ssd1327_128x128_zjy"]).unwrap().0.contains("leaves the GPIO pin low"));
    assert_eq!(replay("C a5 b5 03 af", &["ssd1327_128x128_zjy"]).unwrap().0, "");
    assert_eq!(replay("C a5", &["ssd1327_128x128_zjy", "--assume-init"]).unwrap().0, "");
    assert_eq!(replay("C a5 af", &["ssd1309_128x64"]).unwrap().0, "");
    assert!(
        replay("# nothing\n", &["ssd1306_128x64", "--assume-init"])
            .unwrap_err()
            .contains("no commands or data")
    );
    assert!(replay("", &["ssd1306_129x64"]).unwrap_err().contains("does not fit"));
    assert!(replay("C af", &["ssd1306_128x64", "--max-mib", "0"]).unwrap_err().contains("--max-mib"));
    #[cfg(unix)]
    assert!(run("replay", &["ssd1306_128x64", "/dev/zero"]).unwrap_err().contains("limit of 128 MiB"));
}

#[test]
fn the_live_demo_gives_a_pipe_its_last_picture_upright_and_saves_an_animation() {
    let path = scratch("live.png");
    let output = run("demo", &["--seconds", "1", "--rotation", "90", "--png", &path]).unwrap();
    assert!(output.contains('█') && !output.contains('\x1b'));
    assert_eq!(output.lines().filter(|line| line.starts_with('│')).count(), 64);
    let png = png::Decoder::new(std::io::Cursor::new(fs::read(path).unwrap())).read_info().unwrap();
    assert!(png.info().animation_control.unwrap().num_frames >= 2);
}
