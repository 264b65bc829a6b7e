//! An approximate search in progress.

use std::fmt;
use std::iter::FusedIterator;

use foldhash::HashSet;

use super::FuzzyOptions;
use super::edits::{Edits, State};
use super::found::{Found, FuzzyMatch};
use super::letters::letters;
use super::plan::{self, Pass, Side};
use crate::error::Result;
use crate::table::Table;
use crate::table::steer::Walk;
use crate::trie::{Meter, Trie};

impl<'a> Table<'a> {
    /// Finds the keys within a few edits of `query`. They come lazily and each once, those of the
    /// query's home page first, and are not sorted by distance.
    ///
    /// Cost: each page that may hold a match is read once, when the matches before it are used
    /// up. Of a long query, only as much is looked at as a key could match. A trie has no home
    /// page; there, the keys that share most of the query's start come first.
    ///
    /// ```
    /// use stemleaf::{Dictionary, FuzzyOptions};
    ///
    /// let dict = Dictionary::from_keys(["tea", "the", "then"])?;
    /// let mut keys = Vec::new();
    /// for found in dict.main_table().fuzzy("teh", FuzzyOptions::new(1))? {
    ///     keys.push(found?.key);
    /// }
    /// assert_eq!(keys, [b"tea", b"the"]);
    /// # Ok::<(), stemleaf::Error>(())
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
    current: Option<Current>,
    read: HashSet<(Side, u32)>,
    /// Instead of `read`, for tries: the pages read in the front table and in the back one.
    meters: [Option<Meter>; 2],
    found: Found,
    /// Once the search has ended: whether it left no page unread that it needed.
    ended: Option<bool>,
}

/// A pass under way.
struct Current {
    pass: Pass,
    edits: Edits,
    walk: Walk<State>,
}

impl<'a, 'q> Fuzzy<'a, 'q> {
    pub(crate) fn new(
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
            found: Found::default(),
            ended: None,
        })
    }

    /// All the remaining matches, nearest first; then those that stand for more of the query, and
    /// then in key order.
    pub fn nearest_first(&mut self) -> Result<Vec<FuzzyMatch>> {
        let mut matches = self.by_ref().collect::<Result<Vec<_>>>()?;
        matches.sort_unstable_by(|a, b| {
            let by_fit = (a.distance, b.length).cmp(&(b.distance, a.length));
            by_fit.then_with(|| a.key.cmp(&b.key))
        });
        Ok(matches)
    }

    /// The data pages read so far.
    pub fn pages(&self) -> usize {
        let in_tries = self.meters.iter().flatten().map(Meter::count);
        self.read.len() + in_tries.sum::<usize>()
    }

    /// Whether every match has been given. If the budget of pages ended the search while the index
    /// showed another page that might hold one, it is not.
    pub fn is_complete(&self) -> bool {
        self.ended == Some(true)
    }

    /// Reads one more page, or ends the search.
    fn advance(&mut self) -> Result<()> {
        if let Some(front) = self.front.trie() {
            return self.advance_in_trie(front);
        }
        let page = loop {
            match self.next_page()? {
                Some(page) if self.read.contains(&page) => {}
                page => break page,
            }
        };
        match page {
            Some((side, number)) if self.pages() < self.options.max_pages => {
                self.read.insert((side, number));
                return self.read_page(side, number);
            }
            unread => self.ended = Some(unread.is_none()),
        }
        Ok(())
    }

    /// Makes one more pass, or ends the search.
    fn advance_in_trie(&mut self, front: &'a Trie) -> Result<()> {
        if self.passes.is_none() {
            let mut passes = self.plan()?;
            passes.retain(|pass| !matches!(pass, Pass::Home(_)));
            passes.extend(passes.is_empty().then_some(Pass::Sharing(0)));
            self.passes = Some(passes.into_iter());
        }
        let Some(pass) = self.passes.as_mut().and_then(Iterator::next) else {
            self.ended = Some(true);
            return Ok(());
        };
        let (side, edits, pages) = (pass.side(), self.edits_of(pass), self.pages());
        let trie = side.of(self.front, self.back).trie().unwrap_or(front);
        let meter = self.meters[side as usize].get_or_insert_with(|| Meter::new(&trie.blob));
        meter.limit = self.options.max_pages - (pages - meter.count());
        let visit =
            &mut |key: &[u8], _: &State, _| self.found.add(key, side, &self.edits, &self.query);
        let walked = Walk::new(edits.start()).through_trie(trie, &edits, Some(meter), visit);
        if meter.has_refused() {
            self.ended = Some(false);
            return Ok(());
        }
        walked.map(drop)
    }

    /// The next page that the plan comes to, which may have been read before.
    fn next_page(&mut self) -> Result<Option<(Side, u32)>> {
        if self.read.is_empty() {
            return self.start(Pass::Home(Side::Front));
        }
        loop {
            if let Some(current) = &mut self.current {
                let side = current.pass.side();
                let table = side.of(self.front, self.back);
                if let Some(number) = current.walk.next_page(&table, &current.edits)? {
                    return Ok(Some((side, number)));
                }
            }
            if self.passes.is_none() {
                self.passes = Some(self.plan()?.into_iter());
            }
            let Some(pass) = self.passes.as_mut().and_then(Iterator::next) else {
                return Ok(None);
            };
            if let Some(home) = self.start(pass)? {
                return Ok(Some(home));
            }
        }
    }

    fn plan(&self) -> Result<Vec<Pass>> {
        let (query, options) = (&self.query, &self.options);
        if options.edits == 0 {
            return Ok(Vec::new());
        }
        let back = self.back.as_ref();
        let split = back.map(|back| plan::two_sided([&self.front, back], query, options));
        let split = split.transpose()?.flatten();
        Ok(split.unwrap_or_else(|| plan::one_sided(query.len(), options)))
    }

    /// Starts a walk, or gives the page of a pass that needs none.
    fn start(&mut self, pass: Pass) -> Result<Option<(Side, u32)>> {
        if let Pass::Home(side) = pass {
            let query = side.spelled(&self.query).concat();
            let home = side.of(self.front, self.back).home_page(&query)?;
            return Ok(Some((side, home)));
        }
        let edits = self.edits_of(pass);
        let walk = Walk::new(edits.start());
        self.current = Some(Current { pass, edits, walk });
        Ok(None)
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
            Pass::Half(_, opening) => Edits::new(&query, &options, Some(opening)),
        }
    }

    fn read_page(&mut self, side: Side, number: u32) -> Result<()> {
        let table = side.of(self.front, self.back);
        let half = (self.current.as_ref()).is_some_and(|it| matches!(it.pass, Pass::Half(..)));
        let backwards = (!half && side == Side::Back).then(|| self.edits_of(Pass::Home(side)));
        let visit =
            &mut |key: &[u8], _: &State, _| self.found.add(key, side, &self.edits, &self.query);
        if let Some(Current { edits, walk, .. }) = self.current.as_mut().filter(|_| half) {
            return walk.read(&table, edits, number, visit);
        }
        // Later passes skip this page, so it is searched for all that they would want.
        let edits = backwards.as_ref().unwrap_or(&self.edits);
        Walk::new(edits.start()).read(&table, edits, number, visit)
    }
}

impl Iterator for Fuzzy<'_, '_> {
    type Item = Result<FuzzyMatch>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.ready.is_empty() && self.ended.is_none() {
            if let Err(error) = self.advance() {
                self.found.ready.clear();
                self.ended = Some(false);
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
