//! The error model: how unlikely it is that someone who meant one word wrote another.
//!
//! It is an edit distance whose steps are priced by their kind and their surroundings, with
//! further steps that exchange whole spellings of a sound, such as `ph` and `f`.

mod keyboard;
mod leaps;
pub mod letters;
mod sounds;
mod weights;
mod word;

pub use keyboard::Keyboard;
use leaps::Leaps;
use letters::{base, is_vowel};
use sounds::MAX_LETTERS;
pub use weights::Cost;
use weights::Weights;
pub use weights::{BY_EAR, BY_FINGER};
use word::Word;

/// Compares one typed word with many candidates. All text is in small letters.
pub struct Model {
    pub weights: Weights,
    keyboard: Keyboard,
    /// Groups of letters that differ as if by an accent.
    related: Vec<Vec<char>>,
    typed: Word,
    /// For each typed letter, the cost of its being extra.
    extra: Vec<Cost>,
    leaps: Leaps,
    /// The letters that candidates have had, and for each a row of what it costs to have typed
    /// each letter in its place.
    seen: Vec<char>,
    replaced: Vec<Cost>,
    meant: Word,
    /// For each start of the candidate, a row with the cost of each start of the typed word.
    rows: Vec<Cost>,
    /// The least cost in each row that has been filled.
    leasts: Vec<Cost>,
}

impl Model {
    pub fn new(weights: Weights, keyboard: Keyboard, related: Vec<Vec<char>>) -> Self {
        Self {
            weights,
            keyboard,
            related,
            typed: Word::default(),
            extra: Vec::new(),
            leaps: Leaps::default(),
            seen: Vec::new(),
            replaced: Vec::new(),
            meant: Word::default(),
            rows: Vec::new(),
            leasts: Vec::new(),
        }
    }

    /// Sets the word that was typed.
    pub fn start(&mut self, word: &str) {
        self.typed.set(word);
        self.seen.clear();
        self.replaced.clear();
        self.leaps.start(&self.typed);
        self.extra.clear();
        self.leasts.clear();
        let (written, weights) = (&self.typed.written, &self.weights);
        for (at, &letter) in written.iter().enumerate() {
            let around =
                |step| [at.wrapping_sub(step), at + step].map(|at| written.get(at).copied());
            let first = if at == 0 { weights.inserted.first } else { 0 };
            let mut cost = self.typed.gap(at, &weights.inserted);
            if (self.keyboard.around(letter)).any(|key| around(1).contains(&Some(key))) {
                cost = cost.min(weights.brushed_key + first);
            }
            if around(2).contains(&Some(letter)) {
                cost = cost.min(weights.echo + first);
            }
            self.extra.push(cost);
        }
    }

    /// The cost of the typed word for `meant`, unless it is over `bound`.
    pub fn cost(&mut self, meant: &str, bound: Cost) -> Option<Cost> {
        if bound < self.weights.outset {
            return None;
        }
        let cost = *self.costs_of_starts(meant, bound)?.last()?;
        (cost <= bound).then_some(cost)
    }

    /// The cost for `meant` of each start of the typed word, from the empty one on. `None` if it
    /// shows early that all are over `bound`.
    pub fn costs_of_starts(&mut self, meant: &str, bound: Cost) -> Option<&[Cost]> {
        // A row depends on the letters up to the next one, so those of a shared start still hold.
        let shared = self.meant.set(meant);
        self.leasts.truncate(shared);
        let (width, height) = (self.extra.len() + 1, self.meant.written.len());
        if self.rows.len() < width * (height + 1) {
            self.rows.resize(width * (height + 1), 0);
        }
        if self.leasts.is_empty() {
            self.rows[0] = self.weights.outset;
            for at in 1..width {
                self.rows[at] = self.rows[at - 1] + self.extra[at - 1];
            }
            self.leasts.push(self.weights.outset);
        }
        let leap = self.weights.least_leap();
        for end in 1..=height {
            if end == self.leasts.len() {
                let least = self.fill_row(end);
                self.leasts.push(least);
            }
            // A spelling or a swap may leap over this row from one of those before.
            let before = &self.leasts[end.saturating_sub(MAX_LETTERS - 1)..end];
            if self.leasts[end] > bound && before.iter().all(|least| least + leap > bound) {
                return None;
            }
        }
        Some(&self.rows[width * height..][..width])
    }

    /// Fills the row for the first `end` letters of the candidate, and gives its least cost.
    #[inline]
    fn fill_row(&mut self, end: usize) -> Cost {
        let replaced = self.replacements(self.meant.written[end - 1]);
        let (weights, len, width) = (&self.weights, self.extra.len(), self.extra.len() + 1);
        let (earlier, row) = self.rows.split_at_mut(width * end);
        let (row, above) = (&mut row[..width], &earlier[width * (end - 1)..][..width]);

        let omitted = self.meant.gap(end - 1, &weights.omitted);
        row[0] = above[0] + omitted;
        for (at, replaced) in self.replaced[replaced..][..len].iter().enumerate() {
            row[at + 1] = (above[at] + replaced).min(above[at + 1] + omitted);
        }
        (self.leaps).each_into([&self.typed, &self.meant], end, weights, |rows, leap| {
            let cost = earlier[width * (end - rows) + leap.from] + leap.cost;
            row[leap.to] = row[leap.to].min(cost);
        });
        let (mut cost, mut least) = (row[0], row[0]);
        for (cell, extra) in row[1..].iter_mut().zip(&self.extra) {
            cost = (cost + extra).min(*cell);
            (*cell, least) = (cost, least.min(cost));
        }
        least
    }

    /// Where the row of `meant` starts in `replaced`.
    #[inline]
    fn replacements(&mut self, meant: char) -> usize {
        let place = self.seen.iter().position(|&seen| seen == meant);
        place.unwrap_or_else(|| self.add_replacements(meant)) * self.extra.len()
    }

    fn add_replacements(&mut self, meant: char) -> usize {
        let (weights, meant_base) = (&self.weights, base(meant));
        let group = self.related.iter().find(|group| group.contains(&meant));
        let Word { written, bases } = &self.typed;
        let from = self.replaced.len();
        let first = |at| if at == 0 { weights.first } else { 0 };
        (self.replaced).extend(written.iter().zip(bases).enumerate().map(
            |(at, (typed, &base))| {
                if *typed == meant {
                    0
                } else if base == meant_base || group.is_some_and(|group| group.contains(typed)) {
                    weights.accent
                } else if is_vowel(base) && is_vowel(meant_base) {
                    weights.other_vowel + first(at)
                } else {
                    weights.other_letter + first(at)
                }
            },
        ));
        for key in self.keyboard.around(meant) {
            for (at, _) in written.iter().enumerate().filter(|typed| *typed.1 == key) {
                let cost = &mut self.replaced[from + at];
                *cost = (weights.next_key + first(at)).min(*cost);
            }
        }
        self.seen.push(meant);
        self.seen.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_a_bound_nor_the_candidate_before_changes_a_cost() {
        let mut rng = fastrand::Rng::with_seed(1);
        let pieces = ["a", "e", "o", "ough", "igh", "t", "ch", "sh", "k", "c", "é"];
        let mut word = |at| String::from_iter((0..at % 5).flat_map(|_| rng.choice(pieces)));
        for weights in [BY_EAR, BY_FINGER] {
            let new = || Model::new(weights, Keyboard::new(""), Vec::new());
            let (mut used, mut fresh) = (new(), new());
            for at in 0..100 {
                let (typed, mut candidates) = (word(at), Vec::from_iter((0..100).map(&mut word)));
                candidates.sort();
                used.start(&typed);
                for meant in candidates {
                    fresh.start(&typed);
                    let cost = fresh.cost(&meant, Cost::MAX / 2).unwrap();
                    assert_eq!(used.cost(&meant, cost / 2 - 1), None, "{typed} {meant}");
                    assert_eq!(used.cost(&meant, cost), Some(cost), "{typed} {meant}");
                }
            }
        }
    }
}
