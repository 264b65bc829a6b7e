//! Every application over storage that has to be read: the same answers, from few pages.

#[path = "../common/mod.rs"]
mod common;

use std::collections::HashSet;
use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use stemleaf::{
    Analyzer, Build, Dictionary, ErrorKind, FuzzyOptions, Hyphenator, ReadAt, Result, Segmenter,
    Speller, TableOptions,
};

/// Bytes that keep a record of what is asked of them.
#[derive(Clone)]
struct Storage(Arc<Vec<u8>>, Arc<Mutex<Log>>);

#[derive(Default)]
struct Log {
    bytes: usize,
    /// The reads that would have waited for a request: those that no earlier request covered.
    round_trips: usize,
    hinted: Vec<Range<u64>>,
    fetched: HashSet<u64>,
    /// If there is one, it makes some reads fail.
    faults: Option<fastrand::Rng>,
}

impl Storage {
    fn open(bytes: &[u8]) -> (Self, Dictionary) {
        let storage = Self(Arc::new(bytes.into()), Arc::default());
        (storage.clone(), Dictionary::from_reader(storage).unwrap())
    }

    fn log(&self) -> MutexGuard<'_, Log> {
        self.1.lock().unwrap()
    }
}

impl ReadAt for Storage {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.0.len() as u64)
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        let log = &mut *self.log();
        if log.faults.as_mut().is_some_and(|it| it.u8(..4) == 0) {
            return Err(io::ErrorKind::TimedOut.into());
        }
        log.bytes += buffer.len();
        if !log.fetched.contains(&offset) {
            log.round_trips += 1;
            let hinted = log.hinted.drain(..);
            log.fetched.extend(hinted.flat_map(|it| it.step_by(128)));
        }
        buffer.copy_from_slice(&self.0[offset as usize..][..buffer.len()]);
        Ok(())
    }

    fn will_read(&self, offset: u64, len: u64) {
        assert!(offset + len <= self.0.len() as u64);
        self.log().hinted.push(offset..offset + len);
    }
}

/// One worker of each kind that the dictionary has.
struct Workers<'d> {
    dict: &'d Dictionary,
    analyzer: Option<Analyzer<'d>>,
    speller: Option<Speller<'d>>,
    segmenter: Option<Segmenter<'d>>,
    hyphenator: Option<Hyphenator<'d>>,
}

const JOBS: usize = 7;

impl<'d> Workers<'d> {
    fn new(dict: &'d Dictionary) -> Self {
        Self {
            dict,
            analyzer: Analyzer::new(dict).ok(),
            speller: Speller::new(dict).ok(),
            segmenter: Segmenter::new(dict).ok(),
            hyphenator: Hyphenator::new(dict).ok(),
        }
    }

    fn answer(&mut self, job: usize, word: &str) -> Result<String> {
        let typo = String::from_iter(word.chars().skip(1));
        Ok(match (job, self) {
            (0, Self { dict, .. }) => format!("{:?}", dict.prefixes(word)?),
            (1, Self { dict, .. }) => {
                format!(
                    "{:?}",
                    dict.fuzzy(&typo, FuzzyOptions::new(1))?.nearest_first()?
                )
            }
            (
                2,
                Self {
                    analyzer: Some(it), ..
                },
            ) => format!("{:?}", it.analyze(word)?),
            (
                3,
                Self {
                    analyzer: Some(it), ..
                },
            ) => format!("{:?}", it.inflect(word)?),
            (
                4,
                Self {
                    speller: Some(it), ..
                },
            ) => format!("{:?}", it.suggest_scored(&typo, 5)?),
            (
                5,
                Self {
                    segmenter: Some(it),
                    ..
                },
            ) => {
                let text = word.repeat(2) + &typo;
                let tokens = it
                    .segment(&text)?
                    .map(|token| Ok((token.range(), token.features()?)));
                format!("{:?}", tokens.collect::<Result<Vec<_>>>()?)
            }
            (
                6,
                Self {
                    hyphenator: Some(it),
                    ..
                },
            ) => Vec::from_iter(it.hyphenate(word)?.parts()).join("-"),
            _ => String::new(),
        })
    }
}

/// A dozen keys from all over the main table.
fn some_keys(dict: &Dictionary) -> Vec<String> {
    let mut cursor = dict.main_table().cursor();
    let mut keys = Vec::new();
    while let Some(entry) = cursor.step().unwrap() {
        let key = str::from_utf8(entry.key()).ok();
        keys.extend(key.filter(|key| key.len() < 40).map(str::to_owned));
    }
    let stride = keys.len() / 12 + 1;
    keys.into_iter().step_by(stride).collect()
}

fn dictionaries() -> Vec<Dictionary> {
    let mut all = vec![Dictionary::bundled("es").unwrap()];
    for (_, folder) in common::PINNED {
        let paths = std::fs::read_dir(folder)
            .unwrap()
            .map(|it| it.unwrap().path());
        let files = paths.filter(|path| path.extension().is_some_and(|it| it == "leaf"));
        all.extend(files.map(|path| Dictionary::open(path).unwrap()));
    }
    all
}

#[test]
fn failed_reads_give_errors_and_then_the_answers_of_memory() {
    for whole in dictionaries() {
        let (storage, far) = Storage::open(whole.as_bytes().unwrap());
        let mut workers = Workers::new(&far);
        let mut oracle = Workers::new(&whole);
        storage.log().faults = Some(fastrand::Rng::with_seed(1));
        for word in some_keys(&whole) {
            for job in 0..JOBS {
                let wanted = oracle.answer(job, &word).unwrap();
                let found = (0..1000).find_map(|_| match workers.answer(job, &word) {
                    Err(error) if matches!(error.kind(), ErrorKind::Io(_)) => None,
                    answer => Some(answer.unwrap()),
                });
                assert_eq!(found, Some(wanted), "job {job}, {word:?} in {whole:?}");
            }
        }
    }
}

/// The size of the file, and the bytes and the round trips of a first answer.
fn first_answer(whole: &Dictionary, ask: impl Fn(&Dictionary) -> String) -> [usize; 3] {
    let (storage, mut far) = Storage::open(whole.as_bytes().unwrap());
    assert_eq!(ask(&far), ask(whole));
    assert!(far.kept_bytes() > 0);
    far.release_pages();
    assert_eq!(far.kept_bytes(), 0);
    let log = storage.log();
    [whole.byte_len() as usize, log.bytes, log.round_trips]
}

#[test]
fn a_search_asks_for_its_pages_together() {
    let spanish = Dictionary::bundled("es").unwrap();
    let [_, bytes, round_trips] = first_answer(&spanish, |dict| {
        let mut search = dict.fuzzy("kasa", FuzzyOptions::new(2)).unwrap();
        format!("{:?}", search.nearest_first().unwrap())
    });
    assert!(
        bytes > 60 * 512 && round_trips <= 10,
        "{bytes} bytes in {round_trips}"
    );
}

#[test]
fn a_text_takes_a_few_round_trips_and_a_part_of_a_mecab_dictionary() {
    let folder = tempfile::tempdir().unwrap();
    let ids = 600;
    let letter = |number: u32| char::from_u32(0x4E00 + number).unwrap();
    let word = |number: u32| String::from_iter([letter(number % 200), letter(number / 200)]);
    let row = |n| {
        format!(
            "{},{id},{id},{},名詞{id},{n:030}\n",
            word(n),
            n % 97,
            id = n % ids
        )
    };
    let cell = |n| format!("{} {} {}\n", n / ids, n % ids, n % 211);
    for (name, text) in [
        ("words.csv", String::from_iter((0..20_000).map(row))),
        (
            "matrix.def",
            format!("{ids} {ids}\n") + &String::from_iter((0..ids * ids).map(cell)),
        ),
        (
            "char.def",
            "DEFAULT 0 1 0\nSPACE 0 1 0\n0x0020 SPACE\n".into(),
        ),
        (
            "unk.def",
            "DEFAULT,0,0,5000,記号\nSPACE,0,0,5000,空白\n".into(),
        ),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let build = Build::new(TableOptions::new()).mecab(folder.path());
    let whole = build.in_memory().unwrap();
    // Longer than one batch of positions.
    let text = String::from_iter((0..40).map(|n| word(n * 491)));
    let [size, bytes, round_trips] = first_answer(&whole, |dict| {
        let mut segmenter = Segmenter::new(dict).unwrap();
        let tokens = segmenter.segment(&text).unwrap();
        String::from_iter(tokens.map(|token| token.features().unwrap()))
    });
    assert!(
        bytes < size / 2 && round_trips <= 7,
        "{bytes} of {size} in {round_trips}"
    );
}

#[test]
fn a_word_takes_a_part_of_a_large_grammar() {
    let folder = tempfile::tempdir().unwrap();
    let word =
        |number: u32| String::from_iter(number.to_string().bytes().map(|it| char::from(it + 49)));
    let entries = String::from_iter((0..10_000).map(|n| format!("{}/S po:{n}\n", word(n))));
    let path = folder.path().join("x.dic");
    std::fs::write(&path, format!("10000\n{entries}")).unwrap();
    std::fs::write(path.with_extension("aff"), "SFX S Y 1\nSFX S 0 s .\n").unwrap();
    let build = Build::new(TableOptions::new()).hunspell(path);
    let whole = build.in_memory().unwrap();
    let [size, bytes, _] = first_answer(&whole, |dict| {
        let analyses = Analyzer::new(dict).unwrap().analyze("bcdes").unwrap();
        analyses[0].tags.clone()
    });
    assert!(size > 400_000 && bytes < 32 << 10, "{bytes} of {size}");
}
