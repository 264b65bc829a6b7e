//! Runs the benchmark in a folder's `race/`, and passes its words on.
//!
//! That is a crate of its own because its peers take long to compile, and as development
//! dependencies they would be built for every `cargo test`.

use std::process::{Command, ExitCode};

pub fn run(package: &str) -> std::io::Result<ExitCode> {
    let (from_cargo, words): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|word| word == "--bench");
    if from_cargo.is_empty() {
        eprintln!("skipped: benchmarks run under `cargo bench`");
        return Ok(ExitCode::SUCCESS);
    }
    let status = Command::new(env!("CARGO"))
        .args(["bench", "--package", package, "--"])
        .args(words)
        // A race of whole processes needs the command, which only this package can name.
        .envs(option_env!("CARGO_BIN_EXE_stemleaf").map(|path| ("STEMLEAF_COMMAND", path)))
        .status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}
