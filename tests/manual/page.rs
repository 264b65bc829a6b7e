//! The pages of the manual, and as much of Markdown as they use.
//!
//! | On a page | Is |
//! |---|---|
//! | a `console` block | commands after `$ `, each followed by all that a terminal then shows |
//! | an `sh` block | commands that must succeed, whatever they print |
//! | `stemleaf COMMAND ARGUMENTS` in backticks | the same, unless it has a `PLACEHOLDER` or `…` |
//! | a block after a line that ends with ``in `NAME`:`` | a file for the commands after it |

use std::fs;
use std::path::Path;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Page {
    /// The path from the repository's root.
    pub name: String,
    pub blocks: Vec<Block>,
    /// The text, with the lines of its blocks left empty so that the others keep their numbers.
    prose: String,
}

#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Block {
    /// The line of the opening fence.
    pub line: usize,
    pub language: String,
    /// The last line of prose before it.
    pub caption: String,
    pub text: String,
}

impl Page {
    pub fn all() -> Vec<Self> {
        let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
        let mut names: Vec<_> = docs
            .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()))
            .filter(|name| name.ends_with(".md"))
            .chain(["README.md", "lexicons/README.md"].map(String::from))
            .collect();
        names.sort();
        names.iter().map(Self::read).collect()
    }

    pub fn read(name: impl AsRef<Path>) -> Self {
        let text = fs::read_to_string(Path::new(ROOT).join(&name)).unwrap();
        Self::parse(name.as_ref().to_str().unwrap(), &text)
    }

    pub fn parse(name: &str, text: &str) -> Self {
        let mut blocks = Vec::new();
        let mut prose = String::new();
        let mut open: Option<Block> = None;
        for (line, number) in text.lines().zip(1..) {
            match (&mut open, line.trim_start().strip_prefix("```")) {
                (Some(_), Some("")) => blocks.extend(open.take()),
                (Some(block), _) => block.text.extend([line, "\n"]),
                (None, Some(language)) => {
                    open = Some(Block {
                        line: number,
                        language: language.into(),
                        caption: prose.trim_end().lines().last().unwrap_or("").into(),
                        text: String::new(),
                    });
                }
                (None, None) => prose.push_str(line),
            }
            prose.push('\n');
        }
        assert!(open.is_none(), "{name}: a block is not closed");
        // One stray backtick would turn all later code into text, and so hide it from the checks.
        let stray = |paragraph: &&str| paragraph.matches('`').count() % 2 == 1;
        let stray = prose.split("\n\n").find(stray);
        assert_eq!(stray, None, "{name}: a backtick is not closed");
        Self {
            name: name.into(),
            blocks,
            prose,
        }
    }

    /// Plain text and what stands in backticks by turns, each with the line that it starts on.
    fn stretches(&self) -> impl Iterator<Item = (usize, &str)> {
        self.prose.split('`').scan(1, |line, stretch| {
            let start = *line;
            *line += stretch.matches('\n').count();
            Some((start, stretch))
        })
    }

    /// What stands in backticks, with its line.
    pub fn spans(&self) -> impl Iterator<Item = (usize, String)> {
        let spans = self.stretches().skip(1).step_by(2);
        spans.map(|(line, span)| (line, span.replace('\n', " ").replace("\\|", "|")))
    }

    /// The targets of links and images, with their lines.
    pub fn links(&self) -> impl Iterator<Item = (usize, &str)> {
        let texts = self.stretches().step_by(2);
        let lines = texts.flat_map(|(line, text)| (line..).zip(text.lines()));
        lines.flat_map(|(line, text)| {
            let targets = text.split("](").skip(1);
            targets.map(move |rest| (line, rest.split(')').next().unwrap()))
        })
    }

    /// The anchors that GitHub gives the headings.
    pub fn anchors(&self) -> impl Iterator<Item = String> {
        let headings = self.prose.lines().filter(|line| line.starts_with('#'));
        headings.map(|heading| {
            let mut anchor = heading.trim_start_matches('#').trim().to_lowercase();
            anchor.retain(|c| c.is_alphanumeric() || " -_".contains(c));
            anchor.replace(' ', "-")
        })
    }

    pub fn fault(&self, line: usize, what: &str) -> String {
        format!("{}:{line}: {what}", self.name)
    }
}

/// Fails with all the faults at once, so that one run shows everything to mend.
#[track_caller]
pub fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

/// Checks that `check` finds one fault in `text`, and that its message holds `words`.
#[track_caller]
pub fn assert_caught(check: impl Fn(&Page) -> Vec<String>, text: &str, words: &str) {
    let faults = check(&Page::parse("docs/sample.md", text));
    let caught = matches!(&faults[..], [fault] if fault.contains(words));
    assert!(caught, "{text}\n{faults:#?}");
}
