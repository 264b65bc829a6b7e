//! A report as an SVG grid of bar charts: a column for each data set, a band for each workload.

use std::fmt::Write;

use super::report::{Report, Row, cpu_name};
use super::{OURS, Result, data};

// The background is left clear, and these mid tones read on both white and near-black.
const INK: &str = "#737d89";
const OUR_COLOUR: &str = "#22964f";
const PEER_COLOUR: &str = "#9aa3ad";

const MARGIN: f64 = 8.0;
const LINE: f64 = 17.0;
const NAMES_WIDTH: f64 = 96.0;
const PANEL_WIDTH: f64 = 176.0;
/// The longest bar leaves room in its panel for its figure.
const BAR_WIDTH: f64 = PANEL_WIDTH - 76.0;

/// Draws the main figure of each `(workload, title)` in `bands`, for each of `lists`.
pub fn draw(report: &Report, lists: &[&str], bands: &[(&str, &str)]) -> Result<String> {
    let left = |column: usize| MARGIN + NAMES_WIDTH + PANEL_WIDTH * column as f64;
    let width = left(lists.len());
    let mut svg = Svg::default();
    let mut y = MARGIN + LINE;
    for (column, name) in lists.iter().enumerate() {
        svg.text(
            left(column),
            y,
            r#"font-size="14" font-weight="bold""#,
            data::language_of(name),
        )?;
    }
    for &(workload, title) in bands {
        svg.rect(MARGIN, y + 10.0, (width - 2.0 * MARGIN, 0.5), PEER_COLOUR)?;
        y += 1.7 * LINE;
        svg.text(MARGIN, y, r#"font-size="13" font-weight="bold""#, title)?;
        y += 3.0;
        let mut bars = 0;
        for (column, name) in lists.iter().enumerate() {
            let row = report.row(name, workload);
            let row = row.ok_or(format!("the chart needs the workload {workload} on {name}"))?;
            svg.panel(left(column), y, row, column == 0)?;
            bars = row.cells.len();
        }
        y += LINE * bars as f64;
    }
    y += 1.7 * LINE;
    let caption = format!(
        "Shorter is better. Each panel has its own scale. Medians on {}.",
        cpu_name()
    );
    svg.text(MARGIN, y, "", &caption)?;
    let height = (y + MARGIN).ceil();
    let body = svg.0;
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{INK}">
{body}</svg>
"#
    ))
}

#[derive(Default)]
struct Svg(String);

impl Svg {
    /// A bar for each contestant, on a linear scale from zero.
    fn panel(&mut self, x: f64, mut y: f64, row: &Row, with_names: bool) -> std::fmt::Result {
        let greatest = row
            .cells
            .iter()
            .map(|cell| cell.1)
            .fold(f64::MIN_POSITIVE, f64::max);
        for &(name, value) in &row.cells {
            y += LINE;
            let (colour, style) = match name {
                OURS => (
                    OUR_COLOUR,
                    format!(r#"fill="{OUR_COLOUR}" font-weight="bold""#),
                ),
                _ => (PEER_COLOUR, String::new()),
            };
            if with_names {
                self.text(x - 8.0, y, &format!(r#"text-anchor="end" {style}"#), name)?;
            }
            let length = (BAR_WIDTH * value / greatest).max(1.0);
            self.rect(x, y - 10.0, (length, 12.0), colour)?;
            self.text(x + length + 5.0, y, &style, &row.unit.show(value))?;
        }
        Ok(())
    }

    fn rect(
        &mut self,
        x: f64,
        y: f64,
        (width, height): (f64, f64),
        colour: &str,
    ) -> std::fmt::Result {
        writeln!(
            self.0,
            r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.1}" height="{height}" fill="{colour}"/>"#
        )
    }

    fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) -> std::fmt::Result {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        writeln!(
            self.0,
            r#"<text x="{x:.0}" y="{y:.0}" {attributes}>{text}</text>"#
        )
    }
}
