//! Many queries at once, a step at a time, so that their cache misses overlap.

use std::fmt;

use super::Table;
use super::kernel::{Job, Kernel};
use super::page::{DataPage, Way};
use super::prefixes::{Answer, Prefixes};
use super::search;
use crate::error::Result;

/// Enough queries to cover a trip to memory, few enough that their lines stay in the first cache.
pub const WIDTH: usize = 32;

impl<'a> Table<'a> {
    /// Answers as [`prefixes`](Self::prefixes) does for each text, in order, but faster: it takes
    /// texts a few dozen ahead and prefetches their pages.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["car", "cart", "cat"])?;
    /// let mut counts = Vec::new();
    /// for found in dict.main_table().prefixes_batch(["carts", "dog", "cats"]) {
    ///     counts.push(found?.count());
    /// }
    /// assert_eq!(counts, [2, 0, 1]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn prefixes_batch<'t, T, I>(&self, texts: I) -> Batch<'a, 't, I::IntoIter>
    where
        T: AsRef<[u8]> + ?Sized + 't,
        I: IntoIterator<Item = &'t T>,
    {
        Batch {
            source: texts.into_iter(),
            round: Round::new(*self),
        }
    }
}

/// Up to [`WIDTH`] texts and their answers.
pub struct Round<'a, 't> {
    pub table: Table<'a>,
    pub texts: [&'t [u8]; WIDTH],
    pub answers: [Answer; WIDTH],
    pub len: usize,
    pub next: usize,
    /// Some page is damaged. The texts are then asked singly, so that each gets its own result.
    pub failed: bool,
}

impl<'a, 't> Round<'a, 't> {
    pub fn new(table: Table<'a>) -> Self {
        Self {
            table,
            texts: [&[]; WIDTH],
            answers: [Answer::NONE; WIDTH],
            len: 0,
            next: 0,
            failed: false,
        }
    }

    /// Answers the first `len` texts.
    pub fn answer(&mut self, len: usize) {
        (self.len, self.next) = (len, 0);
        self.failed = self.table.open.kernel.run(&mut *self).is_none();
    }

    #[inline(always)]
    pub fn result(&self, at: usize) -> Result<Prefixes<'a, 't>> {
        let at = at % WIDTH;
        if self.failed {
            return self.table.prefixes(self.texts[at]);
        }
        Ok(Prefixes::new(
            self.table.open,
            self.texts[at],
            self.answers[at],
        ))
    }
}

impl Job for &mut Round<'_, '_> {
    type Output = Option<()>;

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> Option<()> {
        let (table, len) = (self.table, self.len.min(WIDTH));
        let mut pages: [Option<DataPage<'_>>; WIDTH] = [None; WIDTH];
        let mut ways = [Way::default(); WIDTH];
        for (at, slot) in pages[..len].iter_mut().enumerate() {
            self.answers[at] = Answer::NONE;
            if table.open.summary.may_match(self.texts[at]) {
                let home = table.home(kernel, self.texts[at]).ok()?;
                let page = table.data_page(home).ok()?;
                page.prefetch_directory(kernel);
                (self.answers[at].page, *slot) = (home, Some(page));
            }
        }
        for at in 0..len {
            if let Some(page) = &pages[at] {
                ways[at] = page.way(kernel, self.texts[at])?;
                page.prefetch_chunk(kernel, &ways[at]);
            }
        }
        for at in 0..len {
            if let Some(page) = &pages[at] {
                self.answers[at].lengths =
                    search::lengths(kernel, page, &ways[at], self.texts[at])?;
            }
        }
        Some(())
    }
}

/// The answers of [`Table::prefixes_batch`], one for each text.
pub struct Batch<'a, 't, I> {
    source: I,
    round: Round<'a, 't>,
}

impl<'a, 't, T, I> Iterator for Batch<'a, 't, I>
where
    T: AsRef<[u8]> + ?Sized + 't,
    I: Iterator<Item = &'t T>,
{
    type Item = Result<Prefixes<'a, 't>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let round = &mut self.round;
        if round.next == round.len {
            let slots = round.texts.iter_mut().zip(&mut self.source);
            match slots.map(|(slot, text)| *slot = text.as_ref()).count() {
                0 => return None,
                len => round.answer(len),
            }
        }
        round.next += 1;
        Some(round.result(round.next - 1))
    }
}

impl<I> fmt::Debug for Batch<'_, '_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").finish_non_exhaustive()
    }
}
