//! How building and querying grow from 1 to 10 to 100 million keys, which are DNA 24-mers.
//!
//! `cargo bench --bench scale -- 1m 10m` narrows the run. The keys are generated as a sorted stream
//! and written to a temporary file under the target folder. The build is timed once, with making
//! the keys and syncing the file; making them is also timed alone. The run fails if the build takes
//! 64 MiB of heap, or if a query gives a wrong answer or reports more than one data page.
//!
//! Warm times are medians over 500,000 shuffled queries that each match a key. Cold pages are the
//! kernel's count, from a file dropped from the page cache: for opening and the first query, and
//! for each of 100 queries after enough others to load the index. The latter can fall short of one,
//! since some queries land on a page that an earlier one loaded.

mod dna;
#[path = "../harness/mod.rs"]
mod harness;

use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;

use dna::{KEY_LEN, Query};
use harness::measure::{peak_heap, repeat, timed};
use harness::page_cache::{self, pages_read};
use harness::{Plan, Report, Result, Unit};
use stemleaf::{Dictionary, Prefixes, Table, TableOptions, Writer};

const PLAN: Plan = Plan {
    data: &["1m", "10m", "100m"],
    workloads: &[],
    peers: &[],
    flags: &[],
};

const HEAP_LIMIT: f64 = (64 << 20) as f64;
const QUERIES: usize = 500_000;
const COLD_QUERIES: usize = 100;
const WARM_ROUNDS: usize = 7;
const COLD_ROUNDS: usize = 3;
const OPEN_ROUNDS: usize = 101;

fn main() -> ExitCode {
    harness::run(&PLAN, |filter, report| {
        report.note(format!("Kernel: {}", stemleaf::kernel_name()));
        for &size in &filter.data {
            eprintln!("measuring {size}");
            let folder = tempfile::tempdir_in(harness::folder()?)?;
            let path = &folder.path().join("dna.leaf");
            let count = size.trim_end_matches('m').parse::<usize>()? * 1_000_000;
            let mut run = Run {
                size,
                count,
                path,
                report,
            };
            run.build()?;
            let (hits, misses) = dna::hits_and_misses(count, QUERIES);
            run.warm(&hits, &misses)?;
            if page_cache::SUPPORTED {
                run.cold(&hits)?;
            }
        }
        Ok(())
    })
}

/// The measurements at one size.
struct Run<'a> {
    size: &'static str,
    count: usize,
    path: &'a Path,
    report: &'a mut Report,
}

impl Run<'_> {
    fn build(&mut self) -> Result<()> {
        let keys = || dna::codes(self.count).map(dna::letters::<KEY_LEN>);
        let (_, making) = timed(|| Ok(keys().map(black_box).count()))?;
        let write = || {
            let mut writer = Writer::create(self.path)?;
            let mut table = writer.table("main", TableOptions::new())?;
            for key in keys() {
                table.push_key(key)?;
            }
            table.finish()?;
            Ok(writer.commit()?)
        };
        let (((), nanos), heap) = peak_heap(|| timed(write))?;
        let count = self.count as f64;
        let bytes = self.path.metadata()?.len() as f64;
        self.record("build", ("time a key", Unit::Nanos), nanos / count);
        self.record("build", ("of which making it", Unit::Nanos), making / count);
        self.record("build", ("peak heap", Unit::Bytes), heap);
        self.record("size", ("file", Unit::Bytes), bytes);
        self.record("size", ("bytes a key", Unit::Count), bytes / count);
        if heap >= HEAP_LIMIT {
            return Err(format!("the build took {} of heap", Unit::Bytes.show(heap)).into());
        }
        Ok(())
    }

    fn warm(&mut self, hits: &[Query], misses: &[Query]) -> Result<()> {
        page_cache::warm(self.path)?;
        let open = || Ok(Dictionary::open(self.path)?);
        let [opening] = repeat(OPEN_ROUNDS, |_| Ok([timed(open)?.1]))?;
        let dictionary = open()?;
        let table = dictionary.main_table();
        check(table, hits, true)?;
        check(table, misses, false)?;
        let [single, batch] = repeat(WARM_ROUNDS, |_| {
            let (_, single) = timed(|| one_at_a_time(table, hits))?;
            let (_, batch) = timed(|| consume(table.prefixes_batch(hits)))?;
            Ok([single, batch].map(|nanos| nanos / hits.len() as f64))
        })?;
        self.record("open", ("time", Unit::Nanos), opening);
        self.record("random", ("time a query", Unit::Nanos), single);
        self.record("batch", ("time a query", Unit::Nanos), batch);
        Ok(())
    }

    fn cold(&mut self, hits: &[Query]) -> Result<()> {
        let index_pages = Dictionary::open(self.path)?.main_table().info().index_pages;
        // Eight queries for each page of the index leave about one in 3,000 of them unread.
        let settling = 8 * index_pages as usize;
        let [first, later, time] = repeat(COLD_ROUNDS, |round| {
            let (earlier, rest) = hits[round * QUERIES / COLD_ROUNDS..].split_at(1 + settling);
            page_cache::cold(self.path, || {
                let (dictionary, first) = pages_read(|| {
                    let dictionary = Dictionary::open(self.path)?;
                    one_at_a_time(dictionary.main_table(), &earlier[..1])?;
                    Ok(dictionary)
                })?;
                let table = dictionary.main_table();
                one_at_a_time(table, earlier)?;
                let ((_, nanos), pages) =
                    pages_read(|| timed(|| one_at_a_time(table, &rest[..COLD_QUERIES])))?;
                Ok([
                    first,
                    pages / COLD_QUERIES as f64,
                    nanos / COLD_QUERIES as f64,
                ])
            })
        })?;
        self.record("cold-first", ("pages, with opening", Unit::Count), first);
        self.record("cold", ("pages a query", Unit::Count), later);
        self.record("cold", ("time a query", Unit::Nanos), time);
        Ok(())
    }

    fn record(&mut self, workload: &'static str, figure: (&'static str, Unit), value: f64) {
        self.report
            .add(("dna", workload), figure, [(self.size, value)]);
    }
}

fn one_at_a_time(table: Table, queries: &[Query]) -> Result<usize> {
    consume(queries.iter().map(|query| table.prefixes(query)))
}

/// Sums the lengths of all matches.
fn consume<'a, 't>(
    answers: impl Iterator<Item = stemleaf::Result<Prefixes<'a, 't>>>,
) -> Result<usize> {
    let mut total = 0;
    for prefixes in answers {
        total += prefixes?.map(|prefix| prefix.key_len()).sum::<usize>();
    }
    Ok(total)
}

/// Checks the single and the batch call on queries that all start with a key, or that none do.
fn check(table: Table, queries: &[Query], present: bool) -> Result<()> {
    let mut batch = table.prefixes_batch(queries);
    for query in queries {
        let expected = present.then_some(&query[..KEY_LEN]);
        for prefixes in [
            table.prefixes(query)?,
            batch.next().ok_or("the batch ended early")??,
        ] {
            let pages = prefixes.pages();
            let found: Vec<_> = prefixes.map(|prefix| prefix.key().to_vec()).collect();
            if pages > 1 || found != expected.as_slice() {
                let query = query.escape_ascii();
                let keys = found.len();
                return Err(
                    format!("wrong answer to {query}: {keys} keys from {pages} pages").into(),
                );
            }
        }
    }
    Ok(())
}
