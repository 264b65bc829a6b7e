//! An account of the patterns that match a word.

use stemleaf_store::raw::SharedSort;

use super::gaps::Gaps;
use super::pattern::MAX_LETTERS;
use super::set::Sets;
use crate::Result;

/// What patterns say of a word, or of a part of a compound, before any minima are kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExplainedPart {
    /// The letters as patterns see them: small, composed, and between two dots.
    pub letters: String,
    /// Whether these are the patterns that find the boundaries of compounds.
    pub compound: bool,
    /// Those that match, in the order in which they start.
    pub patterns: Vec<ExplainedPattern>,
    /// The level before each of the `letters`, and after the last.
    pub levels: Vec<u8>,
    /// Whether the levels are an exception's, which override those of the patterns.
    pub exception: bool,
}

/// A pattern that matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExplainedPattern {
    /// The pattern as a file has it, such as `4m1p`.
    pub pattern: String,
    /// How many of the part's letters come before it.
    pub position: usize,
    /// The level before each of its letters, and after the last.
    pub levels: Vec<u8>,
    /// Whether it is passed over, as libhyphen does, for a longer match that ends with it.
    pub hidden: bool,
}

impl ExplainedPart {
    pub(super) fn new(sets: &Sets, compound: bool, letters: &[char], gaps: &Gaps) -> Result<Self> {
        let set = sets.compounds.as_ref().filter(|_| compound);
        let set = set.unwrap_or(&sets.syllables);
        let mut patterns = Vec::new();
        for end in 1..=letters.len() {
            let mut hidden = false;
            for start in end.saturating_sub(MAX_LETTERS)..end {
                let Some(pattern) = set.find(&letters[start..end])? else {
                    continue;
                };
                if !pattern.is_empty() {
                    let gaps = (0..=end - start).rev();
                    patterns.push(ExplainedPattern {
                        pattern: pattern.written(&letters[start..end]),
                        position: start,
                        levels: gaps.map(|gap| pattern.level(gap)).collect(),
                        hidden,
                    });
                }
                hidden = !sets.settings.merged;
            }
        }
        patterns.shared_sort_by_key(|pattern| pattern.position);
        Ok(Self {
            letters: letters.iter().collect(),
            compound,
            patterns,
            levels: gaps.levels().to_vec(),
            exception: false,
        })
    }

    /// `letters` are without their dots.
    pub(super) fn of_exception(letters: &[char], marked: &str) -> Self {
        let mut levels = vec![0; letters.len() + 3];
        for before in super::exceptions::breaks(marked).filter(|&it| it < letters.len()) {
            levels[before + 1] = 1;
        }
        Self {
            letters: format!(".{}.", String::from_iter(letters)),
            compound: false,
            patterns: Vec::new(),
            levels,
            exception: true,
        }
    }
}
