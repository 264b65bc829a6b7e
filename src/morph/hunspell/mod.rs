//! Hunspell's rules, for dictionaries whose affixes and compounds depend on more than a neighbour.
//!
//! The engine finds a stem and its suffixes; the importer has settled which `SFX` rules fit which
//! stem. What is left to decide here needs the whole word. The aim is the verdict that Hunspell
//! gives, so where its order of search decides between readings, that order is kept.
//!
//! A directive has its own name in the code: in [`marks`] if it gives a flag a meaning, and
//! otherwise in [`Options`] or [`Rules`]. A word goes down this table:
//!
//! | Module | What it decides |
//! |---|---|
//! | [`check`], [`conversion`] | `ICONV`, `IGNORE`, numbers, `WARN` and `FORBIDWARN` |
//! | [`case`] | letter case and final dots: `KEEPCASE`, `CHECKSHARPS` |
//! | [`word`] | one spelling: `FORBIDDENWORD`, `NEEDAFFIX`, `ONLYINCOMPOUND` |
//! | [`gather`], [`reading`] | `PFX`, `CIRCUMFIX`, `FULLSTRIP`, `COMPOUNDPERMITFLAG` |
//! | [`compound_flags`], [`compound_head`] | `COMPOUNDFLAG`, `COMPOUNDBEGIN` and their kin |
//! | [`compound_rule`] | `COMPOUNDRULE` |
//! | [`compound_checks`] | `CHECKCOMPOUNDPATTERN`, `CHECKCOMPOUNDREP` and their kin |
//! | [`compound_limits`] | `COMPOUNDWORDMAX`, `COMPOUNDSYLLABLE`, `SYLLABLENUM` |
//! | [`breaks`] | `BREAK` |
//! | [`report`] | the analysis: `OCONV`, and the morphological fields |
//!
//! The importer uses up `SET`, `FLAG`, `AF` and `AM`. `TRY`, `KEY`, `MAP`, `NOSPLITSUGS`, `PHONE`
//! and `REP` steer suggestions, and are in [`hints`](crate::spell::hints).
//!
//! Positions and lengths in a text are in bytes, unless their names say letters.

mod breaks;
mod case;
mod check;
mod compound;
mod compound_checks;
mod compound_flags;
mod compound_head;
mod compound_limits;
mod compound_rule;
mod condition;
mod conversion;
mod forms;
mod gather;
pub mod marks;
mod near;
mod reading;
mod report;
mod rules;
mod short;
mod word;

use std::borrow::Cow;
use std::sync::Arc;

pub use breaks::MAX_BREAKS;
pub use condition::{Atom, atoms, reversed_condition};
pub use conversion::Anchor;
pub use reading::PrefixRule;
use reading::Reading;
pub use rules::{CompoundPattern, Options, Quantifier, RuleItem, Rules};
pub use short::{SHORT_WORDS, ShortWords};

use super::analysis::Analysis;
use super::decompose::Scratch;
use super::lexicon::Lexicon;
use crate::text::Casing;
use crate::{Dictionary, Result, Table};

/// `PFX` rules by the text that they add; a value is varints, the heap offsets of [`PrefixRule`]s.
pub const PREFIXES: &str = "prefixes";
/// What to replace in a word before it is looked up.
pub const ICONV: &str = "input conversions";
/// What to replace in a word before it is shown.
pub const OCONV: &str = "output conversions";
/// The `REP` pairs that compounds are checked against: a misspelling, and what was meant.
pub const CHECKCOMPOUNDREP: &str = "faults";

/// A lexicon's rules, and the buffers for applying them.
pub struct Hunspell<'d> {
    pub rules: Rules,
    /// No letter of ASCII is converted, ignored or a break, and words are stored forwards.
    keeps_ascii: bool,
    pub casing: Casing,
    /// Marks that make a word count as unknown, as `NOSUGGEST` does for a corrector.
    pub refused_marks: u32,
    prefixes: Option<Table<'d>>,
    /// That table read whole, once a word has been inflected.
    prefix_list: Option<Arc<forms::PrefixList>>,
    iconv: Option<Table<'d>>,
    oconv: Option<Table<'d>>,
    compound_reps: Option<Table<'d>>,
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

impl<'d> Hunspell<'d> {
    /// `None` if the lexicon has no rules.
    pub fn new(dict: &'d Dictionary, lexicon: &Lexicon<'d>) -> Result<Option<Self>> {
        let heap = &lexicon.heap;
        let at = lexicon.root.rules;
        if at == 0 {
            return Ok(None);
        }
        let Some(rules) = Rules::decode(heap.bytes(at)) else {
            heap.malformed(at);
            return heap.check().map(|()| None);
        };
        heap.check()?;
        let iconv = dict.table(ICONV);
        Ok(Some(Self {
            keeps_ascii: keeps_ascii(&rules, iconv),
            casing: rules.casing(),
            rules,
            refused_marks: 0,
            prefixes: dict.table(PREFIXES),
            prefix_list: None,
            iconv,
            oconv: dict.table(OCONV),
            compound_reps: dict.table(CHECKCOMPOUNDREP),
            // From far storage, each word's bucket would be one more read.
            short: (dict.blob(SHORT_WORDS).filter(|it| !it.is_far())).map(ShortWords),
            buffers: Buffers::default(),
        }))
    }

    #[inline]
    pub fn checker<'a>(
        &'a mut self,
        lexicon: &'a Lexicon<'d>,
        scratch: &'a mut Scratch,
    ) -> Checker<'a, 'd> {
        Checker {
            lexicon,
            scratch,
            hunspell: self,
            analyses: None,
            work: 0,
        }
    }
}

/// Whether a word of ASCII letters is looked up just as it is written.
fn keeps_ascii(rules: &Rules, iconv: Option<Table<'_>>) -> bool {
    let is_special = |letter: u8| {
        let is_in = |text: &String| text.as_bytes().contains(&letter);
        rules.breaks.iter().any(is_in)
            || is_in(&rules.ignore_chars)
            || iconv.is_some_and(|table| table.may_match(&[letter]))
    };
    let mut letters = (b'a'..=b'z').chain(b'A'..=b'Z');
    !rules.has(Options::COMPLEXPREFIXES) && !letters.any(is_special)
}

/// Applies the rules to one word. Its methods are spread over this module's files.
pub struct Checker<'a, 'd> {
    lexicon: &'a Lexicon<'d>,
    scratch: &'a mut Scratch,
    hunspell: &'a mut Hunspell<'d>,
    /// Where accepted readings go, if they are wanted.
    analyses: Option<Vec<Analysis>>,
    /// Searches made for this word.
    work: usize,
}

impl Checker<'_, '_> {
    /// Real words need some dozens of searches. Past this many, a word is given up as unknown.
    const MAX_WORK: usize = 20_000;

    #[inline]
    fn has(&self, options: u32) -> bool {
        self.hunspell.rules.has(options)
    }

    /// `text` backwards under `COMPLEXPREFIXES`: from written to stored, or back.
    #[inline]
    fn mirrored<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.has(Options::COMPLEXPREFIXES) {
            text.chars().rev().collect()
        } else {
            text.into()
        }
    }

    /// Lends `work` an empty string that has been used before.
    #[inline]
    fn with_string<T>(&mut self, work: impl FnOnce(&mut Self, &mut String) -> T) -> T {
        let mut text = self.hunspell.buffers.spare.pop().unwrap_or_default();
        let result = work(self, &mut text);
        text.clear();
        self.hunspell.buffers.spare.push(text);
        result
    }
}
