//! Letter case: what a word looks like in capitals, and which words capitals may stand for.
//!
//! Capitals lose something in several languages, so the way back has more than one answer:
//!
//! | Capitals | May stand for | In |
//! |---|---|---|
//! | `SS` | `ss`, `ß` | German |
//! | `I`, `İ` | `ı`, `i` | Turkish, Azerbaijani and Crimean Tatar |
//! | `IJ` before small letters | `ij` | Dutch |
//! | `Σ` | `σ`, or `ς` at the end of a word | Greek |
//! | `Ο` | `ο`, `ό` | Greek, whose words in capitals have no accent |

use std::ops::ControlFlow::{self, Continue};

/// Each `ss` doubles the spellings to try.
const MAX_SHARP_S: usize = 5;

/// The vowels of Greek, without and with their accent.
const GREEK_VOWELS: [(char, char); 9] = [
    ('α', 'ά'),
    ('ε', 'έ'),
    ('η', 'ή'),
    ('ι', 'ί'),
    ('ο', 'ό'),
    ('υ', 'ύ'),
    ('ω', 'ώ'),
    ('ϊ', 'ΐ'),
    ('ϋ', 'ΰ'),
];

/// The accent is on one of the last three syllables, which have at most this many vowels.
const GREEK_ACCENT_REACH: usize = 7;

/// How a word uses capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `paris`, `1st`
    Lower,
    /// `Paris`, `A`
    Title,
    /// `PARIS`, `B2B`
    Upper,
    /// `iPod`, `McDonald`
    Mixed,
}

/// The case rules of a language. The default has only those that no language contradicts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Casing {
    /// `I` pairs with `ı` and `İ` with `i`.
    pub turkic: bool,
    /// `SS` may stand for `ß`.
    pub sharp_s: bool,
    /// The language is not known, so Turkish and Dutch spellings are tried beside the usual ones.
    /// A dictionary of another language has no word that they could find.
    pub is_any_language: bool,
}

impl Casing {
    /// For a dictionary that does not name its language.
    pub const ANY_LANGUAGE: Self = Self {
        turkic: false,
        sharp_s: true,
        is_any_language: true,
    };

    #[inline]
    pub fn lower(self, letter: char) -> char {
        match letter {
            'I' if self.turkic => 'ı',
            '\0'..='\u{7F}' => letter.to_ascii_lowercase(),
            // The small letters of the commonest alphabets skip the search of Unicode's tables.
            'ß'..='ÿ' | 'а'..='џ' | 'ά'..='ώ' => letter,
            _ => letter.to_lowercase().next().unwrap_or(letter),
        }
    }

    /// A letter whose capital is several letters, such as `ß`, stays as it is.
    #[inline]
    pub fn upper(self, letter: char) -> char {
        match letter {
            'i' if self.turkic => 'İ',
            '\0'..='\u{7F}' => letter.to_ascii_uppercase(),
            _ => {
                let mut capital = letter.to_uppercase();
                match (capital.next(), capital.next()) {
                    (Some(capital), None) => capital,
                    _ => letter,
                }
            }
        }
    }

    #[inline]
    pub fn is_capital(self, letter: char) -> bool {
        self.lower(letter) != letter
    }

    #[inline]
    pub fn shape(self, word: &str) -> Shape {
        let mut letters = word.chars();
        let starts_with_capital = letters.next().is_some_and(|first| self.is_capital(first));
        if !letters.any(|letter| self.is_capital(letter)) {
            return if starts_with_capital {
                Shape::Title
            } else {
                Shape::Lower
            };
        }
        let is_small = |letter| !self.is_capital(letter) && self.upper(letter) != letter;
        if word.chars().any(is_small) {
            Shape::Mixed
        } else {
            Shape::Upper
        }
    }

    /// Appends `word` in small letters. It goes on from any letters that `out` ends in.
    pub fn push_lower(self, word: &str, out: &mut String) {
        let mut letters = word.chars();
        while let Some(letter) = letters.next() {
            // Unicode's Final_Sigma, told by the two neighbours alone.
            let is_final_sigma = letter == 'Σ'
                && out.ends_with(char::is_alphabetic)
                && !letters.as_str().starts_with(char::is_alphabetic);
            out.push(if is_final_sigma {
                'ς'
            } else {
                self.lower(letter)
            });
        }
    }

    /// Appends `word` in capitals.
    pub fn push_upper(self, word: &str, out: &mut String) {
        for letter in word.chars() {
            match letter {
                'ß' => out.push_str("SS"),
                _ => out.push(self.upper(letter)),
            }
        }
    }

    /// Appends `word` with a capital first and small letters after it.
    pub fn push_title(self, word: &str, out: &mut String) {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            let is_capital = self.is_capital(first);
            out.push(if is_capital { first } else { self.upper(first) });
        }
        self.push_lower(letters.as_str(), out);
    }

    /// Appends `word` with its first letter made a capital or a small one.
    pub fn push_with_initial(self, word: &str, capital: bool, out: &mut String) {
        let mut letters = word.chars();
        let change = if capital { Self::upper } else { Self::lower };
        if let Some(first) = letters.next() {
            out.push(change(self, first));
        }
        out.push_str(letters.as_str());
    }

    /// Calls `each` with `text`, whose first word has `shape`, and with the spellings that it may
    /// stand for. A capital may be the sentence's or a heading's, so `Paris` stands for `paris`
    /// too, and `PARIS` for both.
    #[inline]
    pub fn each_case(
        self,
        text: &str,
        shape: Shape,
        mut each: impl FnMut(&str) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        each(text)?;
        if shape == Shape::Lower {
            return Continue(());
        }
        self.each_lowered(text, shape, &mut each)?;
        if !self.is_any_language {
            return Continue(());
        }
        if text.contains('I') {
            let turkic = Self {
                turkic: true,
                ..Self::default()
            };
            turkic.each_lowered(text, shape, &mut each)?;
        }
        // Dutch takes `ij` for one letter: `IJs` is `ijs`, and `IJSSEL` is `IJssel`.
        match text.strip_prefix("IJ") {
            Some(rest) if shape == Shape::Upper => {
                let mut title = String::from("IJ");
                self.push_lower(rest, &mut title);
                each(&title)
            }
            Some(rest) => each(&format!("ij{rest}")),
            None => Continue(()),
        }
    }

    fn each_lowered(
        self,
        text: &str,
        shape: Shape,
        each: &mut impl FnMut(&str) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // One that stays empty does not apply to this shape.
        let [mut title, mut lowered, mut small] = [const { String::new() }; 3];
        if shape == Shape::Upper {
            self.push_title(text, &mut title);
        } else {
            self.push_with_initial(text, false, &mut lowered);
        }
        // Each word of a phrase may have a capital: `A Través De`.
        let is_phrase = || {
            let mut words = text.split([' ', '-']);
            words.all(|word| self.shape(word) != Shape::Mixed)
        };
        if shape != Shape::Mixed || is_phrase() {
            self.push_lower(text, &mut small);
        }
        let mut last = text;
        for case in [&title, &lowered, &small] {
            if !case.is_empty() && case != last {
                each(case)?;
                last = case;
            }
        }
        if shape == Shape::Upper {
            for spelling in &self.rarer_spellings(text) {
                each(spelling)?;
            }
        }
        Continue(())
    }

    /// What a word in `capitals` may stand for besides its plain small letters: first in small
    /// letters, and then with one capital.
    pub fn rarer_spellings(self, capitals: &str) -> Vec<String> {
        let may_have_sharp_s = self.sharp_s && capitals.contains("SS");
        if !may_have_sharp_s && !capitals.contains(is_greek) {
            return Vec::new();
        }
        let mut lower = String::new();
        self.push_lower(capitals, &mut lower);
        let mut spellings = if may_have_sharp_s {
            with_sharp_s(&lower)
        } else {
            with_greek_accent(&lower)
        };
        // An abbreviation keeps the sigma that it had inside the word.
        if lower.contains('ς') {
            spellings.push(lower.replace('ς', "σ"));
        }
        for index in 0..spellings.len() {
            let mut title = String::new();
            self.push_with_initial(&spellings[index], true, &mut title);
            spellings.push(title);
        }
        spellings
    }

    /// The letters that the start of `text` may stand for among capitals, each with the bytes of
    /// `text` that it takes. Some may be equal.
    pub fn letters_for(self, text: &str) -> impl Iterator<Item = (char, usize)> + use<> {
        let first = text.chars().next();
        let lower = first.map(|first| self.lower(first));
        let others = match first {
            Some('I') if self.is_any_language => [Some('ı'), None],
            Some('Σ') => [Some('ς'), None],
            Some('Ϊ') => [Some('ΐ'), Some('ι')],
            Some('Ϋ') => [Some('ΰ'), Some('υ')],
            Some('Α'..='Ω') => [lower.and_then(accented), None],
            _ => [None; 2],
        };
        let len = first.map_or(0, char::len_utf8);
        let sharp_s = (self.sharp_s && text.starts_with("SS")).then_some(('ß', 2));
        let letters = [first, lower].into_iter().chain(others).flatten();
        letters.map(move |letter| (letter, len)).chain(sharp_s)
    }
}

pub fn is_greek(letter: char) -> bool {
    matches!(letter, 'Ά'..='ώ')
}

fn accented(vowel: char) -> Option<char> {
    let pair = GREEK_VOWELS.iter().find(|(plain, _)| *plain == vowel);
    pair.map(|&(_, accented)| accented)
}

/// `word` with `ß` for one or more of its `ss`.
fn with_sharp_s(word: &str) -> Vec<String> {
    let pieces: Vec<_> = word.splitn(MAX_SHARP_S + 1, "ss").collect();
    // Bit `n` of a subset says that the `n`th `ss` becomes `ß`.
    let spell = |subset: u32| {
        let mut text = pieces[0].to_owned();
        for (n, piece) in pieces[1..].iter().enumerate() {
            let is_sharp = subset >> n & 1 == 1;
            text.extend([if is_sharp { "ß" } else { "ss" }, piece]);
        }
        text
    };
    let subsets = 1 << (pieces.len() - 1);
    (1..subsets).rev().map(spell).collect()
}

/// `word` with an accent on each vowel that could have one, unless it has its accent.
fn with_greek_accent(word: &str) -> Vec<String> {
    if GREEK_VOWELS.iter().any(|&(_, vowel)| word.contains(vowel)) {
        return Vec::new();
    }
    let spell = |(at, vowel): (usize, char)| {
        let accented = accented(vowel)?;
        let rest = &word[at + vowel.len_utf8()..];
        // Two dots part two vowels only where no accent does: `ΜΑΪΟΣ` is `Μάιος`.
        let rest = match (rest.strip_prefix('ϊ'), rest.strip_prefix('ϋ')) {
            (Some(rest), _) => format!("ι{rest}"),
            (_, Some(rest)) => format!("υ{rest}"),
            _ => rest.to_owned(),
        };
        Some(format!("{}{accented}{rest}", &word[..at]))
    };
    let from_the_end = word.char_indices().rev().filter_map(spell);
    from_the_end.take(GREEK_ACCENT_REACH).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes() {
        use Shape::*;
        let words = [
            "", "1st", "élan", "A", "Émile", "ЁЖ", "B2B", "STRAßE", "iPod", "McDonald",
        ];
        let want = [
            Lower, Lower, Lower, Title, Title, Upper, Upper, Upper, Mixed, Mixed,
        ];
        assert_eq!(words.map(|word| Casing::default().shape(word)), want);
    }

    #[test]
    fn the_short_cuts_agree_with_unicode() {
        for letter in '\0'..'\u{600}' {
            assert_eq!(
                Some(Casing::default().lower(letter)),
                letter.to_lowercase().next()
            );
        }
    }

    #[test]
    fn turkic_i_keeps_its_dot() {
        let mut out = String::new();
        let turkic = Casing {
            turkic: true,
            ..Casing::default()
        };
        turkic.push_title("iSPARTALI", &mut out);
        assert_eq!(out, "İspartalı");
    }
}
