//! The letters that edits count: the characters of UTF-8, and something like them in any bytes.
//!
//! A letter is a byte, with as many of the continuation bytes that it announces as do follow.

/// A letter's bytes, the first lowest. Only the first can be zero.
pub type Letter = u32;

#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The bytes of a whole letter that starts with `first`.
#[inline(always)]
pub fn announced_len(first: u8) -> usize {
    // In UTF-8, the first of two to four bytes starts with as many ones.
    match first.leading_ones() {
        len @ 2..=4 => len as usize,
        _ => 1,
    }
}

/// Cuts `text` into its letters.
#[inline]
pub fn letters(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (&first, rest) = text.split_first()?;
        let rest = rest.iter().take(announced_len(first) - 1);
        let letter;
        (letter, text) = text.split_at(1 + rest.take_while(|&&b| is_continuation(b)).count());
        Some(letter)
    })
}

/// Of one to four bytes.
pub fn packed(letter: &[u8]) -> Letter {
    letter
        .iter()
        .rfold(0, |packed, &byte| packed << 8 | Letter::from(byte))
}
