//! The spellings that a word may stand for, by its letter case and its final dot.
//!
//! They are tried in Hunspell's order, and each search gives the marks of the stem that it found.

use super::marks::KEEPCASE;
use super::word::{TypedCase, Verdict};
use super::{Checker, Options};
use crate::text::Shape;

/// What the spellings tried for one typed word have in common.
pub struct CaseAttempts {
    /// It ended in a dot, which an abbreviation may need.
    has_dot: bool,
    typed: TypedCase,
    /// One of them has `FORBIDDENWORD`.
    pub forbidden: bool,
}

impl CaseAttempts {
    #[inline]
    pub fn new(shape: Shape, has_dot: bool) -> Self {
        let typed = TypedCase {
            has_capital: shape != Shape::Lower,
            is_title: false,
        };
        Self {
            has_dot,
            typed,
            forbidden: false,
        }
    }

    #[inline]
    fn exact(&mut self, checker: &mut Checker<'_, '_>, word: &str) -> Option<u32> {
        match checker.word(word, self.typed) {
            Verdict::Known(marks) => return Some(marks),
            Verdict::Forbidden => self.forbidden = true,
            Verdict::Unknown => {}
        }
        None
    }

    /// Tries `word`, and then with the dot that was typed after it.
    #[inline]
    fn dotted(&mut self, checker: &mut Checker<'_, '_>, word: &str) -> Option<u32> {
        match self.exact(checker, word) {
            None if self.has_dot => self.exact(checker, &format!("{word}.")),
            found => found,
        }
    }
}

impl Checker<'_, '_> {
    /// Looks for `word`, which has `shape` and no final dot, in each case that it may stand for.
    #[inline]
    pub(super) fn in_any_case(
        &mut self,
        attempts: &mut CaseAttempts,
        word: &str,
        shape: Shape,
    ) -> Option<u32> {
        match shape {
            Shape::Lower | Shape::Mixed => attempts.dotted(self, word),
            Shape::Title => self.capitalised(attempts, word, shape),
            Shape::Upper => self.capitals(attempts, word),
        }
    }

    /// `word` is all in capitals.
    fn capitals(&mut self, attempts: &mut CaseAttempts, word: &str) -> Option<u32> {
        let casing = self.hunspell.casing;
        let mut found = attempts.dotted(self, word);
        if found.is_none()
            && let Some((elided, name)) = word.split_once('\'')
            && !name.is_empty()
        {
            // `SANT'ELIA` is `sant'Elia` or `Sant'Elia`.
            found = [Shape::Lower, Shape::Title].into_iter().find_map(|shape| {
                let mut text = String::new();
                match shape {
                    Shape::Lower => casing.push_lower(elided, &mut text),
                    _ => casing.push_title(elided, &mut text),
                }
                text.push('\'');
                casing.push_title(name, &mut text);
                attempts.exact(self, &text)
            });
        }
        if found.is_none() {
            let spellings = casing.rarer_spellings(word);
            found = spellings
                .iter()
                .find_map(|text| attempts.dotted(self, text));
        }
        // One spelling settles the verdict, but `ET` is both `E` + `T` and `et`.
        if found.is_some() && self.analyses.is_none() {
            return found;
        }
        let lowered = self.with_string(|this, title| {
            casing.push_title(word, title);
            this.capitalised(attempts, title, Shape::Upper)
        });
        found.or(lowered)
    }

    /// `title` has one capital, and was typed in `shape`.
    fn capitalised(
        &mut self,
        attempts: &mut CaseAttempts,
        title: &str,
        shape: Shape,
    ) -> Option<u32> {
        let as_title = |this: &mut Self, attempts: &mut CaseAttempts, text: &str| {
            attempts.typed.is_title = shape == Shape::Title;
            let found = this.unless(
                |marks| marks & KEEPCASE != 0 && shape == Shape::Upper,
                |this| attempts.exact(this, text),
            );
            attempts.typed.is_title = false;
            found
        };
        let found = as_title(self, attempts, title);
        if attempts.forbidden {
            // A dictionary forbids `Ijs` so that only `IJs` stands for `ijs`.
            return None;
        }
        let dotted_i = title.starts_with('İ') && !self.hunspell.casing.turkic;
        if dotted_i || (found.is_some() && self.analyses.is_none()) {
            return found;
        }
        let lowered = self.with_string(|this, lower| {
            this.hunspell.casing.push_lower(title, lower);
            // `ß` has no capital, so a word with it may start a sentence in spite of its flag.
            let excused =
                shape == Shape::Title && this.has(Options::CHECKSHARPS) && lower.contains('ß');
            this.unless(
                |marks| marks & KEEPCASE != 0 && !excused,
                |this| attempts.dotted(this, lower),
            )
        });
        let found = found.or(lowered);
        if found.is_none() && attempts.has_dot {
            return as_title(self, attempts, &format!("{title}."));
        }
        found
    }

    /// What `find` finds, unless its marks are `unfit`; then its analyses go too.
    fn unless(
        &mut self,
        unfit: impl Fn(u32) -> bool,
        find: impl FnOnce(&mut Self) -> Option<u32>,
    ) -> Option<u32> {
        let before = self.analyses.as_ref().map_or(0, Vec::len);
        let found = find(self).filter(|&marks| !unfit(marks));
        if let (None, Some(analyses)) = (found, &mut self.analyses) {
            analyses.truncate(before);
        }
        found
    }
}
