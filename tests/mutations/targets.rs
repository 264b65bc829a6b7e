//! What the fuzzers and the seeded mutations both run. Each target takes any bytes.
//!
//! The input of a parser is words to ask about and then its files, parted by lines of `%%`.
//! Whatever a parser accepts must make a file that verifies and that answers every question.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use stemleaf::import::list::ListFormat;
use stemleaf::text::{LineReader, ReadOptions};
use stemleaf::{
    Dictionary, ErrorKind, Layout, ListBuilder, Result, Segmenter, TableOptions, Update,
    UpdateOptions, Writer, import, learn,
};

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
];

type Output = Writer<Cursor<Vec<u8>>>;

struct Input<'a> {
    words: String,
    files: Vec<&'a [u8]>,
    options: TableOptions,
    /// For the choices that are not in a file.
    variant: usize,
}

impl<'a> Input<'a> {
    fn new(mut bytes: &'a [u8]) -> Self {
        let (variant, mut parts) = (bytes.len(), Vec::new());
        while let Some(at) = bytes.windows(4).position(|four| four == b"\n%%\n") {
            parts.push(&bytes[..at]);
            bytes = &bytes[at + 4..];
        }
        parts.push(bytes);
        let layout = [
            Layout::Paged,
            Layout::Paged,
            Layout::Paged,
            Layout::Packed,
            Layout::Compact,
        ];
        Self {
            words: String::from_utf8_lossy(parts.remove(0)).into(),
            files: parts,
            options: TableOptions::new()
                .page_size(512)
                .layout(layout[variant % 5]),
            variant,
        }
    }

    fn lines(&self, options: ReadOptions) -> LineReader<'a> {
        LineReader::new(*self.files.first().unwrap_or(&&[][..]), "input", options)
    }

    /// Saves the files under `names` and has `import` compile the first.
    fn compile<T>(
        &self,
        names: &[&str],
        import: impl FnOnce(PathBuf, TableOptions, &mut Output) -> Result<T>,
    ) -> Result<Vec<u8>> {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in names.iter().zip(&self.files) {
            std::fs::write(folder.path().join(name), bytes).unwrap();
        }
        let mut writer = Writer::new(Cursor::new(Vec::new()));
        import(folder.path().join(names[0]), self.options, &mut writer)?;
        Ok(writer.finish()?.into_inner())
    }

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

/// The file that the parser `name` makes of `input`.
fn compile(name: &str, input: &Input) -> Result<Vec<u8>> {
    match name {
        "counts" => input.compile(&["x"], |path, options, out| {
            import::counts::import(path, None, options, out)
        }),
        "forms" => input.compile(&["x"], |path, options, out| {
            import::forms::import(path, None, None, options, out)
        }),
        "delaf" => input.compile(&["x"], |path, options, out| {
            import::delaf::import(path, None, options, out)
        }),
        "hunspell" => input.compile(&["x.aff", "x.dic"], |path, options, out| {
            import::hunspell::import(&path, None, options, out)
        }),
        "grammar" => input.compile(&["x.toml", "words.tsv"], |path, options, out| {
            import::grammar(path, ReadOptions::new(), options, out)
        }),
        "mecab" => {
            let names = ["x.csv", "matrix.def", "char.def", "unk.def", "dicrc"];
            input.compile(&names, |path, options, out| {
                import::mecab::import(path.parent().unwrap(), None, options, out)
            })
        }
        "patterns" => input.compile(&["x"], |path, options, out| {
            let reading = import::patterns::Options::new().merge(input.variant.is_multiple_of(3));
            import::patterns::import(path, reading, options, out)
        }),
        _ => panic!("no parser is named {name}"),
    }
}

macro_rules! importers {
    ($($name:ident),*) => {$(
        pub fn $name(bytes: &[u8]) -> bool {
            let input = Input::new(bytes);
            input.check(compile(stringify!($name), &input).and_then(Dictionary::from_bytes))
        }
    )*};
}

importers!(counts, forms, delaf, hunspell, grammar, mecab, patterns);

/// This is also the target of the reader of text. What was read must be written and read again.
pub fn list(bytes: &[u8]) -> bool {
    let input = Input::new(bytes);
    let format = ListFormat::new().escaped(input.variant.is_multiple_of(3));
    let (mut records, mut written) = (Vec::new(), Vec::new());
    let built = ListBuilder::in_memory(input.options).and_then(|builder| {
        let mut builder = builder.with_reversed();
        let mut lines = input.lines(ReadOptions::new().raw(input.variant.is_multiple_of(7)));
        format.read(&mut lines, |key, value| {
            records.push((key.to_vec(), value.map(Vec::from)));
            format
                .escaped(true)
                .write(key, value, &mut written)
                .unwrap();
            builder.push(key, value)
        })?;
        builder.finish()
    });
    let mut records = records.into_iter();
    let mut again = LineReader::new(&written[..], "again", ReadOptions::new().raw(true));
    let read = format.escaped(true).read(&mut again, |key, value| {
        assert_eq!(records.next(), Some((key.to_vec(), value.map(Vec::from))));
        Ok(())
    });
    assert!(read.is_ok() && records.next().is_none());
    input.check(built)
}

pub fn user(bytes: &[u8]) -> bool {
    let (input, mut is_accepted) = (Input::new(bytes), false);
    for (name, _, main) in samples() {
        if !["mecab", "counts"].contains(name) {
            continue;
        }
        let main = Dictionary::from_bytes(&main[..]).unwrap();
        if let Ok(user) = import::user::read(&mut input.lines(ReadOptions::new()), &main) {
            let mut segmenter = Segmenter::new(&main).unwrap().with_user(&user).unwrap();
            questions::segment(&mut segmenter, &input.words).unwrap();
            is_accepted = true;
        }
    }
    is_accepted
}

/// Words for `learn`, and a schedule. What is learned must load as patterns.
pub fn hyphenated(bytes: &[u8]) -> bool {
    let (input, mut words) = (Input::new(bytes), learn::Words::new());
    let _ = import::patterns::exceptions(&mut input.lines(ReadOptions::new()));
    let schedule = input
        .files
        .get(1)
        .and_then(|text| str::from_utf8(text).ok()?.trim().parse().ok());
    let options = learn::Options::new().minima(1, 1).schedule(schedule);
    let read = import::hyphenated::read(&mut input.lines(ReadOptions::new()), &mut words);
    let Ok(learned) = read.and_then(|_| words.learn(&options)) else {
        return false;
    };
    let mut tex = b"\n%%\n".to_vec();
    learned.write_tex(&mut tex).unwrap();
    let loaded = compile("patterns", &Input::new(&tex)).and_then(Dictionary::from_bytes);
    input.check(Ok(loaded.unwrap()))
}

/// The inputs that mutations of a parser's start from.
pub fn seeds(name: &str) -> Vec<Vec<u8>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let mut folders = root.map(|root| root.join("tests/mutations/seeds").join(name));
    let folder = folders.find(|folder| folder.is_dir()).unwrap();
    let mut paths = Vec::from_iter(
        folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    paths.sort();
    paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
}

/// A file of every kind in every layout, with its parser and words to ask about.
fn samples() -> &'static [(&'static str, String, Vec<u8>)] {
    static SAMPLES: std::sync::OnceLock<Vec<(&str, String, Vec<u8>)>> = std::sync::OnceLock::new();
    SAMPLES.get_or_init(|| {
        let mut samples = Vec::new();
        for layout in [Layout::Paged, Layout::Packed, Layout::Compact] {
            samples.push(("list", "0 17 x123 44 9".into(), many_keys(layout)));
            for &(name, _) in PARSERS
                .iter()
                .filter(|(name, _)| !["list", "user", "hyphenated"].contains(name))
            {
                for seed in
                    seeds(name)
                        .iter()
                        .take(if layout == Layout::Paged || name == "patterns" {
                            3
                        } else {
                            1
                        })
                {
                    let mut input = Input::new(seed);
                    input.options = input.options.layout(layout);
                    samples.push((name, input.words.clone(), compile(name, &input).unwrap()));
                }
            }
        }
        samples
    })
}

fn many_keys(layout: Layout) -> Vec<u8> {
    let mut keys = Vec::from_iter(
        (0..400u32).map(|n| format!("{}{}", n * n % 997, "-middle-".repeat(n as usize % 3))),
    );
    keys.sort();
    let mut writer = Writer::new(Cursor::new(Vec::new())).with_reversed(0);
    let mut table = writer
        .table(
            "main",
            TableOptions::new()
                .page_size(128)
                .slack(if layout == Layout::Paged { 10 } else { 0 })
                .layout(layout),
        )
        .unwrap();
    for (at, key) in keys.iter().enumerate() {
        match at % 50 {
            0 => table.push(key, [b'v'; 200]),
            1..9 => table.push(key, "one").and_then(|()| table.push(key, "two")),
            _ => table.push_key(key),
        }
        .unwrap();
    }
    table.finish().unwrap();
    writer.finish().unwrap().into_inner()
}

/// The reader of dictionaries. The first byte picks a sample, and each three after it change one
/// of its bytes. The checksums are then made valid. Says whether no damage was noticed.
pub fn file(bytes: &[u8]) -> bool {
    static PLACES: std::sync::OnceLock<Vec<Vec<usize>>> = std::sync::OnceLock::new();
    let Some((&choice, edits)) = bytes.split_first() else {
        return false;
    };
    let at = usize::from(choice) % samples().len();
    let (_, words, sound) = &samples()[at];
    let all = || {
        samples()
            .iter()
            .map(|sample| container::places(&sample.2))
            .collect()
    };
    let (places, mut file) = (&PLACES.get_or_init(all)[at], sound.clone());
    for &[low, high, byte] in edits.as_chunks().0 {
        file[places[usize::from(u16::from_le_bytes([low, high])) % places.len()]] = byte;
    }
    container::reseal(&mut file, sound);
    let opened = match choice < 224 {
        true => Dictionary::from_bytes(file),
        false => Dictionary::from_reader(container::Storage(file)),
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

fn update(dict: Dictionary, words: &str) -> Result<()> {
    let (folder, words) = (tempfile::tempdir()?, Vec::from_iter(words.split(' ')));
    let mut update = Update::copy(dict, folder.path().join("x"), UpdateOptions::new())?;
    update.remove(words[0].as_bytes(), None)?;
    for like in ["7", words[words.len() / 2]] {
        let _ = update.add(b"5new", Some(like.as_bytes()));
    }
    update.commit().map(drop)
}
