//! Runs the commands of each page, from top to bottom, in a folder of its own.

use std::io::{self, Write};
use std::path::Path;
use std::thread;

use tempfile::TempDir;

use crate::debian::{self, Missing};
use crate::kit::Folder;
use crate::page::{Block, Page, assert_caught, assert_none};
use crate::shell::Shell;

/// How the only commands start that are not run: they install, compile or measure.
const NOT_RUN: [&str; 12] = [
    "apt ",
    "sudo apt ",
    "cargo ",
    "git clone ",
    "node benches/",
    "npm ",
    "pip ",
    "rustup ",
    "spark-submit ",
    "benches/",
    "python benches/",
    "python3 benches/",
];

/// The languages of blocks that hold no commands. Python's own tests run `pycon` and `python`.
const NOT_COMMANDS: [&str; 8] = [
    "elisp", "js", "pycon", "python", "rust", "text", "toml", "tsv",
];

enum Step {
    Save { name: String, text: String },
    Run { line: String, shown: Option<String> },
    Refuse(&'static str),
}

fn steps_of_block(block: &Block) -> Vec<(usize, Step)> {
    let lines = (block.line + 1..).zip(block.text.lines());
    let prompt = match block.language.as_str() {
        "console" => "$ ",
        "sh" => "",
        language => {
            let named = block.caption.strip_suffix("`:");
            let step = match named.and_then(|caption| caption.rsplit_once(" in `")) {
                _ if !NOT_COMMANDS.contains(&language) => Step::Refuse("an unknown language"),
                _ if block.text.starts_with("$ ") => Step::Refuse("commands need `console`"),
                Some((_, name)) => Step::Save {
                    name: name.into(),
                    text: block.text.clone(),
                },
                None => return Vec::new(),
            };
            return vec![(block.line, step)];
        }
    };
    let mut steps = Vec::new();
    for (number, text) in lines {
        match (steps.last_mut(), text.strip_prefix(prompt)) {
            (Some((_, Step::Run { line, .. })), _) if line.ends_with('\\') => {
                line.extend(["\n", text]);
            }
            (_, Some(line)) => {
                let line = line.into();
                let shown = (!prompt.is_empty()).then(String::new);
                steps.push((number, Step::Run { line, shown }));
            }
            (Some((_, Step::Run { shown, .. })), None) => {
                shown.get_or_insert_default().extend([text, "\n"]);
            }
            (_, None) => steps.push((number, Step::Refuse("output without a command"))),
        }
    }
    steps
}

/// Whether a span can be typed as it stands. `options.rs` checks the names in the others.
fn is_whole_command(span: &str) -> bool {
    let words: Vec<_> = span.split(' ').collect();
    let is_placeholder = |word: &&str| word.bytes().all(|byte| byte.is_ascii_uppercase());
    matches!(words[..], ["stemleaf", _, _, ..])
        && !span.contains('…')
        && !words.iter().any(is_placeholder)
}

fn steps(page: &Page) -> Vec<(usize, Step)> {
    let whole = page.spans().filter(|(_, span)| is_whole_command(span));
    let mut steps: Vec<_> = whole
        .map(|(number, line)| (number, Step::Run { line, shown: None }))
        .chain(page.blocks.iter().flat_map(steps_of_block))
        .collect();
    steps.sort_by_key(|(number, _)| *number);
    steps
}

/// Whether `line` is left to the reader. Nothing that could be checked may hide behind it.
fn is_left_out(line: &str, shown: Option<&str>) -> Result<bool, String> {
    let is_listed = |part: &str| NOT_RUN.iter().any(|start| part.starts_with(start));
    let listed: Vec<_> = line.split(" && ").map(is_listed).collect();
    match (listed.contains(&true), listed.contains(&false)) {
        (false, _) => Ok(false),
        (true, true) => Err("joins a command that is run to one that is not".into()),
        _ if shown.is_some_and(|it| !it.is_empty()) => Err("has output that is unchecked".into()),
        _ => Ok(true),
    }
}

fn faults(page: &Page, cache: &Path) -> Vec<String> {
    let folder = Folder::new();
    let shell = Shell { folder, cache };
    let mut missing = Missing::new();
    let mut run = |number, line: &str, shown: Option<&str>| {
        let line = line.replace("cargo run --release -- ", "stemleaf ");
        if is_left_out(&line, shown)? {
            return Ok(());
        }
        match missing.package_for(&line) {
            None => shell.check(&line, shown),
            Some(package) if debian::is_required() => Err(format!("needs the package {package}")),
            Some(package) => {
                let note = page.fault(number, &format!("skipped, for lack of {package}"));
                // The harness would hide what `eprintln!` prints in a test that passes.
                writeln!(io::stderr(), "{note}").map_err(|error| error.to_string())
            }
        }
    };
    let mut faults = Vec::new();
    for (number, step) in steps(page) {
        match step {
            Step::Save { name, text } => shell.folder.write(&name, text),
            Step::Refuse(why) => faults.push(page.fault(number, why)),
            Step::Run { line, shown } => {
                if let Err(why) = run(number, &line, shown.as_deref()) {
                    faults.push(page.fault(number, &format!("`{line}` {why}\n")));
                }
            }
        }
    }
    faults
}

#[test]
fn every_command_does_what_its_page_shows() {
    // The pages share a cache, so that each installed dictionary is compiled once.
    let pages = Page::all();
    let cache = TempDir::new().unwrap();
    thread::scope(|scope| {
        let cache = cache.path();
        let start = |page| scope.spawn(move || faults(page, cache));
        let runs: Vec<_> = pages.iter().map(start).collect();
        assert_none(runs.into_iter().flat_map(|run| run.join().unwrap()));
    });
}

#[test]
fn a_false_page_is_caught() {
    let sound = "Put this in `a.txt`:\n\n```text\ncar\n```\n\
        `stemleaf build -o a.leaf a.txt`, `stemleaf get -d FILE`\n\
        ```console\n$ cargo test\n$ stemleaf get -d a.leaf \\\n    car | cat\ncar\n```\n";
    let cache = TempDir::new().unwrap();
    let check = |page: &Page| faults(page, cache.path());
    for (language, text, why) in [
        ("console", "$ echo a\nb", "prints\na\nand not\nb"),
        ("console", "$ echo a", "prints\na\nand not\n"),
        ("console", "$ stemleaf get -d a.leaf car\ncar", "\n  car\n"),
        ("console", "$ cargo run --release -- -V\nx", "\nstemleaf "),
        ("console", "$ false", "exit status: 1"),
        ("console", "$ cargo test\nok", "unchecked"),
        ("console", "stemleaf list", "output without a command"),
        ("sh", "stemleaf build -o b.leaf b.txt", "exit status: 2"),
        ("sh", "stemleaf get -d b.leaf | cat", "complains"),
        ("sh", "no-such-program", "exit status: 127"),
        ("sh", "cargo build && stemleaf list", "joins"),
        ("bash", "stemleaf list", "an unknown language"),
        ("text", "$ stemleaf list", "commands need `console`"),
    ] {
        assert_caught(check, &format!("{sound}```{language}\n{text}\n```"), why);
    }
    let inline = format!("{sound}`stemleaf get -d b.leaf`");
    assert_caught(
        check,
        &inline,
        "sample.md:13: `stemleaf get -d b.leaf` ends",
    );
}
