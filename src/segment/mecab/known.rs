//! The dictionary's words at each position of a text.

use std::borrow::Cow;

use prefetch_index::prefetch_index;
use stemleaf_store::raw::cancel;

use super::tables::Tables;
use crate::segment::entry::StoredEntry;
use crate::segment::finder::{self, Finder, WordValue};
use crate::{Match, Result, Table};

/// A word's entries. The slice is empty if they are too many to lie in its page.
type Entries<'d> = Option<&'d [StoredEntry]>;
type KnownWord<'d> = finder::WordMatch<Entries<'d>>;

impl WordValue for Entries<'_> {
    const NO_WORD: Self = None;

    #[inline(always)]
    fn is_word(self) -> bool {
        self.is_some()
    }
}

pub struct KnownWords<'d> {
    pub finder: Finder<'d, Entries<'d>>,
    /// The words at some positions before `found_to`, in the order of their starts.
    words: Vec<KnownWord<'d>>,
    found_to: usize,
    /// How many of them start before byte `passed_to`.
    passed: usize,
    passed_to: usize,
    /// Those of a position that was passed before it was asked for.
    behind: Vec<KnownWord<'d>>,
}

impl<'d> KnownWords<'d> {
    pub fn new(tables: &Tables<'d>) -> Self {
        Self {
            finder: Finder::new(tables.words, tables.filter),
            words: Vec::new(),
            found_to: 0,
            passed: 0,
            passed_to: 0,
            behind: Vec::new(),
        }
    }

    /// Starts on a new text.
    pub fn start(&mut self) {
        self.words.clear();
        self.found_to = 0;
        self.passed = 0;
        self.passed_to = 0;
    }

    /// The words at byte `start` of the text.
    #[inline(always)]
    pub fn at(&mut self, text: &str, start: usize) -> Result<&[KnownWord<'d>]> {
        // Only a word that ends among spaces can lead back.
        if start < self.passed_to {
            return self.ask_again(text, start);
        }
        while start >= self.found_to {
            self.find_more(text)?;
        }
        let rest = &self.words[self.passed..];
        let before = rest
            .iter()
            .take_while(|word| (word.start_byte as usize) < start);
        let rest = &rest[before.count()..];
        let here = rest
            .iter()
            .take_while(|word| word.start_byte as usize == start);
        let (here, later) = rest.split_at(here.count());
        self.passed = self.words.len() - later.len();
        self.passed_to = start + 1;
        Ok(here)
    }

    #[inline(never)]
    fn find_more(&mut self, text: &str) -> Result<()> {
        cancel::tick()?;
        self.words.clear();
        self.passed = 0;
        let table = self.finder.table;
        let entries = |word: Match<'d, '_>| entries_in_page(word, &table);
        self.found_to = self
            .finder
            .find(text, self.found_to, &mut self.words, entries)?;
        for word in &self.words {
            prefetch_index(word.value.unwrap_or_default(), 0);
        }
        Ok(())
    }

    #[cold]
    fn ask_again(&mut self, text: &str, start: usize) -> Result<&[KnownWord<'d>]> {
        self.behind.clear();
        for word in self.finder.table.prefixes(&text[start..])? {
            let end = start + word.key_len();
            // No sound key is empty, or ends within a character.
            if end > start && text.is_char_boundary(end) {
                let value = entries_in_page(word, &self.finder.table)?;
                self.behind
                    .push(KnownWord::new(start as u32, word.key_len(), value));
            }
        }
        Ok(&self.behind)
    }
}

#[inline(always)]
fn entries_in_page<'d>(word: Match<'d, '_>, table: &Table<'d>) -> Result<Entries<'d>> {
    Ok(Some(match word.first_value(table)? {
        Cow::Borrowed(entries) => entries.as_chunks().0,
        Cow::Owned(_) => &[],
    }))
}
