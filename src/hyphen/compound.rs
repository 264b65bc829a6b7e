//! Hyphenation in two levels, as libhyphen has it.
//!
//! The first level, the patterns before `NEXTLEVEL`, cuts a compound at its word boundaries. It is
//! asked again about each part, until a part has no boundary. The second level then breaks that
//! part as a word of its own. A language without a first level has boundaries around hyphens and
//! apostrophes.

use super::explain::ExplainedPart;
use super::gaps::Gaps;
use super::pattern::EDGE;
use super::set::Sets;
use super::settings::Minima;
use crate::Result;

/// How often a part is cut again. The limit keeps the time linear in the word; real words need 4.
pub const MAX_DEPTH: usize = 16;

/// The parts of one depth, with their edges, have at most twice the word's letters. But a part that is
/// spelled differently before its break may be longer than the word, and be cut and grow again at each
/// depth. So no part is cut once this many letters have been searched for each of the word's.
pub const MAX_SEARCHED_FOR_A_LETTER: usize = 4 * MAX_DEPTH;

/// The buffers for the parts at one depth.
#[derive(Default)]
pub struct PartBuffers {
    letters: Vec<char>,
    gaps: Gaps,
}

pub struct CompoundSplitter<'a, 'd> {
    pub sets: &'a mut Sets<'d>,
    /// `COMPOUNDLEFTHYPHENMIN` and `COMPOUNDRIGHTHYPHENMIN`: the minima at a boundary.
    pub at_boundary: Minima,
    /// How many more letters may be searched for boundaries.
    pub letters_left: usize,
    /// Takes an explanation each time that patterns are asked.
    pub explanation: Option<&'a mut Vec<ExplainedPart>>,
}

impl CompoundSplitter<'_, '_> {
    /// Sets `gaps` to the levels around `letters`, keeping `minima` from their ends.
    pub fn levels(
        &mut self,
        letters: &[char],
        minima: Minima,
        gaps: &mut Gaps,
        deeper: &mut [PartBuffers],
    ) -> Result<()> {
        self.letters_left = self.letters_left.saturating_sub(letters.len());
        if self.letters_left > 0
            && let Some((part, deeper)) = deeper.split_first_mut()
            && self.find_boundaries(letters, gaps)?
        {
            return self.each_part(letters, minima, gaps, part, deeper);
        }
        self.sets.syllables.levels(letters, gaps)?;
        if let Some(explanation) = &mut self.explanation {
            explanation.push(ExplainedPart::new(self.sets, false, letters, gaps)?);
        }
        gaps.apply_left_minimum(minima.left, 0);
        gaps.apply_right_minimum(minima.right, 0);
        Ok(())
    }

    fn find_boundaries(&mut self, letters: &[char], gaps: &mut Gaps) -> Result<bool> {
        if let Some(compounds) = &mut self.sets.compounds {
            compounds.levels(letters, gaps)?;
        } else {
            gaps.reset(letters.len());
            for (at, letter) in letters.iter().enumerate() {
                if self.sets.settings.separators.contains(letter) {
                    gaps.levels_mut()[at..at + 2].fill(1);
                }
            }
        }
        let has_boundary = gaps.inner().any(|gap| gaps.breaks_at(gap));
        if let Some(explanation) = &mut self.explanation
            && self.sets.compounds.is_some()
        {
            let part = ExplainedPart::new(self.sets, true, letters, gaps)?;
            if !part.patterns.is_empty() {
                explanation.push(part);
            }
        }
        Ok(has_boundary)
    }

    fn each_part(
        &mut self,
        letters: &[char],
        outer: Minima,
        gaps: &mut Gaps,
        part: &mut PartBuffers,
        deeper: &mut [PartBuffers],
    ) -> Result<()> {
        let mut start = 1;
        let last = letters.len() - 1;
        while start < last {
            let end = (start + 1..last).find(|&gap| gaps.breaks_at(gap));
            let change = end.and_then(|gap| gaps.change(gap));
            let minima = Minima {
                left: if start == 1 { outer } else { self.at_boundary }.left,
                right: if end.is_none() {
                    outer
                } else {
                    self.at_boundary
                }
                .right,
            };
            let end = end.unwrap_or(last);
            if end - start > 1 {
                // The part is hyphenated as it is spelled before the break: `kilowatt` of
                // `kilowattime`.
                let kept = change.map_or(end, |change| change.replaced(end).start.max(start));
                part.letters.clear();
                part.letters.push(EDGE);
                part.letters.extend(&letters[start..kept]);
                if let Some(change) = change {
                    part.letters.extend(change.before.chars());
                }
                part.letters.push(EDGE);
                self.levels(&part.letters, minima, &mut part.gaps, deeper)?;
                for (gap, inner) in (start + 1..end).zip(part.gaps.inner()) {
                    let change = part.gaps.change(inner);
                    // Minima do not bind boundaries, but libhyphen 2.8 has none that is only a
                    // letter before another.
                    let is_too_near = gap + 1 == end && minima.right > 1 && change.is_none();
                    let level = part.gaps.levels()[inner];
                    gaps.set(gap, if is_too_near { 0 } else { level }, change);
                }
            }
            start = end;
        }
        Ok(())
    }
}
