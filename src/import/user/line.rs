//! One line of a user dictionary, in the notation of jieba, MeCab or Lindera.
//!
//! | Notation | Line |
//! |---|---|
//! | tabs | `word`, then a count or features or both |
//! | MeCab | `word,left id,right id,cost,features` |
//! | a spreadsheet of jieba's | `word,count,tag`, `word,count`, `word,tag` |
//! | Lindera | `word,part of speech,reading` |
//! | jieba | `word count tag`, either of which may be missing |
//!
//! A word may hold spaces, commas and digits itself, so a line has fields only if they look it.

use std::borrow::Cow;

use crate::import::counts::whole;
use crate::import::mecab::fields::{self, Number};
use crate::segment::UserWord;
use crate::text::{csv, is_invisible};
use crate::{Error, Result};

/// An input method for Chinese or Japanese types the second.
const SPACES: [char; 2] = [' ', '\u{3000}'];

/// Those tags of jieba's dictionary that are neither English words nor letters in a name.
const TAGS: &str = "n nr nrt nrfg ns nt nz nx ng nw v vd vn vg eng zg";

/// `for_mecab` says that the word is for a MeCab dictionary, where a comma always starts a field.
pub fn parse(line: &str, for_mecab: bool) -> Result<UserWord<'_>> {
    let (head, cells) = line.split_once('\t').unzip();
    let head = head.unwrap_or(line);
    let short = || short_row(line, for_mecab).filter(|_| cells.is_none());
    if head.contains(',') {
        match mecab_row(line, for_mecab) {
            Ok(Some(word)) => return Ok(word),
            Ok(None) => {}
            // A spreadsheet pads a short row with commas.
            Err(error) => return short().ok_or(error),
        }
    }
    if let Some(word) = short() {
        return Ok(word);
    }
    if for_mecab && head.contains(',') {
        return Err(Error::invalid(
            "a line with a comma must be word,left id,right id,cost,features, of which the ids and \
             the cost may be empty, or word,part of speech,reading; put a word that has a comma in \
             quotes",
        ));
    }
    match cells {
        Some(cells) => tabbed(head, cells, for_mecab),
        None => Ok(spaced(line.trim_matches(SPACES), for_mecab)),
    }
}

fn word<'a>(surface: &'a str, count: Option<u64>, features: &'a str) -> UserWord<'a> {
    UserWord {
        surface: trimmed(surface).into(),
        count,
        features: features.trim_matches(SPACES).into(),
        ..UserWord::default()
    }
}

/// A word that was copied from a web page often brings an invisible character with it.
fn trimmed(surface: &str) -> &str {
    // A variation selector is invisible too, but chooses the last letter's glyph.
    let is_padding =
        |c| SPACES.contains(&c) || is_invisible(c) && !('\u{FE00}'..='\u{FE0F}').contains(&c);
    // An ideographic space may be a word itself.
    match surface.trim_matches(is_padding) {
        "" => surface,
        trimmed => trimmed,
    }
}

fn tabbed<'a>(surface: &'a str, cells: &'a str, for_mecab: bool) -> Result<UserWord<'a>> {
    let numbers = cells
        .split('\t')
        .take(3)
        .filter(|cell| cell.parse::<i32>().is_ok());
    if for_mecab && numbers.count() == 3 {
        let cause = "the ids and the cost have tabs between them; put commas there, as MeCab does";
        return Err(Error::invalid(cause));
    }
    // A MeCab dictionary has no use for a count, so there a number is a feature like any other.
    if !for_mecab {
        let (first, others) = cells.split_once('\t').unwrap_or((cells, ""));
        if let Some(count) = whole(first.trim_ascii()) {
            return Ok(word(surface, Some(count), others.trim_ascii()));
        }
        let (others, last) = cells.rsplit_once('\t').unwrap_or(("", cells));
        if let Some(count) = whole(last.trim_ascii()) {
            return Ok(word(surface, Some(count), others.trim_ascii()));
        }
    }
    Ok(word(surface, None, cells.trim_ascii()))
}

/// As jieba does, takes a tag and then a count off the line's end: `Windows 11 100 nz`.
fn spaced(line: &str, for_mecab: bool) -> UserWord<'_> {
    let last_field = |text| {
        let (before, last) = str::rsplit_once(text, SPACES)?;
        Some((before.trim_end_matches(SPACES), last))
    };
    let Some((before, last)) = last_field(line) else {
        return word(line, None, "");
    };
    if let Some(count) = whole(last) {
        // MeCab takes no counts, so `iPhone 15` is likelier a name.
        if for_mecab && ends_in_ascii(before) {
            return word(line, None, "");
        }
        return word(before, Some(count), "");
    }
    // Any features may follow a count, except the rest of a name: `Windows 11 Pro`.
    let is_name =
        |text: &str| text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase);
    let mut features = last;
    let mut rest = before;
    while let Some((surface, field)) = last_field(rest) {
        match whole(field) {
            Some(_) if is_name(features) => break,
            Some(count) => return word(surface, Some(count), features),
            None => features = line[surface.len()..].trim_start_matches(SPACES),
        }
        rest = surface;
    }
    if is_tag_of(before, last) {
        return word(before, None, last);
    }
    word(line, None, "")
}

/// Any small letters are a tag to jieba, which therefore cannot have the word `ice cream`.
fn is_tag_of(surface: &str, field: &str) -> bool {
    let is_small = !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_lowercase());
    let is_unspaced = |c: char| c >= '\u{2E80}' || ('\u{E00}'..'\u{1100}').contains(&c);
    is_small && (surface.contains(is_unspaced) || TAGS.split(' ').any(|tag| tag == field))
}

fn ends_in_ascii(text: &str) -> bool {
    text.ends_with(|last: char| last.is_ascii())
}

/// The first field of `line`, without the spaces around it unless they are in its quotes.
fn surface_of<'a>(line: &str, field: Cow<'a, str>) -> Cow<'a, str> {
    match field {
        Cow::Borrowed(field) if !line.starts_with('"') => trimmed(field).into(),
        field => field,
    }
}

/// A row of up to three fields.
fn short_row(line: &str, for_mecab: bool) -> Option<UserWord<'_>> {
    let mut rest = Some(line.trim_end_matches([',', ' ']));
    let mut fields: Vec<_> = std::iter::from_fn(|| csv::take_field(&mut rest))
        .take(4)
        .collect();
    // The full-width comma parts fields only where a count follows it.
    if fields.len() == 1 && line.contains('，') && !line.starts_with('"') {
        fields = line.split('，').take(4).map(Cow::from).collect();
        fields.get(1).and_then(|count| whole(count.trim()))?;
    }
    let surface = surface_of(line, fields.first()?.clone());
    let others: Vec<_> = fields[1..].iter().map(|field| field.trim()).collect();
    // `1,200` is a number.
    let count_in = |field| whole(field).filter(|_| whole(&surface).is_none());
    let is_kana = |c| ('ぁ'..='ー').contains(&c);
    let (count, features) = match others[..] {
        [] if is_lone_cell(line) => (None, String::new()),
        [count] if count_in(count).is_some() => (whole(count), String::new()),
        [count, tag] if count.is_empty() || count_in(count).is_some() => (whole(count), tag.into()),
        [tag] if is_tag_of(&surface, tag) => (None, tag.into()),
        // Lindera puts the three fields where IPADIC has them.
        [part, reading] if for_mecab || reading.chars().all(is_kana) => (
            None,
            format!("{part},*,*,*,*,*,{},{reading},*", quoted(&surface)),
        ),
        _ => return None,
    };
    (!surface.is_empty()).then(|| UserWord {
        surface,
        count,
        features: features.into(),
        ..UserWord::default()
    })
}

/// Whether a line of one field shows that it is CSV: by its quotes, or by a spreadsheet's padding.
fn is_lone_cell(line: &str) -> bool {
    let is_quoted = line.starts_with('"') && line.ends_with(['"', ',']);
    is_quoted || line.ends_with(",,")
}
fn quoted(field: &str) -> Cow<'_, str> {
    if field.contains([',', '"']) {
        return format!("\"{}\"", field.replace('"', "\"\"")).into();
    }
    field.into()
}

/// `None` if the line has too few fields or, for another kind of dictionary, other ones.
fn mecab_row(line: &str, for_mecab: bool) -> Result<Option<UserWord<'_>>> {
    let row = fields::split(line).filter(|(fields, _)| !fields[0].is_empty());
    let Some(([surface, left, right, cost], features)) = row else {
        return Ok(None);
    };
    let read = || {
        let ids = match (id(&left, "left id")?, id(&right, "right id")?) {
            (Some(left), Some(right)) => Some((left, right)),
            (None, None) => None,
            _ => return Err(Error::invalid("one id is missing; give both or neither")),
        };
        Ok(UserWord {
            surface: surface_of(line, surface),
            ids,
            cost: optional(&cost, "cost")?,
            count: None,
            features: features.into(),
        })
    };
    if for_mecab {
        read().map(Some)
    } else {
        Ok(read().ok())
    }
}

/// For MeCab, -1 too leaves an id to be chosen.
fn id(field: &str, what: &str) -> Result<Option<u16>> {
    if field.trim_ascii() == "-1" {
        return Ok(None);
    }
    optional(field, what)
}

fn optional<N: Number>(field: &str, what: &str) -> Result<Option<N>> {
    let is_given = !matches!(field.trim_ascii(), "" | "*");
    is_given.then(|| fields::number(field, what)).transpose()
}
