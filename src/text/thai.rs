//! The clusters of Thai and Lao: letters that are always of one syllable, and so of one word.
//!
//! A vowel may be written before, above, below or after its consonant, or in several of those
//! places. Unicode's grapheme clusters keep only those above and below with it.

/// The mark that silences a consonant, in Thai and in Lao.
const SILENCERS: [char; 2] = ['\u{E4C}', '\u{ECC}'];

/// Whether `c` is one of the marks of Thai that stand above or below a letter.
#[inline(always)]
pub fn is_mark(c: char) -> bool {
    matches!(c, '\u{E31}' | '\u{E34}'..='\u{E3A}' | '\u{E47}'..='\u{E4E}')
}

/// Whether the grapheme cluster that starts `rest` is of the same cluster as `before`.
#[inline(always)]
pub fn joins(before: &str, rest: &str) -> bool {
    // The characters from U+0E00 to U+0EFF start so.
    let is_thai_or_lao = |text: &str| matches!(text.as_bytes(), [0xE0, 0xB8..=0xBB, ..]);
    is_thai_or_lao(rest) && is_thai_or_lao(before) && letters_join(before, rest)
}

#[inline]
fn letters_join(before: &str, rest: &str) -> bool {
    // Two of `เ` are often typed for `แ`.
    if rest.starts_with(is_following_vowel) || before.ends_with(is_leading_vowel) {
        return true;
    }
    let Some(after) = rest.strip_prefix(is_consonant) else {
        return false;
    };
    // A silent consonant ends the syllable before it: `เฮาส์`, `สิทธิ์`.
    if after
        .trim_start_matches(['\u{E34}', '\u{E38}'])
        .starts_with(SILENCERS)
    {
        return true;
    }
    let is_tone = |c| matches!(c, '\u{E48}'..='\u{E4B}' | '\u{EC8}'..='\u{ECB}');
    let mut backwards = before.trim_end_matches(is_tone).chars().rev();
    match backwards.next() {
        // These vowels are written only where a consonant follows: `วัน`, `มือ`.
        Some('\u{E31}' | '\u{E37}' | '\u{EB1}' | '\u{EBB}') => true,
        // So is the sign of a short vowel, except in the word `ก็`.
        Some('\u{E47}') => !before.starts_with('ก'),
        // `เ–ีย` is one vowel: `เสีย`.
        Some('\u{E35}') => rest.starts_with('ย') && backwards.nth(1) == Some('เ'),
        _ => false,
    }
}

fn is_consonant(c: char) -> bool {
    matches!(c, 'ก'..='ฮ' | 'ກ'..='ຮ')
}

fn is_leading_vowel(c: char) -> bool {
    matches!(c, 'เ'..='ไ' | 'ເ'..='ໄ')
}

fn is_following_vowel(c: char) -> bool {
    matches!(c, 'ะ' | 'า' | 'ๅ' | 'ະ' | 'າ' | 'ຽ')
}
