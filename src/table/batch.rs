//! Many queries at once, a step at a time, so that their cache misses overlap.

use std::fmt;
use std::ops::Range;

use super::Table;
use super::index::IndexPage;
use super::kernel::Kernel;
use super::key::low_bits;
use super::page::{DataPage, Way};
use super::prefixes::{Answer, Prefixes};
use super::search::{self, TableJob};
use crate::error::Result;

/// Enough queries to cover a trip to memory, few enough that their lines stay in the first cache.
pub const WIDTH: usize = 32;

impl<'a> Table<'a> {
    /// Answers as [`prefixes`](Self::prefixes) does for each text, in order, but faster: it takes
    /// texts a few dozen ahead and prefetches their pages, from disk too. Every text costs its one data page.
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
            left: 0..0,
        }
    }
}

/// Up to [`WIDTH`] texts and their answers.
pub struct Round<'a, 't> {
    pub table: Table<'a>,
    pub texts: [&'t [u8]; WIDTH],
    pub answers: [Answer; WIDTH],
    /// Some page is damaged. The texts are then asked singly, so that each gets its own result.
    pub failed: bool,
}

impl<'a, 't> Round<'a, 't> {
    #[inline]
    pub fn new(table: Table<'a>) -> Self {
        Self {
            table,
            texts: [&[]; WIDTH],
            answers: [Answer::NONE; WIDTH],
            failed: false,
        }
    }

    /// Answers the first `len` texts. Bit `n` of the result: text `n` may have a match.
    pub fn answer(&mut self, len: usize) -> u64 {
        let (texts, answers) = (&self.texts[..len], &mut self.answers);
        let matched = match self.table.trie() {
            Some(trie) => super::tries::answer_all(trie, texts, answers),
            None => self.table.run(AskAll { texts, answers }),
        };
        self.failed = matched.is_none();
        matched.unwrap_or(low_bits(len))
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

struct AskAll<'r, 't> {
    texts: &'r [&'t [u8]],
    answers: &'r mut [Answer; WIDTH],
}

impl TableJob<'_> for AskAll<'_, '_> {
    type Output = Option<u64>;

    /// Each step is a loop of its own over all the texts: its turns do not depend on each other,
    /// so the processor overlaps them, and what it prefetches has arrived by the next loop.
    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Option<u64> {
        let Self { texts, answers } = self;
        let (texts, page_size) = (texts.get(..texts.len().min(WIDTH))?, table.view.page_size);
        // The root is fetched once, and what depends only on it is worked out before the loop.
        let levels = table.open.summary.levels;
        let root = IndexPage(table.page(table.root()).ok()?);
        for (answer, text) in answers.iter_mut().zip(texts) {
            answer.page = match levels {
                0 => table.root(),
                _ => root.child(root.find(kernel, text)?)?,
            };
        }
        for _ in 1..levels {
            for (answer, text) in answers.iter_mut().zip(texts) {
                answer.page = table.descend(kernel, answer.page, text).ok()?.1;
            }
        }
        let mut pages = [&[][..]; WIDTH];
        let (answered, mut is_fetching) = (&answers[..texts.len()], false);
        for (at, (page, answer)) in pages.iter_mut().zip(answered).enumerate() {
            *page = match table.view.checked_page(answer.page) {
                Some(page) => page,
                None => {
                    if !std::mem::replace(&mut is_fetching, true) {
                        let later = answered[at + 1..].iter().map(|answer| answer.page);
                        table.open.pages.fetch_together(later);
                    }
                    table.page(answer.page).ok()?
                }
            };
            DataPage::new(page)?.prefetch_directory(kernel);
        }
        // Cutting a page to its size again tells the compiler what that is.
        let page = |at: usize| DataPage::new(pages[at].get(..page_size)?);
        let mut ways = [Way::default(); WIDTH];
        for (at, text) in texts.iter().enumerate() {
            ways[at] = page(at)?.way(kernel, text)?;
            page(at)?.prefetch_chunk(kernel, &ways[at]);
        }
        let mut matched = 0;
        for (at, text) in texts.iter().enumerate() {
            answers[at].lengths = search::lengths(kernel, &page(at)?, &ways[at], text)?;
            matched |= u64::from(answers[at].lengths.bits != 0) << at;
        }
        Some(matched)
    }
}

/// The answers of [`Table::prefixes_batch`], one for each text.
pub struct Batch<'a, 't, I> {
    source: I,
    round: Round<'a, 't>,
    /// The round's answers that are still to give.
    left: Range<usize>,
}

impl<'a, 't, T, I> Iterator for Batch<'a, 't, I>
where
    T: AsRef<[u8]> + ?Sized + 't,
    I: Iterator<Item = &'t T>,
{
    type Item = Result<Prefixes<'a, 't>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.left.is_empty() {
            let slots = self.round.texts.iter_mut().zip(&mut self.source);
            self.left = 0..slots.map(|(slot, text)| *slot = text.as_ref()).count();
            if !self.left.is_empty() {
                self.round.answer(self.left.end);
            }
        }
        self.left.next().map(|at| self.round.result(at))
    }
}

impl<I> fmt::Debug for Batch<'_, '_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").finish_non_exhaustive()
    }
}
