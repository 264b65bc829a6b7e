//! The lines that a command answers, and where their words are in the input.

use std::cell::Cell;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use stemleaf::text::{Markup, Prose};

use crate::input::{self, BATCH_QUERIES, STDIN};

/// A line of input, or an argument. Of a document with markup, it has only the prose.
pub struct Line<'a> {
    /// [`STDIN`] for an argument too.
    pub file: &'a Path,
    /// Counted from 1.
    pub number: u64,
    pub text: &'a str,
    /// The document, and the byte of its prose at which `text` starts.
    origin: Option<(&'a Document<'a>, usize)>,
}

/// Where a word is in the input as it was given.
pub struct Place {
    pub line: u64,
    /// From the start of that line, or of the argument.
    pub bytes: Range<usize>,
}

/// Counts the characters before the words of one line, which must come in order.
#[derive(Clone, Copy, Default)]
pub struct ColumnCounter {
    bytes: usize,
    chars: usize,
}

impl ColumnCounter {
    fn advance(&mut self, line: &str, to: usize) -> usize {
        self.chars += line[self.bytes..to].chars().count();
        self.bytes = to;
        self.chars + 1
    }
}

impl<'a> Line<'a> {
    /// Lines of plain text, numbered from `first`.
    pub fn numbered(file: &'a Path, first: u64, texts: impl Iterator<Item = &'a str>) -> Vec<Self> {
        let mut lines = Vec::with_capacity(BATCH_QUERIES);
        lines.extend((first..).zip(texts).map(|(number, text)| Self {
            file,
            number,
            text,
            origin: None,
        }));
        lines
    }

    /// The bytes of the line without the spaces around it: what `--words` takes for its word.
    pub fn trimmed(&self) -> Range<usize> {
        let end = self.text.trim_end().len();
        end - self.text[..end].trim_start().len()..end
    }

    /// The place of the word that has these `bytes` of the text.
    #[inline]
    pub fn place(&self, bytes: Range<usize>) -> Place {
        match self.origin {
            Some((document, start)) => document.place(start + bytes.start..start + bytes.end),
            None => Place {
                line: self.number,
                bytes,
            },
        }
    }

    /// The column, in characters from 1, of the [`place`](Self::place) that was last asked for.
    #[inline]
    pub fn column(&self, place: &Place, counter: &mut ColumnCounter) -> usize {
        match self.origin {
            Some((document, _)) => document.cursor.get().column,
            None => counter.advance(self.text, place.bytes.start),
        }
    }
}

/// A file or an argument with its markup read.
pub struct Document<'a> {
    file: &'a Path,
    pub prose: Prose<'a>,
    /// Its number, if it is an argument. An argument is one line, whatever it holds.
    argument: Option<u64>,
    cursor: Cell<Cursor>,
}

/// The last place that was asked for. Words come in order, so the source is counted through once.
#[derive(Clone, Copy)]
struct Cursor {
    byte: usize,
    line: u64,
    line_start: usize,
    column: usize,
}

impl<'a> Document<'a> {
    pub fn of_file(file: &'a Path, source: &'a str, markup: Markup) -> Result<Self> {
        let start = Cursor {
            byte: 0,
            line: 1,
            line_start: 0,
            column: 1,
        };
        Ok(Self {
            file,
            prose: Prose::new(source, markup).with_context(|| input::name(file))?,
            argument: None,
            cursor: Cell::new(start),
        })
    }

    pub fn of_argument(number: u64, source: &'a str, markup: Markup) -> Result<Self> {
        Ok(Self {
            argument: Some(number),
            ..Self::of_file(Path::new(STDIN), source, markup)?
        })
    }

    pub fn lines(&'a self) -> impl Iterator<Item = Line<'a>> {
        let text = self.prose.text();
        let whole = self.argument.map(|number| (number, text));
        let parts = text
            .split_inclusive('\n')
            .filter(|_| self.argument.is_none());
        let mut next_start = 0;
        (1..).zip(parts).chain(whole).map(move |(number, text)| {
            let start = next_start;
            next_start += text.len();
            Line {
                file: self.file,
                number,
                text: text.strip_suffix('\n').unwrap_or(text),
                origin: Some((self, start)),
            }
        })
    }

    fn place(&self, prose_bytes: Range<usize>) -> Place {
        let bytes = self.prose.source_range(prose_bytes);
        if let Some(line) = self.argument {
            return Place { line, bytes };
        }
        let mut cursor = self.cursor.get();
        for (offset, c) in self.prose.source()[cursor.byte..bytes.start].char_indices() {
            cursor.column += 1;
            if c == '\n' {
                cursor.line += 1;
                cursor.line_start = cursor.byte + offset + 1;
                cursor.column = 1;
            }
        }
        cursor.byte = bytes.start;
        self.cursor.set(cursor);
        Place {
            line: cursor.line,
            bytes: bytes.start - cursor.line_start..bytes.end - cursor.line_start,
        }
    }
}

/// Calls `each` with the arguments as lines, a few at a time.
pub fn argument_batches(
    arguments: &[String],
    markup: Markup,
    mut each: impl FnMut(&[Line]) -> Result<()>,
) -> Result<()> {
    let texts = arguments.iter().map(String::as_str);
    if markup == Markup::Text {
        let lines = Line::numbered(Path::new(STDIN), 1, texts);
        return lines.chunks(BATCH_QUERIES).try_for_each(each);
    }
    (1..).zip(texts).try_for_each(|(number, text)| {
        let document = Document::of_argument(number, text, markup)?;
        each(&Vec::from_iter(document.lines()))
    })
}
