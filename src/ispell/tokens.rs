//! Hunspell's tokens.
//!
//! Editors match replies to their own idea of a word, which they take from `WORDCHARS`. So this is
//! not the tokeniser of running text: a token is any run of letters and `WORDCHARS`, even `--`.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::text::{Markup, SOFT_HYPHEN, is_apostrophe};

pub struct HunspellTokenizer {
    /// Whether each character of ASCII is a letter or in `WORDCHARS`.
    is_ascii_inside: [bool; 128],
    word_chars: Vec<char>,
    checks_addresses: bool,
}

impl HunspellTokenizer {
    pub fn new(word_chars: &str, checks_addresses: bool) -> Self {
        let is_inside = |byte: u8| byte.is_ascii_alphabetic() || word_chars.contains(byte as char);
        Self {
            is_ascii_inside: std::array::from_fn(|byte| is_inside(byte as u8)),
            word_chars: word_chars.chars().collect(),
            checks_addresses,
        }
    }

    /// The bytes of each token of `line`, which is prose from a source with this `markup`.
    pub fn tokens(&self, line: &str, markup: Markup) -> impl Iterator<Item = Range<usize>> {
        let mut addresses = self.addresses(line).into_iter().peekable();
        let mut at = 0;
        std::iter::from_fn(move || {
            loop {
                let start = at + line[at..].find(|c| self.is_inside(c))?;
                at = self.token_end(line, start);
                // In prose a soft hyphen stands for `&shy;` or `\-`, which part no word.
                while markup != Markup::Text && line[at..].starts_with(SOFT_HYPHEN) {
                    at = self.token_end(line, at + SOFT_HYPHEN.len_utf8());
                }
                while addresses.next_if(|it| it.end <= start).is_some() {}
                // Finnish and Swedish have a colon inside words, and it is none at their end.
                let end = at - usize::from(line[..at].ends_with(':'));
                if start < end && addresses.peek().is_none_or(|it| start < it.start) {
                    return Some(start..end);
                }
            }
        })
    }

    #[inline]
    fn is_inside(&self, c: char) -> bool {
        match self.is_ascii_inside.get(c as usize) {
            Some(&is_inside) => is_inside,
            None => is_letter(c) || self.word_chars.contains(&c),
        }
    }

    #[inline]
    fn token_end(&self, line: &str, start: usize) -> usize {
        let mut rest = &line[start..];
        loop {
            rest = rest.trim_start_matches(|c| self.is_inside(c));
            // With either apostrophe in `WORDCHARS`, the other joins too, though it ends no word.
            match rest.strip_prefix(is_apostrophe) {
                Some(after)
                    if after.starts_with(|c| self.is_inside(c))
                        && self.word_chars.iter().copied().any(is_apostrophe) =>
                {
                    rest = after;
                }
                _ => return line.len() - rest.len(),
            }
        }
    }

    /// The runs of an address's characters that start with a slash, or have `@`, `://` or `:\`.
    fn addresses(&self, line: &str) -> Vec<Range<usize>> {
        let mut addresses = Vec::new();
        if self.checks_addresses || memchr::memchr3(b'/', b'@', b'\\', line.as_bytes()).is_none() {
            return addresses;
        }
        let goes_on =
            |c: char| self.is_inside(c) || c.is_ascii_digit() || r"@-_\.:/~%*$[]?!".contains(c);
        let mut end = 0;
        while let Some(gap) = line[end..].find(|c| c == '/' || self.is_inside(c)) {
            let start = end + gap;
            end = line.len() - line[start..].trim_start_matches(goes_on).len();
            let mut run = line[start..end].chars();
            let is_path = run.next() == Some('/') && !self.is_inside('/');
            if is_path
                || ["@", "://", r":\"]
                    .iter()
                    .any(|it| run.as_str().contains(it))
            {
                addresses.push(start..end);
            }
        }
        addresses
    }
}

/// Hunspell knows no ideographs, and nothing beyond the Basic Multilingual Plane.
#[inline]
fn is_letter(c: char) -> bool {
    match c {
        'À'..='\u{24F}' => c != '×' && c != '÷',
        'Ѐ'..='ҁ' => true,
        'Ⓐ'..='ⓩ' | '\u{3400}'..='\u{9FFF}' | '\u{10000}'.. => false,
        _ => c.is_alphabetic() && !c.is_numeric() || is_combining_mark(c),
    }
}
