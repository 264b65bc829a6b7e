//! The workloads, on one list. The method of each is described in `main.rs`.

use std::path::PathBuf;

use crate::contestant::{Call, Contestant, Enters, Searcher, check_agreement};
use crate::files::Files;
use crate::harness::measure::{alternate, peak_heap, timed};
use crate::harness::{Report, Result, Unit, data, page_cache};
use crate::ours;
use crate::queries::Queries;

pub const WORKLOADS: &[&str] = &[
    "random",
    "text",
    "text-single",
    "words",
    "batch",
    "cold",
    "cold-first",
    "cold-batch",
    "build",
    "open",
    "size",
    "packed",
    "packed-text-single",
    "packed-words",
    "packed-random",
    "packed-cold",
    "packed-build",
    "compact",
    "compact-text-single",
    "compact-random",
    "compact-cold",
    "compact-build",
];

const RANDOM_QUERIES: usize = 500_000;
/// So few that, without readahead, most of even the smallest file stays unread.
const COLD_QUERIES: usize = 32;
const OPENS_IN_A_TURN: usize = 8;

const WARM_ROUNDS: usize = 9;
const COLD_ROUNDS: usize = 21;
const BUILD_ROUNDS: usize = 3;

const QUERY_TIME: (&str, Unit) = ("time a query", Unit::Nanos);

/// One workload on one list.
pub struct Contest<'a, 'k> {
    pub list: &'static str,
    pub workload: &'static str,
    pub keys: &'k [&'k str],
    pub files: &'a mut Files<'k>,
    /// The peers, before which ours is put.
    pub contestants: Vec<Contestant>,
    pub report: &'a mut Report,
}

impl Contest<'_, '_> {
    pub fn run(mut self) -> Result<()> {
        let (ours, layout, rivals): (_, _, &[&str]) = match self.workload.split('-').next() {
            Some("packed") => (ours::PACKED, "packed", &["fst", "yada", "crawdad"]),
            Some("compact") => (ours::COMPACT, "compact", &["fst", "rsmarisa"]),
            _ => (
                ours::PAGED,
                "paged",
                &["fst", "yada", "crawdad", "rsmarisa"],
            ),
        };
        self.files.layout = layout;
        self.contestants
            .retain(|peer| rivals.contains(&peer.package));
        self.contestants.insert(0, ours);
        let task = self
            .workload
            .trim_start_matches(layout)
            .trim_start_matches('-');
        let cold = task.starts_with("cold");
        if cold && !page_cache::SUPPORTED {
            eprintln!("skipped: cold files need Linux");
            return Ok(());
        }
        let absent = if cold {
            Enters::AllButCold
        } else {
            Enters::OnlyCold
        };
        self.contestants
            .retain(|contestant| contestant.enters != absent);

        let keys = self.keys;
        let list = self.list;
        let random = || Queries::random(keys, RANDOM_QUERIES, 0);
        let text = || data::prose(list).map(|prose| Queries::everywhere(&prose));
        match task {
            "" => self.warm(Call::Scan, &text()?).and_then(|()| self.size()),
            "random" => self.warm(Call::Single, &random()),
            "text" => self.warm(Call::Scan, &text()?),
            "text-single" => self.warm(Call::Single, &text()?),
            "words" if data::UNSPACED.contains(&list) => self.warm(
                Call::Single,
                &Queries::longest_keys(&data::prose(list)?, keys),
            ),
            "words" => self.warm(Call::Single, &Queries::words(&data::prose(list)?)),
            "batch" => self.warm(Call::Batch, &random()),
            "cold" => self.cold(Call::Single, COLD_QUERIES),
            "cold-batch" => self.cold(Call::Batch, COLD_QUERIES),
            "cold-first" => self.cold(Call::Single, 1),
            "build" => self.build(),
            "open" => self.open(),
            "size" => self.size(),
            other => unreachable!("{other} is not among the workloads"),
        }
    }

    fn warm(&mut self, call: Call, queries: &Queries) -> Result<()> {
        let mut searchers = self.open_all()?;
        // The check is also the warm-up: it touches every page that the rounds will.
        check_agreement(&self.names(), &mut searchers, call, queries)?;
        let [times] = alternate(WARM_ROUNDS, &mut searchers, |searcher, _| {
            let (_, nanos) = timed(|| searcher.consume(call, queries))?;
            Ok([nanos / queries.count()])
        })?;
        self.record(QUERY_TIME, times);
        Ok(())
    }

    fn cold(&mut self, call: Call, count: usize) -> Result<()> {
        let draw = |round| Queries::random(self.keys, count, round as u64);
        let runs: Vec<_> = (0..COLD_ROUNDS).map(draw).collect();
        let mut searchers = self.open_all()?;
        for queries in &runs {
            check_agreement(&self.names(), &mut searchers, call, queries)?;
        }
        // Mapped pages cannot be dropped from the cache.
        drop(searchers);

        let figures = alternate(
            COLD_ROUNDS,
            &mut self.with_files()?,
            |(contestant, path), round| {
                let open_and_search = || {
                    let mut searcher = (contestant.open)(path)?;
                    Ok((searcher.consume(call, &runs[round])?, searcher))
                };
                let ((_, nanos), pages) =
                    page_cache::cold(path, || page_cache::pages_read(|| timed(open_and_search)))?;
                let share = pages / path.metadata()?.len().div_ceil(4096) as f64;
                Ok([nanos / count as f64, pages / count as f64, 100.0 * share])
            },
        );
        let [times, pages, shares] = figures?;
        self.record(QUERY_TIME, times);
        self.record(("pages a query", Unit::Count), pages);
        self.record(("% of file read", Unit::Count), shares);
        Ok(())
    }

    fn build(&mut self) -> Result<()> {
        let keys = self.keys;
        let [times, heaps] = alternate(BUILD_ROUNDS, &mut self.contestants, |contestant, _| {
            let ((_, nanos), heap) = peak_heap(|| timed(|| (contestant.build)(keys)))?;
            Ok([nanos / keys.len() as f64, heap])
        })?;
        self.record(("time a key", Unit::Nanos), times);
        self.record(("peak heap", Unit::Bytes), heaps);
        Ok(())
    }

    fn open(&mut self) -> Result<()> {
        let [times] = alternate(
            WARM_ROUNDS,
            &mut self.with_files()?,
            |(contestant, path), _| {
                // The first call would pay for the caches that the previous contestant flushed.
                (contestant.open)(path)?;
                let mut nanos = 0.0;
                for _ in 0..OPENS_IN_A_TURN {
                    nanos += timed(|| (contestant.open)(path))?.1;
                }
                Ok([nanos / OPENS_IN_A_TURN as f64])
            },
        )?;
        self.record(("time", Unit::Nanos), times);
        Ok(())
    }

    fn size(&mut self) -> Result<()> {
        let mut sizes = Vec::new();
        for (_, path) in self.with_files()? {
            sizes.push(path.metadata()?.len() as f64);
        }
        let for_each_key = sizes
            .iter()
            .map(|size| size / self.keys.len() as f64)
            .collect();
        self.record(("file", Unit::Bytes), sizes);
        self.record(("bytes a key", Unit::Count), for_each_key);
        Ok(())
    }

    /// Each contestant with its file, which is in the page cache.
    fn with_files(&mut self) -> Result<Vec<(Contestant, PathBuf)>> {
        let mut pairs = Vec::new();
        for contestant in &self.contestants {
            let path = self.files.path(contestant)?;
            page_cache::warm(&path)?;
            pairs.push((*contestant, path));
        }
        Ok(pairs)
    }

    fn open_all(&mut self) -> Result<Vec<Box<dyn Searcher>>> {
        let pairs = self.with_files()?;
        pairs
            .iter()
            .map(|(contestant, path)| (contestant.open)(path))
            .collect()
    }

    fn names(&self) -> Vec<&'static str> {
        self.contestants
            .iter()
            .map(|contestant| contestant.name)
            .collect()
    }

    fn record(&mut self, figure: (&'static str, Unit), values: Vec<f64>) {
        let cells = self.names().into_iter().zip(values);
        self.report.add((self.list, self.workload), figure, cells);
    }
}
