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
//! | build from lists, grammars, and Hunspell, MeCab or pattern files | [`Build`] |
//! | build from keys in any order | [`ListBuilder`] |
//! | build several tables from sorted streams | [`Writer`] |
//! | add and remove keys or words | [`Update`] |
//! | open a file, in constant time | [`Dictionary::open`] |
//! | find the keys that start a text | [`Table::prefixes`], [`Table::prefixes_batch`] |
//! | find every key at every character | [`Table::scan`] |
//! | analyse and inflect words | [`Analyzer`], with a lexicon from [`import`] |
//! | find the keys or words within a few edits | [`Dictionary::fuzzy`], [`Analyzer::near`] |
//! | check spelling and suggest corrections | [`Speller`] |
//! | look up, complete, walk in order | [`Table::get`], [`Table::complete`], [`Table::cursor`] |
//! | cut text without spaces into words | [`Segmenter`] |
//! | learn hyphenation patterns from hyphenated words | [`learn`] |
//! | find where words may be broken | [`Hyphenator`], with patterns from [`import::patterns`] |
//!
//! Keys and values are bytes. A damaged file gives an [`Error`] that names the page, never a
//! wrong answer or a panic.

mod counts;
mod dictionary;
mod error;
mod file;
mod fuzzy;
mod hyphen;
pub mod import;
mod list_builder;
mod morph;
mod segment;
mod spell;
mod table;
pub mod text;
mod trie;
mod update;
mod view;
mod writer;

pub(crate) use counts::Count;
pub use counts::Counts;
pub use dictionary::Dictionary;
pub use error::{Error, ErrorKind, Result};
pub use file::{AtomicFile, ReadAt};
pub use fuzzy::{Fuzzy, FuzzyMatch, FuzzyOptions};
pub use hyphen::{
    Break, Exceptions, ExplainedPart, ExplainedPattern, Hyphenation, Hyphenator, learn,
};
pub use import::build::{Build, Input};
pub use import::notice::Notice;
pub use list_builder::ListBuilder;
pub use morph::{Analysis, Analyzer, Form, Forms, Neighbor, Neighbors, Readings, Word};
pub use segment::{Candidate, Cut, Lattice, Link, Segmenter, Token, UserDictionary};
pub use spell::Speller;
pub use table::{
    Batch, Cursor, Entry, ExplainedLevel, ExplainedRecord, Explanation, Layout, Match, Prefixes,
    Scan, Table, TableInfo, TableOptions, Values, kernel_name,
};
pub use update::{Update, UpdateOptions, Updated};
pub use view::View;
pub use writer::{TableBuilder, Writer};
