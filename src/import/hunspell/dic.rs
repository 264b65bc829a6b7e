//! The `.dic` file: on each line a word, its flags and its morphological fields.

use foldhash::{HashMap, HashSet};
use stemleaf_store::raw::cancel;

use super::aff::Aff;
use super::notation::{Flag, leading_number};
use super::source::{File, lines};
use crate::morph::hunspell::{Options, marks};
use crate::text::{Casing, Shape, is_nfc};
use crate::wording::ENCODING;
use crate::{Result, TableOptions};

pub struct Entry {
    /// As it is stored.
    pub word: String,
    /// Its index in [`Entries::flag_sets`].
    pub flag_set: usize,
    /// Its lemma, if that is not the word.
    pub lemma: Option<String>,
    pub tags: String,
    /// It stands in for a word with inner capitals.
    pub only_upcase: bool,
}

#[derive(Default)]
pub struct Entries {
    pub entries: Vec<Entry>,
    /// Each distinct set of flags.
    pub flag_sets: Vec<FlagSet>,
}

pub struct FlagSet {
    /// Ascending.
    pub flags: Vec<Flag>,
    pub marks: u32,
}

pub fn parse(file: &mut File, aff: &mut Aff, options: TableOptions) -> Result<Entries> {
    let bytes = std::mem::take(&mut file.bytes);
    let casing = aff.rules.casing();
    let mut all = Entries::default();
    let mut stand_ins = Vec::new();
    let mut set_numbers = HashMap::default();
    let mut undecoded = Vec::new();
    let mut decoded = 0;
    let mut rows = lines(&bytes)
        .filter(|(_, line)| !line.is_empty())
        .peekable();
    if rows
        .next_if(|(_, line)| leading_number(line).is_some())
        .is_none()
    {
        file.warn(
            1,
            "the count of entries is missing; the line is read as an entry",
        );
    }
    for (number, line) in rows {
        cancel::tick()?;
        let (word, flags, fields) = split(line);
        let word = match aff.text(&word) {
            Ok(word) if word.is_empty() => continue,
            Ok(word) => word,
            Err(message) => {
                undecoded.push(number);
                file.warn(number, message);
                continue;
            }
        };
        decoded += usize::from(!word.is_ascii());
        if options.check_key(word.as_bytes()).is_err() {
            file.warn(
                number,
                "the entry is longer than a quarter of a page, and is left out",
            );
            continue;
        }
        let flag_set = *set_numbers.entry(flags).or_insert_with(|| {
            let flags = aff.notation.flag_set(flags).unwrap_or_else(|message| {
                file.warn(number, message);
                Vec::new()
            });
            let marks = aff.marks_of(&flags);
            all.flag_sets.push(FlagSet { flags, marks });
            all.flag_sets.len() - 1
        });
        let mut entry = Entry {
            word: aff.stored(&word),
            flag_set,
            lemma: None,
            tags: String::new(),
            only_upcase: false,
        };
        if !fields.is_empty() {
            take_fields(&aff.tags(fields), &word, &mut entry, aff, casing);
        }
        if !is_nfc(&word) {
            aff.rules.options |= Options::DECOMPOSED;
        }
        if word.contains(' ') {
            aff.rules.options |= Options::WORD_PAIRS;
        }
        let set = &all.flag_sets[flag_set];
        if let Some(title) = stand_in(&word, !set.flags.is_empty(), set.marks, casing) {
            let lemma = Some(entry.lemma.as_ref().unwrap_or(&entry.word).clone());
            let tags = entry.tags.clone();
            stand_ins.push(Entry {
                word: aff.stored(&title),
                flag_set,
                lemma,
                tags,
                only_upcase: true,
            });
        }
        // `IGNORE` may have left nothing of it.
        if !entry.word.is_empty() {
            all.entries.push(entry);
        }
    }
    // A few bad lines are typing errors, but if most words outside ASCII fail, `SET` is wrong.
    if undecoded.len() > decoded {
        let message = format!(
            "the file is not {}, as its .aff file says; mend SET, or use {ENCODING}",
            aff.decoder.name()
        );
        return Err(file.error(undecoded[0], message));
    }
    // A stand-in gives way to a real entry, and to an earlier stand-in.
    let mut wanted: HashSet<String> = stand_ins.iter().map(|entry| entry.word.clone()).collect();
    for entry in &all.entries {
        wanted.remove(&entry.word);
    }
    all.entries.extend(
        stand_ins
            .into_iter()
            .filter(|entry| wanted.remove(&entry.word)),
    );
    Ok(all)
}

/// The entry through which `word` is found in capitals, if it needs one.
pub fn stand_in(word: &str, has_flags: bool, marks: u32, casing: Casing) -> Option<String> {
    let shape = casing.shape(word);
    let is_needed = shape == Shape::Mixed || (shape == Shape::Upper && has_flags);
    if !is_needed || marks & marks::FORBIDDENWORD != 0 {
        return None;
    }
    let mut title = String::new();
    casing.push_title(word, &mut title);
    Some(title)
}

/// A line's word, flags and fields. A word may hold spaces, so the fields start at a tab or at
/// the first that looks like `po:noun`.
fn split(line: &[u8]) -> (Vec<u8>, &[u8], &[u8]) {
    let is_field = |window: &[u8]| window[0] == b' ' && window[3] == b':';
    let starts = [
        line.iter().position(|&byte| byte == b'\t'),
        line.windows(4).position(is_field),
    ];
    let (entry, fields) = line.split_at(starts.into_iter().flatten().min().unwrap_or(line.len()));
    let entry = entry.trim_ascii_end();
    let mut word = Vec::with_capacity(entry.len());
    for (at, &byte) in entry.iter().enumerate() {
        match (byte, word.last_mut()) {
            (b'/', Some(last @ b'\\')) => *last = b'/',
            (b'/', Some(_)) => return (word, &entry[at + 1..], fields),
            _ => word.push(byte),
        }
    }
    (word, &[], fields)
}

/// `st:` gives the lemma and `ph:` a misspelling; the other fields are tags.
fn take_fields(fields: &str, word: &str, entry: &mut Entry, aff: &mut Aff, casing: Casing) {
    for field in fields.split(' ') {
        if let Some(lemma) = field.strip_prefix("st:") {
            entry.lemma.get_or_insert_with(|| aff.stored(lemma));
        } else if let Some(fault) = field.strip_prefix("ph:") {
            let (mut fault, mut meant) = fault.split_once("->").unwrap_or((fault, word));
            // A star stands for the last letter of both, which a suffix may change.
            if let Some(start) = fault.strip_suffix('*') {
                (fault, meant) = (without_last(start), without_last(meant));
            }
            aff.hints.add_rep(fault, meant);
            if let Some(compound_reps) = &mut aff.compound_reps
                && !fault.is_empty()
                && !meant.is_empty()
            {
                compound_reps.push((fault.to_owned(), meant.to_owned()));
                if casing.shape(word) == Shape::Title && casing.shape(fault) == Shape::Lower {
                    let mut title = String::new();
                    casing.push_title(fault, &mut title);
                    compound_reps.push((title, meant.to_owned()));
                }
            }
        } else {
            if !entry.tags.is_empty() {
                entry.tags.push(' ');
            }
            entry.tags.push_str(field);
        }
    }
}

fn without_last(text: &str) -> &str {
    text.char_indices()
        .next_back()
        .map_or(text, |(at, _)| &text[..at])
}
