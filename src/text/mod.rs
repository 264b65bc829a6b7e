//! Text as people save it: decoding, lines, normalisation, markup and escapes.
//!
//! [`LineReader`] turns a file or a stream into UTF-8 lines, whatever its encoding, line ends and
//! compression. [`Normalizer`] composes them and remembers where each byte came from. [`Prose`]
//! is the text of a document in Markdown, HTML or TeX.
//!
//! ```
//! use stemleaf::text::{LineReader, Normalizer, ReadOptions};
//!
//! let saved = "\u{feff}cafe\u{301}\r\nté".as_bytes();
//! let mut reader = LineReader::new(saved, "menu.txt", ReadOptions::new());
//! let (mut normalizer, mut words) = (Normalizer::new(), Vec::new());
//! while let Some(block) = reader.next_block()? {
//!     for (_number, line) in block.lines() {
//!         words.extend(normalizer.normalize(line).text().as_str().map(String::from));
//!     }
//! }
//! assert_eq!(words, ["café", "té"]);
//! # Ok::<(), stemleaf::TextError>(())
//! ```

// Letter case, tokens and units are here too, for the applications alone.
mod address;
mod case;
mod decode;
mod escape;
mod forms;
mod gzip;
mod iconv;
mod lines;
mod markup;
mod nfc;
mod options;
mod reader;
mod sniff;

mod thai;
mod tokens;
mod typing;
mod units;
mod whole;

pub(crate) use address::DottedNames;
pub(crate) use case::{Casing, Shape, is_greek};
pub use escape::{drives_terminal, escape};
pub(crate) use escape::{escape_to_ascii, unescape};
pub(crate) use forms::nfc;
pub(crate) use iconv::map_as_iconv;
pub use lines::{Block, Text};
pub use markup::{Markup, Prose};
pub use nfc::{Normalized, Normalizer};
pub(crate) use nfc::{first_decomposed_line, is_nfc};
pub use options::ReadOptions;
pub use reader::LineReader;
pub(crate) use stemleaf_store::raw::MAX_LINE_BYTES;
pub(crate) use stemleaf_store::{Encoding, TextError, TextErrorKind};
pub(crate) use tokens::{TokenCursor, Tokenizer, has_letter, is_word_char};
pub(crate) use typing::{
    SOFT_HYPHEN, as_seen, is_apostrophe, is_invisible, is_joining_control, retyped,
};
pub(crate) use units::{UnitKind, Units, kind_of};
pub(crate) use whole::{plain_or_packed, read_composed, read_undecoded, unpacked_extension};

#[cfg(test)]
mod tests;
