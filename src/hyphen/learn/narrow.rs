//! Keeping a pattern that rests on a few words from guessing about words unlike them.
//!
//! The search takes the shortest letters that tell its words from the rest of the list. If all the
//! words that need `s1t` have it in `is-th`, then `is1th` serves them as well. Where the two differ
//! in unseen words, the short one is wrong about four times in ten.

use super::candidates::LONGEST;
use super::corpus::{Corpus, Digit, Mark};
use super::cover::Cover;

/// Lengthens each pattern that only allows hyphens by a letter on either side, if all the `taught`
/// gaps that need it have that letter. No break at those gaps changes.
pub fn narrow(corpus: &Corpus, taught: &[Mark], digits: &mut [Digit]) {
    let mut cover = Cover::new(corpus, digits);
    digits.sort_unstable_by_key(|&(context, _)| (context.count(), context));
    for pattern in digits.chunk_by_mut(|a, b| a.0.at(0) == b.0.at(0)) {
        let string = pattern[0].0.at(0);
        if pattern.iter().any(|(_, level)| level % 2 == 0) || string.len + 2 > LONGEST {
            continue;
        }
        let mut needed = Vec::new();
        for &(context, _) in &*pattern {
            let uses = corpus.gaps(string).zip(corpus.gaps(context));
            needed
                .extend(uses.filter(|&(_, gap)| taught[gap] != Mark::Ignored && cover.breaks(gap)));
        }
        pattern.iter().for_each(|&digit| cover.remove(digit));
        needed.retain(|&(_, gap)| !cover.breaks(gap));

        if let Some(&(first, _)) = needed.first() {
            let around = |position| corpus.around(position, string.len);
            let is_shared = |side: usize| {
                let letter = around(first)[side];
                letter.is_some()
                    && needed
                        .iter()
                        .all(|&(position, _)| around(position)[side] == letter)
            };
            let [before, after] = [0, 1].map(|side| u8::from(is_shared(side)));
            let longer = corpus.string_at(first - usize::from(before), before + string.len + after);
            for (context, _) in &mut *pattern {
                *context = longer.at(before + context.dot);
            }
        }
        pattern.iter().for_each(|&digit| cover.add(digit));
    }
}
