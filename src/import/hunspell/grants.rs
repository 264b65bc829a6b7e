//! The suffixes that an entry may take beyond those of its own flags.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::aff::{Aff, Affix};
use super::notation::Flag;

/// The flags that the affixes of each flag pass on.
#[derive(Default)]
pub struct Grants {
    pub by_prefix: HashMap<Flag, BTreeSet<Flag>>,
    pub by_suffix: HashMap<Flag, BTreeSet<Flag>>,
    /// Flags of suffixes that grant a prefix which grants them, and so need nothing of a stem.
    pub mutual: Vec<Flag>,
}

impl Grants {
    pub fn new(aff: &Aff) -> Self {
        let passed_on = |affixes: &[Affix]| {
            let mut passed_on = HashMap::<Flag, BTreeSet<Flag>>::default();
            for affix in affixes {
                passed_on
                    .entry(affix.flag)
                    .or_default()
                    .extend(&affix.flags);
            }
            passed_on
        };
        let mut by_prefix = passed_on(&aff.prefixes);
        let by_suffix = passed_on(&aff.suffixes);
        by_prefix
            .values_mut()
            .for_each(|flags| flags.retain(|flag| by_suffix.contains_key(flag)));
        let mutual = by_prefix.iter().flat_map(|(prefix, suffixes)| {
            suffixes
                .iter()
                .filter(|suffix| by_suffix[suffix].contains(prefix))
        });
        let mutual = mutual.copied().collect();
        Self {
            by_prefix,
            by_suffix,
            mutual,
        }
    }

    /// The flags of the first suffixes that a stem with `flags` may take, alone or after a prefix.
    pub fn offered(&self, flags: &[Flag]) -> Vec<Flag> {
        let granted = flags
            .iter()
            .filter_map(|flag| self.by_prefix.get(flag))
            .flatten();
        let mut offered: Vec<_> = flags
            .iter()
            .chain(granted)
            .chain(&self.mutual)
            .copied()
            .collect();
        offered.retain(|flag| self.by_suffix.contains_key(flag));
        offered.sort_unstable();
        offered.dedup();
        offered
    }
}
