//! Candidates on their way from a search to the ranking.

use std::ops::Range;

use super::prior::WordTraits;

pub struct Candidate {
    span: Range<usize>,
    /// The rough price of its slips, in nats.
    pub distance: u8,
    pub traits: WordTraits,
}

/// Words in one buffer.
#[derive(Default)]
pub struct Candidates {
    text: String,
    pub list: Vec<Candidate>,
}

impl Candidates {
    pub fn push(&mut self, word: &str, distance: u8, traits: WordTraits) {
        let start = self.text.len();
        self.text.push_str(word);
        self.list.push(Candidate {
            span: start..self.text.len(),
            distance,
            traits,
        });
    }

    pub fn word(&self, candidate: &Candidate) -> &str {
        &self.text[candidate.span.clone()]
    }
}
