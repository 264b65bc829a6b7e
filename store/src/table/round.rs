//! Many queries at once, a step at a time, so that their cache misses overlap.

use super::index::IndexPage;
use super::kernel::{Job, Kernel};
use super::matches::Answer;
use super::page::GroupEntry;
use super::search::{self, TableJob};
use super::top::Top;
use super::{Table, chunk, tries};
use crate::trie::bits::{bit_set, bits_above, low_bits, set_bits};
use crate::trie::{LANES, Lockstep, NarrowArray};

/// Up to [`LANES`] texts and their answers.
pub struct Round<'t> {
    pub texts: [&'t [u8]; LANES],
    pub answers: [Answer; LANES],
}

impl Round<'_> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            texts: [&[]; LANES],
            answers: [Answer::NONE; LANES],
        }
    }

    /// Answers the first `len` texts, and gives those that have a match, a bit for each. `None` if
    /// a page is damaged: the texts are then to be asked singly, so that each gets its own result.
    pub fn answer(&mut self, table: Table<'_>, len: usize) -> Option<u64> {
        let texts = &self.texts[..len];
        let answers = &mut self.answers;
        // The arrays answer nearly all texts, once the table is warm.
        let left = if let Some(top) = table.top() {
            table.run(TopBatch {
                top,
                texts,
                answers,
            })
        } else if let Some(array) = table.packed() {
            table.open.kernel.run(PackedBatch {
                array,
                texts,
                answers,
            })
        } else {
            answers[..len].fill(Answer::NONE);
            bit_set(texts.iter().map(|text| table.may_match(text)))
        };
        let wanted = left & low_bits(len);
        if wanted != 0 {
            answer_by_index_or_trie(table, texts, wanted, answers)?;
        }
        Some(bit_set(answers[..len].iter().map(Answer::has_match)))
    }
}

/// Queries by the top.
struct TopBatch<'r, 't> {
    top: Top<'r>,
    texts: &'r [&'t [u8]],
    answers: &'r mut [Answer; LANES],
}

impl TableJob<'_> for TopBatch<'_, '_> {
    /// The texts that it has not answered, a bit for each.
    type Output = u64;

    /// Each step is a loop of its own over all the texts: its turns do not depend on each other,
    /// so the processor overlaps them, and what it prefetches has arrived by the next loop.
    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> u64 {
        let Self {
            top,
            texts,
            answers,
        } = self;
        let mut lockstep = Lockstep::new(top);
        let mut left = lockstep.run(top, texts, |at, lengths| {
            answers[at] = Answer::without_page(lengths)
        });
        let exited = lockstep.exited() & !left;
        // The modulus changes no lane, and spares the checks of bounds.
        let each = || set_bits(exited).map(|at| at % LANES);
        // A leaf is decoded here and again below, so that no array of them has to be filled.
        for leaf in each().filter_map(|at| top.leaf(lockstep.exits[at])) {
            table.prefetch(leaf);
        }
        for at in each() {
            let answer = &mut answers[at];
            if let Some(leaf) = top.leaf(lockstep.exits[at])
                && let Some(below) = table.leaf_search(leaf, texts[at], answer.found.lengths)
                && let Some(found) = below.run(kernel)
            {
                let page = below.number;
                *answer = Answer { page, found };
            } else {
                left |= 1 << at;
            }
        }
        left
    }
}

/// Queries of a packed table. It is a job so that its steps get the widest vectors.
struct PackedBatch<'r, 't> {
    array: NarrowArray<'r>,
    texts: &'r [&'t [u8]],
    answers: &'r mut [Answer; LANES],
}

impl Job for PackedBatch<'_, '_> {
    /// As for [`TopBatch`].
    type Output = u64;

    #[inline(always)]
    fn run<K: Kernel>(self, _: K) -> u64 {
        let finish = |at: usize, lengths| self.answers[at] = Answer::without_page(lengths);
        Lockstep::new(self.array).run(self.array, self.texts, finish)
    }
}

/// Answers the `wanted` texts of any table. `None` if a page is damaged.
fn answer_by_index_or_trie(
    table: Table<'_>,
    texts: &[&[u8]],
    wanted: u64,
    answers: &mut [Answer; LANES],
) -> Option<()> {
    if let Some(trie) = table.trie() {
        for at in set_bits(wanted) {
            answers[at] = tries::answer(trie, texts[at]).ok()?;
        }
        return Some(());
    }
    table.count_queries(wanted.count_ones() as usize);
    table.run(IndexBatch {
        texts,
        wanted,
        answers,
    })
}

/// The chunks that are asked for before the first of them is searched.
const PREFETCHED_CHUNKS: usize = 16;

/// Queries by the index.
struct IndexBatch<'r, 't> {
    texts: &'r [&'t [u8]],
    wanted: u64,
    answers: &'r mut [Answer; LANES],
}

impl TableJob<'_> for IndexBatch<'_, '_> {
    type Output = Option<()>;

    /// A loop for each step, as in [`TopBatch`].
    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Option<()> {
        let Self {
            texts,
            wanted,
            answers,
        } = self;
        let each = || set_bits(wanted).map(|at| at % LANES);
        // The root is fetched once, and what depends only on it is worked out before the loop.
        let levels = table.open.summary.levels;
        let root = IndexPage(table.page(table.root()).ok()?);
        for at in each() {
            answers[at].page = match levels {
                0 => table.root(),
                _ => root.child(root.find(kernel, texts[at])?)?,
            };
        }
        for _ in 1..levels {
            for at in each() {
                answers[at].page = table.descend(kernel, answers[at].page, texts[at]).ok()?.1;
            }
        }
        let mut is_fetching = false;
        for at in each() {
            let number = answers[at].page;
            // At the first page that is not at hand, all later ones are asked for too.
            if table.view.checked_page(number).is_none()
                && !std::mem::replace(&mut is_fetching, true)
            {
                let later = set_bits(wanted & bits_above(at)).map(|at| answers[at].page);
                table.open.pages.fetch_together(later);
            }
            table.data_page(number).ok()?.prefetch_directory();
        }
        // A few at a time, so that a short round does not pay for the room of a long one.
        let mut lanes = each();
        loop {
            let mut entries = [(0, GroupEntry::default()); PREFETCHED_CHUNKS];
            let mut count = 0;
            for (slot, at) in entries.iter_mut().zip(&mut lanes) {
                let page = table.data_page(answers[at].page).ok()?;
                *slot = (at, page.find_group(kernel, texts[at])?);
                chunk::prefetch(page.bytes, slot.1.chunk_at);
                count += 1;
            }
            for (at, entry) in &entries[..count] {
                let page = table.data_page(answers[*at].page).ok()?;
                answers[*at].found = search::search(kernel, &page, entry, texts[*at])?;
            }
            if count < PREFETCHED_CHUNKS {
                return Some(());
            }
        }
    }
}
