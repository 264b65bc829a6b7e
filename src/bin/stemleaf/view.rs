//! A table with its values as users should see them.

use std::borrow::Cow;

use anyhow::Result;
use stemleaf::{Analysis, Analyzer, Count, Counts, Dictionary, Segmenter, Table, Values};

/// The name of the table that a list becomes when it is built beside a morphology.
pub const LIST_TABLE: &str = "list";

/// The tables of a morphological dictionary whose values are text.
const PLAIN_TABLES: [&str; 2] = ["lemmas", LIST_TABLE];

/// The tables whose values are a count and text.
const COUNTED_TABLES: [&str; 2] = [Counts::TABLE, "outlines"];

pub struct View<'d> {
    pub dictionary: &'d Dictionary,
    pub table: Table<'d>,
    values: Kind<'d>,
}

enum Kind<'d> {
    Stored,
    Counts,
    /// The values point into a grammar, and the analyser says what they mean.
    Stems(Box<Analyzer<'d>>),
    /// The values are a MeCab dictionary's, and the segmenter says what they mean.
    Rows(Segmenter<'d>),
    /// The values point into a grammar, and mean nothing on their own.
    Private,
}

impl<'d> View<'d> {
    pub fn new(dictionary: &'d Dictionary, table: Table<'d>) -> Result<Self> {
        let mut analyzer = Analyzer::new(dictionary)?;
        let is_list = analyzer.describe_stem("")?.is_none();
        let values = if COUNTED_TABLES.contains(&table.name()) && Counts::of(dictionary)?.is_some()
        {
            Kind::Counts
        } else if table.name() == Segmenter::MECAB_TABLE {
            Kind::Rows(Segmenter::new(dictionary)?)
        } else if is_list || PLAIN_TABLES.contains(&table.name()) {
            Kind::Stored
        } else if table.name() == dictionary.main_table().name() {
            Kind::Stems(Box::new(analyzer))
        } else {
            Kind::Private
        };
        Ok(Self {
            dictionary,
            table,
            values,
        })
    }

    /// Whether keys and values are those of a list.
    pub fn is_plain(&self) -> bool {
        matches!(self.values, Kind::Stored | Kind::Counts)
    }

    /// What to show for `key`, whose values `stored` fetches.
    #[inline]
    pub fn values<'v>(
        &mut self,
        key: &[u8],
        stored: impl FnOnce() -> stemleaf::Result<Values<'v>>,
    ) -> Result<Shown<'v>> {
        let readings = match &mut self.values {
            Kind::Stored => return Ok(Shown::Stored(stored()?)),
            Kind::Counts => return Ok(Shown::Counts(stored()?)),
            Kind::Stems(analyzer) => analyzer.describe_stem(&String::from_utf8_lossy(key))?,
            Kind::Rows(segmenter) => {
                let rows = segmenter.describe_word(&String::from_utf8_lossy(key))?;
                return Ok(Shown::Rows(rows.unwrap_or_default().into_iter()));
            }
            Kind::Private => None,
        };
        Ok(Shown::Readings(readings.unwrap_or_default().into_iter()))
    }
}

/// The values that are shown for one key.
pub enum Shown<'v> {
    Stored(Values<'v>),
    Counts(Values<'v>),
    Rows(std::vec::IntoIter<String>),
    Readings(std::vec::IntoIter<Analysis>),
}

impl<'v> Iterator for Shown<'v> {
    type Item = Cow<'v, [u8]>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Stored(values) => values.next(),
            Self::Counts(values) => values.next().map(|value| {
                let Count {
                    count, features, ..
                } = Count::decode(&value);
                let tab: &[u8] = if features.is_empty() { b"" } else { b"\t" };
                [count.to_string().as_bytes(), tab, features]
                    .concat()
                    .into()
            }),
            Self::Rows(rows) => rows.next().map(|row| row.into_bytes().into()),
            Self::Readings(readings) => readings.next().map(|Analysis { lemma, tags, .. }| {
                let space = if lemma.is_empty() || tags.is_empty() {
                    ""
                } else {
                    " "
                };
                format!("{lemma}{space}{tags}").into_bytes().into()
            }),
        }
    }
}
