//! What some bytes of an input say about its format and encoding.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// How much of an input's start is looked at.
pub const HEAD_BYTES: usize = 4096;

pub fn is_gzip(head: &[u8]) -> bool {
    head.starts_with(b"\x1f\x8b")
}

/// Names a format that would decode to nonsense.
pub fn foreign_format(head: &[u8]) -> Option<&'static str> {
    const MAGIC: [(&[u8], &str); 8] = [
        (b"\xff\xfe\0\0", "UTF-32"),
        (b"\0\0\xfe\xff", "UTF-32"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an office document"),
        (b"\xfd7zXZ\0", "compressed with xz"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
        (b"%PDF-1.", "a PDF document"),
        (b"{\\rtf1", "an RTF document"),
    ];
    // The fourth byte is the block size.
    if head.starts_with(b"BZh") && head.get(4..10) == Some(b"1AY&SY") {
        return Some("compressed with bzip2");
    }
    let found = MAGIC.iter().find(|(magic, _)| head.starts_with(magic));
    found.map(|&(_, name)| name)
}

/// Recognises UTF-16 that has no byte-order mark, by the zero bytes of its ASCII characters.
pub fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let head = &head[..head.len().min(HEAD_BYTES)];
    let little = ascii_units(head, u16::from_le_bytes);
    let big = ascii_units(head, u16::from_be_bytes);
    // UTF-8 with a stray NUL can pass for Chinese in UTF-16, so more evidence is needed for that.
    let has_control = head.iter().any(|&byte| byte != 0 && is_stray_control(byte));
    let passes_for_utf8 = !has_control && !has_invalid_utf8(head);
    let needed = if passes_for_utf8 { head.len() / 4 } else { 0 };
    if little == big || little.max(big) <= needed {
        return None;
    }
    Some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// A last character that is cut short does not count.
fn has_invalid_utf8(head: &[u8]) -> bool {
    str::from_utf8(head).is_err_and(|error| error.error_len().is_some())
}

/// Counts the ASCII characters of `head` read as UTF-16; 0 if it is no text in that byte order.
fn ascii_units(head: &[u8], unit: fn([u8; 2]) -> u16) -> usize {
    let units = head.as_chunks().0.iter().map(|&pair| unit(pair));
    let ascii: Vec<u8> = units.filter(|&u| u < 0x80).map(|u| u as u8).collect();
    let has_line_end = |bytes: &[u8]| memchr::memchr2(b'\n', b'\r', bytes).is_some();
    // In the wrong byte order a line end is no ASCII unit, though its byte is there.
    let is_text = !ascii.iter().any(|&byte| is_stray_control(byte))
        && has_line_end(&ascii) == has_line_end(head);
    if is_text { ascii.len() } else { 0 }
}

fn is_stray_control(byte: u8) -> bool {
    byte < b' ' && !byte.is_ascii_whitespace()
}

/// Whether a file that starts with `head` is UTF-8, although other files are in `other`. Text in a
/// code page is valid UTF-8 only by chance.
pub fn is_utf8_rather_than(head: &[u8], other: &'static Encoding) -> bool {
    // Only a full head may end within a character.
    let is_whole_file = head.len() < HEAD_BYTES;
    if has_invalid_utf8(head) || is_whole_file && str::from_utf8(head).is_err() {
        return false;
    }
    if !other.is_ascii_compatible() {
        return !head.contains(&0);
    }
    if other.is_single_byte() {
        return !head.is_ascii();
    }
    // That chance is real for a word or two of Chinese, which then reads as characters of two
    // bytes. From E0 on, a byte starts a longer one.
    if head.iter().any(|&byte| byte >= 0xE0) {
        return true;
    }
    let (_, is_invalid_in_other) = other.decode_without_bom_handling(head);
    is_invalid_in_other
}

/// Guesses the code page of lines that are not UTF-8; `None` if as many of them are UTF-8, which
/// points to a damaged line or to two files joined.
pub fn legacy_encoding(sample: &[u8]) -> Option<&'static Encoding> {
    // The guess has long settled by then, and the detector is slow.
    const ENOUGH_BYTES: usize = 128 << 10;

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let mut utf8_lines = 0;
    let mut other_lines = 0;
    let mut room = ENOUGH_BYTES;
    for line in sample.split_inclusive(|&byte| byte == b'\n') {
        let Some(first) = line.iter().position(|byte| !byte.is_ascii()) else {
            continue;
        };
        match str::from_utf8(line) {
            Ok(_) => utf8_lines += 1,
            Err(_) => other_lines += 1,
        }
        // The detector scores pairs of letters, so it needs a little of what comes before.
        let telling = &line[first.saturating_sub(8)..];
        let fed = telling.len().min(room);
        detector.feed(&telling[..fed], false);
        room -= fed;
    }
    (other_lines > utf8_lines).then(|| detector.guess(None, Utf8Detection::Deny))
}
