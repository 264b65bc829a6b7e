//! The rows of a word list or of `unk.def`: `surface,left id,right id,cost,features…`.
//!
//! This is MeCab's dialect of CSV. A row is one line, blanks before a field are dropped, and the
//! features are the rest of the line as it stands, quotes and all.

use std::borrow::Cow;

use foldhash::HashMap;

use super::file::File;
use crate::error::Shown;
use crate::segment::connected::{Matrix, Row};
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
        let (field, range) = (Shown(field.as_bytes()), N::RANGE);
        Error::invalid(format!(
            "the {what} is {field}; write a whole number from {range}"
        ))
    })
}

/// Takes the first field from `rest`, which is `None` after the last.
pub fn take_field<'a>(rest: &mut Option<&'a str>) -> Option<Cow<'a, str>> {
    let text = rest.take()?.trim_start_matches(BLANKS);
    let Some(quoted) = text.strip_prefix('"') else {
        let (field, after) = text.split_once(',').unzip();
        *rest = after;
        return Some(field.unwrap_or(text).into());
    };
    let mut end = 0;
    loop {
        end += quoted[end..].find('"')?;
        if !quoted[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    *rest = quoted[end..].split_once(',').map(|(_, after)| after);
    Some(match &quoted[..end] {
        field if field.contains('"') => field.replace("\"\"", "\"").into(),
        field => field.into(),
    })
}

/// The four fields that a row starts with, and its features.
pub fn split(line: &str) -> Option<([Cow<'_, str>; 4], &str)> {
    let mut rest = Some(line);
    let mut next = || take_field(&mut rest);
    let fields = [next()?, next()?, next()?, next()?];
    Some((fields, rest.unwrap_or_default().trim_start_matches(BLANKS)))
}

/// A file of rows.
pub struct List {
    pub file: File,
    /// By line, the surfaces that have a quote in them, and so are not a part of the text.
    unquoted: HashMap<u64, String>,
}

impl List {
    pub fn new(file: File) -> Self {
        let surface = |(number, line)| match take_field(&mut Some(line))? {
            Cow::Owned(surface) => Some((number, surface)),
            Cow::Borrowed(_) => None,
        };
        let unquoted = file.lines().filter_map(surface).collect();
        Self { file, unquoted }
    }

    /// Gives `take` each row. Its error is blamed on the row's line.
    pub fn each_row<'a>(
        &'a self,
        matrix: &Matrix,
        warnings: &mut Vec<String>,
        mut take: impl FnMut(Row<'a>) -> Result<()>,
    ) -> Result<()> {
        self.file.check_encoding(warnings)?;
        let decomposed = self.file.first_decomposed_line();
        warnings.extend(decomposed.map(|line| self.file.warning(line, 1, DECOMPOSED)));
        let mut empty = Vec::new();
        for (line, text) in self
            .file
            .lines()
            .filter(|line| !self.file.is_invalid(line.1) && !is_blank(line.1))
        {
            let blame = |error| self.file.blame(line, error);
            match self.row(line, text, matrix).map_err(blame)? {
                row if row.surface.is_empty() => empty.push(line),
                row => take(row).map_err(blame)?,
            }
        }
        if let Some(&first) = empty.first() {
            let cause = "the word is empty, so the row is left out; quote a word of spaces";
            warnings.push(self.file.warning(first, empty.len(), cause));
        }
        Ok(())
    }

    fn row<'a>(&'a self, line: u64, text: &'a str, matrix: &Matrix) -> Result<Row<'a>> {
        let ([surface, left, right, cost], features) = split(text).ok_or_else(|| {
            Error::invalid(
                "the row lacks a field or a closing quote; write word,left id,right id,cost,features \
                 with commas between them",
            )
        })?;
        let row = Row {
            surface: match surface {
                Cow::Borrowed(surface) => surface,
                Cow::Owned(_) => &self.unquoted[&line],
            },
            left: number(&left, "left id")?,
            right: number(&right, "right id")?,
            cost: number(&cost, "cost")?,
            features,
        };
        matrix.check_ids(row.left, row.right).map(|()| row)
    }
}
