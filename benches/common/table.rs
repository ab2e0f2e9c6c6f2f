//! The benchmarks' tables, and their comparison with the recorded ones.

use std::fmt;

/// The figures that users choose by, and those that only CI compares. A worse run is a regression.
pub const RECORDED: &str = concat!(include_str!("../../docs/performance.md"), include_str!("../recorded.md"));

/// The titles of the recorded tables that the benchmark `wire` measures. `cortex-m` must measure all others.
const ON_THE_WIRE: [&str; 6] = [
    "SSD1306, I2C 400 kHz",
    "SSD1306, SPI 10 MHz",
    "SSD1327, I2C 400 kHz",
    "SSD1327, SPI 6.25 MHz",
    "Time to wake, ms",
    "`poll(now, 32)`, ms",
];
const BY_HAND: [&str; 1] = ["Shape in embedded-graphics"];

/// A recorded table may have these columns although the benchmark does not run them.
const RIVALS: [&str; 5] = ["Adafruit", "lexus2k", "OneBitDisplay", "ssd1306", "u8g2"];

pub struct Table {
    /// The first heading names the table in the recorded figures.
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    /// The columns that hold this crate's own costs.
    guarded: &'static [usize],
}

impl Table {
    pub fn new(headings: &[&str], guarded: &'static [usize]) -> Self {
        Self { headings: headings.iter().map(ToString::to_string).collect(), rows: Vec::new(), guarded }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = String>) {
        self.rows.push(row.into_iter().collect());
    }

    /// The costs that exceed the recorded ones by more than `percent` or have no record, and the recorded figures that
    /// are no longer measured.
    pub fn regressions(&self, percent: f64) -> Vec<String> {
        let mut found = Vec::new();
        for row in &self.rows {
            for &column in self.guarded {
                let heading = &self.headings[column];
                let place = self.place(&row[0], heading);
                match (number(&row[column]), self.recorded(&row[0], heading)) {
                    (Some(now), Some(then)) if now > then * (1.0 + percent / 100.0) => {
                        found.push(format!("{place} rose from {then} to {now}"));
                    }
                    (Some(_), None) => found.push(format!("{place} is not recorded")),
                    _ => {}
                }
            }
        }
        for Figure { label, heading, .. } in self.figures() {
            if self.measured(label, heading).is_none() && !self.is_measured_apart(heading) {
                found.push(format!("{} is no longer measured", self.place(label, heading)));
            }
        }
        found
    }

    /// Where the column `ours` does not beat a rival's, other than in the rows that the manual concedes to it. A rival
    /// that is not run here counts with its recorded figure.
    pub fn lost_leads(&self, ours: &str, rival: &str, conceded: &[&str]) -> Vec<String> {
        let mut found = Vec::new();
        let mut has_compared = false;
        for label in self.rows.iter().map(|row| row[0].as_str()).filter(|label| !conceded.contains(label)) {
            let Some(theirs) = self.measured(label, rival).or(self.recorded(label, rival)) else { continue };
            has_compared = true;
            if self.measured(label, ours).is_none_or(|ours| ours >= theirs) {
                found.push(format!("{} has lost its lead over {rival}", self.place(label, ours)));
            }
        }
        if !has_compared {
            found.push(format!("{} has no figure of {rival}", self.title()));
        }
        found
    }

    fn title(&self) -> &str {
        &self.headings[0]
    }

    fn place(&self, label: &str, heading: &str) -> String {
        format!("{} / {label} / {heading}", self.title())
    }

    fn measured(&self, label: &str, heading: &str) -> Option<f64> {
        let column = self.headings.iter().position(|name| name == heading)?;
        number(&self.rows.iter().find(|row| row[0] == label)?[column])
    }

    fn is_measured_apart(&self, heading: &str) -> bool {
        RIVALS.contains(&heading) && !self.headings.iter().any(|name| name == heading)
    }

    fn figures(&self) -> impl Iterator<Item = Figure> {
        recorded_figures().filter(|figure| figure.title == self.title())
    }

    fn recorded(&self, label: &str, heading: &str) -> Option<f64> {
        self.figures()
            .find(|figure| figure.label == label && figure.heading == heading)
            .map(|figure| figure.value)
    }
}

/// The recorded tables that belong to this benchmark, and that it did not measure.
pub fn missing_tables(measured: &[Table], is_the_wire_benchmark: bool) -> Vec<String> {
    let is_ours =
        |title: &&str| ON_THE_WIRE.contains(title) == is_the_wire_benchmark && !BY_HAND.contains(title);
    let mut titles = Vec::from_iter(recorded_figures().map(|figure| figure.title).filter(is_ours));
    titles.dedup();
    titles.retain(|title| !measured.iter().any(|table| table.title() == *title));
    titles.iter().map(|title| format!("the table {title} is no longer measured")).collect()
}

struct Figure {
    title: &'static str,
    label: &'static str,
    heading: &'static str,
    value: f64,
}

/// A table may stand in two parts, with the same title.
fn recorded_figures() -> impl Iterator<Item = Figure> {
    let cells = |line: &'static str| Vec::from_iter(line.trim().trim_matches('|').split('|').map(str::trim));
    RECORDED.split("\n\n").filter(|paragraph| paragraph.starts_with('|')).flat_map(move |table| {
        let rows = Vec::from_iter(table.lines().map(cells));
        let mut figures = Vec::new();
        for row in &rows[1..] {
            for (&heading, cell) in rows[0].iter().zip(row).skip(1) {
                figures.extend(number(cell).map(|value| Figure {
                    title: rows[0][0],
                    label: row[0],
                    heading,
                    value,
                }));
            }
        }
        figures
    })
}

/// The number that a cell starts with.
fn number(cell: &str) -> Option<f64> {
    cell.split(' ').next()?.replace(',', "").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Markdown, with the columns lined up.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || [&self.headings].into_iter().chain(&self.rows);
        let widths: Vec<usize> = (0..self.headings.len())
            .map(|column| lines().map(|row| row[column].len()).max().unwrap_or(0))
            .collect();
        for (index, row) in lines().enumerate() {
            write!(f, "| {:1$} |", row[0], widths[0])?;
            row.iter().zip(&widths).skip(1).try_for_each(|(cell, &width)| write!(f, " {cell:>width$} |"))?;
            if index == 0 {
                write!(f, "\n|{}|", "-".repeat(widths[0] + 2))?;
                widths[1..].iter().try_for_each(|width| write!(f, "{}:|", "-".repeat(width + 1)))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
