//! What an analyser answers.

use super::decompose::Step;
use super::lexicon::Lexicon;
use crate::text::Casing;

/// One reading of a word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Analysis {
    /// The dictionary form.
    pub lemma: String,
    /// The tags of its morphs, joined as the dictionary says.
    pub tags: String,
    /// The word cut into morphs, as the dictionary spells them. Empty morphs are left out.
    pub morphs: Vec<String>,
    /// Whether its lemma is a [guess](crate::Analyzer::set_guessing).
    pub guessed: bool,
    /// The bits of the [`score`](Self::score), which unlike a float can be hashed.
    pub(super) score_bits: Option<u32>,
}

/// One form of a lemma.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Form {
    /// The word.
    pub form: String,
    /// The tags that its analysis has.
    pub tags: String,
}

/// A word of running text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The byte at which it starts in the text as given.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
    /// Its readings; none if the dictionary does not know it.
    pub analyses: Vec<Analysis>,
    /// Whether those are all, and the search did not stop at its limit.
    pub complete: bool,
}

impl Analysis {
    /// The estimated probability, from 0 to 1, that the word has this reading's lemma. Readings of
    /// one lemma have the same. There is one for a guess, and wherever the dictionary has a treebank
    /// or counts.
    pub fn score(&self) -> Option<f32> {
        self.score_bits.map(f32::from_bits)
    }

    pub(super) fn set_score(&mut self, score: f32) {
        self.score_bits = Some(score.to_bits());
    }

    /// A reading without morphs or a score.
    pub(crate) fn new(lemma: String, tags: String) -> Self {
        Self {
            lemma,
            tags,
            ..Self::default()
        }
    }

    /// The reading that the morphs of `path` give to `word`.
    ///
    /// A compound's lemma keeps all from its first stem to its last as written, and takes the
    /// last one's capital: `kommunikation-s-technik` and `Technik` give `Kommunikationstechnik`.
    pub(super) fn of_path(lexicon: &Lexicon<'_>, word: &str, path: &[Step]) -> Self {
        let is_stem = |step: &Step| step.is_stem;
        let first_stem = path.iter().position(is_stem).unwrap_or(0);
        let last_stem = path.iter().rposition(is_stem).unwrap_or(0);
        let mut analysis = Self::default();
        let mut start = 0;
        let casing = Casing::default();
        for (index, step) in path.iter().enumerate() {
            let text = word.get(start..step.end).unwrap_or_default();
            start = step.end;
            analysis.push_morph(text);
            lexicon.push_tags(step.record.tags, &mut analysis.tags);
            if (first_stem..last_stem).contains(&index) {
                analysis.lemma.push_str(text);
            } else if !step.is_stem {
                analysis
                    .lemma
                    .push_str(lexicon.heap.string(step.record.lemma));
            } else if first_stem == last_stem {
                lexicon.push_lemma(text, &step.record, &mut analysis.lemma);
            } else {
                let head = std::mem::take(&mut analysis.lemma);
                let mut last = String::new();
                lexicon.push_lemma(text, &step.record, &mut last);
                let is_capital = |text: &str| text.starts_with(|first| casing.is_capital(first));
                let capital = is_capital(&head) || (is_capital(&last) && !is_capital(text));
                casing.push_with_initial(&head, capital, &mut analysis.lemma);
                casing.push_with_initial(&last, is_capital(text), &mut analysis.lemma);
            }
        }
        analysis
    }

    pub(super) fn push_morph(&mut self, text: &str) {
        if !text.is_empty() {
            self.morphs.push(text.to_owned());
        }
    }
}
