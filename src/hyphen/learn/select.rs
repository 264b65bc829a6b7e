//! Liang's way of choosing patterns: level by level, shortest first, by a [`Schedule`].

use stemleaf_store::raw::cancel;

use super::corpus::{Context, Corpus, Digit, Mark};
use super::cover::prune;
use super::schedule::{LevelParameters, Schedule};
use crate::Result;

/// What a digit of the level in hand would do at a gap.
const MENDS: u8 = 1;
const SPOILS: u8 = 2;

/// The digits that PATGEN would choose for the `taught` gaps, less those that change nothing.
pub fn select(corpus: &Corpus, taught: &[Mark], schedule: &Schedule) -> Result<Vec<Digit>> {
    let mut strings = vec![None; usize::from(schedule.longest()) + 1];
    let mut digits = Vec::new();
    let mut levels = vec![0; taught.len()];
    for (level, parameters) in (1..).zip(&schedule.0) {
        let effect = |(&mark, &now): (&Mark, &u8)| {
            let before = mark.is_wronged_by(now);
            let after = mark.is_wronged_by(level);
            u8::from(before & !after) * MENDS + u8::from(after & !before) * SPOILS
        };
        let mut effects: Vec<_> = taught.iter().zip(&levels).map(effect).collect();
        for len in parameters.lengths.clone() {
            cancel::check()?;
            let strings = strings[usize::from(len)]
                .get_or_insert_with(|| corpus.strings(len).collect::<Vec<_>>());
            let hopeful = hopeful(corpus, strings, &effects, parameters);
            for dot in from_the_middle(len) {
                // No gap has two contexts of one shape, so these choices do not affect each other.
                for &(string, _) in hopeful.iter().filter(|(_, dots)| dots >> dot & 1 == 1) {
                    let context = string.at(dot);
                    if passes(corpus.gaps(context).map(|gap| effects[gap]), parameters) {
                        digits.push((context, level));
                        for gap in corpus.gaps(context) {
                            levels[gap] = level;
                            effects[gap] = 0;
                        }
                    }
                }
            }
        }
    }
    prune(corpus, taught, &mut digits);
    Ok(digits)
}

/// The strings that would mend enough at some of their gaps, with a bit for each such gap. Within
/// a level that count only falls, so one look at each place rules out most contexts.
fn hopeful(
    corpus: &Corpus,
    strings: &[Context],
    effects: &[u8],
    parameters: &LevelParameters,
) -> Vec<(Context, u16)> {
    let needed = parameters.threshold.div_ceil(parameters.good_weight);
    // For each place, which of the 16 gaps from there on are to be mended.
    let mut windows = vec![0_u16; effects.len()];
    let mut window = 0;
    for (slot, effect) in windows.iter_mut().zip(effects).rev() {
        window = window << 1 | u16::from(effect & MENDS);
        *slot = window;
    }
    let frequent = strings.iter().filter(|string| string.count() >= needed);
    let with_dots = frequent.map(|&string| {
        let mut counts = [0; 16];
        let mut dots = 0;
        for position in corpus.gaps(string) {
            // A string of `len` letters has `len + 1` gaps, so as many low bits are kept.
            let mut window = windows[position] & u16::MAX >> (15 - string.len);
            while window != 0 {
                let dot = window.trailing_zeros();
                counts[dot as usize] += 1;
                dots |= u16::from(counts[dot as usize] >= needed) << dot;
                window &= window - 1;
            }
        }
        (string, dots)
    });
    with_dots.filter(|&(_, dots)| dots != 0).collect()
}

fn passes(effects: impl Iterator<Item = u8>, parameters: &LevelParameters) -> bool {
    let mut good = 0;
    let mut bad = 0;
    for effect in effects {
        good += u64::from(effect == MENDS);
        bad += u64::from(effect == SPOILS);
    }
    good * u64::from(parameters.good_weight)
        >= bad * u64::from(parameters.bad_weight) + u64::from(parameters.threshold)
}

/// The gaps of a string in PATGEN's order: from the middle outwards, the left one of a pair first.
fn from_the_middle(len: u8) -> Vec<u8> {
    let mut dots: Vec<_> = (0..=len).collect();
    dots.sort_by_key(|&dot| (2 * dot).abs_diff(len));
    dots
}
