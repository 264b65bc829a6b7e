//! Scoring a dictionary against a treebank.

use foldhash::HashSet;
use stemleaf_store::raw::cancel;

use super::Lemmatizer;
use crate::Result;
use crate::text::has_letter;
use crate::treebank::{Sentence, TaggedWord, Treebank};

/// How well a dictionary does on a treebank, from [`Lemmatizer::evaluate`].
///
/// Lemmas and parts of speech are scored on the treebank's own words that have a letter, without
/// multiword tokens. Letter case does not count, since treebanks disagree on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The words whose first lemma is the treebank's.
    pub lemmas: Accuracy,
    /// The same, among the words that the dictionary's own treebank did not have.
    pub unseen_lemmas: Accuracy,
    /// The words whose first reading has the treebank's part of speech.
    pub parts_of_speech: Accuracy,
    /// Of the treebank's tokens and those that its text is cut into, the ones that both have. Its
    /// percentage is the F1 score.
    pub tokens: Accuracy,
}

/// How many of some answers were right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Accuracy {
    /// The right ones.
    pub right: u64,
    /// All of them.
    pub total: u64,
}

impl Accuracy {
    /// From 0 to 100; `None` if there was nothing to score.
    pub fn percent(self) -> Option<f64> {
        (self.total > 0).then(|| 100.0 * self.right as f64 / self.total as f64)
    }

    fn count(&mut self, is_right: bool) {
        self.right += u64::from(is_right);
        self.total += 1;
    }
}

impl Evaluation {
    /// Each score under the name of its field.
    #[doc(hidden)]
    pub fn scores(&self) -> impl Iterator<Item = (&'static str, Accuracy)> + use<> {
        [
            ("lemmas", self.lemmas),
            ("unseen_lemmas", self.unseen_lemmas),
            ("parts_of_speech", self.parts_of_speech),
            ("tokens", self.tokens),
        ]
        .into_iter()
    }
}

impl Lemmatizer<'_> {
    pub(crate) fn evaluate_treebank(&mut self, treebank: &Treebank) -> Result<Evaluation> {
        let mut evaluation = Evaluation::default();
        for sentence in &treebank.sentences {
            cancel::check()?;
            self.score_cut(sentence, &mut evaluation)?;
            for token in &sentence.tokens {
                if let [word] = &treebank.types[token.type_index].words[..]
                    && has_letter(&word.form)
                {
                    self.score_word(word, &mut evaluation)?;
                }
            }
        }
        Ok(evaluation)
    }

    fn score_cut(&mut self, sentence: &Sentence, evaluation: &mut Evaluation) -> Result<()> {
        let wanted: HashSet<_> = sentence.tokens.iter().map(|it| it.bytes.clone()).collect();
        let tokens = self.all_tokens(&sentence.text)?;
        let right = tokens
            .iter()
            .filter(|(bytes, _)| wanted.contains(bytes))
            .count() as u64;
        evaluation.tokens.right += 2 * right;
        evaluation.tokens.total += (wanted.len() + tokens.len()) as u64;
        Ok(())
    }

    fn score_word(&mut self, word: &TaggedWord, evaluation: &mut Evaluation) -> Result<()> {
        let first = self.first_reading(&word.form)?;
        if word.lemma.is_some() {
            let lemma = self
                .analyzer
                .lowered(first.as_ref().map_or(&word.form, |it| &it.lemma));
            let is_right = word.lemmas().any(|it| self.analyzer.lowered(it) == lemma);
            evaluation.lemmas.count(is_right);
            if !self
                .analyzer
                .push_seen_lemma(&word.form, &mut String::new())?
            {
                evaluation.unseen_lemmas.count(is_right);
            }
        }
        if !word.tags.is_empty() {
            let tags = first.as_ref().map_or("", |reading| &reading.tags);
            let is_right = tags.split(' ').next() == word.tags.split(' ').next();
            evaluation.parts_of_speech.count(is_right);
        }
        Ok(())
    }
}
