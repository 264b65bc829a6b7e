//! One line of a DELAF, as a file or an update has it: `mange,manger.V+z1:P1s:P3s/comment`.

use stemleaf_store::raw::Shown;

use crate::import::lines::trim;
use crate::{Error, Result};

const SHAPE: &str = "a DELAF line is form,lemma.CODES, as in mange,manger.V:P1s";

/// Each inflection code repeats the other codes, so without a limit a line could give its square.
const MAX_CODE_BYTES: usize = 4096;

/// Whether `line` has the shape of an entry, with codes.
pub fn is_entry(line: &str) -> bool {
    fields(line).is_ok_and(|(_, _, codes)| codes.starts_with(char::is_alphabetic))
}

/// Calls `each` with the form, the lemma and the tags of each row that an entry stands for.
pub fn each_row(line: &str, mut each: impl FnMut(&str, &str, &str) -> Result<()>) -> Result<()> {
    let (form, lemma, codes) = fields(line)?;
    let tags = tags(codes);
    // A bare equals sign stands for both a space and a hyphen.
    let has_two_spellings = [form, lemma].iter().any(|word| split(word, b'=').is_some());
    let joiners: &[char] = if has_two_spellings {
        &[' ', '-']
    } else {
        &[' ']
    };
    for &joiner in joiners {
        let form = unescape(form, joiner);
        let lemma = unescape(lemma, joiner);
        let form = trim(&form);
        let lemma = trim(&lemma);
        if form.is_empty() {
            let message = r"there is no form before the comma; write a comma of the form as \,";
            return Err(Error::invalid(message));
        }
        for tags in &tags {
            each(form, if lemma.is_empty() { form } else { lemma }, tags)?;
        }
    }
    Ok(())
}

/// The form, the lemma and the codes, with their escapes and without the comment.
fn fields(line: &str) -> Result<(&str, &str, &str)> {
    let fault = |part: &str, cause: &str, remedy: &str| {
        Error::invalid(format!("{} {cause}; {remedy}", Shown(part.as_bytes())))
    };
    let (form, rest) = split(line, b',').ok_or_else(|| fault(line, "has no comma", SHAPE))?;
    let (lemma, rest) =
        split(rest, b'.').ok_or_else(|| fault(line, "has no full stop after its comma", SHAPE))?;
    let codes = split(rest, b'/').map_or(rest, |(codes, _comment)| codes);
    if form.starts_with('"') && lemma.starts_with('"') && trim(rest).ends_with('"') {
        let remedy = r#"save it without them, or write a quote of the form as \""#;
        return Err(fault(
            line,
            "has the quotes of CSV around its cells",
            remedy,
        ));
    }
    if split(lemma, b',').is_some() {
        let remedy = r"write a comma of the form or the lemma as \,";
        return Err(fault(line, "has two commas before its codes", remedy));
    }
    if split(codes, b'.').is_some_and(|(before, _)| !before.contains(['+', ':'])) {
        let remedy = r"write a full stop of the lemma as \.";
        return Err(fault(line, "has two full stops before its codes", remedy));
    }
    // Backslashes protect each other in pairs, so an odd one has nothing to protect.
    let final_backslashes = codes.len() - codes.trim_end_matches('\\').len();
    if final_backslashes % 2 == 1 {
        return Err(fault(line, "ends in a backslash", r"write one as \\"));
    }
    if codes.len() > MAX_CODE_BYTES {
        let cause = format!("has over {MAX_CODE_BYTES} bytes of codes");
        return Err(fault(line, &cause, "spread them over several lines"));
    }
    Ok((form, lemma, codes))
}

/// The tags of each analysis: the grammatical and semantic codes, and one inflection code.
fn tags(codes: &str) -> Vec<String> {
    let mut rest = Some(codes);
    let mut parts = std::iter::from_fn(|| {
        let all = rest?;
        let (part, after) = split(all, b':').unzip();
        rest = after;
        Some(unescape(trim(part.unwrap_or(all)), '='))
    });
    let general = parts.next().unwrap_or_default();
    let inflections = parts.filter(|code| !code.is_empty());
    let tags: Vec<_> = inflections
        .map(|code| [&general, ":", &code].concat())
        .collect();
    if tags.is_empty() { vec![general] } else { tags }
}

/// The text before and after the first `mark` that no backslash protects.
fn split(text: &str, mark: u8) -> Option<(&str, &str)> {
    let mut is_escaped = false;
    let at = text.bytes().position(|byte| {
        let found = byte == mark && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        found
    })?;
    Some((&text[..at], &text[at + 1..]))
}

/// Removes the backslashes that protect characters, and puts `joiner` for each bare `=`.
fn unescape(field: &str, joiner: char) -> String {
    let mut letters = field.chars();
    let mut plain = String::with_capacity(field.len());
    while let Some(letter) = letters.next() {
        plain.extend(match letter {
            '\\' => letters.next(),
            '=' => Some(joiner),
            _ => Some(letter),
        });
    }
    plain
}
