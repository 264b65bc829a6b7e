//! Follows the tutorial in `docs/grammar.md`, and holds each step to its table of analyses.

use std::collections::BTreeMap;

use crate::kit::{analyses, build, sorted};

const PAGE: &str = include_str!("../../docs/grammar.md");

#[test]
fn each_step_gives_what_its_table_shows() {
    let mut start = "";
    let mut tables = String::new();
    let mut words = String::new();
    let is_step = |section: &&str| section.starts_with(|c: char| c.is_ascii_digit());
    let steps: Vec<_> = PAGE.split("\n## ").filter(is_step).collect();
    assert_eq!(steps.len(), 4);
    for step in steps {
        let mut shown: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        let mut fence = "";
        for line in step.lines() {
            let cells: Vec<_> = line.split('|').map(str::trim).collect();
            match (fence, &cells[..]) {
                _ if line.starts_with("```") => fence = &line[3..],
                ("toml", _) if line.starts_with("start =") => start = line,
                ("toml", _) => tables.extend([line, "\n"]),
                ("tsv", _) => words.extend([line, "\n"]),
                (_, ["", "Word" | "---", ..]) => {}
                (_, ["", word, "", "", "", ""]) => _ = shown.insert(word, vec![]),
                (_, ["", word, analysis @ .., ""]) => {
                    shown.entry(word).or_default().push(analysis.join(" "));
                }
                _ => {}
            }
        }
        assert!(shown.len() >= 2, "{step}");
        let dict = build(format!("{start}\n{tables}"), &words);
        for (word, want) in shown {
            assert_eq!(analyses(&dict, word), sorted(want), "{word}");
        }
    }
}
