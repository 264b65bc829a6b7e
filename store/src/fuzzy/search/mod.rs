//! An approximate search in progress. [`paged`] and [`trie`] take it forward in their layouts.

mod paged;
mod trie;

use std::fmt;
use std::iter::FusedIterator;

use super::FuzzyOptions;
use super::edits::{Edits, State};
use super::found::{FuzzyMatch, MatchQueue};
use super::letters::letters;
use super::plan::{self, Pass, Side};
use crate::HashSet;
use crate::error::Result;
use crate::shared_sort::SharedSort;
use crate::table::Table;
use crate::table::intersect::Walk;
use crate::trie::BlockMeter;

impl<'a> Table<'a> {
    /// Finds the keys within a few edits of `query`. They come lazily and each once, those of the
    /// query's home page first, and are not sorted by distance.
    ///
    /// Cost: each page that may hold a match is read once, when the matches before it are used
    /// up. Of a long query, only as much is looked at as a key could match. A trie has no home
    /// page; there, the keys that share most of the query's start come first.
    ///
    /// ```
    /// use stemleaf_store::{Store, FuzzyOptions};
    ///
    /// let store = Store::from_keys(["tea", "the", "then"])?;
    /// let mut keys = Vec::new();
    /// for found in store.main_table().fuzzy("teh", FuzzyOptions::new(1))? {
    ///     keys.push(found?.key);
    /// }
    /// assert_eq!(keys, [b"tea", b"the"]);
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    pub fn fuzzy<'q>(
        &self,
        query: &'q (impl AsRef<[u8]> + ?Sized),
        options: FuzzyOptions,
    ) -> Result<Fuzzy<'a, 'q>> {
        Fuzzy::new(*self, None, query.as_ref(), options)
    }
}

/// The matches of an approximate search. After an error it gives no more.
pub struct Fuzzy<'a, 'q> {
    front: Table<'a>,
    back: Option<Table<'a>>,
    query: Vec<&'q [u8]>,
    options: FuzzyOptions,
    edits: Edits,
    /// The passes still to start; `None` until the home page has been read.
    passes: Option<std::vec::IntoIter<Pass>>,
    current: Option<PassWalk>,
    read: HashSet<(Side, u32)>,
    /// Instead of `read`, for tries: the pages read in the front table and in the back one.
    meters: [Option<BlockMeter>; 2],
    found: MatchQueue,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Running,
    /// It has read every page that it needed.
    Complete,
    /// The budget of pages or an error has ended it.
    CutShort,
}

/// A pass under way.
struct PassWalk {
    pass: Pass,
    edits: Edits,
    walk: Walk<State>,
}

impl<'a, 'q> Fuzzy<'a, 'q> {
    #[doc(hidden)]
    pub fn new(
        front: Table<'a>,
        back: Option<Table<'a>>,
        query: &'q [u8],
        options: FuzzyOptions,
    ) -> Result<Self> {
        options.check()?;
        // With one letter more than any key can match, the rest makes no difference.
        let reach = front.max_key_len() + usize::from(options.edits) + 1;
        let mut cut = Vec::with_capacity(query.len().min(reach));
        cut.extend(letters(query).take(reach));
        Ok(Self {
            front,
            back: back.filter(|back| back.trie().is_some() == front.trie().is_some()),
            edits: Edits::new(&cut, &options, None),
            query: cut,
            options,
            passes: None,
            current: None,
            read: HashSet::default(),
            meters: [None, None],
            found: MatchQueue::default(),
            progress: Progress::Running,
        })
    }

    /// All the remaining matches, nearest first; then those that stand for more of the query, and
    /// then in key order.
    pub fn nearest_first(&mut self) -> Result<Vec<FuzzyMatch>> {
        let mut matches = self.by_ref().collect::<Result<Vec<_>>>()?;
        matches.shared_sort_by(|a, b| {
            let by_fit = (a.distance, b.length).cmp(&(b.distance, a.length));
            by_fit.then_with(|| a.key.cmp(&b.key))
        });
        Ok(matches)
    }

    /// The data pages read so far.
    pub fn pages(&self) -> usize {
        let in_tries = self.meters.iter().flatten().map(BlockMeter::count);
        self.read.len() + in_tries.sum::<usize>()
    }

    /// Whether every match has been given. If the budget of pages ended the search while the index
    /// showed another page that might hold one, it is not.
    pub fn is_complete(&self) -> bool {
        self.progress == Progress::Complete
    }

    fn plan(&self) -> Result<Vec<Pass>> {
        let query = &self.query;
        let options = &self.options;
        if options.edits == 0 {
            return Ok(Vec::new());
        }
        if let Some(back) = &self.back
            && let Some(passes) = plan::two_sided([&self.front, back], query, options)?
        {
            return Ok(passes);
        }
        Ok(plan::one_sided(query.len(), options))
    }

    fn edits_of(&self, pass: Pass) -> Edits {
        let query = pass.side().spelled(&self.query);
        // From the back, the fixed letters come last. They are tested when a key is measured.
        let options = match pass.side() {
            Side::Front => self.options,
            Side::Back => self.options.fixed(0),
        };
        match pass {
            Pass::Home(_) => Edits::new(&query, &options, None),
            Pass::Sharing(letters) => Edits::new(&query, &options.fixed(letters), None),
            Pass::Half(_, budget) => Edits::new(&query, &options, Some(budget)),
        }
    }
}

impl Iterator for Fuzzy<'_, '_> {
    type Item = Result<FuzzyMatch>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.ready.is_empty() && self.progress == Progress::Running {
            let advanced = match self.front.trie() {
                Some(trie) => self.advance_in_trie(trie),
                None => self.advance_in_pages(),
            };
            if let Err(error) = advanced {
                self.found.ready.clear();
                self.progress = Progress::CutShort;
                return Some(Err(error));
            }
        }
        self.found.ready.pop_front().map(Ok)
    }
}

impl FusedIterator for Fuzzy<'_, '_> {}

impl fmt::Debug for Fuzzy<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fuzzy").finish_non_exhaustive()
    }
}
