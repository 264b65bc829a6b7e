//! The workload of spelling correction: codespell's misspellings, in Hunspell's `en_US` with
//! SymSpell's English counts and without.

use std::fs;
use std::path::{Path, PathBuf};

use stemleaf::{Build, Counts, Dictionary, Speller, TableOptions};

use crate::harness::measure::{alternate, peak_heap, timed};
use crate::harness::{self, Filter, OURS, Report, Result, Unit, data};

const LANGUAGE: &str = "en_US";
const WITH_COUNTS: &str = "suggest";
const WITHOUT_COUNTS: &str = "suggest-plain";

const ROUNDS: usize = 3;
const WORDS: usize = 1000;
const LIMIT: usize = 5;

type Suggest<'a> = Box<dyn FnMut(&str) -> Result<Vec<String>> + 'a>;

/// The files that the contestants start from.
struct Files {
    compiled: PathBuf,
    counts: PathBuf,
    /// Whether ours has them. SymSpell always does, and spellbook never.
    has_counts: bool,
}

pub fn run(filter: &Filter, report: &mut Report) -> Result<()> {
    for workload in [WITH_COUNTS, WITHOUT_COUNTS] {
        if filter.workloads.contains(&workload) && filter.data.contains(&LANGUAGE) {
            eprintln!("measuring {LANGUAGE} {workload}");
            measure(workload, filter, report)?;
        }
    }
    Ok(())
}

fn measure(workload: &'static str, filter: &Filter, report: &mut Report) -> Result<()> {
    let pairs = misspellings(&Dictionary::open(Files::prepare(true)?.compiled)?)?;
    let files = Files::prepare(workload == WITH_COUNTS)?;
    let row = (LANGUAGE, workload);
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
    fn prepare(has_counts: bool) -> Result<Self> {
        let compiled = harness::folder()?.join("en_US.leaf");
        let counts = package_file("symspellpy/frequency_dictionary_en_82_765.txt")?;
        let mut build = Build::new(TableOptions::new()).hunspell(data::hunspell(LANGUAGE));
        if has_counts {
            build = build.counts(&counts);
        }
        build.write(&compiled)?;
        Ok(Self {
            compiled,
            counts,
            has_counts,
        })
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
            "spellbook" if !self.has_counts => {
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
/// The fit of the prices has seen none of these words: see `pairs.py`.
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
            && !is_fitted(right)
            && known(right)? == [true; 2]
            && known(wrong)? == [false; 2]
        {
            usable.push((wrong.to_owned(), right.to_owned()));
        }
    }
    Ok(usable)
}

fn is_fitted(meant: &str) -> bool {
    let mut crc = flate2::Crc::new();
    crc.update(meant.as_bytes());
    crc.sum().is_multiple_of(4)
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
