//! Where the rows of a list come from, and who hears how the reading goes.

use std::cell::RefCell;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use stemleaf_store::raw::Sink;

use crate::text::{Encoding, LineReader, Normalizer, ReadOptions, Text};
use crate::{Error, Notice, Result};

type Row = (Vec<u8>, Option<Vec<u8>>);
type Rows<'a> = Box<dyn Iterator<Item = Result<Row>> + 'a>;

/// A list of any kind: a file, a reader, or rows. A path converts into one.
///
/// A file's encoding, line ends and gzip compression are detected.
pub struct Input<'a> {
    origin: Origin<'a>,
    pub(crate) encoding: Option<Encoding>,
    fallback: Option<Encoding>,
}

enum Origin<'a> {
    File(PathBuf),
    Reader(String, Box<dyn Read + 'a>),
    Rows(String, Rows<'a>),
}

impl<P: AsRef<Path>> From<P> for Input<'_> {
    fn from(path: P) -> Self {
        Self::new(Origin::File(path.as_ref().to_owned()))
    }
}

impl<'a> Input<'a> {
    fn new(origin: Origin<'a>) -> Self {
        Self {
            origin,
            encoding: None,
            fallback: None,
        }
    }

    /// The bytes of a file from anywhere. Messages call it `name`.
    pub fn reader(name: impl Into<String>, reader: impl Read + 'a) -> Self {
        Self::new(Origin::Reader(name.into(), Box::new(reader)))
    }

    /// Keys, each with a value or none, in any order. An error among them ends the work.
    ///
    /// Unless the table is raw, they are composed to NFC and otherwise kept as they are. For
    /// counts, the value is a number in digits, which a tab and features may follow.
    pub fn rows<K: Into<Vec<u8>>, V: Into<Vec<u8>>>(
        name: impl Into<String>,
        rows: impl IntoIterator<Item = Result<(K, Option<V>)>, IntoIter: 'a>,
    ) -> Self {
        let rows = rows.into_iter();
        let rows = rows.map(|row| row.map(|(key, value)| (key.into(), value.map(V::into))));
        Self::new(Origin::Rows(name.into(), Box::new(rows)))
    }

    /// Sets the encoding of the file or the reader, in place of detection.
    #[must_use]
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Sets the encoding of the file or the reader, unless it proves to be UTF-8. This suits a
    /// user's own list beside a text in that encoding: it may have been saved in either.
    #[must_use]
    #[doc(hidden)]
    pub fn fallback_encoding(self, fallback: Option<Encoding>) -> Self {
        Self { fallback, ..self }
    }

    pub(super) fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::File(path) => Some(path),
            _ => None,
        }
    }

    pub(super) fn name(&self) -> String {
        match &self.origin {
            Origin::File(path) => path.display().to_string(),
            Origin::Reader(name, _) | Origin::Rows(name, _) => name.clone(),
        }
    }

    /// The bytes of a file or a reader, up to the length that `wanted_len` gives for its first few.
    /// If that gives none, it can still be read from its start.
    pub(super) fn take_bytes_if(
        &mut self,
        wanted_len: fn(&[u8]) -> Option<u64>,
    ) -> Result<Option<Vec<u8>>> {
        const START_BYTES: u64 = 8;
        let name = self.name();
        let blame = |error| Error::from(error).in_file(Some(name.as_ref()));
        let mut reader: Box<dyn Read + 'a> = match &mut self.origin {
            Origin::Rows(..) => return Ok(None),
            Origin::File(path) => Box::new(File::open(path).map_err(blame)?),
            Origin::Reader(_, reader) => std::mem::replace(reader, Box::new(io::empty())),
        };
        let mut bytes = Vec::new();
        let mut start = reader.by_ref().take(START_BYTES);
        start.read_to_end(&mut bytes).map_err(blame)?;
        if let Some(len) = wanted_len(&bytes) {
            let mut rest = reader.take(len.saturating_sub(START_BYTES));
            rest.read_to_end(&mut bytes).map_err(blame)?;
            return Ok(Some(bytes));
        }
        // Only a regular file can be opened a second time.
        if !self.path().is_some_and(Path::is_file) {
            self.origin = Origin::Reader(name, Box::new(io::Cursor::new(bytes).chain(reader)));
        }
        Ok(None)
    }

    /// Has `take` read it, and tells how far that has come and what the reader warns of.
    pub(crate) fn read<T>(
        self,
        options: ReadOptions,
        tell: &Teller<'_>,
        take: impl FnOnce(Content<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        let name = self.name();
        let options = (self.encoding).map_or(options, |it| options.encoding(Some(it)));
        let (reader, total): (Box<dyn Read>, _) = match self.origin {
            Origin::Rows(name, rows) => return take(Content::Rows(GivenRows { name, rows })),
            Origin::Reader(_, reader) => (reader, None),
            Origin::File(path) => {
                let file = File::open(&path).map_err(|e| Error::from(e).in_file(Some(&path)))?;
                let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
                (Box::new(file), metadata.map(|metadata| metadata.len()))
            }
        };
        let tracked = Tracked {
            reader,
            done: 0,
            total,
            tell,
        };
        let mut lines = LineReader::new(
            tracked,
            name,
            options.fallback(self.fallback).read_ahead(true),
        );
        let taken = take(Content::Lines(&mut lines));
        tell.warn(lines.take_warnings());
        taken
    }

    /// As [`read`](Self::read), for a format of lines. A row is its key, a tab and its value.
    pub(crate) fn read_lines<T>(
        self,
        tell: impl FnMut(Notice),
        take: impl FnOnce(&mut LineReader) -> Result<T>,
    ) -> Result<T> {
        let options = ReadOptions::new();
        let tell = Teller::new(tell);
        self.read(options, &tell, |content| match content {
            Content::Lines(lines) => take(lines),
            Content::Rows(rows) => {
                let name = rows.name.clone();
                let text = rows.into_text()?;
                let mut lines = LineReader::new(&text[..], name, options);
                let taken = take(&mut lines);
                tell.warn(lines.take_warnings());
                taken
            }
        })
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name()).finish()
    }
}

pub enum Content<'l, 'r> {
    Lines(&'l mut LineReader<'r>),
    Rows(GivenRows<'r>),
}

pub struct GivenRows<'a> {
    name: String,
    rows: Rows<'a>,
}

impl GivenRows<'_> {
    /// An error of `sink` is blamed on its row, as if that were a line.
    pub fn each(self, is_raw: bool, sink: &mut Sink<'_>) -> Result<()> {
        let [mut of_key, mut of_value] = [(); 2].map(|()| Normalizer::new());
        for (number, row) in (1..).zip(self.rows) {
            let (key, value) = row?;
            let mut give = || {
                let value = value
                    .as_deref()
                    .map(|it| composed(it, is_raw, &mut of_value));
                sink(composed(&key, is_raw, &mut of_key)?, value.transpose()?)
            };
            give().map_err(|error| error.on_line(&self.name, number))?;
        }
        Ok(())
    }

    fn into_text(self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        self.each(false, &mut |key, value| {
            let line = value.map_or(key.to_vec(), |value| [key, value].join(&b'\t'));
            if line.iter().any(|byte| matches!(byte, b'\r' | b'\n')) {
                return Err(Error::invalid(
                    "it holds a line end; give each line on its own",
                ));
            }
            text.extend(line);
            text.push(b'\n');
            Ok(())
        })?;
        Ok(text)
    }
}

pub(crate) fn composed<'a>(
    field: &'a [u8],
    is_raw: bool,
    with: &'a mut Normalizer,
) -> Result<&'a [u8]> {
    match Text::from_bytes(field) {
        _ if is_raw => Ok(field),
        Text::Bytes(_) => Err(Error::invalid(
            "it is not UTF-8, which only a raw table takes",
        )),
        text => Ok(with.normalize(text).text().as_bytes()),
    }
}

/// The caller's listener, which a reader shares with the code that reads from it.
pub struct Teller<'t>(RefCell<Box<dyn FnMut(Notice) + 't>>);

impl<'t> Teller<'t> {
    pub fn new(tell: impl FnMut(Notice) + 't) -> Self {
        Self(RefCell::new(Box::new(tell)))
    }

    pub fn tell(&self, notice: Notice) {
        self.0.borrow_mut()(notice);
    }

    pub fn warn(&self, warnings: impl IntoIterator<Item = String>) {
        (warnings.into_iter()).for_each(|warning| self.tell(Notice::warning(warning)));
    }
}

struct Tracked<'r, 't> {
    reader: Box<dyn Read + 'r>,
    done: u64,
    total: Option<u64>,
    tell: &'r Teller<'t>,
}

impl Read for Tracked<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.reader.read(buffer)?;
        self.done += len as u64;
        let done = self.done;
        let total = self.total;
        self.tell.tell(Notice::Reading { done, total });
        Ok(len)
    }
}
