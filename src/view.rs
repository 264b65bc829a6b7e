//! A table with its values as users should see them.

use std::borrow::Cow;
use std::fmt;

use crate::kind::{COUNTS_REVERSED, Kind, LIST, OUTLINES};
use crate::{
    Analysis, Analyzer, Count, Counts, Dictionary, Error, Fuzzy, FuzzyOptions, Result, Segmenter,
    Table, Values,
};

/// The tables of a morphological dictionary whose values are text.
const PLAIN_TABLES: [&str; 6] = [
    "lemmas",
    LIST,
    "patterns",
    "compound patterns",
    "pattern settings",
    "pattern exceptions",
];

/// What a treebank teaches, beside a dictionary of any kind. Their values are numbers and offsets.
const LEARNED_TABLES: [&str; 4] = [
    "corpus forms",
    "corpus endings",
    "corpus lemma endings",
    "boundary ngrams",
];

/// The tables whose values are a count and text.
const COUNTED_TABLES: [&str; 3] = [Counts::TABLE, COUNTS_REVERSED, OUTLINES];

/// A table with its values as people should see them, whatever form they are stored in. It owns
/// buffers, so make one for each thread and reuse it.
///
/// | Table | A value is |
/// |---|---|
/// | a list | as it was given |
/// | counts | the count in digits, and then a tab and the features if there are any |
/// | the stems of a morphology | a lemma, a space and its tags |
/// | the words of a MeCab dictionary | `left id,right id,cost,features` |
///
/// The other tables of a morphology show no values. These forms are the command's too.
///
/// ```
/// let spanish = stemleaf::Dictionary::bundled("es")?;
/// let mut view = stemleaf::View::new(&spanish, None)?;
/// let stem = view.table().prefixes("claro")?.next().unwrap();
/// let values: Vec<_> = view.values(stem.key(), || stem.values())?.collect();
/// assert_eq!(values, [&b"claro ADJ"[..]]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct View<'d> {
    dictionary: &'d Dictionary,
    table: Table<'d>,
    is_composed: bool,
    values: Format<'d>,
}

enum Format<'d> {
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
    /// Views the table of this name or, without one, the main table.
    ///
    /// Cost: reads a few pages of the dictionary.
    pub fn new(dictionary: &'d Dictionary, table: Option<&str>) -> Result<Self> {
        let table = match table {
            Some(name) => dictionary
                .table(name)
                .ok_or_else(|| no_table(dictionary, name))?,
            None => dictionary.main_table(),
        };
        let is_main = table.name() == dictionary.main_table().name();
        let values = match dictionary.kind() {
            _ if COUNTED_TABLES.contains(&table.name()) && Counts::of(dictionary)?.is_some() => {
                Format::Counts
            }
            Kind::Mecab if is_main => Format::Rows(Segmenter::new(dictionary)?),
            Kind::Morphology if is_main => Format::Stems(Box::new(Analyzer::new(dictionary)?)),
            Kind::Morphology if !PLAIN_TABLES.contains(&table.name()) => Format::Private,
            _ if LEARNED_TABLES.contains(&table.name()) => Format::Private,
            _ => Format::Stored,
        };
        Ok(Self {
            dictionary,
            table,
            is_composed: table.info().normalized,
            values,
        })
    }

    /// The table, to find keys in.
    #[inline]
    pub fn table(&self) -> Table<'d> {
        self.table
    }

    /// Whether keys and values are those of a list.
    pub fn is_plain(&self) -> bool {
        matches!(self.values, Format::Stored | Format::Counts)
    }

    /// Whether the keys were composed to NFC, so that queries should be too.
    #[doc(hidden)]
    pub fn is_composed(&self) -> bool {
        self.is_composed
    }

    /// Whether keys and values are text. MeCab's words are, although they are not composed.
    #[doc(hidden)]
    pub fn is_text(&self) -> bool {
        self.is_composed || !self.is_plain()
    }

    /// [`Table::fuzzy`] or, for the main table, the quicker [`Dictionary::fuzzy`].
    pub fn fuzzy<'q>(
        &self,
        query: &'q (impl AsRef<[u8]> + ?Sized),
        options: FuzzyOptions,
    ) -> Result<Fuzzy<'d, 'q>> {
        if self.table.name() == self.dictionary.main_table().name() {
            self.dictionary.fuzzy(query, options)
        } else {
            self.table.fuzzy(query, options)
        }
    }

    /// What to show for `key`, whose values `stored` fetches if they are needed.
    #[inline]
    pub fn values<'v, F: FnOnce() -> Result<Values<'v>>>(
        &mut self,
        key: &[u8],
        stored: F,
    ) -> Result<impl Iterator<Item = Cow<'v, [u8]>> + use<'v, F>> {
        let readings = match &mut self.values {
            Format::Stored => return Ok(Shown::Stored(stored()?)),
            Format::Counts => return Ok(Shown::Counts(stored()?)),
            Format::Stems(analyzer) => analyzer.describe_stem(&String::from_utf8_lossy(key))?,
            Format::Rows(segmenter) => {
                let rows = segmenter.describe_word(&String::from_utf8_lossy(key))?;
                return Ok(Shown::Rows(rows.unwrap_or_default().into_iter()));
            }
            Format::Private => Vec::new(),
        };
        Ok(Shown::Readings(readings.into_iter()))
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("View").field(&self.table).finish()
    }
}

fn no_table(dictionary: &Dictionary, name: &str) -> Error {
    let names: Vec<_> = dictionary.tables().map(|table| table.name()).collect();
    let cause = format!(
        "no table is named {name}; its tables are: {}",
        names.join(", ")
    );
    dictionary.unfit(&cause)
}

/// The values that are shown for one key.
enum Shown<'v> {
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
                let Count { count, features } = Count::decode(&value);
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
