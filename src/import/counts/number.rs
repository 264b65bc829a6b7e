//! Counts as people write them.

use stemleaf_store::raw::Shown;

use crate::{Error, Result};

/// What may stand between groups of digits.
const GROUPING: &[char] = &[
    ',', '.', '\'', '’', '_', ' ', '\u{a0}', '\u{2009}', '\u{202f}',
];

const WIDE_DIGITS: [char; 10] = ['０', '１', '２', '３', '４', '５', '６', '７', '８', '９'];

/// The value of `1234`, `1,234`, `1 234`, `12,34,567`, `1234.0` or `1.234E+03`.
pub fn whole(cell: &str) -> Option<u64> {
    if let Ok(number) = cell.parse() {
        return Some(number);
    }
    // An input method for Chinese or Japanese types digits in full width.
    if cell.starts_with(WIDE_DIGITS) {
        let narrow = |c| {
            let digit = WIDE_DIGITS.iter().position(|&wide| wide == c)?;
            char::from_digit(digit as u32, 10)
        };
        let digits: String = cell.chars().map(narrow).collect::<Option<_>>()?;
        return digits.parse().ok();
    }
    if let Some((digits, exponent)) = cell.split_once("E+").or(cell.split_once("e+")) {
        // With fewer places than its exponent, a spreadsheet has rounded the number.
        let (first, places) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
        let (places, zeros) = places.split_at_checked(exponent.parse().ok()?)?;
        let number = [first, places].concat().parse().ok();
        return number.filter(|_| zeros.bytes().all(|digit| digit == b'0'));
    }
    let without_zeros = [".0", ".00", ",0", ",00"]
        .iter()
        .find_map(|zeros| cell.strip_suffix(zeros));
    let cell = without_zeros.unwrap_or(cell);
    let Some(mark) = cell.chars().find(|c| GROUPING.contains(c)) else {
        return cell.parse().ok();
    };
    let groups: Vec<_> = cell.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else {
        return None;
    };
    // In India the groups before the last have two digits.
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && middle.iter().all(|group| matches!(group.len(), 2 | 3))
        && last.len() == 3;
    groups.concat().parse().ok().filter(|_| is_grouped)
}

/// Whether `cell` is meant for a number, whole or not.
pub fn is_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '.']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits
            .chars()
            .all(|c| c.is_ascii_digit() || GROUPING.contains(&c) || "eE+-%".contains(c))
}

/// Whether `cell` could as well be a fraction with three places after the `point`.
pub fn may_be_fraction(cell: &str, point: char) -> bool {
    cell.split_once(point)
        .is_some_and(|(_, places)| places.len() == 3)
}

/// Whether two cells could be one number that was cut at its thousands.
pub fn may_be_cut(first: &str, second: &str) -> bool {
    first.len() <= 3 && second.len() == 3 && whole(first).and(whole(second)).is_some()
}

/// Reads a count in digits, which a tab and features may follow.
pub fn in_digits<'v>(word: &[u8], value: Option<&'v [u8]>) -> Result<(u64, &'v [u8])> {
    let mut cells = value.unwrap_or_default().splitn(2, |&byte| byte == b'\t');
    let count = cells
        .next()
        .and_then(|cell| whole(str::from_utf8(cell).ok()?));
    let count = count.ok_or_else(|| {
        let word = Shown(word);
        Error::invalid(format!(
            "{word} lacks a count; write a whole number after a tab"
        ))
    })?;
    Ok((count, cells.next().unwrap_or_default()))
}

pub fn too_great() -> Error {
    Error::invalid("the counts add up to 2^64 or more; scale them down")
}
