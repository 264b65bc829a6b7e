//! MeCab's dialect of CSV, in its dictionaries and in those of users.
//!
//! A row is one line, blanks before a field are dropped, and the features are the rest of the line
//! as it stands, quotes and all.

use std::borrow::Cow;

use stemleaf_store::raw::Shown;

use crate::{Error, Result};

const BLANKS: [char; 2] = [' ', '\t'];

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

/// Takes the first field from `rest`, which is `None` after the last.
pub fn take_field<'a>(rest: &mut Option<&'a str>) -> Option<Cow<'a, str>> {
    let text = rest.take()?.trim_start_matches(BLANKS);
    let Some(quoted) = text.strip_prefix('"') else {
        let Some((field, after)) = text.split_once(',') else {
            return Some(text.into());
        };
        *rest = Some(after);
        return Some(field.into());
    };
    // The closing quote is the first that is not doubled.
    let mut end = 0;
    loop {
        end += quoted[end..].find('"')?;
        if !quoted[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    // Anything between that quote and the comma is dropped.
    *rest = quoted[end..].split_once(',').map(|(_, after)| after);
    Some(match &quoted[..end] {
        field if field.contains('"') => field.replace("\"\"", "\"").into(),
        field => field.into(),
    })
}

/// All the fields of `text`.
pub fn all(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let mut rest = Some(text);
    std::iter::from_fn(move || take_field(&mut rest))
}

/// The four fields that a row starts with, and its features.
pub fn split(line: &str) -> Option<([Cow<'_, str>; 4], &str)> {
    let mut rest = Some(line);
    let mut next = || take_field(&mut rest);
    let fields = [next()?, next()?, next()?, next()?];
    Some((fields, rest.unwrap_or_default().trim_start_matches(BLANKS)))
}
