//! The lines of a table: comments, a title, a header, and rows.

use std::borrow::Cow;

use stemleaf_store::raw::Shown;

use super::columns::{ColumnRole, Columns};
use crate::import::cells::Splitter;
use crate::import::lines::{is_padding, trim};
use crate::import::paradigms::{Format, Rows};
use crate::wording::{COLUMNS, Term};
use crate::{Error, Result};

/// With fewer lemmas than this, their outnumbering the forms may be chance.
const MIN_LEMMAS_TO_DOUBT: usize = 6;

#[derive(Default)]
pub struct FormTable {
    columns: Columns,
    /// Whether the user or a header has named the columns.
    is_named: bool,
    /// The line of the first header or row, which settles the splitter.
    start: Option<(u64, Splitter)>,
    /// The first line of one cell before that: a title if a header follows, and else a fault.
    title: Option<(u64, Error)>,
    has_header: bool,
    warnings: Vec<(u64, String)>,
}

impl FormTable {
    pub fn new(columns: Option<Columns>) -> Self {
        Self {
            is_named: columns.is_some(),
            columns: columns.unwrap_or_default(),
            ..Self::default()
        }
    }

    /// A header may come again where files were joined, or late where one was sorted.
    fn header(&mut self, number: u64, named: Columns, cells: &[&str]) -> Result<()> {
        let is_first = self.start.is_none();
        self.has_header |= is_first;
        if is_first && !self.is_named {
            for (cell, &role) in cells.iter().zip(&named.0) {
                if role != ColumnRole::Skipped {
                    continue;
                }
                let warning = format!(
                    "the column {} is left out; {COLUMNS} says what each column holds",
                    Shown(cell.as_bytes())
                );
                self.warnings.push((number, warning));
            }
            self.columns = named;
            self.is_named = true;
        } else if !named.agrees_with(&self.columns) {
            return Err(Error::invalid(format!(
                "this header has the columns {named}, but they are read as {}; \
                 give {}, or remove the header if it is wrong",
                self.columns,
                Term::Text("columns", &named.to_string())
            )));
        }
        Ok(())
    }

    fn row(&self, cells: &[&str], rows: &mut Rows) -> Result<()> {
        let columns = &self.columns;
        if let Some(extra) = cells.iter().skip(columns.0.len()).find(|c| !c.is_empty()) {
            return Err(Error::invalid(format!(
                "the cell {} lies beyond the columns {columns}; \
                 name all columns with {COLUMNS}, with _ for one to leave out",
                Shown(extra.as_bytes())
            )));
        }
        let mut form = "";
        let mut lemma = "";
        let mut tags = Cow::from("");
        for (&cell, role) in cells.iter().zip(&columns.0) {
            match role {
                ColumnRole::Form => form = cell,
                ColumnRole::Lemma => lemma = cell,
                ColumnRole::Tags if tags.is_empty() => tags = cell.into(),
                ColumnRole::Tags if !cell.is_empty() => tags.to_mut().extend([";", cell]),
                ColumnRole::Tags | ColumnRole::Skipped => {}
            }
        }
        let missing = match (form, lemma) {
            ("", _) => "form",
            (_, "") => "lemma",
            _ => return rows.push(form, lemma, &tags),
        };
        Err(Error::invalid(format!(
            "the row has no {missing} in the columns {columns}; \
             fill it in or remove the row, or give the right order with {COLUMNS}"
        )))
    }

    fn one_cell(&self, cell: &str, splitter: &str) -> Error {
        Error::invalid(format!(
            "{} is a single cell; write the columns {} with {splitter} between them",
            Shown(cell.as_bytes()),
            self.columns
        ))
    }
}

impl Format for FormTable {
    fn line(&mut self, number: u64, line: &str, rows: &mut Rows) -> Result<()> {
        let mut guessed = None;
        let splitter = match &mut self.start {
            Some((_, splitter)) => splitter,
            None => guessed.insert(Splitter::for_line(line)),
        };
        // `#` and `#hashtag` may be forms, so a comment has a space after its sign, or no columns.
        let comment = line.trim_start_matches(is_padding).strip_prefix('#');
        if comment.is_some_and(|text| text.starts_with(' ') && !trim(text).contains('\t')) {
            return Ok(());
        }
        let cells = splitter.split(line)?;
        let between = splitter.name();
        let cells: Vec<_> = cells.iter().map(|cell| &**cell).collect();
        match cells[..] {
            [] => return Ok(()),
            [_] if comment.is_some() => return Ok(()),
            [cell] if self.start.is_some() => return Err(self.one_cell(cell, between)),
            [cell] => {
                let fault = self.one_cell(cell, "tabs");
                self.title.get_or_insert((number, fault));
                return Ok(());
            }
            _ => {}
        }
        match Columns::of_header(&cells) {
            Some(named) => self.header(number, named, &cells)?,
            None if self.start.is_none() && Columns::is_partial_header(&cells) => {
                return Err(Error::invalid(
                    "this header lacks the column form or lemma; add the column",
                ));
            }
            None => self.row(&cells, rows)?,
        }
        if let Some(splitter) = guessed {
            self.start = Some((number, splitter));
        }
        Ok(())
    }

    fn finish(&mut self, rows: &Rows) -> Result<Vec<(u64, String)>, (u64, Error)> {
        if let Some(fault) = self.title.take()
            && !self.has_header
        {
            return Err(fault);
        }
        let looks_swapped = rows.lemmas() >= MIN_LEMMAS_TO_DOUBT.max(2 * rows.form_runs());
        if looks_swapped
            && !self.is_named
            && let Some((line, _)) = &self.start
        {
            let columns = Term::Text("columns", "lemma,form,tags");
            let warning = format!(
                "there are far more lemmas than forms; if the lemma comes first, \
                 as in UniMorph, give {columns}"
            );
            self.warnings.push((*line, warning));
        }
        Ok(std::mem::take(&mut self.warnings))
    }
}
