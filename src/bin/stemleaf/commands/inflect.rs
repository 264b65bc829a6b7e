//! `stemleaf inflect`

use std::ops::ControlFlow::Break;

use anyhow::Result;
use stemleaf::text::Markup;
use stemleaf::{Analyzer, Form};

use crate::analysis::AnalysisArgs;
use crate::lines::Line;
use crate::output::terminal::{HEADING, KEY, TAGS, clipped, counted, visible};
use crate::output::{self, Cell, Grid, Look, Output};

/// List the forms of a lemma
///
/// In a pipe, each form is a row of the lemma, the form and its tags, and an empty line follows
/// each lemma. A lemma that the dictionary lacks is no error.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Dictionary forms, as `analyze` gives them; without any, each line of standard input
    #[arg(value_name = "LEMMA")]
    lemmas: Vec<String>,

    /// Keep the forms that have all these tags, in any order; spaces and , ; + : | part them
    #[arg(long, value_name = "TAGS")]
    tags: Vec<String>,

    /// Stop after N forms of each lemma, and say so if there are more
    #[arg(long, value_name = "N", default_value_t = Analyzer::MAX_FORMS)]
    limit: usize,

    #[command(flatten)]
    analysis: AnalysisArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf inflect ventana
  stemleaf inflect --tags IND,PRS construir
  stemleaf inflect -d ru_RU --json книга";

/// The forms of a lemma, and why there may be more.
struct Paradigm {
    forms: Vec<Form>,
    cut_short: Option<String>,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let answer = |analyzer: &mut Analyzer, lines: &[Line], out: &mut Output| {
            lines.iter().try_for_each(|line| {
                let lemma = line.text.trim();
                let paradigm = self.paradigm(analyzer, lemma)?;
                match out.look() {
                    Look::Json => paradigm.print_json(line.text, out),
                    Look::Pipe => paradigm.print_rows(lemma, out),
                    Look::Terminal { .. } if paradigm.is_empty() => {
                        print_heading(lemma, out);
                        Grid::default().note(&self.why_none(analyzer, lemma)?, out)
                    }
                    Look::Terminal { .. } => paradigm.print_columns(lemma, out),
                }
            })
        };
        self.analysis
            .answer_arguments(&self.lemmas, Markup::Text, answer)
    }

    fn paradigm(&self, analyzer: &mut Analyzer, lemma: &str) -> Result<Paradigm> {
        let found = analyzer.inflect_with(lemma, &self.tags.join(" "), self.limit)?;
        let cut_short = (!found.complete).then(|| {
            if found.at_limit {
                let count = counted(found.forms.len() as u64, "form");
                format!("cut short at {count}; a higher --limit goes further")
            } else {
                "cut short, because the grammar has too many dead ends".into()
            }
        });
        let forms = found.forms;
        Ok(Paradigm { forms, cut_short })
    }

    /// The usual causes are tags that the dictionary spells otherwise, and an inflected form.
    fn why_none(&self, analyzer: &mut Analyzer, query: &str) -> Result<String> {
        let mut first = None;
        analyzer.inflect_each(query, |form| {
            first = Some(form);
            Break(())
        })?;
        if let Some(Form { form, tags, .. }) = first {
            let tags = if tags.is_empty() { "none" } else { &tags };
            return Ok(format!("no form has these tags; {form} has {tags}"));
        }
        let analyses = analyzer.analyze(query)?.into_iter();
        let mut lemmas: Vec<_> = analyses.map(|analysis| analysis.lemma).collect();
        lemmas.sort_unstable();
        lemmas.dedup();
        Ok(match lemmas[..] {
            [] => "unknown".into(),
            _ => format!("not a lemma, but a form of {}", lemmas.join(", ")),
        })
    }
}

impl Paradigm {
    fn is_empty(&self) -> bool {
        self.forms.is_empty() && self.cut_short.is_none()
    }

    fn print_json(&self, query: &str, out: &mut Output) -> Result<()> {
        out.json_answer(query.as_bytes());
        out.json_name("forms");
        out.json_array(&self.forms, |out, form| {
            out.push(r#"{"form":"#);
            out.json_text(&form.form);
            out.json_name("tags");
            out.json_text(&form.tags);
            out.push("}");
            Ok(())
        })?;
        out.json_flag("complete", self.cut_short.is_none());
        out.push("}\n");
        out.spill()
    }

    fn print_rows(&self, lemma: &str, out: &mut Output) -> Result<()> {
        for form in &self.forms {
            out.field(lemma.as_bytes());
            out.next_field(&form.form);
            out.next_field(&form.tags);
            out.push("\n");
            out.spill()?;
        }
        if let Some(cause) = &self.cut_short {
            output::report_warning(&format!("{}: {cause}", clipped(lemma.into(), 40)));
        }
        out.push("\n");
        Ok(())
    }

    fn print_columns(&self, lemma: &str, out: &mut Output) -> Result<()> {
        print_heading(lemma, out);
        let mut grid = Grid::default();
        for Form { form, tags, .. } in &self.forms {
            grid.add([Cell::new(KEY, form), Cell::unless_empty(TAGS, tags)], out)?;
        }
        match &self.cut_short {
            Some(cause) => grid.note(cause, out),
            None => grid.print(out),
        }
    }
}

fn print_heading(lemma: &str, out: &mut Output) {
    out.paint(HEADING, visible(lemma.as_bytes()));
    out.push("\n");
}
