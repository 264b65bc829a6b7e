//! Chooses the short words that are right whatever else the dictionary says.

use foldhash::{HashMap, HashSet};

use super::aff::Aff;
use super::dic::{Entries, Entry};
use super::suffixes::Demand;
use crate::morph::flags::marks::*;
use crate::morph::flags::{Rules, ShortWords};
use crate::text::Casing;

/// About a megabyte of them.
const MAX_WORDS: usize = 100_000;
/// Some languages have thousands of suffixes for each entry.
const MAX_SUFFIXES_TRIED: usize = 5_000_000;

/// Plain entries and their forms with one plain suffix, as keys, the shortest first.
pub fn plain_words(aff: &Aff, entries: &Entries, rules: &Rules) -> Vec<u64> {
    let key = |word: &str| ShortWords::key(word.as_bytes());
    let is_plain = |entry: &Entry| {
        !entry.only_capitals
            && entries.flag_sets[entry.flags].1 & (DECISIVE | NEEDS_AFFIX | NO_SUGGEST) == 0
    };
    // Of equal entries the first decides, and no affixed reading is tried before it.
    let (mut seen, mut words, mut stems) = (HashSet::default(), Vec::new(), Vec::new());
    for entry in &entries.entries {
        if let Some(key) = key(&entry.word).filter(|&key| seen.insert(key) && is_plain(entry)) {
            words.push(key);
            stems.push(entry);
        }
    }

    if rules.affixed_marks & DECISIVE == 0 {
        let mut suffixes = HashMap::<_, Vec<_>>::default();
        for suffix in &aff.suffixes {
            if aff.marks_of(&suffix.flags) & (NEEDS_AFFIX | ONLY_IN_COMPOUND | CIRCUMFIX) == 0 {
                suffixes
                    .entry(suffix.flag)
                    .or_default()
                    .push((Demand::of(suffix, aff), &suffix.add));
            }
        }
        stems.sort_by_key(|entry| entry.word.len());
        let pairs = stems.iter().flat_map(|entry| {
            let flags = entries.flag_sets[entry.flags].0.iter();
            flags
                .filter_map(|flag| suffixes.get(flag))
                .flatten()
                .map(move |suffix| (entry, suffix))
        });
        for (entry, (demand, add)) in pairs.take(MAX_SUFFIXES_TRIED) {
            let form = demand
                .met_by(&entry.word)
                .filter(|kept| !kept.is_empty() && kept.len() + add.len() <= ShortWords::MAX_BYTES);
            // A form with a capital may have an earlier reading by a stand-in.
            let form = form
                .map(|kept| [kept, add].concat())
                .filter(|form| !form.contains(|c| Casing::default().is_capital(c)));
            words.extend(
                form.and_then(|form| key(&form))
                    .filter(|&key| seen.insert(key)),
            );
        }
    }
    words.sort_by_key(|key| std::cmp::Reverse(key.trailing_zeros() / 8));
    words.truncate(MAX_WORDS);
    words
}
