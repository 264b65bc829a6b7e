//! One dictionary's engine for suggestions.

use super::candidates::Candidates;
use super::hints::Hints;
use super::model::{ErrorModel, Keyboard, PHONETIC, TYPING};
use super::prior::Prior;
use super::ranking::{ErrorModels, Ranking};
use super::search::CandidateSearch;
use super::suggestions::Suggestions;
use super::vocabulary::Vocabulary;
use crate::text::as_seen;
use crate::{Analyzer, Dictionary, Result};

pub struct Corrector<'d> {
    hints: Hints<'d>,
    prior: Prior<'d>,
    models: ErrorModels,
}

impl<'d> Corrector<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let hints = Hints::of(dict)?;
        let keyboard = Keyboard::new(&hints.keyboard);
        let model = |weights| ErrorModel::new(weights, keyboard.clone(), hints.related.clone());
        Ok(Self {
            models: ErrorModels {
                typing: model(TYPING),
                phonetic: model(PHONETIC),
            },
            prior: Prior::of(dict)?,
            hints,
        })
    }

    /// All that is worth suggesting for `word`, of a `vocabulary` that has the same dictionary.
    /// It knows of no limit, so none can change the order or a score.
    pub fn suggest(&mut self, vocabulary: &mut Vocabulary<'d>, word: &str) -> Result<Suggestions> {
        let word = word.trim();
        if word.is_empty() || word.len() > Analyzer::MAX_WORD_BYTES {
            return Ok(Suggestions::new(Vec::new(), word.is_empty()));
        }
        let word = as_seen(word);
        if word.chars().nth(Analyzer::MAX_NEAR_CHARS).is_some() {
            return Ok(Suggestions::new(Vec::new(), false));
        }
        let joined = self.by_pieces(vocabulary, &word)?;
        self.search(vocabulary, &word, &joined)
    }

    fn search(
        &mut self,
        vocabulary: &mut Vocabulary<'d>,
        word: &str,
        joined: &Candidates,
    ) -> Result<Suggestions> {
        let letters = &self.hints.letters;
        let ranking = Ranking::new(vocabulary, &mut self.models, &self.prior, letters, word);
        let words = CandidateSearch::new(ranking, &self.hints, word).run(joined)?;
        Ok(Suggestions::new(words, true))
    }

    /// Corrects the one wrong piece of words that hyphens or spaces join.
    fn by_pieces(&mut self, vocabulary: &mut Vocabulary<'d>, word: &str) -> Result<Candidates> {
        let mut start = 0;
        let mut wrong = Vec::new();
        for piece in word.split(['-', ' ']) {
            if (1..word.len()).contains(&piece.len()) && !vocabulary.check(piece)? {
                wrong.push(start..start + piece.len());
            }
            start += piece.len() + 1;
        }
        let mut found = Candidates::default();
        if let [span] = &wrong[..] {
            let pieces = self.search(vocabulary, &word[span.clone()], &Candidates::default())?;
            for piece in pieces.words.into_iter().map(|it| it.word) {
                let text = [&word[..span.start], &piece, &word[span.end..]].concat();
                found.push(text, Some(self.prior.cost(&piece, &piece.to_lowercase())?));
            }
        }
        Ok(found)
    }
}
