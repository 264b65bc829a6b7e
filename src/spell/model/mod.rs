//! The error model: how unlikely it is that someone who meant one word wrote another.
//!
//! It is an edit distance whose steps are priced by their kind and their surroundings, with
//! further steps that exchange whole spellings of a sound, such as `ph` and `f`.

mod keyboard;
pub mod letters;
mod sounds;
mod weights;

pub use keyboard::Keyboard;
use letters::{base, is_sign, is_vowel};
use sounds::{Likeness, MAX_LETTERS, Sounds};
pub use weights::Cost;
pub use weights::{BY_EAR, BY_FINGER};
use weights::{Gap, Weights};

/// Compares one typed word with many candidates. All text is in small letters.
pub struct Model {
    pub weights: Weights,
    keyboard: Keyboard,
    /// Groups of letters that differ as if by an accent.
    related: Vec<Vec<char>>,
    typed: Letters,
    /// For each typed letter, the cost of its being extra.
    extra: Vec<Cost>,
    /// The typed spellings, each with the place where it ends.
    spellings: Vec<(usize, &'static Sounds)>,
    /// The letters that candidates have had, and for each a row of what it costs to have typed
    /// each letter in its place.
    seen: Vec<char>,
    replaced: Vec<Cost>,
    meant: Letters,
    /// For each start of the candidate, a row with the cost of each start of the typed word.
    rows: Vec<Cost>,
}

#[derive(Default)]
struct Letters {
    written: Vec<char>,
    bases: Vec<char>,
}

impl Letters {
    fn set(&mut self, word: &str) {
        self.written.clear();
        (self.written).extend(word.chars().map(|c| if c == '’' { '\'' } else { c }));
        self.bases.clear();
        self.bases.extend(self.written.iter().map(|&c| base(c)));
    }

    /// The cost of the letter at `at` being in only one of the two words.
    #[inline]
    fn gap(&self, at: usize, gap: &Gap) -> Cost {
        let letter = self.bases[at];
        let [before, after] = [at.wrapping_sub(1), at + 1].map(|at| self.bases.get(at).copied());
        let has_like = |vowel| {
            [before, after]
                .iter()
                .flatten()
                .any(|&c| is_vowel(c) == vowel)
        };
        let cost = match letter {
            _ if before == Some(letter) => return gap.doubled,
            _ if is_sign(letter) => return gap.sign,
            // Many languages have a silent `h`, at the start of a word most of all.
            'h' if at == 0 => return (gap.h + gap.final_e) / 2,
            'h' => gap.h,
            'e' if after.is_none() => gap.final_e,
            _ if is_vowel(letter) && has_like(true) => gap.second_vowel,
            'e' => gap.other_e,
            _ if is_vowel(letter) => gap.vowel,
            _ if has_like(false) => gap.cluster + if after.is_none() { gap.last } else { 0 },
            _ => gap.consonant + if after.is_none() { gap.last } else { 0 },
        };
        cost + if at == 0 { gap.first } else { 0 }
    }
}

impl Model {
    pub fn new(weights: Weights, keyboard: Keyboard, related: Vec<Vec<char>>) -> Self {
        Self {
            weights,
            keyboard,
            related,
            typed: Letters::default(),
            extra: Vec::new(),
            spellings: Vec::new(),
            seen: Vec::new(),
            replaced: Vec::new(),
            meant: Letters::default(),
            rows: Vec::new(),
        }
    }

    /// Sets the word that was typed.
    pub fn start(&mut self, word: &str) {
        self.typed.set(word);
        self.seen.clear();
        self.replaced.clear();
        self.spellings.clear();
        self.extra.clear();
        let (Letters { written, bases }, weights) = (&self.typed, &self.weights);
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
            (self.spellings)
                .extend(sounds::ending_at(bases, at + 1).map(|sounds| (at + 1, sounds)));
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
        self.meant.set(meant);
        let (width, height) = (self.extra.len() + 1, self.meant.written.len());
        if self.rows.len() < width * (height + 1) {
            self.rows.resize(width * (height + 1), 0);
        }
        self.rows[0] = self.weights.outset;
        for at in 1..width {
            self.rows[at] = self.rows[at - 1] + self.extra[at - 1];
        }
        // A spelling may leap over rows, so it takes a run of them to rule a word out.
        let mut rows_over = 0;
        for end in 1..=height {
            rows_over = if self.fill_row(end) > bound {
                rows_over + 1
            } else {
                0
            };
            if rows_over == MAX_LETTERS {
                return None;
            }
        }
        Some(&self.rows[width * height..][..width])
    }

    /// Fills the row for the first `end` letters of the candidate, and gives its least cost.
    #[inline]
    fn fill_row(&mut self, end: usize) -> Cost {
        let replaced = self.replacements(self.meant.written[end - 1]);
        let (weights, typed, meant) = (&self.weights, &self.typed.written, &self.meant.written);
        let (len, width) = (typed.len(), typed.len() + 1);
        let (earlier, row) = self.rows.split_at_mut(width * end);
        let (row, above) = (&mut row[..width], &earlier[width * (end - 1)..][..width]);
        let before = |rows: usize, at: usize| earlier[width * (end - rows) + at];

        let omitted = self.meant.gap(end - 1, &weights.omitted);
        row[0] = above[0] + omitted;
        for (at, replaced) in self.replaced[replaced..][..len].iter().enumerate() {
            row[at + 1] = (above[at] + replaced).min(above[at + 1] + omitted);
        }
        for sounds in sounds::ending_at(&self.meant.bases, end) {
            for &(at, typed) in &self.spellings {
                if let Some((likeness, is_plain)) = typed.likeness(sounds) {
                    let cost = match likeness {
                        Likeness::Consonant => weights.same_consonant,
                        Likeness::Vowel => weights.same_vowel,
                        Likeness::Kindred => weights.kindred_sound,
                    } + if is_plain { 0 } else { weights.ornate };
                    row[at] = row[at].min(before(sounds.letters, at - typed.letters) + cost);
                }
            }
        }
        let mut least = row[0];
        for at in 0..len {
            let mut cost = row[at + 1].min(row[at] + self.extra[at]);
            if typed[at] != meant[end - 1] {
                for (span, swap) in [(1, weights.swap), (2, weights.swap_around)] {
                    if at >= span
                        && end > span
                        && typed[at - span] == meant[end - 1]
                        && typed[at] == meant[end - 1 - span]
                        && (span == 1 || typed[at - 1] == meant[end - 2])
                    {
                        let first = if at == span { weights.first } else { 0 };
                        cost = cost.min(before(span + 1, at - span) + swap + first);
                    }
                }
            }
            row[at + 1] = cost;
            least = least.min(cost);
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
        let Letters { written, bases } = &self.typed;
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
