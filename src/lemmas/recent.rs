//! The lemmas of the latest words that had to be worked out.

use foldhash::HashMap;

/// With the limit on a word's bytes, this bounds the memory at some megabytes.
const MAX_WORDS: usize = 1 << 15;
const MAX_WORD_BYTES: usize = 128;

#[derive(Default)]
pub struct Recent(HashMap<Box<str>, Box<str>>);

impl Recent {
    #[inline]
    pub fn get(&self, word: &str) -> Option<&str> {
        self.0.get(word).map(|lemma| &**lemma)
    }

    pub fn insert(&mut self, word: &str, lemma: &str) {
        // Frequent words are soon back, so nothing finer than starting again is needed.
        if self.0.len() == MAX_WORDS {
            self.0.clear();
        }
        if word.len().max(lemma.len()) <= MAX_WORD_BYTES {
            self.0.insert(word.into(), lemma.into());
        }
    }
}
