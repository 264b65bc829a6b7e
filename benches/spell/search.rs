//! The workloads of approximate search in a list.

use fst::automaton::Levenshtein;
use fst::{IntoStreamer, Set, Streamer};
use stemleaf::{Dictionary, Fuzzy, FuzzyOptions, ListBuilder, TableOptions};

use crate::harness::measure::{alternate, repeat, timed};
use crate::harness::{Filter, OURS, Report, Result, Unit, data};
use crate::typos::{self, Typo};

pub const WORKLOADS: &[&str] = &["k1", "k2", "budget", "k1-plain", "k2-plain", "budget-plain"];
pub const PEERS: &[&str] = &["fst", "fst-built"];

const ROUNDS: usize = 5;
/// fst refuses an automaton of over 10,000 states unless it is told otherwise.
const MAX_STATES: usize = 1_000_000;
const BUDGETS: [(usize, &str); 5] = [
    (1, "% found in 1 page"),
    (2, "% found in 2 pages"),
    (4, "% found in 4 pages"),
    (8, "% found in 8 pages"),
    (usize::MAX, "% found in all pages"),
];

pub fn run(filter: &Filter, report: &mut Report) -> Result<()> {
    let workloads = filter
        .workloads
        .iter()
        .filter(|name| WORKLOADS.contains(name));
    let lists = filter.data.iter().filter(|name| data::LISTS.contains(name));
    for &list in lists.filter(|_| workloads.clone().next().is_some()) {
        let words = data::words(list)?;
        let keys = Vec::from_iter(words.lines());
        report.note(format!("{list}: {} keys", keys.len()));
        let mut builder = ListBuilder::in_memory(TableOptions::new().fuzzy(true))?;
        keys.iter()
            .try_for_each(|key| builder.push_key(key.as_bytes()))?;
        let dict = builder.finish()?;
        let set = Set::from_iter(&keys)?;
        for &workload in workloads.clone() {
            eprintln!("measuring {list} {workload}");
            let mut contest = Contest {
                row: (list, workload),
                keys: &keys,
                dict: &dict,
                report,
            };
            match workload.trim_end_matches("-plain") {
                "k1" => contest.race(1, 400, &set, filter)?,
                "k2" => contest.race(2, 100, &set, filter)?,
                _ => contest.budgets()?,
            }
        }
    }
    Ok(())
}

struct Contest<'a> {
    row: (&'static str, &'static str),
    keys: &'a [&'a str],
    dict: &'a Dictionary,
    report: &'a mut Report,
}

impl<'a> Contest<'a> {
    fn search<'q>(&self, typo: &'q Typo<'_>, options: FuzzyOptions) -> Result<Fuzzy<'a, 'q>> {
        Ok(if self.row.1.ends_with("-plain") {
            self.dict.main_table().fuzzy(&typo.typed, options)?
        } else {
            self.dict.fuzzy(&typo.typed, options)?
        })
    }

    fn keys_near(&self, typo: &Typo<'_>, options: FuzzyOptions) -> Result<(Vec<Vec<u8>>, usize)> {
        let mut search = self.search(typo, options)?;
        let keys = search.by_ref().map(|found| Ok(found?.key));
        Ok((keys.collect::<Result<_>>()?, search.pages()))
    }

    fn race(&mut self, edits: u8, count: usize, set: &Set<Vec<u8>>, filter: &Filter) -> Result<()> {
        let typos = typos::draw(self.keys, count, edits);
        let options = FuzzyOptions::new(edits);
        let automaton =
            |typo: &Typo| Levenshtein::new_with_limit(&typo.typed, edits.into(), MAX_STATES);
        let theirs = |automaton: &Levenshtein| {
            let mut stream = set.search(automaton).into_stream();
            let mut keys = Vec::new();
            while let Some(key) = stream.next() {
                keys.push(key.to_vec());
            }
            keys
        };
        let mut pages = Vec::new();
        for typo in &typos {
            let (ours, read) = self.keys_near(typo, options)?;
            if !theirs(&automaton(typo)?)
                .iter()
                .all(|key| ours.contains(key))
            {
                return Err(format!("fst finds a key near {:?} that we miss", typo.typed).into());
            }
            pages.push(read);
        }
        let mut names = vec![OURS];
        names.extend(filter.peers.iter().filter(|name| PEERS.contains(name)));
        let [times] = alternate(ROUNDS, &mut names, |name, _| {
            let mut nanos = 0.0;
            for typo in &typos {
                nanos += match *name {
                    OURS => timed(|| self.keys_near(typo, options))?.1,
                    "fst" => timed(|| Ok(theirs(&automaton(typo)?)))?.1,
                    _ => {
                        automaton(typo)
                            .map(|built| timed(|| Ok(theirs(&built))))??
                            .1
                    }
                };
            }
            Ok([nanos / count as f64])
        })?;
        self.report.add(
            self.row,
            ("time a query", Unit::Nanos),
            names.into_iter().zip(times),
        );
        pages.sort_unstable();
        self.add("median pages", Unit::Count, pages[count / 2] as f64);
        Ok(())
    }

    fn budgets(&mut self) -> Result<()> {
        let typos = typos::draw(self.keys, 5000, 1);
        let options = FuzzyOptions::new(1);
        let count = typos.len() as f64;
        for (pages, figure) in BUDGETS {
            let mut found = 0;
            for typo in &typos {
                let (keys, _) = self.keys_near(typo, options.max_pages(pages))?;
                found += u32::from(keys.iter().any(|key| key == typo.meant.as_bytes()));
            }
            self.add(figure, Unit::Count, 100.0 * f64::from(found) / count);
        }
        let figures = repeat(ROUNDS, |_| {
            let mut first = Vec::new();
            let mut all = Vec::new();
            for typo in &typos {
                first.push(timed(|| Ok(self.search(typo, options)?.next().transpose()?))?.1);
            }
            for typo in &typos {
                all.push(timed(|| self.keys_near(typo, options))?.1);
            }
            Ok([first, all].map(|mut times| {
                times.sort_by(f64::total_cmp);
                times[times.len() / 2]
            }))
        })?;
        self.add("median time to the first", Unit::Nanos, figures[0]);
        self.add("median time to the end", Unit::Nanos, figures[1]);
        Ok(())
    }

    fn add(&mut self, figure: &'static str, unit: Unit, value: f64) {
        self.report.add(self.row, (figure, unit), [(OURS, value)]);
    }
}
