//! The smallest pieces of a text: those that no cut goes through.

use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Space,
    /// Latin letters and digits.
    Latin,
    Other,
}

const JOINER: char = '\u{200D}';

/// The kind and the end of the unit at byte `at`: a character with its combining marks, a run of
/// spaces or, if `whole_runs`, a run of Latin letters and digits.
#[inline(always)]
pub fn unit_at(text: &str, at: usize, whole_runs: bool) -> (Kind, usize) {
    // Nearly all of Chinese, and ASCII's punctuation: no mark can follow.
    let is_plain = |next: Option<&u8>| next.is_none_or(|next| matches!(next, ..0x80 | 0xE4..=0xE9));
    let bytes = text.as_bytes();
    match bytes[at] {
        0xE4..=0xE9 if is_plain(bytes.get(at + 3)) => (Kind::Other, at + 3),
        first if first.is_ascii_punctuation() && is_plain(bytes.get(at + 1)) => {
            (Kind::Other, at + 1)
        }
        _ => any_unit_at(text, at, whole_runs),
    }
}

fn any_unit_at(text: &str, at: usize, whole_runs: bool) -> (Kind, usize) {
    let mut chars = text[at..].chars();
    let mut last = chars.next().unwrap_or_default();
    let (kind, mut end) = (kind_of(last), at + last.len_utf8());
    for next in chars {
        let goes_on = match kind {
            Kind::Space => kind_of(next) == kind,
            Kind::Latin => (whole_runs && kind_of(next) == kind) || is_mark(next),
            Kind::Other => is_mark(next) || (last == JOINER && is_pictograph(next)),
        };
        if !goes_on {
            break;
        }
        (last, end) = (next, end + next.len_utf8());
    }
    (kind, end)
}

#[inline(always)]
fn kind_of(c: char) -> Kind {
    match c {
        '0'..='9' | 'A'..='Z' | 'a'..='z' => Kind::Latin,
        '×' | '÷' => Kind::Other,
        'À'..='ɏ' | 'Ḁ'..='ỿ' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => Kind::Latin,
        _ if c.is_whitespace() => Kind::Space,
        _ => Kind::Other,
    }
}

/// Whether `c` belongs to the character before it.
#[inline(always)]
fn is_mark(c: char) -> bool {
    match c {
        ..'\u{300}' | '\u{3400}'..='\u{9FFF}' => false,
        // The emoji's skin tones, and the vowels of Thai and Lao that cannot start a syllable.
        JOINER | '\u{1F3FB}'..='\u{1F3FF}' | 'ะ' | 'า' | 'ำ' | 'ະ' | 'າ' | 'ຳ' => true,
        _ => is_combining_mark(c),
    }
}

fn is_pictograph(c: char) -> bool {
    matches!(c, '\u{2190}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}')
}
