//! The forms and the lemmas that a treebank has.
//!
//! A key is a word in small letters. Its one value has varints, and strings behind their lengths:
//!
//! ```text
//! how many other words have it as their lemma | its readings in any case, the likeliest first
//! reading:  count | offset of its tags | form | lemma | the words of a multiword token
//! ```
//!
//! A form or a lemma that equals the key is left empty. Tabs part the words of a multiword token.

use std::borrow::Cow;

use stemleaf_store::raw::bytes::{Fields, put_counted, put_varint};

use super::model::{StringOffset, next_text};

pub struct SeenEntry<'d, 'k> {
    key: &'k str,
    value: Cow<'d, [u8]>,
}

#[derive(Clone, Copy)]
pub struct SeenReading<'a> {
    pub count: u64,
    pub tags: StringOffset,
    pub form: &'a str,
    pub lemma: &'a str,
    pub words: &'a str,
}

impl<'d, 'k> SeenEntry<'d, 'k> {
    #[inline]
    pub fn new(key: &'k str, value: Cow<'d, [u8]>) -> Self {
        Self { key, value }
    }

    pub fn encode<'a>(
        key: &str,
        other_forms: u64,
        readings: impl IntoIterator<Item = SeenReading<'a>>,
    ) -> Vec<u8> {
        let mut value = Vec::new();
        put_varint(&mut value, other_forms);
        for reading in readings {
            put_varint(&mut value, reading.count);
            put_varint(&mut value, reading.tags.into());
            for text in [reading.form, reading.lemma] {
                put_counted(&mut value, if text == key { b"" } else { text.as_bytes() });
            }
            put_counted(&mut value, reading.words.as_bytes());
        }
        value
    }

    /// How many words other than this one were seen with it as their lemma.
    pub fn other_forms(&self) -> u64 {
        Fields(&self.value).varint().unwrap_or_default()
    }

    #[inline]
    pub fn readings<'s>(&'s self) -> impl Iterator<Item = SeenReading<'s>> {
        let mut fields = Fields(&self.value);
        fields.varint();
        let next_word = |fields: &mut Fields<'s>| match next_text(fields)? {
            "" => Some(self.key),
            word => Some(word),
        };
        std::iter::from_fn(move || {
            Some(SeenReading {
                count: fields.varint()?,
                tags: fields.varint()?.try_into().ok()?,
                form: next_word(&mut fields)?,
                lemma: next_word(&mut fields)?,
                words: next_text(&mut fields)?,
            })
        })
    }
}
