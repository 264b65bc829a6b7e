//! The rows of a word list or of `unk.def`: `surface,left id,right id,cost,features…`.

use std::borrow::Cow;

use foldhash::HashMap;
use stemleaf_store::raw::cancel;

use super::fields::{DECOMPOSED, is_blank, number, split};
use super::file::SourceFile;
use crate::segment::mecab::{Matrix, Row};
use crate::text::csv::take_field;
use crate::{Error, Result};

/// A file of rows.
pub struct RowFile {
    pub file: SourceFile,
    /// By line, the surfaces that have a quote in them, and so are not a part of the text.
    unquoted: HashMap<u64, String>,
}

impl RowFile {
    pub fn new(file: SourceFile) -> Self {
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
        if let Some(line) = self.file.first_decomposed_line() {
            warnings.push(self.file.warning(line, 1, DECOMPOSED));
        }
        let mut empty = Vec::new();
        for (line, text) in self.file.lines() {
            if self.file.is_invalid(text) || is_blank(text) {
                continue;
            }
            cancel::tick()?;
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
        matrix.size().check_ids(row.left, row.right)?;
        Ok(row)
    }
}
