//! Lines in and lines out, in the encoding that the client has named.
//!
//! A client counts on one reply for each line feed that it sends, and on the process staying alive.
//! So nothing is guessed, a carriage return ends no line, and a bad byte is only a warning.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;

use encoding_rs::Encoding;
use stemleaf_store::raw::cancel;

use crate::text::{MAX_LINE_BYTES, TextError, TextErrorKind};
use crate::{Error, Notice, Result};

const BUFFER_BYTES: usize = 64 << 10;

pub struct Lines<'a> {
    input: BufReader<Box<dyn Read + 'a>>,
    pub name: String,
    encoding: &'static Encoding,
    bytes: Vec<u8>,
    number: u64,
    has_warned: bool,
    tell: &'a mut dyn FnMut(Notice),
}

impl<'a> Lines<'a> {
    pub fn new(
        input: Box<dyn Read + 'a>,
        name: String,
        encoding: &'static Encoding,
        tell: &'a mut dyn FnMut(Notice),
    ) -> Self {
        Self {
            input: BufReader::with_capacity(BUFFER_BYTES, input),
            name,
            encoding,
            bytes: Vec::new(),
            number: 0,
            has_warned: false,
            tell,
        }
    }

    pub fn tell(&mut self, notice: Notice) {
        (self.tell)(notice);
    }

    /// The next line, without its line feed. Before any wait for it, `out` is flushed.
    pub fn next(&mut self, out: &mut Printer) -> Result<Option<Cow<'_, str>>> {
        cancel::tick()?;
        if memchr::memchr(b'\n', self.input.buffer()).is_none() {
            out.flush()?;
        }
        self.bytes.clear();
        self.number += 1;
        let mut bounded = (&mut self.input).take(MAX_LINE_BYTES as u64 + 1);
        let read = bounded.read_until(b'\n', &mut self.bytes);
        if read.map_err(|error| Error::from(error).in_file(Some(Path::new(&self.name))))? == 0 {
            return Ok(None);
        }
        let line = self.bytes.strip_suffix(b"\n").unwrap_or(&self.bytes);
        if line.len() > MAX_LINE_BYTES {
            let kind = TextErrorKind::LineTooLong;
            return Err(TextError::new(&self.name, Some(self.number), kind).into());
        }
        let (text, is_malformed) = self.encoding.decode_without_bom_handling(line);
        if is_malformed && !std::mem::replace(&mut self.has_warned, true) {
            (self.tell)(Notice::warning(format!(
                "{}, line {}: not {}, so words are cut at its bad bytes; name the input's encoding",
                self.name,
                self.number,
                self.encoding.name()
            )));
        }
        Ok(Some(text))
    }
}

/// Gathers output, and writes it when it is flushed or has grown large.
pub struct Printer<'a> {
    out: &'a mut dyn Write,
    encoding: &'static Encoding,
    text: String,
}

impl<'a> Printer<'a> {
    pub fn new(out: &'a mut dyn Write, encoding: &'static Encoding) -> Self {
        Self {
            out,
            encoding,
            text: String::new(),
        }
    }

    pub fn can_encode(&self, text: &str) -> bool {
        let (_, _, has_unmappable) = self.encoding.encode(text);
        !has_unmappable
    }

    /// Prints `parts` as one line.
    pub fn line(&mut self, parts: &[&str]) -> Result<()> {
        self.text.extend(parts.iter().copied());
        self.text.push('\n');
        if self.text.len() >= BUFFER_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<()> {
        let (bytes, ..) = self.encoding.encode(&self.text);
        let written = self.out.write_all(&bytes).and_then(|()| self.out.flush());
        self.text.clear();
        written.map_err(|error| Error::from(error).in_file(Some(Path::new("the output"))))
    }
}
