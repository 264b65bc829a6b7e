//! Two words that were written as one.

use super::candidates::Candidates;
use super::model::Cost;
use super::prior::Prior;
use super::vocabulary::Vocabulary;
use crate::{Result, Table};

/// Nearly any letter or two is in a dictionary. This is added for such a part, unless counts show
/// it to be a very common word.
const SHORT_PART: Cost = 25;
const VERY_COMMON: Cost = 40;
/// Without counts, the prior of one word stands for both, with this added.
const UNCOUNTED: Cost = 50;

/// The ways to cut `word` in two, each with its prior. A table of `firsts` saves trying every cut.
pub fn splits(
    word: &str,
    firsts: Option<Table<'_>>,
    vocabulary: &mut Vocabulary<'_>,
    prior: &Prior<'_>,
) -> Result<Candidates> {
    let cuts: Vec<_> = match firsts {
        Some(table) => table.prefixes(word)?.map(|first| first.key_len()).collect(),
        None => (1..word.len()).collect(),
    };
    let mut found = Candidates::default();
    for (first, second) in cuts.into_iter().filter_map(|at| word.split_at_checked(at)) {
        let is_inside =
            first.ends_with(char::is_alphabetic) && second.starts_with(char::is_alphabetic);
        if !(is_inside && vocabulary.check(second)? && vocabulary.check(first)?) {
            continue;
        }
        let mut sum = 0;
        let mut short = 0;
        for part in [first, second] {
            let cost = prior.cost(part, &part.to_lowercase())?;
            sum += cost;
            short += Cost::from(cost > VERY_COMMON && part.chars().nth(2).is_none());
        }
        // The prior of one word is flatter than its frequency, which would favour pairs.
        let cost = if prior.counts.is_some() {
            sum + sum / 3
        } else {
            sum / 2 + UNCOUNTED
        };
        found.push(format!("{first} {second}"), Some(cost + SHORT_PART * short));
    }
    Ok(found)
}
