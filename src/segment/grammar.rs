//! The words that an analyser finds, and what lies between them.

use super::token::{RawToken, TokenSource};
use crate::text::{UnitKind, Units};
use crate::{Analyzer, Result, Word};

pub struct Grammar<'d> {
    analyzer: Analyzer<'d>,
    pub readings: Readings,
}

/// For each known word of the latest text, the lemma and tags of its first reading.
pub struct Readings(Vec<String>);

impl<'d> Grammar<'d> {
    pub fn new(analyzer: Analyzer<'d>) -> Self {
        let readings = Readings(Vec::new());
        Self { analyzer, readings }
    }

    pub fn segment(&mut self, text: &str, tokens: &mut Vec<RawToken>) -> Result<()> {
        self.readings.0.clear();
        let mut words = self
            .analyzer
            .words_with_any_spacing(text)?
            .into_iter()
            .peekable();
        let is_unspaced = self.analyzer.is_unspaced();
        let mut at = 0;
        while at < text.len() {
            // Nearly every word is plainly whole units.
            let ends_unit = |end: usize| {
                is_unspaced || text.as_bytes().get(end).is_none_or(|&byte| byte == b' ')
            };
            if let Some(word) = words.next_if(|word| word.start == at && ends_unit(word.end)) {
                tokens.push(self.token_of(&word));
                at = word.end;
                continue;
            }
            let next_start = words.peek().map_or(text.len(), |word| word.start);
            let (kind, mut end) = unit_at(text, at, next_start);
            // Whatever shares a unit with a word is one token with it, as `12.` is with `5kg`.
            let mut only_word = None;
            while let Some(word) = words.next_if(|word| word.start < end) {
                while end < word.end {
                    end = Units::new(false).at(text, end).1;
                }
                only_word = Some(word).filter(|word| (word.start, word.end) == (at, end));
            }
            match only_word {
                Some(word) => tokens.push(self.token_of(&word)),
                None if kind != UnitKind::Space => tokens.push(RawToken::new(at..end, false)),
                None => {}
            }
            at = end;
        }
        Ok(())
    }

    fn token_of(&mut self, word: &Word) -> RawToken {
        let features = self.readings.0.len() as u32;
        let first = word.analyses.first();
        if let Some(first) = first {
            self.readings
                .0
                .push(format!("{},{}", first.lemma, first.tags));
        }
        RawToken {
            features,
            ..RawToken::new(word.start..word.end, first.is_some())
        }
    }
}

impl TokenSource for Readings {
    fn push_features(&self, raw: &RawToken, _: &str, out: &mut String) -> Result<()> {
        if raw.known {
            out.push_str(&self.0[raw.features as usize]);
        }
        Ok(())
    }
}

/// The unit at byte `at`. An analyser passes over numbers, punctuation and addresses, which are
/// tokens too. There a run of Latin letters is a unit, up to the word at byte `next_word`.
fn unit_at(text: &str, at: usize, next_word: usize) -> (UnitKind, usize) {
    let (kind, end) = Units::new(false).at(text, at);
    if end < next_word {
        return Units::new(true).at(&text[..next_word], at);
    }
    (kind, end)
}
