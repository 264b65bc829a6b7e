//! One spelling of a word, in one letter case: an entry, an affixed entry, or a compound.

use std::borrow::Cow;
use std::ops::ControlFlow::Break;

use super::marks;
use super::reading::{Kind, Place, Reading};
use super::{Judge, Options, ShortWords, conversion};
use crate::Prefixes;
use crate::morph::analysis::Analysis;
use crate::morph::decompose::Goal;
use crate::morph::lexicon::{Next, Record};

/// What the case of the word as typed means for this spelling of it.
#[derive(Clone, Copy, Default)]
pub struct Typed {
    /// It had a capital.
    pub capital: bool,
    /// It was this very spelling, with a capital first and no other.
    pub title: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Unknown,
    Forbidden,
    /// With the marks of the stem that decided.
    Known(u32),
}

impl<'d> Judge<'_, 'd> {
    #[inline]
    pub(super) fn word(&mut self, word: &str, typed: Typed) -> Verdict {
        self.stored_word(&self.turned(word), typed)
    }

    /// As [`word`](Self::word), of one written in the direction in which the stems are stored.
    #[inline(always)]
    pub(super) fn stored_word(&mut self, word: &str, typed: Typed) -> Verdict {
        use marks::*;
        let (lexicon, unusual) = (
            self.lexicon,
            FORBIDDEN | NEEDS_AFFIX | ONLY_IN_COMPOUND | ONLY_CAPITALS,
        );
        if ShortWords::key(word.as_bytes()).is_some_and(|key| self.is_plain(key)) {
            return Verdict::Known(0);
        }
        let Some(stems) = lexicon.stems_at(word.as_bytes()) else {
            return Verdict::Unknown;
        };
        // The first record shows an ordinary entry.
        if let Some(stem) = stems
            .clone()
            .next()
            .filter(|stem| stem.key_len() == word.len())
            && let Break(first) = lexicon.offsets_of(&lexicon.stems, stem, Break)
            && let Record { next, marks, .. } = Record::at(&lexicon.heap, first)
            && next.has(Next::MAY_END)
            && marks & unusual == 0
            && self.analyses.is_none()
        {
            return Verdict::Known(marks);
        }
        self.searched_word(word, stems, typed)
    }

    /// Whether a short word is plainly right, when a verdict is all that is wanted.
    #[inline(always)]
    pub(super) fn is_plain(&self, key: u64) -> bool {
        let short = self
            .flags
            .short
            .as_ref()
            .filter(|_| self.analyses.is_none() && self.flags.shunned == 0);
        short.is_some_and(|short| short.contains(&self.lexicon.heap, key))
    }

    #[inline(never)]
    fn searched_word<'t>(
        &mut self,
        word: &'t str,
        stems: Prefixes<'d, 't>,
        typed: Typed,
    ) -> Verdict {
        let from = self.flags.buffers.readings.len();
        let verdict = self.simple_word(word, stems, typed, from);
        self.flags.buffers.readings.truncate(from);
        match verdict {
            Verdict::Unknown => self.compound(word, typed),
            _ => verdict,
        }
    }

    fn simple_word<'t>(
        &mut self,
        word: &'t str,
        stems: Prefixes<'d, 't>,
        typed: Typed,
        from: usize,
    ) -> Verdict {
        use marks::*;
        let (heap, wants_all) = (&self.lexicon.heap, self.analyses.is_some());
        let not_alone = ONLY_IN_COMPOUND | if typed.title { ONLY_CAPITALS } else { 0 };
        let stands_alone = |reading: &Reading| !reading.stem.is(NEEDS_AFFIX | not_alone);
        let verdict_of = |reading: &Reading| match reading.stem.is(FORBIDDEN) {
            true => Verdict::Forbidden,
            false => Verdict::Known(reading.stem.marks),
        };

        // Entries come first, in the dictionary's order. Which affixed reading comes first matters
        // only if their stems can differ in a mark that counts here.
        let counts = FORBIDDEN | RARE | not_alone | if typed.capital { KEEP_CASE } else { 0 };
        let any_will_do = self.flags.rules.affixed_marks & counts == 0;
        let (mut verdict, mut is_first_entry) = (Verdict::Unknown, true);
        let searched = self.push_unprefixed(word, Some(stems), Goal::Whole, |reading, rules| {
            if verdict == Verdict::Unknown {
                if reading.kind() == Kind::Bare {
                    if std::mem::take(&mut is_first_entry) && reading.stem.is(FORBIDDEN) {
                        verdict = Verdict::Forbidden;
                    } else if stands_alone(reading) {
                        verdict = Verdict::Known(reading.stem.marks);
                    }
                } else if any_will_do
                    && (reading.stem.len as usize) < word.len()
                    && reading.agrees(heap, rules, Place::Alone, 0)
                {
                    verdict = verdict_of(reading);
                }
            }
            verdict != Verdict::Unknown && !wants_all
        });
        if searched.is_break() {
            return verdict;
        }
        self.push_prefixed(word, Goal::Whole, from);
        self.sort_readings(from);
        let (rules, readings) = (&self.flags.rules, &self.flags.buffers.readings[from..]);
        let agrees = |reading: &&Reading| reading.agrees(heap, rules, Place::Alone, 0);
        if verdict == Verdict::Unknown {
            let first = readings
                .iter()
                .filter(|reading| reading.kind() != Kind::Bare)
                .find(agrees);
            verdict = first
                .filter(|first| !first.stem.is(not_alone))
                .map_or(verdict, verdict_of);
        }
        if wants_all && let Verdict::Known(_) = verdict {
            let mut sound: Vec<_> = readings.iter().filter(agrees).copied().collect();
            sound.retain(|reading| match reading.kind() {
                Kind::Bare => stands_alone(reading) && !reading.stem.is(FORBIDDEN),
                _ => !reading.stem.is(FORBIDDEN | not_alone),
            });
            sound.sort_by_key(|reading| std::cmp::Reverse(reading.stem.len));
            for reading in sound {
                self.report(&[(word.to_owned(), reading)]);
            }
        }
        verdict
    }

    /// Adds the analysis of a word whose parts are these texts with these readings.
    pub(super) fn report(&mut self, parts: &[(String, Reading)]) {
        let (lexicon, mut analysis) = (self.lexicon, Analysis::default());
        for (place, (text, reading)) in parts.iter().enumerate() {
            // A prefix may have taken letters from the stem, and even from a suffix.
            let (mut start, mut end) = (0, reading.prefix.map_or(0, |prefix| prefix.len as usize));
            let mut taken = lexicon.heap.bytes(reading.strip).len();
            for part in [Some(reading.stem), reading.suffix, reading.outer, None] {
                analysis.push_morph(text.get(start..end).unwrap_or_default());
                let len = part.map_or(0, |part| part.len as usize);
                (start, end) = (end, end + len.saturating_sub(taken));
                taken = taken.saturating_sub(len);
            }
            self.push_tags(reading, &mut analysis.tags);
            if place + 1 < parts.len() {
                analysis.lemma.push_str(text);
                continue;
            }
            let (lemma, spelling) = reading.lemma;
            let (record, mut own) = (
                Record {
                    lemma,
                    spelling,
                    ..Record::default()
                },
                String::new(),
            );
            lexicon.push_lemma(&reading.key(&lexicon.heap, text), &record, &mut own);
            match text.chars().next().filter(|_| place > 0) {
                // Inside a compound, a noun's capital goes as it has gone in the text.
                Some(first) => {
                    let casing = self.flags.casing;
                    casing.push_with_initial(&own, casing.is_capital(first), &mut analysis.lemma);
                }
                None => analysis.lemma = own,
            }
        }
        if self.has(Options::REVERSED) {
            analysis.morphs.reverse();
        }
        for text in analysis.morphs.iter_mut().chain([&mut analysis.lemma]) {
            *text = self.shown(text);
        }
        // Dictionaries often have a prefix twice, so that it can start a sentence: `l'` and `L'`.
        let folded = |analysis: &Analysis| analysis.morphs.join("+").to_lowercase();
        let is_same = |other: &Analysis| {
            (&other.lemma, &other.tags) == (&analysis.lemma, &analysis.tags)
                && folded(other) == folded(&analysis)
        };
        let analyses = self.analyses.get_or_insert_default();
        if !analyses.iter().any(is_same) {
            analyses.push(analysis);
        }
    }

    /// Appends a reading's tags, in the order of its morphs in the word.
    pub(super) fn push_tags(&self, reading: &Reading, tags: &mut String) {
        let mut parts = [
            reading.prefix,
            Some(reading.stem),
            reading.suffix,
            reading.outer,
        ];
        if self.has(Options::REVERSED) {
            parts.reverse();
        }
        for part in parts.iter().flatten() {
            self.lexicon.push_tags(part.tags, tags);
        }
    }

    /// `text` backwards if the stems are stored so: from written to stored, or back.
    #[inline]
    pub(super) fn turned<'t>(&self, text: &'t str) -> Cow<'t, str> {
        match self.has(Options::REVERSED) {
            true => text.chars().rev().collect(),
            false => text.into(),
        }
    }

    /// Stored text as a user should see it.
    pub(super) fn shown(&self, stored: &str) -> String {
        let text = self.turned(stored).into_owned();
        let Some(table) = &self.flags.output else {
            return text;
        };
        let mut converted = String::new();
        conversion::convert(table, &self.lexicon.heap, &text, &mut converted);
        converted
    }
}
