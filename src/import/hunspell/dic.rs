//! The `.dic` file: on each line a word, its flags and its morphological fields.

use foldhash::{HashMap, HashSet};

use super::aff::Aff;
use super::notation::{Flag, leading_number};
use super::source::{File, lines};
use crate::morph::flags::{Options, marks};
use crate::text::{Casing, Shape, is_nfc};
use crate::{Result, TableOptions};

pub struct Entry {
    /// As it is stored.
    pub word: String,
    /// Its place in [`Entries::flag_sets`].
    pub flags: usize,
    /// Its lemma, if that is not the word.
    pub lemma: Option<String>,
    pub tags: String,
    /// It stands in for a word with inner capitals.
    pub only_capitals: bool,
}

#[derive(Default)]
pub struct Entries {
    pub entries: Vec<Entry>,
    /// Each distinct set of flags, and its marks.
    pub flag_sets: Vec<(Vec<Flag>, u32)>,
}

pub fn parse(file: &mut File, aff: &mut Aff, options: TableOptions) -> Result<Entries> {
    let bytes = std::mem::take(&mut file.bytes);
    let casing = Casing {
        turkic: aff.rules.has(Options::TURKIC),
    };
    let (mut all, mut stand_ins, mut set_numbers) =
        (Entries::default(), Vec::new(), HashMap::default());
    let (mut undecoded, mut decoded) = (Vec::new(), 0);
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
        let flags = *set_numbers.entry(flags).or_insert_with(|| {
            let set = aff
                .notation
                .flag_set(flags)
                .map_err(|message| file.warn(number, message));
            let set = set.unwrap_or_default();
            let marks = aff.marks_of(&set);
            all.flag_sets.push((set, marks));
            all.flag_sets.len() - 1
        });
        let mut entry = Entry {
            word: aff.stored(&word),
            flags,
            lemma: None,
            tags: String::new(),
            only_capitals: false,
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
        let (set, set_marks) = &all.flag_sets[flags];
        if let Some(title) = stand_in(&word, !set.is_empty(), *set_marks, casing) {
            let lemma = Some(entry.lemma.as_ref().unwrap_or(&entry.word).clone());
            let tags = entry.tags.clone();
            stand_ins.push(Entry {
                word: aff.stored(&title),
                flags,
                lemma,
                tags,
                only_capitals: true,
            });
        }
        all.entries
            .extend((!entry.word.is_empty()).then_some(entry));
    }
    if undecoded.len() > decoded {
        let message = format!(
            "the file is not {}, as its .aff file says; mend SET, or use --encoding",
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
    let (shape, mut title) = (casing.shape(word), String::new());
    let is_needed = shape == Shape::Mixed || shape == Shape::Upper && has_flags;
    (is_needed && marks & marks::FORBIDDEN == 0).then(|| {
        casing.push_title(word, &mut title);
        title
    })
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
            aff.hints.replace(fault, meant);
            if let (Some(faults), false) = (&mut aff.faults, fault.is_empty() || meant.is_empty()) {
                faults.push((fault.to_owned(), meant.to_owned()));
                if casing.shape(word) == Shape::Title && casing.shape(fault) == Shape::Lower {
                    let mut title = String::new();
                    casing.push_title(fault, &mut title);
                    faults.push((title, meant.to_owned()));
                }
            }
        } else {
            entry
                .tags
                .extend([if entry.tags.is_empty() { "" } else { " " }, field]);
        }
    }
}

fn without_last(text: &str) -> &str {
    text.char_indices()
        .next_back()
        .map_or(text, |(at, _)| &text[..at])
}
