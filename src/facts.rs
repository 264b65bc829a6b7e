//! What `info` says of a file and of its tables, in every front end.

use crate::{Dictionary, Layout, TableInfo, kernel_name};

/// The value of a field of `info`.
#[derive(Debug)]
pub enum Fact {
    /// A whole number.
    Count(u64),
    /// A name.
    Text(String),
    /// Yes or no.
    Flag(bool),
}

/// Fields with their names, in the order in which they are shown.
pub type Facts = Vec<(&'static str, Fact)>;

impl Dictionary {
    /// The fields for the file as a whole.
    #[doc(hidden)]
    pub fn file_facts(&self) -> Facts {
        vec![
            ("bytes", Fact::Count(self.byte_len())),
            ("format_version", Fact::Count(self.format_version().into())),
            ("kernel", Fact::Text(kernel_name().into())),
        ]
    }

    /// The fields for each table and blob.
    #[doc(hidden)]
    pub fn table_facts(&self) -> impl Iterator<Item = Facts> {
        self.info().into_iter().map(facts_of)
    }
}

fn facts_of(info: TableInfo) -> Facts {
    let mut facts = vec![
        ("name", Fact::Text(info.name)),
        ("layout", Fact::Text(info.layout.to_string())),
        ("keys", Fact::Count(info.keys)),
        ("values", Fact::Count(info.values)),
        ("pages", Fact::Count(info.pages)),
        ("page_size", Fact::Count(info.page_size as u64)),
        ("duplicated", Fact::Count(info.duplicated)),
        ("index_pages", Fact::Count(info.index_pages)),
        ("index_levels", Fact::Count(info.index_levels.into())),
        ("spill_pages", Fact::Count(info.spill_pages)),
        ("top_pages", Fact::Count(info.top_pages)),
        ("slack", Fact::Count(info.slack.into())),
        ("normalized", Fact::Flag(info.normalized)),
        ("numbered", Fact::Flag(info.numbered)),
    ];
    if info.layout == Layout::Packed {
        facts.push(("slots", Fact::Count(info.slots)));
        facts.push(("used_slots", Fact::Count(info.used_slots)));
    }
    facts
}
