//! Compounds whose parts' flags spell one of the dictionary's sequences, such as `n*1t`.

use foldhash::HashSet;

use super::Repeat;
use super::compound::{Compound, Parts};
use super::marks::*;
use super::reading::{Kind, Place, Reading};

/// The places in [`Rules::sequences`](super::Rules) that the parts so far lead to.
type States = Vec<usize>;

impl Compound<'_, '_, '_, '_> {
    pub fn by_sequence(&mut self, word: &str) -> Option<Parts> {
        let sequences = &self.judge.flags.rules.sequences;
        let is_start = |&at: &usize| at == 0 || sequences[at - 1].1 == Repeat::End;
        let starts = self.with_skips((0..sequences.len()).filter(is_start));
        self.follow_sequence(word, &starts, &mut HashSet::default())
    }

    /// `word` as two parts or more. Only the last may have affixes.
    fn follow_sequence(
        &mut self,
        word: &str,
        states: &States,
        tried: &mut HashSet<(usize, States)>,
    ) -> Option<Parts> {
        let seams = self.seams(word);
        if tried.len() > 10_000 || !tried.insert((word.len(), states.clone())) {
            return None;
        }
        let is_entry =
            |reading: &Reading| reading.kind() == Kind::Bare && !reading.stem.is(NEEDS_AFFIX);
        for at in self.readings(word) {
            let first = self.all()[at];
            if !is_entry(&first)
                || first.stem.is(FORBIDDEN | ONLY_CAPITALS)
                || !seams.contains(&first.len)
            {
                continue;
            }
            let ((head, rest), states) = (
                word.split_at_checked(first.len)?,
                self.after(states, &first),
            );
            if states.is_empty() {
                continue;
            }
            let tails = self.readings(rest);
            let whole = self.of_len(&tails, rest.len());
            let may_be_bare = |last: &Reading| {
                is_entry(last) && (self.typed.capital || !last.stem.is(NEEDS_CAPITAL))
            };
            let affixed = self.affixed(whole, &Self::AFFIXED, Place::Last, 0);
            let sequences = &self.judge.flags.rules.sequences;
            let ends = |last: &Reading| {
                self.after(&states, last)
                    .iter()
                    .any(|&at| sequences[at].1 == Repeat::End)
            };
            let parts = match whole
                .iter()
                .copied()
                .filter(may_be_bare)
                .chain(affixed)
                .find(ends)
            {
                Some(last) => Some(vec![self.part(rest, last)]),
                None => self
                    .follow_sequence(rest, &states, tried)
                    .filter(|_| !self.judge.is_likely_fault(word)),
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
        let (sequences, heap) = (&self.judge.flags.rules.sequences, &self.judge.lexicon.heap);
        let states = states.iter().filter(|_| part.stem.is(IN_SEQUENCE));
        self.with_skips(states.filter_map(|&at| match sequences[at] {
            (flag, repeat) if repeat == Repeat::End || !part.stem.has_flag(heap, flag) => None,
            (_, Repeat::Any) => Some(at),
            _ => Some(at + 1),
        }))
    }

    /// Ascending `states`, and those that optional parts let one skip to.
    fn with_skips(&self, states: impl Iterator<Item = usize>) -> States {
        let (sequences, mut all) = (&self.judge.flags.rules.sequences, States::new());
        for state in states {
            for (at, (_, repeat)) in sequences.iter().enumerate().skip(state) {
                all.extend((all.last() < Some(&at)).then_some(at));
                if matches!(repeat, Repeat::Once | Repeat::End) {
                    break;
                }
            }
        }
        all
    }
}
