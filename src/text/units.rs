//! The smallest pieces of a text: those that no cut goes through.

use unicode_segmentation::UnicodeSegmentation;

use super::thai;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnitKind {
    Space,
    /// Latin letters and digits.
    Latin,
    Other,
}

/// Finds units: a grapheme cluster, a cluster of Thai or Lao, a number with its separators, a run
/// of spaces or, if `whole_runs`, a run of Latin letters and numbers.
pub struct Units {
    whole_runs: bool,
    /// Whether any had more than ASCII, common Han characters and their punctuation. Those are
    /// composed as they are, and each unknown one is a word of its own.
    pub met_unusual: bool,
}

impl Units {
    pub fn new(whole_runs: bool) -> Self {
        Self {
            whole_runs,
            met_unusual: false,
        }
    }

    /// The kind of the unit at byte `at`, and the byte at which it ends.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn at(&mut self, text: &str, at: usize) -> (UnitKind, usize) {
        let bytes = text.as_bytes();
        let run_end =
            |is_in: fn(&u8) -> bool| at + bytes[at..].iter().take_while(|b| is_in(b)).count();
        let (kind, end) = match bytes[at] {
            // These start the common Han characters, U+4000 to U+9FFF, each of three bytes.
            0xE4..=0xE9 => (UnitKind::Other, at + 3),
            b' ' => (UnitKind::Space, run_end(|&byte| byte == b' ')),
            first if first.is_ascii_alphanumeric() => {
                let end = if self.whole_runs {
                    run_end(u8::is_ascii_alphanumeric)
                } else {
                    at + 1
                };
                if bytes[end - 1].is_ascii_digit() && number_goes_on(&text[end..]).is_some() {
                    return self.general_at(text, at);
                }
                (UnitKind::Latin, end)
            }
            b'!'..=b'~' => (UnitKind::Other, at + 1),
            _ => return self.general_at(text, at),
        };
        // What follows is nearly always ASCII or a common Han character, which extends no unit.
        match bytes.get(end) {
            None | Some(b' '..0x80 | 0xE4..=0xE9) => (kind, end),
            _ => self.general_at(text, at),
        }
    }

    /// As [`at`](Self::at), without the short cuts by the first byte.
    fn general_at(&mut self, text: &str, at: usize) -> (UnitKind, usize) {
        let rest = &text[at..];
        let mut chars = rest.chars();
        let first = chars.next().unwrap_or_default();
        if is_unit_alone(first) && chars.next().is_none_or(is_plain_base) {
            self.met_unusual |= !is_usual(first);
            return (UnitKind::Other, at + first.len_utf8());
        }
        let kind = kind_of(first);
        let len = match kind {
            UnitKind::Space => rest.len() - rest.trim_start().len(),
            _ => self.unit_len(rest),
        };
        self.met_unusual = self.met_unusual || !rest[..len].chars().all(is_usual);
        (kind, at + len)
    }

    /// The bytes of the unit that starts `text`, which is no space.
    #[inline]
    fn unit_len(&self, text: &str) -> usize {
        let is_latin = |c| kind_of(c) == UnitKind::Latin;
        let is_run = self.whole_runs && text.starts_with(is_latin);
        let mut start = 0;
        loop {
            let end = start + grapheme_len(&text[start..]);
            let (unit, rest) = text.split_at(end);
            start = if thai::joins(unit, rest) || is_run && rest.starts_with(is_latin) {
                end
            } else if unit.ends_with(is_digit)
                && let Some(separator) = number_goes_on(rest)
            {
                end + separator
            } else {
                return end;
            };
        }
    }
}

/// If `rest`, which follows a digit, has more of that number: the bytes before its next digit.
#[cfg_attr(not(small_code), inline(always))]
fn number_goes_on(rest: &str) -> Option<usize> {
    // The full-width comma is missing, since Chinese lists numbers with it.
    const SEPARATORS: [char; 7] = ['.', ',', ':', '．', '：', '٫', '٬'];
    let digits = rest.strip_prefix(SEPARATORS).unwrap_or(rest);
    digits
        .starts_with(is_digit)
        .then_some(rest.len() - digits.len())
}

/// The digits of every script, but no fraction, power or numeral that is a word.
#[inline(always)]
fn is_digit(c: char) -> bool {
    match c {
        '0'..='9' | '０'..='９' => true,
        '๐'..='๙' | '໐'..='໙' => true,
        // The search of Unicode's tables is spared the letters of Thai and Lao.
        '\u{660}'..'\u{E00}' | '\u{F00}'..'\u{2000}' => c.is_numeric(),
        _ => false,
    }
}

/// The bytes of the grapheme cluster that starts `text`.
#[inline(always)]
fn grapheme_len(text: &str) -> usize {
    let mut chars = text.chars();
    if chars.next().is_some_and(is_plain_base) {
        let rest = chars.as_str().trim_start_matches(thai::is_mark);
        if rest.chars().next().is_none_or(is_plain_base) {
            return text.len() - rest.len();
        }
    }
    any_grapheme_len(text)
}

#[inline(never)]
fn any_grapheme_len(text: &str) -> usize {
    text.graphemes(true).next().map_or(0, str::len)
}

/// Kana, common Han characters and their punctuation, which only a mark goes on.
#[inline(always)]
fn is_unit_alone(c: char) -> bool {
    matches!(c, '\u{4000}'..='\u{9FFF}' | '、'..='】' | 'ぁ'..='ゖ' | 'ァ'..='ー' | '，')
}

/// Common characters of which no two are one grapheme cluster, so that Unicode's tables need not be
/// searched.
#[inline(always)]
fn is_plain_base(c: char) -> bool {
    matches!(
        c,
        ' '..='~'
            | '\u{4000}'..='\u{9FFF}'
            | '、'..='】'
            | 'ぁ'..='ゖ'
            | 'ァ'..='ー'
            | '！'..='～'
            | 'À'..='ʯ'
            | 'Α'..='ҁ'
            | 'ก'..='ะ'
            | 'า'
            | 'เ'..='ๆ'
            | '‐'..='‧'
            | '가'..='힣'
    )
}

/// The characters that do not set [`Units::met_unusual`].
#[inline(always)]
fn is_usual(c: char) -> bool {
    matches!(
        c,
        ..'\u{80}'
            | '\u{A0}'
            | '\u{4000}'..='\u{9FFF}'
            | '‐'..='‧'
            | '、'
            | '。'
            | '〈'..='】'
            | '！'..='／'
            | '：'..='＠'
    )
}

#[cfg_attr(not(small_code), inline(always))]
pub fn kind_of(c: char) -> UnitKind {
    match c {
        '0'..='9' | 'A'..='Z' | 'a'..='z' => UnitKind::Latin,
        '×' | '÷' => UnitKind::Other,
        'À'..='ɏ' | 'Ḁ'..='ỿ' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => {
            UnitKind::Latin
        }
        _ if c.is_whitespace() => UnitKind::Space,
        _ => UnitKind::Other,
    }
}
