//! MeCab's rules for the spaces that are skipped, and for where unknown words end.

use std::ops::Range;

use super::tables::{CharClass, Tables};

/// The most characters that an unknown word gets by grouping.
const MAX_GROUP: usize = 25;

/// The character that the words after some position start with.
#[derive(Clone, Copy)]
pub struct FirstChar<'a, 'd> {
    pub start_byte: usize,
    pub byte_len: usize,
    pub class: &'a CharClass<'d>,
}

pub struct UnknownWords<'a, 'd> {
    tables: &'a Tables<'d>,
    text: &'a str,
    /// The latest runs that were measured. Keeping them keeps a long one linear.
    spaces: Range<usize>,
    run: Range<usize>,
    /// From here on, the rest of `run` is short enough to be a word.
    groups_from: usize,
    /// The categories of the space.
    space: u32,
}

impl<'a, 'd> UnknownWords<'a, 'd> {
    #[inline]
    pub fn new(tables: &'a Tables<'d>, text: &'a str) -> Self {
        Self {
            tables,
            text,
            spaces: 0..0,
            run: 0..0,
            groups_from: 0,
            space: tables.class_of(b' '.into()).categories,
        }
    }

    /// `None` if only spaces follow byte `from`.
    #[inline(always)]
    pub fn first_after(&mut self, from: usize) -> Option<FirstChar<'a, 'd>> {
        let tables = self.tables;
        let text = self.text.as_bytes();
        let at = |start| {
            let (class, len) = tables.class_at(text, start)?;
            Some(FirstChar {
                start_byte: start,
                byte_len: len,
                class,
            })
        };
        let first = at(from)?;
        if first.class.categories & self.space == 0 {
            return Some(first);
        }
        if !self.spaces.contains(&from) {
            self.spaces = from..self.run_end(from + first.byte_len, first.class).0;
        }
        at(self.spaces.end)
    }

    /// Gives `take` the end of each unknown word that starts with `first`. There is one at least,
    /// unless a known word starts there.
    #[inline(always)]
    pub fn each_end(&mut self, first: FirstChar, is_known: bool, mut take: impl FnMut(usize)) {
        let FirstChar {
            start_byte: start,
            byte_len: len,
            class,
        } = first;
        let (group_end, mut any) = if class.group {
            self.group_at(start, class, len)
        } else {
            (usize::MAX, false)
        };
        if any {
            take(group_end);
        }
        let mut end = start + len;
        for _ in 0..class.length {
            // The lengths stop at the group's end, even if the group is too long to be a word.
            if end == group_end {
                break;
            }
            take(end);
            any = true;
            match self.tables.class_at(self.text.as_bytes(), end) {
                Some((next, len)) if next.categories & class.categories != 0 => end += len,
                _ => break,
            }
        }
        if !any && !is_known {
            take(start + len);
        }
    }

    /// The end of the run from `start`, and whether that is short enough to be a word.
    #[inline(always)]
    fn group_at(&mut self, start: usize, class: &CharClass, len: usize) -> (usize, bool) {
        if !self.run.contains(&start) {
            self.measure_run(start, class, len);
        }
        (self.run.end, start >= self.groups_from)
    }

    #[inline(always)]
    fn measure_run(&mut self, start: usize, class: &CharClass, len: usize) {
        let (end, further) = self.run_end(start + len, class);
        self.run = start..end;
        self.groups_from = start;
        if further >= MAX_GROUP {
            let last = self.text[..end].char_indices().rev();
            self.groups_from = (last.take(MAX_GROUP).last()).map_or(end, |(at, _)| at);
        }
    }

    /// The end of the characters from `at` that are each compatible with the one before, which
    /// for the first is of `class`; and their number.
    #[inline(always)]
    fn run_end(&self, mut at: usize, class: &CharClass) -> (usize, usize) {
        let mut before = class.categories;
        let mut count = 0;
        while let Some((next, len)) = self.tables.class_at(self.text.as_bytes(), at)
            && next.categories & before != 0
        {
            before = next.categories;
            at += len;
            count += 1;
        }
        (at, count)
    }
}
