//! The answer of a corrector.

use indexmap::IndexMap;

use stemleaf_store::raw::SharedSort;

use super::model::{Cost, NAT};

/// A word that costs this much more than the best is not worth showing.
pub(super) const MARGIN: Cost = 80;

/// A word, or words, that may have been meant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// In the letter case that was typed.
    pub word: String,
    /// Its share, from 0 to 1, of the likelihood of all that was found, whatever the limit.
    pub score: f32,
}

/// What [`Speller::suggest_scored`](crate::Speller::suggest_scored) finds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestions {
    /// Best first.
    pub words: Vec<Suggestion>,
    /// False if the word was too long, or the bound on the work cut the search short.
    pub complete: bool,
}

/// What one dictionary has found.
pub struct Corrections {
    /// Distinct words with their costs, cheapest first.
    pub words: Vec<(String, Cost)>,
    pub complete: bool,
}

impl Corrections {
    pub fn none(complete: bool) -> Self {
        let words = Vec::new();
        Self { words, complete }
    }
}

impl Suggestions {
    /// One scored list from those of any number of dictionaries. Of equal costs, the earlier list's
    /// word wins.
    pub(super) fn of(lists: Vec<Corrections>) -> Self {
        let mut costs = IndexMap::<_, Cost, foldhash::fast::RandomState>::default();
        let mut complete = true;
        for list in lists {
            complete &= list.complete;
            for (word, cost) in list.words {
                let least = costs.entry(word).or_insert(cost);
                *least = cost.min(*least);
            }
        }
        let mut words = Vec::from_iter(costs);
        words.shared_sort_by_key(|&(_, cost)| cost);
        let best = words.first().map_or(0, |&(_, cost)| cost);
        words.retain(|&(_, cost)| cost <= best + MARGIN);

        let likelihood = |cost: Cost| ((best - cost) as f32 / NAT as f32).exp();
        let total: f32 = words.iter().map(|&(_, cost)| likelihood(cost)).sum();
        let scored = |(word, cost)| Suggestion {
            word,
            score: likelihood(cost) / total,
        };
        let words = words.into_iter().map(scored).collect();
        Self { words, complete }
    }
}
