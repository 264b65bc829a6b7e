//! What a compiled dictionary keeps of its `.aff` file, so that a new entry can be given suffixes.
//!
//! The blob is varints and counted strings. A list is its length and its items.
//!
//! ```text
//! list of the flags that every entry is offered
//! count of prefix flags, and for each: the flag | list of the suffix flags that it grants
//! to the end, for each class of first suffixes:
//!     flag | class | its own strip and condition | those that second suffixes add
//! ```

use std::collections::BTreeSet;

use foldhash::HashMap;
use stemleaf_store::raw::bytes::{Fields, put_varint};

use super::grants::Grants;
use super::notation::Flag;
use super::suffixes::{Demand, FirstDemands, Suffixes, by_cut, cut_of};
use crate::morph::hunspell::Rules;

pub const CONDITIONS: &str = "conditions";

#[derive(Default)]
pub struct Conditions<'d> {
    grants: Grants,
    firsts: HashMap<Flag, Vec<(FirstDemands<'d>, u32)>>,
}

/// `None` if there are no suffixes.
pub fn encode(grants: &Grants, suffixes: &Suffixes<'_>) -> Option<Vec<u8>> {
    let mut out = Vec::new();
    let put_list = |out: &mut Vec<u8>, flags: &BTreeSet<Flag>| {
        put_varint(out, flags.len() as u64);
        flags.iter().for_each(|&flag| put_varint(out, flag.into()));
    };
    put_list(&mut out, &grants.mutual.iter().copied().collect());
    put_varint(&mut out, grants.by_prefix.len() as u64);
    for flag in BTreeSet::from_iter(grants.by_prefix.keys()) {
        put_varint(&mut out, (*flag).into());
        put_list(&mut out, &grants.by_prefix[flag]);
    }
    for flag in BTreeSet::from_iter(suffixes.firsts.keys()) {
        for (FirstDemands { own, further }, class) in &suffixes.firsts[flag] {
            put_varint(&mut out, (*flag).into());
            put_varint(&mut out, class.number().into());
            own.encode(&mut out);
            further.encode(&mut out);
        }
    }
    (!suffixes.firsts.is_empty()).then_some(out)
}

impl<'d> Conditions<'d> {
    pub fn decode(bytes: &'d [u8], rules: &Rules) -> Option<Self> {
        let number = |fields: &mut Fields<'_>| u32::try_from(fields.varint()?).ok();
        let list = |fields: &mut Fields<'_>| -> Option<BTreeSet<Flag>> {
            (0..number(fields)?).map(|_| number(fields)).collect()
        };
        let fields = &mut Fields(bytes);
        let mut all = Self::default();
        all.grants.mutual = list(fields)?.into_iter().collect();
        for _ in 0..number(fields)? {
            all.grants.by_prefix.insert(number(fields)?, list(fields)?);
        }
        while !fields.0.is_empty() {
            let flag = number(fields)?;
            let class = number(fields)?;
            let first = FirstDemands {
                own: Demand::decode(fields, rules)?,
                further: Demand::decode(fields, rules)?,
            };
            all.firsts.entry(flag).or_default().push((first, class));
            all.grants.by_suffix.entry(flag).or_default();
        }
        Some(all)
    }

    /// The bytes that classes strip from an entry, and those classes. The first strips none.
    pub fn cuts(&self, word: &str, flags: &[Flag], rules: &Rules) -> Vec<(usize, Vec<u32>)> {
        let offered = self.grants.offered(flags);
        let firsts = offered.iter().flat_map(|flag| &self.firsts[flag]);
        let fitting =
            firsts.filter_map(|(first, class)| Some((cut_of(first, word, rules)?, *class)));
        by_cut(fitting.collect())
    }
}
