//! Which letters are heard alike, and which are not heard, as far as a search needs to know.

use super::model::letters::{is_sign, is_vowel};

/// The letters for which someone who hears them may write `typed`, besides itself.
pub fn heard_as(typed: char) -> &'static str {
    match typed {
        'b' => "pv",
        'c' => "kqstxz",
        'd' => "tgj",
        'f' => "vpg",
        'g' => "jkdx",
        'h' => "j",
        'j' => "gds",
        'k' => "cqgx",
        'm' => "n",
        'n' => "m",
        'p' => "bf",
        'q' => "kc",
        's' => "czxt",
        't' => "d",
        'v' => "fbw",
        'w' => "v",
        'x' => "ckgs",
        'y' => "jl",
        'z' => "scx",
        'б' => "п",
        'п' => "б",
        'в' => "фг",
        'ф' => "в",
        'г' | 'х' => "кг",
        'к' => "г",
        'д' => "т",
        'т' => "дц",
        'ж' => "ш",
        'ш' => "жчщ",
        'щ' => "счшжз",
        'з' => "с",
        'с' => "зц",
        'ц' => "тсд",
        _ => "",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Silence {
    Often,
    Sometimes,
    Never,
}

/// The consonants that are often silent somewhere, but for `h` and `w`.
pub const OFTEN_SILENT: [char; 4] = ['c', 'g', 'k', 'z'];

/// Whether `letter` may go unheard after `before`, which is `\0` at the start of a word.
#[inline(always)]
pub fn silence(before: char, letter: char) -> Silence {
    // A search asks this at every step, where the branches of the rule would be mispredicted.
    static ASCII: [[Silence; 128]; 128] = {
        let mut table = [[Silence::Never; 128]; 128];
        let mut at = 0;
        while at < 128 * 128 {
            table[at / 128][at % 128] = rule((at / 128) as u8 as char, (at % 128) as u8 as char);
            at += 1;
        }
        table
    };
    let known = ASCII
        .get(before as usize)
        .and_then(|row| row.get(letter as usize));
    known.copied().unwrap_or_else(|| rule(before, letter))
}

const fn rule(before: char, letter: char) -> Silence {
    match (before, letter) {
        (_, 'h') | ('\0', 'k' | 'w') | ('s' | 'x', 'c') | ('c' | 's' | 'r', 'z') => Silence::Often,
        ('\0', 'p' | 'g') => Silence::Sometimes,
        ('\0', _) => Silence::Never,
        (_, 'e') => Silence::Often,
        (_, 'g') if is_vowel(before) => Silence::Often,
        _ if is_sign(letter) => Silence::Often,
        ('m', 'b' | 'n' | 'p') | ('n' | 'l', 'd' | 'g' | 't') => Silence::Sometimes,
        ('s' | 'f' | 'c' | 'p', 't' | 'w') | (_, 'в' | 'д' | 'л' | 'т') => Silence::Sometimes,
        (_, 'b' | 'c' | 'd' | 'l' | 'p' | 'r' | 's' | 't') if is_vowel(before) => {
            Silence::Sometimes
        }
        _ if is_vowel(letter) => Silence::Sometimes,
        _ => Silence::Never,
    }
}
