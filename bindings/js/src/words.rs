//! Questions about words and texts.

use std::ops::Range;

use stemleaf::Analyzer;
use wasm_bindgen::prelude::*;

use crate::engine::Engine;
use crate::reply::{Reply, success, utf16_len};

#[wasm_bindgen]
impl Engine {
    pub fn analyze(&mut self, word: &str, guess: bool) -> Reply {
        self.attempt(&|worker| {
            let analyzer = worker.analyzer()?;
            analyzer.set_guessing_by_treebank(guess)?;
            let analyses = analyzer.analyze(word.trim())?;
            // Printing a fraction takes kilobytes of code, so the score goes as its bits.
            let fields = analyses.iter().map(|it| {
                let score = it.score().map(f32::to_bits);
                (&it.lemma, &it.tags, &it.morphs, score, it.guessed)
            });
            success((Vec::from_iter(fields), analyzer.was_complete()))
        })
    }

    pub fn inflect(&mut self, lemma: &str, tags: &str, limit: Option<usize>) -> Reply {
        let limit = limit.unwrap_or(Analyzer::MAX_FORMS);
        self.attempt(&|worker| {
            let found = worker.analyzer()?.inflect_with(lemma.trim(), tags, limit)?;
            let fields = found.forms.iter().map(|it| (&it.form, &it.tags));
            success((Vec::from_iter(fields), found.complete))
        })
    }

    pub fn check(&mut self, word: &str) -> Reply {
        let word = word.trim();
        self.attempt(&|worker| {
            let speller = worker.speller()?;
            success(word.is_empty() || speller.check(word)?)
        })
    }

    pub fn suggest(&mut self, word: &str, limit: usize) -> Reply {
        let word = word.trim();
        self.attempt(&|worker| {
            let speller = worker.speller()?;
            if word.is_empty() || speller.check(word)? {
                return success((Vec::<&str>::new(), true));
            }
            let found = speller.suggest_scored(word, limit)?;
            let words = Vec::from_iter(found.words.iter().map(|it| it.word.as_str()));
            success((words, found.complete))
        })
    }

    pub fn segment(&mut self, text: &str) -> Reply {
        self.attempt(&|worker| {
            let mut units = Utf16Offsets::new(text);
            let mut tokens = Vec::new();
            for token in worker.segmenter()?.segment(text)? {
                let Range { start, end } = units.of(token.range());
                tokens.push((start, end, token.features()?, token.is_known()));
            }
            success(tokens)
        })
    }

    pub fn hyphenate(&mut self, word: &str, left: Option<usize>, right: Option<usize>) -> Reply {
        self.attempt(&|worker| {
            let hyphenation = worker.hyphenator((left, right))?.hyphenate(word.trim())?;
            success(Vec::from_iter(hyphenation.parts()))
        })
    }
}

/// Turns ranges of a text's bytes, which come in order, into ranges of its UTF-16 units.
struct Utf16Offsets<'t> {
    text: &'t [u8],
    byte: usize,
    unit: usize,
}

impl<'t> Utf16Offsets<'t> {
    fn new(text: &'t str) -> Self {
        Self {
            text: text.as_bytes(),
            byte: 0,
            unit: 0,
        }
    }

    fn of(&mut self, bytes: Range<usize>) -> Range<usize> {
        let start = self.unit + utf16_len(&self.text[self.byte..bytes.start]);
        self.byte = bytes.end;
        self.unit = start + utf16_len(&self.text[bytes]);
        start..self.unit
    }
}
