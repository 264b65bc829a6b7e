//! A text's words, in each format but Graphviz's.

use anyhow::Result;
use stemleaf::{Cut, Dictionary, MecabFormat, Token};

use crate::output::terminal::{FAINT, KEY, TAGS, WRONG};
use crate::output::{Cell, Grid, Look, Output};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// A line for each text, with a space after each word
    Wakati,
    /// As MeCab prints it: usually a line for each word, with its features, and then EOS
    Mecab,
    /// All candidate words with their costs, for Graphviz
    Dot,
}

pub struct Printer<'d> {
    pub format: Option<Format>,
    /// What [`Format::Mecab`] means for this dictionary, if not the usual.
    own_format: Option<MecabFormat<'d>>,
    features: String,
}

impl<'d> Printer<'d> {
    pub fn new(format: Option<Format>, dictionary: &'d Dictionary) -> Result<Self> {
        Ok(Self {
            format,
            own_format: match format {
                Some(Format::Mecab) => MecabFormat::of(dictionary)?,
                _ => None,
            },
            features: String::new(),
        })
    }

    pub fn best<'a>(
        &mut self,
        text: &str,
        tokens: impl Iterator<Item = Token<'a, 'a>>,
        out: &mut Output,
    ) -> Result<()> {
        if out.look() != Look::Json {
            return self.plain(text, tokens, out);
        }
        out.json_answer(text.as_bytes());
        self.json_tokens(tokens, out)?;
        out.push("}\n");
        Ok(())
    }

    pub fn cuts<'a>(
        &mut self,
        text: &str,
        cuts: impl Iterator<Item = Cut<'a, 'a>>,
        out: &mut Output,
    ) -> Result<()> {
        let mut cuts = cuts.peekable();
        if out.look() == Look::Json {
            out.json_answer(text.as_bytes());
            let best = cuts.peek().into_iter().flat_map(|cut| &cut.tokens);
            self.json_tokens(best.copied(), out)?;
            out.json_name("cuts");
            out.json_array(cuts, |out, cut| {
                write!(out, r#"{{"cost":{}"#, rounded(cut.cost));
                self.json_tokens(cut.tokens.into_iter(), out)?;
                out.push("}");
                Ok(())
            })?;
            out.push("}\n");
            return Ok(());
        }
        for Cut { cost, tokens, .. } in cuts {
            match (self.format, out.look()) {
                (Some(_), _) => {}
                (None, Look::Pipe) => write!(out, "{}\t", rounded(cost)),
                (None, _) => out.paint(FAINT, format_args!("cost {}\n", rounded(cost))),
            }
            self.plain(text, tokens.into_iter(), out)?;
        }
        if self.format.is_none() && out.look() == Look::Pipe {
            out.push("\n");
        }
        Ok(())
    }

    fn plain<'a>(
        &mut self,
        text: &str,
        tokens: impl Iterator<Item = Token<'a, 'a>>,
        out: &mut Output,
    ) -> Result<()> {
        if let Some(format) = &mut self.own_format {
            return format.print(text, tokens, |printed| {
                verbatim_lines(printed, out);
                out.spill()
            });
        }
        match (self.format, out.look()) {
            (Some(Format::Mecab), _) => {
                for token in tokens {
                    verbatim(token.surface(), out);
                    out.push("\t");
                    verbatim(self.features(&token)?, out);
                    out.push("\n");
                    out.spill()?;
                }
                out.push("EOS");
            }
            (Some(_), _) => {
                for token in tokens {
                    verbatim(token.surface(), out);
                    out.push(" ");
                }
            }
            (None, Look::Pipe) => {
                for (index, token) in tokens.enumerate() {
                    out.push(if index > 0 { "\t" } else { "" });
                    out.field(token.surface().as_bytes());
                }
            }
            (None, _) => return self.aligned(tokens, out),
        }
        out.push("\n");
        Ok(())
    }

    fn aligned<'a>(
        &mut self,
        tokens: impl Iterator<Item = Token<'a, 'a>>,
        out: &mut Output,
    ) -> Result<()> {
        let mut grid = Grid::default();
        for token in tokens {
            let word = Cell::new(if token.is_known() { KEY } else { WRONG }, token.surface());
            grid.add(
                [word, Cell::unless_empty(TAGS, self.features(&token)?)],
                out,
            )?;
        }
        grid.print(out)
    }

    fn json_tokens<'a>(
        &mut self,
        tokens: impl Iterator<Item = Token<'a, 'a>>,
        out: &mut Output,
    ) -> Result<()> {
        out.json_name("tokens");
        out.json_array(tokens, |out, token| {
            out.push(r#"{"surface":"#);
            out.json_text(token.surface());
            out.json_number("start", token.range().start);
            out.json_number("end", token.range().end);
            out.json_name("features");
            out.json_text(self.features(&token)?);
            out.json_flag("known", token.is_known());
            out.push("}");
            Ok(())
        })
    }

    fn features(&mut self, token: &Token) -> Result<&str> {
        self.features.clear();
        token.push_features(&mut self.features)?;
        Ok(&self.features)
    }
}

/// MeCab's formats have no escapes, but a terminal must not obey the text.
#[inline]
fn verbatim(text: &str, out: &mut Output) {
    match out.look() {
        Look::Terminal { .. } if !text.is_empty() => out.field(text.as_bytes()),
        _ => out.push(text),
    }
}

/// As [`verbatim`], but tabs and line ends are always kept.
fn verbatim_lines(text: &str, out: &mut Output) {
    if !matches!(out.look(), Look::Terminal { .. }) {
        return out.push(text);
    }
    for piece in text.split_inclusive(['\t', '\n']) {
        let field = piece.trim_end_matches(['\t', '\n']);
        verbatim(field, out);
        out.push(&piece[field.len()..]);
    }
}

/// A cost to three decimals, which prints without any if it is whole.
pub fn rounded(cost: f64) -> f64 {
    // Adding zero turns a negative zero into a plain one.
    (cost * 1000.0).round() / 1000.0 + 0.0
}
