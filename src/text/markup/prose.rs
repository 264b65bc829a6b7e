//! A document's prose, and the way back from it to the source.

use std::ops::Range;

use super::builder::{ProseBuilder, Run};
use super::{Markup, html, markdown, tex};
use crate::text::MAX_LINE_BYTES;
use crate::wording::Term;
use crate::{Error, Result};

/// The prose of a document: no code, tags, commands, mathematics or link targets.
///
/// Give its [`text`](Self::text) to whatever reads running text, and turn the positions of the
/// answer into the document's with [`source_range`](Self::source_range).
///
/// ```
/// use stemleaf::text::{Markup, Prose};
/// use stemleaf::{Dictionary, Speller};
///
/// let page = "<p class=nota>El ni&ntilde;o y la <b>ni&ntilde;</b>ia</p>";
/// let prose = Prose::new(page, Markup::Html)?;
/// let spanish = Dictionary::bundled("es")?;
/// let wrong = Speller::new(&spanish)?.misspellings(prose.text()).next().unwrap()?;
/// assert_eq!(&prose.text()[wrong.clone()], "niñia");
/// assert_eq!(&page[prose.source_range(wrong)], "ni&ntilde;</b>ia");
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prose<'s> {
    source: &'s str,
    markup: Markup,
    /// Empty for plain text, which is its own prose.
    text: String,
    runs: Vec<Run>,
    left_open: String,
}

impl<'s> Prose<'s> {
    /// The longest document with markup, in bytes.
    pub const MAX_SOURCE_BYTES: usize = MAX_LINE_BYTES;

    /// Reads `source`. Broken markup is no error: it is read as a browser, or TeX, would go on.
    ///
    /// Cost: linear in the source, however it nests. Plain text is not even copied.
    pub fn new(source: &'s str, markup: Markup) -> Result<Self> {
        let mut prose = Self {
            source,
            markup,
            text: String::new(),
            runs: Vec::new(),
            left_open: String::new(),
        };
        let read = match markup {
            Markup::Text => return Ok(prose),
            Markup::Markdown => markdown::read,
            Markup::Html => html::read,
            Markup::Tex => tex::read,
        };
        Self::check_len(source.len())?;
        let mut builder = ProseBuilder::new(source);
        prose.left_open = read(&mut builder)?;
        (prose.text, prose.runs) = builder.finish();
        Ok(prose)
    }

    /// Refuses a document of `bytes` bytes, as [`new`](Self::new) would, before it is all read.
    #[doc(hidden)]
    pub fn check_len(bytes: usize) -> Result<()> {
        if bytes <= Self::MAX_SOURCE_BYTES {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "a document with markup may have {} MiB; split it, or read it with {}",
            Self::MAX_SOURCE_BYTES >> 20,
            Term::Text("markup", "text")
        )))
    }

    /// The document as it was given.
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// The prose, with entities and accents decoded. It has a line for each of the source's. A tab
    /// stands for markup that parts words, and U+FFFC for code or a formula within a sentence.
    pub fn text(&self) -> &str {
        match self.markup {
            Markup::Text => self.source,
            _ => &self.text,
        }
    }

    /// The bytes of the source that `bytes` of the [`text`](Self::text) were read from, with any
    /// markup among them.
    pub fn source_range(&self, bytes: Range<usize>) -> Range<usize> {
        if self.is_plain() {
            return bytes;
        }
        let start = self.run_at(bytes.start);
        let start = start.map_or(0, |run| run.source_start(bytes.start));
        if bytes.is_empty() {
            return start..start;
        }
        let end = self.run_at(bytes.end - 1);
        start..end.map_or(start, |run| run.source_end(bytes.end).max(start))
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.markup == Markup::Text
    }

    /// Where in the source a hyphen may be put for a break before byte `at` of the text.
    pub(crate) fn insertion_point(&self, at: usize) -> Option<usize> {
        let before = self.run_at(at.checked_sub(1)?)?;
        let after = self.run_at(at)?;
        let point = before.source_end(at);
        let next = after.source_start(at);
        // Both letters come from one entity, as those of `&fjlig;` do.
        let is_indivisible = next < point;
        // Whether `*` opens or closes emphasis depends on the characters beside it.
        let touches_delimiter = self.markup == Markup::Markdown && next > point;
        let is_free = !(before.is_fixed || after.is_fixed || is_indivisible || touches_delimiter);
        is_free.then_some(point)
    }

    /// Markup that opens what the source has left open, such as `<!--` or `$`. Put before the next
    /// line, it lets a document be read a line at a time.
    pub(crate) fn left_open(&self) -> &str {
        &self.left_open
    }

    fn run_at(&self, byte: usize) -> Option<&Run> {
        let after = self.runs.partition_point(|run| run.text_start <= byte);
        self.runs[..after].last()
    }
}
