//! Three functions of `unicode-normalization`, for a module that has to be downloaded.
//!
//! That crate has perfect hash tables, which no compressor can shrink. The same data in order take
//! a quarter as much, for a binary search at each call. The build script writes them.

use std::sync::LazyLock;

include!(concat!(env!("OUT_DIR"), "/unicode.rs"));

// A syllable of Hangul is a leading consonant, a vowel, and perhaps a trailing consonant.
const FIRST_SYLLABLE: u32 = 0xAC00;
const FIRST_LEADING: u32 = 0x1100;
const FIRST_VOWEL: u32 = 0x1161;
/// This one stands for none.
const FIRST_TRAILING: u32 = 0x11A7;
const VOWELS: u32 = 21;
const TRAILINGS: u32 = 28;

pub fn is_combining_mark(c: char) -> bool {
    // Runs of marks start at the even edges, and end before the odd ones.
    MARK_EDGES.partition_point(|&edge| edge <= c) % 2 == 1
}

pub fn decompose_canonical(c: char, mut emit: impl FnMut(char)) {
    static STARTS: LazyLock<Vec<usize>> = LazyLock::new(|| {
        let after =
            |start: &mut usize, &count| Some(std::mem::replace(start, *start + usize::from(count)));
        PART_COUNTS.iter().scan(0, after).collect()
    });
    if let '가'..='힣' = c {
        let number = u32::from(c) - FIRST_SYLLABLE;
        let jamo = [
            FIRST_LEADING + number / TRAILINGS / VOWELS,
            FIRST_VOWEL + number / TRAILINGS % VOWELS,
            FIRST_TRAILING + number % TRAILINGS,
        ];
        let jamo = jamo.into_iter().filter(|&code| code != FIRST_TRAILING);
        jamo.filter_map(char::from_u32).for_each(emit);
    } else if !c.is_ascii()
        && let Ok(index) = DECOMPOSED.binary_search(&c)
    {
        let parts = &PARTS[STARTS[index]..][..PART_COUNTS[index].into()];
        parts.iter().copied().for_each(emit);
    } else {
        emit(c);
    }
}

pub fn compose(first: char, second: char) -> Option<char> {
    let [a, b] = [first, second].map(u32::from);
    match (first, second) {
        ('\u{1100}'..='\u{1112}', '\u{1161}'..='\u{1175}') => {
            let pair = (a - FIRST_LEADING) * VOWELS + b - FIRST_VOWEL;
            char::from_u32(FIRST_SYLLABLE + pair * TRAILINGS)
        }
        ('가'..='힣', '\u{11A8}'..='\u{11C2}')
            if (a - FIRST_SYLLABLE).is_multiple_of(TRAILINGS) =>
        {
            char::from_u32(a + b - FIRST_TRAILING)
        }
        _ => Some(COMPOSED[PAIRS_BACKWARDS.binary_search(&[second, first]).ok()?]),
    }
}

#[cfg(test)]
mod tests {
    use unicode_normalization::char as original;

    use super::*;

    #[test]
    fn they_answer_as_the_crate_does() {
        let mut seconds = Vec::from_iter(PAIRS_BACKWARDS.iter().map(|pair| pair[0]));
        seconds.dedup();
        seconds.extend('\u{1160}'..='\u{11C3}');
        for c in '\0'..=char::MAX {
            assert_eq!(is_combining_mark(c), original::is_combining_mark(c));
            let [mut ours, mut theirs] = [Vec::new(), Vec::new()];
            decompose_canonical(c, |part| ours.push(part));
            original::decompose_canonical(c, |part| theirs.push(part));
            assert_eq!(ours, theirs, "{c:?}");
            for &second in seconds.iter().filter(|_| c < '\u{17000}') {
                assert_eq!(compose(c, second), original::compose(c, second));
            }
        }
    }
}
