//! Cuts text that has no spaces into a lexicon's words.

use stemleaf_store::raw::cancel;

use super::analyzer::Analyzer;
use super::span::Span;
use crate::Result;
use crate::text::{Normalizer, Text, Units, has_letter, is_word_char};

/// The most letters of a word that is sought among words that were run together.
const MAX_LETTERS: usize = 24;

/// How a text is cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unspaced {
    /// Its language has no spaces. The cut leaves the fewest characters unknown, and then has the
    /// fewest words.
    Language,
    /// It was typed without its spaces. A dictionary of such a language has so many short words
    /// that they spell almost anything, so an unknown word is better than a row of them.
    RunTogether,
}

/// What a cut pays for each of its pieces.
struct PieceCosts {
    word: u64,
    /// More for a word of one consonant, which a dictionary may list only as a letter's name.
    consonant: u64,
    /// More for a word that is right only with a capital.
    recased: u64,
    unknown_word: u64,
    /// More for each [unit](Units) of an unknown word.
    unknown_unit: u64,
}

impl Unspaced {
    fn costs(self) -> PieceCosts {
        match self {
            Self::Language => PieceCosts {
                word: 1,
                consonant: 0,
                recased: 0,
                unknown_word: 0,
                // More than all the words of a line cost, so the unknown units decide first.
                unknown_unit: 1 << 32,
            },
            Self::RunTogether => PieceCosts {
                word: 20,
                consonant: 20,
                recased: 25,
                unknown_word: 40,
                unknown_unit: 8,
            },
        }
    }
}

/// The last piece of the cheapest cut up to some unit. Of equal cuts, the one whose last piece is
/// longer is the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LastPiece {
    cost: u64,
    /// Its first unit.
    from: usize,
    known: bool,
}

impl Analyzer<'_> {
    /// The words of `line`, which has no line break. Unknown letters in a row are one word.
    pub(super) fn cut_unspaced(&mut self, line: &str, how: Unspaced) -> Vec<Span> {
        let mut normalizer = Normalizer::new();
        let normalized = normalizer.normalize(Text::Str(line));
        let line = normalized.text().as_str().unwrap_or_default();
        let mut units = Units::new(false);
        let next = |&at: &usize| (at < line.len()).then(|| units.at(line, at).1);
        let bounds: Vec<_> = std::iter::successors(Some(0), next).collect();
        let best = self.cheapest_cuts(line, &bounds, how);
        let Some(best) = self.lexicon.heap.ok(best) else {
            return Vec::new();
        };

        let mut words = Vec::new();
        let mut end = bounds.len() - 1;
        while end > 0 {
            let LastPiece { from, known, .. } = best[end];
            let piece = &line[bounds[from]..bounds[end]];
            if known || has_letter(piece) {
                let [start, end] = [from, end].map(|unit| normalized.input_offset(bounds[unit]));
                words.push(Span {
                    bytes: start..end,
                    known,
                });
            }
            end = from;
        }
        words.reverse();
        words
    }

    /// For each of `bounds`, the bytes between the units of `line`, the best cut that ends there:
    /// a shortest path, found from left to right.
    fn cheapest_cuts(
        &mut self,
        line: &str,
        bounds: &[usize],
        how: Unspaced,
    ) -> Result<Vec<LastPiece>> {
        let costs = how.costs();
        let unreached = LastPiece {
            cost: u64::MAX,
            from: 0,
            known: false,
        };
        let mut best = vec![unreached; bounds.len()];
        best[0].cost = 0;
        // The cheapest cut that ends in an unknown word, which the next letter may lengthen.
        let mut open: Option<LastPiece> = None;
        for from in 0..bounds.len() - 1 {
            cancel::tick()?;
            let so_far = best[from].cost;
            let is_consonant = costs.consonant > 0 && !line[bounds[from]..].starts_with(is_vowel);
            let mut offer = |to: usize, more: u64| {
                let consonant = if to == from + 1 && is_consonant {
                    costs.consonant
                } else {
                    0
                };
                best[to] = best[to].min(LastPiece {
                    cost: so_far + costs.word + consonant + more,
                    from,
                    known: true,
                });
            };
            match how {
                Unspaced::Language => {
                    let rest = &line.as_bytes()[bounds[from]..];
                    let window = &rest[..rest.len().min(Self::MAX_WORD_BYTES)];
                    self.morphology
                        .each_end(&self.lexicon, &mut self.scratch, window, |len| {
                            // A unit has a byte or more, which bounds the search. A word that ends
                            // inside a unit does not count.
                            let mut later = bounds[from..].iter().take(len + 1);
                            let units = later.position(|&at| at == bounds[from] + len);
                            if let Some(units @ 1..) = units {
                                offer(from + units, 0);
                            }
                        });
                }
                Unspaced::RunTogether => {
                    for to in (from + 1..bounds.len()).take(MAX_LETTERS) {
                        let word = &line[bounds[from]..bounds[to]];
                        if self.knows(word) {
                            offer(to, 0);
                        } else if word.starts_with(char::is_lowercase)
                            && self.knows(&self.with_capital(word))
                        {
                            offer(to, costs.recased);
                        }
                    }
                }
            }

            // A sign or a space is of no word, and so ends an unknown one.
            let is_letter = line[bounds[from]..].starts_with(is_word_char);
            let begun = LastPiece {
                cost: so_far + costs.unknown_word,
                from,
                known: false,
            };
            let mut unknown = match open {
                Some(open) if is_letter => open.min(begun),
                _ => begun,
            };
            unknown.cost += costs.unknown_unit;
            best[from + 1] = best[from + 1].min(unknown);
            open = is_letter.then_some(unknown);
        }
        Ok(best)
    }

    /// Whoever leaves out the spaces often leaves out the capitals of names and nouns too.
    pub(super) fn with_capital(&self, word: &str) -> String {
        let mut title = String::new();
        self.casing().push_with_initial(word, true, &mut title);
        title
    }
}

fn is_vowel(letter: char) -> bool {
    "aeiouyàéèаеиоуяіAEIOUYАИОУЯ".contains(letter)
}
