//! `stemleaf analyze`

use std::ops::Range;

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use stemleaf::{Analysis, Analyzer, FuzzyOptions, Neighbor};

use super::fuzzy::edits;
use crate::analysis::AnalysisArgs;
use crate::documents::MarkupArgs;
use crate::lines::{Line, Place};
use crate::output::terminal::{FAINT, HEADING, KEY, TAGS, WRONG, clipped, counted};
use crate::output::{self, Cell, Grid, Look, Output};

/// Find the morphs, lemma and tags of each word of a text
///
/// A word gets every reading that the dictionary allows, up to 1,000. Numbers, punctuation,
/// addresses and paths are skipped, and an expression such as `a través de` is one word. If the
/// dictionary has a treebank or counts, the likeliest reading comes first.
///
/// In a pipe, each reading is a row of the word's byte offset, the word, its lemma, its tags and
/// its morphs. The row of an unknown word ends after the word. An empty line follows each text.
/// With -k, a reading's row ends with the word that it is of, and that word's distance. With
/// --guess, it ends with `guessed` or `known`.
#[derive(clap::Args)]
#[command(visible_alias = "analyse", after_help = EXAMPLES)]
pub struct Args {
    /// Running text; without any, each line of standard input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,

    /// Take each line or argument whole, as one word or expression
    #[arg(long)]
    words: bool,

    /// Guess readings for an unknown word from its ending
    #[arg(long, conflicts_with = "edits")]
    guess: bool,

    /// Print each line as a sentence in this format, with each word's first reading
    #[arg(long, value_enum, conflicts_with_all = ["json", "edits", "words"])]
    format: Option<Format>,

    /// Give an unknown word the readings of the words within N edits (up to 3), nearest first
    #[arg(short = 'k', long, value_name = "N", value_parser = edits)]
    edits: Option<u8>,

    /// Count the swap of two characters around a third as one edit, as in comtupational
    #[arg(long, requires = "edits")]
    swap_around: bool,

    #[command(flatten)]
    markup: MarkupArgs,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// That of Universal Dependencies
    Conllu,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf analyze 'Hablábamos a través de la ventana'
  stemleaf analyze -k 1 hablábamso
  stemleaf analyze --guess tuiteábamos
  stemleaf analyze -d de Kommunikationstechnik
  stemleaf analyze -d ru_RU --json < text.txt";

/// Morphs take these in turn.
const MORPHS: [Style; 2] = [
    AnsiColor::Cyan.on_default(),
    AnsiColor::Magenta.on_default(),
];

/// A word with its readings.
struct Found<'a> {
    query: &'a str,
    place: Place,
    word: &'a str,
    analyses: &'a [Analysis],
    /// With -k: for each reading, the word that it is of and that word's distance.
    meant: &'a [Neighbor],
    is_complete: bool,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let watch = self.analysis.watch()?;
        let markup = self.markup.markup.unwrap_or_default();
        if let Some(Format::Conllu) = self.format {
            return self.analysis.lemmatize_arguments(
                &self.texts,
                markup,
                self.guess,
                |lemmatizer, line, out| {
                    watch.see([line.text])?;
                    let mut sentence = String::new();
                    lemmatizer.push_conllu(line.text, &line.number.to_string(), &mut sentence)?;
                    out.text(&sentence);
                    out.spill()
                },
            );
        }
        let answer = |analyzer: &mut Analyzer, lines: &[Line], out: &mut Output| {
            analyzer.set_guessing(self.guess);
            // With these, unknown words are what is expected.
            if self.edits.is_none() && !self.guess {
                watch.see(lines.iter().map(|line| line.text))?;
            }
            let mut grid = Grid::default();
            for line in lines {
                self.each_word(analyzer, line, |found| match out.look() {
                    Look::Json => found.print_json(out),
                    Look::Pipe => found.print_rows(self.guess, out),
                    Look::Terminal { .. } => found.add_to(&mut grid, out),
                })?;
                if out.look() == Look::Pipe {
                    out.push("\n");
                }
            }
            grid.print(out)
        };
        self.analysis.answer_arguments(&self.texts, markup, answer)
    }

    fn each_word(
        &self,
        analyzer: &mut Analyzer,
        line: &Line,
        mut each: impl FnMut(Found) -> Result<()>,
    ) -> Result<()> {
        let mut give =
            |span: Range<usize>, analyses: &[Analysis], meant: &[Neighbor], is_complete| {
                let word = &line.text[span.clone()];
                each(Found {
                    query: if self.words { line.text } else { word },
                    place: line.place(span),
                    word,
                    analyses,
                    meant,
                    is_complete,
                })
            };
        let options = self
            .edits
            .map(|edits| FuzzyOptions::new(edits).swap_around(self.swap_around));
        let spans = if self.words {
            vec![line.trimmed()]
        } else if options.is_some() {
            // The analyser is busy until the line is cut, and only then free to correct.
            let spans = analyzer
                .words(line.text)
                .map(|word| word.map(|word| word.start..word.end));
            spans.collect::<stemleaf::Result<_>>()?
        } else {
            return analyzer.words(line.text).try_for_each(|word| {
                let word = word?;
                give(word.start..word.end, &word.analyses, &[], word.complete)
            });
        };
        spans.into_iter().try_for_each(|span| {
            let word = &line.text[span.clone()];
            let Some(options) = options else {
                return give(span, &analyzer.analyze(word)?, &[], analyzer.was_complete());
            };
            let near = analyzer.analyze_near(word, options)?;
            let mut analyses = Vec::new();
            let mut meant = Vec::new();
            for mut neighbor in near.words {
                analyses.append(&mut neighbor.analyses);
                meant.resize(analyses.len(), neighbor);
            }
            give(span, &analyses, &meant, near.complete)
        })
    }
}

impl Found<'_> {
    fn readings(&self) -> impl Iterator<Item = (&Analysis, Option<&Neighbor>)> {
        let numbered = self.analyses.iter().enumerate();
        numbered.map(|(at, analysis)| (analysis, self.meant.get(at)))
    }

    fn print_json(&self, out: &mut Output) -> Result<()> {
        out.json_answer(self.query.as_bytes());
        out.json_number("line", self.place.line);
        out.json_number("start", self.place.bytes.start);
        out.json_number("end", self.place.bytes.end);
        out.json_name("analyses");
        out.json_array(self.readings(), |out, (analysis, meant)| {
            out.push(r#"{"lemma":"#);
            out.json_text(&analysis.lemma);
            out.json_name("tags");
            out.json_text(&analysis.tags);
            out.json_name("morphs");
            out.json_array(&analysis.morphs, |out, morph| {
                out.json_text(morph);
                Ok(())
            })?;
            if let Some(score) = analysis.score() {
                out.json_name("score");
                write!(out, "{}", f64::from(score));
            }
            if analysis.guessed {
                out.json_flag("guessed", true);
            }
            if let Some(Neighbor { word, distance, .. }) = meant {
                out.json_name("word");
                out.json_text(word);
                out.json_number("distance", *distance);
            }
            out.push("}");
            Ok(())
        })?;
        out.json_flag("complete", self.is_complete);
        out.push("}\n");
        out.spill()
    }

    fn print_rows(&self, marks_guesses: bool, out: &mut Output) -> Result<()> {
        for reading in output::each_or_none(self.readings()) {
            out.number(self.place.bytes.start);
            out.next_field(self.word);
            if let Some((analysis, meant)) = reading {
                out.next_field(&analysis.lemma);
                out.next_field(&analysis.tags);
                for (index, morph) in analysis.morphs.iter().enumerate() {
                    out.push(if index > 0 { "-" } else { "\t" });
                    out.field(morph.as_bytes());
                }
                if let Some(Neighbor { word, distance, .. }) = meant {
                    out.next_field(word);
                    write!(out, "\t{distance}");
                }
                if marks_guesses {
                    out.next_field(if analysis.guessed { "guessed" } else { "known" });
                }
            }
            out.push("\n");
            out.spill()?;
        }
        if !self.is_complete {
            let word = clipped(self.word.into(), 40);
            let line = self.place.line;
            output::report_warning(&format!("line {line}: {word}: {}", self.cut_short()));
        }
        Ok(())
    }

    fn add_to(&self, grid: &mut Grid, out: &mut Output) -> Result<()> {
        if self.word.is_empty() {
            return Ok(());
        }
        if self.analyses.is_empty() {
            return grid.add([Cell::new(WRONG, self.word), Cell::new(FAINT, "?")], out);
        }
        let mut word = Some(Cell::new(HEADING, self.word));
        for (analysis, meant) in self.readings() {
            let mut morphs = Cell::default();
            for (index, morph) in analysis.morphs.iter().enumerate() {
                morphs = if index > 0 {
                    morphs.and(FAINT, "-")
                } else {
                    morphs
                };
                morphs = morphs.and(MORPHS[index % MORPHS.len()], morph);
            }
            let lemma = Cell::unless_empty(KEY, &analysis.lemma);
            let tags = Cell::unless_empty(TAGS, &analysis.tags);
            let distance = meant
                .map(|meant| meant.distance)
                .filter(|&distance| distance > 0);
            let edits = distance.map(|distance| Cell::new(WRONG, counted(distance.into(), "edit")));
            let row = [word.take().unwrap_or_default(), morphs, lemma, tags];
            let score = analysis
                .score()
                .map(|score| Cell::new(FAINT, format!("{score:.2}")));
            let guess = analysis.guessed.then(|| Cell::new(WRONG, "guessed"));
            grid.add(row.into_iter().chain(score).chain(guess).chain(edits), out)?;
        }
        if self.is_complete {
            Ok(())
        } else {
            grid.note(&self.cut_short(), out)
        }
    }

    fn cut_short(&self) -> String {
        format!("cut short at {} readings", self.analyses.len())
    }
}
