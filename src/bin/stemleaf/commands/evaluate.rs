//! `stemleaf evaluate`

use std::path::PathBuf;

use anyhow::Result;
use stemleaf::{Accuracy, Encoding, Evaluation, Lemmatizer};

use crate::dictionary::DictionaryArgs;
use crate::lists;
use crate::output::terminal::{FAINT, HEADING};
use crate::output::{self, Look, Output};

/// Score a dictionary's lemmas, tags and word boundaries against a treebank
///
/// Give a treebank that the dictionary has not learned from. Lemmas and parts of speech are scored
/// on its words that have a letter, without regard to case. Tokens are scored on its text.
///
/// In a pipe, each score is a row of its name, the percentage, and the right and all answers.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stemleaf evaluate -d spanish.leaf es_gsd-ud-test.conllu")]
pub struct Args {
    /// A file in the CoNLL-U format, or - for standard input
    treebank: PathBuf,

    /// Leave an unknown word as it is
    #[arg(long)]
    no_guess: bool,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// The treebank's encoding [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let dictionary = self.dictionary.open()?;
        let mut lemmatizer = Lemmatizer::new(&dictionary)?;
        lemmatizer.set_guessing(!self.no_guess);
        let treebank = lists::input(&self.treebank).encoding(self.encoding);
        let evaluation = lemmatizer.evaluate(treebank, output::report_notice)?;
        Output::to_stdout(Look::of_stdout(self.json), |out| {
            print(&evaluation, out);
            Ok(())
        })
    }
}

fn print(evaluation: &Evaluation, out: &mut Output) {
    let look = out.look();
    for (index, (name, accuracy)) in evaluation.scores().enumerate() {
        let Accuracy { right, total, .. } = accuracy;
        match (look, accuracy.percent()) {
            (Look::Json, _) => {
                out.push(if index > 0 { "," } else { "{" });
                write!(out, r#""{name}":{{"right":{right},"total":{total}}}"#);
            }
            (_, None) => {}
            (Look::Pipe, Some(percent)) => writeln!(out, "{name}\t{percent:.2}\t{right}\t{total}"),
            (Look::Terminal { .. }, Some(percent)) => {
                write!(out, "{:18}", name.replace('_', " "));
                out.paint(HEADING, format_args!("{percent:6.2}%"));
                out.paint(FAINT, format_args!("  {right} of {total}"));
                out.push("\n");
            }
        }
    }
    if look == Look::Json {
        out.push("}\n");
    }
}
