//! Telling a list's layout from its first lines.

use std::borrow::Cow;

use super::layout::{Between, Layout, Order};
use super::number::{is_numeric, may_be_cut, may_be_fraction, whole};
use crate::Error;
use crate::error::Shown;
use crate::import::heading::{COUNT_NAMES, Line, MAX_HEADING, WORD_NAMES, column};

/// Of two that fit alike the earlier wins, so `the 1,234` is not the word `the 1`.
const SEPARATORS: [Between; 4] = [
    Between::Tabs,
    Between::Semicolons,
    Between::Spaces,
    Between::Commas,
];

pub struct Guess {
    pub layout: Layout,
    /// How many lines come before the rows.
    pub heading: usize,
    /// Whether the last of those names the word and the count.
    pub has_header: bool,
    fitting: usize,
}

/// The layout that fits most of `lines`, or the line that leaves it in doubt.
pub fn guess(lines: &[Line]) -> Result<Guess, (u64, Error)> {
    let mut best = fit(lines, Between::Tabs, None);
    for between in SEPARATORS {
        let orders = [Order::WORD_FIRST, Order::COUNT_FIRST];
        let ranked = is_ranked(lines, between).then_some(Order::RANK_FIRST);
        for order in [None]
            .into_iter()
            .chain(ranked.into_iter().chain(orders).map(Some))
        {
            let other = fit(lines, between, order);
            // A title that ends in a year fits as a row, which must not outweigh a header.
            let allowance = if best.has_header { best.heading } else { 0 };
            let is_only_sign = other.has_header && !best.has_header && best.fitting == 0;
            if other.fitting > best.fitting + allowance || is_only_sign {
                best = other;
            }
        }
    }
    if best.fitting == 0 && !best.has_header {
        // The first row then fails, in the words of the separator that it seems to have.
        let last = lines.last().map_or("", |line| &line.1);
        let seen = ['\t', ';', ' ', ','].iter().position(|&c| last.contains(c));
        let mut layout = Layout::new(SEPARATORS[seen.unwrap_or(0)], Order::WORD_FIRST);
        // Above a row with a faulty number, a line without any is a heading.
        let top = &lines[..lines.len().min(MAX_HEADING)];
        let heading = top
            .iter()
            .position(|line| starts_rows(&mut layout, &line.1));
        best.heading = heading.unwrap_or(0);
        return Ok(Guess { layout, ..best });
    }
    doubt(&lines[best.heading..], &mut best.layout, best.has_header).map_or(Ok(best), Err)
}

/// How well an order fits; without one, that of a header.
fn fit(lines: &[Line], between: Between, order: Option<Order>) -> Guess {
    let top = &lines[..lines.len().min(MAX_HEADING)];
    let mut layout = Layout::new(between, order.unwrap_or(Order::WORD_FIRST));
    let mut heading = None;
    if order.is_some() {
        heading = top
            .iter()
            .position(|line| starts_rows(&mut layout, &line.1));
    } else if let Some((at, order)) =
        (top.iter().enumerate()).find_map(|(at, line)| Some((at, header(&mut layout, &line.1)?)))
    {
        (heading, layout.order) = (Some(at + 1), order);
    }
    // In `word, 12` the comma is no part of the word.
    let is_sound = |word: &str| between != Between::Spaces || !word.ends_with([',', ';']);
    let rows = lines[heading.unwrap_or(lines.len())..].iter();
    let fitting = rows.filter(|line| layout.row(&line.1).is_ok_and(|row| is_sound(&row.word)));
    Guess {
        fitting: fitting.count(),
        heading: heading.unwrap_or(0),
        has_header: order.is_none() && heading.is_some(),
        layout,
    }
}

/// A row with a faulty number is still no title.
fn starts_rows(layout: &mut Layout, line: &str) -> bool {
    let count = layout.order.count;
    (layout.cells(line)).is_ok_and(|cells| cells.len() > count.max(1) && is_numeric(&cells[count]))
}

fn header(layout: &mut Layout, line: &str) -> Option<Order> {
    let cells = layout.cells(line).ok()?;
    let (word, count) = (column(&cells, WORD_NAMES)?, column(&cells, COUNT_NAMES)?);
    // jieba's `word 3 n` is a row.
    let has_number = cells.iter().any(|cell| is_numeric(cell));
    (!has_number).then_some(Order { word, count })
}

/// Whether the rows are numbered one by one.
fn is_ranked(lines: &[Line], between: Between) -> bool {
    let mut layout = Layout::new(between, Order::RANK_FIRST);
    let ranks: Vec<_> = (lines.iter())
        .filter_map(|line| whole(layout.cells(&line.1).ok()?.first()?))
        .collect();
    let steps = ranks
        .windows(2)
        .filter(|w| w[0].checked_add(1) == Some(w[1]));
    ranks.len() > 1 && 2 * steps.count() >= ranks.len()
}

/// A row that reads in two ways, if the others do not settle it.
fn doubt(lines: &[Line], layout: &mut Layout, has_header: bool) -> Option<(u64, Error)> {
    let (between, Order { word, count }) = (layout.between, layout.order);
    let rows: Vec<_> = (lines.iter())
        .filter_map(|line| Some((line, layout.cells(&line.1).ok()?)))
        .filter(|(_, cells)| cells.len() > word.max(count))
        .collect();
    let fault = |line: &Line, cause: &str| {
        let message = format!("{} {cause}", Shown(line.1.as_bytes()));
        Some((line.0, Error::invalid(message)))
    };
    let (first, width) = rows.first().map(|(line, cells)| (*line, cells.len()))?;
    let point = if between == Between::Semicolons {
        ",."
    } else {
        "."
    };
    let is_point = |point| rows.iter().all(|row| may_be_fraction(&row.1[count], point));
    if point.chars().any(is_point) {
        let cause = "may have a fraction or a count in thousands; write counts as plain digits";
        return fault(first, cause);
    }
    let are_small = rows.iter().all(|(_, cells)| cells[count].len() <= 3);
    let is_ragged = rows.iter().any(|(_, cells)| cells.len() != width);
    let last_part = |word: &str| word.rsplit_once(' ').map_or("", |parts| parts.1).to_owned();
    let cut = rows.iter().find(|(_, cells)| match between {
        Between::Commas if is_ragged => {
            (cells.get(count + 1)).is_some_and(|next| may_be_cut(&cells[count], next))
        }
        Between::Spaces => may_be_cut(&last_part(&cells[word]), &cells[count]),
        _ => false,
    });
    if let Some((line, _)) = cut.filter(|_| are_small) {
        let cause = "may have one count in thousands or two numbers; put tabs between the columns";
        return fault(line, cause);
    }
    let has_two_numbers =
        |word: &str| word.contains(' ') && word.split(' ').any(|part| whole(part).is_some());
    if between == Between::Spaces
        && rows.len() > 2
        && rows.iter().all(|row| has_two_numbers(&row.1[word]))
    {
        let cause = "has two numbers, as every row does, and either may be the count; \
            put tabs between the columns, under a header that names `word` and `count`";
        return fault(first, cause);
    }
    let ends_in_number = |cells: &[_]| {
        cells[2..]
            .iter()
            .any(|cell: &Cow<str>| whole(cell).is_some())
    };
    if !has_header && count == 0 && rows.iter().all(|row| ends_in_number(&row.1)) {
        let cause = "has a number on each side of the word, and either may be the count; \
            add a header that names the columns `word` and `count`";
        return fault(first, cause);
    }
    None
}
