//! Letter case, one character for one, as spelling dictionaries understand it.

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

/// The case mappings of a language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Casing {
    /// `I` pairs with `ı` and `İ` with `i`.
    pub turkic: bool,
}

impl Casing {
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

    /// Appends `word` in small letters.
    pub fn push_lower(self, word: &str, out: &mut String) {
        out.extend(word.chars().map(|letter| self.lower(letter)));
    }

    /// Appends `word` with a capital first and small letters after it.
    pub fn push_title(self, word: &str, out: &mut String) {
        let mut letters = word.chars();
        let first = letters.next();
        out.extend(first.map(|first| {
            if self.is_capital(first) {
                first
            } else {
                self.upper(first)
            }
        }));
        self.push_lower(letters.as_str(), out);
    }

    /// Appends `word` with its first letter made a capital or a small one.
    pub fn push_with_initial(self, word: &str, capital: bool, out: &mut String) {
        let mut letters = word.chars();
        let change = if capital { Self::upper } else { Self::lower };
        out.extend(letters.next().map(|first| change(self, first)));
        out.push_str(letters.as_str());
    }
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
        Casing { turkic: true }.push_title("iSPARTALI", &mut out);
        assert_eq!(out, "İspartalı");
    }
}
