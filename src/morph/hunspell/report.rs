//! Turns accepted readings into what a user sees: morphs, lemma and tags, after `OCONV`.

use super::reading::{Part, Reading};
use super::{Checker, Options, conversion};
use crate::morph::analysis::Analysis;
use crate::morph::heap::Heap;
use crate::morph::lexicon::Record;

impl<'d> Checker<'_, 'd> {
    /// Adds the analysis of a word with these parts, unless it has it already.
    pub(super) fn report(&mut self, parts: &[Part]) {
        let mut analysis = Analysis::default();
        for (index, part) in parts.iter().enumerate() {
            push_morphs(&self.lexicon.heap, part, &mut analysis);
            self.push_tags(&part.reading, &mut analysis.tags);
            // Only the last part of a compound inflects, so the others stay as they are written.
            if index + 1 < parts.len() {
                analysis.lemma.push_str(&part.text);
                continue;
            }
            let lemma = self.lemma_of(part);
            match part.text.chars().next() {
                // Inside a compound, a noun's capital goes as it has gone in the text.
                Some(first) if index > 0 => {
                    let casing = self.hunspell.casing;
                    casing.push_with_initial(&lemma, casing.is_capital(first), &mut analysis.lemma);
                }
                _ => analysis.lemma = lemma,
            }
        }
        if self.has(Options::COMPLEXPREFIXES) {
            analysis.morphs.reverse();
        }
        for text in analysis.morphs.iter_mut().chain([&mut analysis.lemma]) {
            *text = self.shown(text);
        }
        // Dictionaries often have a prefix twice, so that it can start a sentence: `l'` and `L'`.
        let casing = self.hunspell.casing;
        let folded = |analysis: &Analysis| {
            let mut lower = String::new();
            casing.push_lower(&analysis.morphs.join("+"), &mut lower);
            lower
        };
        let is_same = |other: &Analysis| {
            (&other.lemma, &other.tags) == (&analysis.lemma, &analysis.tags)
                && folded(other) == folded(&analysis)
        };
        let analyses = self.analyses.get_or_insert_default();
        if !analyses.iter().any(is_same) {
            analyses.push(analysis);
        }
    }

    fn lemma_of(&self, Part { text, reading }: &Part) -> String {
        let record = Record {
            lemma: reading.lemma,
            spelling: reading.lemma_drops,
            ..Record::default()
        };
        let mut lemma = self.surface_prefix(reading).unwrap_or_default().to_owned();
        let key = reading.key(&self.lexicon.heap, text);
        self.lexicon.push_lemma(&key, &record, &mut lemma);
        lemma
    }

    /// The `sp:` field of a reading's prefix, which makes it a part of the lemma: Hungarian
    /// `megírta` is a form of `megír`.
    pub(super) fn surface_prefix(&self, reading: &Reading) -> Option<&'d str> {
        let prefix = reading
            .prefix
            .filter(|_| !self.has(Options::COMPLEXPREFIXES))?;
        let mut fields = self.lexicon.heap.string(prefix.tags).split(' ');
        fields.find_map(|field| field.strip_prefix("sp:"))
    }

    /// Appends a reading's tags, in the order of its morphs in the word.
    pub(super) fn push_tags(&self, reading: &Reading, tags: &mut String) {
        let mut parts = [
            reading.prefix,
            Some(reading.stem),
            reading.suffix,
            reading.outer,
        ];
        if self.has(Options::COMPLEXPREFIXES) {
            parts.reverse();
        }
        for part in parts.iter().flatten() {
            self.lexicon.push_tags(part.tags, tags);
        }
    }

    /// Stored text as a user should see it.
    pub(super) fn shown(&self, stored: &str) -> String {
        self.after_oconv(self.mirrored(stored).into_owned())
    }

    pub fn after_oconv(&self, text: String) -> String {
        let Some(table) = &self.hunspell.oconv else {
            return text;
        };
        let mut converted = String::new();
        conversion::convert(table, &self.lexicon.heap, &text, &mut converted);
        converted
    }
}

/// Cuts a part into its prefix, its stem and its suffixes.
fn push_morphs(heap: &Heap<'_>, Part { text, reading }: &Part, analysis: &mut Analysis) {
    let mut start = reading.prefix.map_or(0, |prefix| prefix.len as usize);
    analysis.push_morph(text.get(..start).unwrap_or_default());
    // The prefix may have stripped letters from the stem, and even from a suffix.
    let mut stripped = heap.bytes(reading.strip).len();
    for morph in [Some(reading.stem), reading.suffix, reading.outer]
        .into_iter()
        .flatten()
    {
        let len = morph.len as usize;
        let end = start + len.saturating_sub(stripped);
        analysis.push_morph(text.get(start..end).unwrap_or_default());
        start = end;
        stripped = stripped.saturating_sub(len);
    }
}
