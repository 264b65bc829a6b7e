//! The words of running text that may be hyphenated.

use std::ops::Range;

use super::word::SOFT_HYPHEN;
use super::{Hyphenation, Hyphenator};
use crate::Result;
use crate::text::{Tokenizer, address_end};

impl Hyphenator<'_> {
    /// The byte ranges of the words of `text`. Apostrophes and hyphens join, and web addresses,
    /// e-mail addresses and names such as `example.org` are passed over.
    pub fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
        let (tokenizer, mut from) = (Tokenizer::new("-‐‑"), 0);
        std::iter::from_fn(move || {
            loop {
                let word = tokenizer.next(text, from)?;
                from = word.end;
                if !starts_address(text, &word) {
                    return Some(word);
                }
                let is_outside =
                    |c: char| c.is_whitespace() || c >= '\u{800}' && !c.is_alphabetic();
                from += text[from..].find(is_outside).unwrap_or(text.len() - from);
            }
        })
    }

    /// Appends `text` to `out` with `hyphen` at each break of its [`words`](Self::words), and with
    /// no other change. So a break that would change the spelling is not marked.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Hyphenator};
    ///
    /// let spanish = Dictionary::bundled("es")?;
    /// let mut text = String::new();
    /// Hyphenator::new(&spanish)?.hyphenate_text("¡Escribe a nosotros@example.org!", "·", &mut text)?;
    /// assert_eq!(text, "¡Es·cri·be a nosotros@example.org!");
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn hyphenate_text(&mut self, text: &str, hyphen: &str, out: &mut String) -> Result<()> {
        let mut copied = 0;
        for word in Self::words(text) {
            out.push_str(&text[copied..word.start]);
            copied = word.end;
            self.hyphenate(&text[word])?.mark(hyphen, out);
        }
        out.push_str(&text[copied..]);
        Ok(())
    }
}

impl Hyphenation<'_, '_> {
    /// Appends the word to `out` with `hyphen` at each break that keeps its spelling. A soft hyphen
    /// is not put after another.
    pub fn mark(self, hyphen: &str, out: &mut String) {
        let (mut copied, is_soft) = (0, hyphen.chars().eq([SOFT_HYPHEN]));
        for found in self.breaks().filter(|found| !found.changes_spelling()) {
            let part = &self.word[copied..found.offset];
            out.push_str(part);
            if !(is_soft && part.ends_with(SOFT_HYPHEN)) {
                out.push_str(hyphen);
            }
            copied = found.offset;
        }
        out.push_str(&self.word[copied..]);
    }
}

/// The first word of an address has a sign after it, and no space after that.
fn starts_address(text: &str, word: &Range<usize>) -> bool {
    match text.as_bytes()[word.end..] {
        [b'.', b'a'..=b'z', ..] => true,
        [sign, next, ..] if sign.is_ascii_punctuation() && !next.is_ascii_whitespace() => {
            // In a script without spaces, the token may have more than the address in it.
            let token = &text[word.clone()];
            let tail = token.rsplit(|c| c >= '\u{800}').next().unwrap_or(token);
            address_end(text, &(word.end - tail.len()..word.end)).is_some()
        }
        _ => false,
    }
}
