//! The one tokeniser of running text, for checking, analysis and hyphenation.
//!
//! A *token* is all that a reader may take for one word: letters, marks and digits, with the signs
//! that join between them. A dictionary that lacks a token may still have its *pieces*, which are
//! what is left between the characters that its words do not have: `80er` has the piece `er`.

use std::ops::Range;

use super::address::{DottedNames, first_address};
use super::is_combining_mark;
use super::typing::{TYPESET_HYPHENS, is_apostrophe, is_invisible, is_joining_control};

const ZERO_WIDTH_SPACE: char = '\u{200B}';

/// Whether `c` is a letter, a mark or a digit.
#[inline]
pub fn is_word_char(c: char) -> bool {
    match c {
        '\0'..='\u{7F}' => c.is_ascii_alphanumeric(),
        'À'..='\u{24F}' => c != '×' && c != '÷',
        'Ѐ'..='ҁ' | 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿' => true,
        _ => c.is_alphanumeric() || is_combining_mark(c),
    }
}

/// Whether `token` is more than a number.
#[inline]
pub fn has_letter(token: &str) -> bool {
    // The commonest letters skip the search of Unicode's tables.
    token
        .contains(|c: char| matches!(c, 'А'..='я' | 'ぁ'..='ゖ' | '一'..='鿿') || c.is_alphabetic())
}

/// A mark belongs to what stands before it, which may be an emoji.
#[inline]
fn starts_word(c: char) -> bool {
    is_word_char(c) && (matches!(c, ..'\u{300}' | 'Ѐ'..='ҁ') || !is_combining_mark(c))
}

/// A word or an address, by its bytes in the text.
pub struct ProseToken {
    pub bytes: Range<usize>,
    /// It is a web or mail address, or a path.
    pub is_address: bool,
}

/// How far a text has been cut into tokens.
pub struct TokenCursor {
    /// The byte from which the next token is sought.
    pub at: usize,
    /// The first address from there on, or else the text's end.
    address: Range<usize>,
    dotted: DottedNames,
}

impl TokenCursor {
    #[inline]
    pub fn new(text: &str, dotted: DottedNames) -> Self {
        Self::from_byte(text, 0, dotted)
    }

    #[inline]
    fn from_byte(text: &str, at: usize, dotted: DottedNames) -> Self {
        let address = first_address(text, at, dotted).unwrap_or(text.len()..text.len());
        Self {
            at,
            address,
            dotted,
        }
    }

    /// `text` up to the next address, into which no word reaches.
    #[inline]
    pub fn prose<'t>(&self, text: &'t str) -> &'t str {
        &text[..self.address.start]
    }

    /// Moves past the next address and returns it, if there is one.
    pub fn pass_address(&mut self, text: &str) -> Option<Range<usize>> {
        let address = self.address.clone();
        // An empty range stands for the text's end.
        if address.is_empty() {
            self.at = text.len();
            return None;
        }
        *self = Self::from_byte(text, address.end, self.dotted);
        Some(address)
    }
}

/// Cuts text into tokens, and a token into pieces.
///
/// Apostrophes and invisible characters join, so `don’t` is one token and the quotes of `'Kevin'`
/// are in none.
#[derive(Clone, Debug)]
pub struct Tokenizer {
    /// What words have besides letters and marks.
    word_chars: Vec<char>,
}

impl Tokenizer {
    /// For words that have only letters, marks and `word_chars`, as Hunspell's `WORDCHARS` says.
    pub fn with_word_chars(word_chars: &str) -> Self {
        let is_sign = |c: &char| !c.is_alphabetic() && !c.is_whitespace();
        let mut word_chars: Vec<_> = word_chars.chars().filter(is_sign).collect();
        // A sign counts in every way in which it is typed.
        if word_chars.iter().copied().any(is_apostrophe) {
            word_chars.extend(['\'', '’']);
        }
        if word_chars.contains(&'-') {
            word_chars.extend(TYPESET_HYPHENS);
        }
        Self { word_chars }
    }

    /// For words of which nothing is declared. They may have digits and apostrophes, and `signs`.
    pub fn with_signs(signs: &str) -> Self {
        Self::with_word_chars(&format!("0123456789'{signs}"))
    }

    #[inline]
    fn joins(&self, c: char) -> bool {
        c != ' ' && (is_apostrophe(c) || self.word_chars.contains(&c) || is_invisible(c))
    }

    /// Whether `c` may be the first or last character of a word, though of no token: `etc.`, `l'`.
    pub fn may_edge(&self, c: char) -> bool {
        !is_word_char(c) && (self.joins(c) || c == '.')
    }

    /// The next token of `text`. The cursor moves past it.
    #[inline]
    pub fn next(&self, text: &str, cursor: &mut TokenCursor) -> Option<ProseToken> {
        let joins = |c| self.joins(c);
        let Some(bytes) = first_run(cursor.prose(text), cursor.at, is_word_char, joins) else {
            return cursor.pass_address(text).map(|bytes| ProseToken {
                bytes,
                is_address: true,
            });
        };
        cursor.at = bytes.end;
        Some(ProseToken {
            bytes,
            is_address: false,
        })
    }

    /// The first piece from byte `from` on of the token that ends `text`.
    pub fn next_piece(&self, text: &str, from: usize) -> Option<Range<usize>> {
        let is_own = |c| self.word_chars.contains(&c);
        let is_inside = |c: char| {
            // A digit parts pieces unless the dictionary's words have it.
            c.is_ascii_alphabetic()
                || is_word_char(c) && (!c.is_numeric() || c.is_alphabetic() || is_own(c))
        };
        // These three also stand between words, in place of a space.
        let may_part = |c| c == ZERO_WIDTH_SPACE || is_joining_control(c);
        let joins = |c| is_own(c) || is_invisible(c) && !may_part(c);
        first_run(text, from, is_inside, joins)
    }
}

/// The first characters from byte `from` on that are `inside`, with those that join between them.
#[inline(always)]
fn first_run(
    text: &str,
    from: usize,
    is_inside: impl Fn(char) -> bool,
    joins: impl Fn(char) -> bool,
) -> Option<Range<usize>> {
    let start = from + text[from..].find(|c| starts_word(c) && is_inside(c))?;
    let mut end = start;
    loop {
        // Letters of ASCII are passed without decoding them.
        let rest = text.as_bytes()[end..].iter();
        end += rest.take_while(|byte| byte.is_ascii_alphabetic()).count();
        end += text[end..]
            .find(|c| !is_inside(c))
            .unwrap_or(text.len() - end);
        // Most words end at a space, which never joins.
        if text.as_bytes().get(end).is_none_or(|&byte| byte == b' ') {
            return Some(start..end);
        }
        match joint_end(text, end, &is_inside, &joins) {
            Some(next) => end = next,
            None => return Some(start..end),
        }
    }
}

/// Where a word goes on behind the signs at byte `at`, if they all join, as in `20%-os`.
#[inline]
fn joint_end(
    text: &str,
    at: usize,
    is_inside: impl Fn(char) -> bool,
    joins: impl Fn(char) -> bool,
) -> Option<usize> {
    let mut last = text[..at].chars().next_back()?;
    for (len, c) in text[at..].char_indices() {
        if is_inside(c) {
            return Some(at + len);
        }
        // A sign that is repeated is an ellipsis or a dash. Thai, Lao, Burmese and Khmer put the
        // zero-width space between words.
        let is_punctuation = c == last && !is_invisible(c);
        let is_space = c == ZERO_WIDTH_SPACE && ('\u{E00}'..'\u{1800}').contains(&last);
        if !joins(c) || is_punctuation || is_space {
            return None;
        }
        last = c;
    }
    None
}
