//! `stemleaf hyphenate`

mod explain;

use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Context, Result};
use stemleaf::text::{Prose, ReadOptions};
use stemleaf::{Dictionary, Exceptions, Hyphenator};

use crate::dictionary::{DEFAULT_LEXICON, DictionaryArgs};
use crate::documents::{InputFile, MarkupArgs};
use crate::input::{self, StreamArgs};
use crate::lines::{Line, argument_batches};
use crate::output::{self, Look, Output};
use crate::pieces::{self, Piece};
use crate::watch::Watch;

/// Put hyphens into words or running text, where a line may break
///
/// Nothing else in the text is changed, and addresses and paths stay whole. A word that has a
/// soft hyphen breaks only there. A break that changes the spelling, as from Schiffahrt to
/// Schiff-fahrt, is shown only with --words or --json.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("dictionary", |dictionary| dictionary.help(DICTIONARY_HELP)))]
pub struct Args {
    /// What to hyphenate; without any, standard input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,

    /// Take each line or argument whole, as one word or expression
    #[arg(long)]
    words: bool,

    /// What to put at each break
    #[arg(
        long,
        value_name = "S",
        default_value = "-",
        allow_hyphen_values = true
    )]
    hyphen: String,

    /// Put a soft hyphen, U+00AD, which shows only where a line does break
    #[arg(long, conflicts_with = "hyphen")]
    soft: bool,

    /// The fewest letters before a break [default: the patterns' own]
    #[arg(long, value_name = "N")]
    left: Option<usize>,

    /// The fewest letters after a break [default: the patterns' own]
    #[arg(long, value_name = "N")]
    right: Option<usize>,

    /// Words such as ta-ble, whose breaks override the patterns
    #[arg(long, value_name = "FILE")]
    exceptions: Option<PathBuf>,

    /// Apply every pattern that matches, as pyphen and TeX do, where libhyphen applies only the
    /// longest that ends at each letter
    #[arg(long)]
    merge: bool,

    /// Show the patterns that match each word, and the level at each gap
    #[arg(long)]
    explain: bool,

    #[command(flatten)]
    markup: MarkupArgs,

    #[command(flatten)]
    stream: StreamArgs,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

const SOFT_HYPHEN: &str = "\u{AD}";

const DICTIONARY_HELP: &str = "\
A language with installed patterns such as de_DE, a .leaf file, or a file of patterns \
[default: $STEMLEAF_DICTIONARY, or else es, Spanish]";

const EXAMPLES: &str = "\
Examples:
  stemleaf hyphenate construcción
  stemleaf hyphenate -d de_DE --soft < brief.txt > getrennt.txt
  stemleaf hyphenate -d de_DE --markup html --hyphen '&shy;' < seite.html
  stemleaf hyphenate -d en_US --words --json --exceptions mine.txt < words.txt
  stemleaf hyphenate -d hyphen.tex --explain hyphenation";

impl Args {
    pub fn run(&self) -> Result<()> {
        let dictionary = self.dictionary.open_patterns(self.merge)?;
        let exceptions = self.read_exceptions()?;
        let watch = self.dictionary.watch(DEFAULT_LEXICON)?;
        let worker = || self.worker(&dictionary, &exceptions, &watch);
        let markup = self.markup.markup.unwrap_or_default();
        if self.texts.is_empty() {
            let files = vec![InputFile::stdin(markup)];
            let options = ReadOptions::new().verbatim(self.copies_text());
            return pieces::answer_reading(options, &self.stream, files, || {
                let mut worker = worker()?;
                Ok(move |piece: Piece, out: &mut Output| worker.piece(&piece, out))
            });
        }
        input::hint_at_files(&self.texts);
        let mut worker = worker()?;
        Output::to_stdout(self.stream.look(), |out| {
            if !self.copies_text() {
                return argument_batches(&self.texts, markup, |lines| worker.lines(lines, out));
            }
            self.texts.iter().try_for_each(|text| {
                worker.copy(text, out)?;
                out.push("\n");
                Ok(())
            })
        })
    }

    /// Whether the output is the input with hyphens in it.
    fn copies_text(&self) -> bool {
        !(self.words || self.explain || self.stream.json)
    }

    fn hyphen(&self) -> &str {
        if self.soft { SOFT_HYPHEN } else { &self.hyphen }
    }

    fn read_exceptions(&self) -> Result<Exceptions> {
        let Some(path) = &self.exceptions else {
            return Ok(Exceptions::new());
        };
        Ok(Exceptions::read(
            self.stream.users_list(path),
            output::report_notice,
        )?)
    }

    fn worker<'a>(
        &'a self,
        dictionary: &'a Dictionary,
        exceptions: &'a Exceptions,
        watch: &'a Watch,
    ) -> Result<HyphenationWorker<'a>> {
        let mut hyphenator = Hyphenator::new(dictionary)?.with_exceptions(exceptions);
        if let Some(letters) = self.left {
            hyphenator = hyphenator.with_left(letters);
        }
        if let Some(letters) = self.right {
            hyphenator = hyphenator.with_right(letters);
        }
        Ok(HyphenationWorker {
            args: self,
            hyphenator,
            watch,
            text: String::new(),
        })
    }
}

struct HyphenationWorker<'a> {
    args: &'a Args,
    hyphenator: Hyphenator<'a>,
    watch: &'a Watch,
    text: String,
}

impl HyphenationWorker<'_> {
    fn piece(&mut self, piece: &Piece, out: &mut Output) -> Result<()> {
        if self.args.copies_text() {
            self.copy(&piece.text, out)?;
            // The last line may lack its end, and is whole all the same.
            return out.flush();
        }
        piece.batches(|lines| self.lines(lines, out))
    }

    fn copy(&mut self, source: &str, out: &mut Output) -> Result<()> {
        let prose = Prose::new(source, self.args.markup.markup.unwrap_or_default())?;
        self.watch.see([prose.text()])?;
        self.text.clear();
        let hyphen = self.args.hyphen();
        self.hyphenator
            .hyphenate_prose(&prose, hyphen, &mut self.text)?;
        out.text(&self.text);
        Ok(())
    }

    fn lines(&mut self, lines: &[Line], out: &mut Output) -> Result<()> {
        self.watch.see(lines.iter().map(|line| line.text))?;
        lines.iter().try_for_each(|line| {
            if self.args.words {
                return self.word(line, line.trimmed(), out);
            }
            Hyphenator::words(line.text).try_for_each(|bytes| self.word(line, bytes, out))
        })
    }

    fn word(&mut self, line: &Line, at: Range<usize>, out: &mut Output) -> Result<()> {
        let word = &line.text[at.clone()];
        let place = line.place(at);
        let args = self.args;
        let explanation = args.explain.then(|| self.hyphenator.explain(word));
        let explanation = explanation
            .transpose()
            .with_context(|| format!("line {}", place.line))?;
        let found = self.hyphenator.hyphenate(word)?;
        if out.look() == Look::Json {
            out.json_answer(if args.words { line.text } else { word }.as_bytes());
            out.json_number("line", place.line);
            out.json_number("start", place.bytes.start);
            out.json_number("end", place.bytes.end);
            out.json_name("parts");
            out.json_array(found.parts(), |out, part| {
                out.json_text(&part);
                Ok(())
            })?;
            if let Some(explanation) = &explanation {
                explain::json(explanation, out)?;
            }
            out.push("}");
        } else {
            if let Some(explanation) = &explanation {
                explain::draw(explanation, out);
            }
            self.text.clear();
            // A soft hyphen may well not show, and the word must then be spelled as it was.
            if args.hyphen() != SOFT_HYPHEN && found.breaks().any(|it| it.changes_spelling()) {
                self.text = found.join(args.hyphen());
            } else {
                found.mark(args.hyphen(), &mut self.text);
            }
            out.text(&self.text);
            out.push(if args.explain { "\n" } else { "" });
        }
        out.push("\n");
        out.spill()
    }
}
