//! `stemleaf check`

use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use anyhow::Result;
use stemleaf::text::Markup;
use stemleaf::{Speller, Suggestions};

use crate::analysis::AnalysisArgs;
use crate::documents::{self, MarkupArgs};
use crate::lines::{ColumnCounter, Line, Place};
use crate::output::terminal::{FAINT, WRONG};
use crate::output::{Closed, Look, Output};
use crate::spelling::{DICTIONARIES_HELP, PersonalArgs, json_suggestions, list_suggestions};

/// Report the words of a text that the dictionary does not know
///
/// Each is printed as FILE:LINE:COLUMN: WORD, where columns count characters from 1. Numbers,
/// punctuation, addresses and paths are skipped. The exit status is 1 if any word is unknown.
///
/// Of Markdown, HTML and TeX only the prose is read. A folder stands for the documents in it, less
/// those that are hidden or that a .gitignore names.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("dictionary", |dictionary| dictionary.help(DICTIONARIES_HELP)))]
#[command(mut_arg("markup", |markup| markup.help(MARKUP_HELP)))]
pub struct Args {
    /// Files of text, folders, or - for standard input [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take each line whole, as one word or expression; with --json, every line gets a verdict
    #[arg(long)]
    words: bool,

    /// Print only the unknown words, one on a line
    #[arg(short, long, conflicts_with = "json")]
    list: bool,

    /// Show suggestions after each unknown word
    #[arg(short, long, conflicts_with = "list")]
    suggest: bool,

    /// The most suggestions for a word
    #[arg(long, value_name = "N", default_value_t = 5, requires = "suggest")]
    limit: usize,

    #[command(flatten)]
    markup: MarkupArgs,

    #[command(flatten)]
    personal: PersonalArgs,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

const MARKUP_HELP: &str = "\
Read only the prose of documents with this markup [default: by each file's extension, or else text]";

const EXAMPLES: &str = "\
Examples:
  stemleaf check -d en_US README.md docs
  stemleaf check -d en_US --suggest --personal jargon.txt essay.txt
  stemleaf check -d de_DE,en_US --list brief.txt | sort -u
  echo hablabamos | stemleaf check --words --json";

/// A word, and where it is in the input.
struct WordPosition<'a> {
    word: &'a str,
    place: Place,
    /// In characters, from 1.
    column: usize,
}

impl Args {
    pub fn run(&self) -> Result<ExitCode> {
        let plain = self.words.then_some(Markup::Text);
        let files = documents::gather(&self.files, self.markup.markup.or(plain))?;
        let any_unknown = AtomicBool::new(false);
        let watch = self.analysis.watch()?;
        let answer = |speller: &mut Speller, lines: &[Line], out: &mut Output| {
            watch.see(lines.iter().map(|line| line.text))?;
            lines.iter().try_for_each(|line| {
                let mut counter = ColumnCounter::default();
                for (bytes, ok) in self.verdicts(speller, line, out.look())? {
                    // Reading first keeps threads from writing to one cache line for each word.
                    if !ok && !any_unknown.load(Relaxed) {
                        any_unknown.store(true, Relaxed);
                    }
                    let word = &line.text[bytes.clone()];
                    let place = line.place(bytes);
                    let column = line.column(&place, &mut counter);
                    let limit = if self.suggest && !ok { self.limit } else { 0 };
                    let suggestions = speller.suggest_scored(word, limit)?;
                    self.print(
                        line,
                        WordPosition {
                            word,
                            place,
                            column,
                        },
                        ok,
                        &suggestions,
                        out,
                    )?;
                }
                Ok(())
            })
        };
        let checked = self.analysis.spell_files(files, &self.personal, answer);
        match checked {
            Err(error) if !error.is::<Closed>() => Err(error),
            // A reader that has gone does not change the verdict.
            _ if any_unknown.into_inner() => Ok(ExitCode::from(1)),
            _ => Ok(ExitCode::SUCCESS),
        }
    }

    /// The words that are to be printed, and whether they are known.
    #[inline]
    fn verdicts(
        &self,
        speller: &mut Speller,
        line: &Line,
        look: Look,
    ) -> stemleaf::Result<Vec<(Range<usize>, bool)>> {
        if !self.words {
            let mut unknown = Vec::new();
            for bytes in speller.misspellings(line.text) {
                unknown.push((bytes?, false));
            }
            return Ok(unknown);
        }
        let bytes = line.trimmed();
        let ok = bytes.is_empty() || speller.check(&line.text[bytes.clone()])?;
        if ok && look != Look::Json {
            return Ok(Vec::new());
        }
        Ok(vec![(bytes, ok)])
    }

    fn print(
        &self,
        line: &Line,
        position: WordPosition,
        ok: bool,
        suggestions: &Suggestions,
        out: &mut Output,
    ) -> Result<()> {
        let WordPosition {
            word,
            place,
            column,
        } = position;
        let file = line.file.as_os_str().as_encoded_bytes();
        if out.look() == Look::Json {
            out.json_answer(if self.words { line.text } else { word }.as_bytes());
            out.json_flag("ok", ok);
            out.json_name("file");
            out.json_bytes(file);
            out.json_number("line", place.line);
            out.json_number("column", column);
            out.json_number("start", place.bytes.start);
            out.json_number("end", place.bytes.end);
            if self.suggest {
                json_suggestions(suggestions, out)?;
            }
            out.push("}");
        } else if self.list {
            out.field(word.as_bytes());
        } else {
            out.styled(FAINT, |out| {
                out.field(file);
                out.push(":");
                out.number(place.line);
                out.push(":");
                out.number(column);
                out.push(": ");
            });
            out.styled(WRONG, |out| out.field(word.as_bytes()));
            list_suggestions(suggestions, out);
        }
        out.push("\n");
        out.spill()
    }
}
