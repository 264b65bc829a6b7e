//! The keys and values on the lines of a list.

use stemleaf_store::raw::Shown;

use super::cells::BrokenCells;
use super::heading::{NumberedLine, SAMPLE_LINES};
use super::lines::{holds_nul, trim};
use super::list::{ListFormat, ListOptions};
use super::sheet::{ListShape, Sheet};
use crate::text::{self, LineReader, Normalizer, Text};
use crate::wording::{RAW, Term};
use crate::{Error, ErrorKind, Result};

/// How many bytes at most a table is told from.
const SAMPLE_BYTES: usize = 1 << 20;

impl ListOptions {
    /// Hands each key and its value to `push`, in the order of the list.
    ///
    /// A bad line, and a key that `push` finds too long, give an
    /// [`InSource`](crate::ErrorKind::InSource) error.
    #[doc(hidden)]
    pub fn read(
        self,
        lines: &mut LineReader,
        mut push: impl FnMut(&[u8], Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        self.read_numbered(lines, |_, key, value| push(key, value))
    }

    /// The first line that lists `key`. It places a fault that shows only after sorting.
    pub(super) fn line_of(self, lines: &mut LineReader, key: &[u8]) -> Result<Option<u64>> {
        let mut found = None;
        self.read_numbered(lines, |number, listed, _| {
            found = found.or((listed == key).then_some(number));
            Ok(())
        })?;
        Ok(found)
    }

    pub(crate) fn read_numbered(
        self,
        lines: &mut LineReader,
        push: impl FnMut(u64, &[u8], Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        ListReader::new(self, lines.name(), push).read(lines)
    }
}

/// The first lines of a list, which wait until its shape is known.
#[derive(Default)]
struct Sample {
    lines: Vec<NumberedLine>,
    bytes: usize,
}

struct ListReader<P> {
    options: ListOptions,
    name: String,
    push: P,
    /// `None` once the shape is known.
    sample: Option<Sample>,
    table: Option<Sheet>,
    warnings: Vec<(u64, String)>,
    broken_cells: BrokenCells,
    /// The first line whose escapes stand for something other than composed text.
    first_odd_key: Option<u64>,
    unescaped: [Vec<u8>; 2],
}

impl<P: FnMut(u64, &[u8], Option<&[u8]>) -> Result<()>> ListReader<P> {
    fn new(mut options: ListOptions, name: &str, push: P) -> Self {
        // A list that was written with escapes must read back, whatever it looks like.
        if options.escape && options.format.is_none() {
            options.format = Some(ListFormat::Plain);
        }
        Self {
            options,
            name: name.to_owned(),
            push,
            sample: Some(Sample::default()),
            table: None,
            warnings: Vec::new(),
            broken_cells: BrokenCells::default(),
            first_odd_key: None,
            unescaped: Default::default(),
        }
    }

    fn read(mut self, lines: &mut LineReader) -> Result<()> {
        let read = self.take_all(lines);
        // A fault among the lines that wait comes before the one that ended the reading.
        self.settle().and(read)?;
        self.warnings.extend(self.broken_cells.warning());
        for (number, message) in &self.warnings {
            lines.warn(*number, message);
        }
        if let Some(number) = self.first_odd_key {
            let message =
                format!("the key is not composed text, so only a query with {RAW} finds it");
            lines.warn(number, &message);
        }
        Ok(())
    }

    fn take_all(&mut self, lines: &mut LineReader) -> Result<()> {
        let mut normalizer = Normalizer::new();
        let skipped = self.options.skip_lines.unwrap_or(0);
        while let Some(block) = lines.next_block()? {
            let text = normalizer.normalize(block.text).text();
            let must_be_table = !matches!(self.options.format, None | Some(ListFormat::Plain));
            if must_be_table && text.as_str().is_none() {
                let format = Term::Option("list_format");
                let message = format!("a raw list cannot be a table; leave out {format}");
                return Err(Error::invalid(message).in_source(&self.name, 1));
            }
            // One search of the block spares nearly every line a search of its own.
            let has_nul = text.as_str().is_some_and(|text| text.contains('\0'));
            let may_be_table = self.options.format != Some(ListFormat::Plain);
            let has_quote = may_be_table && text.as_str().is_some_and(|text| text.contains('"'));
            let numbered = (block.first_line..).zip(text.lines());
            for (number, line) in numbered.skip_while(|&(number, _)| number <= skipped) {
                if has_nul && line.as_bytes().contains(&0) {
                    let message = format!("{}, or {RAW} for keys that are bytes", holds_nul());
                    return Err(Error::invalid(message).in_source(&self.name, number));
                }
                if has_quote
                    && let Text::Str(line) = line
                    && line.contains('"')
                {
                    self.broken_cells.note(number, line);
                }
                match (&mut self.sample, line) {
                    (Some(_), Text::Str(line)) if trim(line).is_empty() => {}
                    (Some(sample), Text::Str(line)) => {
                        sample.lines.push((number, line.to_owned()));
                        sample.bytes += line.len();
                        if sample.lines.len() == SAMPLE_LINES || sample.bytes > SAMPLE_BYTES {
                            self.settle()?;
                        }
                    }
                    _ => self.row(number, line)?,
                }
            }
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<()> {
        let Some(sample) = self.sample.take() else {
            return Ok(());
        };
        let shape = ListShape::of(&self.name, &sample.lines, self.options);
        self.table = shape.table;
        self.warnings = shape.warnings;
        let mut rows = sample.lines[shape.heading..].iter();
        rows.try_for_each(|(number, line)| self.row(*number, Text::Str(line)))
    }

    #[inline]
    fn row(&mut self, number: u64, line: Text) -> Result<()> {
        let (key, value) = match (&mut self.table, line) {
            (Some(table), Text::Str(line)) => {
                let row = table.row(line);
                let (key, value) = row.map_err(|error| error.in_source(&self.name, number))?;
                return self.text(number, &key, &value);
            }
            _ => match line.split_once(b'\t') {
                Some((key, value)) => (key, Some(value)),
                None => (line, None),
            },
        };
        match key {
            Text::Str(key) => self.text(number, key, value.and_then(Text::as_str).unwrap_or("")),
            Text::Bytes(key) => self.fields(number, key, value.map(Text::as_bytes), false),
        }
    }

    #[inline]
    fn text(&mut self, number: u64, key: &str, value: &str) -> Result<()> {
        let value = match trim(value) {
            trimmed if trimmed.is_empty() || !self.options.has_cells => trimmed,
            _ => value,
        };
        match (trim(key).as_bytes(), value.as_bytes()) {
            ([], []) => Ok(()),
            ([], value) => {
                let message = format!(
                    "there is no key before the value {}; \
                     fill it in or remove the row, or use {RAW} to keep an empty or blank key",
                    Shown(value)
                );
                Err(Error::invalid(message).in_source(&self.name, number))
            }
            (key, value) => self.fields(number, key, (!value.is_empty()).then_some(value), true),
        }
    }

    #[inline]
    fn fields(
        &mut self,
        number: u64,
        key: &[u8],
        value: Option<&[u8]>,
        is_text: bool,
    ) -> Result<()> {
        let here = |error: Error| error.in_source(&self.name, number);
        // Bound anew, so that they may borrow from `self.unescaped`.
        let mut key = key;
        let mut value = value;
        if self.options.escape {
            let [key_bytes, value_bytes] = &mut self.unescaped;
            key = unescape(key, key_bytes).map_err(here)?;
            let unescaped = value.map(|value| unescape(value, value_bytes));
            value = unescaped.transpose().map_err(here)?;
            if is_text && !str::from_utf8(key).is_ok_and(text::is_nfc) {
                self.first_odd_key.get_or_insert(number);
            }
        }
        (self.push)(number, key, value).map_err(|error| match error.kind() {
            ErrorKind::KeyTooLong { .. } => here(error),
            _ => error,
        })
    }
}

fn unescape<'a>(field: &[u8], bytes: &'a mut Vec<u8>) -> Result<&'a [u8]> {
    match text::unescape(field, bytes) {
        Ok(()) => Ok(bytes),
        Err(at) => Err(Error::invalid(format!(
            r"{} follows a backslash but is none of the escapes \t \n \r \\ \xNN \&; write a backslash as \\",
            Shown(&field[at + 1..field.len().min(at + 4)])
        ))),
    }
}
