//! What the fuzzers and the seeded mutations both run. Each target takes any bytes.
//!
//! Whatever a parser accepts must make a file that verifies and that answers every question.

use std::sync::LazyLock;

use stemleaf::ispell::{Mode, Options, Session};
use stemleaf::text::{LineReader, Markup, Prose, ReadOptions};
use stemleaf::{
    Build, Dictionary, ErrorKind, Exceptions, Hyphenator, Layout, ListBuilder, ListOptions,
    ListWriter, PersonalDictionary, Result, Segmenter, Speller, TableOptions, Update,
    UpdateOptions, UserDictionary, View, learn,
};

use super::input::Input;
use super::samples::{COMPILED_MECAB, SAMPLES};
use super::{container, questions};

pub type Target = fn(&[u8]) -> bool;

/// Each says whether its input was accepted.
pub const PARSERS: &[(&str, Target)] = &[
    ("list", list),
    ("counts", counts),
    ("forms", forms),
    ("delaf", delaf),
    ("hunspell", hunspell),
    ("grammar", grammar),
    ("mecab", mecab),
    ("patterns", patterns),
    ("user", user),
    ("hyphenated", hyphenated),
    ("corpus", corpus),
    ("markup", markup),
    ("ispell", ispell),
];

impl Input<'_> {
    fn check(&self, built: Result<Dictionary>) -> bool {
        let Ok(dict) = built.inspect_err(|error| assert!(!is_damage(error), "{error}")) else {
            return false;
        };
        dict.verify().unwrap();
        for error in questions::ask(&dict, &self.words) {
            assert!(!is_damage(&error), "{error}");
        }
        true
    }
}

fn is_damage(error: &stemleaf::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::DamagedFile { .. } | ErrorKind::DamagedPage { .. }
    )
}

macro_rules! importers {
    ($($name:ident),*) => {$(
        pub fn $name(bytes: &[u8]) -> bool {
            let input = Input::new(bytes);
            input.check(input.compile(stringify!($name)))
        }
    )*};
}

importers!(
    counts, corpus, forms, delaf, hunspell, grammar, mecab, patterns
);

/// This is also the target of the reader of text. What was read must be written and read again.
pub fn list(bytes: &[u8]) -> bool {
    let input = Input::new(bytes);
    let options = ListOptions::new().escape(input.variant.is_multiple_of(3));
    let mut records = Vec::new();
    let mut written = Vec::new();
    let of_text = ListBuilder::in_memory(TableOptions::new().normalized(true));
    let of_text = of_text.and_then(ListBuilder::finish).unwrap();
    let writer = ListWriter::new(&View::new(&of_text, None).unwrap(), true);
    let built = ListBuilder::in_memory(input.options.fuzzy(true)).and_then(|mut builder| {
        let reading = ReadOptions::new().raw(input.variant.is_multiple_of(7));
        let mut lines = LineReader::new(input.first_file(), "input", reading);
        options.read(&mut lines, |key, value| {
            records.push((key.to_vec(), value.map(Vec::from)));
            writer.write(key, value, &mut written).unwrap();
            match value {
                Some(value) => builder.push(key, value),
                None => builder.push_key(key),
            }
        })?;
        builder.finish()
    });
    let mut records = records.into_iter();
    let mut again = LineReader::new(&written[..], "again", ReadOptions::new().raw(true));
    let read = options.escape(true).read(&mut again, |key, value| {
        assert_eq!(records.next(), Some((key.to_vec(), value.map(Vec::from))));
        Ok(())
    });
    assert!(read.is_ok() && records.next().is_none());
    input.check(built)
}

/// A user's words for the segmenter, and for the speller.
pub fn user(bytes: &[u8]) -> bool {
    let input = Input::new(bytes);
    let mut is_accepted = false;
    for (name, _, main) in &*SAMPLES {
        let main = Dictionary::from_bytes(&main[..]).unwrap();
        if *name == "hunspell" && main.main_table().info().layout == Layout::Paged {
            match PersonalDictionary::read([input.list()], &main, drop) {
                Ok(personal) => {
                    let mut speller = Speller::new(&main)
                        .unwrap()
                        .with_personal(&personal)
                        .unwrap();
                    assert!(speller.misspellings(&input.words).all(|it| it.is_ok()));
                }
                Err(error) => assert!(!is_damage(&error), "{error}"),
            }
        }
        if !["mecab", "counts"].contains(name) {
            continue;
        }
        if let Ok(user) = UserDictionary::read([input.list()], &main, drop) {
            let mut segmenter = Segmenter::new(&main).unwrap().with_user(&user).unwrap();
            questions::segment(&mut segmenter, &input.words).unwrap();
            is_accepted = true;
        }
    }
    is_accepted
}

/// Words for `learn`, and a schedule. What is learned must load as patterns.
pub fn hyphenated(bytes: &[u8]) -> bool {
    let input = Input::new(bytes);
    let mut words = learn::Words::new();
    let _ = Exceptions::read(input.list(), drop);
    let schedule = input
        .files
        .get(1)
        .and_then(|text| str::from_utf8(text).ok()?.trim().parse().ok());
    let options = learn::Options::new().left(1).right(1).schedule(schedule);
    let read = words.push_list(input.list(), drop);
    let Ok(learned) = read.and_then(|()| words.learn(&options)) else {
        return false;
    };
    let mut tex = b"\n%%\n".to_vec();
    learned.write_tex(&mut tex).unwrap();
    let loaded = Input::new(&tex).compile("patterns");
    input.check(Ok(loaded.unwrap()))
}

/// A document, read in every markup. Its words must lie in the source in their order, and
/// hyphenation must add nothing but hyphens. Only what is not UTF-8 is refused.
pub fn markup(bytes: &[u8]) -> bool {
    static SPANISH: LazyLock<Dictionary> = LazyLock::new(|| Dictionary::bundled("es").unwrap());
    const HYPHEN: &str = "\u{E000}";
    let Ok(source) = str::from_utf8(bytes) else {
        return false;
    };
    let mut hyphenator = Hyphenator::new(&SPANISH).unwrap();
    for &(name, markup) in Markup::NAMES {
        let prose = Prose::new(source, markup).unwrap();
        assert_eq!(
            prose.text().lines().count(),
            source.lines().count(),
            "{name}"
        );
        let mut last_start = 0;
        for word in Hyphenator::words(prose.text()) {
            let bytes = prose.source_range(word);
            assert!(
                last_start <= bytes.start && !source[bytes.clone()].is_empty(),
                "{name}"
            );
            last_start = bytes.start;
        }
        let mut marked = String::new();
        hyphenator
            .hyphenate_prose(&prose, HYPHEN, &mut marked)
            .unwrap();
        assert_eq!(
            marked.replace(HYPHEN, ""),
            source.replace(HYPHEN, ""),
            "{name}"
        );
    }
    true
}

/// A client of the pipe protocol. Each line that is no command must get one reply, whatever it
/// holds. Says whether there was no warning.
pub fn ispell(bytes: &[u8]) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let [leaf, sent] = ["x.leaf", "sent"].map(|name| folder.path().join(name));
    let (.., sample) = SAMPLES.iter().find(|it| it.0 == "hunspell").unwrap();
    std::fs::write(&leaf, sample).unwrap();
    std::fs::write(&sent, bytes).unwrap();
    let mut options = Options::default();
    options.mode = Mode::Pipe;
    options.dictionaries = leaf.to_str().map(String::from);
    options.personal = Some(folder.path().join("own"));
    options.encoding = "UTF-8".parse().ok();
    options.markup = Some(Markup::Html);
    let mut replies = Vec::new();
    let mut has_warned = false;
    let session = Session::new(options, drop).unwrap();
    if let Err(error) = session.run(&[sent], &mut replies, |_| has_warned = true) {
        assert!(!is_damage(&error), "{error}");
        return false;
    }
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let texts = lines.filter(|line| !b"!`%+-~#*&@".contains(&line[0]));
    let ends = replies.windows(2).filter(|pair| pair == b"\n\n");
    assert_eq!(ends.count(), texts.count());
    !has_warned
}

/// The reader of dictionaries. The first byte picks a sample, and each three after it change one
/// of its bytes. The checksums are then made valid. Says whether no damage was noticed.
pub fn file(bytes: &[u8]) -> bool {
    static PLACES: std::sync::OnceLock<Vec<Vec<usize>>> = std::sync::OnceLock::new();
    let Some((&choice, edits)) = bytes.split_first() else {
        return false;
    };
    let at = usize::from(choice) % SAMPLES.len();
    let (_, words, sound) = &SAMPLES[at];
    let all = || {
        SAMPLES
            .iter()
            .map(|sample| container::places(&sample.2))
            .collect()
    };
    let places = &PLACES.get_or_init(all)[at];
    let mut file = sound.clone();
    for &[low, high, byte] in edits.as_chunks().0 {
        file[places[usize::from(u16::from_le_bytes([low, high])) % places.len()]] = byte;
    }
    container::reseal(&mut file, sound);
    let opened = if choice < 224 {
        Dictionary::from_bytes(file)
    } else {
        Dictionary::from_reader(container::Storage(file))
    };
    let Ok(dict) = opened else {
        return false;
    };
    let _ = dict.verify();
    let is_sound = !questions::ask(&dict, words).iter().any(is_damage);
    if edits.len() % 9 == 3 {
        let _ = update(dict, words);
    }
    is_sound
}

/// The reader of compiled MeCab dictionaries. The first byte picks a charset, and each four after
/// it name a file, a place in it and its new byte. Says whether the files were accepted.
pub fn compiled_mecab(bytes: &[u8]) -> bool {
    let Some((&choice, edits)) = bytes.split_first() else {
        return false;
    };
    let (words, samples) = &*COMPILED_MECAB;
    let mut files = samples[usize::from(choice) % samples.len()].clone();
    for &[target, low, high, byte] in edits.as_chunks().0 {
        let index = usize::from(target) % files.len();
        let (_, file) = &mut files[index];
        let place = usize::from(u16::from_le_bytes([low, high]));
        // Most of a double array is free units, so half the edits go to a byte that is not zero.
        let used = || (0..file.len()).filter(|&at| file[at] != 0);
        match target {
            _ if file.is_empty() => {}
            ..128 => {
                let at = used().nth(place % used().count().max(1)).unwrap_or(0);
                file[at] = byte;
            }
            128..248 => {
                let at = place % file.len();
                file[at] = byte;
            }
            _ => file.truncate(place % file.len()),
        }
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, file) in &files {
        std::fs::write(folder.path().join(name), file).unwrap();
    }
    let built = Build::new(TableOptions::new())
        .mecab(folder.path())
        .in_memory();
    let mut has_user = false;
    if let Ok(main) = &built
        && let Ok(user) = UserDictionary::read([folder.path().join("user.dic")], main, drop)
    {
        let mut segmenter = Segmenter::new(main).unwrap().with_user(&user).unwrap();
        questions::segment(&mut segmenter, words).unwrap();
        has_user = true;
    }
    Input::new(words.as_bytes()).check(built) && has_user
}

fn update(dict: Dictionary, words: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let words = Vec::from_iter(words.split(' '));
    let mut update = Update::copy(dict, folder.path().join("x"), UpdateOptions::new())?;
    update.remove(words[0].as_bytes(), None)?;
    for like in ["7", words[words.len() / 2]] {
        let _ = update.add(b"5new", Some(like.as_bytes()));
    }
    update.commit().map(drop)
}
