//! The keys and values on the lines of a list.

use super::heading::{Line, SAMPLE_LINES};
use super::lines::{HOLDS_NUL, trim};
use super::list::{ListFormat, ListOptions};
use super::sheet::{Shape, Sheet};
use crate::error::Shown;
use crate::text::{self, LineReader, Normalizer, Text};
use crate::{Error, ErrorKind, Result};

/// How many bytes at most a table is told from.
const SAMPLE_BYTES: usize = 1 << 20;

pub struct Rows<P> {
    options: ListOptions,
    name: String,
    push: P,
    /// The lines that wait until the list's shape is known, and their bytes.
    sample: Option<(Vec<Line>, usize)>,
    table: Option<Sheet>,
    warnings: Vec<(u64, String)>,
    /// The first line whose escapes stand for something other than composed text.
    first_odd_key: Option<u64>,
    unescaped: [Vec<u8>; 2],
}

impl<P: FnMut(u64, &[u8], Option<&[u8]>) -> Result<()>> Rows<P> {
    pub fn new(mut options: ListOptions, name: &str, push: P) -> Self {
        // What `export --escape` wrote must read back, whatever it looks like.
        options.format = (options.format).or(options.escape.then_some(ListFormat::Plain));
        Self {
            options,
            name: name.to_owned(),
            push,
            sample: Some(Default::default()),
            table: None,
            warnings: Vec::new(),
            first_odd_key: None,
            unescaped: Default::default(),
        }
    }

    pub fn read(mut self, lines: &mut LineReader) -> Result<()> {
        let read = self.take_all(lines);
        // A fault among the lines that wait comes before the one that ended the reading.
        self.settle().and(read)?;
        for (number, message) in &self.warnings {
            lines.warn(*number, message);
        }
        if let Some(number) = self.first_odd_key {
            let message = "the key is not composed text, so only a query with --raw finds it";
            lines.warn(number, message);
        }
        Ok(())
    }

    fn take_all(&mut self, lines: &mut LineReader) -> Result<()> {
        let (mut normalizer, skipped) = (Normalizer::new(), self.options.skip_lines.unwrap_or(0));
        while let Some(block) = lines.next_block()? {
            let text = normalizer.normalize(block.text).text();
            if text.as_str().is_none()
                && self
                    .options
                    .format
                    .is_some_and(|it| it != ListFormat::Plain)
            {
                let message = "a raw list cannot be a table; leave out --list-format";
                return Err(Error::invalid(message).in_source(&self.name, 1));
            }
            let has_nul = text.as_str().is_some_and(|text| text.contains('\0'));
            let numbered = (block.first_line..).zip(text.lines());
            for (number, line) in numbered.skip_while(|line| line.0 <= skipped) {
                if has_nul && line.as_bytes().contains(&0) {
                    let message = format!("{HOLDS_NUL}, or --raw for keys that are bytes");
                    return Err(Error::invalid(message).in_source(&self.name, number));
                }
                match (&mut self.sample, line) {
                    (Some(_), Text::Str(line)) if trim(line).is_empty() => {}
                    (Some((sample, bytes)), Text::Str(line)) => {
                        sample.push((number, line.to_owned()));
                        *bytes += line.len();
                        if sample.len() == SAMPLE_LINES || *bytes > SAMPLE_BYTES {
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
        let Some((sample, _)) = self.sample.take() else {
            return Ok(());
        };
        let shape = Shape::of(&self.name, &sample, self.options);
        (self.table, self.warnings) = (shape.table, shape.warnings);
        let mut rows = sample[shape.heading..].iter();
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
            _ => (line.split_once(b'\t')).map_or((line, None), |(key, value)| (key, Some(value))),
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
                     fill it in or remove the row, or use --raw to keep an empty or blank key",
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
        let (mut key, mut value) = (key, value);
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
