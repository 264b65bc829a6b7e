//! Where the word and the count stand in a row.

use std::borrow::Cow;

use super::number::{is_numeric, whole};
use crate::error::Shown;
use crate::import::cells::{MAX_CELLS, Splitter, check_width, unquoted};
use crate::import::lines::trim;
use crate::{Error, Result};

/// How the cells of a row are parted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Between {
    Tabs,
    Semicolons,
    /// Words may hold spaces too, so the count is found by its digits.
    Spaces,
    Commas,
}

/// The columns of the word and of the count. Those after both are features.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Order {
    pub word: usize,
    pub count: usize,
}

impl Order {
    pub const WORD_FIRST: Self = Self { word: 0, count: 1 };
    pub const COUNT_FIRST: Self = Self { word: 1, count: 0 };
    pub const RANK_FIRST: Self = Self { word: 1, count: 2 };
}

pub struct Row<'a> {
    pub word: Cow<'a, str>,
    pub count: u64,
    pub features: String,
}

pub struct Layout {
    pub between: Between,
    pub order: Order,
    splitter: Option<Splitter>,
}

impl Layout {
    pub fn new(between: Between, order: Order) -> Self {
        let splitter = match between {
            Between::Tabs => Some(Splitter::Tabs),
            Between::Semicolons => Some(Splitter::csv(b';')),
            Between::Commas => Some(Splitter::csv(b',')),
            Between::Spaces => None,
        };
        Self {
            between,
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
        let Order { word, count } = self.order;
        let word_end = match word < count {
            true => cells.iter().rposition(|cell| whole(cell).is_some()),
            false => Some(cells.len()),
        };
        if let Some(end) = word_end.filter(|&end| end > count.max(word + 1)) {
            let end = end - count.saturating_sub(word + 1);
            let phrase = cells[word..end].join(" ");
            cells.splice(word..end, [phrase.into()]);
        }
        if let Some(word) = cells.get_mut(word).filter(|word| word.starts_with('"')) {
            *word = unquoted(word).into_owned().into();
        }
        Ok(cells)
    }

    pub fn row<'a>(&mut self, line: &'a str) -> Result<Row<'a>> {
        let (mut cells, order) = (self.cells(line)?, self.order);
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
        let features = cells[order.word.max(order.count) + 1..].join(",");
        Ok(Row {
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
        if self.between != Between::Spaces
            && self.order.word < self.order.count
            && !count.is_empty()
        {
            return Error::invalid(format!(
                "{} stands where the count should; write it in the digits 0 to 9, or remove the row",
                Shown(count.as_bytes())
            ));
        }
        let columns = match self.order.word < self.order.count {
            true => "a word and its count",
            false => "a count and its word",
        };
        let between = self.splitter.as_ref().map_or("spaces", Splitter::name);
        Error::invalid(format!(
            "{} is not {columns} with {between} between the columns; mend or remove the line",
            Shown(line.as_bytes())
        ))
    }
}
