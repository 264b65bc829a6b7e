//! `stemleaf suggest`

use anyhow::Result;
use stemleaf::Speller;
use stemleaf::text::Markup;

use crate::analysis::AnalysisArgs;
use crate::lines::Line;
use crate::output::terminal::{FAINT, KEY, WRONG, clipped};
use crate::output::{self, Look, Output};
use crate::spelling::{DICTIONARIES_HELP, PersonalArgs, json_suggestions, list_suggestions};

/// Suggest corrections of misspelt words, best first
///
/// In a pipe, each word gets one line of tab-separated suggestions: the word itself if it is right,
/// and nothing if no word is near. A word of more than 100 characters gets none.
///
/// A line may be a phrase, whose words and spaces are corrected together. --json adds scores.
///
/// A dictionary that was built with --counts or --text puts common words before rare ones.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("dictionary", |dictionary| dictionary.help(DICTIONARIES_HELP)))]
pub struct Args {
    /// Words or phrases; without any, each line of standard input
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// The most suggestions for a word
    #[arg(long, value_name = "N", default_value_t = 10)]
    limit: usize,

    #[command(flatten)]
    personal: PersonalArgs,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf suggest ablávamos
  stemleaf suggest -d en_US --limit 3 recieve nolij 'whereis th elove'
  stemleaf check -d en_US --list essay.txt | stemleaf suggest -d en_US --json";

impl Args {
    pub fn run(&self) -> Result<()> {
        let answer = |speller: &mut Speller, lines: &[Line], out: &mut Output| {
            lines
                .iter()
                .try_for_each(|line| self.answer(speller, line, out))
        };
        self.analysis
            .spell_arguments(&self.words, Markup::Text, &self.personal, answer)
    }

    fn answer(&self, speller: &mut Speller, line: &Line, out: &mut Output) -> Result<()> {
        let word = &line.text[line.trimmed()];
        let ok = word.is_empty() || speller.check(word)?;
        let suggestions = speller.suggest_scored(word, if ok { 0 } else { self.limit })?;
        match out.look() {
            Look::Json => {
                out.json_answer(line.text.as_bytes());
                out.json_flag("ok", ok);
                json_suggestions(&suggestions, out)?;
                out.push("}");
            }
            Look::Pipe if ok && !word.is_empty() => out.field(word.as_bytes()),
            Look::Pipe => {
                for (index, suggestion) in suggestions.words.iter().enumerate() {
                    out.push(if index == 0 { "" } else { "\t" });
                    out.field(suggestion.word.as_bytes());
                }
                if !suggestions.complete {
                    let word = clipped(word.into(), 40);
                    let line = line.number;
                    output::report_warning(&format!(
                        "line {line}: {word}: the search was cut short"
                    ));
                }
            }
            Look::Terminal { .. } => {
                out.styled(if ok { KEY } else { WRONG }, |out| {
                    out.field(word.as_bytes())
                });
                if ok {
                    out.styled(FAINT, |out| out.push("  (correct)"));
                } else if suggestions.words.is_empty() && suggestions.complete {
                    out.styled(FAINT, |out| out.push("  (no suggestions)"));
                } else {
                    list_suggestions(&suggestions, out);
                }
            }
        }
        out.push("\n");
        out.spill()
    }
}
