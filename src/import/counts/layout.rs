//! Where the word and the count stand in a row.

use std::borrow::Cow;

use stemleaf_store::raw::Shown;

use super::number::{is_numeric, whole};
use crate::import::cells::{MAX_CELLS, Splitter, check_width, unquoted};
use crate::import::lines::trim;
use crate::{Error, Result};

/// How the cells of a row are parted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Tabs,
    Semicolons,
    /// Words may hold spaces too, so the count is found by its digits.
    Spaces,
    Commas,
}

/// The columns of the word and of the count. Those after both are features.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ColumnOrder {
    pub word: usize,
    pub count: usize,
}

impl ColumnOrder {
    pub const WORD_FIRST: Self = Self { word: 0, count: 1 };
    pub const COUNT_FIRST: Self = Self { word: 1, count: 0 };
    pub const RANK_FIRST: Self = Self { word: 1, count: 2 };
}

pub struct CountRow<'a> {
    pub word: Cow<'a, str>,
    pub count: u64,
    pub features: String,
}

pub struct RowLayout {
    pub separator: Separator,
    pub order: ColumnOrder,
    splitter: Option<Splitter>,
}

impl RowLayout {
    pub fn new(separator: Separator, order: ColumnOrder) -> Self {
        let splitter = match separator {
            Separator::Tabs => Some(Splitter::Tabs),
            Separator::Semicolons => Some(Splitter::csv(b';')),
            Separator::Commas => Some(Splitter::csv(b',')),
            Separator::Spaces => None,
        };
        Self {
            separator,
            order,
            splitter,
        }
    }

    /// The cells of `line`, with a word of several as one.
    pub fn cells<'a>(&mut self, line: &'a str) -> Result<Vec<Cow<'a, str>>> {
        if let Some(splitter) = &mut self.splitter {
            return splitter.split(line);
        }
        let cells = trim(line).split_ascii_whitespace().take(MAX_CELLS + 1);
        let mut cells: Vec<_> = cells.map(Cow::from).collect();
        check_width(cells.len())?;
        let ColumnOrder { word, count } = self.order;
        // A word reaches up to the last number or, if it follows its count, to the line's end.
        let word_end = if word < count {
            cells.iter().rposition(|cell| whole(cell).is_some())
        } else {
            Some(cells.len())
        };
        if let Some(end) = word_end.filter(|&end| end > count.max(word + 1)) {
            // Columns between the word and the count are no part of the word.
            let end = end - count.saturating_sub(word + 1);
            let phrase = cells[word..end].join(" ");
            cells.splice(word..end, [phrase.into()]);
        }
        if let Some(word) = cells.get_mut(word).filter(|word| word.starts_with('"')) {
            *word = unquoted(word).into_owned().into();
        }
        Ok(cells)
    }

    pub fn row<'a>(&mut self, line: &'a str) -> Result<CountRow<'a>> {
        let mut cells = self.cells(line)?;
        let order = self.order;
        let cell = |at: usize| cells.get(at).map_or("", |cell| &**cell);
        let count = match (cell(order.word), whole(cell(order.count))) {
            ("", Some(count)) => {
                return Err(Error::invalid(format!(
                    "the row has the count {count} but no word in column {}; \
                     fill it in or remove the row",
                    order.word + 1
                )));
            }
            (_, None) => return Err(self.fault(line, cell(order.count))),
            (_, Some(count)) => count,
        };
        // Both cells exist: a missing one reads as empty, and has been refused.
        let features = cells[order.word.max(order.count) + 1..].join(",");
        Ok(CountRow {
            word: cells.swap_remove(order.word),
            count,
            features,
        })
    }

    fn fault(&self, line: &str, count: &str) -> Error {
        if is_numeric(count) && whole(count).is_none() {
            return Error::invalid(format!(
                "the count {} is not a whole number from 0 to 2^64 - 1; \
                 scale and round the counts, and write out all their digits",
                Shown(count.as_bytes())
            ));
        }
        if self.separator != Separator::Spaces
            && self.order.word < self.order.count
            && !count.is_empty()
        {
            return Error::invalid(format!(
                "{} stands where the count should; write it in the digits 0 to 9, or remove the row",
                Shown(count.as_bytes())
            ));
        }
        let columns = if self.order.word < self.order.count {
            "a word and its count"
        } else {
            "a count and its word"
        };
        let separator = self.splitter.as_ref().map_or("spaces", Splitter::name);
        Error::invalid(format!(
            "{} is not {columns} with {separator} between the columns; mend or remove the line",
            Shown(line.as_bytes())
        ))
    }
}
