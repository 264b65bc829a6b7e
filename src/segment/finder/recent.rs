//! What the latest words' values came to.
//!
//! A few thousand words make up most of a text. Their values lie all over the table, and that of
//! a short word often takes a second search of its page.

use prefetch_index::prefetch_index;

use super::WordValue;
use super::window::{LeadingChars, Tag};

const SLOT_BITS: u32 = 13;

pub struct RecentWords<V>(Box<[(Tag, V); 1 << SLOT_BITS]>);

impl<V: WordValue> RecentWords<V> {
    pub fn new() -> Self {
        let slots = vec![(Tag::EMPTY, V::NO_WORD); 1 << SLOT_BITS].try_into();
        Self(slots.unwrap_or_else(|_| unreachable!("the lengths are equal")))
    }

    /// Asks for the slots of the first character and of the first two.
    #[inline(always)]
    pub fn prefetch(&self, start: &LeadingChars) {
        prefetch_index(&self.0[..], slot(start.one));
        prefetch_index(&self.0[..], slot(start.pair));
    }

    /// Whether `tag` is remembered and, if so, its value. An `Option` would take a branch to make.
    #[inline(always)]
    pub fn get(&self, tag: Tag) -> (bool, V) {
        let (known, value) = self.0[slot(tag)];
        (known == tag, value)
    }

    #[inline(always)]
    pub fn set(&mut self, tag: Tag, value: V) {
        self.0[slot(tag)] = (tag, value);
    }
}

#[inline(always)]
fn slot(tag: Tag) -> usize {
    (tag.hash() >> (64 - SLOT_BITS)) as usize
}
