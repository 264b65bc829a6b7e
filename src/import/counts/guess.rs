//! Telling a list's layout from its first lines.

use std::borrow::Cow;

use stemleaf_store::raw::Shown;

use super::layout::{ColumnOrder, RowLayout, Separator};
use super::number::{is_numeric, may_be_cut, may_be_fraction, whole};
use crate::Error;
use crate::import::heading::{COUNT_NAMES, MAX_HEADING, NumberedLine, WORD_NAMES, column};

/// Of two that fit alike the earlier wins, so `the 1,234` is not the word `the 1`.
const SEPARATORS: [Separator; 4] = [
    Separator::Tabs,
    Separator::Semicolons,
    Separator::Spaces,
    Separator::Commas,
];

pub struct LayoutGuess {
    pub layout: RowLayout,
    /// How many lines come before the rows.
    pub heading_lines: usize,
    /// Whether the last of those names the word and the count.
    pub has_header: bool,
    fitting_rows: usize,
}

/// The layout that fits most of `lines`, or the line that leaves it in doubt.
pub fn guess(lines: &[NumberedLine]) -> Result<LayoutGuess, (u64, Error)> {
    let mut best = fit(lines, Separator::Tabs, None);
    for separator in SEPARATORS {
        // `None` is the order that a header gives.
        let mut orders = vec![None];
        if is_ranked(lines, separator) {
            orders.push(Some(ColumnOrder::RANK_FIRST));
        }
        orders.extend([
            Some(ColumnOrder::WORD_FIRST),
            Some(ColumnOrder::COUNT_FIRST),
        ]);
        for order in orders {
            let other = fit(lines, separator, order);
            // A title that ends in a year fits as a row, which must not outweigh a header.
            let allowance = if best.has_header {
                best.heading_lines
            } else {
                0
            };
            let is_only_sign = other.has_header && !best.has_header && best.fitting_rows == 0;
            if other.fitting_rows > best.fitting_rows + allowance || is_only_sign {
                best = other;
            }
        }
    }
    if best.fitting_rows == 0 && !best.has_header {
        // The first row then fails, in the words of the separator that it seems to have.
        let last = lines.last().map_or("", |(_, text)| text);
        let seen = ['\t', ';', ' ', ','].iter().position(|&c| last.contains(c));
        let mut layout = RowLayout::new(SEPARATORS[seen.unwrap_or(0)], ColumnOrder::WORD_FIRST);
        // Above a row with a faulty number, a line without any is a heading.
        best.heading_lines = first_row(lines, &mut layout).unwrap_or(0);
        return Ok(LayoutGuess { layout, ..best });
    }
    check_unambiguous(
        &lines[best.heading_lines..],
        &mut best.layout,
        best.has_header,
    )?;
    Ok(best)
}

/// How well an order fits; without one, that of a header.
fn fit(lines: &[NumberedLine], separator: Separator, order: Option<ColumnOrder>) -> LayoutGuess {
    let mut layout = RowLayout::new(separator, order.unwrap_or(ColumnOrder::WORD_FIRST));
    let heading_lines = match order {
        Some(_) => first_row(lines, &mut layout),
        None => take_header(lines, &mut layout),
    };
    // In `word, 12` the comma is no part of the word.
    let is_sound = |word: &str| separator != Separator::Spaces || !word.ends_with([',', ';']);
    let rows = lines[heading_lines.unwrap_or(lines.len())..].iter();
    let fitting_rows =
        rows.filter(|(_, text)| layout.row(text).is_ok_and(|row| is_sound(&row.word)));
    LayoutGuess {
        fitting_rows: fitting_rows.count(),
        heading_lines: heading_lines.unwrap_or(0),
        has_header: order.is_none() && heading_lines.is_some(),
        layout,
    }
}

/// The index of the first line that looks like a row. One with a faulty number is still no title.
fn first_row(lines: &[NumberedLine], layout: &mut RowLayout) -> Option<usize> {
    let count = layout.order.count;
    lines.iter().take(MAX_HEADING).position(|(_, text)| {
        let cells = layout.cells(text).unwrap_or_default();
        cells.len() > count.max(1) && is_numeric(&cells[count])
    })
}

/// Gives `layout` the order that a header names, and returns the index of the line after that.
fn take_header(lines: &[NumberedLine], layout: &mut RowLayout) -> Option<usize> {
    for (index, (_, text)) in lines.iter().take(MAX_HEADING).enumerate() {
        if let Some(order) = header(layout, text) {
            layout.order = order;
            return Some(index + 1);
        }
    }
    None
}

fn header(layout: &mut RowLayout, line: &str) -> Option<ColumnOrder> {
    let cells = layout.cells(line).ok()?;
    let word = column(&cells, WORD_NAMES)?;
    let count = column(&cells, COUNT_NAMES)?;
    // jieba's `word 3 n` is a row.
    let has_number = cells.iter().any(|cell| is_numeric(cell));
    (!has_number).then_some(ColumnOrder { word, count })
}

/// Whether the rows are numbered one by one.
fn is_ranked(lines: &[NumberedLine], separator: Separator) -> bool {
    let mut layout = RowLayout::new(separator, ColumnOrder::RANK_FIRST);
    let ranks: Vec<_> = lines
        .iter()
        .filter_map(|(_, text)| whole(layout.cells(text).ok()?.first()?))
        .collect();
    let steps = ranks
        .windows(2)
        .filter(|w| w[0].checked_add(1) == Some(w[1]));
    ranks.len() > 1 && 2 * steps.count() >= ranks.len()
}

/// Refuses a row that reads in two ways, if the others do not settle it.
fn check_unambiguous(
    lines: &[NumberedLine],
    layout: &mut RowLayout,
    has_header: bool,
) -> Result<(), (u64, Error)> {
    let separator = layout.separator;
    let ColumnOrder { word, count } = layout.order;
    let (lines, rows): (Vec<_>, Vec<_>) = lines
        .iter()
        .filter_map(|line @ (_, text)| Some((line, layout.cells(text).ok()?)))
        .filter(|(_, cells)| cells.len() > word.max(count))
        .unzip();
    if rows.is_empty() {
        return Ok(());
    }
    let refuse = |row: usize, cause: &str| {
        let (number, text) = lines[row];
        let message = format!("{} {cause}", Shown(text.as_bytes()));
        Err((*number, Error::invalid(message)))
    };
    // Where a comma is the decimal point, spreadsheets put semicolons between cells.
    let is_point = |point| rows.iter().all(|row| may_be_fraction(&row[count], point));
    if is_point('.') || separator == Separator::Semicolons && is_point(',') {
        let cause = "may have a fraction or a count in thousands; write counts as plain digits";
        return refuse(0, cause);
    }
    if let Some(row) = first_cut_count(&rows, layout) {
        let cause = "may have one count in thousands or two numbers; put tabs between the columns";
        return refuse(row, cause);
    }
    let has_two_numbers =
        |word: &str| word.contains(' ') && word.split(' ').any(|part| whole(part).is_some());
    if separator == Separator::Spaces
        && rows.len() > 2
        && rows.iter().all(|row| has_two_numbers(&row[word]))
    {
        let cause = "has two numbers, as every row does, and either may be the count; \
            put tabs between the columns, under a header that names `word` and `count`";
        return refuse(0, cause);
    }
    let ends_in_number = |row: &Vec<Cow<str>>| row[2..].iter().any(|cell| whole(cell).is_some());
    if !has_header && count == 0 && rows.iter().all(ends_in_number) {
        let cause = "has a number on each side of the word, and either may be the count; \
            add a header that names the columns `word` and `count`";
        return refuse(0, cause);
    }
    Ok(())
}

/// The first row whose count the separator may have cut at its thousands, as in `the,1,234`.
fn first_cut_count(rows: &[Vec<Cow<str>>], layout: &RowLayout) -> Option<usize> {
    let ColumnOrder { word, count } = layout.order;
    // A longer count shows that this list does not part its thousands so.
    if rows.iter().any(|row| row[count].len() > 3) {
        return None;
    }
    let is_ragged = rows.iter().any(|row| row.len() != rows[0].len());
    rows.iter().position(|row| match layout.separator {
        Separator::Commas if is_ragged => {
            let next = row.get(count + 1);
            next.is_some_and(|next| may_be_cut(&row[count], next))
        }
        Separator::Spaces => {
            let (_, last_part) = row[word].rsplit_once(' ').unwrap_or_default();
            may_be_cut(last_part, &row[count])
        }
        _ => false,
    })
}
