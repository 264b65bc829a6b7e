//! Stores each ending and each paradigm once.
//!
//! An ending with its tags is a class of its own, and a paradigm is the set of classes that may
//! follow a stem. So a paradigm that differs from another in one cell costs a list of numbers, and
//! no copies of the endings. Classes are numbered in the order of their text: the readings of one
//! ending are then neighbours in every paradigm, and a query finds them with one binary search.
//!
//! The main stem is a start of the lemma, and each of its endings carries the rest. Lemmas with the
//! same stem can therefore share one reading of it.

use std::collections::BTreeMap;
use std::io::{Seek, Write};

use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use stemleaf_store::Writer;
use stemleaf_store::raw::cancel;

use super::cut::CutStem;
use super::rows::sorted;
use crate::morph::{Class, LexiconBuilder, Morph, Settings};
use crate::{Result, TableOptions};

/// A paradigm of up to this many endings takes less room in another's list than a reading does.
const SMALL_PARADIGM: usize = 4;
/// With more paradigms than this, a stem gets their union, so that a query looks at one.
const MAX_PARADIGMS: usize = 8;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Ending<'a> {
    text: &'a str,
    /// What the stem leaves of the lemma.
    lemma: &'a str,
    tags: &'a str,
}

/// A stem as the lexicon tells it from others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StemKey<'a> {
    text: &'a str,
    prefix: &'a str,
    lemma: &'a str,
}

#[derive(Default)]
pub struct Paradigms<'a> {
    endings: IndexSet<Ending<'a>, RandomState>,
    /// The numbers of each paradigm's endings, and how many stems have it.
    paradigms: IndexMap<Vec<u32>, usize, RandomState>,
    /// Each stem, and the index of its paradigm.
    stems: Vec<(StemKey<'a>, usize)>,
}

impl<'a> Paradigms<'a> {
    pub fn add(&mut self, stem: CutStem<'a, '_>) {
        let (own, lemma) = match stem.lemma.strip_prefix(stem.text) {
            Some(rest) => (stem.text, rest),
            None => (stem.lemma, ""),
        };
        let number = |&(text, tags)| self.endings.insert_full(Ending { text, lemma, tags }).0;
        let numbers = stem.endings.iter().map(number).map(|number| number as u32);
        let paradigm = self.paradigms.entry(numbers.collect());
        let reading = StemKey {
            text: stem.text,
            prefix: stem.prefix,
            lemma: own,
        };
        self.stems.push((reading, paradigm.index()));
        *paradigm.or_default() += 1;
    }

    pub fn write<W: Write + Seek>(
        mut self,
        options: TableOptions,
        writer: &mut Writer<W>,
    ) -> Result<()> {
        let mut lexicon = LexiconBuilder::new(Settings {
            spaces: true,
            // Only endings have tags, so none are ever joined.
            tag_separator: String::new(),
        });
        let (behind, first) = self.describe_prefixes(&mut lexicon);
        let classes = describe_endings(std::mem::take(&mut self.endings), &mut lexicon);
        cancel::sort_by(&mut self.stems, Ord::cmp)?;
        for stems in self.stems.chunk_by(|(a, _), (b, _)| a == b) {
            cancel::tick()?;
            let (key, _) = stems[0];
            let StemKey {
                text,
                prefix,
                lemma,
            } = key;
            for endings in self.unite(stems.iter().map(|&(_, paradigm)| paradigm)) {
                let endings = endings.iter().map(|&number| classes[number as usize]);
                let follow = lexicon.follow(endings, false);
                lexicon.stem(&Morph {
                    text,
                    class: behind[prefix],
                    follow,
                    lemma,
                    tags: "",
                });
            }
        }
        let start = lexicon.follow(first, false);
        lexicon.write(writer, start, options)
    }

    /// Returns the class of the stems behind each prefix, and the classes that start a word.
    fn describe_prefixes(
        &self,
        lexicon: &mut LexiconBuilder,
    ) -> (BTreeMap<&'a str, Class>, [Class; 2]) {
        let bare = lexicon.class();
        let prefixes = lexicon.class();
        let mut behind = BTreeMap::from([("", bare)]);
        for (reading, _) in &self.stems {
            behind.entry(reading.prefix).or_insert_with(|| {
                let stems = lexicon.class();
                let follow = lexicon.follow([stems], false);
                lexicon.affix(&Morph {
                    text: reading.prefix,
                    class: prefixes,
                    follow,
                    lemma: "",
                    tags: "",
                });
                stems
            });
        }
        (behind, [bare, prefixes])
    }

    /// The sets of endings to store for a stem that has all these paradigms.
    fn unite(&self, numbers: impl ExactSizeIterator<Item = usize>) -> Vec<Vec<u32>> {
        let is_crowded = numbers.len() > MAX_PARADIGMS;
        let mut sets = Vec::new();
        let mut union = Vec::new();
        for (endings, &stems) in numbers.filter_map(|number| self.paradigms.get_index(number)) {
            if is_crowded || stems == 1 || endings.len() <= SMALL_PARADIGM {
                union.extend(endings);
            } else {
                sets.push(endings.clone());
            }
        }
        if !union.is_empty() {
            sets.push(union);
        }
        sets
    }
}

/// Returns the class of each ending, by its number.
fn describe_endings<'a>(
    endings: impl IntoIterator<Item = Ending<'a>>,
    lexicon: &mut LexiconBuilder,
) -> Vec<Class> {
    let (endings, places) = sorted(endings);
    let follow = lexicon.follow([], true);
    let describe = |Ending { text, lemma, tags }| {
        let class = lexicon.class();
        lexicon.affix(&Morph {
            text,
            class,
            follow,
            lemma,
            tags,
        });
        class
    };
    let classes: Vec<_> = endings.into_iter().map(describe).collect();
    places.iter().map(|&at| classes[at as usize]).collect()
}
