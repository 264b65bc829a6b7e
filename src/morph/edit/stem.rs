//! The records of a compiled lexicon as plain values, which compare by what they say.

use crate::morph::heap::{Heap, Ref};
use crate::morph::lexicon::{Lexicon, Next, Record};

/// One reading of a stem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stem {
    pub text: String,
    pub lemma: String,
    pub tags: String,
    pub class: u32,
    /// The classes that may follow, ascending.
    pub next: Vec<u32>,
    pub may_end: bool,
    /// Under Hunspell's rules, the entry that it is a stem of.
    pub listing: Option<Listing>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listing {
    /// The entry, which starts with the stem.
    pub word: String,
    /// Its place among the entries of the same word.
    pub rank: u32,
    pub marks: u32,
    /// Where the old heap has the list of its flags.
    pub flags: Ref,
}

/// One reading of an affix.
pub struct AffixReading<'d> {
    pub text: &'d str,
    /// Its share of the lemma.
    pub lemma: &'d str,
    pub tags: &'d str,
    pub(super) next: Next,
}

impl Stem {
    pub(super) fn read(lexicon: &Lexicon<'_>, text: &str, at: Ref) -> Self {
        let heap = &lexicon.heap;
        let mut lemma = String::new();
        let record = Record::at(heap, at);
        lexicon.push_lemma(text, &record, &mut lemma);
        let listing = (lexicon.root.rules != 0).then(|| {
            let [rank, stripped, flags] = heap.record(record.extra);
            Listing {
                word: [text, heap.string(stripped)].concat(),
                rank,
                marks: record.marks,
                flags,
            }
        });
        Self {
            text: text.to_owned(),
            lemma,
            tags: heap.string(record.tags).to_owned(),
            class: record.class,
            next: record.next.classes(heap).iter().collect(),
            may_end: record.next.has(Next::MAY_END),
            listing,
        }
    }

    /// Whether the table of lemmas must lead to it.
    pub(super) fn is_irregular(&self) -> bool {
        !self.lemma.starts_with(&self.text)
    }
}

impl<'d> AffixReading<'d> {
    pub(super) fn read(heap: &Heap<'d>, at: Ref) -> Self {
        let record = Record::at(heap, at);
        Self {
            text: heap.string(record.spelling),
            lemma: heap.string(record.lemma),
            tags: heap.string(record.tags),
            next: record.next,
        }
    }
}
