//! The words of running text, and the ways in which one word can be typed.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const SOFT_HYPHEN: char = '\u{AD}';

/// Whether `c` can start or end a word.
#[inline]
pub fn is_word_char(c: char) -> bool {
    match c {
        '\0'..='\u{7F}' => c.is_ascii_alphanumeric(),
        'À'..='\u{24F}' => c != '×' && c != '÷',
        'Ѐ'..='ҁ' => true,
        _ => c.is_alphanumeric() || is_combining_mark(c),
    }
}

pub fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’')
}

/// Cuts text into tokens: letters, marks and digits, with single joiners between them.
///
/// Apostrophes join, so `don’t` is one token and the quotes of `'Kevin'` are in none.
#[derive(Clone, Debug, Default)]
pub struct Tokenizer {
    /// Further joiners, which a dictionary names.
    joiners: Vec<char>,
}

impl Tokenizer {
    pub fn new(joiners: &str) -> Self {
        let joiners = joiners
            .chars()
            .filter(|&c| !is_word_char(c) && !c.is_whitespace());
        let joiners = joiners.collect();
        Self { joiners }
    }

    #[inline]
    fn joins(&self, c: char) -> bool {
        c != ' '
            && (is_apostrophe(c)
                || matches!(c, SOFT_HYPHEN | '\u{200C}' | '\u{200D}')
                || self.joiners.contains(&c))
    }

    /// Whether `c` may be the first or last character of a word, though of no token: `etc.`, `l'`.
    pub fn may_edge(&self, c: char) -> bool {
        self.joins(c) || c == '.'
    }

    /// The first token from byte `from` on.
    #[inline]
    pub fn next(&self, text: &str, from: usize) -> Option<Range<usize>> {
        let start = from + text[from..].find(is_word_char)?;
        let mut end = start;
        loop {
            end += text[end..]
                .find(|c| !is_word_char(c))
                .unwrap_or(text.len() - end);
            let mut after = text[end..].chars();
            match after.next() {
                Some(c) if self.joins(c) && after.as_str().starts_with(is_word_char) => {
                    end += c.len_utf8();
                }
                _ => return Some(start..end),
            }
        }
    }
}

/// If `token` lies in a web or mail address, where that ends.
pub fn address_end(text: &str, token: &Range<usize>) -> Option<usize> {
    /// An address is looked for this far around the token, so that no text takes quadratic time.
    const REACH: usize = 256;
    // From U+0800 on come typographic quotes, and the scripts that put no space around an address.
    let is_inside = |c: &char| !c.is_whitespace() && *c < '\u{800}';
    let before = text[..token.start].chars().rev().take(REACH);
    let after = text[token.end..].chars().take(REACH);
    let start = token.start
        - before
            .take_while(is_inside)
            .map(char::len_utf8)
            .sum::<usize>();
    let end = token.end
        + after
            .take_while(is_inside)
            .map(char::len_utf8)
            .sum::<usize>();
    if !text[token.clone()].chars().all(|c| is_inside(&c)) {
        return None;
    }
    let run = &text.as_bytes()[start..end];
    let has = |part: &[u8]| run.windows(part.len()).any(|window| window == part);
    let at_sign = run.iter().position(|&byte| byte == b'@');
    let is_mail = at_sign.is_some_and(|at| at > 0 && run[at..run.len() - 1].contains(&b'.'));
    (is_mail || has(b"://") || has(b"www.")).then_some(end)
}

/// The other ways of typing `word` that a dictionary may have: composed, without soft hyphens,
/// with either apostrophe, and, if `decomposed`, with its accents apart.
pub fn retyped(word: &str, decomposed: bool) -> Vec<String> {
    let mut forms = Vec::new();
    // These are the last bytes of the apostrophes and the soft hyphen.
    let may_be_odd = memchr::memchr3(b'\'', 0x99, 0xad, word.as_bytes()).is_some();
    let is_odd = may_be_odd && word.contains(|c| is_apostrophe(c) || c == SOFT_HYPHEN);
    if !is_odd && (word.is_ascii() || !decomposed && super::is_nfc(word)) {
        return forms;
    }
    let mut composed = word.replace(SOFT_HYPHEN, "");
    if !super::is_nfc(&composed) {
        composed = composed.nfc().collect();
    }
    let others = [
        composed.replace('’', "'"),
        composed.replace('\'', "’"),
        if decomposed {
            composed.nfd().collect()
        } else {
            String::new()
        },
    ];
    for form in [composed].into_iter().chain(others) {
        if !form.is_empty() && form != word && !forms.contains(&form) {
            forms.push(form);
        }
    }
    forms
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens<'t>(joiners: &str, text: &'t str) -> Vec<&'t str> {
        let tokenizer = Tokenizer::new(joiners);
        let spans = std::iter::successors(tokenizer.next(text, 0), |last| {
            tokenizer.next(text, last.end)
        });
        spans.map(|span| &text[span]).collect()
    }

    #[test]
    fn quotes_are_outside_and_apostrophes_inside() {
        assert_eq!(
            tokens("", "'Kevin' don’t u\u{308}ber-all."),
            ["Kevin", "don’t", "u\u{308}ber", "all"]
        );
        assert_eq!(tokens("-.", "z.B. e-mail -- x"), ["z.B", "e-mail", "x"]);
    }

    #[test]
    fn the_short_cuts_agree_with_unicode() {
        for c in '\0'..'\u{600}' {
            assert_eq!(
                is_word_char(c),
                c.is_alphanumeric() || is_combining_mark(c),
                "{c}"
            );
        }
    }

    #[test]
    fn addresses_are_found_from_any_token() {
        let text = "see http://a.example/xyz or me@b.example, not @home.";
        let end = |word: &str| {
            text.find(word)
                .and_then(|at| address_end(text, &(at..at + word.len())))
        };
        assert_eq!(
            ["see", "http", "xyz", "me", "home"].map(end),
            [None, Some(24), Some(24), Some(41), None]
        );
    }

    #[test]
    fn an_address_may_have_accents_and_any_quotes() {
        for (before, address, after) in [
            ("«", "http://a.example/España»", " y"),
            ("“", "http://a.example/книга", "”y"),
            ("見て、", "http://a.example", "です"),
        ] {
            let (text, start) = (format!("{before}{address}{after}"), before.len());
            assert_eq!(
                address_end(&text, &(start..start + 4)),
                Some(start + address.len())
            );
        }
        assert_eq!(address_end("見てhttp://a.example", &(0..10)), None);
    }

    #[test]
    fn a_word_is_retyped_only_where_it_differs() {
        assert_eq!(retyped("plain", true), [""; 0]);
        assert_eq!(
            retyped("l’e\u{301}\u{AD}te\u{301}", false),
            ["l’été", "l'été"]
        );
        assert_eq!(retyped("é", true), ["e\u{301}"]);
    }
}
