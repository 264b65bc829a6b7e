//! The prose of documents: [`Prose`] is the text of one in Markdown, HTML or TeX.

// Decoding, lines, normalisation, escapes, letter case, tokens and units are here too, and are no
// part of the API. What the command and the bindings need of them is hidden.
mod address;
mod case;
pub(crate) mod csv;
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
#[cfg(any(small_code, test))]
mod sorted_tables;
mod thai;
mod tokens;
mod typing;
mod units;
mod whole;

pub(crate) use address::DottedNames;
pub(crate) use case::{Casing, Shape, is_greek};
pub(crate) use escape::{escape_to_ascii, unescape};
pub(crate) use forms::nfc;
pub(crate) use iconv::map_as_iconv;
pub use markup::{Markup, Prose};
pub(crate) use nfc::{first_decomposed_line, is_nfc};
#[cfg(small_code)]
pub(crate) use sorted_tables::{compose, decompose_canonical, is_combining_mark};
pub(crate) use stemleaf_store::raw::MAX_LINE_BYTES;
pub(crate) use stemleaf_store::{Encoding, TextError, TextErrorKind};
pub(crate) use tokens::{TokenCursor, Tokenizer, has_letter, is_word_char};
pub(crate) use typing::{
    SOFT_HYPHEN, as_seen, is_apostrophe, is_invisible, is_joining_control, retyped,
};
#[cfg(not(small_code))]
pub(crate) use unicode_normalization::char::{compose, decompose_canonical, is_combining_mark};
pub(crate) use units::{UnitKind, Units, kind_of};
pub(crate) use whole::{plain_or_packed, read_composed, read_undecoded, unpacked_extension};
#[doc(hidden)]
pub use {
    escape::{drives_terminal, escape},
    lines::{Block, Text},
    nfc::{Normalized, Normalizer},
    options::ReadOptions,
    reader::LineReader,
};

#[cfg(test)]
mod tests;
