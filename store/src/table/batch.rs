//! The matches of many texts.

use std::fmt;
use std::ops::Range;

use super::Table;
use super::prefixes::Prefixes;
use super::round::Round;
use crate::error::Result;
use crate::trie::LANES;

/// Setting up a round costs more than it saves on this many texts of a warm table.
const FEW_TEXTS: usize = 24;

impl<'a> Table<'a> {
    /// Answers as [`prefixes`](Self::prefixes) does for each text, in order, but faster: it takes
    /// texts a few dozen ahead and prefetches their pages, from disk too.
    ///
    /// ```
    /// let store = stemleaf_store::Store::from_keys(["car", "cart", "cat"])?;
    /// let mut counts = Vec::new();
    /// for found in store.main_table().prefixes_batch(["carts", "dog", "cats"]) {
    ///     counts.push(found?.count());
    /// }
    /// assert_eq!(counts, [2, 0, 1]);
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    #[inline(always)]
    pub fn prefixes_batch<'t, T, I>(&self, texts: I) -> Batch<'a, 't, I::IntoIter>
    where
        T: AsRef<[u8]> + ?Sized + 't,
        I: IntoIterator<Item = &'t T>,
    {
        let source = texts.into_iter();
        let is_few = source.size_hint().1.is_some_and(|most| most <= FEW_TEXTS);
        Batch {
            table: *self,
            source,
            // A cold table gains from any round, since it waits for all its pages at once.
            is_singly: is_few && self.is_warm(),
            round: None,
            has_failed: false,
            left: 0..0,
        }
    }
}

/// The answers of [`Table::prefixes_batch`], one for each text.
pub struct Batch<'a, 't, I> {
    table: Table<'a>,
    source: I,
    /// Whether all texts are asked one by one, without a round.
    is_singly: bool,
    /// It is made when it is needed, since it is large.
    round: Option<Round<'t>>,
    /// The round met a damaged page, so its texts are asked one by one, each for its own result.
    has_failed: bool,
    /// The round's answers that are still to give.
    left: Range<usize>,
}

impl<'a, 't, T, I> Iterator for Batch<'a, 't, I>
where
    T: AsRef<[u8]> + ?Sized + 't,
    I: Iterator<Item = &'t T>,
{
    type Item = Result<Prefixes<'a, 't>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, known) = if self.is_singly {
            (self.source.next()?.as_ref(), None)
        } else {
            let round = self.round.get_or_insert_with(Round::new);
            if self.left.is_empty() {
                let slots = round.texts.iter_mut().zip(&mut self.source);
                let filled = slots.map(|(slot, text)| *slot = text.as_ref()).count();
                self.left = 0..filled;
                self.has_failed =
                    !self.left.is_empty() && round.answer(self.table, self.left.end).is_none();
            }
            let at = self.left.next()? % LANES;
            (
                round.texts[at],
                (!self.has_failed).then_some(round.answers[at]),
            )
        };
        let answer = known.map_or_else(|| self.table.answer(text), Ok);
        Some(answer.map(|answer| Prefixes::new(self.table.open, text, answer)))
    }
}

impl<I> fmt::Debug for Batch<'_, '_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").finish_non_exhaustive()
    }
}
