//! Hyphenation in two levels, as libhyphen has it.
//!
//! The first level cuts a compound at its seams, and is asked again about each part, until a part
//! has no seam. The second level then breaks that part as a word of its own. A language without
//! patterns for seams has them around hyphens and apostrophes.

use super::explain::ExplainedPart;
use super::gaps::Gaps;
use super::pattern::EDGE;
use super::set::Sets;
use super::settings::Minima;
use crate::Result;

/// How often a part is cut again. The limit keeps the time linear in the word; real words need 4.
pub const MAX_DEPTH: usize = 16;

/// The buffers for the parts at one depth.
#[derive(Default)]
pub struct Part {
    letters: Vec<char>,
    gaps: Gaps,
}

pub struct Cutter<'a, 'd> {
    pub sets: &'a mut Sets<'d>,
    /// The minima at a seam.
    pub at_seam: Minima,
    /// Takes an account of each time that patterns are asked.
    pub account: Option<&'a mut Vec<ExplainedPart>>,
}

impl Cutter<'_, '_> {
    /// Sets `gaps` to the levels around `letters`, keeping `minima` from their ends.
    pub fn levels(
        &mut self,
        letters: &[char],
        minima: Minima,
        gaps: &mut Gaps,
        deeper: &mut [Part],
    ) -> Result<()> {
        if let Some((part, deeper)) = deeper.split_first_mut()
            && self.find_seams(letters, gaps)?
        {
            return self.each_part(letters, minima, gaps, part, deeper);
        }
        self.sets.syllables.levels(letters, gaps)?;
        if let Some(account) = &mut self.account {
            account.push(ExplainedPart::new(self.sets, false, letters, gaps)?);
        }
        gaps.keep_left(minima.left, 0);
        gaps.keep_right(minima.right, 0);
        Ok(())
    }

    fn find_seams(&mut self, letters: &[char], gaps: &mut Gaps) -> Result<bool> {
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
        let has_seam = gaps.inner().any(|gap| gaps.breaks_at(gap));
        if let Some(account) = &mut self.account
            && self.sets.compounds.is_some()
        {
            let part = ExplainedPart::new(self.sets, true, letters, gaps)?;
            account.extend(Some(part).filter(|part| !part.patterns.is_empty()));
        }
        Ok(has_seam)
    }

    fn each_part(
        &mut self,
        letters: &[char],
        outer: Minima,
        gaps: &mut Gaps,
        part: &mut Part,
        deeper: &mut [Part],
    ) -> Result<()> {
        let (mut start, last) = (1, letters.len() - 1);
        while start < last {
            let end = (start + 1..last).find(|&gap| gaps.breaks_at(gap));
            let change = end.and_then(|gap| gaps.change(gap));
            let minima = Minima {
                left: if start == 1 { outer } else { self.at_seam }.left,
                right: if end.is_none() { outer } else { self.at_seam }.right,
            };
            let end = end.unwrap_or(last);
            if end - start > 1 {
                // The part is hyphenated as it is spelled before the break: `kilowatt` of
                // `kilowattime`.
                let kept = change.map_or(end, |change| change.replaced(end).start.max(start));
                part.letters.clear();
                part.letters.push(EDGE);
                part.letters.extend(&letters[start..kept]);
                (part.letters).extend(change.iter().flat_map(|change| change.before.chars()));
                part.letters.push(EDGE);
                self.levels(&part.letters, minima, &mut part.gaps, deeper)?;
                for (gap, inner) in (start + 1..end).zip(part.gaps.inner()) {
                    let change = part.gaps.change(inner);
                    // Minima do not bind seams, but libhyphen 2.8 has none a letter before another.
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
