//! Noticing a text that a bundled lexicon was not made for.

use super::{Catalog, Source, locale};
use crate::{Analyzer, Dictionary, Result};

/// So many words settle the matter.
const ENOUGH_WORDS: usize = 100;
/// A text is judged by no more bytes of one piece.
const MAX_SAMPLE_BYTES: usize = 4096;
/// One or two unknown words are what a checker is for.
const MIN_WORDS: usize = 3;

/// Watches the first words of a text, to tell a user whose answers would all be "unknown" why.
#[derive(Debug)]
pub struct Coverage {
    lexicon: Dictionary,
    name: String,
    is_default: bool,
    words: usize,
    known_bytes: usize,
    unknown_bytes: usize,
}

/// What to tell a user most of whose text is unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// Which dictionary that is, and what it is of.
    pub cause: String,
    /// The name of one that may serve better.
    pub dictionary: String,
}

impl Coverage {
    /// `None` unless `source`, which is to be opened with `catalog`, is bundled. `is_default` says
    /// that the user has not named it.
    pub fn new(catalog: &Catalog, source: &Source, is_default: bool) -> Result<Option<Self>> {
        let Source::Bundled(name) = source else {
            return Ok(None);
        };
        Ok(Some(Self {
            lexicon: catalog.open_source(source, drop)?,
            name: name.clone(),
            is_default,
            words: 0,
            known_bytes: 0,
            unknown_bytes: 0,
        }))
    }

    /// Looks at more of the text, and says whether that is enough.
    pub fn watch(&mut self, text: &str) -> Result<bool> {
        let sample = &text[..text.floor_char_boundary(MAX_SAMPLE_BYTES)];
        for word in Analyzer::new(&self.lexicon)?.words(sample) {
            let word = word?;
            self.words += 1;
            // By their lengths, since the shortest words of any language are words in others too.
            if word.analyses.is_empty() {
                self.unknown_bytes += word.end - word.start;
            } else {
                self.known_bytes += word.end - word.start;
            }
        }
        Ok(self.words >= ENOUGH_WORDS || sample.len() < text.len())
    }

    /// `None` unless most of the text is unknown. It names the user's own language if `catalog`
    /// has that, and otherwise a usual dictionary.
    pub fn advice(&self, catalog: &Catalog) -> Option<Advice> {
        if self.words < MIN_WORDS || self.unknown_bytes <= self.known_bytes {
            return None;
        }
        let (what, usual) = match self.name.as_str() {
            "de" => ("a small sample of German", "de_DE"),
            "ja" => ("a small sample of Japanese", "ipadic"),
            _ if self.is_default => ("Spanish", "en_US"),
            _ => ("a small lexicon of Spanish", "es_ES"),
        };
        let role = if self.is_default {
            "default"
        } else {
            "bundled"
        };
        let name = &self.name;
        let cause = format!(
            "most of these words are unknown to the {role} dictionary, {name}, which is {what}"
        );
        // Whoever has named no language likely writes in that of the system.
        let own = locale::language().filter(|own| own.contains('_'));
        let own = own.filter(|own| self.is_default && name == "es" && catalog.find(own).is_ok());
        let dictionary = own.unwrap_or_else(|| usual.into());
        Some(Advice { cause, dictionary })
    }
}
