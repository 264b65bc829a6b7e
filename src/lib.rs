//! A dictionary that finds every stem at the start of a text by reading one page.
//!
//! ```
//! use stemleaf::Dictionary;
//!
//! let dict = Dictionary::from_keys(["co", "com", "con", "const", "constante"])?;
//! let stems: Vec<_> = dict.prefixes("consto")?.map(|stem| stem.key()).collect();
//! assert_eq!(stems, [&b"const"[..], b"con", b"co"]);
//! # Ok::<(), stemleaf::Error>(())
//! ```
//!
//! In a sorted list the prefixes of a text lie far apart, and a trie meets a new page at nearly
//! every level. Here each page of sorted keys starts with copies of the keys that are prefixes of
//! its first one, so the page where a text would sort holds the whole answer. The structure is
//! Alexander Gelbukh's.
//!
//! | To | Use |
//! |---|---|
//! | open a bundled or installed dictionary, or a source | [`open`], [`Catalog`] |
//! | open a `.leaf` file, in constant time | [`Dictionary::open`] |
//! | open one in other storage, and read it by the page | [`Dictionary::from_reader`] |
//! | build from lists, grammars, treebanks, and Hunspell, MeCab or pattern files | [`Build`] |
//! | build from keys in any order | [`ListBuilder`] |
//! | build several tables from sorted streams | [`Writer`] |
//! | add and remove keys or words | [`Update`] |
//! | find the keys that start a text | [`Table::prefixes`], [`Table::prefixes_batch`] |
//! | find every key at every character | [`Table::scan`] |
//! | look up, complete, walk in order | [`Table::get`], [`Table::complete`], [`Table::cursor`] |
//! | find the keys or words within a few edits | [`Dictionary::fuzzy`], [`Analyzer::near`] |
//! | analyse and inflect words | [`Analyzer`] |
//! | give each word of a text its lemma | [`Lemmatizer`] |
//! | check spelling and suggest corrections | [`Speller`] |
//! | cut text without spaces into words | [`Segmenter`] |
//! | find where words may be broken | [`Hyphenator`] |
//! | learn hyphenation patterns from hyphenated words | [`learn`] |
//! | read the prose of Markdown, HTML or TeX | [`text::Prose`] |
//! | stop any long work | [`cancellable`] |
//!
//! A [`Dictionary`] is shared by any number of threads. The workers that borrow it own only
//! buffers, so make one for each thread. They take text in any normal form, except with MeCab's
//! dictionaries, and their offsets count its bytes as given. A [`Table`] compares bytes: if it is
//! [normalized](TableInfo::normalized), compose its queries to NFC.
//!
//! Keys and values are bytes. Checksums turn damage into an [`Error`] that says where it is. A file
//! that is crafted to have valid checksums may give wrong answers, but no panic or endless loop.
//! A mapped file must not be changed in place; see [`Dictionary::open`].
//!
//! A worker that is to last needs a dictionary that does:
//!
//! ```
//! use std::{cell::RefCell, sync::LazyLock};
//! use stemleaf::{Dictionary, Speller};
//!
//! static SPANISH: LazyLock<Dictionary> = LazyLock::new(|| Dictionary::bundled("es").unwrap());
//! thread_local!(static SPELLER: RefCell<Speller<'static>> = Speller::new(&SPANISH).unwrap().into());
//!
//! assert!(SPELLER.with_borrow_mut(|speller| speller.check("ventanas"))?);
//! # Ok::<(), stemleaf::Error>(())
//! ```

mod counts;
mod dictionary;
mod facts;
mod hyphen;
mod import;
#[doc(hidden)]
pub mod ispell;
mod kind;
mod lemmas;
mod list_builder;
mod morph;
mod segment;
mod spell;
pub mod text;
mod treebank;
mod update;
mod view;
mod wording;
mod writer;

pub(crate) use counts::Count;
pub use counts::Counts;
pub use dictionary::Dictionary;
pub use hyphen::{
    Break, Exceptions, ExplainedPart, ExplainedPattern, Hyphenation, Hyphenator, learn,
};
pub use import::build::Build;
pub use import::forms::Columns;
pub use import::input::Input;
pub use import::installed::{Catalog, CatalogEntry, Source, open};
pub use import::list::{ListFormat, ListOptions};
pub use import::mecab::FeatureLayout;
pub use import::notice::Notice;
pub use kind::Kind;
pub use lemmas::{Accuracy, Evaluation, Lemma, Lemmatizer};
pub use list_builder::ListBuilder;
pub use morph::{Analysis, Analyzer, Form, Forms, Neighbor, Neighbors, Word};
pub use segment::{Candidate, Cut, Lattice, Link, Segmenter, Token, UserDictionary};
pub use spell::{PersonalDictionary, Speller, Suggestion, Suggestions};
pub use stemleaf_store::{
    AtomicFile, Batch, Cursor, Encoding, Entry, Error, ErrorKind, Fuzzy, FuzzyMatch, FuzzyOptions,
    Layout, Match, Prefixes, ReadAt, Result, Scan, Table, TableBuilder, TableInfo, TableOptions,
    TextError, TextErrorKind, Values, cancellable,
};
pub use update::{Update, UpdateOptions, Updated};
pub use writer::Writer;

// What this repository's command, bindings, tests and benchmarks share with the library, as they do
// `ispell`. Nothing that is hidden is part of the API: any release may change it.
#[doc(hidden)]
pub use {
    facts::{Fact, Facts},
    import::installed::{Advice, Coverage},
    import::list_writer::ListWriter,
    import::mecab::{Mecab, MecabFormat, MecabOptions, MecabTagger},
    stemleaf_store::{ExplainedLevel, ExplainedRecord, Explanation, kernel_name},
    view::View,
    wording::{Term, spell_terms},
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
