//! Backslash escapes that let any bytes stand in a tab-separated field or on a terminal.

/// Stands for no bytes, so that an empty field differs from a missing one.
const EMPTY: &[u8] = b"\\&";

/// Appends `bytes` as UTF-8 that holds no tab, line end or other control character.
///
/// Tab, line feed, carriage return and backslash become `\t`, `\n`, `\r` and `\\`. Each byte of
/// another control character, or of invalid UTF-8, becomes `\xNN`. No bytes at all become `\&`.
///
/// ```
/// let mut field = Vec::new();
/// stemleaf::text::escape(b"caf\xc3\xa9\t\x1b\xff", &mut field);
/// assert_eq!(field, r"café\t\x1b\xff".as_bytes());
/// ```
#[inline]
pub fn escape(bytes: &[u8], out: &mut Vec<u8>) {
    // A class is a bit, so one pass without a branch gives the set of those that occur.
    let add_class = |classes, &byte| classes | BYTE_CLASSES[usize::from(byte)];
    let classes = bytes.iter().fold(0, add_class);
    if bytes.is_empty() {
        out.extend_from_slice(EMPTY);
    } else if classes == 0 || (classes == NOT_ASCII && str::from_utf8(bytes).is_ok()) {
        out.extend_from_slice(bytes);
    } else {
        escape_where(bytes, out, |c| c == '\\' || drives_terminal(c));
    }
}

const NOT_ASCII: u8 = 1;
/// The byte starts some character that needs an escape.
const MAY_NEED_ESCAPE: u8 = 2;

const BYTE_CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            // C2 starts the C1 controls, and E2 Unicode's line ends and marks of direction.
            ..b' ' | b'\\' | 0x7f | 0xc2 | 0xe2 => MAY_NEED_ESCAPE,
            0x80.. => NOT_ASCII,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

/// Like [`escape`], but leaves nothing that trimming or normalising would alter.
pub(crate) fn escape_to_ascii(bytes: &[u8], out: &mut Vec<u8>) {
    escape_where(bytes, out, |c| c == '\\' || !c.is_ascii_graphic());
}

/// Whether `c` is a control, one of Unicode's line ends, or a mark that reverses the direction of
/// the text after it.
#[inline]
pub fn drives_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape_where(bytes: &[u8], out: &mut Vec<u8>, needs_escape: impl Fn(char) -> bool) {
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid();
        let mut copied = 0;
        for (at, found) in text.match_indices(&needs_escape) {
            out.extend_from_slice(&text.as_bytes()[copied..at]);
            found.bytes().for_each(|byte| escape_byte(byte, out));
            copied = at + found.len();
        }
        out.extend_from_slice(&text.as_bytes()[copied..]);
        for &byte in chunk.invalid() {
            escape_byte(byte, out);
        }
    }
}

fn escape_byte(byte: u8, out: &mut Vec<u8>) {
    match byte {
        // `escape_ascii` would leave a space as it is.
        b' ' => out.extend_from_slice(b"\\x20"),
        _ => out.extend(byte.escape_ascii()),
    }
}

/// Replaces `out` with the bytes that `field` stands for. The error is the offset of a backslash
/// that starts no escape.
pub(crate) fn unescape(field: &[u8], out: &mut Vec<u8>) -> Result<(), usize> {
    out.clear();
    let mut rest = field;
    while let Some(at) = memchr::memchr(b'\\', rest) {
        out.extend_from_slice(&rest[..at]);
        let backslash = field.len() - rest.len() + at;
        let digit = |byte: u8| char::from(byte).to_digit(16).ok_or(backslash);
        let (byte, len) = match rest[at + 1..] {
            [b't', ..] => (Some(b'\t'), 2),
            [b'n', ..] => (Some(b'\n'), 2),
            [b'r', ..] => (Some(b'\r'), 2),
            [b'\\', ..] => (Some(b'\\'), 2),
            [b'&', ..] => (None, 2),
            [b'x', high, low, ..] => (Some((digit(high)? * 16 + digit(low)?) as u8), 4),
            _ => return Err(backslash),
        };
        out.extend(byte);
        rest = &rest[at + len..];
    }
    out.extend_from_slice(rest);
    Ok(())
}
