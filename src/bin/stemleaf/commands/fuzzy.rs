//! `stemleaf fuzzy`

use std::num::NonZeroUsize;

use anyhow::Result;
use stemleaf::{FuzzyMatch, FuzzyOptions, View};

use crate::output::terminal::{FAINT, HEADING, KEY, clipped, counted, visible};
use crate::output::{self, Cell, Grid, Look, Output};
use crate::queries::{Query, QueryArgs};

/// Find the keys within a few edits of a word, nearest first
///
/// An edit substitutes, omits or inserts a character, or swaps two neighbours. The keys of a
/// morphology are its stems; for its words, use `analyze -k`.
///
/// In a pipe, each match is a row of the query (with --prefix, the part that matched), the key and
/// the distance. The row of a query without matches ends after the query. An empty line follows
/// each answer.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The most edits, from 0 to 3
    #[arg(short = 'k', long, value_name = "N", default_value_t = 1, value_parser = edits)]
    edits: u8,

    /// Match any prefix of the query, which may be a text of any length
    #[arg(long)]
    prefix: bool,

    /// Count the swap of two characters around a third as one edit, as in comtupational
    #[arg(long)]
    swap_around: bool,

    /// Read at most N data pages for each query, the likeliest first [default: no limit]
    #[arg(long, value_name = "N")]
    max_pages: Option<NonZeroUsize>,

    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf fuzzy ventnaa
  stemleaf fuzzy -d words.leaf -k 2 --json recieve
  stemleaf fuzzy -d words.leaf --prefix --max-pages 1 constarintsolver";

/// Parses a number of edits.
pub fn edits(text: &str) -> Result<u8, String> {
    let most = FuzzyOptions::MAX_EDITS;
    let edits = text.parse().ok().filter(|&edits| edits <= most);
    edits.ok_or_else(|| format!("the number of edits must be from 0 to {most}"))
}

/// The matches of one query, whose lengths count its bytes as they were given.
struct FuzzyAnswer<'a> {
    query: &'a [u8],
    matches: Vec<FuzzyMatch>,
    pages: usize,
    complete: bool,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        self.queries
            .answer(|view: &mut View, queries: &[Query], out: &mut Output| {
                queries.iter().try_for_each(|query| {
                    let answer = self.search(view, query)?;
                    match out.look() {
                        Look::Json => self.print_json(&answer, out),
                        Look::Pipe => self.print_rows(&answer, out),
                        Look::Terminal { .. } => self.print_grid(&answer, out),
                    }
                })
            })
    }

    fn search<'a>(&self, view: &View, query: &Query<'a>) -> Result<FuzzyAnswer<'a>> {
        let options = FuzzyOptions::new(self.edits)
            .prefix(self.prefix)
            .swap_around(self.swap_around)
            .max_pages(self.max_pages.map_or(usize::MAX, NonZeroUsize::get));
        let mut search = view.fuzzy(query, options)?;
        let mut matches = search.nearest_first()?;
        for found in &mut matches {
            found.length = query.given_offset(found.length);
        }
        Ok(FuzzyAnswer {
            query: query.given.as_bytes(),
            matches,
            pages: search.pages(),
            complete: search.is_complete(),
        })
    }

    fn print_json(&self, answer: &FuzzyAnswer, out: &mut Output) -> Result<()> {
        out.json_answer(answer.query);
        out.json_name("matches");
        out.json_array(&answer.matches, |out, found| {
            out.push(r#"{"key":"#);
            out.json_bytes(&found.key);
            out.json_number("distance", found.distance);
            if self.prefix {
                out.json_number("length", found.length);
            }
            out.push("}");
            Ok(())
        })?;
        out.json_number("pages", answer.pages);
        out.json_flag("complete", answer.complete);
        out.push("}\n");
        out.spill()
    }

    fn print_rows(&self, answer: &FuzzyAnswer, out: &mut Output) -> Result<()> {
        for found in output::each_or_none(answer.matches.iter()) {
            // A text is not repeated in full on each row: it may be a whole book.
            match found {
                Some(found) if self.prefix => out.field(&answer.query[..found.length]),
                _ => out.field(answer.query),
            }
            if let Some(found) = found {
                out.push("\t");
                out.field(&found.key);
                write!(out, "\t{}", found.distance);
            }
            out.push("\n");
            out.spill()?;
        }
        if !answer.complete {
            let query = clipped(visible(answer.query), 40);
            output::report_warning(&format!("{query}: {}", answer.cut_short()));
        }
        out.push("\n");
        out.spill()
    }

    fn print_grid(&self, answer: &FuzzyAnswer, out: &mut Output) -> Result<()> {
        out.paint(HEADING, visible(answer.query));
        out.push("\n");
        let mut grid = Grid::default();
        for found in &answer.matches {
            let matched = self
                .prefix
                .then(|| Cell::new(FAINT, &answer.query[..found.length]));
            let distance = Cell::new(FAINT, found.distance.to_string());
            let row = [Cell::new(KEY, &found.key), distance];
            grid.add(row.into_iter().chain(matched), out)?;
        }
        if !answer.complete {
            grid.note(&answer.cut_short(), out)
        } else if answer.matches.is_empty() {
            grid.note("no match", out)
        } else {
            grid.print(out)
        }
    }
}

impl FuzzyAnswer<'_> {
    fn cut_short(&self) -> String {
        let pages = counted(self.pages as u64, "page");
        format!("cut short after {pages}; others may hold more matches")
    }
}
