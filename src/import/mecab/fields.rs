//! The rows of MeCab's dictionaries and of those of users.
//!
//! A row is one line, blanks before a field are dropped, and the features are the rest of the line
//! as it stands, quotes and all.

use std::borrow::Cow;

use stemleaf_store::raw::Shown;

use crate::text::csv::{BLANKS, take_field};
use crate::{Error, Result};

pub const DECOMPOSED: &str = "letters are saved apart from their marks (NFD), and match only \
    text that is saved so too; convert the file to NFC";

/// Whether `line` is an empty row of a spreadsheet.
pub fn is_blank(line: &str) -> bool {
    line.len() > 3 && line.bytes().all(|byte| byte == b',')
}

/// A number that a field holds.
pub trait Number: std::str::FromStr {
    const RANGE: &str;
}

impl Number for u8 {
    const RANGE: &str = "0 to 255";
}

impl Number for u16 {
    const RANGE: &str = "0 to 65535";
}

impl Number for i16 {
    const RANGE: &str = "-32768 to 32767";
}

#[inline]
pub fn number<N: Number>(field: &str, what: &str) -> Result<N> {
    field.trim_ascii().parse().map_err(|_| {
        let field = Shown(field.as_bytes());
        let range = N::RANGE;
        Error::invalid(format!(
            "the {what} is {field}; write a whole number from {range}"
        ))
    })
}

/// The four fields that a row starts with, and its features.
pub fn split(line: &str) -> Option<([Cow<'_, str>; 4], &str)> {
    let mut rest = Some(line);
    let mut next = || take_field(&mut rest);
    let fields = [next()?, next()?, next()?, next()?];
    Some((fields, rest.unwrap_or_default().trim_start_matches(BLANKS)))
}
