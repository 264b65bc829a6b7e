//! Gathering prose, and noting where each byte of it came from.

use std::ops::Range;

use crate::text::{is_apostrophe, is_word_char};

/// Stands for code or a formula in a sentence.
const OBJECT: &str = "\u{FFFC}";

/// Parts two words. A space would let them make an expression.
const GAP: &str = "\t";

/// The most letters after code or a formula that are taken for its ending, as in `$n$th`.
const MAX_ENDING_LETTERS: usize = 4;

/// Bytes of prose, up to the next run, that come from one place in the source.
#[derive(Clone, Debug)]
pub struct Run {
    pub text_start: usize,
    source: Range<usize>,
    /// It is a copy of its source. Otherwise it stands for it as a whole, as `ö` for `&ouml;`.
    is_copy: bool,
    /// A hyphen would change what it means or does, as in an attribute or a link's label.
    pub is_fixed: bool,
}

impl Run {
    /// Where the source of the character that starts at `byte` starts.
    pub fn source_start(&self, byte: usize) -> usize {
        if self.is_copy {
            self.source
                .end
                .min(self.source.start + byte - self.text_start)
        } else {
            self.source.start
        }
    }

    /// Where the source of the character that ends at `byte` ends.
    pub fn source_end(&self, byte: usize) -> usize {
        if self.is_copy {
            self.source_start(byte)
        } else {
            self.source.end
        }
    }
}

/// Takes the parts of a source in their order. What it is not told of is markup inside a word.
pub struct ProseBuilder<'s> {
    pub source: &'s str,
    /// Whether what comes now is [fixed](Run::is_fixed).
    pub is_fixed: bool,
    text: String,
    runs: Vec<Run>,
    /// The bytes of the source that are behind us.
    passed: usize,
    /// Line feeds that were in markup. They follow as soon as no word would be cut by them.
    owed_lines: usize,
}

impl<'s> ProseBuilder<'s> {
    pub fn new(source: &'s str) -> Self {
        Self {
            source,
            is_fixed: false,
            text: String::new(),
            runs: Vec::new(),
            passed: 0,
            owed_lines: 0,
        }
    }

    /// These bytes of the source are prose as they stand.
    pub fn copy(&mut self, mut bytes: Range<usize>) {
        bytes.start = bytes.start.max(self.passed);
        if self.text.ends_with(OBJECT) && !bytes.is_empty() {
            bytes.start += ending_len(&self.source[bytes.clone()]);
        }
        if bytes.is_empty() {
            return;
        }
        self.pass_to(bytes.start);
        if self.owed_lines > 0 && self.ends_in_word() {
            let Some(len) = self.source[bytes.clone()].find(char::is_whitespace) else {
                return self.push_copy(bytes);
            };
            self.push_copy(bytes.start..bytes.start + len);
            bytes.start += len;
        }
        self.push_owed_lines();
        self.push_copy(bytes);
    }

    /// These bytes of the source stand for `text`.
    pub fn replace(&mut self, bytes: Range<usize>, text: &str) {
        if bytes.start < self.passed {
            return;
        }
        self.pass_to(bytes.start);
        if !self.ends_in_word() {
            self.push_owed_lines();
        }
        self.pass_to(bytes.end);
        // The lines of the prose are those of the source, whatever `&#10;` says.
        self.push(bytes, if text.contains('\n') { " " } else { text }, false);
    }

    /// No word goes on across byte `at` of the source.
    pub fn gap(&mut self, at: usize) {
        self.pass_to(at);
        if self.owed_lines > 0 {
            self.push_owed_lines();
        } else if !self.text.is_empty() && !self.text.ends_with(['\t', '\n']) {
            self.push(self.passed..self.passed, GAP, false);
        }
    }

    /// Code, a formula or the like starts at byte `at` of the source.
    pub fn object(&mut self, at: usize) {
        self.pass_to(at);
        self.push_owed_lines();
        self.push(self.passed..self.passed, OBJECT, false);
    }

    pub fn finish(mut self) -> (String, Vec<Run>) {
        self.pass_to(self.source.len());
        self.push_owed_lines();
        // A last line without a line feed is a line, though it may have no prose.
        let ends_line = |text: &str| text.is_empty() || text.ends_with('\n');
        if ends_line(&self.text) && !ends_line(self.source) {
            self.push(self.passed..self.passed, GAP, false);
        }
        (self.text, self.runs)
    }

    fn ends_in_word(&self) -> bool {
        self.text.ends_with(|c| is_word_char(c) || is_apostrophe(c))
    }

    fn pass_to(&mut self, at: usize) {
        if let Some(markup) = self.source.as_bytes().get(self.passed..at) {
            self.owed_lines += memchr::memchr_iter(b'\n', markup).count();
            self.passed = at;
        }
    }

    fn push_owed_lines(&mut self) {
        let lines = "\n".repeat(std::mem::take(&mut self.owed_lines));
        self.push(self.passed..self.passed, &lines, false);
    }

    fn push_copy(&mut self, bytes: Range<usize>) {
        self.passed = bytes.end;
        self.push(bytes.clone(), &self.source[bytes], true);
    }

    fn push(&mut self, source: Range<usize>, text: &str, is_copy: bool) {
        if text.is_empty() {
            return;
        }
        let goes_on = |last: &&mut Run| {
            is_copy
                && last.is_copy
                && last.source.end == source.start
                && last.is_fixed == self.is_fixed
        };
        match self.runs.last_mut().filter(goes_on) {
            Some(last) => last.source.end = source.end,
            None => self.runs.push(Run {
                text_start: self.text.len(),
                source,
                is_copy,
                is_fixed: self.is_fixed,
            }),
        }
        self.text.push_str(text);
    }
}

/// The bytes at the start of `text` that inflect an object before it: `th`, `'s`, `ed`.
fn ending_len(text: &str) -> usize {
    let letters = text.strip_prefix(is_apostrophe).unwrap_or(text);
    let after = letters.trim_start_matches(char::is_lowercase);
    let count = letters[..letters.len() - after.len()].chars().count();
    if (1..=MAX_ENDING_LETTERS).contains(&count) && !after.starts_with(is_word_char) {
        text.len() - after.len()
    } else {
        0
    }
}
