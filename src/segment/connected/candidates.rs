//! The words that may start at a position: known ones, and unknown ones by MeCab's rules.

use std::ops::Range;

use super::known::Known;
use super::tables::{Class, StoredEntry, Tables};
use crate::error::Result;
use crate::{Prefixes, Scan, Table};

/// Takes the readings of the word that ends at a byte.
pub trait Sink {
    fn take(&mut self, end: usize, entries: &[StoredEntry]);

    /// Takes the readings that all the unknown words at a position have.
    fn start_unknown(&mut self, entries: &[StoredEntry]);

    /// Takes the end of one of those words.
    fn take_unknown(&mut self, end: usize);
}

pub struct Candidates<'s, 'a, 'd> {
    tables: &'a Tables<'d>,
    user: Option<Table<'a>>,
    text: &'a str,
    known: &'s mut Known<'d>,
    /// Borrowed, since it is large to move.
    scan: &'s mut Scan<'d, 'a>,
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
        known: &'s mut Known<'d>,
    ) -> Self {
        known.start(text);
        Self {
            tables,
            user,
            text,
            known,
            scan,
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
        let group = class.group.then(|| self.group_at(start, class, len));
        let known = self.known.at(start, self.text, self.scan)?;
        let users = match &self.user {
            Some(user) => Some(user.prefixes(&self.text[start..])?),
            None => None,
        };
        let users = users.filter(|found| found.clone().next().is_some());
        let is_known = !known.is_empty() || users.is_some();
        if class.invoke || !is_known {
            let text = self.text.as_bytes();
            let any = each_unknown(self.tables, text, (start + len, class), group, sink);
            if !any && !is_known {
                sink.take(start + len, class.entries);
            }
        }
        if let Some(users) = users {
            Self::each_of_user(start, users, sink)?;
        }
        for word in known {
            sink.take(word.end as usize, word.entries.as_chunks().0);
        }
        Ok(())
    }

    /// A user's word has a value for each reading.
    #[inline(never)]
    fn each_of_user(start: usize, words: Prefixes, sink: &mut impl Sink) -> Result<()> {
        for word in words {
            let values = word.values()?;
            for place in (0..values.len()).rev() {
                let entry = values.clone().nth(place).unwrap_or_default();
                sink.take(start + word.key_len(), entry.as_chunks().0);
            }
        }
        Ok(())
    }

    /// The end of the run from `start`, and whether that is short enough to be a word.
    #[inline(always)]
    fn group_at(&mut self, start: usize, class: &Class, len: usize) -> (usize, bool) {
        if !self.run.contains(&start) {
            self.measure_run(start, class, len);
        }
        (self.run.end, start >= self.groups_from)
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

/// Gives `sink` the unknown words whose first character is of `class` and stops at `end`. Returns
/// whether there was any.
#[inline(always)]
fn each_unknown(
    tables: &Tables,
    text: &[u8],
    (mut end, class): (usize, &Class),
    group: Option<(usize, bool)>,
    sink: &mut impl Sink,
) -> bool {
    let (group_end, mut any) = group.unwrap_or((usize::MAX, false));
    if any {
        sink.start_unknown(class.entries);
        sink.take_unknown(group_end);
    }
    for _ in 0..class.length {
        if end == group_end {
            break;
        }
        if !std::mem::replace(&mut any, true) {
            sink.start_unknown(class.entries);
        }
        sink.take_unknown(end);
        match tables.class_at(text, end) {
            Some((next, len)) if next.categories & class.categories != 0 => end += len,
            _ => break,
        }
    }
    any
}
