//! The dictionary's words in a text, found some way ahead of the search.
//!
//! A word's entries are seldom in the processor's cache. Fetched in a loop of their own, several
//! are on their way at once; within the search, each would be waited for.

use std::borrow::Cow;

use super::tables::StoredEntry;
use crate::error::Result;
use crate::segment::recent::Recent;
use crate::{Prefixes, Scan, Table};

/// How many words are found at a time, at least.
const AHEAD: usize = 128;

/// The pointer to so short a word's entries takes a second search of its page.
const SHORT_BYTES: usize = 3;

pub struct Word<'d> {
    start: u32,
    pub end: u32,
    pub entries: Cow<'d, [u8]>,
}

pub struct Known<'d> {
    table: Table<'d>,
    pub user: Option<Table<'d>>,
    /// In the order of their starts.
    words: Vec<Word<'d>>,
    /// How many of them start before the position last asked for.
    passed: usize,
    /// The scan answers for the bytes from here on.
    scanned_from: usize,
    /// Those of a position that was asked for on its own.
    single: Vec<Word<'d>>,
    recent: Recent<&'d [u8]>,
}

impl<'d> Known<'d> {
    pub fn new(table: Table<'d>) -> Self {
        Self {
            table,
            user: None,
            words: Vec::new(),
            passed: 0,
            scanned_from: 0,
            single: Vec::new(),
            recent: Recent::new(),
        }
    }

    pub fn start(&mut self, text: &str) {
        self.words.clear();
        self.recent.start(text);
        (self.passed, self.scanned_from) = (0, 0);
    }

    /// The words at byte `start` of the text, which `scan` is over. Of those with one end, the
    /// later wins a tie.
    #[inline(always)]
    pub fn at(&mut self, start: usize, text: &str, scan: &mut Scan<'d, '_>) -> Result<&[Word<'d>]> {
        // Only a word that ends among spaces can lead back.
        if start < self.scanned_from || self.user.is_some() {
            return self.ask_singly(start, text);
        }
        self.scanned_from = start + 1;
        loop {
            match self.words.get(self.passed) {
                Some(word) if (word.start as usize) < start => self.passed += 1,
                Some(_) => break,
                None if self.passed == usize::MAX => return Ok(&[]),
                None => self.refill(text, scan)?,
            }
        }
        let rest = &self.words[self.passed..];
        let count = rest
            .iter()
            .take_while(|word| word.start as usize == start)
            .count();
        self.passed += count;
        Ok(&rest[..count])
    }

    /// Leaves `passed` at its greatest if there are no more words.
    #[inline(never)]
    fn refill(&mut self, text: &str, scan: &mut Scan<'d, '_>) -> Result<()> {
        let mut words = std::mem::take(&mut self.words);
        words.clear();
        while words.len() < AHEAD
            && let Some(position) = scan.next()
        {
            let (start, found) = position?;
            self.push(start, found, text, &mut words)?;
        }
        self.passed = if words.is_empty() { usize::MAX } else { 0 };
        self.words = words;
        Ok(())
    }

    #[inline(never)]
    fn ask_singly(&mut self, start: usize, text: &str) -> Result<&[Word<'d>]> {
        let (mut words, rest) = (std::mem::take(&mut self.single), &text[start..]);
        words.clear();
        if let Some(user) = self.user {
            // A user's word has a value for each reading, and the first wins a tie.
            for word in user.prefixes(rest)? {
                let (start, end) = (start as u32, (start + word.key_len()) as u32);
                words.extend(word.values()?.map(|entries| Word {
                    start,
                    end,
                    entries,
                }));
            }
            words.reverse();
        }
        self.push(start, self.table.prefixes(rest)?, text, &mut words)?;
        self.single = words;
        Ok(&self.single)
    }

    #[inline(always)]
    fn push(
        &mut self,
        start: usize,
        found: Prefixes<'d, '_>,
        text: &str,
        words: &mut Vec<Word<'d>>,
    ) -> Result<()> {
        for word in found {
            let end = start + word.key_len();
            // No sound key is empty, or ends within a character.
            if end == start || !text.is_char_boundary(end) {
                continue;
            }
            let entries = match (word.key_len() <= SHORT_BYTES).then(|| self.recent.get(start..end))
            {
                Some(Ok(entries)) => entries.into(),
                missed => {
                    let entries = word.first_value(&self.table)?;
                    if let (Some(Err(vacancy)), Cow::Borrowed(entries)) = (missed, &entries) {
                        vacancy.fill(*entries);
                    }
                    entries
                }
            };
            if entries.len() < size_of::<StoredEntry>() {
                continue;
            }
            let (start, end) = (start as u32, end as u32);
            words.push(Word {
                start,
                end,
                entries,
            });
        }
        Ok(())
    }
}
