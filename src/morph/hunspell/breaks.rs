//! `BREAK`: an unknown word is right if a break, such as a hyphen, cuts it into words.

use std::ops::Range;

use super::{Checker, Options};

/// As in Hunspell, a word with this many breaks is never right.
pub const MAX_BREAKS: usize = 10;

impl Checker<'_, '_> {
    /// Whether `word` may have a break, and has not too many.
    pub(super) fn may_break(&self, word: &str) -> bool {
        let breaks = &self.hunspell.rules.breaks;
        // Most words lack even the first byte of every break, which is quick to see.
        let may_occur = |mark: &String| {
            let bare = mark.trim_start_matches('^').trim_end_matches('$');
            bare.bytes()
                .next()
                .is_some_and(|first| word.as_bytes().contains(&first))
        };
        if !breaks.iter().any(may_occur) {
            return false;
        }
        let counts = breaks
            .iter()
            .map(|mark| word.matches(mark.as_str()).count());
        counts.sum::<usize>() < MAX_BREAKS
    }

    /// Whether `word` is known words with breaks between or beside them.
    pub(super) fn knows_pieces(&mut self, word: &str) -> bool {
        self.gaps(word).into_iter().any(|gap| {
            // Each piece may be broken again, so the cuts count against the limit too.
            self.work += 10;
            self.work < Self::MAX_WORK
                && self.knows_both(&word[..gap.start], &word[gap.clone()], &word[gap.end..])
        })
    }

    /// For each way to cut `word` in two, the bytes between the pieces, in the order of trial.
    fn gaps(&self, word: &str) -> Vec<Range<usize>> {
        let breaks = &self.hunspell.rules.breaks;
        let mut gaps = Vec::new();
        // A break at an edge leaves an empty piece, which counts as right.
        for mark in breaks
            .iter()
            .filter(|mark| (2..=word.len()).contains(&mark.len()))
        {
            if let Some(mark) = mark.strip_prefix('^')
                && word.starts_with(mark)
            {
                gaps.push(0..mark.len());
            }
            if let Some(mark) = mark.strip_suffix('$')
                && word.ends_with(mark)
            {
                gaps.push(word.len() - mark.len()..word.len());
            }
        }
        // The second break is tried before the first, which may be inside an entry.
        for nth in [1, 0] {
            for mark in breaks {
                let is_inside = |&start: &usize| start > 0 && start + mark.len() < word.len();
                let starts = word.match_indices(mark.as_str()).map(|(start, _)| start);
                let Some(start) = starts.take_while(is_inside).nth(nth) else {
                    continue;
                };
                gaps.push(start..start + mark.len());
                // In Hungarian the first piece may also keep its hyphen.
                if self.has(Options::LANG_HUNGARIAN) && mark == "-" {
                    gaps.push(start + 1..start + 1);
                }
            }
        }
        gaps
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
