//! A typed word, with what the dictionary says of it before any search.

use std::ops::RangeInclusive;

use stemleaf_store::raw::SharedSort;

use super::hints::{Hints, Rep};
use super::model::sounds::MAX_LETTERS;
use super::model::{Replacement, Stem, TypedWord, letters};
use crate::{Analyzer, Counts, Result};

/// The automaton of slips cannot follow a `REP` of more typed letters.
const MAX_REPLACED: usize = 6;

/// How many of a word's stems are given other endings.
const MAX_STEMS: usize = 2;
/// What is no suffix is taken for an ending only after so long a stem, and with so many letters.
/// Edits of single letters mend a shorter one.
const LONG_STEM: usize = 5;
const ENDING_LETTERS: RangeInclusive<usize> = 3..=6;

/// What a `REP` makes of a word.
pub struct Replaced {
    pub text: String,
    /// The piece that was replaced was the whole word.
    pub is_whole: bool,
}

pub struct Typed<'t> {
    pub text: &'t str,
    /// In small letters.
    pub described: TypedWord,
    /// The word after `ICONV`, `IGNORE` and `COMPLEXPREFIXES`, if it has other letters then.
    pub stored: Option<TypedWord>,
    /// The results of those `REP`s that are no mere slips: they are long or repeated, or make
    /// several words.
    pub replaced: Vec<Replaced>,
}

impl<'t> Typed<'t> {
    pub fn new(
        text: &'t str,
        analyzer: &mut Analyzer<'_>,
        hints: &Hints<'_>,
        counts: Option<Counts<'_>>,
    ) -> Result<Self> {
        let casing = analyzer.casing();
        let mut lower = String::new();
        casing.push_lower(text, &mut lower);
        let stored = analyzer.stored(&lower);
        let described = TypedWord::new(&lower);
        let other = (stored != lower).then(|| TypedWord::new(&stored));
        let mut typed = Self {
            text,
            stored: other.filter(|it| it.spelled.written != described.spelled.written),
            described,
            replaced: Vec::new(),
        };
        if typed.stored.is_none() {
            typed.described.stems = stems(&stored, analyzer, counts)?;
        }
        // `REP` is written as the entries are, but always forwards.
        let converted = analyzer.converted(&lower);
        for rep in hints.reps(&converted)? {
            if !typed.add_slip(&converted, &rep) {
                typed.replace(&converted, &rep, analyzer);
            }
            typed.replace_throughout(&converted, &rep, analyzer);
        }
        if text != lower {
            let converted = analyzer.converted(text);
            for rep in hints.reps(&converted)? {
                if converted[rep.span.clone()].contains(|letter| casing.is_capital(letter)) {
                    typed.replace(&converted, &rep, analyzer);
                }
            }
        }
        Ok(typed)
    }

    /// Makes `rep` one of the slips that any candidate may have, if it can be.
    fn add_slip(&mut self, word: &str, rep: &Rep) -> bool {
        let from = letters::count(&word[..rep.span.start]);
        let to = letters::count(&word[..rep.span.end]);
        let meant = rep.meant.chars().flat_map(char::to_lowercase);
        let meant = Vec::from_iter(meant.flat_map(letters::parts));
        let is_slip = self.stored.is_none()
            && rep.span.len() < word.len()
            && to - from <= MAX_REPLACED
            && (1..=MAX_LETTERS).contains(&meant.len())
            && !meant.contains(&' ');
        if is_slip {
            self.described
                .replacements
                .push(Replacement { from, to, meant });
        }
        is_slip
    }

    /// Whoever confuses two letters does so wherever they occur, as in `bibir` for `vivir`. That is
    /// one slip.
    fn replace_throughout(&mut self, word: &str, rep: &Rep, analyzer: &mut Analyzer<'_>) {
        let piece = &word[rep.span.clone()];
        let is_first_of_several =
            word.find(piece) == Some(rep.span.start) && word[rep.span.end..].contains(piece);
        if rep.fits_anywhere && is_first_of_several {
            let text = analyzer.shown(&word.replace(piece, &rep.meant));
            self.replaced.push(Replaced {
                text,
                is_whole: false,
            });
        }
    }

    fn replace(&mut self, word: &str, rep: &Rep, analyzer: &mut Analyzer<'_>) {
        let text = [&word[..rep.span.start], &rep.meant, &word[rep.span.end..]].concat();
        self.replaced.push(Replaced {
            text: analyzer.shown(&text),
            is_whole: rep.span.len() == word.len(),
        });
    }
}

/// The stems to which `word` may have the wrong ending. Counts add those that have a prefix.
fn stems(word: &str, analyzer: &Analyzer<'_>, counts: Option<Counts<'_>>) -> Result<Vec<Stem>> {
    let mut stems = Vec::new();
    for table in counts
        .map(|it| it.table())
        .into_iter()
        .chain([analyzer.stems()])
    {
        for key in table.prefixes(word)? {
            let Some((start, ending)) = word.split_at_checked(key.key_len()) else {
                continue;
            };
            let letters = letters::count(start);
            if letters < Stem::MIN_LETTERS || ending.is_empty() {
                continue;
            }
            let has_suffix = analyzer.is_affix(ending)?;
            if has_suffix
                || (letters >= LONG_STEM && ENDING_LETTERS.contains(&letters::count(ending)))
            {
                stems.push(Stem {
                    has_suffix,
                    letters,
                });
            }
        }
    }
    stems.shared_sort_by(|a, b| b.cmp(a));
    stems.dedup();
    stems.truncate(MAX_STEMS);
    Ok(stems)
}
