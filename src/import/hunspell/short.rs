//! Chooses the short words that are right whatever else the dictionary says.

use foldhash::{HashMap, HashSet};

use super::aff::Aff;
use super::dic::{Entries, Entry};
use super::suffixes::Demand;
use crate::morph::hunspell::marks::*;
use crate::morph::hunspell::{Rules, ShortWords};
use crate::text::Casing;

/// About a megabyte of them.
const MAX_WORDS: usize = 100_000;
/// Some languages have thousands of suffixes for each entry.
const MAX_SUFFIXES_TRIED: usize = 5_000_000;

/// Plain entries and their forms with one plain suffix, as keys, the shortest first.
pub fn plain_words(aff: &Aff, entries: &Entries, rules: &Rules) -> Vec<u64> {
    let key = |word: &str| ShortWords::key(word.as_bytes());
    let is_plain = |entry: &Entry| {
        !entry.only_upcase
            && entries.flag_sets[entry.flag_set].marks & (DECISIVE | NEEDAFFIX | NOSUGGEST) == 0
    };
    // Of equal entries the first decides, and no affixed reading is tried before it.
    let mut seen = HashSet::default();
    let mut words = Vec::new();
    let mut stems = Vec::new();
    for entry in &entries.entries {
        if let Some(key) = key(&entry.word).filter(|&key| seen.insert(key) && is_plain(entry)) {
            words.push(key);
            stems.push(entry);
        }
    }

    // Otherwise some other stem could give a form a reading that comes first and refuses it.
    if rules.affixed_marks & DECISIVE == 0 {
        let mut suffixes = HashMap::<_, Vec<_>>::default();
        for suffix in &aff.suffixes {
            if aff.marks_of(&suffix.flags) & (NEEDAFFIX | ONLYINCOMPOUND | CIRCUMFIX) == 0 {
                suffixes
                    .entry(suffix.flag)
                    .or_default()
                    .push((Demand::of(suffix, aff), &suffix.add));
            }
        }
        stems.sort_by_key(|entry| entry.word.len());
        let pairs = stems.iter().flat_map(|entry| {
            let flags = entries.flag_sets[entry.flag_set].flags.iter();
            flags
                .filter_map(|flag| suffixes.get(flag))
                .flatten()
                .map(move |suffix| (entry, suffix))
        });
        for (entry, (demand, add)) in pairs.take(MAX_SUFFIXES_TRIED) {
            let Some(kept) = demand.met_by(&entry.word) else {
                continue;
            };
            if kept.is_empty() || kept.len() + add.len() > ShortWords::MAX_BYTES {
                continue;
            }
            let form = [kept, add].concat();
            // A form with a capital may have an earlier reading by a stand-in.
            if form.contains(|c| Casing::default().is_capital(c)) {
                continue;
            }
            if let Some(key) = key(&form)
                && seen.insert(key)
            {
                words.push(key);
            }
        }
    }
    words.sort_by_key(|&key| ShortWords::word_len(key));
    words.truncate(MAX_WORDS);
    words
}
