//! Which tables can be changed, and what their keys are.

use stemleaf_store::raw::{REVERSED, Shown};

use crate::kind::{Kind, LIST, MECAB_WORDS};
use crate::morph::STEMS;
use crate::{Counts, Dictionary, Error, Result, Table, Term};

/// The names that the command gives to a list, alone and beside other sources.
const LISTS: [&str; 2] = ["main", LIST];

/// What the keys of a table are, which decides how a change is applied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    List,
    Counts,
    /// The stems of a morphology.
    Words,
}

/// The table called `name`, or the main one.
pub fn choose<'d>(dict: &'d Dictionary, name: Option<&str>) -> Result<(Table<'d>, Keys)> {
    let name = name.unwrap_or(dict.main_table().name());
    if let Some(found) = dict.table(name).zip(keys_of(dict, name)) {
        return Ok(found);
    }
    let names = dict.tables().map(|table| table.name());
    let others: Vec<_> = names.filter(|name| keys_of(dict, name).is_some()).collect();
    let remedy = match &others[..] {
        [] => "change its source and build it again".to_owned(),
        _ => format!("the tables to update are: {}", others.join(", ")),
    };
    let shown = Shown(name.as_bytes());
    Err(Error::invalid(match dict.table(name) {
        None => format!("no table is named {shown}; {remedy}"),
        Some(_) if name == MECAB_WORDS => format!(
            "a MeCab dictionary cannot be updated; put the words in a user dictionary for {}, \
             or in its sources and build it again",
            Term::Option("user")
        ),
        Some(_) => format!("table {shown} is compiled from other data; {remedy}"),
    }))
}

fn keys_of(dict: &Dictionary, name: &str) -> Option<Keys> {
    // Only such a file can have been written table by table, under names of the user's choice.
    let is_plain = dict.kind() == Kind::List && !dict.has_counts() && !dict.has_patterns();
    match name {
        STEMS if dict.kind() == Kind::Morphology => Some(Keys::Words),
        Counts::TABLE if dict.has_counts() => Some(Keys::Counts),
        REVERSED if dict.store().reversed_table().is_some() => None,
        _ => (is_plain || LISTS.contains(&name)).then_some(Keys::List),
    }
}
