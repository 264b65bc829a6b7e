//! The commands and options that the manual names are those that `--help` lists.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use crate::kit::Folder;
use crate::page::{Page, assert_caught, assert_none};

/// The options of each command, and under the empty name those of `stemleaf` itself.
static COMMANDS: LazyLock<BTreeMap<String, BTreeSet<String>>> = LazyLock::new(|| {
    let folder = Folder::new();
    let options_of = |command: &str| {
        let help = folder.text(&format!("{command} --help"), "");
        // An option's own line is indented less than the text about it, which may name others.
        let is_own = |line: &&str| line.starts_with("  -") || line.starts_with("      --");
        let heads = help.lines().filter(is_own).map(str::trim);
        let heads = heads.map(|line| line.split("  ").next().unwrap());
        heads.flat_map(options).map(String::from).collect()
    };
    let help = folder.text("--help", "");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    listed
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .map(|name| (name.into(), options_of(name)))
        .chain([(String::new(), options_of(""))])
        .collect()
});

/// The words of `text` that look like `-k` or `--max-pages`.
fn options(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split([' ', '[', ']', ',', '=']);
    words.filter(|word| match word.as_bytes() {
        [b'-', b'-', first, ..] | [b'-', first] => first.is_ascii_alphabetic(),
        _ => false,
    })
}

/// What is wrong with `span`, if it is `stemleaf COMMAND …`, `COMMAND …` or `--option …`.
fn judge(span: &str) -> Option<String> {
    let piped = span.split(" | ").next().unwrap();
    let (own, named) = match piped.strip_prefix("stemleaf ") {
        Some(rest) => (rest, true),
        None => (piped, false),
    };
    let first = own.split(' ').next().unwrap();
    if let Some(known) = COMMANDS.get(first) {
        let unknown = options(own).find(|option| !known.contains(*option))?;
        Some(format!("`{first}` has no option {unknown}"))
    } else if first.starts_with("--") {
        let is_known = |option: &str| COMMANDS.values().any(|known| known.contains(option));
        let unknown = options(own).find(|option| !is_known(option))?;
        Some(format!("no command has the option {unknown}"))
    } else {
        (named && first != "COMMAND").then(|| format!("there is no command `{first}`"))
    }
}

fn faults(page: &Page) -> Vec<String> {
    let fault = |(line, span): (usize, String)| Some(page.fault(line, &judge(&span)?));
    page.spans().filter_map(fault).collect()
}

#[test]
fn every_option_that_is_named_exists() {
    assert_none(Page::all().iter().flat_map(faults));
}

#[test]
fn every_command_and_option_is_named() {
    let pages = Page::all();
    let spans: Vec<_> = pages.iter().flat_map(Page::spans).collect();
    let words = spans.iter().flat_map(|span| span.1.split([' ', '[', ']']));
    let words: BTreeSet<_> = words.chain([""]).collect();
    let long = COMMANDS
        .values()
        .flatten()
        .filter(|it| it.starts_with("--"));
    let all: BTreeSet<_> = COMMANDS.keys().chain(long).collect();
    let unnamed = all.iter().filter(|name| !words.contains(name.as_str()));
    assert_none(unnamed.map(|name| format!("the manual never names `{name}`")));
}

#[test]
fn a_wrong_name_is_caught() {
    let sound = "`get [--json]` `--nbest N` `cargo --locked` `stemleaf get x \\| sort -u`\n";
    for (span, why) in [
        ("--nope N", "no command has the option --nope"),
        ("get [--nbest N]", "`get` has no option --nbest"),
        ("stemleaf get\n-k 1", "`get` has no option -k"),
        ("stemleaf fetch", "there is no command `fetch`"),
    ] {
        let text = format!("{sound}`{span}`");
        assert_caught(faults, &text, &format!("sample.md:2: {why}"));
    }
}
