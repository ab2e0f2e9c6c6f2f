//! The benchmarks' tables, and their comparison with the recorded ones.

use std::fmt;

/// The figures that users choose by, and those that only CI compares. A worse run is a regression.
pub const RECORDED: &str = concat!(include_str!("../../docs/performance.md"), include_str!("../recorded.md"));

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

    /// The costs that exceed the recorded ones by more than `percent`, or have no record.
    pub fn regressions(&self, percent: f64) -> Vec<String> {
        let mut found = Vec::new();
        for row in &self.rows {
            for &column in self.guarded {
                let Some(now) = number(&row[column]) else { continue };
                let place = format!("{} / {} / {}", self.headings[0], row[0], self.headings[column]);
                match self.recorded(&row[0], &self.headings[column]) {
                    Some(then) if now <= then * (1.0 + percent / 100.0) => {}
                    Some(then) => found.push(format!("{place} rose from {then} to {now}")),
                    None => found.push(format!("{place} is not recorded")),
                }
            }
        }
        found
    }

    /// Where the column `ours` does not beat a rival's, other than in the rows that the manual concedes to it. A rival
    /// that is not run here counts with its recorded figure.
    pub fn lost_leads(&self, ours: &str, rival: &str, conceded: &[&str]) -> Vec<String> {
        let measured =
            |row: &[String], heading| number(&row[self.headings.iter().position(|name| name == heading)?]);
        let mut found = Vec::new();
        for row in self.rows.iter().filter(|row| !conceded.contains(&row[0].as_str())) {
            let Some(theirs) = measured(row, rival).or(self.recorded(&row[0], rival)) else { continue };
            if measured(row, ours).is_none_or(|ours| ours >= theirs) {
                found.push(format!(
                    "{} / {} / {ours} has lost its lead over {rival}",
                    self.headings[0], row[0]
                ));
            }
        }
        found
    }

    /// The recorded table may have other columns, such as figures that were measured apart, and may stand in two parts.
    fn recorded(&self, label: &str, heading: &str) -> Option<f64> {
        RECORDED.split("\n\n").find_map(|paragraph| {
            let mut rows = paragraph
                .lines()
                .map(|line| Vec::from_iter(line.trim().trim_matches('|').split('|').map(str::trim)));
            let headings = rows.next()?;
            let column = headings.iter().position(|name| *name == heading)?;
            let row = rows.find(|row| headings[0] == self.headings[0] && row[0] == label)?;
            number(row.get(column)?)
        })
    }
}

/// The number that a cell starts with.
fn number(cell: &str) -> Option<f64> {
    cell.split(' ').next()?.replace(',', "").parse().ok()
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
