//! A treebank in memory: what lemmas and word boundaries are learned from and scored against.

use std::ops::Range;

use foldhash::fast::RandomState;
use indexmap::IndexSet;

/// The blob that marks a file's counts as its treebank's, which say nothing of unseen words.
pub const OWN_COUNTS: &str = "corpus counts";

/// Parts the tags of the words of a multiword token, whose lemmas a space parts.
pub const BETWEEN_WORDS: &str = " + ";

#[derive(Default)]
pub struct Treebank {
    /// Each distinct token, in the order in which they were first met.
    pub types: IndexSet<TokenType, RandomState>,
    pub sentences: Vec<Sentence>,
}

/// A token as the text has it, and the words that it stands for: one, or several as in `del`.
#[derive(PartialEq, Eq, Hash)]
pub struct TokenType {
    pub form: String,
    pub words: Vec<TaggedWord>,
}

#[derive(PartialEq, Eq, Hash)]
pub struct TaggedWord {
    pub form: String,
    pub lemma: Option<String>,
    /// The part of speech, and then a space and the features if there are any.
    pub tags: String,
}

#[derive(Default)]
pub struct Sentence {
    /// The tokens, with a space wherever the original has any.
    pub text: String,
    pub tokens: Vec<Occurrence>,
}

pub struct Occurrence {
    pub bytes: Range<usize>,
    /// Its index in [`Treebank::types`].
    pub type_index: usize,
}

impl Treebank {
    /// Each distinct token with the number of its occurrences.
    pub fn counted_types(&self) -> impl Iterator<Item = (&TokenType, u64)> {
        let mut counts = vec![0; self.types.len()];
        for token in self.sentences.iter().flat_map(|it| &it.tokens) {
            counts[token.type_index] += 1;
        }
        self.types.iter().zip(counts)
    }
}

impl TaggedWord {
    /// German treebanks write `er|es|sie` where they leave the choice open.
    pub fn lemmas(&self) -> impl Iterator<Item = &str> {
        let may_be_list = !self.form.contains('|');
        let lemmas = self.lemma.iter();
        let lemmas = lemmas.flat_map(move |lemma| lemma.split(move |c| may_be_list && c == '|'));
        lemmas.filter(|lemma| !lemma.is_empty())
    }
}
