//! `stemleaf lemmatize`

use anyhow::Result;
use stemleaf::Lemmatizer;
use stemleaf::text::Markup;

use crate::analysis::AnalysisArgs;
use crate::lines::Line;
use crate::output::{Look, Output};

/// Give each word of a text its lemma
///
/// That is the lemma of the word's likeliest reading, and for an unknown word a guess. Numbers,
/// punctuation, addresses and paths are skipped. A dictionary that was built with --corpus is right
/// far more often.
///
/// In a pipe, each text gets one line of its lemmas, with tabs between them.
#[derive(clap::Args)]
#[command(visible_alias = "lemmatise", after_help = EXAMPLES)]
pub struct Args {
    /// Running text; without any, each line of standard input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,

    /// Take each line or argument whole, as one word or expression
    #[arg(long)]
    words: bool,

    /// Leave an unknown word as it is
    #[arg(long)]
    no_guess: bool,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf lemmatize 'Hablábamos de las ventanas'
  stemleaf lemmatize -d russian.leaf --json < text.txt";

impl Args {
    pub fn run(&self) -> Result<()> {
        let watch = self.analysis.watch()?;
        let answer = |lemmatizer: &mut Lemmatizer, line: &Line, out: &mut Output| {
            watch.see([line.text])?;
            if self.words {
                let bytes = line.trimmed();
                let lemma = lemmatizer.lemma(&line.text[bytes.clone()])?;
                let word = (!bytes.is_empty()).then_some((bytes.start, bytes.end, lemma));
                print(line, word, out)
            } else {
                let words = lemmatizer.lemmatize(line.text)?;
                print(line, words.map(|it| (it.start, it.end, it.lemma)), out)
            }
        };
        self.analysis
            .lemmatize_arguments(&self.texts, Markup::Text, !self.no_guess, answer)
    }
}

/// Each of `words` is its start, its end and its lemma.
fn print<'a>(
    line: &Line,
    words: impl IntoIterator<Item = (usize, usize, &'a str)>,
    out: &mut Output,
) -> Result<()> {
    if out.look() == Look::Json {
        out.json_answer(line.text.as_bytes());
        out.json_name("words");
        out.json_array(words, |out, (start, end, lemma)| {
            out.push(r#"{"surface":"#);
            out.json_text(&line.text[start..end]);
            out.json_number("start", start);
            out.json_number("end", end);
            out.json_name("lemma");
            out.json_text(lemma);
            out.push("}");
            Ok(())
        })?;
        out.push("}");
    } else {
        let separator = if out.look() == Look::Pipe { "\t" } else { " " };
        for (index, (_, _, lemma)) in words.into_iter().enumerate() {
            out.push(if index > 0 { separator } else { "" });
            out.field(lemma.as_bytes());
            out.spill()?;
        }
    }
    out.push("\n");
    out.spill()
}
