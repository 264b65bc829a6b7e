//! An answer that is a list of keys, printed as the keys come.

use std::borrow::Cow;

use anyhow::Result;

use super::terminal::{FAINT, HEADING, KEY, visible};
use super::{Cell, Grid, Look, Output};

/// Prints answers: for each, [`begin`](Self::begin), any keys, then [`end`](Self::end).
pub struct Listing<'a, 'w> {
    out: &'a mut Output<'w>,
    /// In a pipe: a row for each value, instead of a line of keys.
    rows: bool,
    /// Keys come with the offset at which they start.
    scan: bool,
    query: &'a [u8],
    start_byte: usize,
    key_count: usize,
    /// Whether the next key is the first at `start_byte`.
    is_first_at_start: bool,
    columns: Grid,
}

impl<'a, 'w> Listing<'a, 'w> {
    pub fn new(out: &'a mut Output<'w>, rows: bool, scan: bool) -> Self {
        Self {
            out,
            rows,
            scan,
            query: &[],
            start_byte: 0,
            key_count: 0,
            is_first_at_start: true,
            columns: Grid::default(),
        }
    }

    #[inline]
    pub fn begin(&mut self, query: &'a [u8]) {
        self.query = query;
        self.key_count = 0;
        match self.out.look() {
            Look::Pipe => {}
            Look::Json => {
                self.out.json_answer(query);
                self.out.push(r#","matches":["#);
            }
            Look::Terminal { .. } => {
                self.columns = Grid::default();
                self.out.paint(HEADING, visible(query));
                self.out.push("\n");
            }
        }
    }

    /// In a scan, says where the next keys start.
    #[inline]
    pub fn move_to(&mut self, start_byte: usize) {
        self.start_byte = start_byte;
        self.is_first_at_start = true;
    }

    /// Adds a key. Its values are fetched only if they are printed, since they may cost a page.
    #[inline]
    pub fn key<'v, V: Iterator<Item = Cow<'v, [u8]>>>(
        &mut self,
        key: &[u8],
        values: impl FnOnce() -> stemleaf::Result<V>,
    ) -> Result<()> {
        match self.out.look() {
            Look::Pipe if self.rows => self.key_in_rows(key, values()?)?,
            Look::Pipe => self.key_in_line(key),
            Look::Json => self.key_in_json(key, values()?)?,
            Look::Terminal { .. } => {
                let start_byte = (self.scan && self.is_first_at_start).then_some(self.start_byte);
                self.columns
                    .add_key(start_byte, Cell::new(KEY, key), values()?, self.out)?;
            }
        }
        self.key_count += 1;
        self.is_first_at_start = false;
        self.out.spill()
    }

    /// Ends the answer. In JSON, `more` adds the members after the matches.
    #[inline]
    pub fn end(&mut self, more: impl FnOnce(&mut Output)) -> Result<()> {
        match self.out.look() {
            // Each row names its query, so nothing has to part the answers.
            Look::Pipe if self.rows && !self.scan => {}
            // The last line of keys is still open, and an empty line follows a scan.
            Look::Pipe if self.scan && !self.rows && self.key_count > 0 => self.out.push("\n\n"),
            Look::Pipe => self.out.push("\n"),
            Look::Json => {
                self.out.push("]");
                more(self.out);
                self.out.push("}\n");
            }
            Look::Terminal { .. } if self.key_count == 0 => {
                self.out.paint(FAINT, "  no match");
                self.out.push("\n");
            }
            Look::Terminal { .. } => self.columns.print(self.out)?,
        }
        self.out.spill()
    }

    #[inline]
    fn key_in_line(&mut self, key: &[u8]) {
        if self.scan && self.is_first_at_start {
            if self.key_count > 0 {
                self.out.push("\n");
            }
            self.out.number(self.start_byte);
        }
        if self.scan || self.key_count > 0 {
            self.out.push("\t");
        }
        self.out.field(key);
    }

    fn key_in_rows<'v>(
        &mut self,
        key: &[u8],
        values: impl Iterator<Item = Cow<'v, [u8]>>,
    ) -> Result<()> {
        for value in super::each_or_none(values) {
            // A scanned text is not repeated on each row: that would take quadratic time.
            if self.scan {
                self.out.number(self.start_byte)
            } else {
                self.out.field(self.query)
            }
            for field in [Some(key), value.as_deref()].into_iter().flatten() {
                self.out.push("\t");
                self.out.field(field);
            }
            self.out.push("\n");
            self.out.spill()?;
        }
        Ok(())
    }

    fn key_in_json<'v>(
        &mut self,
        key: &[u8],
        values: impl Iterator<Item = Cow<'v, [u8]>>,
    ) -> Result<()> {
        self.out.push(if self.key_count > 0 { ",{" } else { "{" });
        if self.scan {
            self.out.push(r#""start":"#);
            self.out.number(self.start_byte);
            self.out.push(",");
        }
        self.out.push(r#""key":"#);
        self.out.json_bytes(key);
        self.out.json_values(Some(values))?;
        self.out.push("}");
        Ok(())
    }
}
