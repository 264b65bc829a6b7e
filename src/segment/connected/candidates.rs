//! The words that may start at a position: known ones, and unknown ones by MeCab's rules.

use std::borrow::Cow;
use std::ops::Range;

use super::tables::{Class, StoredEntry, Tables};
use crate::error::Result;
use crate::segment::recent::Recent;
use crate::{Prefixes, Scan, Table};

/// Takes the readings of the word that ends at a byte.
pub trait Sink {
    fn take(&mut self, end: usize, entries: &[StoredEntry]);

    /// Takes the latest `count` readings again, for a word with another end.
    fn repeat(&mut self, end: usize, count: usize);
}

pub struct Candidates<'s, 'a, 'd> {
    tables: &'a Tables<'d>,
    user: Option<Table<'a>>,
    text: &'a str,
    recent: &'a mut Recent<&'d [StoredEntry]>,
    /// Borrowed, since it is large to move.
    scan: &'s mut Scan<'d, 'a>,
    /// One more than the position of the scan's latest answer.
    scanned: usize,
    /// That answer, if it came before it was asked for.
    ahead: Option<Prefixes<'d, 'a>>,
    /// Positions before this one are behind the scan.
    asked: usize,
    /// The latest runs that were measured. Keeping them keeps a long one linear.
    spaces: Range<usize>,
    run: Range<usize>,
    /// From here on, the rest of `run` is short enough to be a word.
    groups_from: usize,
    space: u32,
}

impl<'s, 'a, 'd> Candidates<'s, 'a, 'd> {
    #[inline]
    pub fn new(
        tables: &'a Tables<'d>,
        user: Option<Table<'a>>,
        text: &'a str,
        scan: &'s mut Scan<'d, 'a>,
        recent: &'a mut Recent<&'d [StoredEntry]>,
    ) -> Self {
        recent.start(text);
        Self {
            tables,
            user,
            text,
            recent,
            scan,
            scanned: 0,
            ahead: None,
            asked: 0,
            spaces: 0..0,
            run: 0..0,
            groups_from: 0,
            space: tables.class_of(b' '.into()).categories,
        }
    }

    /// Where the word after byte `from` starts, and its first character's class and length.
    /// `None` if only spaces follow.
    #[inline(always)]
    pub fn next_start(&mut self, from: usize) -> Option<(usize, &'a Class<'d>, usize)> {
        let (tables, text) = (self.tables, self.text.as_bytes());
        let (class, len) = tables.class_at(text, from)?;
        if class.categories & self.space == 0 {
            return Some((from, class, len));
        }
        if !self.spaces.contains(&from) {
            self.spaces = from..self.run_end(from + len, class).0;
        }
        let (class, len) = tables.class_at(text, self.spaces.end)?;
        Some((self.spaces.end, class, len))
    }

    /// Gives `sink` the words at `start`. Of those with the same end, MeCab prefers the
    /// dictionary's, then the user's, then unknown ones; they come in the opposite order.
    #[inline(always)]
    pub fn each(
        &mut self,
        (start, class, len): (usize, &Class, usize),
        sink: &mut impl Sink,
    ) -> Result<()> {
        let known = self.matches(start)?;
        let users = match &self.user {
            Some(user) => Some(user.prefixes(&self.text[start..])?),
            None => None,
        };
        let users = users.filter(|found| found.clone().next().is_some());
        let is_known = known.is_some() || users.is_some();
        if class.invoke || !is_known {
            let any = self.each_unknown(start, class, len, sink);
            if !any && !is_known {
                sink.take(start + len, class.entries);
            }
        }
        if let Some(users) = users {
            self.each_of_user(start, users, sink)?;
        }
        for word in known.into_iter().flatten() {
            let end = start + word.key_len();
            // No sound key is empty, or ends within a character.
            if end == start || !self.text.is_char_boundary(end) {
                continue;
            }
            let spilled;
            let entries = match self.recent.get(start..end) {
                Ok(entries) => entries,
                Err(vacancy) => match word.first_value(&self.tables.words)? {
                    Cow::Borrowed(value) => {
                        vacancy.fill(value.as_chunks().0);
                        value.as_chunks().0
                    }
                    Cow::Owned(value) => {
                        spilled = value;
                        spilled.as_chunks().0
                    }
                },
            };
            sink.take(end, entries);
        }
        Ok(())
    }

    /// A user's word has a value for each reading.
    #[inline(never)]
    fn each_of_user(&self, start: usize, words: Prefixes, sink: &mut impl Sink) -> Result<()> {
        for word in words {
            let values = word.values()?;
            for place in (0..values.len()).rev() {
                let entry = values.clone().nth(place).unwrap_or_default();
                sink.take(start + word.key_len(), entry.as_chunks().0);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn matches(&mut self, start: usize) -> Result<Option<Prefixes<'d, 'a>>> {
        // Only a category that is partly one of spaces can lead back.
        if start < self.asked {
            let found = self.tables.words.prefixes(&self.text[start..])?;
            return Ok(found.clone().next().map(|_| found));
        }
        self.asked = start + 1;
        // An answer that is wanted at once does not go by way of `ahead`, which is slow to read
        // back so soon.
        if self.scanned <= start {
            self.scanned = usize::MAX;
            for position in &mut *self.scan {
                match position? {
                    (at, found) if at == start => {
                        self.scanned = start + 1;
                        return Ok(Some(found));
                    }
                    (at, found) if at > start => {
                        (self.scanned, self.ahead) = (at + 1, Some(found));
                        break;
                    }
                    _ => {}
                }
            }
        }
        Ok(if self.scanned == start + 1 {
            self.ahead.take()
        } else {
            None
        })
    }

    /// Returns whether there was any.
    #[inline(always)]
    fn each_unknown(
        &mut self,
        start: usize,
        class: &Class,
        len: usize,
        sink: &mut impl Sink,
    ) -> bool {
        let (mut any, mut group_end) = (false, usize::MAX);
        if class.group {
            if !self.run.contains(&start) {
                self.measure_run(start, class, len);
            }
            group_end = self.run.end;
            if start >= self.groups_from {
                sink.take(group_end, class.entries);
                any = true;
            }
        }
        let mut end = start + len;
        for _ in 0..class.length {
            if end == group_end {
                break;
            }
            match any {
                true => sink.repeat(end, class.entries.len()),
                false => sink.take(end, class.entries),
            }
            any = true;
            match self.tables.class_at(self.text.as_bytes(), end) {
                Some((next, len)) if next.categories & class.categories != 0 => end += len,
                _ => break,
            }
        }
        any
    }

    #[inline(always)]
    fn measure_run(&mut self, start: usize, class: &Class, len: usize) {
        let (end, further) = self.run_end(start + len, class);
        (self.run, self.groups_from) = (start..end, start);
        if further >= self.tables.max_group {
            let last = self.text[..end].char_indices().rev();
            self.groups_from = (last.take(self.tables.max_group).last()).map_or(end, |(at, _)| at);
        }
    }

    /// The end of the characters from `at` that are each compatible with the one before, which
    /// for the first is of `class`; and their number.
    #[inline(always)]
    fn run_end(&self, mut at: usize, class: &Class) -> (usize, usize) {
        let (mut before, mut count) = (class.categories, 0);
        while let Some((next, len)) = self.tables.class_at(self.text.as_bytes(), at)
            && next.categories & before != 0
        {
            (before, at, count) = (next.categories, at + len, count + 1);
        }
        (at, count)
    }
}
