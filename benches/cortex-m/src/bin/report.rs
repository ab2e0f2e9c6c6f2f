//! Reads the firmware's lines, prints the tables, and with `--check` holds them to the recorded ones and to the manual's leads.

#[path = "../../../common/table.rs"]
mod table;

use std::{collections::HashMap, io, process::ExitCode};

use cortex_m_bench::screens::FRAMES;
use table::{RECORDED, Table};

/// Each row of work: its label, our figure, and the peer's figure.
const WORK: [(&str, &str, &str); 13] = [
    ("filled 100x40 rectangle", "rectangle", "rectangle"),
    ("21 characters", "text", "text"),
    ("128x64 ImageRaw", "image", "image"),
    ("the same image, blit", "blit", "image"),
    ("line", "line", "line"),
    ("filled circle", "circle", "circle"),
    ("flush of a whole frame", "flush", "flush"),
    ("21 characters, blank screen", "text-blank", "text-blank"),
    ("blit, blank screen", "blit-blank", "image"),
    ("blit at (3, 3)", "blit-shifted", "image"),
    ("blit, transparent", "blit-transparent", "image"),
    ("blit, packed for the other turn", "blit-crosswise", "image"),
    ("clear of a screen of noise", "clear", "clear"),
];

/// Each row of the work that the C libraries were measured on: its label, and our figure.
const BESIDE_C: [(&str, (&str, &str)); 16] = [
    ("the clock, one whole frame", ("packed", "clock")),
    ("the same, with the shadow", ("packed", "clock-shadow")),
    ("the same, in strips", ("packed", "clock-strips")),
    ("21 characters, 6x10", ("packed", "small")),
    ("8 characters, 10x20", ("packed", "large")),
    ("21 characters, proportional", ("packed", "proportional")),
    ("21 characters, 9 of them Cyrillic", ("packed", "cyrillic")),
    ("21 characters, turned, upright font", ("packed", "crosswise")),
    ("21 characters, turned, turned font", ("packed", "turned")),
    ("21 characters, SSD1327", ("packed", "gray")),
    ("the same, anti-aliased", ("packed", "smooth")),
    ("the same pixels as an image, blend_onto", ("packed", "blend")),
    ("blend_onto, out of sight", ("packed", "blend-hidden")),
    ("clear, at worst", ("packed", "clear")),
    ("filled circle", ("packed", "circle")),
    ("flash bytes: init, text, flush", ("text", "flash")),
];

/// A whole screen: its label, and our figure.
type Scene = (&'static str, &'static str);

const SCREENS: [Scene; 10] = [
    ("gauge", "gauge"),
    ("plot", "plot"),
    ("buttons", "buttons"),
    ("sprites", "sprites"),
    ("thermostat", "thermostat"),
    ("triangle", "triangle"),
    ("arrows", "arrows"),
    ("thin arc", "thin-arc"),
    ("thick arc", "thick-arc"),
    ("list", "list"),
];

/// Those that no other library was measured on.
const OTHER_SCREENS: [Scene; 12] = [
    ("thermostat, off the screen", "off-screen"),
    ("list, in strips", "list-strips"),
    ("marquee", "marquee"),
    ("console line", "console"),
    ("the same, titled", "console-title"),
    ("menu", "menu"),
    ("wrapped paragraph", "paragraph"),
    ("bar chart", "bars"),
    ("filled circles", "bubbles"),
    ("wireframe", "wireframe"),
    ("with_console line", "unpacked"),
    ("with_console line, titled", "unpacked-title"),
];

/// The bytes of whole programs, likewise.
const PROGRAMS: [(&str, (&str, &str)); 8] = [
    ("flash: the thermostat", ("thermostat", "flash")),
    ("flash: a console", ("console", "flash")),
    ("flash: three pages on a Frame, one board", ("one-board", "flash")),
    ("flash: the same, two boards", ("two-boards", "flash")),
    ("stack: with_rotation", ("rotation", "stack")),
    ("stack: with_shadow", ("shadow", "stack")),
    ("stack: with_rotation and with_shadow", ("both", "stack")),
    ("stack: a console with all other options", ("options", "stack")),
];

const POLLED: [(&str, (&str, &str)); 7] = [
    ("the costliest call, instructions", ("polled", "call")),
    ("the same on the SSD1327", ("polled-gray", "call")),
    ("a call with nothing to do, instructions", ("polled", "idle")),
    ("flash: the thermostat", ("polled", "flash")),
    ("RAM: the display", ("polled", "ram")),
    ("RAM: with `single_buffered`", ("polled", "single-ram")),
    ("peak stack, display on the stack", ("polled", "stack")),
];

/// On I2C at 400 kHz.
const BYTES_PER_MS: f64 = 44.4;

struct Figures(HashMap<(String, String), u32>);

impl Figures {
    fn get(&self, subject: &str, figure: &str) -> Option<u32> {
        self.0.get(&(subject.into(), figure.into())).copied()
    }

    fn cell(&self, subject: &str, figure: &str) -> String {
        cell(self.get(subject, figure))
    }
}

fn cell(figure: Option<u32>) -> String {
    figure.map(|figure| figure.to_string()).unwrap_or_default()
}

fn instructions(figures: &Figures) -> [Table; 2] {
    let mut upright = Table::new(&["Instructions", "Floor", "ssd1306", "ssd13xx"], &[3]);
    let headings = ["Instructions, others", "ssd1306 turned", "ssd13xx turned", "SSD1327", "SSD1327 turned"];
    let mut others = Table::new(&headings, &[2, 3, 4]);
    for (label, ours, peers) in WORK {
        if figures.get("mono", ours).is_some() {
            upright.push([
                label.into(),
                figures.cell("floor", ours),
                figures.cell("peer", peers),
                figures.cell("mono", ours),
            ]);
        }
        others.push([
            label.into(),
            figures.cell("peer-turned", peers),
            figures.cell("mono-turned", ours),
            figures.cell("gray", ours),
            figures.cell("gray-turned", ours),
        ]);
    }
    [upright, others]
}

fn screens(title: &str, scenes: &[Scene], figures: &Figures) -> Table {
    let mut table = Table::new(&[title, "Bus, ms", "Instructions", "Default profile"], &[1, 2]);
    for &(label, figure) in scenes {
        let mean = |subject| figures.get(subject, figure).map(|sum| sum / FRAMES as u32);
        table.push([
            label.into(),
            format!("{:.1}", mean("wire").map_or(f64::NAN, f64::from) / BYTES_PER_MS),
            cell(mean("screen")),
            cell(mean("untuned-screen")),
        ]);
    }
    table
}

fn three_pages(figures: &Figures) -> Table {
    let mut table = Table::new(&["Three pages", "ssd1306", "Ported unchanged", "ssd13xx"], &[2, 3]);
    for (label, figure) in [
        ("flash, bytes", "flash"),
        ("the menu, instructions", "menu"),
        ("the dial, instructions", "dial"),
        ("the help, instructions", "help"),
    ] {
        let cells =
            ["peer-product", "ported-product", "product"].map(|subject| figures.cell(subject, figure));
        table.push([label.into()].into_iter().chain(cells));
    }
    table
}

fn single_figures(title: &str, rows: &[(&str, (&str, &str))], figures: &Figures) -> Table {
    let mut table = Table::new(&[title, "ssd13xx", "Default profile"], &[1]);
    for &(label, (subject, figure)) in rows {
        table.push([
            label.into(),
            figures.cell(subject, figure),
            figures.cell(&format!("untuned-{subject}"), figure),
        ]);
    }
    table
}

fn memory(figures: &Figures) -> Table {
    let mut table = Table::new(&["Bytes", "ssd1306", "ssd13xx", "SSD1327"], &[2, 3]);
    for (label, figure) in [
        ("flash: init, a pixel, flush", "flash"),
        ("RAM: the display", "ram"),
        ("RAM: with the shadow", "ram-shadow"),
        ("RAM: in strips", "ram-strips"),
        ("peak stack, display on the stack", "stack"),
        ("peak stack, framebuffer in a static", "stack-lent"),
        ("future of flush", "future-flush"),
        ("largest future", "future-largest"),
    ] {
        table.push(
            [label.into()]
                .into_iter()
                .chain(["peer", "mono", "gray"].map(|subject| figures.cell(subject, figure))),
        );
    }
    table
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let compiler = arguments.first().expect("the compiler's version comes first");
    let mut figures = Figures(HashMap::new());
    for line in io::stdin().lines().map_while(Result::ok) {
        if let [subject, figure, value] = line.split_whitespace().collect::<Vec<_>>()[..] {
            // A figure that is measured several times counts at its worst.
            let worst = figures.0.entry((subject.into(), figure.into())).or_default();
            *worst = value.parse().unwrap_or(u32::MAX).max(*worst);
        }
    }

    if figures.get("check", "loop").is_none_or(|count| count.abs_diff(2000) > 10) {
        println!("FAILED: a loop of 2000 instructions was counted as {:?}", figures.cell("check", "loop"));
        return ExitCode::FAILURE;
    }
    let hash = cortex_m_bench::hash::of_bytes_sent();
    if figures.get("check", "hash") != Some(hash) {
        println!("FAILED: the firmware and the host build sent different bytes");
        return ExitCode::FAILURE;
    }

    // Another compiler lays the same code out differently.
    let is_recorded = RECORDED.contains(compiler.as_str());
    let tolerance = if is_recorded { 1.0 } else { 25.0 };
    println!(
        "thumbv6m-none-eabi, {compiler}{}.",
        if is_recorded { "" } else { ", which is not the recorded compiler" }
    );
    let whole_screens = screens("One frame", &SCREENS, &figures);
    let pages = three_pages(&figures);
    let mut failures = [
        whole_screens.lost_leads("Instructions", "Adafruit", &[]),
        whole_screens.lost_leads("Instructions", "u8g2", &["arrows", "thin arc"]),
        whole_screens.lost_leads("Instructions", "ssd1306", &[]),
        pages.lost_leads("ssd13xx", "ssd1306", &[]),
        pages.lost_leads("Ported unchanged", "ssd1306", &["flash, bytes"]),
    ]
    .concat();
    let [upright, others] = instructions(&figures);
    let tables = [
        whole_screens,
        pages,
        memory(&figures),
        single_figures("`PolledDisplay`", &POLLED, &figures),
        screens("Other frames", &OTHER_SCREENS, &figures),
        single_figures("Bytes of a program", &PROGRAMS, &figures),
        single_figures("Text and whole frames", &BESIDE_C, &figures),
        upright,
        others,
    ];
    failures.extend(table::missing_tables(&tables, false));
    for table in tables {
        print!("\n{table}");
        failures.extend(table.regressions(tolerance));
    }
    println!("\nThe firmware sends the same bytes as the host build (hash {hash:08x}).");

    if failures.is_empty() {
        println!("No lead is lost, and no figure is worse than recorded.");
        return ExitCode::SUCCESS;
    }
    println!("Worse:\n{}", failures.join("\n"));
    if arguments.iter().any(|argument| argument == "--check") { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
