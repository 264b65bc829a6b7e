//! Segmentation on one thread, beside vibrato for Japanese and jieba-rs for Chinese, and as
//! a whole process beside `mecab`.

mod command;
#[path = "../../harness/mod.rs"]
mod harness;
mod peers;

use std::path::Path;
use std::process::ExitCode;

use harness::measure::{alternate, repeat, timed};
use harness::{Filter, OURS, Plan, Report, Result, Unit, data};
use stemleaf::{Build, Dictionary, Segmenter, TableOptions};

const PLAN: Plan = Plan {
    data: &["ipadic", "chinese", "han", "learned"],
    workloads: &["segment", "command", "import", "open"],
    peers: &["vibrato", "vibrato-mapped", "jieba-rs"],
    flags: &[],
};

const ROUNDS: usize = 21;

/// The variable that names the treebank, in CoNLL-U, for the data `learned`.
const TREEBANK: &str = "STEMLEAF_TREEBANK";

/// Times are compared only if this share of the lines is cut alike.
const LEAST_ALIKE: f64 = 0.99;

/// Cuts a line, and appends the byte at which each word ends.
type Cutter<'a> = Box<dyn FnMut(&str, &mut Vec<usize>) -> Result<()> + 'a>;

fn main() -> ExitCode {
    harness::run(&PLAN, |filter, report| {
        report.note("han: the runs of Han characters in the Chinese text, each on its own".into());
        for peer in ["vibrato", "jieba-rs"] {
            report.note(format!("{peer} {}", harness::locked_version(peer)?));
        }
        (filter.data.iter()).try_for_each(|data| measure(data, filter, report))
    })
}

fn measure(data: &'static str, filter: &Filter, report: &mut Report) -> Result<()> {
    if data == "learned" && std::env::var_os(TREEBANK).is_none() {
        report.note(format!(
            "learned: left out, since {TREEBANK} names no Chinese treebank"
        ));
        return Ok(());
    }
    let wants = |workload| filter.workloads.contains(&workload);
    let path = harness::folder()?.join(format!("{data}.leaf"));
    let rounds = if wants("import") { 3 } else { 1 };
    let [import] = repeat(rounds, |_| Ok([timed(|| build(data, &path))?.1]))?;
    if wants("import") && data != "han" {
        let size = path.metadata()?.len() as f64;
        report.add((data, "import"), ("time", Unit::Nanos), [(OURS, import)]);
        report.add((data, "import"), ("file", Unit::Bytes), [(OURS, size)]);
    }

    let text = data::prose(if data == "ipadic" { data } else { "jieba" })?;
    let lines: Vec<_> = match data {
        "han" => text
            .split(|c| !matches!(c, '\u{4E00}'..='\u{9FD5}'))
            .collect(),
        _ => text.lines().map(str::trim).collect(),
    };
    let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).collect();
    if wants("open") && data != "han" {
        let sentence = lines.iter().find(|line| line.ends_with('。'));
        let first = || {
            let dict = Dictionary::open(&path)?;
            let sentence = sentence.ok_or("the text has no sentence")?;
            Ok(Segmenter::new(&dict)?.segment(sentence)?.len())
        };
        let [time] = repeat(ROUNDS, |_| Ok([timed(first)?.1]))?;
        report.add(
            (data, "open"),
            ("with one sentence", Unit::Nanos),
            [(OURS, time)],
        );
    }
    if wants("segment") {
        race(data, &Dictionary::open(&path)?, &lines, filter, report)?;
    }
    if wants("command") && data == "ipadic" {
        command::race(&path, &lines, report)?;
    }
    Ok(())
}

fn build(data: &str, path: &Path) -> Result<()> {
    let build = match data {
        "ipadic" => Build::new(TableOptions::new()).mecab(data::IPADIC),
        "learned" => Build::new(TableOptions::new())
            .counts(data::JIEBA)
            .corpus(std::env::var(TREEBANK)?),
        _ => Build::new(TableOptions::new()).counts(data::JIEBA),
    };
    build.write(path)?;
    Ok(())
}

fn race(
    data: &'static str,
    dict: &Dictionary,
    lines: &[&str],
    filter: &Filter,
    report: &mut Report,
) -> Result<()> {
    let mut segmenter = Segmenter::new(dict)?;
    let ours: Cutter = Box::new(|line, ends| {
        // A segmenter remembers recent words, which must not carry over from the round before.
        if std::ptr::eq(line, lines[0]) {
            segmenter = Segmenter::new(dict)?;
        }
        ends.extend(segmenter.segment(line)?.map(|token| token.range().end));
        Ok(())
    });
    let mut contestants = vec![(OURS, ours)];
    for &peer in &filter.peers {
        let mut theirs = match (data, peer) {
            ("ipadic", "vibrato") => peers::vibrato(None)?,
            ("ipadic", "vibrato-mapped") => peers::vibrato(Some(lines))?,
            ("chinese" | "han", "jieba-rs") => peers::jieba(false)?,
            ("learned", "jieba-rs") => peers::jieba(true)?,
            _ => continue,
        };
        let alike = count_alike(lines, &mut contestants[0].1, &mut theirs)?;
        let all = lines.len();
        let note = format!("{data}: {alike} of {all} lines are cut as {peer} cuts them");
        // A learned model follows its treebank, and is not meant to cut as the peer does.
        if data != "learned" && (alike as f64) < LEAST_ALIKE * all as f64 {
            return Err(format!("{note}: too few to compare the times").into());
        }
        report.note(note);
        contestants.push((peer, theirs));
    }

    let bytes = lines.iter().map(|line| line.len()).sum::<usize>() as f64;
    let mut ends = Vec::new();
    let [times] = alternate(ROUNDS, &mut contestants, |(_, cut), _| {
        let all = || {
            lines.iter().try_for_each(|line| {
                ends.clear();
                cut(line, &mut ends)
            })
        };
        Ok([timed(all)?.1 / bytes])
    })?;
    let names = || contestants.iter().map(|(name, _)| *name);
    let speeds = times.iter().map(|nanos| 1000.0 / nanos);
    let row = (data, "segment");
    report.add(
        row,
        ("time a byte", Unit::Nanos),
        names().zip(times.iter().copied()),
    );
    report.add(row, ("MB a second", Unit::Count), names().zip(speeds));
    Ok(())
}

/// Whether the byte `at` is beside a sign between two digits, as in `1.5` and `12:30`.
fn is_in_number(line: &str, at: usize) -> bool {
    let is_joint = |start: usize| {
        let run = line.as_bytes().get(start..start + 3);
        matches!(run, Some([b'0'..=b'9', sign, b'0'..=b'9']) if sign.is_ascii_punctuation())
    };
    [1, 2]
        .into_iter()
        .filter_map(|back| at.checked_sub(back))
        .any(is_joint)
}

/// jieba-rs makes words of spaces and cuts numbers at their separators, and we do neither. Those cuts
/// are left out here.
fn count_alike(lines: &[&str], ours: &mut Cutter, theirs: &mut Cutter) -> Result<usize> {
    let mut alike = 0;
    for line in lines {
        let mut our_ends = Vec::new();
        let mut their_ends = Vec::new();
        ours(line, &mut our_ends)?;
        theirs(line, &mut their_ends)?;
        for ends in [&mut our_ends, &mut their_ends] {
            ends.retain(|&end| {
                !line[..end].ends_with(char::is_whitespace) && !is_in_number(line, end)
            });
        }
        alike += usize::from(our_ends == their_ends);
    }
    Ok(alike)
}
