//! Reads the firmware's lines, prints the tables, and with `--check` holds them to their targets.

#[path = "../../../common/table.rs"]
mod table;

use std::{collections::HashMap, io, process::ExitCode};

use cortex_m_bench::screens::FRAMES;
use table::{RECORDED, Table};

/// Each row of work: its label, our figure, the peer's figure, and the least ratio between the two.
const WORK: [(&str, &str, &str, Option<f64>); 13] = [
    ("filled 100x40 rectangle", "rectangle", "rectangle", Some(50.0)),
    ("21 characters", "text", "text", None),
    ("128x64 ImageRaw", "image", "image", Some(1.5)),
    ("the same image, blit", "blit", "image", Some(83.3)),
    ("line", "line", "line", Some(1.125)),
    ("filled circle", "circle", "circle", Some(5.0)),
    ("flush of a whole frame", "flush", "flush", Some(1.125)),
    ("21 characters, blank screen", "text-blank", "text-blank", Some(0.917)),
    ("blit, blank screen", "blit-blank", "image", None),
    ("blit at (3, 3)", "blit-shifted", "image", None),
    ("blit, transparent", "blit-transparent", "image", None),
    ("blit, packed for the other turn", "blit-crosswise", "image", None),
    ("clear of a screen of noise", "clear", "clear", None),
];

/// Each row of the work that the C libraries were measured on: its label, our figure, and its target.
const BESIDE_C: [(&str, (&str, &str), Option<u32>); 14] = [
    ("the clock, one whole frame", ("packed", "clock"), Some(24_000)),
    ("the same, with the shadow", ("packed", "clock-shadow"), Some(24_000)),
    ("the same, in strips", ("packed", "clock-strips"), Some(46_000)),
    ("21 characters, 6x10", ("packed", "small"), Some(7_000)),
    ("8 characters, 10x20", ("packed", "large"), Some(6_000)),
    ("21 characters, proportional", ("packed", "proportional"), Some(7_000)),
    ("21 characters, 9 of them Cyrillic", ("packed", "cyrillic"), None),
    ("21 characters, turned, upright font", ("packed", "crosswise"), Some(15_000)),
    ("21 characters, turned, turned font", ("packed", "turned"), Some(6_600)),
    ("21 characters, SSD1327", ("packed", "gray"), Some(18_000)),
    ("the same, anti-aliased", ("packed", "smooth"), None),
    ("clear, at worst", ("packed", "clear"), Some(3_500)),
    ("filled circle", ("packed", "circle"), Some(28_800)),
    ("flash bytes: init, text, flush", ("text", "flash"), Some(5_000)),
];

/// A whole screen: its label, our figure, and its target.
type Scene = (&'static str, &'static str, Option<u32>);

const SCREENS: [Scene; 10] = [
    ("gauge", "gauge", Some(49_000)),
    ("plot", "plot", Some(72_000)),
    ("buttons", "buttons", Some(32_000)),
    ("sprites", "sprites", Some(27_000)),
    ("thermostat", "thermostat", Some(44_000)),
    ("triangle", "triangle", Some(40_000)),
    ("arrows", "arrows", Some(20_000)),
    ("thin arc", "thin-arc", Some(40_000)),
    ("thick arc", "thick-arc", Some(50_000)),
    ("list", "list", Some(130_000)),
];

/// Those that no other library was measured on.
const OTHER_SCREENS: [Scene; 11] = [
    ("list, in strips", "list-strips", Some(400_000)),
    ("marquee", "marquee", Some(13_000)),
    ("console line", "console", Some(33_000)),
    ("the same, titled", "console-title", Some(50_000)),
    ("menu", "menu", None),
    ("wrapped paragraph", "paragraph", None),
    ("bar chart", "bars", None),
    ("filled circles", "bubbles", None),
    ("wireframe", "wireframe", None),
    ("with_console line", "unpacked", None),
    ("with_console line, titled", "unpacked-title", None),
];

/// The bytes of whole programs, likewise.
const PROGRAMS: [(&str, (&str, &str), u32); 7] = [
    ("flash: the thermostat", ("thermostat", "flash"), 11_200),
    ("flash: a console", ("console", "flash"), 11_200),
    ("flash: three pages", ("product", "flash"), 19_500),
    ("stack: with_rotation", ("rotation", "stack"), 1_800),
    ("stack: with_shadow", ("shadow", "stack"), 3_000),
    ("stack: with_rotation and with_shadow", ("both", "stack"), 3_000),
    ("stack: a console with all other options", ("options", "stack"), 1_900),
];

/// At 48 MHz, and on I2C at 400 kHz.
const INSTRUCTIONS_PER_MS: f64 = 30_000.0;
const BYTES_PER_MS: f64 = 44.4;

struct Figures(HashMap<(String, String), u32>);

impl Figures {
    fn get(&self, subject: &str, figure: &str) -> Option<u32> {
        self.0.get(&(subject.into(), figure.into())).copied()
    }

    fn cell(&self, subject: &str, figure: &str) -> String {
        cell(self.get(subject, figure))
    }

    /// How many times more the peer takes.
    fn ratio(&self, ours: (&str, &str), peer: (&str, &str)) -> Option<f64> {
        Some(f64::from(self.get(peer.0, peer.1)?) / f64::from(self.get(ours.0, ours.1)?))
    }
}

fn cell(figure: Option<u32>) -> String {
    figure.map(|figure| figure.to_string()).unwrap_or_default()
}

fn ratio_cell(ratio: Option<f64>) -> String {
    ratio.map(|ratio| format!("{ratio:.2}")).unwrap_or_default()
}

fn instructions(figures: &Figures, missed: &mut Vec<String>) -> [Table; 2] {
    let mut upright = Table::new(&["Instructions", "Floor", "ssd1306", "ssd13xx", "Ratio", "Target"], &[3]);
    let headings =
        ["Instructions, others", "ssd1306 turned", "ssd13xx turned", "Ratio", "SSD1327", "SSD1327 turned"];
    let mut others = Table::new(&headings, &[2, 4, 5]);
    for (label, ours, peers, target) in WORK {
        let ratio = figures.ratio(("mono", ours), ("peer", peers));
        if let Some(target) = target.filter(|&target| ratio.is_none_or(|ratio| ratio < target)) {
            missed.push(format!("{label} has a ratio of {}, and its target is {target}", ratio_cell(ratio)));
        }
        if ratio.is_some() {
            upright.push([
                label.into(),
                figures.cell("floor", ours),
                figures.cell("peer", peers),
                figures.cell("mono", ours),
                ratio_cell(ratio),
                target.map(|target| target.to_string()).unwrap_or_default(),
            ]);
        }
        others.push([
            label.into(),
            figures.cell("peer-turned", peers),
            figures.cell("mono-turned", ours),
            ratio_cell(figures.ratio(("mono-turned", ours), ("peer-turned", peers))),
            figures.cell("gray", ours),
            figures.cell("gray-turned", ours),
        ]);
    }
    [upright, others]
}

/// Notes a figure that is missing or past its target, and gives the target's cell.
fn hold_to(target: Option<u32>, label: &str, figure: Option<u32>, missed: &mut Vec<String>) -> String {
    if let Some(target) = target.filter(|&target| figure.is_none_or(|figure| figure > target)) {
        missed.push(format!("{label} takes {}, and its target is {target}", cell(figure)));
    }
    cell(target)
}

fn screens(title: &str, scenes: &[Scene], figures: &Figures, missed: &mut Vec<String>) -> Table {
    let headings = [title, "Bus, ms", "Processor, ms", "Instructions", "Default profile", "Target"];
    let mut table = Table::new(&headings, &[1, 3]);
    for &(label, figure, target) in scenes {
        let mean = |subject| figures.get(subject, figure).map(|sum| sum / FRAMES as u32);
        let ms = |subject, per_ms| format!("{:.1}", mean(subject).map_or(f64::NAN, f64::from) / per_ms);
        table.push([
            label.into(),
            ms("wire", BYTES_PER_MS),
            ms("screen", INSTRUCTIONS_PER_MS),
            cell(mean("screen")),
            cell(mean("untuned-screen")),
            hold_to(target, label, mean("screen"), missed),
        ]);
    }
    table
}

fn programs(figures: &Figures, missed: &mut Vec<String>) -> Table {
    let mut table = Table::new(&["Bytes of a program", "ssd13xx", "Default profile", "Target"], &[1]);
    for (label, (subject, figure), target) in PROGRAMS {
        table.push([
            label.into(),
            figures.cell(subject, figure),
            figures.cell(&format!("untuned-{subject}"), figure),
            hold_to(Some(target), label, figures.get(subject, figure), missed),
        ]);
    }
    table
}

fn beside_c(figures: &Figures, missed: &mut Vec<String>) -> Table {
    let mut table = Table::new(&["Text and whole frames", "ssd13xx", "Target"], &[1]);
    for (label, (subject, figure), target) in BESIDE_C {
        let target = hold_to(target, label, figures.get(subject, figure), missed);
        table.push([label.into(), figures.cell(subject, figure), target]);
    }
    table
}

fn memory(figures: &Figures, missed: &mut Vec<String>) -> Table {
    let ram = |pixels: u32, copies: u32| Some(pixels * copies + pixels / 20 + 32);
    let flash = figures.get("peer", "flash").unwrap_or(0).saturating_sub(1);
    let rows = [
        ("flash: init, a pixel, flush", "flash", [Some(flash), None]),
        ("RAM: the display", "ram", [ram(1024, 1), ram(6144, 1)]),
        ("RAM: with the shadow", "ram-shadow", [ram(1024, 2), ram(6144, 2)]),
        ("RAM: in strips", "ram-strips", [Some(200), Some(600)]),
        ("peak stack, display on it", "stack", [None, None]),
        ("peak stack, frame lent", "stack-lent", [None, None]),
        ("future of flush", "future-flush", [Some(400), Some(400)]),
        ("largest future", "future-largest", [Some(400), Some(400)]),
    ];
    let mut table =
        Table::new(&["Bytes", "ssd1306", "ssd13xx", "Ratio", "Target", "SSD1327", "Its target"], &[2, 5]);
    for (label, figure, limits) in rows {
        for (subject, limit) in ["mono", "gray"].into_iter().zip(limits) {
            if let Some(limit) =
                limit.filter(|&limit| figures.get(subject, figure).is_none_or(|bytes| bytes > limit))
            {
                let bytes = figures.cell(subject, figure);
                missed.push(format!("{label} ({subject}) takes {bytes} bytes, and its target is {limit}"));
            }
        }
        let [mono_limit, gray_limit] =
            limits.map(|limit| limit.map(|limit| limit.to_string()).unwrap_or_default());
        table.push([
            label.into(),
            figures.cell("peer", figure),
            figures.cell("mono", figure),
            ratio_cell(figures.ratio(("mono", figure), ("peer", figure))),
            mono_limit,
            figures.cell("gray", figure),
            gray_limit,
        ]);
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
    let tolerance = if RECORDED.contains(compiler.as_str()) { 1.0 } else { 25.0 };
    let (mut missed, mut regressions) = (Vec::new(), Vec::new());
    println!("thumbv6m-none-eabi, {compiler}. Ratio: how many times more the ssd1306 crate takes.");
    let [upright, others] = instructions(&figures, &mut missed);
    for table in [
        screens("One frame", &SCREENS, &figures, &mut missed),
        screens("Other frames", &OTHER_SCREENS, &figures, &mut missed),
        programs(&figures, &mut missed),
        beside_c(&figures, &mut missed),
        upright,
        others,
        memory(&figures, &mut missed),
    ] {
        print!("\n{table}");
        regressions.extend(table.regressions(tolerance));
    }
    println!("\nThe firmware sends the same bytes as the host build (hash {hash:08x}).");

    missed.extend(regressions);
    match (missed.is_empty(), arguments.iter().any(|argument| argument == "--check")) {
        (true, _) => println!("No target is missed, and no figure is worse than recorded."),
        (false, false) => println!("Missed: {}", missed.join("; ")),
        (false, true) => {
            println!("FAILED: {}", missed.join("; "));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
