//! The results: a table, then a line `ratio DATA WORKLOAD PEER VALUE` for each comparison of times.

use std::fmt;

use super::OURS;

/// What a row's figures count.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Nanos,
    Bytes,
    Count,
}

impl Unit {
    /// The value to three digits or so, in the multiple of the unit that suits it.
    pub fn show(self, mut value: f64) -> String {
        let (step, names): (f64, &[&str]) = match self {
            Self::Nanos => (1000.0, &[" ns", " µs", " ms", " s"]),
            Self::Bytes => (1024.0, &[" B", " KiB", " MiB", " GiB"]),
            Self::Count => (1.0, &[""]),
        };
        let mut multiple = 0;
        while value >= step && multiple + 1 < names.len() {
            value /= step;
            multiple += 1;
        }
        let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
        format!("{value:.decimals$}{}", names[multiple])
    }
}

/// One figure, for each contestant.
pub struct Row {
    pub data: &'static str,
    pub workload: &'static str,
    /// What was measured, such as "time a query".
    pub figure: &'static str,
    pub unit: Unit,
    pub cells: Vec<(&'static str, f64)>,
}

impl Row {
    pub fn value(&self, contestant: &str) -> Option<f64> {
        let cell = self.cells.iter().find(|(name, _)| *name == contestant);
        cell.map(|&(_, value)| value)
    }
}

#[derive(Default)]
pub struct Report {
    notes: Vec<String>,
    rows: Vec<Row>,
}

impl Report {
    /// Adds a line above the table.
    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    /// Adds figures to a row, which is made if it is new.
    ///
    /// A row in [`Unit::Nanos`] with a cell for [`OURS`] gives the `ratio` lines, so a workload
    /// with peers should have only one.
    pub fn add(
        &mut self,
        (data, workload): (&'static str, &'static str),
        (figure, unit): (&'static str, Unit),
        cells: impl IntoIterator<Item = (&'static str, f64)>,
    ) {
        let same =
            |row: &&mut Row| (row.data, row.workload, row.figure) == (data, workload, figure);
        match self.rows.iter_mut().find(same) {
            Some(row) => row.cells.extend(cells),
            None => self.rows.push(Row {
                data,
                workload,
                figure,
                unit,
                cells: cells.into_iter().collect(),
            }),
        }
    }

    /// The first row of a workload, which is its main figure.
    pub fn row(&self, data: &str, workload: &str) -> Option<&Row> {
        self.rows
            .iter()
            .find(|row| (row.data, row.workload) == (data, workload))
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut contestants = Vec::new();
        for &(name, _) in self.rows.iter().flat_map(|row| &row.cells) {
            if !contestants.contains(&name) {
                contestants.push(name);
            }
        }
        let labels = ["data", "workload", "figure"];
        let heading = labels
            .iter()
            .chain(&contestants)
            .map(|name| name.to_string());
        let mut lines: Vec<Vec<String>> = vec![heading.collect()];
        for row in &self.rows {
            let show = |name: &&str| {
                row.value(name)
                    .map_or("-".into(), |value| row.unit.show(value))
            };
            let start = [row.data, row.workload, row.figure].map(String::from);
            lines.push(
                start
                    .into_iter()
                    .chain(contestants.iter().map(show))
                    .collect(),
            );
        }
        for line in &lines {
            for (column, cell) in line.iter().enumerate() {
                let widths = lines.iter().map(|line| line[column].chars().count());
                let width = widths.max().unwrap_or(0) + 2;
                if column < labels.len() {
                    write!(f, "{cell:<width$}")?;
                } else {
                    write!(f, "{cell:>width$}")?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }

    fn write_ratios(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.rows.iter().filter(|row| row.unit == Unit::Nanos) {
            let Some(ours) = row.value(OURS) else {
                continue;
            };
            for (peer, theirs) in row.cells.iter().filter(|(name, _)| *name != OURS) {
                let ratio = ours / theirs;
                // A ratio far below one keeps two digits, rather than reading as zero.
                let decimals = (1.0 - ratio.log10().floor()).clamp(3.0, 9.0) as usize;
                writeln!(
                    f,
                    "ratio {} {} {peer} {ratio:.decimals$}",
                    row.data, row.workload
                )?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.is_empty() {
            return Ok(());
        }
        writeln!(f, "CPU: {}", cpu_name())?;
        for note in &self.notes {
            writeln!(f, "{note}")?;
        }
        writeln!(f)?;
        self.write_table(f)?;
        writeln!(f)?;
        self.write_ratios(f)
    }
}

/// The processor's model where the system tells it, else its architecture.
pub fn cpu_name() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let line = info.lines().find(|line| line.starts_with("model name"));
    let model = line.and_then(|line| line.split_once(':'));
    model
        .map_or(std::env::consts::ARCH, |(_, name)| name.trim())
        .into()
}
