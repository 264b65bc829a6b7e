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

/// Finds units: a character with its combining marks, a run of spaces or, if `whole_runs`, a run
/// of Latin letters and digits.
pub struct Units {
    whole_runs: bool,
    /// Whether any had more than ASCII, common Han characters and their punctuation. Those are
    /// composed as they are, and each unknown one is a word of its own.
    pub met_others: bool,
}

impl Units {
    pub fn new(whole_runs: bool) -> Self {
        let met_others = false;
        Self {
            whole_runs,
            met_others,
        }
    }

    /// The kind and the end of the unit at byte `at`.
    #[inline(always)]
    pub fn at(&mut self, text: &str, at: usize) -> (Kind, usize) {
        let bytes = text.as_bytes();
        let run_end =
            |is_in: fn(&u8) -> bool| at + bytes[at..].iter().take_while(|b| is_in(b)).count();
        let (kind, end) = match bytes[at] {
            0xE4..=0xE9 => (Kind::Other, at + 3),
            b' ' => (Kind::Space, run_end(|&byte| byte == b' ')),
            first if first.is_ascii_alphanumeric() => match self.whole_runs {
                true => (Kind::Latin, run_end(u8::is_ascii_alphanumeric)),
                false => (Kind::Latin, at + 1),
            },
            b'!'..=b'~' => (Kind::Other, at + 1),
            _ => return self.any_at(text, at),
        };
        // What follows is nearly always ASCII or a common Han character, which goes on no such unit.
        match bytes.get(end) {
            None | Some(b' '..0x80 | 0xE4..=0xE9) => (kind, end),
            _ => self.any_at(text, at),
        }
    }

    fn any_at(&mut self, text: &str, at: usize) -> (Kind, usize) {
        let mut chars = text[at..].chars();
        let mut last = chars.next().unwrap_or_default();
        let (kind, mut end) = (kind_of(last), at + last.len_utf8());
        self.met_others |= !is_usual(last);
        for next in chars {
            let goes_on = match kind {
                Kind::Space => kind_of(next) == kind,
                Kind::Latin => (self.whole_runs && kind_of(next) == kind) || is_mark(next),
                Kind::Other => is_mark(next) || (last == JOINER && is_pictograph(next)),
            };
            if !goes_on {
                break;
            }
            self.met_others |= !is_usual(next);
            (last, end) = (next, end + next.len_utf8());
        }
        (kind, end)
    }
}

#[inline(always)]
fn is_usual(c: char) -> bool {
    matches!(c, ..'\u{80}' | '\u{A0}' | '\u{4000}'..='\u{9FFF}' | '‐'..='‧' | '、' | '。' | '〈'..='】' | '！'..='／' | '：'..='＠')
}

#[inline(always)]
pub fn kind_of(c: char) -> Kind {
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
        _ if c < '\u{300}' || is_usual(c) => false,
        // The emoji's skin tones, and the vowels of Thai and Lao that cannot start a syllable.
        JOINER | '\u{1F3FB}'..='\u{1F3FF}' | 'ะ' | 'า' | 'ำ' | 'ະ' | 'າ' | 'ຳ' => true,
        _ => is_combining_mark(c),
    }
}

fn is_pictograph(c: char) -> bool {
    matches!(c, '\u{2190}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}')
}
