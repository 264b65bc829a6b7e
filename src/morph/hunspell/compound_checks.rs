//! The `CHECKCOMPOUND` directives: what may not happen where two parts meet, or to the whole.

use super::reading::{Affixation, Reading};
use super::{Checker, CompoundPattern, Options};

impl Checker<'_, '_> {
    /// Whether `CHECKCOMPOUNDTRIPLE` or `CHECKCOMPOUNDCASE` forbids a boundary at byte `at`.
    pub(super) fn letters_forbid(&self, word: &str, at: usize) -> bool {
        let mut before = word[..at].chars().rev();
        let mut after = word[at..].chars();
        let (Some(last), Some(first)) = (before.next(), after.next()) else {
            return false;
        };
        if self.has(Options::CHECKCOMPOUNDTRIPLE)
            && self.is_double(last, first)
            && (before.next() == Some(last) || after.next() == Some(last))
        {
            return true;
        }
        if !self.has(Options::CHECKCOMPOUNDCASE) || last == '-' || first == '-' {
            return false;
        }
        self.counts_as_capital(last) || self.counts_as_capital(first)
    }

    /// In UTF-8, Hunspell takes any character without a capital for a capital.
    fn counts_as_capital(&self, letter: char) -> bool {
        let casing = self.hunspell.casing;
        if self.has(Options::BYTE_LETTERS) {
            casing.is_capital(letter)
        } else {
            casing.upper(letter) == letter
        }
    }

    /// `SIMPLIFIEDTRIPLE`: the letter that `head`, of three or more, ends in twice.
    pub(super) fn simplified_triple(&self, head: &str) -> Option<char> {
        if !self.has(Options::SIMPLIFIEDTRIPLE) {
            return None;
        }
        let mut letters = head.chars().rev();
        let last = letters.next()?;
        (self.is_double(last, letters.next()?) && letters.next().is_some()).then_some(last)
    }

    /// Hunspell compares bytes, so in UTF-8 only letters of ASCII are ever double.
    fn is_double(&self, a: char, b: char) -> bool {
        a == b && (a.is_ascii() || self.has(Options::BYTE_LETTERS))
    }

    /// Whether the stem of `reading` has a pattern's `flag`, which is 0 if it asks for none.
    pub(super) fn stem_has(&self, reading: &Reading, flag: u32) -> bool {
        flag == 0 || reading.stem.has_flag(&self.lexicon.heap, flag)
    }

    /// Whether a `CHECKCOMPOUNDPATTERN` forbids the boundary at byte `at` of `word`.
    pub(super) fn pattern_forbids(
        &self,
        word: &str,
        at: usize,
        first: &Reading,
        second: &Reading,
    ) -> bool {
        let (before, after) = word.split_at(at);
        let forbids = |pattern: &CompoundPattern| {
            if !starts_like(after, &pattern.start) {
                return false;
            }
            let end_matches = if pattern.end.starts_with('0') {
                // `0` asks for a first part that ends as its entry does.
                first.affixation() == Affixation::Bare
                    || before.ends_with(&first.root(&self.lexicon.heap, word))
            } else {
                before.ends_with(&pattern.end)
            };
            if !end_matches {
                return false;
            }
            self.stem_has(first, pattern.end_flag) && self.stem_has(second, pattern.start_flag)
        };
        self.hunspell.rules.compound_patterns.iter().any(forbids)
    }

    /// Whether `word` is more likely a misspelling than a compound: one `REP` makes a simple word
    /// of it (`CHECKCOMPOUNDREP`), or a space makes an entry of two words.
    pub(super) fn rep_or_pair_forbids(&mut self, word: &str) -> bool {
        let heap = &self.lexicon.heap;
        self.with_string(|this, meant| {
            let mut is_word = |this: &mut Self, parts: [&str; 3]| {
                meant.clear();
                meant.extend(parts);
                this.first_reading(meant).is_some()
            };
            for (at, _) in word.char_indices() {
                let (before, rest) = word.split_at(at);
                let table = this.hunspell.compound_reps;
                let reps = table.and_then(|table| heap.ok(table.prefixes(rest)));
                for rep in reps.into_iter().flatten() {
                    let after = rest.get(rep.key_len()..).unwrap_or_default();
                    for right in heap.ok(rep.values()).into_iter().flatten() {
                        if is_word(this, [before, &String::from_utf8_lossy(&right), after]) {
                            return true;
                        }
                    }
                }
                if at > 0 && this.has(Options::WORD_PAIRS) && is_word(this, [before, " ", rest]) {
                    return true;
                }
            }
            false
        })
    }
}

/// Whether `text` starts with `pattern`, in which `.` is any letter.
fn starts_like(text: &str, pattern: &str) -> bool {
    let mut letters = text.chars();
    pattern.chars().all(|wanted| {
        letters
            .next()
            .is_some_and(|letter| wanted == '.' || wanted == letter)
    })
}
