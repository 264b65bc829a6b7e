//! Where a search for neighbours puts its words.

use foldhash::HashSet;

/// Passes on the distinct words that a search finds.
pub struct Found<'f> {
    seen: HashSet<Box<[u8]>>,
    each: &'f mut dyn FnMut(&str, u8),
}

impl<'f> Found<'f> {
    pub const MAX_WORDS: usize = 50_000;

    pub fn new(each: &'f mut dyn FnMut(&str, u8)) -> Self {
        let seen = HashSet::default();
        Self { seen, each }
    }

    pub fn offer(&mut self, word: &[u8], distance: u8) {
        if !self.is_full()
            && self.seen.insert(word.into())
            && !word.is_empty()
            && let Ok(word) = str::from_utf8(word)
        {
            (self.each)(word, distance);
        }
    }

    pub fn is_full(&self) -> bool {
        self.seen.len() >= Self::MAX_WORDS
    }
}
