//! Word frequencies, which rank suggestions and weigh segmentations.
//!
//! The table `counts` has one value for each word: a varint of its count, then its features. The
//! blob `counts total` holds their sum and the least of them, each as a u64.

use stemleaf_store::raw::bytes::{Fields, u64_at};

use crate::kind::{COUNTS, COUNTS_TOTAL};
use crate::{Dictionary, Result, Table};

/// The frequencies in a dictionary, as [`Build::counts`](crate::Build::counts) writes them.
#[derive(Clone, Copy, Debug)]
pub struct Counts<'d> {
    table: Table<'d>,
    total: u64,
    least: u64,
}

impl<'d> Counts<'d> {
    /// The name of their table.
    pub const TABLE: &'static str = COUNTS;

    /// `None` if the dictionary has no counts. Cost: reads two pages.
    pub fn of(dict: &'d Dictionary) -> Result<Option<Self>> {
        let (Some(table), Some(total)) = (dict.table(Self::TABLE), dict.blob(COUNTS_TOTAL)) else {
            return Ok(None);
        };
        let fields = total.get(0, 16)?;
        let [total, least] = [0, 8].map(|at| u64_at(fields, at).unwrap_or_default());
        Ok(Some(Self {
            table,
            total,
            least,
        }))
    }

    /// The words, with their counts and features as `docs/lexicon-format.md` describes them.
    pub fn table(&self) -> Table<'d> {
        self.table
    }

    /// The sum of all counts.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The count of the rarest word.
    pub(crate) fn least(&self) -> u64 {
        self.least
    }

    /// The count of `word`, as it is written. Cost: one page.
    pub fn get(&self, word: impl AsRef<[u8]>) -> Result<Option<u64>> {
        let value = self.table.get(word)?.and_then(|mut values| values.next());
        Ok(value.map(|value| Count::decode(&value).count))
    }
}

/// A value of the table of [`Counts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count<'v> {
    /// How often the word occurs.
    pub count: u64,
    /// The further columns of its row, joined by commas.
    pub features: &'v [u8],
}

impl<'v> Count<'v> {
    /// Reads a value. One that holds no number counts 0.
    #[inline]
    pub fn decode(value: &'v [u8]) -> Self {
        let mut fields = Fields(value);
        let count = fields.varint().unwrap_or_default();
        let features = fields.0;
        Self { count, features }
    }
}
