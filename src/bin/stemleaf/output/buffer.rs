//! The buffer that answers are written into.

use std::fmt::{self, Display};
use std::io::{self, Write};

use anstyle::Style;
use anyhow::{Result, anyhow};

use super::Look;

const BUFFER_BYTES: usize = 64 << 10;

/// The reader of the output has gone, as `head` does. That is no error.
#[derive(Debug, thiserror::Error)]
#[error("the output was closed")]
pub struct Closed;

/// Buffered output. Appending cannot fail; [`Output::spill`] writes, and is due after each item.
pub struct Output<'w> {
    pub bytes: Vec<u8>,
    sink: &'w mut dyn Write,
    look: Look,
    /// What messages call the sink, unless it is standard output.
    pub file_name: Option<String>,
}

impl Output<'_> {
    pub fn to_stdout(look: Look, print: impl FnOnce(&mut Output) -> Result<()>) -> Result<()> {
        Self::run(&mut io::stdout().lock(), look, print)
    }

    /// Lets `print` write to `sink`. If it fails, the lines that it finished are still written.
    pub fn run(
        sink: &mut dyn Write,
        look: Look,
        print: impl FnOnce(&mut Output) -> Result<()>,
    ) -> Result<()> {
        let bytes = Vec::with_capacity(2 * BUFFER_BYTES);
        let mut out = Output {
            bytes,
            sink,
            look,
            file_name: None,
        };
        let printed = print(&mut out);
        out.bytes.truncate(out.whole_lines_len());
        printed.and(out.flush())
    }

    pub fn look(&self) -> Look {
        self.look
    }

    #[inline]
    pub fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub fn number(&mut self, number: impl itoa::Integer) {
        self.push(itoa::Buffer::new().format(number));
    }

    /// Appends a user's bytes, escaped so that they stay one field and cannot drive a terminal.
    #[inline]
    pub fn field(&mut self, bytes: &[u8]) {
        stemleaf::text::escape(bytes, &mut self.bytes);
    }

    /// Appends a user's running text. Only on a terminal is it escaped, and not its layout.
    pub fn text(&mut self, text: &str) {
        if self.look == Look::Pipe {
            return self.push(text);
        }
        let is_kept = |c| matches!(c, '\t' | '\n' | '\\');
        for run in text.replace("\r\n", "\n").split_inclusive(is_kept) {
            let field = run.strip_suffix(is_kept).unwrap_or(run);
            if !field.is_empty() {
                self.field(field.as_bytes());
            }
            self.push(&run[field.len()..]);
        }
    }

    /// Appends a tab and a field that may be empty.
    #[inline]
    pub fn next_field(&mut self, text: &str) {
        self.push("\t");
        if !text.is_empty() {
            self.field(text.as_bytes());
        }
    }

    /// Appends `text`, in `style` if colour is on.
    pub fn paint(&mut self, style: Style, text: impl Display) {
        self.styled(style, |out| write!(out, "{text}"));
    }

    /// Puts what `print` appends in `style`, if colour is on.
    #[inline]
    pub fn styled(&mut self, style: Style, print: impl FnOnce(&mut Self)) {
        if self.look != (Look::Terminal { colour: true }) {
            return print(self);
        }
        write!(self, "{style}");
        print(self);
        write!(self, "{style:#}");
    }

    /// Makes `write!` work, with no result to check.
    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        self.bytes.write_fmt(text).expect("a Vec takes any bytes");
    }

    /// Writes the buffer if it is full. An unfinished line is held back unless it is huge, so that
    /// an error does not leave half an answer.
    #[inline]
    pub fn spill(&mut self) -> Result<()> {
        if self.bytes.len() < BUFFER_BYTES {
            return Ok(());
        }
        let whole_len = self.whole_lines_len();
        if self.bytes.len() - whole_len < BUFFER_BYTES {
            self.write(whole_len)
        } else {
            self.flush()
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        self.write(self.bytes.len())
    }

    /// Writes what another `Output` wrote.
    pub fn pass_on(&mut self, bytes: &[u8]) -> Result<()> {
        self.flush()?;
        self.sink
            .write_all(bytes)
            .map_err(|error| self.write_error(error))
    }

    fn whole_lines_len(&self) -> usize {
        memchr::memrchr(b'\n', &self.bytes).map_or(0, |at| at + 1)
    }

    fn write(&mut self, len: usize) -> Result<()> {
        let written = self.sink.write_all(&self.bytes[..len]);
        // Also after an error, or the last flush would write some of these bytes again.
        self.bytes.drain(..len);
        written
            .and_then(|()| self.sink.flush())
            .map_err(|error| self.write_error(error))
    }

    fn write_error(&self, error: io::Error) -> anyhow::Error {
        let name = self.file_name.as_deref().unwrap_or("standard output");
        match error.kind() {
            io::ErrorKind::BrokenPipe => Closed.into(),
            _ => anyhow!("{name}: {error}; the output is incomplete, so send it elsewhere"),
        }
    }
}
