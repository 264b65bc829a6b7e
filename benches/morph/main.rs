//! Hunspell's dictionaries beside the spellbook crate, on the data that `benches/setup` installs.
//!
//! `cargo bench --bench morph -- de_DE check` narrows the run. Figures are medians of alternating
//! rounds in one process. The words are runs of letters from Debian's fortunes, in their order and
//! with their capitals, and neither side keeps a cache of earlier ones.
//!
//! | Workload | What is timed |
//! |---|---|
//! | `check` | the verdict on each word, once both sides agree on all but 0.5% of them |
//! | `analyze` | the lemmas, tags and morphs of each word, which spellbook does not give |
//! | `import` | from the `.aff` and `.dic` files to a compiled dictionary in memory |
//! | `open` | from the paths of cached files to the verdict on one word |
//! | `size` | nothing: the length of the files that are opened |
//!
//! spellbook reads only UTF-8, so it gets converted copies. `pymorphy.py` measures full forms.

#[path = "../harness/mod.rs"]
mod harness;
mod language;
mod workloads;

use std::process::ExitCode;

use harness::{Filter, Plan, Report, Result, data, locked_version};
use language::Language;
use workloads::{Contest, PEER, WORKLOADS};

const PLAN: Plan = Plan {
    data: data::LANGUAGES,
    workloads: WORKLOADS,
    peers: &[PEER],
    flags: &[],
};

fn main() -> ExitCode {
    harness::run(&PLAN, benchmark)
}

fn benchmark(filter: &Filter, report: &mut Report) -> Result<()> {
    report.note(format!("Kernel: {}", stemleaf::kernel_name()));
    report.note(format!("Crates: {PEER} {}", locked_version(PEER)?));
    for &name in &filter.data {
        let prose = data::prose(name)?;
        let (language, words) = (&Language::prepare(name)?, &language::words(&prose));
        for &workload in &filter.workloads {
            eprintln!("measuring {name} {workload}");
            Contest {
                language,
                workload,
                words,
                report,
            }
            .run()?;
        }
    }
    Ok(())
}
