//! Approximate search beside fst, and spelling correction beside spellbook and SymSpell,
//! on the data that `benches/setup` installs.
//!
//! `cargo bench --bench spell -- american-english-insane k1` narrows the run. Figures are medians
//! of alternating rounds in one process. A query is a key of five characters or more, drawn at
//! random, after as many random edits as the search allows.
//!
//! | Workload | What is measured |
//! |---|---|
//! | `k1`, `k2` | the time to find all keys within one or two edits, in a file with a reversed table |
//! | `budget` | for one edit: how often the key meant is found within 1, 2, 4 and 8 pages, and the time to the first match |
//! | `k1-plain`, `k2-plain`, `budget-plain` | the same without the reversed table |
//! | `suggest` | the time to correct a real misspelling in `en_US`, how often that is right, and what the first answer costs |
//! | `suggest-plain` | the same without counts |
//!
//! fst builds an automaton for each query and then searches with it; `fst-built` is the search
//! alone. It counts a swap as two edits, so it has less to find. Before queries are timed, every
//! key that it finds must be among ours.

#[path = "../harness/mod.rs"]
mod harness;
mod search;
mod suggest;
mod typos;

use std::process::ExitCode;

use harness::{Filter, Plan, Report, Result, locked_version};

const PLAN: Plan = Plan {
    data: &["american-english-insane", "ipadic", "polish", "en_US"],
    workloads: &[
        "k1",
        "k2",
        "budget",
        "k1-plain",
        "k2-plain",
        "budget-plain",
        "suggest",
        "suggest-plain",
    ],
    peers: &["fst", "fst-built", "spellbook", "symspell"],
    flags: &[],
};

fn main() -> ExitCode {
    harness::run(&PLAN, benchmark)
}

fn benchmark(filter: &Filter, report: &mut Report) -> Result<()> {
    report.note(format!("Kernel: {}", stemleaf::kernel_name()));
    for peer in ["fst", "spellbook", "symspell_rs"] {
        report.note(format!("Crate: {peer} {}", locked_version(peer)?));
    }
    search::run(filter, report)?;
    suggest::run(filter, report)
}
