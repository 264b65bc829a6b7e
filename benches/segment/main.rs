//! Runs the benchmark in `race/`.

#[path = "../harness/race.rs"]
mod race;

fn main() -> std::io::Result<std::process::ExitCode> {
    race::run("segment-race")
}
