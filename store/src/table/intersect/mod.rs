//! A walk over the keys that an automaton accepts, which skips all that it rules out.
//!
//! Front-coded records are a trie in preorder, so a [`trail`] of one state for each byte of the
//! current key is all that a walk has to keep. Where the automaton dies, the trail gives the least
//! text that may still lead to a key. The index turns that into the next page worth reading, and
//! the guides turn it into the next group of a [`page`]. A [`trie`] has no pages to choose from,
//! and is walked whole.

mod page;
mod trail;
mod trie;

use trail::Trail;

use super::index::IndexPage;
use super::kernel::Portable;
use super::{Table, Values};
use crate::error::Result;
use crate::trie::Trie;

/// So many steps through a trie count as one page, in what [`Walk::finish`] reports.
const STEPS_FOR_A_PAGE: u64 = 64;

/// A walk that a bound on work may cut short asks for no more pages ahead than this.
const MAX_FORESEEN: usize = 4096;

/// What a [`Walk`] intersects a table's keys with. It reads keys a byte at a time.
pub trait Automaton {
    /// What the automaton knows after some bytes of a key.
    type State: Copy;

    /// The state after `byte`, or `None` if no wanted key goes on that way.
    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State>;

    /// The least byte from `from` on that is worth a step. It may err on the low side.
    fn next_byte(&self, state: &Self::State, from: u8) -> Option<u8>;

    /// Whether a key that ends in `state` is wanted.
    fn accepts(&self, state: &Self::State) -> bool;

    /// Runs `steps`, which only look ahead. An automaton with a bound on its work must not count
    /// them, or its answers would depend on which pages are at hand.
    fn uncounted(&self, steps: impl FnOnce()) {
        steps();
    }
}

/// Where the values of a key that a walk has found are.
#[derive(Clone, Copy)]
pub struct ValuesAt {
    page: u32,
    /// In a trie, the key's ordinal.
    pointer_at: u32,
}

/// Takes each accepted key, with the state after it.
pub type Visit<'v, S> = dyn FnMut(&[u8], &S, ValuesAt) + 'v;

/// The place of a walk, and its buffers. Until it is restarted, every call must be given the same
/// table and automaton.
#[derive(Clone)]
pub struct Walk<S> {
    trail: Trail<S>,
    /// The separator of the page after the latest one, or `None` if that was the last.
    ahead: Option<Vec<u8>>,
    latest: Option<u32>,
    /// The text that led to the latest page. Keys before it are copies, or not wanted.
    floor: Vec<u8>,
    /// Whether the pages ahead have been asked for.
    has_foreseen: bool,
}

impl<S: Copy> Walk<S> {
    /// A walk that starts at the root in the state `start`.
    pub fn new(start: S) -> Self {
        Self {
            trail: Trail::new(start),
            ahead: Some(Vec::new()),
            latest: None,
            floor: Vec::new(),
            has_foreseen: false,
        }
    }

    /// Goes back before the first key.
    pub fn restart(&mut self, start: S) {
        self.trail.restart(start);
        self.floor.clear();
        self.ahead = Some(Vec::new());
        self.latest = None;
        self.has_foreseen = false;
    }

    /// Moves to the next data page that may hold an accepted key. Reads only the index.
    pub fn next_page<A>(&mut self, table: &Table<'_>, automaton: &A) -> Result<Option<u32>>
    where
        A: Automaton<State = S>,
    {
        match self.ahead.take() {
            Some(separator) if self.trail.seek(automaton, &separator) => {}
            _ => return Ok(None),
        }
        self.trail.go_straight(automaton);
        self.trail.key().clone_into(&mut self.floor);
        let mut number = table.root();
        // The next page's separator follows the path at the lowest level where anything does.
        let mut beside = None;
        for _ in 0..table.open.summary.levels {
            let (position, child) = table.descend(Portable, number, &self.floor)?;
            let page = IndexPage(table.page(number)?);
            if Some(position + 1) < page.count() {
                beside = Some((number, page, position + 1));
            }
            number = child;
        }
        // Data pages ascend, so a malformed index cannot make a walk longer than the file.
        if self.latest.replace(number) >= Some(number) {
            return Err(table.malformed(table.root()));
        }
        if let Some((parent, page, position)) = beside {
            let separator = page.separator(position);
            self.ahead = Some(separator.ok_or_else(|| table.malformed(parent))?);
        }
        Ok(Some(number))
    }

    /// If the latest page has to be read from far storage, asks for up to `most` later ones too.
    #[inline]
    pub fn foresee<A>(&mut self, table: &Table<'_>, automaton: &A, most: usize)
    where
        A: Automaton<State = S>,
    {
        if self.has_foreseen || !self.latest.is_some_and(|number| table.lacks(number)) {
            return;
        }
        self.has_foreseen = true;
        // The index alone says where a walk goes. A fault in it is left for the walk to meet.
        let mut scout = self.clone();
        let pages = std::iter::from_fn(|| scout.next_page(table, automaton).ok().flatten());
        automaton.uncounted(|| table.open.pages.fetch_together(pages.take(most)));
    }

    /// Visits the accepted keys of data page `number`, in order. If that is the latest page of
    /// this walk, it leaves out the block prefix; a walk that has not moved takes it too.
    pub fn read<A>(
        &mut self,
        table: &Table<'_>,
        automaton: &A,
        number: u32,
        visit: &mut Visit<'_, S>,
    ) -> Result<()>
    where
        A: Automaton<State = S>,
    {
        let search = page::PageIntersection {
            page: table.data_page(number)?,
            number,
            automaton,
            trail: &mut self.trail,
            floor: &self.floor,
            visit,
        };
        let searched = table.open.kernel.run(search);
        searched.ok_or_else(|| table.malformed(number))
    }

    /// Visits each accepted key that is still ahead, once and in order. Counts the pages read
    /// or, in a trie, those that take as long.
    pub fn finish<A>(
        &mut self,
        table: &Table<'_>,
        automaton: &A,
        visit: &mut Visit<'_, S>,
    ) -> Result<usize>
    where
        A: Automaton<State = S>,
    {
        if let Some(trie) = table.trie() {
            let steps = self.through_trie(trie, automaton, None, visit)?;
            return Ok(steps.div_ceil(STEPS_FOR_A_PAGE) as usize);
        }
        let mut pages = 0;
        while let Some(number) = self.next_page(table, automaton)? {
            self.foresee(table, automaton, MAX_FORESEEN);
            self.read(table, automaton, number, visit)?;
            pages += 1;
        }
        Ok(pages)
    }
}

impl<'a> Table<'a> {
    /// The number of the data page where `text` would sort. Reads only the index.
    pub(crate) fn home_page(&self, text: &[u8]) -> Result<u32> {
        self.home(Portable, text)
    }

    #[inline]
    #[doc(hidden)]
    pub fn values_at(&self, at: ValuesAt) -> Result<Values<'a>> {
        if let Some(trie) = self.trie() {
            return super::tries::values(trie, at.pointer_at);
        }
        let page = self.data_page(at.page)?;
        Values::read(&self.open.pages, at.page, &page, at.pointer_at as usize)
    }

    #[inline]
    pub(crate) fn key_count(&self) -> u64 {
        self.open.summary.keys
    }

    /// No key has more bytes than this.
    #[inline]
    pub(crate) fn max_key_len(&self) -> usize {
        self.trie().map_or(self.view.page_size / 4, Trie::longest)
    }
}
