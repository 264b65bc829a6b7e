//! Letters as the automaton tells them apart: without case and accents, and hashed to six bits.
//!
//! No two letters of the Latin, the Greek or the Cyrillic alphabet share a slot. Where letters do,
//! a search finds a few words too many.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use crate::spell::model::letters::{base, is_sign, is_vowel};

pub type Slot = u8;
pub const SLOTS: usize = 64;

/// The slots of `a` to `z` are their low bits, from 1 to 26.
const LETTERS: u64 = (1 << 27) - 2;
pub const SIGN: Slot = 27;
/// Any other character of ASCII.
const SYMBOL: Slot = 28;

#[cfg_attr(not(small_code), inline(always))]
pub fn slot_of(letter: char) -> Slot {
    static ASCII: [Slot; 128] = {
        let mut table = [SYMBOL; 128];
        let mut byte = 0_u8;
        while byte < 128 {
            if byte.is_ascii_alphabetic() {
                table[byte as usize] = byte % 32;
            } else if is_sign(byte as char) {
                table[byte as usize] = SIGN;
            }
            byte += 1;
        }
        table
    };
    if let Some(&slot) = ASCII.get(letter as usize) {
        return slot;
    }
    match base(letter) {
        base if base.is_ascii() => ASCII[base as usize],
        base if is_sign(base) => SIGN,
        // Hangul's final consonants would fall on its vowels, so they are moved past those.
        base @ 'ᆨ'..='ᇂ' => ((base as usize + 14) % SLOTS) as Slot,
        base => (base as usize % SLOTS) as Slot,
    }
}

/// The slots of the 64 characters whose code points have `high` above their low six bits, if they
/// take two bytes and each is one letter.
#[inline]
pub fn two_byte_slots(high: u32) -> Option<&'static [Slot; 64]> {
    /// The block of `ĳ`, which is two.
    const LIGATURES: u32 = 'ĳ' as u32 >> 6;
    static BLOCKS: [OnceLock<[Slot; 64]>; 32] = [const { OnceLock::new() }; 32];
    let slot = |low: usize| char::from_u32(high << 6 | low as u32).map_or(0, slot_of);
    let block = BLOCKS.get(high as usize).filter(|_| high != LIGATURES)?;
    Some(block.get_or_init(|| std::array::from_fn(slot)))
}

/// The slots of the vowels in the scripts of `letters`.
pub fn vowel_slots(letters: &[char]) -> Vec<Slot> {
    let has = |alphabet: &&RangeInclusive<char>| letters.iter().any(|it| alphabet.contains(it));
    let alphabets = ['a'..='z', 'α'..='ω', 'а'..='і', 'ᄀ'..='ᅵ'];
    let used = alphabets.iter().filter(has).cloned().flatten();
    used.filter(|&letter| is_vowel(letter))
        .map(slot_of)
        .collect()
}

/// The bytes of ASCII that have one of `slots`, a bit for each.
#[inline(always)]
pub fn ascii_bytes(slots: u64) -> u128 {
    const SIGNS: u128 = 1 << b' ' | 1 << b'\'' | 1 << b'-';
    const SYMBOLS: u128 = !(SIGNS | in_both_cases(LETTERS));
    let all_if = |slot: Slot, bytes: u128| if slots >> slot & 1 != 0 { bytes } else { 0 };
    in_both_cases(slots & LETTERS) | all_if(SIGN, SIGNS) | all_if(SYMBOL, SYMBOLS)
}

/// `A` is the byte 65 and `a` is 97.
#[inline(always)]
const fn in_both_cases(letters: u64) -> u128 {
    ((letters | letters << 32) as u128) << 64
}
