//! Patterns as an ordinary table: a key is a pattern's letters, and its value the levels.
//!
//! A word takes one prefix query at each letter. Where only the longest match counts, every start
//! of a pattern is a key too, and a match counts if it ends beyond all that start before it.

use std::borrow::Cow;
use std::io::{Seek, Write};

use stemleaf_store::raw::SharedSort;

use super::gaps::Gaps;
use super::pattern::{Pattern, Patterns, Visit};
use crate::{Dictionary, Error, Result, Table, TableBuilder};

pub fn write<W: Write + Seek>(
    patterns: &Patterns,
    merged: bool,
    mut table: TableBuilder<W>,
) -> Result<()> {
    let mut previous = "";
    for (key, pattern) in patterns {
        let starts = key.char_indices().skip(1).map(|(at, _)| &key[..at]);
        for start in starts.filter(|&start| !merged && !previous.starts_with(start)) {
            table.push_key(start)?;
        }
        if pattern.is_empty() {
            table.push_key(key)?
        } else {
            table.push(key, pattern.encode())?
        }
        previous = key;
    }
    table.finish()
}

/// Follows a word, and starts no key. A query is faster if it can load whole vectors of its text.
const PADDING: &str = "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";

pub struct Paged<'d> {
    dict: &'d Dictionary,
    table: Table<'d>,
    merged: bool,
    text: String,
    /// For each offset in `text` between letters, its gap. Unused for ASCII.
    gap_at: Vec<usize>,
    /// The gap at which each match ends, its place in the order found, and its stored pattern.
    matches: Vec<(usize, usize, Cow<'d, [u8]>)>,
}

impl<'d> Paged<'d> {
    pub fn new(dict: &'d Dictionary, table: Table<'d>, merged: bool) -> Self {
        Self {
            dict,
            table,
            merged,
            text: String::new(),
            gap_at: Vec::new(),
            matches: Vec::new(),
        }
    }

    pub fn levels(&mut self, letters: &[char], gaps: &mut Gaps) -> Result<()> {
        self.find_matches(letters)?;
        self.apply_matches(letters.len(), gaps)?;
        if gaps.has_changes() {
            // Of two patterns with one level at a gap, the one that ends first gives the spelling.
            self.matches.shared_sort();
            self.apply_matches(letters.len(), gaps)?;
        }
        Ok(())
    }

    fn find_matches(&mut self, letters: &[char]) -> Result<()> {
        self.text.clear();
        self.text.extend(letters);
        let is_ascii = self.text.len() == letters.len();
        if !is_ascii {
            self.gap_at.clear();
            self.gap_at.resize(self.text.len() + 1, letters.len());
            for (gap, (at, _)) in self.text.char_indices().enumerate() {
                self.gap_at[at] = gap;
            }
        }
        let len = self.text.len();
        self.text.push_str(PADDING);
        self.matches.clear();
        let mut furthest = 0;
        for position in self.table.scan(&self.text) {
            let (start, found) = position?;
            let hidden = if self.merged { 0 } else { furthest };
            for found in found.take_while(|found| start + found.key_len() > hidden) {
                let end = len.min(start + found.key_len());
                furthest = furthest.max(end);
                let gap = if is_ascii { end } else { self.gap_at[end] };
                let stored = found.first_value(&self.table)?;
                self.matches.push((gap, self.matches.len(), stored));
            }
        }
        Ok(())
    }

    fn apply_matches(&self, letters: usize, gaps: &mut Gaps) -> Result<()> {
        gaps.reset(letters);
        self.matches
            .iter()
            .try_for_each(|(end, _, stored)| gaps.raise(*end, stored))
            .ok_or_else(|| self.malformed())
    }

    pub fn find(&self, letters: &[char]) -> Result<Option<Pattern>> {
        let values = self.table.get(String::from_iter(letters))?;
        let pattern = values.map(|mut values| self.decode(values.next(), letters));
        pattern.transpose()
    }

    pub fn each<E: From<Error>>(&self, each: &mut Visit<E>) -> Result<(), E> {
        let mut cursor = self.table.cursor();
        while let Some(entry) = cursor.step()? {
            let letters: Vec<_> = String::from_utf8_lossy(entry.key()).chars().collect();
            each(&letters, self.decode(entry.values()?.next(), &letters)?)?;
        }
        Ok(())
    }

    fn decode(&self, stored: Option<Cow<[u8]>>, letters: &[char]) -> Result<Pattern> {
        Pattern::decode(&stored.unwrap_or_default(), letters.len()).ok_or_else(|| self.malformed())
    }

    #[cold]
    fn malformed(&self) -> Error {
        let name = self.table.name();
        self.dict
            .damaged(format!("table `{name}` holds a malformed pattern"))
    }
}
