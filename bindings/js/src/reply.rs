//! Answers as JSON, which crosses into JavaScript sooner than objects do. A record is an array of its
//! fields, which `lib/dictionary.js` names.

use serde_core::{Serialize, Serializer};
use stemleaf::text::Text;
use stemleaf::{Error, ErrorKind, Result};

/// `None` asks for the wanted blocks, and then another attempt.
pub type Reply = Option<String>;

/// `[null, answer]`
pub fn success(answer: impl Serialize) -> Result<String> {
    Ok(json(((), answer)))
}

/// `[class, message]`
pub fn failure(error: &Error) -> String {
    let class = match error.kind() {
        ErrorKind::NotADictionary
        | ErrorKind::NewerFormat { .. }
        | ErrorKind::DamagedFile { .. }
        | ErrorKind::DamagedPage { .. } => "format",
        _ => "range",
    };
    json((class, error.to_string()))
}

/// Only a map could fail to be written, and there is none.
fn json(value: impl Serialize) -> String {
    serde_json::to_string(&value).unwrap_or_default()
}

/// A key or a value: a string or, in a raw table or where it is not UTF-8, an array of bytes.
pub struct Key {
    bytes: Vec<u8>,
    is_text: bool,
}

impl Key {
    pub fn new(bytes: impl Into<Vec<u8>>, is_text: bool) -> Self {
        let bytes = bytes.into();
        Self { bytes, is_text }
    }
}

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match str::from_utf8(&self.bytes) {
            Ok(text) if self.is_text => serializer.serialize_str(text),
            _ => serializer.serialize_bytes(&self.bytes),
        }
    }
}

/// How many UTF-16 units a string has in these bytes. They may end within a character, as the key
/// of a raw table may.
pub fn utf16_len(bytes: &[u8]) -> usize {
    let units = |&byte: &u8| match byte {
        0x80..0xC0 => 0,
        0xF0.. => 2,
        _ => 1,
    };
    bytes.iter().map(units).sum()
}

/// The index into the string or the bytes that were given, of the byte at `offset`.
pub fn index_in(given: Text<'_>, offset: usize) -> usize {
    match given {
        Text::Str(text) => utf16_len(&text.as_bytes()[..offset]),
        Text::Bytes(_) => offset,
    }
}
