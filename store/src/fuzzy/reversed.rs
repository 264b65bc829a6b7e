//! The table of the main table's keys spelled backwards.

use super::letters::letters;

/// The table's name.
pub const REVERSED: &str = "reversed";

/// Appends the letters of `key` from the last to the first.
pub fn push_reversed(key: &[u8], out: &mut Vec<u8>) {
    let mut end = out.len() + key.len();
    out.resize(end, 0);
    for letter in letters(key) {
        out[end - letter.len()..end].copy_from_slice(letter);
        end -= letter.len();
    }
}

/// Makes `out` the reversed `key`, and says whether that reads back.
pub fn reverse(key: &[u8], out: &mut Vec<u8>) -> bool {
    out.clear();
    push_reversed(key, out);
    // Where a key is not UTF-8, two broken letters may join into one.
    key.is_ascii() || letters(out).count() == letters(key).count()
}
