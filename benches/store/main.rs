//! Prefix search beside fst, yada, crawdad and marisa, on the data that `benches/setup` installs.
//!
//! `cargo bench --bench store -- ipadic text fst` narrows the run; `--chart` draws
//! `docs/store.svg`. Figures are medians of alternating rounds in one process. Before queries are
//! timed, all contestants must give the same matches for every one of them.
//!
//! | Workload | What is timed |
//! |---|---|
//! | `random` | 500,000 keys drawn at random and run together; one `prefixes` call at the start of each |
//! | `text` | a query at every character of running prose, through `scan` |
//! | `text-single` | the same, by one `prefixes` call for each character |
//! | `words` | one `prefixes` call at the start of each word of that prose |
//! | `batch` | the `random` queries through `prefixes_batch` |
//! | `cold` | opening a file dropped from the page cache and 32 `random` queries, over 32 |
//! | `cold-first` | opening such a file and one query |
//! | `cold-batch` | as `cold`, through `prefixes_batch` |
//! | `build` | from sorted keys in memory to bytes in memory, which count towards the peak heap |
//! | `open` | from the path of a cached file to being ready for a query |
//! | `size` | nothing: the length of the file |
//! | `packed`, `compact` | `text` and `size` in that layout, beside fst and the double arrays or marisa |
//! | `packed-random` and the like | that workload in that layout |
//!
//! The peers have no call for scans or batches, and run their plain loop throughout.
//!
//! In the cold workloads the clock and the kernel's count of pages both start before the file is
//! opened, because readahead can load a whole file during that call. What one query loads stays
//! for the next, as in any process. Only peers that search a mapping in place take part, each with
//! a plain mapping and with random-access advice (`fst-random`, `yada-random`). The plain figures
//! depend on the disk's `read_ahead_kb`.

mod contestant;
mod files;
#[path = "../harness/mod.rs"]
mod harness;
mod ours;
mod peers;
mod queries;
mod workloads;

use std::path::Path;
use std::process::ExitCode;

use files::Files;
use harness::{Filter, Plan, Report, Result, chart, data, locked_version};
use peers::PEERS;
use workloads::{Contest, WORKLOADS};

const PLAN: Plan = Plan {
    data: data::LISTS,
    workloads: WORKLOADS,
    peers: &[
        "fst",
        "fst-random",
        "yada",
        "yada-random",
        "crawdad",
        "marisa",
    ],
    flags: &["--chart"],
};

const CHART_BANDS: &[(&str, &str)] = &[
    (
        "text-single",
        "Prose, a call at every character: time a call",
    ),
    ("words", "Prose, a call at every word: time a call"),
    ("text", "Prose in one scan: time a character"),
    ("random", "Random keys, one at a time: time a query"),
    (
        "cold",
        "Cold file: time a query (“-random” turns readahead off)",
    ),
    ("build", "Building: time a key"),
    ("size", "File size"),
];

fn main() -> ExitCode {
    harness::run(&PLAN, benchmark)
}

fn benchmark(filter: &Filter, report: &mut Report) -> Result<()> {
    let mut contestants = Vec::from(PEERS);
    contestants.retain(|peer| filter.peers.contains(&peer.name));
    let mut versions = Vec::new();
    for contestant in [&ours::PAGED].into_iter().chain(&contestants) {
        versions.push(format!(
            "{} {}",
            contestant.package,
            locked_version(contestant.package)?
        ));
    }
    versions.dedup();
    report.note(format!("Kernel: {}", stemleaf::kernel_name()));
    report.note(format!("Crates: {}", versions.join(", ")));

    for &list in &filter.data {
        let words = data::words(list)?;
        let keys: Vec<_> = words.lines().collect();
        report.note(format!("{list}: {} keys", keys.len()));
        let mut files = Files::new(list, &keys);
        for &workload in &filter.workloads {
            eprintln!("measuring {list} {workload}");
            let contestants = contestants.clone();
            Contest {
                list,
                workload,
                keys: &keys,
                files: &mut files,
                contestants,
                report,
            }
            .run()?;
        }
    }
    if filter.flags.contains(&"--chart") {
        let svg = chart::draw(report, &filter.data, CHART_BANDS)?;
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
        std::fs::create_dir_all(&docs)?;
        std::fs::write(docs.join("store.svg"), svg)?;
        eprintln!("drew docs/store.svg");
    }
    Ok(())
}
