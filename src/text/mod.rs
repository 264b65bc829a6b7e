//! Text as people save it: decoding, lines, normalisation and escapes.
//!
//! [`LineReader`] turns a file or a stream into UTF-8 lines, whatever its encoding, line ends and
//! compression. [`Normalizer`] composes them and remembers where each byte came from.
//!
//! ```
//! use stemleaf::internal::{LineReader, Normalizer, ReadOptions};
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

mod case;
mod encoding;
mod error;
mod escape;
mod lines;
mod nfc;
mod reader;
mod sniff;
mod source;
mod tokens;
mod whole;

pub(crate) use case::{Casing, Shape};
pub use encoding::Encoding;
pub use error::{TextError, TextErrorKind};
pub use escape::{drives_terminal, escape};
pub(crate) use escape::{escape_to_ascii, unescape};
pub use lines::{Block, Text};
pub(crate) use nfc::first_decomposed_line;
pub use nfc::{Normalized, Normalizer, is_nfc};
pub use reader::{LineReader, MAX_LINE_BYTES, ReadOptions};
pub(crate) use tokens::{Tokenizer, address_end, is_apostrophe, is_word_char, retyped};
pub(crate) use whole::{plain_or_packed, read_composed, read_undecoded, unpacked_extension};

#[cfg(test)]
mod tests;
