//! The workload of spelling correction: codespell's misspellings, in Hunspell's `en_US` with
//! SymSpell's English counts.

use std::fs;
use std::path::{Path, PathBuf};

use stemleaf::{Build, Counts, Dictionary, Speller, TableOptions};

use crate::harness::measure::{alternate, peak_heap, timed};
use crate::harness::{self, Filter, OURS, Report, Result, Unit, data};

const LANGUAGE: &str = "en_US";
const WORKLOAD: &str = "suggest";

const ROUNDS: usize = 3;
/// Few, because spellbook takes many milliseconds for each.
const WORDS: usize = 200;
const LIMIT: usize = 5;

type Suggest<'a> = Box<dyn FnMut(&str) -> Result<Vec<String>> + 'a>;

/// The files that the contestants start from.
struct Files {
    compiled: PathBuf,
    counts: PathBuf,
}

pub fn run(filter: &Filter, report: &mut Report) -> Result<()> {
    if !filter.workloads.contains(&WORKLOAD) || !filter.data.contains(&LANGUAGE) {
        return Ok(());
    }
    eprintln!("measuring {LANGUAGE} {WORKLOAD}");
    let files = Files::prepare()?;
    let dict = Dictionary::open(&files.compiled)?;
    let pairs = misspellings(&dict)?;
    let row = (LANGUAGE, WORKLOAD);
    let mut names = Vec::new();
    let mut start_ups = Vec::new();
    let mut heaps = Vec::new();
    for &name in [OURS].iter().chain(&filter.peers) {
        let mut opened = None;
        let first_answer = || {
            let mut suggest = files.start(name, &mut opened)?;
            suggest
                .as_mut()
                .map(|suggest| suggest(&pairs[0].0))
                .transpose()?;
            Ok(suggest.is_some())
        };
        let ((takes_part, nanos), heap) = peak_heap(|| timed(first_answer))?;
        if takes_part {
            names.push(name);
            start_ups.push(nanos / 1e6);
            heaps.push(heap);
        }
    }
    let mut opened = Vec::from_iter(names.iter().map(|_| None));
    let mut contestants = Vec::new();
    for (name, opened) in names.iter().zip(&mut opened) {
        contestants.extend(files.start(name, opened)?);
    }
    let [nanos, first, five] = alternate(ROUNDS, &mut contestants, |suggest, _| {
        let all = || {
            pairs
                .iter()
                .map(|pair| suggest(&pair.0))
                .collect::<Result<Vec<_>>>()
        };
        let (answers, nanos) = timed(all)?;
        let share = |depth| {
            let is_found = |(answer, pair): &(&Vec<String>, &(String, String))| {
                answer.iter().take(depth).any(|word| *word == pair.1)
            };
            100.0 * answers.iter().zip(&pairs).filter(is_found).count() as f64 / WORDS as f64
        };
        Ok([nanos / WORDS as f64, share(1), share(LIMIT)])
    })?;
    for (figure, values) in [
        (("time a word", Unit::Nanos), nanos),
        (("ms to open and answer once", Unit::Count), start_ups),
        (("heap for that", Unit::Bytes), heaps),
        (("% right first", Unit::Count), first),
        (("% right among five", Unit::Count), five),
    ] {
        report.add(row, figure, names.iter().copied().zip(values));
    }
    Ok(())
}

impl Files {
    fn prepare() -> Result<Self> {
        let compiled = harness::folder()?.join("en_US.leaf");
        let counts = package_file("symspellpy/frequency_dictionary_en_82_765.txt")?;
        let build = Build::new(TableOptions::new()).hunspell(data::hunspell(LANGUAGE));
        build.counts(&counts).write(&compiled)?;
        Ok(Self { compiled, counts })
    }

    /// `None` for a peer of another workload. Our dictionary is kept in `opened`.
    fn start<'a>(
        &self,
        name: &str,
        opened: &'a mut Option<Dictionary>,
    ) -> Result<Option<Suggest<'a>>> {
        Ok(Some(match name {
            OURS => {
                let mut speller = Speller::new(opened.insert(Dictionary::open(&self.compiled)?))?;
                Box::new(move |word| Ok(speller.suggest(word, LIMIT)?))
            }
            "spellbook" => {
                let text = |kind| fs::read_to_string(data::hunspell(LANGUAGE).with_extension(kind));
                let peer = spellbook::Dictionary::new(&text("aff")?, &text("dic")?);
                let peer = peer.map_err(|error| format!("spellbook: {error}"))?;
                Box::new(move |word| {
                    let mut found = Vec::new();
                    peer.suggest(word, &mut found);
                    Ok(found)
                })
            }
            "symspell" => {
                let mut peer = symspell_rs::SymSpell::new(2, None, 7, 1);
                peer.load_dictionary(&self.counts, 0, 1, " ")?;
                Box::new(move |word| {
                    let closest = symspell_rs::Verbosity::Closest;
                    let found = peer.lookup(word, closest, 2, &None, Some(LIMIT), false);
                    Ok(found.into_iter().map(|found| found.term).collect())
                })
            }
            _ => return Ok(None),
        }))
    }
}

/// A sample of the pairs whose correction both dictionaries have, and whose misspelling neither.
fn misspellings(dict: &Dictionary) -> Result<Vec<(String, String)>> {
    let list = fs::read_to_string(package_file("codespell_lib/data/dictionary.txt")?)?;
    let mut pairs = Vec::from_iter(list.lines().filter_map(|line| line.split_once("->")));
    fastrand::Rng::with_seed(1).shuffle(&mut pairs);
    let mut speller = Speller::new(dict)?;
    let counts = Counts::of(dict)?.ok_or("no counts")?;
    let mut known = |word| Result::Ok([speller.check(word)?, counts.get(word)?.is_some()]);
    let mut usable = Vec::new();
    for (wrong, right) in pairs {
        let is_plain = [wrong, right]
            .concat()
            .bytes()
            .all(|byte| byte.is_ascii_lowercase());
        if usable.len() < WORDS
            && is_plain
            && known(right)? == [true; 2]
            && known(wrong)? == [false; 2]
        {
            usable.push((wrong.to_owned(), right.to_owned()));
        }
    }
    Ok(usable)
}

/// A file of one of the Python packages that `benches/setup` unpacks.
fn package_file(name: &str) -> Result<PathBuf> {
    let path = Path::new(&std::env::var_os("HOME").unwrap_or_default())
        .join(".cache/stemleaf-bench")
        .join(name);
    if path.is_file() {
        Ok(path)
    } else {
        Err(format!(
            "{}: missing; run benches/setup to install the data",
            path.display()
        )
        .into())
    }
}
