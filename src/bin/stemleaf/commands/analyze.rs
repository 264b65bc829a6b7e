//! `stemleaf analyze`

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use stemleaf::{Analysis, Analyzer};

use crate::analysis::{AnalysisArgs, Line};
use crate::output::terminal::{FAINT, HEADING, KEY, TAGS, WRONG, clipped};
use crate::output::{self, Cell, Grid, Look, Output};

/// Find the morphs, lemma and tags of each word of a text
///
/// A word gets every reading that the dictionary allows, up to 1,000. Numbers, punctuation and
/// addresses are skipped, and an expression such as `a través de` is one word.
///
/// In a pipe, each reading is a row of the word's byte offset, the word, its lemma, its tags and
/// its morphs. The row of an unknown word ends after the word. An empty line follows each text.
#[derive(clap::Args)]
#[command(visible_alias = "analyse", after_help = EXAMPLES)]
pub struct Args {
    /// Running text; without any, each line of standard input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,

    /// Take each line or argument whole, as one word or expression
    #[arg(long)]
    words: bool,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf analyze 'Hablábamos a través de la ventana'
  stemleaf analyze -d de Kommunikationstechnik
  stemleaf analyze -d ru_RU --json < text.txt";

/// Morphs take these in turn.
const MORPHS: [Style; 2] = [
    AnsiColor::Cyan.on_default(),
    AnsiColor::Magenta.on_default(),
];

/// A word with its readings.
struct Found<'a> {
    line: &'a Line<'a>,
    query: &'a str,
    start: usize,
    word: &'a str,
    analyses: &'a [Analysis],
    is_complete: bool,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let answer = |analyzer: &mut Analyzer, lines: &[Line], out: &mut Output| {
            let mut grid = Grid::default();
            for line in lines {
                self.each_word(analyzer, line, |found| match out.look() {
                    Look::Json => found.print_json(out),
                    Look::Pipe => found.print_rows(out),
                    Look::Terminal { .. } => found.add_to(&mut grid, out),
                })?;
                if out.look() == Look::Pipe {
                    out.push("\n");
                }
            }
            grid.print(out)
        };
        self.analysis.answer_arguments(&self.texts, answer)
    }

    fn each_word(
        &self,
        analyzer: &mut Analyzer,
        line: &Line,
        mut each: impl FnMut(Found) -> Result<()>,
    ) -> Result<()> {
        let mut give = |start, end, analyses: &[Analysis], is_complete| {
            let word = &line.text[start..end];
            let query = if self.words { line.text } else { word };
            each(Found {
                line,
                query,
                start,
                word,
                analyses,
                is_complete,
            })
        };
        if self.words {
            let span = line.trimmed();
            let analyses = analyzer.analyze(&line.text[span.clone()])?;
            return give(span.start, span.end, &analyses, analyzer.was_complete());
        }
        analyzer.words(line.text).try_for_each(|word| {
            let word = word?;
            give(word.start, word.end, &word.analyses, word.complete)
        })
    }
}

impl Found<'_> {
    fn print_json(&self, out: &mut Output) -> Result<()> {
        out.json_answer(self.query.as_bytes());
        out.json_number("line", self.line.number);
        out.json_number("start", self.start);
        out.json_number("end", self.start + self.word.len());
        out.json_name("analyses");
        out.json_array(self.analyses, |out, analysis| {
            out.push(r#"{"lemma":"#);
            out.json_text(&analysis.lemma);
            out.json_name("tags");
            out.json_text(&analysis.tags);
            out.json_name("morphs");
            out.json_array(&analysis.morphs, |out, morph| {
                out.json_text(morph);
                Ok(())
            })?;
            out.push("}");
            Ok(())
        })?;
        out.json_flag("complete", self.is_complete);
        out.push("}\n");
        out.spill()
    }

    fn print_rows(&self, out: &mut Output) -> Result<()> {
        for analysis in output::each_or_none(self.analyses.iter()) {
            out.number(self.start);
            out.next_field(self.word);
            if let Some(analysis) = analysis {
                out.next_field(&analysis.lemma);
                out.next_field(&analysis.tags);
                for (index, morph) in analysis.morphs.iter().enumerate() {
                    out.push(if index > 0 { "-" } else { "\t" });
                    out.field(morph.as_bytes());
                }
            }
            out.push("\n");
            out.spill()?;
        }
        if !self.is_complete {
            let (word, line) = (clipped(self.word.into(), 40), self.line.number);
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
        for analysis in self.analyses {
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
            grid.add([word.take().unwrap_or_default(), morphs, lemma, tags], out)?;
        }
        match self.is_complete {
            true => Ok(()),
            false => grid.note(&self.cut_short(), out),
        }
    }

    fn cut_short(&self) -> String {
        format!("cut short at {} readings", self.analyses.len())
    }
}
