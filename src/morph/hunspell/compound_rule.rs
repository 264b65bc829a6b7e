//! `COMPOUNDRULE`: compounds whose parts' flags match a pattern, such as `n*1t`.
//!
//! All the rules run at once as one nondeterministic automaton, whose states are their items.

use foldhash::HashSet;

use super::Quantifier;
use super::compound::{CompoundSearch, Parts};
use super::marks::*;
use super::reading::{Affixation, Position, Reading};

/// The most pairs of a tail and its states that are tried for one word.
const MAX_TRIED: usize = 10_000;

/// The ascending indices in [`Rules::compound_rules`](super::Rules) that the parts so far lead to.
type States = Vec<usize>;

impl CompoundSearch<'_, '_, '_, '_> {
    pub fn by_rule(&mut self, word: &str) -> Option<Parts> {
        let items = &self.checker.hunspell.rules.compound_rules;
        let is_start = |&at: &usize| at == 0 || items[at - 1].quantifier == Quantifier::End;
        let starts = self.with_skips((0..items.len()).filter(is_start));
        self.follow_rule(word, &starts, &mut HashSet::default())
    }

    /// `word` as two parts or more. Only the last may have affixes. `tried` has the lengths of
    /// the tails, with their states, that have been searched.
    fn follow_rule(
        &mut self,
        word: &str,
        states: &States,
        tried: &mut HashSet<(usize, States)>,
    ) -> Option<Parts> {
        let boundaries = self.boundaries(word);
        if tried.len() > MAX_TRIED || !tried.insert((word.len(), states.clone())) {
            return None;
        }
        let is_entry = |reading: &Reading| {
            reading.affixation() == Affixation::Bare && !reading.stem.is(NEEDAFFIX)
        };
        for at in self.readings(word) {
            let first = self.all()[at];
            if !is_entry(&first)
                || first.stem.is(FORBIDDENWORD | ONLYUPCASE)
                || !boundaries.contains(&first.len)
            {
                continue;
            }
            let (head, rest) = word.split_at_checked(first.len)?;
            let states = self.after(states, &first);
            if states.is_empty() {
                continue;
            }
            let tails = self.readings(rest);
            let whole = self.of_len(&tails, rest.len());
            let may_be_bare = |last: &Reading| {
                is_entry(last) && (self.typed.has_capital || !last.stem.is(FORCEUCASE))
            };
            let affixed = self.affixed(whole, &Self::AFFIXED, Position::Last, 0);
            let items = &self.checker.hunspell.rules.compound_rules;
            let ends = |last: &Reading| {
                self.after(&states, last)
                    .iter()
                    .any(|&at| items[at].quantifier == Quantifier::End)
            };
            let bare = whole.iter().copied().filter(may_be_bare);
            let parts = match bare.chain(affixed).find(ends) {
                Some(last) => Some(vec![self.part(rest, last)]),
                None => self
                    .follow_rule(rest, &states, tried)
                    .filter(|_| !self.checker.rep_or_pair_forbids(word)),
            };
            if let Some(mut parts) = parts {
                parts.push(self.part(head, first));
                return Some(parts);
            }
        }
        None
    }

    /// The states after one more part.
    fn after(&self, states: &States, part: &Reading) -> States {
        let items = &self.checker.hunspell.rules.compound_rules;
        let heap = &self.checker.lexicon.heap;
        if !part.stem.is(IN_COMPOUNDRULE) {
            return States::new();
        }
        self.with_skips(states.iter().filter_map(|&at| {
            let item = items[at];
            if item.quantifier == Quantifier::End || !part.stem.has_flag(heap, item.flag) {
                None
            } else if item.quantifier == Quantifier::ZeroOrMore {
                Some(at)
            } else {
                Some(at + 1)
            }
        }))
    }

    /// The closure of ascending `states`: these, and those that `?` and `*` let one skip to.
    fn with_skips(&self, states: impl Iterator<Item = usize>) -> States {
        let items = &self.checker.hunspell.rules.compound_rules;
        let mut all = States::new();
        for state in states {
            for (at, item) in items.iter().enumerate().skip(state) {
                if all.last().is_none_or(|&last| last < at) {
                    all.push(at);
                }
                if matches!(item.quantifier, Quantifier::Once | Quantifier::End) {
                    break;
                }
            }
        }
        all
    }
}
