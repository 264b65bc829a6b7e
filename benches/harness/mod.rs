//! What the benchmarks share: the command line, measuring, the Debian data, the report and charts.
//!
//! A benchmark is a folder beside this one, listed in `Cargo.toml` with `harness = false`. It
//! includes this module by `#[path]`, hands [`run`] a [`Plan`], measures with
//! [`measure::alternate`] and adds the medians to the [`Report`].

#![allow(dead_code, reason = "each benchmark uses only a part of the harness")]

pub mod chart;
pub mod data;
pub mod filter;
pub mod measure;
pub mod page_cache;
pub mod report;

use std::path::PathBuf;
use std::process::ExitCode;

pub use filter::{Filter, Plan};
pub use report::{Report, Unit};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The contestant whose time is divided by each peer's.
pub const OURS: &str = "stemleaf";

/// Reads the command line, runs `benchmark` and prints what it measured, even if it then failed.
pub fn run(plan: &Plan, benchmark: impl FnOnce(&Filter, &mut Report) -> Result<()>) -> ExitCode {
    let (from_cargo, words): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .partition(|word| word == "--bench");
    // `cargo test --all-targets` starts this program too, but only `cargo bench` passes the flag.
    if from_cargo.is_empty() {
        eprintln!("skipped: benchmarks run under `cargo bench`");
        return ExitCode::SUCCESS;
    }
    if words.iter().any(|word| word == "--help" || word == "-h") {
        println!("{plan}");
        return ExitCode::SUCCESS;
    }
    let mut report = Report::default();
    let outcome = Filter::parse(plan, &words).and_then(|filter| benchmark(&filter, &mut report));
    print!("{report}");
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// A folder for this benchmark's files that lasts until `cargo clean`.
///
/// It lies under the target folder because `/tmp` is often held in memory, where no file is cold.
pub fn folder() -> Result<PathBuf> {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME"));
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The version of a crate in `Cargo.lock`: the newest, since a peer may bring an older one along.
pub fn locked_version(package: &str) -> Result<String> {
    let lock = include_str!("../../Cargo.lock");
    let name = format!("name = \"{package}\"\n");
    let line = lock
        .rsplit_once(&name)
        .and_then(|(_, rest)| rest.lines().next());
    let version = line.and_then(|line| line.split('"').nth(1));
    Ok(version.ok_or(format!("Cargo.lock lacks {package}"))?.into())
}
