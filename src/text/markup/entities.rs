//! HTML's character references.

use std::ops::Range;

use html5gum::{Token, Tokenizer};

use super::builder::ProseBuilder;

/// Beyond that of `&CounterClockwiseContourIntegral;`.
const MAX_NAME_BYTES: usize = 40;

/// Adds `bytes` of the source, which are text with character references in it.
pub fn copy_decoded(prose: &mut ProseBuilder, bytes: Range<usize>) {
    let source = prose.source;
    let mut copied = bytes.start;
    for start in memchr::memchr_iter(b'&', &source.as_bytes()[bytes.clone()]) {
        let start = bytes.start + start;
        let written = reference_at(&source[start..bytes.end]);
        let decoded = decoded(written);
        let is_unknown = decoded == written;
        if is_unknown && !(written.ends_with(';') && written.len() > "&T;".len()) {
            continue;
        }
        prose.copy(copied..start);
        if is_unknown {
            // The document's own entity, as XML allows.
            prose.object(start);
            copied = start + written.len();
            continue;
        }
        // An old name needs no semicolon, so letters may follow it: `Gr&oumlsse`.
        let first_len = decoded.chars().next().map_or(0, char::len_utf8);
        let rest = &decoded[first_len..];
        let rest_len = if written.ends_with(rest) {
            rest.len()
        } else {
            0
        };
        copied = start + written.len() - rest_len;
        prose.replace(start..copied, &decoded[..decoded.len() - rest_len]);
    }
    prose.copy(copied..bytes.end);
}

/// As much of `text`, which starts with `&`, as may be a reference.
fn reference_at(text: &str) -> &str {
    let name = text.bytes().skip(1).take(MAX_NAME_BYTES);
    let end = 1 + name
        .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#')
        .count();
    &text[..end + usize::from(text[end..].starts_with(';'))]
}

/// The tokeniser has the table of names, and the rules for numbers.
fn decoded(reference: &str) -> String {
    match Tokenizer::new(reference).flatten().find_map(text_of) {
        Some(text) => text,
        None => reference.into(),
    }
}

fn text_of(token: Token) -> Option<String> {
    match token {
        Token::String(text) => String::from_utf8(text.value.0).ok(),
        _ => None,
    }
}
