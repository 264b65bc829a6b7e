//! A word as it was typed: conversions, numbers, letter case, final dots, and breaks.

use super::marks::{KEEP_CASE, RARE};
use super::word::{Typed, Verdict};
use super::{Judge, Options, ShortWords, conversion};
use crate::morph::analysis::Analysis;
use crate::text::Shape;

/// As in Hunspell, a word this long is never right.
const MAX_BYTES: usize = 300;
/// Nor is one with this many places to break at.
pub const MAX_BREAKS: usize = 10;
/// Each `ss` doubles the spellings to try.
const MAX_SHARP_S: usize = 5;

impl Judge<'_, '_> {
    #[inline(always)]
    pub fn knows(&mut self, word: &str) -> bool {
        self.is_plain_ascii(word.as_bytes()) || self.knows_any(word)
    }

    fn knows_any(&mut self, word: &str) -> bool {
        word.len() < MAX_BYTES && self.with_cleaned(word, Self::knows_cleaned)
    }

    /// The commonest case, without the ladder: a short word of small letters from `a` to `z`,
    /// perhaps after a capital.
    #[inline(always)]
    fn is_plain_ascii(&self, word: &[u8]) -> bool {
        const ONES: u64 = 0x0101_0101_0101_0101;
        let Some(key) = ShortWords::key(word).filter(|_| self.flags.keeps_ascii) else {
            return false;
        };
        // Only a forbidden entry, or the Turkish I, keeps a capital from standing for its letter.
        let may_lower = self.has(Options::NOTHING_FORBIDDEN)
            && !self.has(Options::TURKIC | Options::FORBID_RARE);
        let key = key | u64::from(may_lower) << 61;
        let from_a = key.wrapping_add((0x80 - u64::from(b'a')) * ONES);
        let past_z = key.wrapping_add((0x7F - u64::from(b'z')) * ONES);
        let small_letters = from_a & !past_z & !key & (0x80 * ONES);
        small_letters == (0x80 * ONES) << (64 - 8 * word.len()) && self.is_plain(key)
    }

    pub fn analyze(&mut self, word: &str) -> Vec<Analysis> {
        self.analyses = Some(Vec::new());
        let known = self.knows(word);
        let mut analyses = self.analyses.take().filter(|_| known).unwrap_or_default();
        if known && analyses.is_empty() {
            analyses.push(as_written(word));
        }
        analyses
    }

    /// Calls `then` with `word` converted for input and without the ignored characters.
    #[inline]
    pub(super) fn with_cleaned<T>(
        &mut self,
        word: &str,
        then: impl FnOnce(&mut Self, &str) -> T,
    ) -> T {
        let input = self
            .flags
            .input
            .filter(|table| conversion::may_apply(table, word));
        if input.is_none() && self.flags.rules.ignored.is_empty() {
            return then(self, word);
        }
        self.with_string(|this, cleaned| {
            match input {
                Some(table) => conversion::convert(&table, &this.lexicon.heap, word, cleaned),
                None => cleaned.push_str(word),
            }
            cleaned.retain(|c| !this.flags.rules.ignored.contains(c));
            then(this, cleaned)
        })
    }

    fn knows_cleaned(&mut self, typed: &str) -> bool {
        let typed = typed.trim_start_matches(' ');
        let word = typed.trim_end_matches('.');
        if word.is_empty() || is_number(word) {
            return true;
        }
        let mut ladder = Ladder {
            has_dot: word.len() < typed.len(),
            typed: Typed::default(),
            forbidden: false,
        };
        let shape = self.flags.casing.shape(word);
        ladder.typed.capital = shape != Shape::Lower;
        let found = match shape {
            Shape::Lower | Shape::Mixed => ladder.dotted(self, word),
            Shape::Title => self.capitalised(&mut ladder, word, shape),
            Shape::Upper => self.capitals(&mut ladder, word),
        };
        match found {
            Some(marks) if marks & self.flags.shunned != 0 => false,
            Some(marks) => marks & RARE == 0 || !self.has(Options::FORBID_RARE),
            None if ladder.forbidden || !self.may_break(word) => false,
            // Hunspell breaks a word in capitals as it last tried it: with one capital.
            None if shape == Shape::Upper => self.with_string(|this, title| {
                this.flags.casing.push_title(word, title);
                this.knows_pieces(title)
            }),
            None => self.knows_pieces(word),
        }
    }

    fn capitals(&mut self, ladder: &mut Ladder, word: &str) -> Option<u32> {
        let casing = self.flags.casing;
        let mut found = ladder.dotted(self, word);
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
                ladder.exact(self, &text)
            });
        }
        if found.is_none() && self.has(Options::SHARP_S) && word.contains("SS") {
            let [mut lower, mut title] = [const { String::new() }; 2];
            casing.push_lower(word, &mut lower);
            casing.push_title(word, &mut title);
            let mut spellings = [lower, title]
                .into_iter()
                .flat_map(|text| with_sharp_s(&text));
            found = spellings.find_map(|text| ladder.dotted(self, &text));
        }
        found.or_else(|| {
            self.with_string(|this, title| {
                casing.push_title(word, title);
                this.capitalised(ladder, title, Shape::Upper)
            })
        })
    }

    /// `title` has one capital, and was typed in `shape`.
    fn capitalised(&mut self, ladder: &mut Ladder, title: &str, shape: Shape) -> Option<u32> {
        let as_title = |this: &mut Self, ladder: &mut Ladder, text: &str| {
            ladder.typed.title = shape == Shape::Title;
            let found = this.unless(
                |marks| marks & KEEP_CASE != 0 && shape == Shape::Upper,
                |this| ladder.exact(this, text),
            );
            ladder.typed.title = false;
            found
        };
        let found = as_title(self, ladder, title);
        if ladder.forbidden {
            // A dictionary forbids `Ijs` so that only `IJs` stands for `ijs`.
            return None;
        }
        let dotted_i = title.starts_with('İ') && !self.flags.casing.turkic;
        if dotted_i || found.is_some() && self.analyses.is_none() {
            return found;
        }
        let lowered = self.with_string(|this, lower| {
            this.flags.casing.push_lower(title, lower);
            // `ß` has no capital, so a word with it may start a sentence in spite of its flag.
            let excused =
                shape == Shape::Title && this.has(Options::SHARP_S) && lower.contains('ß');
            this.unless(
                |marks| marks & KEEP_CASE != 0 && !excused,
                |this| ladder.dotted(this, lower),
            )
        });
        let dotted = || ladder.has_dot.then(|| format!("{title}."));
        match (found.or(lowered), dotted()) {
            (None, Some(dotted)) => as_title(self, ladder, &dotted),
            (found, _) => found,
        }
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

    fn may_break(&self, word: &str) -> bool {
        let breaks = self.flags.rules.breaks.iter();
        let mut bare = breaks
            .clone()
            .map(|at| at.trim_start_matches('^').trim_end_matches('$'));
        bare.any(|at| {
            at.bytes()
                .next()
                .is_some_and(|first| word.as_bytes().contains(&first))
        }) && breaks
            .map(|at| word.matches(at.as_str()).count())
            .sum::<usize>()
            < MAX_BREAKS
    }

    /// Whether `word` is known words with breaks between or beside them.
    fn knows_pieces(&mut self, word: &str) -> bool {
        let breaks = &self.flags.rules.breaks;
        // Each is the end of the piece before the break and the start of the piece after it.
        let mut cuts = Vec::new();
        for at in breaks
            .iter()
            .filter(|at| at.len() > 1 && at.len() <= word.len())
        {
            let after = at.strip_prefix('^').and_then(|at| word.strip_prefix(at));
            let before = at.strip_suffix('$').and_then(|at| word.strip_suffix(at));
            cuts.extend(after.map(|after| (0, word.len() - after.len())));
            cuts.extend(before.map(|before| (before.len(), word.len())));
        }
        // The second break is tried before the first, which may be inside an entry.
        for nth in [1, 0] {
            for at in breaks {
                let is_inside = |&start: &usize| start > 0 && start + at.len() < word.len();
                let starts = word.match_indices(at.as_str()).map(|found| found.0);
                let start = starts.take_while(is_inside).nth(nth);
                cuts.extend(start.map(|start| (start, start + at.len())));
                if self.has(Options::HUNGARIAN) && at == "-" {
                    cuts.extend(start.map(|start| (start + 1, start + 1)));
                }
            }
        }
        cuts.into_iter().any(|(end, start)| {
            self.work += 10;
            self.work < Self::MAX_WORK
                && self.knows_both(&word[..end], &word[end..start], &word[start..])
        })
    }

    /// The analysis of two pieces is that of each, the first that there is, joined.
    fn knows_both(&mut self, before: &str, between: &str, after: &str) -> bool {
        let Some(mut analyses) = self.analyses.take() else {
            return self.knows(after) && self.knows(before);
        };
        let first = |this: &mut Self, piece| this.analyze(piece).into_iter().next();
        let both = first(self, after).and_then(|after| Some((first(self, before)?, after)));
        let known = both.is_some();
        if let Some((mut joined, after)) = both {
            joined.lemma.extend([between, &after.lemma]);
            joined.tags = format!("{} {}", joined.tags, after.tags).trim().to_owned();
            joined.push_morph(between);
            joined.morphs.extend(after.morphs);
            analyses.push(joined);
        }
        self.analyses = Some(analyses);
        known
    }
}

/// What the spellings tried for one typed word have in common.
struct Ladder {
    /// It ended in a dot, which an abbreviation may need.
    has_dot: bool,
    typed: Typed,
    /// One of them was forbidden.
    forbidden: bool,
}

impl Ladder {
    #[inline]
    fn exact(&mut self, judge: &mut Judge<'_, '_>, word: &str) -> Option<u32> {
        match judge.word(word, self.typed) {
            Verdict::Known(marks) => return Some(marks),
            Verdict::Forbidden => self.forbidden = true,
            Verdict::Unknown => {}
        }
        None
    }

    #[inline]
    fn dotted(&mut self, judge: &mut Judge<'_, '_>, word: &str) -> Option<u32> {
        match self.exact(judge, word) {
            None if self.has_dot => self.exact(judge, &format!("{word}.")),
            found => found,
        }
    }
}

/// The analysis of a number, or of anything else that is right without an entry.
fn as_written(word: &str) -> Analysis {
    let mut analysis = Analysis::default();
    analysis.push_morph(word);
    word.clone_into(&mut analysis.lemma);
    analysis
}

/// Digits, with single dots, commas or hyphens between them.
#[inline]
fn is_number(word: &str) -> bool {
    let is_digits = |run: &str| !run.is_empty() && run.bytes().all(|byte| byte.is_ascii_digit());
    word.starts_with(|first: char| first.is_ascii_digit())
        && word.split([',', '.', '-']).all(is_digits)
}

/// `word` with `ß` for one or more of its `ss`.
fn with_sharp_s(word: &str) -> Vec<String> {
    let pieces: Vec<_> = word.splitn(MAX_SHARP_S + 1, "ss").collect();
    let spell = |sharp: u32| {
        let mut text = pieces[0].to_owned();
        for (at, piece) in pieces[1..].iter().enumerate() {
            text.extend([if sharp >> at & 1 == 1 { "ß" } else { "ss" }, piece]);
        }
        text
    };
    (1..1 << (pieces.len() - 1)).rev().map(spell).collect()
}
