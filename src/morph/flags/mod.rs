//! Rules on flags, for dictionaries whose affixes and compounds depend on more than a neighbour.
//!
//! The engine finds a stem and its suffixes; which suffixes fit which stem was settled by the
//! importer. What is left to decide here is what needs the whole word: whether a prefix agrees
//! with the rest ([`reading`]), what letter case is allowed ([`verdict`]), and which parts may
//! stand together ([`compound`], [`sequence`]). The aim is the verdict that Hunspell gives, so
//! where its order of search decides between readings, that order is kept.

mod compound;
mod condition;
mod conversion;
mod first_part;
mod forms;
mod gather;
mod length;
mod marked;
pub mod marks;
mod near;
mod reading;
mod rules;
mod seam;
mod sequence;
mod short;
mod verdict;
mod word;

pub use condition::{Atom, atoms};
pub use conversion::Anchor;
pub use reading::PrefixRule;
pub use rules::{Options, Pattern, Repeat, Rules};
pub use short::{SHORT_WORDS, ShortWords};
pub use verdict::MAX_BREAKS;

use std::sync::Arc;

use super::analysis::Analysis;
use super::decompose::Scratch;
use super::lexicon::Lexicon;
use crate::error::Result;
use crate::text::Casing;
use crate::{Dictionary, Table};
use reading::Reading;

/// Prefixes by their text; a value is varints, the heap offsets of [`PrefixRule`]s.
pub const PREFIXES: &str = "prefixes";
/// What to replace in a word before it is looked up, and in what is shown.
pub const INPUT: &str = "input conversions";
pub const OUTPUT: &str = "output conversions";
/// Common faults, each with what was meant.
pub const FAULTS: &str = "faults";

/// A lexicon's rules, and the buffers for applying them.
pub struct Flags<'d> {
    pub rules: Rules,
    /// No letter of ASCII is converted, ignored or a break, and words are stored forwards.
    keeps_ascii: bool,
    pub casing: Casing,
    /// Marks that make a word count as unknown.
    pub shunned: u32,
    prefixes: Option<Table<'d>>,
    /// That table read whole, once a word has been inflected.
    prefix_list: Option<Arc<forms::PrefixList>>,
    input: Option<Table<'d>>,
    output: Option<Table<'d>>,
    faults: Option<Table<'d>>,
    short: Option<ShortWords<'d>>,
    buffers: Buffers,
}

#[derive(Default)]
struct Buffers {
    /// A stack: whoever adds readings takes them off again.
    readings: Vec<Reading>,
    /// A word with its prefix undone.
    restored: String,
    spare: Vec<String>,
}

impl<'d> Flags<'d> {
    /// `None` if the lexicon has no rules.
    pub fn new(dict: &'d Dictionary, lexicon: &Lexicon<'d>) -> Result<Option<Self>> {
        let (heap, at) = (&lexicon.heap, lexicon.root.rules);
        if at == 0 {
            return Ok(None);
        }
        let rules = Rules::decode(heap.bytes(at));
        if rules.is_none() {
            heap.malformed(at);
        }
        heap.check()?;
        let input = dict.table(INPUT);
        let is_kept = |rules: &Rules, letter: u8| {
            let mut texts = rules.breaks.iter().chain([&rules.ignored]);
            !texts.any(|text| text.as_bytes().contains(&letter))
                && !input.is_some_and(|table| table.may_match(&[letter]))
        };
        Ok(rules.map(|rules| Self {
            keeps_ascii: !rules.has(Options::REVERSED)
                && (b'a'..=b'z')
                    .chain(b'A'..=b'Z')
                    .all(|letter| is_kept(&rules, letter)),
            casing: Casing {
                turkic: rules.has(Options::TURKIC),
            },
            rules,
            shunned: 0,
            prefixes: dict.table(PREFIXES),
            prefix_list: None,
            input,
            output: dict.table(OUTPUT),
            faults: dict.table(FAULTS),
            short: dict.blob(SHORT_WORDS).map(ShortWords),
            buffers: Buffers::default(),
        }))
    }

    #[inline]
    pub fn judge<'a>(
        &'a mut self,
        lexicon: &'a Lexicon<'d>,
        scratch: &'a mut Scratch,
    ) -> Judge<'a, 'd> {
        Judge {
            lexicon,
            scratch,
            flags: self,
            analyses: None,
            work: 0,
        }
    }
}

/// Applies the rules to one word. Its methods are spread over this module's files.
pub struct Judge<'a, 'd> {
    lexicon: &'a Lexicon<'d>,
    scratch: &'a mut Scratch,
    flags: &'a mut Flags<'d>,
    /// Where accepted readings go, if they are wanted.
    analyses: Option<Vec<Analysis>>,
    /// Searches made for this word.
    work: usize,
}

impl Judge<'_, '_> {
    /// Real words need some dozens of searches. Past this many, a word is given up as unknown.
    const MAX_WORK: usize = 20_000;

    #[inline]
    fn has(&self, options: u32) -> bool {
        self.flags.rules.has(options)
    }

    /// Lends `work` an empty string that has been used before.
    #[inline]
    fn with_string<T>(&mut self, work: impl FnOnce(&mut Self, &mut String) -> T) -> T {
        let mut text = self.flags.buffers.spare.pop().unwrap_or_default();
        let result = work(self, &mut text);
        text.clear();
        self.flags.buffers.spare.push(text);
        result
    }
}
