//! Which tables can be changed, and what their keys are.

use crate::counts::TOTAL;
use crate::dictionary::SEGMENT_WORDS;
use crate::error::Shown;
use crate::fuzzy::reversed::REVERSED;
use crate::morph::{GRAMMAR, STEMS};
use crate::{Counts, Dictionary, Error, Layout, Result, Table};

/// The names that the command gives to a list, alone and beside other sources.
const LISTS: [&str; 2] = ["main", crate::dictionary::LIST_TABLE];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    List,
    Counts,
    /// The stems of a morphology.
    Words,
}

/// The table called `name`, or the main one.
pub fn choose<'d>(dict: &'d Dictionary, name: Option<&str>) -> Result<(Table<'d>, Kind)> {
    let name = name.unwrap_or(dict.main_table().name());
    if let Some(found) = dict.table(name).zip(kind_of(dict, name)) {
        return Ok(found);
    }
    let names = dict.tables().map(|table| table.name());
    let others: Vec<_> = names.filter(|name| kind_of(dict, name).is_some()).collect();
    let remedy = match &others[..] {
        [] => "change its source and build it again".to_owned(),
        _ => format!("the tables to update are: {}", others.join(", ")),
    };
    let shown = Shown(name.as_bytes());
    Err(Error::invalid(match dict.table(name) {
        None => format!("no table is named {shown}; {remedy}"),
        Some(_) if name == SEGMENT_WORDS => "a MeCab dictionary cannot be updated; put the words \
            in a user dictionary for `segment --user`, or in its sources and build it again"
            .to_owned(),
        Some(_) => format!("table {shown} is compiled from other data; {remedy}"),
    }))
}

fn kind_of(dict: &Dictionary, name: &str) -> Option<Kind> {
    // Every importer but that of lists leaves a blob or patterns, so any other file is plain tables.
    let is_plain =
        dict.info().iter().all(|info| info.layout != Layout::Blob) && !dict.has_patterns();
    match name {
        STEMS if dict.blob(GRAMMAR).is_some() => Some(Kind::Words),
        Counts::TABLE if dict.blob(TOTAL).is_some() => Some(Kind::Counts),
        REVERSED if dict.reversed_table().is_some() => None,
        _ => (is_plain || LISTS.contains(&name)).then_some(Kind::List),
    }
}
