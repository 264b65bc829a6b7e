//! Counting the words of running text.

use foldhash::HashMap;
use stemleaf_store::raw::Sink;

use super::encode;
use crate::import::lines::each_line;
use crate::text::{Casing, DottedNames, LineReader, TokenCursor, Tokenizer, as_seen, has_letter};
use crate::{Result, TableOptions};

/// Each distinct word as it was written, and how often.
#[derive(Default)]
pub struct WordTally(HashMap<String, u64>);

impl WordTally {
    /// Counts the words of a text, without its numbers and addresses, and says how many there were.
    pub fn read(&mut self, lines: &mut LineReader) -> Result<u64> {
        let tokenizer = Tokenizer::with_signs("");
        let mut words = 0;
        each_line(lines, |_, line| {
            let mut cursor = TokenCursor::new(line, DottedNames::Words);
            while let Some(token) = tokenizer.next(line, &mut cursor) {
                let word = &line[token.bytes];
                if !token.is_address && has_letter(word) {
                    self.add(word);
                    words += 1;
                }
            }
            Ok(())
        })?;
        Ok(words)
    }

    fn add(&mut self, word: &str) {
        if let Some(count) = self.0.get_mut(word) {
            *count += 1;
        } else {
            self.0.insert(word.to_owned(), 1);
        }
    }

    /// Gives a row for each word. A word comes more than once if it was written in several ways.
    pub fn each_row(&self, options: TableOptions, sink: &mut Sink<'_>) -> Result<()> {
        let mut lower = String::new();
        for (written, &count) in &self.0 {
            // Capitals are a sentence's or a heading's, unless the text never has the word without.
            lower.clear();
            Casing::default().push_lower(written, &mut lower);
            let word = if self.0.contains_key(&lower) {
                &lower
            } else {
                written
            };
            let word = as_seen(word).replace('’', "'");
            // What is too long for a key is no word to look up.
            if options.check_key(word.as_bytes()).is_ok() {
                sink(word.as_bytes(), Some(&encode(count, b"")))?;
            }
        }
        Ok(())
    }
}
