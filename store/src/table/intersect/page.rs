//! The intersection of an automaton with one data page.

use super::trail::Trail;
use super::{Automaton, ValuesAt, Visit};
use crate::table::chunk::Chunk;
use crate::table::kernel::{Job, Kernel};
use crate::table::page::{DataPage, GUIDE_BYTES, GUIDE_MARKS};
use crate::trie::bits::{bits_above_32, low_bits, select_bit, unpadded_head_len};

pub struct PageIntersection<'s, 'v, A: Automaton> {
    pub page: DataPage<'s>,
    pub number: u32,
    pub automaton: &'s A,
    pub trail: &'s mut Trail<A::State>,
    /// Keys before this one are left out. Unless it is empty, this page is its home.
    pub floor: &'s [u8],
    pub visit: &'s mut Visit<'v, A::State>,
}

impl<A: Automaton> Job for PageIntersection<'_, '_, A> {
    /// `None` means a malformed page.
    type Output = Option<()>;

    #[inline(always)]
    fn run<K: Kernel>(mut self, kernel: K) -> Option<()> {
        let page = self.page;
        let automaton = self.automaton;
        let prefix = page.prefix()?;
        for len in self.floor.len()..=prefix.len() {
            if page.is_marked(len)? && self.trail.follow(automaton, 0, &prefix[..len]) {
                self.offer(page.mark_pointer_at(len)?);
            }
        }
        if !self.trail.follow(automaton, 0, prefix) {
            return Some(());
        }
        let mut group = page.find_group(kernel, self.floor)?.group;
        let mut end = 0;
        // Whether the trail is a text that was sought, and so may have skipped to this group.
        let mut sought = true;
        while group < page.groups() {
            // The separator has all the bytes that the group's first record shares.
            let guide = page.guide(group)? & !GUIDE_MARKS;
            let bytes = guide.to_be_bytes();
            let separator = &bytes[..GUIDE_BYTES.min(unpadded_head_len(guide))];
            let survives = self.trail.follow(automaton, prefix.len(), separator);
            if !survives && !sought {
                // The automaton has died within the separator, so the least text that it
                // survives from there on says how many groups can be skipped.
                let byte = separator[self.trail.key().len() - prefix.len()];
                if !self.trail.pass(automaton, byte, prefix.len()) {
                    break;
                }
                group = group.max(page.find_group(kernel, self.trail.key())?.group);
                sought = true;
                continue;
            }
            // Chunks only go forward, so a malformed page is not read over and over.
            let at = page.chunk_at(group).filter(|&at| at >= end)?;
            end = self.search_group(kernel, at)?;
            group += 1;
            sought = false;
        }
        Some(())
    }
}

impl<A: Automaton> PageIntersection<'_, '_, A> {
    /// Goes through the group whose first chunk is at `at`, and gives the offset of its end.
    ///
    /// The trail is the part of the record before that survived. A record that shares more than
    /// that dies at the same byte, and one compare over the shared counts skips all such.
    #[inline(always)]
    fn search_group<K: Kernel>(&mut self, kernel: K, mut at: usize) -> Option<usize> {
        let page = self.page;
        loop {
            let chunk = Chunk::at(&page, at)?;
            let counts = chunk.counts(&page)?;
            let mut ahead = low_bits(chunk.records()) as u32;
            while let Some(most) = self.trail.key().len().checked_sub(chunk.base) {
                let worth_a_look = ahead & kernel.at_most(&counts, most.min(255) as u8);
                if worth_a_look == 0 {
                    break;
                }
                let record = worth_a_look.trailing_zeros() as usize;
                ahead &= bits_above_32(record);
                let (suffix, ends) = chunk.suffix(&page, select_bit(chunk.starts, record))?;
                self.trail.cut(chunk.base + usize::from(counts[record]));
                if self.trail.extend(self.automaton, suffix) && ends {
                    self.offer(chunk.pointer_at(record));
                }
            }
            at = chunk.end(&page);
            if chunk.ends_group() {
                return Some(at);
            }
        }
    }

    /// Visits the trail's key, if it is wanted.
    #[cfg_attr(not(small_code), inline(always))]
    fn offer(&mut self, pointer_at: usize) {
        let key = self.trail.key();
        let state = self.trail.state();
        if self.automaton.accepts(state) && (self.floor.is_empty() || key >= self.floor) {
            // Keys ascend, so no later one needs the comparison.
            self.floor = &[];
            let page = self.number;
            let pointer_at = pointer_at as u32;
            (self.visit)(key, state, ValuesAt { page, pointer_at });
        }
    }
}
