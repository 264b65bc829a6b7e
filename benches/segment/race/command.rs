//! `stemleaf segment` and `stemleaf mecab` against `mecab`: whole processes on one thread, from a
//! file to a pipe.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::harness::measure::{alternate, timed};
use crate::harness::{self, OURS, Report, Result, Unit};

const COMPILED_IPADIC: &str = "/var/lib/mecab/dic/ipadic-utf8";

/// The text is repeated, so that starting the processes counts for little.
const COPIES: usize = 15;
const ROUNDS: usize = 7;

/// The name of each figure of `stemleaf mecab`, and the flags that both programs get.
const FORMATS: [(&str, &[&str]); 3] = [
    ("mecab, a byte", &[]),
    ("mecab -Owakati, a byte", &["-Owakati"]),
    ("mecab -Ochasen, a byte", &["-Ochasen"]),
];

pub fn race(dictionary: &Path, lines: &[&str], report: &mut Report) -> Result<()> {
    let program = std::env::var_os("STEMLEAF_COMMAND");
    let program = program.ok_or("run this through `cargo bench --bench segment`")?;
    let input = harness::folder()?.join("japanese.txt");
    fs::write(&input, (lines.join("\n") + "\n").repeat(COPIES))?;
    let as_mecab = |mut command: Command, flags: &[&str]| {
        command.args(["-d", COMPILED_IPADIC]).args(flags);
        command
    };

    let mut segment = Command::new(&program);
    segment.args(["segment", "--threads", "1", "--format", "wakati", "-d"]);
    segment.arg(dictionary);
    let theirs = as_mecab(Command::new("mecab"), &["-Owakati"]);
    race_pair("segment, a byte", [segment, theirs], &input, report)?;
    for (figure, flags) in FORMATS {
        let mut ours = Command::new(&program);
        ours.arg("mecab").env("XDG_CACHE_HOME", harness::folder()?);
        let pair = [ours, Command::new("mecab")].map(|command| as_mecab(command, flags));
        race_pair(figure, pair, &input, report)?;
    }
    Ok(())
}

/// `pair` is our command and MeCab's. Comparing their output first also fills our cache.
fn race_pair(
    figure: &'static str,
    mut pair: [Command; 2],
    input: &Path,
    report: &mut Report,
) -> Result<()> {
    let [ours, theirs] = &mut pair;
    if output(ours, input)? != output(theirs, input)? {
        return Err(format!("the output of {ours:?} is not mecab's").into());
    }
    let bytes = input.metadata()?.len() as f64;
    let [times] = alternate(ROUNDS, &mut pair, |command, _| {
        Ok([timed(|| output(command, input))?.1 / bytes])
    })?;
    let cells = [OURS, "mecab"].into_iter().zip(times);
    report.add(("ipadic", "command"), (figure, Unit::Nanos), cells);
    Ok(())
}

fn output(command: &mut Command, input: &Path) -> Result<Vec<u8>> {
    let output = command.stdin(File::open(input)?).output();
    match output {
        Ok(output) if output.status.success() => Ok(output.stdout),
        _ => Err(format!("{command:?} fails; benches/setup installs mecab and its data").into()),
    }
}
