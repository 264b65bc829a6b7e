//! The fields of a line in MeCab's dialect of CSV, which its features keep when they are stored.

use std::borrow::Cow;

/// They are dropped before a field.
pub const BLANKS: [char; 2] = [' ', '\t'];

/// Takes the first field from `rest`, which is `None` after the last.
pub fn take_field<'a>(rest: &mut Option<&'a str>) -> Option<Cow<'a, str>> {
    let text = rest.take()?.trim_start_matches(BLANKS);
    let Some(quoted) = text.strip_prefix('"') else {
        let Some((field, after)) = text.split_once(',') else {
            return Some(text.into());
        };
        *rest = Some(after);
        return Some(field.into());
    };
    // The closing quote is the first that is not doubled.
    let mut end = 0;
    loop {
        end += quoted[end..].find('"')?;
        if !quoted[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    // Anything between that quote and the comma is dropped.
    *rest = quoted[end..].split_once(',').map(|(_, after)| after);
    Some(match &quoted[..end] {
        field if field.contains('"') => field.replace("\"\"", "\"").into(),
        field => field.into(),
    })
}

/// All the fields of `text`.
pub fn fields(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let mut rest = Some(text);
    std::iter::from_fn(move || take_field(&mut rest))
}
