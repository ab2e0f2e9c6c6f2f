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
