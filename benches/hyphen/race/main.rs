//! Hyphenation on one thread: packed patterns beside hypher, and paged ones beside hyphenation.

#[path = "../../harness/mod.rs"]
mod harness;
mod peers;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use harness::measure::{alternate, repeat, timed};
use harness::{Filter, OURS, Plan, Report, Result, Unit, data};
use peers::Language;
use stemleaf::{Build, Dictionary, Hyphenator, Layout, TableOptions};

const PLAN: Plan = Plan {
    data: &[
        "en_US",
        "de_DE",
        "american-english-insane",
        "ngerman",
        "liang",
    ],
    workloads: &["packed", "paged", "import", "open"],
    peers: &["hypher", "hyphenation"],
    flags: &[],
};

const ROUNDS: usize = 21;
const WORDS: usize = 100_000;
/// Times are compared only if this share of the words breaks alike.
const LEAST_ALIKE: f64 = 0.99;

/// Appends the byte offset of each break of a word.
type Breaker<'a> = Box<dyn FnMut(&str, &mut Vec<usize>) -> Result<()> + 'a>;

fn main() -> ExitCode {
    harness::run(&PLAN, |filter, report| {
        report.note("en_US, de_DE: the words of prose; import and open: Debian's .dic".into());
        for peer in &filter.peers {
            report.note(format!("{peer} {}", harness::locked_version(peer)?));
        }
        for &data in &filter.data {
            for &workload in &filter.workloads {
                measure((data, workload), filter, report)?;
            }
        }
        Ok(())
    })
}

type Row = (&'static str, &'static str);

fn measure(row @ (data, workload): Row, filter: &Filter, report: &mut Report) -> Result<()> {
    let installed = Path::new("/usr/share/hyphen").join(format!("hyph_{data}.dic"));
    match row {
        ("liang", "import") => {
            let home = std::env::home_dir().ok_or("there is no home folder")?;
            import(row, &home.join(".cache/stemleaf-bench/hyphen.tex"), report)
        }
        ("en_US" | "de_DE", "import") => import(row, &installed, report),
        ("en_US" | "de_DE", "open") => open(row, &installed, report),
        ("liang", _) | (_, "import" | "open") => Ok(()),
        _ => {
            let language = Language::of(data);
            let (layout, peer, (source, theirs)) = match workload {
                "packed" => (Layout::Packed, "hypher", language.hypher()?),
                _ => (Layout::Paged, "hyphenation", language.hyphenation()?),
            };
            let dict = Dictionary::open(build(&source, layout)?)?;
            let (left, right) = language.minima();
            let mut hyphenator = Hyphenator::new(&dict)?.with_left(left).with_right(right);
            let ours: Breaker = Box::new(move |word, breaks| {
                breaks.extend(hyphenator.hyphenate(word)?.breaks().map(|it| it.offset));
                Ok(())
            });
            let mut contestants = vec![(OURS, ours)];
            contestants.extend(filter.peers.contains(&peer).then_some((peer, theirs)));
            race(row, &mut contestants, report)
        }
    }
}

fn build(source: &Path, layout: Layout) -> Result<PathBuf> {
    let path = harness::folder()?.join(format!("{layout}.leaf"));
    Build::new(TableOptions::new().layout(layout))
        .patterns(source)
        .write(&path)
        .map_err(|error| format!("{error}; benches/setup installs the data"))?;
    Ok(path)
}

fn import(row: Row, source: &Path, report: &mut Report) -> Result<()> {
    for (layout, time, size) in [
        (Layout::Packed, "packed, time", "packed, file"),
        (Layout::Paged, "paged, time", "paged, file"),
    ] {
        let [nanos, bytes] = repeat(3, |_| {
            let (path, nanos) = timed(|| build(source, layout))?;
            Ok([nanos, path.metadata()?.len() as f64])
        })?;
        report.add(row, (time, Unit::Nanos), [(OURS, nanos)]);
        report.add(row, (size, Unit::Bytes), [(OURS, bytes)]);
    }
    Ok(())
}

fn open(row: Row, source: &Path, report: &mut Report) -> Result<()> {
    for (layout, figure) in [
        (Layout::Packed, "packed, with one word"),
        (Layout::Paged, "paged, with one word"),
    ] {
        let path = build(source, layout)?;
        let first = || {
            let dict = Dictionary::open(&path)?;
            let mut hyphenator = Hyphenator::new(&dict)?;
            Ok(hyphenator.hyphenate("Silbentrennung")?.breaks().len())
        };
        let [time] = repeat(ROUNDS, |_| Ok([timed(first)?.1]))?;
        report.add(row, (figure, Unit::Nanos), [(OURS, time)]);
    }
    Ok(())
}

/// The first words of prose, or a sample of a list in random order.
fn words(data: &str) -> Result<String> {
    let is_prose = data.contains('_');
    let text = if is_prose {
        data::prose(data)?
    } else {
        data::words(data)?
    };
    let words = text.split(|c: char| !c.is_alphabetic());
    let mut words: Vec<_> = words.filter(|word| is_prose && !word.is_empty()).collect();
    if !is_prose {
        words.extend((text.lines()).filter(|word| word.chars().all(char::is_alphabetic)));
        fastrand::Rng::with_seed(1).shuffle(&mut words);
    }
    words.truncate(WORDS);
    Ok(words.join("\n"))
}

fn race(row: Row, contestants: &mut [(&'static str, Breaker)], report: &mut Report) -> Result<()> {
    let text = words(row.0)?;
    let words = Vec::from_iter(text.lines());
    let mut breaks = Vec::new();
    if let [(_, ours), (peer, theirs)] = contestants {
        let mut alike = 0;
        for word in &words {
            let mut our_breaks = Vec::new();
            let mut their_breaks = Vec::new();
            ours(word, &mut our_breaks)?;
            theirs(word, &mut their_breaks)?;
            alike += usize::from(our_breaks == their_breaks);
        }
        let data = row.0;
        let all = words.len();
        let note = format!("{data}: {alike} of {all} words break as in {peer}");
        if (alike as f64) < LEAST_ALIKE * all as f64 {
            return Err(format!("{note}: too few to compare the times").into());
        }
        report.note(note);
    }
    let [times] = alternate(ROUNDS, contestants, |(_, find), _| {
        let all = || {
            words.iter().try_for_each(|word| {
                breaks.clear();
                find(word, &mut breaks)
            })
        };
        Ok([timed(all)?.1 / words.len() as f64])
    })?;
    let names = contestants.iter().map(|(name, _)| *name);
    report.add(row, ("time a word", Unit::Nanos), names.zip(times));
    Ok(())
}
