//! `stemleaf segment` against `mecab`: whole processes on one thread, from a file to a pipe.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::harness::measure::{alternate, timed};
use crate::harness::{self, OURS, Report, Result, Unit};

const COMPILED_IPADIC: &str = "/var/lib/mecab/dic/ipadic-utf8";

/// The text is repeated, so that starting the processes counts for little.
const COPIES: usize = 15;
const ROUNDS: usize = 7;

pub fn race(dictionary: &Path, lines: &[&str], report: &mut Report) -> Result<()> {
    let program = std::env::var_os("STEMLEAF_COMMAND");
    let mut ours = Command::new(program.ok_or("run this through `cargo bench --bench segment`")?);
    ours.args(["segment", "--threads", "1", "--format", "wakati", "-d"])
        .arg(dictionary);
    let mut theirs = Command::new("mecab");
    theirs.args(["-Owakati", "-d", COMPILED_IPADIC]);

    let text = (lines.join("\n") + "\n").repeat(COPIES);
    let input = harness::folder()?.join("japanese.txt");
    fs::write(&input, &text)?;
    if output(&mut ours, &input)? != output(&mut theirs, &input)? {
        return Err("the command's output is not mecab's".into());
    }
    let [times] = alternate(ROUNDS, &mut [ours, theirs], |command, _| {
        Ok([timed(|| output(command, &input))?.1 / text.len() as f64])
    })?;
    let cells = [OURS, "mecab"].into_iter().zip(times);
    report.add(("ipadic", "command"), ("time a byte", Unit::Nanos), cells);
    Ok(())
}

fn output(command: &mut Command, input: &Path) -> Result<Vec<u8>> {
    let output = command.stdin(File::open(input)?).output();
    match output {
        Ok(output) if output.status.success() => Ok(output.stdout),
        _ => Err(format!("{command:?} fails; benches/setup installs mecab and its data").into()),
    }
}
