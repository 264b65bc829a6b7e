//! What the error model knows of single letters.

use std::sync::LazyLock;

use crate::text::decompose_canonical;

/// Latin, Greek and Cyrillic end here, but for the accented letters of Vietnamese and old Greek.
const TABLE_END: char = '\u{500}';

/// The letters that edits count in `letter`: the jamo of a syllable of Hangul, the two of Dutch
/// `ĳ`, and otherwise itself.
#[inline]
pub fn parts(letter: char) -> impl DoubleEndedIterator<Item = char> {
    // Unicode's table of such pairs is large, and this is the only one that is wanted.
    let (mut parts, mut count) = match letter {
        'Ĳ' => (['I', 'J', letter], 2),
        'ĳ' => (['i', 'j', letter], 2),
        _ => ([letter; 3], 1),
    };
    if matches!(letter, '가'..='힣') {
        count = 0;
        decompose_canonical(letter, |part| {
            parts[count] = part;
            count += 1;
        });
    }
    parts.into_iter().take(count)
}

/// How many letters the error model counts in `text`.
pub fn count(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.chars().flat_map(parts).count()
    }
}

/// A small letter as the table of sounds has it: without its accents, unless they make it another
/// consonant.
#[inline]
pub fn heard(letter: char) -> char {
    match letter {
        'ç' | 'ñ' | 'ż' | 'ß' => letter,
        _ => base(letter),
    }
}

/// A small letter without its accents.
#[inline]
pub fn base(letter: char) -> char {
    static BASES: LazyLock<Vec<char>> = LazyLock::new(|| ('\0'..TABLE_END).map(strip).collect());
    match letter {
        '\0'..='\u{7F}' => letter.to_ascii_lowercase(),
        '\u{80}'..TABLE_END => BASES[letter as usize],
        '\u{1E00}'..='\u{1FFF}' => strip(letter),
        '’' => '\'',
        _ => letter,
    }
}

fn strip(letter: char) -> char {
    let mut first = None;
    decompose_canonical(letter.to_lowercase().next().unwrap_or(letter), |part| {
        first.get_or_insert(part);
    });
    match first.unwrap_or(letter) {
        'ł' => 'l',
        'ø' | 'œ' => 'o',
        'æ' => 'a',
        'đ' | 'ð' => 'd',
        'ı' => 'i',
        'ß' => 's',
        'ς' => 'σ',
        other => other,
    }
}

/// Of a [`base`] letter, as is the test below.
#[cfg_attr(not(small_code), inline(always))]
pub fn is_vowel(base: char) -> bool {
    matches!(base, 'a' | 'e' | 'i' | 'o' | 'u' | 'y')
        || matches!(
            base,
            'а' | 'е' | 'и' | 'о' | 'у' | 'ы' | 'э' | 'ю' | 'я' | 'і' | 'є'
        )
        || matches!(base, 'α' | 'ε' | 'η' | 'ι' | 'ο' | 'υ' | 'ω' | 'ᅡ'..='ᅵ')
}

/// Whether it is written and never heard.
#[inline]
pub const fn is_sign(base: char) -> bool {
    matches!(base, '\'' | '-' | ' ' | 'ь' | 'ъ')
}
