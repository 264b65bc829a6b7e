//! The one reader of line-based input.

use std::{fs::File, io::Read, path::Path};

use memchr::{memchr, memchr_iter, memrchr};

use super::{Block, Encoding, Text, TextError, TextErrorKind, sniff, source::Source};

/// The longest line that is read, in bytes of UTF-8 without the line end: 64 MiB.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// How much input a code page is guessed from, when the reader may read ahead.
const SAMPLE_BYTES: usize = 1 << 20;

/// How a [`LineReader`] takes its input.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub(super) encoding: Option<Encoding>,
    pub(super) raw: bool,
    pub(super) read_ahead: bool,
    pub(super) verbatim: bool,
}

impl ReadOptions {
    /// Detects the encoding, and never waits for more than a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the encoding in place of detection. A byte-order mark still wins.
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Takes the input as bytes: nothing is unpacked or decoded, and only LF ends a line.
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Keeps carriage returns and UTF-8's byte-order mark, for text that is to be written out
    /// again. Only LF then ends a line.
    pub fn verbatim(self, verbatim: bool) -> Self {
        Self { verbatim, ..self }
    }

    /// Lets the reader wait for more input than a line, so that a guess at the encoding has more
    /// to go on and does not depend on how a pipe cuts the input. Not for a co-process.
    pub fn read_ahead(self, read_ahead: bool) -> Self {
        Self { read_ahead, ..self }
    }
}

/// Reads lines in any common encoding, with any line ends, packed with gzip or not.
///
/// Input without a byte-order mark is UTF-16 if its zero bytes show that, and otherwise UTF-8 up
/// to the first line that is not. If only ASCII came before that line, the reader guesses a legacy
/// code page and leaves a [warning](Self::take_warnings); otherwise the line is an error.
///
/// Cost: one pass, in memory for the longest line, with no allocation for each line.
pub struct LineReader<'r> {
    source: Source<'r>,
    name: String,
    options: ReadOptions,
    text: Vec<u8>,
    /// How much of `text` the last block covered.
    handed_out: usize,
    next_line: u64,
    only_ascii: bool,
    warnings: Vec<String>,
}

impl<'r> LineReader<'r> {
    /// Reads from `input`, which needs no buffer. Messages call it `name`.
    pub fn new(input: impl Read + 'r, name: impl Into<String>, options: ReadOptions) -> Self {
        Self {
            source: Source::new(Box::new(input), options),
            name: name.into(),
            options,
            text: Vec::new(),
            handed_out: 0,
            next_line: 1,
            only_ascii: true,
            warnings: Vec::new(),
        }
    }

    /// Opens the file at `path`.
    pub fn open(path: impl AsRef<Path>, options: ReadOptions) -> Result<Self, TextError> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self::new(file, name, options)),
            Err(error) => Err(TextError::new(&name, None, TextErrorKind::Io(error))),
        }
    }

    /// What messages call the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Removes and returns what the user should be told, such as a guessed encoding.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn warn(&mut self, line: u64, message: &str) {
        let warning = format!("{}, line {line}: {message}", self.name);
        self.warnings.push(warning);
    }

    /// Returns the whole lines that have arrived, waiting only if there is none; `None` at the end.
    ///
    /// So input has run dry after each block, and a co-process flushes its answers then. The lines
    /// before a faulty one are returned first, and the error by the next call.
    pub fn next_block(&mut self) -> Result<Option<Block<'_>>, TextError> {
        self.text.drain(..std::mem::take(&mut self.handed_out));
        let len = loop {
            let len = self.wait_for_lines()?;
            if len == 0 {
                return Ok(None);
            }
            match self.valid_lines(len) {
                0 => self.guess_encoding()?,
                valid => break valid,
            }
        };
        if self.options.raw && self.next_line == 1 && self.text.starts_with(b"\x1f\x8b\x08") {
            self.warn(1, "this looks like gzip data, which --raw does not unpack");
        }
        let (bytes, first_line) = (&self.text[..len], self.next_line);
        self.handed_out = len;
        self.next_line += memchr_iter(b'\n', bytes).count() as u64;
        self.only_ascii = self.only_ascii && bytes.is_ascii();
        let text = match self.options.raw {
            true => Text::Bytes(bytes),
            false => Text::from_bytes(bytes),
        };
        Ok(Some(Block { first_line, text }))
    }

    /// Returns the length of the whole lines in the buffer, once there is one or the input ends.
    fn wait_for_lines(&mut self) -> Result<usize, TextError> {
        let mut searched = 0;
        loop {
            let fresh = &self.text[searched..];
            let first_end = memchr(b'\n', fresh);
            if searched + first_end.unwrap_or(fresh.len()) > MAX_LINE_BYTES {
                return Err(self.error(TextErrorKind::LineTooLong));
            }
            if self.source.ended() {
                return Ok(self.text.len());
            }
            if let Some(last_end) = first_end.and_then(|_| memrchr(b'\n', fresh)) {
                return Ok(searched + last_end + 1);
            }
            searched = self.text.len();
            self.fill()?;
        }
    }

    /// The length of the lines in `text[..len]` before the first invalid one.
    fn valid_lines(&self, len: usize) -> usize {
        if self.options.raw {
            return len;
        }
        match simdutf8::compat::from_utf8(&self.text[..len]) {
            Ok(_) => len,
            Err(error) => memrchr(b'\n', &self.text[..error.valid_up_to()]).map_or(0, |at| at + 1),
        }
    }

    /// Goes on in a legacy code page from the invalid line that starts the buffer, if that is safe.
    fn guess_encoding(&mut self) -> Result<(), TextError> {
        if let Some(encoding) = self.source.encoding() {
            return Err(self.error(TextErrorKind::Malformed(Encoding(encoding))));
        }
        while self.options.read_ahead && !self.source.ended() && self.text.len() < SAMPLE_BYTES {
            self.fill()?;
        }
        let guess = self.only_ascii.then(|| sniff::legacy_encoding(&self.text));
        let Some(encoding) = guess.flatten() else {
            return Err(self.error(TextErrorKind::MixedEncodings));
        };
        self.source.switch_to(encoding, &mut self.text);
        let name = encoding.name();
        let message = format!("not UTF-8; reading it as {name} (--encoding names another)");
        self.warn(self.next_line, &message);
        Ok(())
    }

    fn fill(&mut self) -> Result<(), TextError> {
        let filled = self.source.fill(&mut self.text);
        filled.map_err(|kind| TextError::new(&self.name, None, kind))
    }

    fn error(&self, kind: TextErrorKind) -> TextError {
        TextError::new(&self.name, Some(self.next_line), kind)
    }
}
