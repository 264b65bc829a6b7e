//! The one reader of line-based input.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use memchr::{memchr, memchr_iter, memrchr};
use stemleaf_store::raw::MAX_LINE_BYTES;

use super::decode::DecodedInput;
use super::{Block, Encoding, ReadOptions, Text, TextError, TextErrorKind, sniff};
use crate::wording::{ENCODING, RAW};

/// How much input a code page is guessed from, when the reader may read ahead.
const SAMPLE_BYTES: usize = 1 << 20;

/// Reads lines in any common encoding, with any line ends, packed with gzip or not.
///
/// Input without a byte-order mark is UTF-16 if its zero bytes show that, and otherwise UTF-8 up
/// to the first line that is not. If only ASCII came before that line, the reader guesses a legacy
/// code page and leaves a [warning](Self::take_warnings); otherwise the line is an error.
///
/// Cost: one pass, in memory for the longest line, with no allocation for each line.
///
/// ```
/// use stemleaf::text::{LineReader, Normalizer, ReadOptions};
///
/// let saved = "\u{feff}cafe\u{301}\r\nté".as_bytes();
/// let mut reader = LineReader::new(saved, "menu.txt", ReadOptions::new());
/// let mut normalizer = Normalizer::new();
/// let mut words = Vec::new();
/// while let Some(block) = reader.next_block()? {
///     for (_number, line) in block.lines() {
///         words.extend(normalizer.normalize(line).text().as_str().map(String::from));
///     }
/// }
/// assert_eq!(words, ["café", "té"]);
/// # Ok::<(), stemleaf::TextError>(())
/// ```
pub struct LineReader<'r> {
    input: DecodedInput<'r>,
    name: String,
    options: ReadOptions,
    text: Vec<u8>,
    /// How much of `text` the last block covered.
    handed_out_bytes: usize,
    next_line: u64,
    only_ascii: bool,
    warnings: Vec<String>,
}

impl<'r> LineReader<'r> {
    /// Reads from `input`, which needs no buffer. Messages call it `name`.
    pub fn new(input: impl Read + 'r, name: impl Into<String>, options: ReadOptions) -> Self {
        Self {
            input: DecodedInput::new(Box::new(input), options),
            name: name.into(),
            options,
            text: Vec::new(),
            handed_out_bytes: 0,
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

    /// Adds warnings that name their own place.
    pub(crate) fn warn_of_all(&mut self, warnings: Vec<String>) {
        self.warnings.extend(warnings);
    }

    /// Returns the whole lines that have arrived, waiting only if there is none; `None` at the end.
    ///
    /// So input has run dry after each block, and a co-process flushes its answers then. The lines
    /// before a faulty one are returned first, and the error by the next call.
    pub fn next_block(&mut self) -> Result<Option<Block<'_>>, TextError> {
        self.text
            .drain(..std::mem::take(&mut self.handed_out_bytes));
        let len = loop {
            let len = self.wait_for_lines()?;
            if len == 0 {
                return Ok(None);
            }
            match self.valid_lines_len(len) {
                0 => self.guess_encoding()?,
                valid => break valid,
            }
        };
        // The method's byte too, since a raw key may well start with gzip's two.
        if self.options.raw && self.next_line == 1 && self.text.starts_with(b"\x1f\x8b\x08") {
            self.warn(
                1,
                &format!("this looks like gzip data, which {RAW} does not unpack"),
            );
        }
        let bytes = &self.text[..len];
        let first_line = self.next_line;
        self.handed_out_bytes = len;
        self.next_line += memchr_iter(b'\n', bytes).count() as u64;
        self.only_ascii = self.only_ascii && bytes.is_ascii();
        let text = if self.options.raw {
            Text::Bytes(bytes)
        } else {
            Text::from_bytes(bytes)
        };
        Ok(Some(Block { first_line, text }))
    }

    /// Returns the length of the whole lines in the buffer, once there is one or the input ends.
    fn wait_for_lines(&mut self) -> Result<usize, TextError> {
        let mut searched = 0;
        loop {
            let fresh = &self.text[searched..];
            let first_end = memchr(b'\n', fresh);
            // The bytes already searched hold no line feed, so this is the first line's length.
            if searched + first_end.unwrap_or(fresh.len()) > MAX_LINE_BYTES {
                return Err(self.error(TextErrorKind::LineTooLong));
            }
            if self.input.ended() {
                return Ok(self.text.len());
            }
            if first_end.is_some()
                && let Some(last_end) = memrchr(b'\n', fresh)
            {
                return Ok(searched + last_end + 1);
            }
            searched = self.text.len();
            self.fill()?;
        }
    }

    /// The length of the lines in `text[..len]` before the first invalid one.
    fn valid_lines_len(&self, len: usize) -> usize {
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
        if let Some(encoding) = self.input.encoding() {
            return Err(self.error(TextErrorKind::Malformed(Encoding::new(encoding))));
        }
        while self.options.read_ahead && !self.input.ended() && self.text.len() < SAMPLE_BYTES {
            self.fill()?;
        }
        // Lines beyond ASCII have been handed out as UTF-8, and a code page would contradict them.
        if !self.only_ascii {
            return Err(self.error(TextErrorKind::MixedEncodings));
        }
        let Some(encoding) = sniff::legacy_encoding(&self.text) else {
            return Err(self.error(TextErrorKind::MixedEncodings));
        };
        self.input.switch_to(encoding, &mut self.text);
        let name = encoding.name();
        let message = format!("not UTF-8; reading it as {name} ({ENCODING} names another)");
        self.warn(self.next_line, &message);
        Ok(())
    }

    fn fill(&mut self) -> Result<(), TextError> {
        let filled = self.input.fill(&mut self.text);
        filled.map_err(|kind| TextError::new(&self.name, None, kind))
    }

    fn error(&self, kind: TextErrorKind) -> TextError {
        TextError::new(&self.name, Some(self.next_line), kind)
    }
}

impl std::fmt::Debug for LineReader<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut reader = f.debug_struct("LineReader");
        reader.field("name", &self.name).finish_non_exhaustive()
    }
}
